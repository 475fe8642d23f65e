"""Find Brown and others' classes: join the two whose joining loses least information between
neighbours.

With f(n) = n ln n, a table of N pairs with cells n, row sums r and column sums c holds

    N · I = Σ f(n) − Σ f(r) − Σ f(c) + f(N)

nats of mutual information. Adding up two counts raises such a sum by ``pooling`` of them.
"""

import numpy as np
from scipy.special import xlogy

from vlmcapp.base.arrays import Floats, Ints
from vlmcapp.base.threads import Tick
from vlmcapp.figures.dendrogram import Join

_DECIMALS = 6  # Of a loss in nats, so that rounding breaks no tie.


def pair_counts(codes: Ints, starts: Ints, symbols: int) -> Floats:
    """Count how often the column's symbol follows the row's. The last row and column are for the
    edge of a sequence."""
    edge = symbols
    text = np.insert(codes, starts, edge)
    pairs = np.bincount(text[:-1] * (edge + 1) + text[1:], minlength=(edge + 1) ** 2)
    return pairs.reshape(edge + 1, edge + 1).astype(float)


def information(table: Floats) -> float:
    """Return N · I, the number of pairs times their mutual information."""
    sums = table, table.sum(axis=1), table.sum(axis=0), table.sum()
    cells, rows, columns, total = (float(xlogy(n, n).sum()) for n in sums)
    return cells - rows - columns + total


def pooling_gain(one: Floats, other: Floats) -> Floats:
    """Return the gain from pooling two counts, f(x + y) − f(x) − f(y), where f(x) = x ln x."""
    return xlogy(one + other, one + other) - xlogy(one, one) - xlogy(other, other)


def _by_pair(counts: Floats) -> Floats:
    return pooling_gain(counts[:, None], counts[None, :])


def _beside(table: Floats, neighbour: int) -> Floats:
    """Return, by pair of classes, the gain from pooling their counts before one neighbour, and
    after it."""
    return _by_pair(table[:, neighbour]) + _by_pair(table[neighbour])


def losses(table: Floats, beside_all: Floats) -> Floats:
    """Return, by pair of classes, the fall in N · I if they join. ``beside_all`` sums ``_beside``.

    That sum is wrong only for the four cells within the pair: it pools them by rows and also by
    columns, where they become one cell. A class's row sum is its column sum.
    """
    own = np.diag(table)[:, None]
    leaving = own + table
    by_columns = pooling_gain(own, table.T)
    correction = pooling_gain(leaving, leaving.T) - by_columns - by_columns.T
    return 2 * _by_pair(table.sum(axis=1)) - beside_all - correction


def joins(table: Floats, tick: Tick) -> list[Join]:
    """Join the classes until only one and the edge are left. A height is all that has been lost by
    then, in nats."""
    names, table, lost = list(range(len(table) - 1)), table.copy(), 0.0
    beside_all, made, symbols = np.zeros_like(table), [], len(names)
    for neighbour in range(len(table)):
        beside_all += _beside(table, neighbour)
        tick(0.3 * neighbour / len(table))
    while len(names) > 1:
        firsts, seconds = np.triu_indices(len(names), 1)
        by_pair = losses(table, beside_all)[firsts, seconds]
        best = by_pair.round(_DECIMALS).argmin()
        first, second, lost = firsts[best], seconds[best], lost + max(0.0, float(by_pair[best]))
        made.append(Join(names[first], names.pop(second), lost))

        beside_all -= _beside(table, first) + _beside(table, second)
        table[first] += table[second]
        table[:, first] += table[:, second]
        table, beside_all = _without(table, second), _without(beside_all, second)
        beside_all += _beside(table, first)
        afresh = pooling_gain(table[first], table) + pooling_gain(table[:, first], table.T)
        beside_all[first] = beside_all[:, first] = afresh.sum(axis=1)
        tick(1 - 0.7 * (len(names) / symbols) ** 3)
    return made


def _without(square: Floats, place: int) -> Floats:
    return np.delete(np.delete(square, place, axis=0), place, axis=1)
