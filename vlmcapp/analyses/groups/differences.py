"""Find the symbols and contexts in which groups differ most."""

from dataclasses import dataclass
from types import EllipsisType

import numpy as np
from scipy.special import xlogy

from vlmcapp.analyses.groups.leaves import LeafCounts
from vlmcapp.analyses.groups.shuffling import PermutationTest
from vlmcapp.base.arrays import Bools, Floats, Ints, group_sums
from vlmcapp.base.permutation import LEVEL
from vlmcapp.model.context_tree import Context

MOST = 50
FEW = 20  # Occurrences of a context.
Among = Bools | EllipsisType  # Picks some groups, or all.


@dataclass(frozen=True)
class GroupDifference:
    """A difference says how often ``symbol`` follows ``context`` in each group. With no context,
    how common it is.

    ``occurrences`` are those of the context, and a share is None where there are none. ``g2`` and
    ``p_adjusted`` are for all that follows the context; ``symbol`` is what differs most there.
    """

    context: Context
    symbol: str
    shares: tuple[float | None, ...]
    counts: tuple[int, ...]
    occurrences: tuple[int, ...]
    g2: float
    p_adjusted: float | None


def extremes(difference: GroupDifference) -> tuple[int, int]:
    """Return the groups that have the symbol most above and most below expectation, for their
    sizes. One with few occurrences is picked only if it must be."""
    counts, totals = np.array(difference.counts), np.array(difference.occurrences)
    has_two_with_enough = np.count_nonzero(totals >= FEW) > 1
    present = np.flatnonzero(totals >= (FEW if has_two_with_enough else 1))
    expected = totals[present] * counts.sum() / totals.sum()
    residuals = (counts[present] - expected) / np.sqrt(expected)
    return int(present[residuals.argmax()]), int(present[residuals.argmin()])


def g_squared(table: Ints) -> float:
    """Return 2 (Σ n ln n − Σ r ln r − Σ c ln c + N ln N), for cells, rows, columns and total."""
    sums = table, table.sum(axis=1), table.sum(axis=0), table.sum()
    cells, rows, columns, total = (xlogy(n, n).sum() for n in sums)
    return max(0.0, 2 * float(cells - rows - columns + total))


def leaf_g2(leaves: LeafCounts, table: Ints) -> Floats:
    """Return G² by leaf, from the table of groups by cells. It describes, and tests nothing."""
    firsts = leaves.first_cell[:-1]
    rows, columns = np.add.reduceat(table, firsts, axis=1), table.sum(axis=0)
    by_cell = xlogy(table, table).sum(axis=0) - xlogy(columns, columns)
    totals = rows.sum(axis=0)
    halves = np.add.reduceat(by_cell, firsts) - xlogy(rows, rows).sum(axis=0)
    return np.maximum(2 * (halves + xlogy(totals, totals)), 0)


def of_contexts(
    leaves: LeafCounts, table: Ints, test: PermutationTest | None, among: Among = ...
) -> list[GroupDifference]:
    """List the leaves that differ most: by the test's statistic or, with no test, by G².

    Rare contexts come last, unless the shuffles bear them out. Only the groups ``among`` decide
    what is listed, and the symbol; the figures are always those of all.
    """
    g2, symbols, listing = leaf_g2(leaves, table), leaves.counts.tree.alphabet.symbols, []
    deciding = test.real if test else leaf_g2(leaves, table[among])
    is_rare = np.add.reduceat(table[among].sum(axis=0), leaves.first_cell[:-1]) < FEW
    if test:
        is_rare &= deciding < np.quantile(test.largest, 1 - LEVEL)
    for leaf in np.lexsort((-deciding, is_rare))[:MOST]:
        cells = slice(leaves.first_cell[leaf], leaves.first_cell[leaf + 1])
        after = table[:, cells]
        if np.count_nonzero(after[among].sum(axis=1)) > 1 and after.shape[1] > 1:
            column = int(np.argmax(_each_against_the_rest(after[among])))
            symbol = symbols[leaves.cell_symbol[cells][column]]
            context, p = leaves.context(leaf), test.p_value(leaf) if test else None
            listing.append(_difference(context, symbol, after, column, float(g2[leaf]), p))
    return listing


def of_symbols(
    leaves: LeafCounts, table: Ints, test: PermutationTest | None, among: Among = ...
) -> list[GroupDifference]:
    symbols = leaves.counts.tree.alphabet.symbols
    counts = np.array(
        [group_sums(leaves.cell_symbol, row, len(symbols)) for row in table], np.int64
    )
    g2 = _each_against_the_rest(counts)
    deciding = test.real if test else _each_against_the_rest(counts[among])
    order = [code for code in np.argsort(-deciding, kind="stable") if counts[among, code].any()]
    return [
        _difference((), symbols[c], counts, c, float(g2[c]), test.p_value(c) if test else None)
        for c in order[:MOST]
    ]


def _each_against_the_rest(table: Ints) -> Floats:
    totals = table.sum(axis=1)
    return np.array([g_squared(np.column_stack([column, totals - column])) for column in table.T])


def _difference(
    context: Context, symbol: str, table: Ints, column: int, g2: float, adjusted: float | None
) -> GroupDifference:
    counts, totals = tuple(table[:, column].tolist()), tuple(table.sum(axis=1).tolist())
    shares = tuple(n / total if total else None for n, total in zip(counts, totals, strict=True))
    return GroupDifference(context, symbol, shares, counts, totals, g2, adjusted)
