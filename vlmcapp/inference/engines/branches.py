"""Define the moves of the Metropolis–Hastings chain.

A *branch* is what one move grows or prunes: a node that may be a leaf, with the run of only
children under it that must be split along with it. (In ``allowed`` there are no such runs.) A tree
is a set of grown branches. Branch 0 is the root's, and is always grown.
"""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from vlmcapp.base.arrays import Bools, Floats, Ints, group_starts, group_sums
from vlmcapp.inference.priors.base import Weights
from vlmcapp.model.maximal_tree import MaximalTree


class Hypothesis(NamedTuple):
    """A hypothesis marks the trees that a chain may visit, by branch."""

    parent: Ints
    first_child: Ints  # Into ``children``.
    children: Ints  # Without the branches that the hypothesis bars.
    required: Bools  # If any is marked, a tree must have at least one of those.
    start: Ints  # The branches of the first tree, parents first.


class Branches:
    def __init__(self, tree: MaximalTree):
        self.tree = tree
        is_head = tree.may_split & tree.may_be_leaf
        is_head[0] = True
        self.heads = np.flatnonzero(is_head)
        self.of_node = np.cumsum(is_head, dtype=np.int32) - 1  # Read only where a node may split.
        for level in tree.levels:
            inherited = self.of_node[tree.parent[level]]
            self.of_node[level] = np.where(is_head[level], self.of_node[level], inherited)
        self.parent = self.of_node[tree.parent[self.heads]]
        self._inner = np.flatnonzero(tree.may_split)
        self.inner_nodes = np.bincount(self.of_node[self._inner])
        self._leaves = np.flatnonzero(tree.may_be_leaf)
        self._leaf_owner = self.of_node[tree.parent[self._leaves]]

    def __len__(self) -> int:
        return len(self.heads)

    def gains(self, weights: Weights) -> Floats:
        """Return what growing each branch adds to the logarithm of a tree's weight."""
        gains = group_sums(self._leaf_owner, weights.leaf[self._leaves], len(self))
        gains[1:] -= weights.leaf[self.heads[1:]]
        return gains + self.sum_by_branch(weights.split)

    def sum_by_branch(self, by_node: Floats) -> Floats:
        """Return for each branch the sum over the nodes that it splits."""
        return group_sums(self.of_node[self._inner], by_node[self._inner], len(self))

    def split_nodes(self, grown: Iterable[int]) -> Bools:
        """Return the inner nodes of the tree with these branches."""
        marked = self._none()
        marked[list(grown)] = True
        return marked[self.of_node] & self.tree.may_split

    def any_tree(self) -> Hypothesis:
        """Allow every tree, and start from the depth-1 tree."""
        return self._hypothesis(barred=self._none(), required=self._none(), start=[0])

    def renewal_hypothesis(self, state: int) -> Hypothesis:
        """Allow the trees with the state in no inner node, and start from the depth-1 tree."""
        return self._hypothesis(
            barred=self._breaking_branches(state), required=self._none(), start=[0]
        )

    def non_renewal_hypothesis(self, state: int) -> Hypothesis:
        """Allow the trees with the state in some inner node, and start from the smallest."""
        breaking = self._breaking_branches(state)
        candidates = np.flatnonzero(breaking)
        ancestors: Ints = candidates
        sizes = np.zeros(len(candidates), np.int64)
        while ancestors.any():
            sizes += np.where(ancestors > 0, self.inner_nodes[ancestors], 0)
            ancestors = self.parent[ancestors]
        path = [int(candidates[sizes.argmin()])]
        while path[-1]:
            path.append(int(self.parent[path[-1]]))
        return self._hypothesis(barred=self._none(), required=breaking, start=path[::-1])

    def _none(self) -> Bools:
        return np.zeros(len(self), np.bool_)

    def _breaking_branches(self, state: int) -> Bools:
        breaking = self._none()
        breaking[self.of_node[self.tree.may_split & (self.tree.oldest == state)]] = True
        return breaking

    def _hypothesis(self, barred: Bools, required: Bools, start: list[int]) -> Hypothesis:
        children = np.flatnonzero(~barred[1:]) + 1
        children = children[np.argsort(self.parent[children], kind="stable")]
        return Hypothesis(
            self.parent,
            group_starts(self.parent[children], len(self)),
            children.astype(np.int32),
            required,
            np.array(start, np.int32),
        )
