"""Compute intervals from the spread between sampling units.

Blocks are drawn as if one source had made them all. Where speakers differ, a share is known only
as well as those speakers tell it.
"""

import numpy as np
from scipy import sparse
from scipy.special import stdtrit

from vlmcapp.base.arrays import Floats, Ints, group_sums, rank
from vlmcapp.corpus.coded import Coded
from vlmcapp.corpus.sampling import SEQUENCE, SamplingUnits, levels

FEWEST = 4  # Units that have the context.
_PAIRS, _MOST_UNITS = 200, 2000  # Those looked at for a drift: the commonest, and the first.
_ERRORS = 2.5


def units_for(coded: Coded) -> SamplingUnits | None:
    """Return the coarsest units that are many enough. Sequences do not stand in for speakers."""
    own, *finer = levels(coded)
    named = (units for units in finer if units.name != SEQUENCE)
    return next((units for units in (own, *named) if len(units) >= FEWEST), None)


def resemble_their_neighbours(coded: Coded, units: SamplingUnits) -> bool:
    """Say whether a unit tends to depart from the corpus's pairs as the one before it does. The
    units are then no independent sample, and their spread says too little of others."""
    m, unit = len(coded.alphabet), np.repeat(units.of_sequence, coded.lengths)
    is_taken = unit < _MOST_UNITS
    is_taken[coded.starts[:-1]] = False
    at = np.flatnonzero(is_taken)
    if not len(at):
        return False
    before = coded.codes[at - 1].astype(np.int64)
    pairs, pair = rank(before * m + coded.codes[at], m * m)
    common = np.argsort(-np.bincount(pair), kind="stable")[:_PAIRS]
    x, n = (
        sparse.csr_array((np.ones(len(at)), (unit[at], column)))[:, kept].toarray()
        for column, kept in ((pair, common), (before, pairs[common] // m))
    )
    expected = n * x.sum(axis=0) / n.sum(axis=0)
    residuals = (x - expected) / np.sqrt(expected + 1)
    products = (residuals[1:] * residuals[:-1]).sum(axis=1)
    return bool(products.sum() > _ERRORS * np.linalg.norm(products))


def wilson(share: Floats, cases: Floats, quantile: Floats) -> Floats:
    """Return the two ends of Wilson's interval for a share of so many independent cases."""
    pull = quantile**2 / cases
    margin = np.sqrt(pull * share * (1 - share) + pull**2 / 4)
    return np.clip((share + pull / 2 + np.array([-margin, margin])) / (1 + pull), 0, 1)


def intervals(unit: Ints, cell: Ints, context_of_cell: Ints, tail: float) -> Floats:
    """Return each cell's interval as a share of its context, or NaN where too few units have that.

    ``unit`` and ``cell`` are by occurrence. The variance is the jackknife's, with one unit left
    out at a time. It gives the number of independent cases that the count is worth, and Student's
    quantile is for the number of equal units that the unequal ones are worth.
    """
    context_of_cell = np.unique(context_of_cell, return_inverse=True)[1]
    x = sparse.coo_array((np.ones(len(unit)), (unit, cell)))
    n = sparse.coo_array((np.ones(len(unit)), (unit, context_of_cell[cell])))
    x.sum_duplicates()
    n.sum_duplicates()
    total, holders = group_sums(n.col, n.data, 0), np.bincount(n.col)
    share = group_sums(x.col, x.data, 0) / total[context_of_cell]

    # Leaving a unit out moves a share by (x − n · share) / (total − n). Most x are 0.
    rest = np.maximum(total[n.col] - n.data, 1)
    variance = share**2 * group_sums(n.col, (n.data / rest) ** 2, 0)[context_of_cell]
    own = n.tocsr()[x.row, context_of_cell[x.col]]
    rest = np.maximum(total[context_of_cell[x.col]] - own, 1)
    variance += group_sums(x.col, x.data * (x.data - 2 * own * share[x.col]) / rest**2, 0)
    variance *= (1 - 1 / holders)[context_of_cell]

    spread = share * (1 - share)
    cases = total[context_of_cell] * 1.0
    np.divide(spread, variance, out=cases, where=variance * cases > spread + 1e-12)
    freedom = np.maximum(total**2 / group_sums(n.col, n.data**2, 0) - 1, 1)
    quantile = stdtrit(freedom, 1 - tail)[context_of_cell]
    return np.where(holders[context_of_cell] >= FEWEST, wilson(share, cases, quantile), np.nan)
