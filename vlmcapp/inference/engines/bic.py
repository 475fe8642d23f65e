"""Find the BIC tree of Csiszár and Talata: the best tree, with penalised likelihood at the
leaves."""

import numpy as np

from vlmcapp.base.arrays import group_sums
from vlmcapp.inference.engines.ranking import best_trees
from vlmcapp.inference.priors.base import Weights
from vlmcapp.model.context_tree import ContextTree
from vlmcapp.model.counts import Counts


def bic_tree(counts: Counts) -> ContextTree:
    """Return the BIC tree. Each free probability of each context costs ½ ln n, for n counted
    symbols.

    ``counts`` must hold seen contexts only.
    """
    tree = counts.tree
    shares = counts.cell_count / counts.node_count[counts.cell_node]
    log_likelihood = group_sums(counts.cell_node, counts.cell_count * np.log(shares), len(tree))
    free = tree.alphabet.successor_counts()[tree.newest] - 1
    log_weights = log_likelihood - free / 2 * np.log(len(counts.position_cell))
    none = np.zeros(len(tree))
    return tree.context_tree(next(best_trees(tree, none, Weights(log_weights, none), 1)))
