"""The shuffle test: Pearson's X², less what each unit contributes with itself, over its error.

Plain X² or G² grows when a group's text comes from few units, whether or not the groups differ.
At a leaf with total N, pooled shares p and d degrees of freedom, a unit with n counts x has

    e = (x − n p) / √p            q = Σ e² / (1 − n / N)

With n, E and Q now summed over a group's units, and w = 1 / n − 1 / N, the leaf has

    T = Σ_g (Σ E² / n − w Q)
    V = [Σ_g w² (Q² − Σ q²) + ((Σ_g Q)² − Σ_g Q²) / N²] / d

The statistic is ΣT / √ΣV over the leaves. Symbol frequencies are one more leaf, whose T is taken
apart by symbol, and the lengths of the sequences are another, with e their departure from the mean.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from vlmcapp.analyses.groups.design import Design
from vlmcapp.analyses.groups.leaves import LeafCounts
from vlmcapp.base.arrays import Bools, Floats, Ints, group_starts, group_sums
from vlmcapp.base.compiled import kernel
from vlmcapp.base.permutation import p_value
from vlmcapp.base.threads import Tick, in_parallel

_BATCH = 100  # Shuffles with one seed, so that the number of threads changes nothing.
_FEW_UNITS, _LARGER = 8, 3
_NIL = 1e-9  # A variance so small is rounding.


class PermutationTest(NamedTuple):
    """Some statistics of the real groups, and the largest of them in each shuffle."""

    real: Floats
    largest: Floats

    def p_value(self, which: int = 0) -> float:
        return p_value(float(self.real[which]), self.largest)


class PermutationTests(NamedTuple):
    overall: PermutationTest
    leaves: PermutationTest
    symbols: PermutationTest
    lengths: PermutationTest


class _Text(NamedTuple):
    """A sparse table with a row for each unit. Unsigned indices spare the kernels a check.

    Its columns are x by cell; n, q and q² by leaf; x and (x² / p − 2 x n) / (1 − n / N) by symbol;
    n, q, q² and n² / (1 − n / N) for all symbols together; and n, q, q² and e for the lengths.
    """

    first: Ints
    column: Ints
    value: Floats
    totals: Floats
    cell_leaf: Ints
    inverse_share: Floats  # By cell: 1 / p.
    leaf_freedom: Floats
    symbol_share: Floats


def _leverage(n: Floats, total: Floats | float) -> Floats:
    """Return 1 / (1 − n / N), or 0 for a unit that holds a leaf alone."""
    return np.divide(total, total - n, out=np.zeros(len(n)), where=n < total)


def _own_terms(
    x: sparse.csr_array, cell_leaf: Ints
) -> tuple[sparse.csr_array, sparse.csr_array, Floats]:
    """Return n and q by unit and leaf, and 1 / p by cell. Since Σ e² = Σ x² / p − n², the counts
    can stay sparse."""
    cells, columns = np.arange(len(cell_leaf)), x.sum(axis=0)
    totals = group_sums(cell_leaf, columns, 0)
    inverse = np.divide(totals[cell_leaf], columns, out=np.zeros(len(cells)), where=columns > 0)
    n = x @ sparse.csr_array((np.ones(len(cells)), (cells, cell_leaf)))
    q = x.power(2) @ sparse.csr_array((inverse, (cells, cell_leaf))) - n.power(2)
    leverage = n.copy()
    leverage.data = _leverage(n.data, totals[n.indices])
    return n, q * leverage, inverse


def _within_reach(unit: Ints, design: Design) -> Bools:
    """Mark the positions that count: all, unless a group has only a few units, and far larger ones
    than another's. No shuffle would then be like the data, so only their openings count."""
    sizes = np.bincount(unit, minlength=len(design))
    by_group = [sizes[design.group == group] for group in range(design.group.max() + 1)]
    most = _LARGER * min(map(np.median, by_group))
    is_cut = np.array([len(own) < _FEW_UNITS and np.median(own) > most for own in by_group])
    if design.within or not is_cut.any():
        return np.ones(len(unit), np.bool_)
    so_far = np.argsort(np.argsort(unit, kind="stable")) - (np.cumsum(sizes) - sizes)[unit]
    return ~is_cut[design.group[unit]] | (so_far < most)


def _text_of(leaves: LeafCounts, design: Design) -> _Text:
    of_sequence, m = design.units.of_sequence, len(leaves.counts.tree.alphabet)
    unit = leaves.at_positions(of_sequence)
    is_kept = _within_reach(unit, design)
    unit, cell = unit[is_kept], leaves.position_cell[is_kept]

    def tallied(column: Ints, columns: int) -> sparse.csr_array:
        return sparse.csr_array((np.ones(len(unit)), (unit, column)), (len(design), columns))

    x = tallied(cell, len(leaves.cell_symbol))
    leaf_n, q, inverse = _own_terms(x, leaves.cell_leaf)

    by_symbol = tallied(leaves.cell_symbol[cell], m)
    n, share = by_symbol.sum(axis=1), by_symbol.sum(axis=0) / len(unit)
    root_q = _own_terms(by_symbol, np.zeros(m, np.int64))[1].toarray().ravel()
    holder = np.repeat(np.arange(len(n)), np.diff(by_symbol.indptr))
    leverage = _leverage(n, n.sum())
    own = by_symbol.copy()
    own.data = own.data * (own.data / share[own.indices] - 2 * n[holder]) * leverage[holder]

    lengths = leaves.counts.positions.corpus.lengths
    sequences = np.bincount(of_sequence).astype(float)
    e = group_sums(of_sequence, lengths - lengths.mean(), len(design))
    length_q = e**2 * _leverage(sequences, len(lengths))
    whole = np.column_stack(
        [n, root_q, root_q**2, n**2 * leverage, sequences, length_q, length_q**2, e]
    )
    table = sparse.hstack([x, leaf_n, q, q**2, by_symbol, own, sparse.csr_array(whole)], "csr")
    return _Text(
        table.indptr.astype(np.uint32),
        table.indices.astype(np.uint32),
        table.data,
        table.sum(axis=0),
        leaves.cell_leaf.astype(np.uint32),
        inverse,
        np.maximum(np.diff(leaves.first_cell) - 1.0, 1),
        share,
    )


def run_permutation_tests(
    leaves: LeafCounts, design: Design, shuffles: int, seed: int, tick: Tick
) -> PermutationTests:
    text = _text_of(leaves, design)
    # The group with most units becomes number 0, which is not counted but found by subtraction.
    group = np.argsort(np.argsort(-np.bincount(design.group), kind="stable"))[design.group]
    first_unit = group_starts(design.stratum, int(design.stratum.max()) + 1)

    def batch(first: int) -> Floats:
        random = np.random.default_rng([seed, first])
        figures = np.empty((min(_BATCH, shuffles - first), 4))
        _shuffle(text, group.copy(), first_unit, random, figures)
        return figures

    by_leaf, by_symbol, length = _statistics(text, group)
    real = np.array([by_leaf.sum()]), by_leaf, by_symbol, np.array([length])
    largest = np.vstack(in_parallel(batch, range(0, shuffles, _BATCH), tick)).T
    return PermutationTests(*map(PermutationTest, real, largest))


@kernel
def _shuffle(
    text: _Text, group: Ints, first_unit: Ints, random: np.random.Generator, figures: Floats
) -> None:
    for i in range(len(figures)):
        for stratum in range(len(first_unit) - 1):  # Fisher and Yates's shuffle.
            first = first_unit[stratum]
            for unit in range(first + 1, first_unit[stratum + 1]):
                other = first + int(random.random() * (unit - first + 1))
                group[unit], group[other] = group[other], group[unit]
        by_leaf, by_symbol, length = _statistics(text, group)
        figures[i, 0], figures[i, 1] = by_leaf.sum(), by_leaf.max()
        figures[i, 2], figures[i, 3] = by_symbol.max(), length


@kernel
def _statistics(text: _Text, group: Ints) -> tuple[Floats, Floats, float]:
    """Return T / √V for each leaf, for each symbol, and for the lengths."""
    cells, leaves, groups = len(text.cell_leaf), len(text.leaf_freedom), group.max() + 1
    total, all_q = text.totals[cells:][:leaves], text.totals[cells + leaves :][:leaves]
    squares, excess, variance = np.zeros(cells), -total, (all_q / np.maximum(total, 1)) ** 2
    sums, rest = np.empty(len(text.totals)), text.totals.copy()
    others, members = np.empty((groups, len(rest) - cells - 3 * leaves)), _members(group)
    for g in range(groups - 1, -1, -1):
        if g:
            _take(text, members[g], sums, rest)
        else:
            sums = rest
        _add_to_leaves(text, sums, squares, excess, variance)
        others[g] = sums[cells + 3 * leaves :]
    for cell in range(cells):
        excess[text.cell_leaf[cell]] += squares[cell] * text.inverse_share[cell]
    by_leaf = excess * _inverse_error((variance / text.leaf_freedom).sum())
    return by_leaf, _of_symbols(text.symbol_share, others), _of_lengths(others)


@kernel
def _members(group: Ints) -> list[Ints]:
    sizes = np.bincount(group)
    stops = np.cumsum(sizes)
    places, units = stops - sizes, np.empty(len(group), np.uint32)
    for unit in range(len(group)):
        units[places[group[unit]]] = unit
        places[group[unit]] += 1
    return np.split(units, stops[:-1])


@kernel
def _take(text: _Text, units: Ints, sums: Floats, rest: Floats) -> None:
    """Add up these units' rows in ``sums``, and take them from ``rest``."""
    first, column, value = text.first, text.column, text.value
    sums[:] = 0
    for unit in units:
        for entry in range(first[unit], first[unit + 1]):
            sums[column[entry]] += value[entry]
    for j in range(len(rest)):
        rest[j] -= sums[j]


@kernel
def _add_to_leaves(
    text: _Text, sums: Floats, squares: Floats, excess: Floats, variance: Floats
) -> None:
    """Add one group's terms of T and V, and by cell its x² / n. This does for all leaves at once
    what ``_excess`` and ``_variance`` do for one."""
    cell_leaf, cells, leaves = text.cell_leaf, len(squares), len(excess)
    n, q, q_squared = sums[cells:], sums[cells + leaves :], sums[cells + 2 * leaves :]
    total, per_n = text.totals[cells:], np.empty(leaves)
    for leaf in range(leaves):
        per_n[leaf], per_total = 1 / max(n[leaf], 1), 1 / max(total[leaf], 1)
        w = per_n[leaf] - per_total if n[leaf] else 0.0
        excess[leaf] -= w * q[leaf]
        variance[leaf] += w**2 * (q[leaf] ** 2 - q_squared[leaf]) - (q[leaf] * per_total) ** 2
    for cell in range(cells):
        squares[cell] += sums[cell] ** 2 * per_n[cell_leaf[cell]]


@kernel
def _excess(squares: float, q: float, n: float, total: float) -> float:
    """Return one group's term of T."""
    return squares / n - (1 / n - 1 / total) * q if n else 0.0


@kernel
def _variance(n: Floats, q: Floats, q_squared: Floats) -> float:
    """Return V times d, from each group's n, Q and Σ q²."""
    total, within, all_q, all_squares = n.sum(), 0.0, 0.0, 0.0
    for g in range(len(n)):
        if n[g]:
            within += (1 / n[g] - 1 / total) ** 2 * (q[g] ** 2 - q_squared[g])
            all_q += q[g]
            all_squares += q[g] ** 2
    return within + (all_q**2 - all_squares) / total**2


@kernel
def _inverse_error(variance: float) -> float:
    return variance**-0.5 if variance > _NIL else 0.0


@kernel
def _of_lengths(sums: Floats) -> float:
    n, q, q_squared, e = sums[:, -4], sums[:, -3], sums[:, -2], sums[:, -1]
    total, excess = n.sum(), 0.0
    for g in range(len(n)):
        excess += _excess(e[g] ** 2, q[g], n[g], total)
    return excess * _inverse_error(_variance(n, q, q_squared))


@kernel
def _of_symbols(share: Floats, sums: Floats) -> Floats:
    """Dividing by 1 − p makes a symbol's term that of the table of itself and the rest."""
    whole = sums[:, -8:]
    m, n, excess = len(share), whole[:, 0], np.zeros(len(share))
    total = n.sum()
    for k in range(m):
        if 0 < share[k] < 1:
            for g in range(len(n)):
                squares = (sums[g, k] - n[g] * share[k]) ** 2 / share[k]
                q = sums[g, m + k] + share[k] * whole[g, 3]
                excess[k] += _excess(squares, q, n[g], total) / (1 - share[k])
    return excess * _inverse_error(_variance(n, whole[:, 1], whole[:, 2]))
