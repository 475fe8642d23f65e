"""Leaf weights: log q, the Dirichlet-multinomial term of each context.

With rise(α, n) = ln Γ(α + n) − ln Γ(α), a context with counts n_k has

    log q = Σ_k rise(α_k, n_k) − rise(Σ_k α_k, Σ_k n_k)

where k runs over the symbols allowed after the context. A symbol with no count adds nothing to
the first sum, so only cells are visited.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy.special import gammaln

from vlmcapp.arrays import Floats, Ints
from vlmcapp.compiled import kernel
from vlmcapp.errors import InputError, real_number
from vlmcapp.inference.settings import REAL_RANGES, Settings
from vlmcapp.model.context_tree import Context
from vlmcapp.model.counts import Counts

AlphaFunction = Callable[[Context, str], float]

_TABLE_ENTRIES = 1 << 16


def chosen_alpha(settings: Settings, function: AlphaFunction | None) -> float | AlphaFunction:
    if function is not None and not callable(function):
        raise InputError("alpha= takes a function; give a single number as Settings(alpha=...).")
    return function or settings.alpha


class Weights:
    """The Dirichlet prior of each context, and log q for the whole corpus."""

    def __init__(self, counts: Counts, alpha: float | AlphaFunction):
        self.counts = counts
        self._alpha = alpha
        tree = counts.tree
        # ``alphas`` holds each value of α and of Σα once; cells and nodes hold an index into it.
        if callable(alpha):
            of_cell, of_node = np.empty(len(counts.cell_node)), np.ones(len(tree))
            for node in np.flatnonzero(counts.seen)[1:].tolist():
                row = self.alpha_after(tree.context(node))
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

        width = min(max(1, _TABLE_ENTRIES // len(self.alphas)), len(counts.position_cell) + 1)
        self.rises = (
            gammaln(self.alphas[:, None] + np.arange(width)) - gammaln(self.alphas)[:, None]
        )
        of_cells = self._rise(self.cell_alpha, counts.cell_count)
        self.log_q: Floats = np.bincount(counts.cell_node, of_cells, len(tree)) - self._rise(
            self.node_alpha, counts.node_count
        )
        self.log_q[0] = 0.0

    def _rise(self, alpha: Ints, count: Ints) -> Floats:
        width = self.rises.shape[1]
        rises = self.rises[alpha, np.minimum(count, width - 1)]
        beyond = np.flatnonzero(count >= width)
        values = self.alphas[alpha[beyond]]
        rises[beyond] = gammaln(values + count[beyond]) - gammaln(values)
        return rises

    def alpha_after(self, context: Context) -> Floats:
        """By code, the α of each symbol after a context; 0 where it is prohibited."""
        alphabet = self.counts.tree.alphabet
        row, codes = np.zeros(len(alphabet)), alphabet.successors(context[-1])
        if not callable(self._alpha):
            row[codes] = self._alpha
            return row
        _, low, high = REAL_RANGES["alpha"]
        for code in codes.tolist():
            symbol = alphabet.symbols[code]
            value = self._alpha(context, symbol)
            row[code] = real_number(f"alpha({context}, {symbol!r})", value, low, high)
        return row


class _Tables(NamedTuple):
    sequence_starts: Ints
    position_cell: Ints
    cell_node: Ints
    cell_parent: Ints
    cell_count: Ints
    cell_alpha: Ints
    first_child: Ints
    node_count: Ints
    node_alpha: Ints
    log_q: Floats
    alphas: Floats
    rises: Floats


class _Scratch(NamedTuple):
    """All zero between calls, but for the lists ``cells`` and ``nodes``."""

    cell_count: Ints
    node_count: Ints
    train: Floats
    test: Floats
    cells: Ints
    nodes: Ints


class TrainingWeights:
    """Leaf weights for one training subset after another. Each thread needs its own.

    The *joint* weight scores training and test sequences together: q(train) · q(test) for the
    ``fresh`` score, and q(all) for ``updated``.
    """

    def __init__(self, weights: Weights, score: str):
        counts = weights.counts
        self._fresh = score == "fresh"
        self._tables = _Tables(
            counts.sequence_starts,
            counts.position_cell,
            counts.cell_node,
            counts.cell_parent,
            counts.cell_count,
            weights.cell_alpha,
            counts.tree.first_child,
            counts.node_count,
            weights.node_alpha,
            weights.log_q,
            weights.alphas,
            weights.rises,
        )
        cells, nodes = len(counts.cell_node), len(counts.tree)
        self._scratch = _Scratch(
            np.zeros(cells, np.int32),
            np.zeros(nodes, np.int32),
            np.zeros(nodes),
            np.zeros(nodes),
            np.empty(cells + 1, np.int32),
            np.empty(nodes + 1, np.int32),
        )
        self._train, self._joint = np.empty(nodes), np.empty(nodes)

    def of(self, subset: Ints) -> tuple[Ints, Floats, Floats]:
        """The nodes that these sequences reach, parents first, with their two log weights.

        At every other node the training weight is 1 and the joint weight is q(all). The arrays
        are overwritten by the next call.
        """
        reached = _weigh(self._tables, self._scratch, subset, self._fresh, self._train, self._joint)
        return self._scratch.nodes[:reached], self._train[:reached], self._joint[:reached]


@kernel
def _rise(rises: Floats, alphas: Floats, alpha: int, count: int) -> float:
    if count < rises.shape[1]:
        return rises[alpha, count]
    return math.lgamma(alphas[alpha] + count) - math.lgamma(alphas[alpha])


@kernel
def _weigh(
    tables: _Tables, scratch: _Scratch, subset: Ints, fresh: bool, train: Floats, joint: Floats
) -> int:
    alphas, rises = tables.alphas, tables.rises
    cell_count, cells, nodes = scratch.cell_count, scratch.cells, scratch.nodes

    # Count each position in its deepest cell, listing a cell when it is first met.
    listed = 0
    for sequence in subset:
        for position in range(
            tables.sequence_starts[sequence], tables.sequence_starts[sequence + 1]
        ):
            cell = tables.position_cell[position]
            cells[listed] = cell
            listed += cell_count[cell] == 0
            cell_count[cell] += 1

    # Add those counts to the cells of all shorter contexts.
    for i in range(listed):
        count = cell_count[cells[i]]
        cell = tables.cell_parent[cells[i]]
        while cell >= 0:
            cells[listed] = cell
            listed += cell_count[cell] == 0
            cell_count[cell] += count
            cell = tables.cell_parent[cell]

    # Σ_k rise(α_k, n_k). For the test sequences, only its difference from the whole corpus's.
    for i in range(listed):
        cell = cells[i]
        node, count, alpha = tables.cell_node[cell], cell_count[cell], tables.cell_alpha[cell]
        cell_count[cell] = 0
        scratch.node_count[node] += count
        scratch.train[node] += _rise(rises, alphas, alpha, count)
        if fresh:
            whole = tables.cell_count[cell]
            scratch.test[node] += _rise(rises, alphas, alpha, whole - count) - _rise(
                rises, alphas, alpha, whole
            )

    # Walk down through the nodes that have counts, finishing their weights.
    nodes[0], reached, i = 0, 1, 0
    while i < reached:
        node = nodes[i]
        count, alpha = scratch.node_count[node], tables.node_alpha[node]
        train[i] = scratch.train[node] - _rise(rises, alphas, alpha, count)
        joint[i] = tables.log_q[node]
        if fresh:
            whole = tables.node_count[node]
            joint[i] += train[i] + scratch.test[node]
            joint[i] -= _rise(rises, alphas, alpha, whole - count) - _rise(
                rises, alphas, alpha, whole
            )
        scratch.node_count[node], scratch.train[node], scratch.test[node] = 0, 0.0, 0.0
        for child in range(tables.first_child[node], tables.first_child[node + 1]):
            nodes[reached] = child
            reached += scratch.node_count[child] > 0
        i += 1
    return reached
