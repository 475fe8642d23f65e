"""The exact engine sums over all trees, in one pass from the leaves up.

A tree weighs h(τ) times its nodes' weights, each as a leaf or as an inner node (see ``priors``).
For a state a, let R be the weight of a node's a-renewing subtrees and N that of the others. The
odds of renewal are R / N at the root.

The total T = R + N is the same for every state, so each node keeps log T once. The shares R / T
and N / T are kept only in *slots*, one for each node and each state whose renewal that node's
subtree can break; everywhere else they are 1 and 0. Both shares are kept, as logarithms, because
either can be 10^−11000 and would be lost in 1 minus the other.
"""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from vlmcapp.base.arrays import Bools, Floats, Ints, group_starts, pair_keys, rank
from vlmcapp.base.compiled import kernel
from vlmcapp.inference.priors.base import Weights
from vlmcapp.model.maximal_tree import MaximalTree

LN10 = math.log(10)
NO_STATES = np.zeros(0, np.int32)
_NEGLIGIBLE = 40.0  # A term e^40 times smaller than another is below double precision.


class _Layout(NamedTuple):
    first_child: Ints
    may_be_leaf: Bools
    first_slot: Ints  # By node.
    first_below: Ints  # By slot, into ``below``.
    below: Ints  # The slots of the same state in the node's children.
    root_slots: Ints  # By state; -1 where no tree breaks its renewal.


class _Sums(NamedTuple):
    log_total: Floats  # By node.
    log_renewing: Floats  # By slot: log(R / T).
    log_breaking: Floats  # By slot: log(N / T).


def breaking_nodes(tree: MaximalTree, states: Ints) -> Bools:
    """Mark the nodes whose split is the first on its path to put one of these states inside."""
    nodes = np.flatnonzero(tree.may_split & np.isin(tree.oldest, states))
    first = np.ones(len(nodes), np.bool_)
    symbols, ancestors = tree.oldest[nodes], tree.parent[nodes]
    while ancestors.any():
        first &= tree.oldest[ancestors] != symbols
        ancestors = tree.parent[ancestors]
    marked = np.zeros(len(tree), np.bool_)
    marked[nodes[first]] = True
    return marked


def _lay_out(tree: MaximalTree, states: Ints) -> _Layout:
    """Give each state a slot in each node that breaks it, and in all their ancestors."""
    if not len(states):
        none = np.zeros(len(tree) + 1, np.int32)
        return _Layout(tree.first_child, tree.may_be_leaf, none, none[:1], none[:0], none[:0])
    m = len(tree.alphabet)
    breaking = breaking_nodes(tree, states)
    rising: Ints = np.zeros(0, np.int64)
    by_level = []
    for level in reversed([slice(0, 1), *tree.levels]):
        own = np.flatnonzero(breaking[level])
        keys = np.concatenate([rising - level.start * m, own * m + tree.oldest[level][own]])
        by_level.append(rank(keys, (level.stop - level.start) * m)[0] + level.start * m)
        rising = pair_keys(tree.parent[by_level[-1] // m], by_level[-1] % m, 2**31, m)
    keys = np.concatenate(by_level[::-1])
    nodes, symbols = np.divmod(keys, m)
    lower = np.flatnonzero(nodes)
    above = np.searchsorted(keys, pair_keys(tree.parent[nodes[lower]], symbols[lower], 2**31, m))
    root_slots = np.full(m, -1, np.int32)
    root_slots[symbols[nodes == 0]] = np.flatnonzero(nodes == 0)
    return _Layout(
        tree.first_child,
        tree.may_be_leaf,
        group_starts(nodes, len(tree)),
        group_starts(above, len(keys)),
        lower[np.argsort(above, kind="stable")].astype(np.int32),
        root_slots[states],
    )


class TreeSpace:
    """A tree space is all the trees under a maximal tree, with their prior, laid out for some
    states."""

    def __init__(self, tree: MaximalTree, log_h: Floats, states: Ints = NO_STATES):
        self.layout, self.log_h = _lay_out(tree, states), log_h

    def sums(self, weights: Weights | None = None) -> "TreeSums":
        """Sum over the trees with these weights, or with h alone."""
        weights = weights or Weights.of_no_data(len(self.log_h))
        nodes, slots = len(self.log_h), len(self.layout.first_below) - 1
        sums = _Sums(np.empty(nodes), np.empty(slots), np.empty(slots))
        log10_odds = np.empty(len(self.layout.root_slots))
        everything = np.arange(nodes, dtype=np.int32)
        _sweep(self.layout, self.log_h, everything, *weights, sums, log10_odds)
        return TreeSums(self, sums, log10_odds)


class TreeSums(NamedTuple):
    """These are the sums over all trees. ``log10_odds`` is by state: +inf where no tree breaks
    renewal, −inf where all do."""

    space: TreeSpace
    sums: _Sums
    log10_odds: Floats

    @property
    def log_total(self) -> Floats:
        return self.sums.log_total


def log_evidence(tree: MaximalTree, log_h: Floats, weights: Weights) -> float:
    """Return ln of the data's weight, averaged over the trees with the prior normalised."""
    space = TreeSpace(tree, log_h)
    return float(space.sums(weights).log_total[0] - space.sums().log_total[0])


class IncrementalOdds:
    """This gives the odds when a few nodes' weights differ from those of some sums. Each thread
    needs its own."""

    def __init__(self, base: TreeSums):
        self._base = base

    @cached_property
    def _sums(self) -> _Sums:
        return _Sums(*(array.copy() for array in self._base.sums))

    def log10_odds(self, nodes: Ints, weights: Weights) -> Floats:
        """Return the odds by state. ``nodes`` lists parents first, and holds the parent of every
        node in it."""
        space, log10_odds = self._base.space, np.empty_like(self._base.log10_odds)
        base, own = self._base.sums, self._sums
        _sweep_and_restore(space.layout, space.log_h, nodes, *weights, base, own, log10_odds)
        return log10_odds


@kernel
def _log_add(x: float, y: float) -> float:
    """Return log(e^x + e^y)."""
    high, low = (x, y) if x > y else (y, x)
    return high + math.log(1.0 + math.exp(low - high)) if low > high - _NEGLIGIBLE else high


@kernel
def _sweep(
    layout: _Layout,
    log_h: Floats,
    nodes: Ints,
    log_leaf: Floats,
    log_split: Floats,
    sums: _Sums,
    log10_odds: Floats,
) -> None:
    """Recompute the sums of the listed nodes from their children's, and read the root's odds."""
    log_total, log_renewing, log_breaking = sums
    for i in range(len(nodes) - 1, -1, -1):
        node = nodes[i]
        leaf = log_leaf[i] if layout.may_be_leaf[node] else -math.inf
        if layout.first_child[node] == layout.first_child[node + 1]:
            log_total[node] = leaf
            continue
        split = log_h[node] + log_split[i]
        for child in range(layout.first_child[node], layout.first_child[node + 1]):
            split += log_total[child]
        total = log_total[node] = _log_add(leaf, split)

        for slot in range(layout.first_slot[node], layout.first_slot[node + 1]):
            # r and n: the shares of the node's split subtrees that renew, and that do not.
            first, stop = layout.first_below[slot], layout.first_below[slot + 1]
            if first == stop:  # The node's oldest symbol is the state: any split breaks it.
                r, n = -math.inf, 0.0
            else:
                # n adds up, for each child, the share in which it is the first to break renewal.
                # Its terms so far come to scaled · e^peak.
                r, peak, scaled = 0.0, -math.inf, 0.0
                for j in range(first, stop):
                    term = r + log_breaking[layout.below[j]]
                    r += log_renewing[layout.below[j]]
                    if term > peak:
                        peak, scaled = term, 1.0 + scaled * math.exp(peak - term)
                    elif term > peak - _NEGLIGIBLE:
                        scaled += math.exp(term - peak)
                n = peak + math.log(scaled)
            log_renewing[slot] = _log_add(leaf - total, split - total + r)
            log_breaking[slot] = split - total + n

    for state in range(len(log10_odds)):
        slot = layout.root_slots[state]
        log10_odds[state] = (
            (log_renewing[slot] - log_breaking[slot]) / LN10 if slot >= 0 else math.inf
        )


@kernel
def _sweep_and_restore(
    layout: _Layout,
    log_h: Floats,
    nodes: Ints,
    log_leaf: Floats,
    log_split: Floats,
    base: _Sums,
    sums: _Sums,
    log10_odds: Floats,
) -> None:
    """Sweep and then restore the sums in one call, since a call costs as much as a small sweep."""
    _sweep(layout, log_h, nodes, log_leaf, log_split, sums, log10_odds)
    first_slot = layout.first_slot
    for node in nodes:
        sums.log_total[node] = base.log_total[node]
        for slot in range(first_slot[node], first_slot[node + 1]):
            sums.log_renewing[slot] = base.log_renewing[slot]
            sums.log_breaking[slot] = base.log_breaking[slot]
