"""In this prior for real language, a context's children resemble it, and differ by degrees.

A leaf weighs 1. An inner node s weighs f(s), the evidence that the next symbol depends on the
symbol before s, and h(τ) = Π (N_s / N) · 2^−|s| over the inner nodes.

The *table* of s has a row for each seen child and a column for each seen next symbol. In the whole
corpus, its rows have the shares r_c and its columns p_k. For a dependence of about δ bits, take
κ = (rows − 1)(columns − 1) / (2 δ ln 2). Counts n_ck from any part of the corpus then give

    ln B(δ) = Σ rise(κ r_c p_k, n_ck) − Σ rise(κ r_c, n_c) − Σ rise(κ p_k, n_k) + rise(κ, n)
              − δ ln 2 · (n / N_s)²

with rise(a, n) = ln Γ(a + n) − ln Γ(a), and f(s) is the mean of B(δ) over a few sizes δ. B is the
Dirichlet Bayes factor for dependence in a two-way table. Its last term takes back, to first order,
what is gained by reading r and p off the same counts: this is empirical Bayes.
"""

import math
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from vlmcapp.base.arrays import Floats, Ints, group_sums
from vlmcapp.base.compiled import kernel
from vlmcapp.base.errors import InputError
from vlmcapp.inference.priors.base import Prior, Weigher, Weights
from vlmcapp.inference.priors.dirichlet import AlphaFunction
from vlmcapp.inference.settings import SIZES, Settings
from vlmcapp.model.counts import Counts, count
from vlmcapp.model.positions import Positions
from vlmcapp.model.tally import Tally

LN2 = math.log(2)
_NEGLIGIBLE = 40.0  # A term e^40 times smaller than another is below double precision.
_FEW = 12  # Up to this count, a rise is quicker as a product.
_MEMO_ROWS = 1 << 19
_ROOM = len(SIZES)  # Room is kept for every size, since a loop of fixed length is quicker.


class _Tables(NamedTuple):
    sizes: Floats
    first_child: Ints
    first_cell: Ints
    cell_parent: Ints
    cell_count: Ints
    node_count: Ints
    kappa: Floats  # By node, for δ = 1. Where it is 0, f is 1 whatever the counts.


class _Memo(NamedTuple):
    """The subsets of one corpus meet the same counts again and again. So each term has rows for its
    rises at the counts 0, 1, 2…, which are filled as far as some subset has needed them."""

    first_row: Ints  # By the term's name.
    filled: Ints  # By name: the highest count so far.
    rises: Floats  # A row has what each size adds to training, then to test.
    rows: Ints  # Room to list those of one node.


# A rise in ln B, for some part of the corpus: sign · rise(weight / δ, part). ``whole`` is its count
# in the whole corpus, and its ``name`` is the same in every part.
_TERM = np.dtype(
    [("name", "i8"), ("sign", "f8"), ("weight", "f8"), ("part", "i4"), ("whole", "i4")]
)


class GradedPrior(Prior):
    counts_from_start = True
    effort = 8

    def __init__(self, counts: Counts, settings: Settings, alpha: AlphaFunction | None = None):
        if alpha is not None:
            raise InputError("The graded prior has no alpha; leave it out, or use a flat preset.")
        self.counts, tree = counts, counts.tree
        self.log_h = np.log(counts.node_count / counts.node_count[0]) - LN2 * tree.lengths
        rows, columns = np.diff(tree.first_child), np.diff(counts.first_cell)
        freedom = np.maximum(rows - 1.0, 0) * np.maximum(columns - 1, 0)  # The root has no cells.
        self._tables = _Tables(
            np.array([size for size in SIZES if size >= settings.smallest_size]),
            tree.first_child,
            counts.first_cell,
            counts.cell_parent,
            counts.cell_count,
            counts.node_count,
            freedom / (2 * LN2),
        )
        of_rows = group_sums(tree.parent[1:], columns[1:] + 1, len(tree))
        self._most_terms = int((1 + columns + of_rows).max())
        self.whole, self._rises = self._weights_and_rises(counts)

    @staticmethod
    def count(positions: Positions, settings: Settings, *, seen_only: bool = False) -> Counts:
        return count(positions, "graded")

    def weights_of(self, part: Counts) -> Weights:
        return self._weights_and_rises(part)[0]

    def _weights_and_rises(self, part: Counts) -> tuple[Weights, Floats]:
        """Return the weights, and the (nodes, sizes) sums of rises in ln B."""
        weights = Weights.of_no_data(len(part.tree))
        rises = np.zeros((len(part.tree), len(self._tables.sizes)))
        terms = np.empty(self._most_terms, _TERM)
        _weigh(self._tables, part.cell_count, part.node_count, terms, rises, weights.split)
        return weights, rises

    @cached_property
    def _first_memo_row(self) -> Ints:
        """Return each term's first row in the memo. The rows are shared out by the terms' counts in
        the whole corpus. Names go in fours: for a node's total, a cell as a column, a node as a
        row, and a cell as an entry."""
        wholes = np.zeros((max(len(self.counts.cell_count), len(self.counts.tree)), 4), np.int32)
        wholes[1 : len(self.counts.tree), ::2] = self.counts.node_count[1:, None]
        wholes[: len(self.counts.cell_count), 1::2] = self.counts.cell_count[:, None]
        rows = wholes.ravel() // (1 + int(wholes.sum(dtype=np.int64)) // _MEMO_ROWS)
        return np.concatenate([np.zeros(1, np.int32), np.cumsum(rows, dtype=np.int32)])

    def weigher(self, with_others: bool) -> Weigher:
        terms = np.empty(self._most_terms, _TERM)
        first_row = self._first_memo_row
        rises = np.zeros((first_row[-1], 2 * _ROOM))
        rows = np.empty(self._most_terms, np.int32)
        memo = _Memo(first_row, np.zeros(len(first_row), np.int32), rises, rows)

        def weigh(tally: Tally) -> tuple[Weights, Weights | None]:
            none = self.whole.leaf[: len(tally.nodes)]
            train, test = none.copy(), none.copy()
            _weigh_apart(self._tables, self._rises, tally, terms, memo, train, test)
            return Weights(none, train), Weights(none, test) if with_others else None

        return weigh


@kernel
def rise(a: float, n: int) -> float:
    """Return ln Γ(a + n) − ln Γ(a)."""
    if n > _FEW:
        return math.lgamma(a + n) - math.lgamma(a)
    product = 1.0
    for i in range(n):
        product *= a + i
    return math.log(product)


@kernel
def log_f(rises: Floats, sizes: Floats, share: float) -> float:
    """Return ln of the mean of B(δ), from each size's sum of rises and the part's share n / N_s."""
    peak, total = -math.inf, 0.0  # The sum so far is total · e^peak.
    for i in range(len(sizes)):
        log_b = rises[i] - sizes[i] * LN2 * share**2
        if log_b > peak:
            peak, total = log_b, 1.0 + total * math.exp(peak - log_b)
        elif log_b > peak - _NEGLIGIBLE:
            total += math.exp(log_b - peak)
    return peak + math.log(total / len(sizes))


@kernel
def _set(term: Any, name: int, sign: float, weight: float, part: int, whole: int) -> None:
    term.name, term.sign, term.weight, term.part, term.whole = name, sign, weight, part, whole


@kernel
def _list_terms(tables: _Tables, node: Any, cell_count: Ints, node_count: Ints, terms: Any) -> int:
    """List the rises in a node's ln B that are not 0, given a part's counts; say how many."""
    _, first_child, first_cell, cell_parent, whole_cell, whole_node, kappas = tables
    kappa, share = kappas[node], 1 / whole_node[node]
    _set(terms[0], 4 * node, 1.0, kappa, node_count[node], whole_node[node])
    i = 1
    for cell in range(first_cell[node], first_cell[node + 1]):
        if cell_count[cell]:
            p = whole_cell[cell] * share
            _set(terms[i], 4 * cell + 1, -1.0, kappa * p, cell_count[cell], whole_cell[cell])
            i += 1
    for child in range(first_child[node], first_child[node + 1]):
        if not node_count[child]:
            continue
        r = whole_node[child] * share
        _set(terms[i], 4 * child + 2, -1.0, kappa * r, node_count[child], whole_node[child])
        i += 1
        for cell in range(first_cell[child], first_cell[child + 1]):
            if cell_count[cell]:
                p = whole_cell[cell_parent[cell]] * share
                _set(terms[i], 4 * cell + 3, 1.0, kappa * r * p, cell_count[cell], whole_cell[cell])
                i += 1
    return i


@kernel
def _weigh(
    tables: _Tables, cell_count: Ints, node_count: Ints, terms: Any, rises: Floats, log_fs: Floats
) -> None:
    """Compute every node's rises and ln f, for a part with these counts."""
    sizes, inverses = tables.sizes, np.ones(_ROOM)
    for j in range(len(sizes)):
        inverses[j] = 1 / sizes[j]
    products = np.ones((2, _ROOM))  # Of the small rises that are added, and of those taken away.
    for node in range(len(log_fs)):
        if not tables.kappa[node]:
            continue
        listed, factors = _list_terms(tables, node, cell_count, node_count, terms), 0
        for t in range(listed):
            term = terms[t]
            if term.part > _FEW:
                for j in range(len(sizes)):
                    rises[node, j] += term.sign * rise(term.weight / sizes[j], term.part)
            else:
                side, weight = 0 if term.sign > 0 else 1, term.weight
                for i in range(term.part):
                    for j in range(_ROOM):
                        products[side, j] *= weight * inverses[j] + i
                factors += term.part
            if factors > _FEW or t == listed - 1:  # One logarithm, before the products overflow.
                for j in range(len(sizes)):
                    rises[node, j] += math.log(products[0, j] / products[1, j])
                for j in range(_ROOM):
                    products[0, j] = products[1, j] = 1.0
                factors = 0
        log_fs[node] = log_f(rises[node], sizes, node_count[node] / tables.node_count[node])


@kernel
def _weigh_apart(
    tables: _Tables,
    whole_rises: Floats,
    tally: Tally,
    terms: Any,
    memo: _Memo,
    log_f_train: Floats,
    log_f_test: Floats,
) -> None:
    """Compute ln f of a tally's sequences and of all the others, whose rises are the whole corpus's
    less the last few factors: rise(a, N − n) = rise(a, N) − rise(a + N − n, n)."""
    sizes, nodes = tables.sizes, tally.nodes
    sums, products, factors = np.zeros(2 * _ROOM), np.zeros(2 * _ROOM), 0
    products[:] = 1.0
    train, test = sums[:_ROOM], sums[_ROOM:]
    first_row, filled, rises, rows = memo
    for i in range(len(nodes)):
        node, listed = np.int64(nodes[i]), 0
        if not tables.kappa[node]:
            continue
        for j in range(len(sizes)):
            train[j], test[j] = 0.0, whole_rises[node, j]
        for t in range(_list_terms(tables, node, tally.cell_count, tally.node_count, terms)):
            term = terms[t]
            if term.part == 1:  # The commonest case. A product of many needs one logarithm.
                for j in range(len(sizes)):
                    a, b = term.weight / sizes[j], term.weight / sizes[j] + (term.whole - 1)
                    products[j] *= a if term.sign > 0 else 1 / a
                    products[_ROOM + j] *= 1 / b if term.sign > 0 else b
                factors += 1
                if factors == _FEW:
                    factors = _add_logs(products, sums)
                continue
            row = first_row[term.name] + term.part
            if row < first_row[term.name + 1]:
                if term.part > filled[term.name]:
                    _fill(memo, term, sizes)
                rows[listed], listed = row, listed + 1
                continue
            for j in range(len(sizes)):
                a = term.weight / sizes[j]
                train[j] += term.sign * rise(a, term.part)
                test[j] -= term.sign * rise(a + (term.whole - term.part), term.part)
        if factors:
            factors = _add_logs(products, sums)
        for t in range(listed):  # In a loop of its own, the rows are fetched side by side.
            for j in range(2 * _ROOM):
                sums[j] += rises[rows[t], j]
        share = tally.node_count[node] / tables.node_count[node]
        log_f_train[i], log_f_test[i] = log_f(train, sizes, share), log_f(test, sizes, 1 - share)


@kernel
def _add_logs(products: Floats, sums: Floats) -> int:
    """Move the products into the sums, before they overflow. No factor is then left in them."""
    for j in range(2 * _ROOM):
        sums[j] += math.log(products[j])
        products[j] = 1.0
    return 0


@kernel
def _fill(memo: _Memo, term: Any, sizes: Floats) -> None:
    """Fill a term's rows up to its present count. Each has one factor more than the one before."""
    rises = memo.rises
    for n in range(memo.filled[term.name], term.part):
        row = memo.first_row[term.name] + n
        for j in range(len(sizes)):
            a, k = term.weight / sizes[j], _ROOM + j
            rises[row + 1, j] = rises[row, j] + term.sign * math.log(a + n)
            rises[row + 1, k] = rises[row, k] - term.sign * math.log(a + (term.whole - n - 1))
    memo.filled[term.name] = term.part
