"""Compute what each context adds to the log-likelihood, with every probability at its observed
share."""

import numpy as np

from vlmcapp.base.arrays import Floats, Ints, group_sums
from vlmcapp.model.counts import Counts


def symbol_counts(counts: Counts) -> Ints:
    """Return how often each symbol is counted, by code. These are the root's counts."""
    cells = slice(0, counts.first_cell[counts.tree.levels[0].stop])
    m = len(counts.tree.alphabet)
    return group_sums(counts.cell_symbol[cells], counts.cell_count[cells], m).astype(np.int64)


def gains_over_parent(counts: Counts) -> Floats:
    """Return, by node, Σ n_k ln(p_k / its parent's p_k). It is exactly 0 where their shares are
    equal."""
    shares = counts.cell_count / counts.node_count.take(counts.cell_node)
    above = shares.take(counts.cell_parent)
    under_root = slice(0, counts.first_cell[counts.tree.levels[0].stop])
    above[under_root] = symbol_counts(counts)[counts.cell_symbol[under_root]] / counts.node_count[0]
    terms = counts.cell_count * np.log(shares / above)
    return group_sums(counts.cell_node, terms, len(counts.tree))


def root_log_likelihood(counts: Counts) -> float:
    """Return the log-likelihood of the counted symbols, with no regard to their past."""
    seen = symbol_counts(counts)
    seen = seen[seen > 0]
    return float((seen * np.log(seen / seen.sum())).sum())
