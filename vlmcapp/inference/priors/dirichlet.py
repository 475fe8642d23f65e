"""Compute log q, the Dirichlet-multinomial term of each context.

With rise(α, n) = ln Γ(α + n) − ln Γ(α), a context with counts n_k has

    log q = Σ_k rise(α_k, n_k) − rise(Σ_k α_k, Σ_k n_k)

where k runs over the symbols allowed after the context. A symbol with no count adds nothing to
the first sum, so only cells are visited.
"""

import math
from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy.special import gammaln

from vlmcapp.base.arrays import Floats, Ints
from vlmcapp.base.compiled import kernel
from vlmcapp.base.errors import real_number
from vlmcapp.corpus.alphabet import Alphabet
from vlmcapp.inference.settings import REAL_RANGES
from vlmcapp.model.context_tree import Context
from vlmcapp.model.counts import Counts
from vlmcapp.model.tally import Tally

AlphaFunction = Callable[[Context, str], float]

_FIRST_ENTRIES = 1 << 11  # Of the table of rises for the whole corpus, which is read once.
_TABLE_ENTRIES = 1 << 16  # Of the one for its subsets.


def alpha_after(alphabet: Alphabet, alpha: float | AlphaFunction, context: Context) -> Floats:
    """Return the α of each symbol after a context, with shape (m,). It is 0 where one is
    prohibited."""
    row, codes = np.zeros(len(alphabet)), alphabet.successors(context[-1])
    if not callable(alpha):
        row[codes] = alpha
        return row
    _, low, high = REAL_RANGES["alpha"]
    for code in codes.tolist():
        symbol = alphabet.symbols[code]
        value = alpha(context, symbol)
        row[code] = real_number(f"alpha({context}, {symbol!r})", value, low, high)
    return row


class Dirichlet:
    """This holds the Dirichlet prior of each context, and log q for the whole corpus."""

    def __init__(self, counts: Counts, alpha: float | AlphaFunction):
        tree = counts.tree
        # ``alphas`` holds each value of α and of Σα once; cells and nodes hold an index into it.
        if callable(alpha):
            of_cell, of_node = np.empty(len(counts.cell_node)), np.ones(len(tree))
            for node in np.flatnonzero(counts.seen)[1:].tolist():
                row = alpha_after(tree.alphabet, alpha, tree.context(node))
                cells = slice(*counts.first_cell[node : node + 2])
                of_cell[cells], of_node[node] = row[counts.cell_symbol[cells]], row.sum()
            self.alphas, index = np.unique(np.concatenate([of_cell, of_node]), return_inverse=True)
            self.cell_alpha, self.node_alpha = np.split(index.astype(np.int32), [len(of_cell)])
        else:
            # A symbol that nothing may follow has no counts, so any positive Σα gives it q = 1.
            choices = np.maximum(tree.alphabet.successor_counts(), 1)
            multiples, index = np.unique([1, *choices], return_inverse=True)
            self.alphas = alpha * multiples
            self.cell_alpha = np.zeros(len(counts.cell_node), np.int32)
            self.node_alpha = index[1:].astype(np.int32)[tree.newest]

        self._counts = counts
        rises = self._rises(_FIRST_ENTRIES)
        of_cells = self._rise(rises, self.cell_alpha, counts.cell_count)
        self.log_q: Floats = np.bincount(counts.cell_node, of_cells, len(tree)) - self._rise(
            rises, self.node_alpha, counts.node_count
        )
        self.log_q[0] = 0.0

    def _rises(self, entries: int) -> Floats:
        """Return a table of about so many entries: rise(α, n), by α and n from 0."""
        width = min(max(1, entries // len(self.alphas)), len(self._counts.position_cell) + 1)
        return gammaln(self.alphas[:, None] + np.arange(width)) - gammaln(self.alphas)[:, None]

    @cached_property
    def _tables(self) -> "_Tables":
        counts = self._counts
        return _Tables(
            counts.cell_node,
            counts.cell_count,
            self.cell_alpha,
            counts.node_count,
            self.node_alpha,
            self.log_q,
            self.alphas,
            self._rises(_TABLE_ENTRIES),
        )

    def log_q_apart(self, tally: Tally, with_others: bool) -> tuple[Floats, Floats]:
        """Return log q of a tally's sequences at its nodes and, if asked for, of all the others."""
        train, test = np.zeros(len(tally.nodes)), np.zeros(len(tally.nodes))
        _log_q_apart(self._tables, tally, with_others, train, test)
        return train, test

    def _rise(self, table: Floats, alpha: Ints, count: Ints) -> Floats:
        width = table.shape[1]
        rises = table.take(alpha * width + np.minimum(count, width - 1))
        beyond = np.flatnonzero(count >= width)
        values = self.alphas[alpha[beyond]]
        rises[beyond] = gammaln(values + count[beyond]) - gammaln(values)
        return rises


class _Tables(NamedTuple):
    cell_node: Ints
    cell_count: Ints
    cell_alpha: Ints
    node_count: Ints
    node_alpha: Ints
    log_q: Floats
    alphas: Floats
    rises: Floats


@kernel
def _rise(rises: Floats, alphas: Floats, alpha: int, count: int) -> float:
    if count < rises.shape[1]:
        return rises[alpha, count]
    return math.lgamma(alphas[alpha] + count) - math.lgamma(alphas[alpha])


@kernel
def _log_q_apart(
    tables: _Tables, tally: Tally, with_others: bool, train: Floats, test: Floats
) -> None:
    """Fill in ``train`` and ``test``. The test sequences' log q is the whole corpus's, changed in
    the terms that the tally has."""
    alphas, rises = tables.alphas, tables.rises
    for cell in tally.cells:
        i, alpha = tally.place[tables.cell_node[cell]], tables.cell_alpha[cell]
        count, whole = tally.cell_count[cell], tables.cell_count[cell]
        train[i] += _rise(rises, alphas, alpha, count)
        if with_others:
            test[i] += _rise(rises, alphas, alpha, whole - count) - _rise(
                rises, alphas, alpha, whole
            )
    for i in range(1, len(tally.nodes)):
        node = tally.nodes[i]
        alpha = tables.node_alpha[node]
        count, whole = tally.node_count[node], tables.node_count[node]
        train[i] -= _rise(rises, alphas, alpha, count)
        if with_others:
            test[i] += tables.log_q[node] + _rise(rises, alphas, alpha, whole)
            test[i] -= _rise(rises, alphas, alpha, whole - count)
