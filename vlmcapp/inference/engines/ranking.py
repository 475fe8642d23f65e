"""Find the k most probable trees.

One pass up with max in place of sum gives each node its better choice, leaf or split, and the
*regret* of the other one. Any tree is the best tree with the choice overruled at some of the
nodes that it reaches, and its log weight is the best one's less those regrets. So trees come off
a heap in order. Each is met once, since nodes are overruled in the order of their numbers.
"""

import heapq
from collections.abc import Iterator

import numpy as np

from vlmcapp.base.arrays import Bools, Floats
from vlmcapp.inference.priors.base import Weights
from vlmcapp.model.maximal_tree import MaximalTree


def best_choices(tree: MaximalTree, log_h: Floats, weights: Weights) -> tuple[Bools, Floats]:
    """Return for each node, whether its best subtree splits it, and the regret of the other
    choice."""
    log_leaf = np.where(tree.may_be_leaf, weights.leaf, -np.inf)
    log_split = np.where(tree.may_split, log_h + weights.split, -np.inf)
    for level in reversed(tree.levels):
        np.add.at(log_split, tree.parent[level], np.maximum(log_leaf[level], log_split[level]))
    return log_split > log_leaf, np.abs(log_split - log_leaf)


def best_trees(tree: MaximalTree, log_h: Floats, weights: Weights, k: int) -> Iterator[Bools]:
    """Yield up to k trees, best first, each as a mark on its inner nodes."""
    best_split, regret = best_choices(tree, log_h, weights)
    has_choice = np.isfinite(regret)

    heap: list[tuple[float, list[int]]] = [(0.0, [])]
    for wanted in range(k - 1, -1, -1):
        if not heap:
            return
        loss, overruled = heapq.heappop(heap)
        split = best_split.copy()
        split[overruled] ^= True
        reached = tree.reached(split)
        yield split & reached
        if not wanted:
            return
        candidates = np.flatnonzero(reached & has_choice)
        candidates = candidates[candidates > max(overruled, default=0)]
        for node in candidates[np.argsort(regret[candidates], kind="stable")[:wanted]].tolist():
            heapq.heappush(heap, (loss + regret[node], [*overruled, node]))
