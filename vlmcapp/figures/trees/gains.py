"""Count a context tree, and compute the bits that each of its nodes gains."""

import math
from collections.abc import Callable, Collection
from functools import cached_property

import numpy as np
from scipy.special import chdtri

from vlmcapp.base.arrays import Bools, Floats, Ints
from vlmcapp.corpus.alphabet import START
from vlmcapp.figures.trees.shape import Shape
from vlmcapp.model.context_tree import Context
from vlmcapp.model.counts import Counts

_CHANCE = 0.05
_FEW_AT_START = 0.01  # Under this share of the symbols, contexts at the start get no branches.


def bits_gained(count: Ints, share: Floats, parents_share: Floats) -> Floats:
    """Return n log2(p / q): what n cases of a next symbol gain from a context over its parent."""
    return np.multiply(count, np.log2(share / parents_share))


def bits_by_chance(next_symbols: Ints) -> Floats:
    """Return the gain that chance seldom exceeds: 2 ln 2 times a gain is G², which is roughly
    χ²."""
    return chdtri(np.maximum(next_symbols - 1, 1), _CHANCE) / (2 * math.log(2))


class CountedTree:
    """This is a context tree with its counts. ``kept`` marks nodes of ``counts.tree``, the root and
    each one's parent among them."""

    def __init__(self, counts: Counts, kept: Bools):
        self.counts, self.alphabet = counts, counts.tree.alphabet
        tree, self._kept = counts.tree, kept & counts.seen
        self._at_start = tree.oldest == self.alphabet.start_code
        opened = np.zeros(len(tree), np.bool_)
        opened[tree.parent[1:][self._kept[1:]]] = True
        opening = counts.node_count[self._at_start & opened[tree.parent]].sum()
        self._hides_start = opening < _FEW_AT_START * counts.node_count[0]
        if self._hides_start:
            self._kept &= ~self._at_start

        symbols, nodes = (*self.alphabet.symbols, START), np.flatnonzero(self._kept)[1:]
        contexts: dict[int, Context] = {0: ()}
        links = (array.tolist() for array in (nodes, tree.parent[nodes], tree.oldest[nodes]))
        for node, parent, oldest in zip(*links, strict=True):
            contexts[node] = (symbols[oldest], *contexts[parent])
        self._nodes = {context: node for node, context in contexts.items()}
        partial = {contexts[node] for node in self._partial().tolist()}
        self.shape = Shape(list(self._nodes)[1:], partial)

    def _partial(self) -> Ints:
        """Return the inner nodes whose kept children leave some of their occurrences over."""
        tree, seen = self.counts.tree, self.counts.node_count

        def by_parent(marked: Bools) -> Ints:
            return np.bincount(tree.parent[1:], (seen * marked)[1:], len(tree))

        in_children = by_parent(self._kept)
        hidden = by_parent(self._at_start) if self._hides_start else 0
        return np.flatnonzero((in_children > 0) & (in_children + hidden < seen))

    def nearest(self, context: Context) -> Context:
        """Return the longest ending of a context that is in the tree."""
        while context not in self._nodes:
            context = context[1:]
        return context

    def unsplit(self, symbols: Collection[str]) -> list[str]:
        """Return those of some symbols that the tree does not look past."""
        return [symbol for symbol in symbols if (symbol,) not in self.shape.children]

    def seen(self, context: Context) -> int:
        """Return how often a context is followed by a counted symbol."""
        return int(self.counts.node_count[self._nodes[context]])

    def after(self, context: Context) -> Ints:
        """Count each code after a context, and lastly a sequence's end. The shape is (m + 1,)."""
        node = self._nodes[context]
        symbols = self.counts.after(node) if context else self._frequencies
        return np.append(symbols, self.counts.endings[node])

    def gain(self, context: Context) -> float:
        """Return the bits saved, over all its occurrences, by a context's shares over its
        parent's."""
        return float(self._gains[self._nodes[context]])

    def gain_beyond(self, length: int) -> Callable[[Context], float]:
        """Return a function like ``gain``, but over the shares after a context's last few symbols
        alone."""
        ancestors = np.arange(len(self.counts.cell_node))
        for _ in self.counts.tree.levels:
            is_deeper = self.counts.tree.lengths[self.counts.cell_node[ancestors]] > length
            ancestors[is_deeper] = self.counts.cell_parent[ancestors[is_deeper]]
        gains = self._gains_over(ancestors)
        return lambda context: float(gains[self._nodes[context]])

    def differs(self, context: Context) -> bool:
        """Does a context predict otherwise than its parent, by more than chance would give?"""
        return self.gain(context) > self._by_chance[context[1:]]

    @cached_property
    def _frequencies(self) -> Ints:
        counts = self.counts
        first = slice(counts.first_cell[counts.tree.levels[0].stop])
        totals = np.bincount(
            counts.cell_symbol[first], counts.cell_count[first], len(self.alphabet)
        )
        return totals.astype(np.int64)

    @cached_property
    def _gains(self) -> Floats:
        return self._gains_over(self.counts.cell_parent)

    def _gains_over(self, shorter: Ints) -> Floats:
        """Return the gain of each node. ``shorter`` has each cell's counterpart in a shorter
        context; -1 is the root."""
        counts = self.counts
        cells = np.flatnonzero(self._kept[counts.cell_node] & (counts.cell_count > 0))
        nodes, above = counts.cell_node[cells], shorter[cells]
        shares = counts.cell_count / np.maximum(counts.node_count[counts.cell_node], 1)
        overall = self._frequencies[counts.cell_symbol[cells]] / counts.node_count[0]
        bits = bits_gained(
            counts.cell_count[cells], shares[cells], np.where(above < 0, overall, shares[above])
        )
        return np.maximum(np.bincount(nodes, bits, len(counts.tree)), 0)

    @cached_property
    def _by_chance(self) -> dict[Context, float]:
        next_symbols = np.diff(self.counts.first_cell)
        next_symbols[0] = np.count_nonzero(self._frequencies)
        inner = [self._nodes[context] for context in self.shape.children]
        sizes, size_of = np.unique(next_symbols[inner], return_inverse=True)
        return dict(zip(self.shape.children, bits_by_chance(sizes)[size_of], strict=True))
