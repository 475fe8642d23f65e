"""Count how often each symbol follows each context, and store that sparsely."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from vlmcapp.base import limits
from vlmcapp.base.arrays import (
    Bools,
    Floats,
    Ints,
    group_starts,
    group_sums,
    look_up,
    pair_keys,
    rank,
)
from vlmcapp.base.notes import Remedy
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.corpus.transitions import require_no_violation
from vlmcapp.model import maximal_tree
from vlmcapp.model.context_tree import ContextTree
from vlmcapp.model.maximal_tree import MaximalTree
from vlmcapp.model.positions import Positions


@dataclass(frozen=True, eq=False)
class Counts:
    """These are the counts on a maximal tree. A *cell* is a node and a symbol seen after it. Cells
    are sorted by node, then by symbol.

    Each counted position keeps the cell of its deepest node, and each cell points to the same
    symbol's cell in the parent node. So the counts of any few sequences can be had again at a
    cost that follows their length, with no table of sequences by nodes.
    """

    positions: Positions
    space: str
    tree: MaximalTree
    cell_node: Ints
    cell_symbol: Ints
    cell_count: Ints
    cell_parent: Ints  # -1 at depth 1: the root is never a leaf, so it has no cells.
    position_cell: Ints
    sequence_starts: Ints  # Into position_cell.

    @cached_property
    def first_cell(self) -> Ints:
        """Return the (nodes + 1,) starts of the nodes' cells. The cells of node v are
        ``first_cell[v]`` up to ``first_cell[v + 1]``."""
        return group_starts(self.cell_node, len(self.tree))

    @cached_property
    def node_count(self) -> Ints:
        """Return how often each context is followed by a counted symbol, with shape (nodes,)."""
        totals = np.bincount(self.cell_node, self.cell_count, len(self.tree)).astype(np.int32)
        totals[0] = len(self.position_cell)
        return totals

    @property
    def seen(self) -> Bools:
        return self.node_count > 0

    @cached_property
    def endings(self) -> Ints:
        """Return how often each context is followed by the end of its sequence, and so by no
        symbol."""
        coded, tree = self.positions.corpus.coded, self.tree
        m = len(tree.alphabet) + 1  # With the start marker.
        keys = tree.parent[1:].astype(np.int64) * m + tree.oldest[1:]  # They are in order.
        owners = np.flatnonzero(coded.lengths >= self.positions.skipped)
        nodes = np.zeros(len(owners), np.int64)
        endings = np.bincount(nodes, minlength=len(tree))
        for back in range(1, len(tree.levels) + 1):
            earlier = coded.codes.take(coded.starts[owners + 1] - back, mode="clip")
            wanted = nodes * m + np.where(back > coded.lengths[owners], m - 1, earlier)
            places = keys.searchsorted(wanted)
            exists = keys.take(places, mode="clip") == wanted
            owners, nodes = owners[exists], places[exists] + 1
            endings += np.bincount(nodes, minlength=len(tree))
        return endings

    def occurrences(self) -> Ints:
        """Return how often each code is followed by a counted symbol."""
        level = self.tree.levels[0]
        row = np.zeros(len(self.tree.alphabet) + 1, np.int64)
        row[self.tree.oldest[level]] = self.node_count[level]
        return row[:-1]  # The last is the start marker's.

    def reweighted(self, times: Ints | Bools) -> "Counts":
        """Count again on the same tree, with each counted position taken this many times."""
        return replace(self, cell_count=self.totals(times).astype(np.int32))

    def totals(self, times: Floats | Ints | Bools) -> Floats:
        """Return the sum of ``times`` over each cell's positions, with shape (cells,)."""
        totals = group_sums(self.position_cell, times, len(self.cell_node))
        for level in reversed(self.tree.levels[1:]):
            cells = slice(self.first_cell[level.start], self.first_cell[level.stop])
            totals[: cells.start] += np.bincount(
                self.cell_parent[cells], totals[cells], cells.start
            )
        return totals

    def after(self, node: int) -> Ints:
        """Return how often each code follows a node's context."""
        cells = slice(self.first_cell[node], self.first_cell[node + 1])
        row = np.zeros(len(self.tree.alphabet), np.int64)
        row[self.cell_symbol[cells]] = self.cell_count[cells]
        return row


def require_manageable(corpus: Corpus) -> None:
    """Refuse an alphabet that is too large. Any alphabet can be read, so that it can be pooled, but
    not any can be analysed."""
    limits.ALPHABET.check(
        len(corpus.symbols),
        f"The corpus has {len(corpus.symbols):,} distinct symbols, and at most {{limit}} can be "
        "analysed",
        Remedy("keep the commonest and pool the rest", keep=None),
    )


def count(positions: Positions, space: str) -> Counts:
    """Count some positions, at least one, on the maximal tree of a space."""
    corpus = positions.corpus
    require_manageable(corpus)
    require_no_violation(corpus)
    tree, deepest = maximal_tree.build(positions, space)
    m = len(corpus.symbols)
    following = positions.symbols()
    ends, position_end = rank(pair_keys(deepest, following, len(tree), m), len(tree) * m)
    end_counts = np.bincount(position_end)

    # From the deepest level up: a level's cells are those where positions end, and the parents
    # of the level below. Cells are numbered from the last, since the total is not known yet.
    end_cell = np.empty(len(ends), np.int32)
    keys, counts, parents = [], [], []
    rising: Ints = ends[:0]
    rising_counts: Ints = end_counts[:0]
    numbered = 0
    for level in reversed(tree.levels):
        here = slice(*np.searchsorted(ends, [level.start * m, level.stop * m]))
        local = np.concatenate([rising, ends[here]]) - level.start * m
        distinct, places = rank(local, (level.stop - level.start) * m)
        numbered += len(distinct)
        parents.append(places[: len(rising)] - numbered)
        end_cell[here] = places[len(rising) :] - numbered
        keys.append(distinct + level.start * m)
        weights = np.concatenate([rising_counts, end_counts[here]])
        counts.append(np.bincount(places, weights).astype(np.int32))
        nodes = keys[-1] // m
        symbols = keys[-1] - nodes * m
        rising, rising_counts = pair_keys(tree.parent[nodes], symbols, 2**31, m), counts[-1]
    parents.append(np.full(len(rising), -1 - numbered, np.int32))

    symbols = np.concatenate(keys[::-1])
    nodes = symbols // m  # Several times quicker than np.divmod.
    symbols -= nodes * m
    return Counts(
        positions=positions,
        space=space,
        tree=tree,
        cell_node=nodes.astype(np.int32),
        cell_symbol=symbols.astype(np.int32),
        cell_count=np.concatenate(counts[::-1]),
        cell_parent=np.concatenate(parents[::-1]) + numbered,
        position_cell=look_up(end_cell + numbered, position_end),
        sequence_starts=np.concatenate([[0], np.cumsum(positions.by_sequence)]),
    )


def kept_by(counts: Counts, tree: ContextTree) -> Bools:
    """Mark the nodes of ``counts.tree`` that a tree holds, with all children of its inner ones."""
    split = np.zeros(len(counts.tree), np.bool_)
    split[[node for node in map(counts.tree.find, tree.inner_nodes) if node is not None]] = True
    return counts.tree.reached(split)
