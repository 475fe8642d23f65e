"""Join the leaves of a tree, the best pair first, for as long as BIC improves.

With f(n) = n ln n, a class with counts n of its next symbols, N in all, has the log-likelihood
Σ f(n) − f(N). So only the symbols that follow both of two classes enter their loss.
"""

import numpy as np
from scipy.special import xlogy

from vlmcapp.base.arrays import Floats, Ints
from vlmcapp.base.compiled import kernel
from vlmcapp.base.threads import Tick
from vlmcapp.figures.dendrogram import Join

_TIE = 1e-7  # Nats. Rounding must not choose between pairs that are equally good.


def log_likelihood(counts: Ints) -> float:
    """Return the log-likelihood of a (classes, next symbols) table, with every probability at its
    observed share."""
    totals = counts.sum(axis=1)
    return float(xlogy(counts, counts).sum() - xlogy(totals, totals).sum())


def bic(counts: Ints, free: Ints) -> float:
    """Return −2 ln L + k ln n, with the ``free`` probabilities of each class. Lower is better."""
    return -2 * log_likelihood(counts) + float(free.sum() * np.log(counts.sum()))


def joins(counts: Ints, kinds: Ints, prices: Floats, tick: Tick) -> list[Join]:
    """Join the leaves, the best pair first. A height is all the log-likelihood that has been lost
    by then.

    Only leaves of one kind may join, and none of kind −1. A join saves a leaf's price.

    Each class remembers its best partner among those that there were when it last looked. Of any
    pair, the newer has looked at the older. So the best remembered pair is the best of all, unless
    the partner has changed since; then the class looks again. No table of pairs is kept.
    """
    by_symbol, totals, kinds = np.ascontiguousarray(counts.T), counts.sum(axis=1), kinds.copy()
    numbers = np.arange(totals.sum() + 1)
    n_ln_n, leaves = xlogy(numbers, numbers), len(counts)
    change, partner = np.zeros(leaves), np.zeros(leaves, np.int64)
    looked, changed = np.zeros(leaves, np.int64), np.zeros(leaves, np.int64)  # After so many joins.
    made: list[Join] = []

    def look(leaf: int) -> None:
        partner[leaf], loss = _nearest(by_symbol, totals, kinds, n_ln_n, leaf)
        change[leaf], looked[leaf] = loss - prices[leaf], len(made)

    for leaf in np.flatnonzero(kinds >= 0).tolist():
        look(leaf)
        tick(0.3 * leaf / leaves)
    lost = 0.0
    while change[best := int(change.argmin())] < -_TIE:
        if changed[partner[best]] > looked[best]:
            look(best)
            continue
        first, second = sorted((best, int(partner[best])))
        lost += max(0.0, float(change[best] + prices[best]))
        made.append(Join(first, second, lost))
        by_symbol[:, first] += by_symbol[:, second]
        totals[first] += totals[second]
        kinds[second], change[second], changed[[first, second]] = -1, 0, len(made)
        look(first)
        tick(0.3 + 0.7 * len(made) / leaves)
    return made


@kernel
def _nearest(
    by_symbol: Ints, totals: Ints, kinds: Ints, n_ln_n: Floats, leaf: int
) -> tuple[int, float]:
    """Return the class of its kind that a class joins with least loss of log-likelihood, and the
    loss."""
    following = np.flatnonzero(by_symbol[:, leaf])
    nearest, least = leaf, np.inf
    for other in range(len(totals)):
        if kinds[other] != kinds[leaf] or other == leaf:
            continue
        own, its = totals[leaf], totals[other]
        loss = n_ln_n[own + its] - n_ln_n[own] - n_ln_n[its]
        for symbol in following:
            own, its = by_symbol[symbol, leaf], by_symbol[symbol, other]
            loss -= n_ln_n[own + its] - n_ln_n[own] - n_ln_n[its]
        if loss < least - _TIE:
            nearest, least = other, loss
    return nearest, round(least / _TIE) * _TIE if nearest != leaf else np.inf
