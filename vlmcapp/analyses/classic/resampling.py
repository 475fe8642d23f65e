"""Measure what each step from one champion to the next gains, in resamples of a corpus's pieces.

A symbol that is drawn keeps the past that it has in the corpus. So no sequences are joined, and in
every context that does not look past the cut, the counts are those of the pieces laid end to end.
"""

import math
from typing import NamedTuple

import numpy as np

from vlmcapp.base.arrays import Floats, Ints
from vlmcapp.base.compiled import kernel
from vlmcapp.model.counts import Counts


class _Layout(NamedTuple):
    piece_starts: Ints  # Into position_cell.
    position_cell: Ints
    cell_parent: Ints
    first_cell: Ints
    parent: Ints
    entry: Ints


class Resampler:
    """``entry`` gives each node the first champion that splits it, or ``champions`` for none.
    ``cuts`` are the places in the corpus where pieces begin, and its end."""

    def __init__(self, counts: Counts, entry: Ints, champions: int, cuts: Ints):
        # Pieces with no counted symbol drop out.
        starts = np.unique(np.flatnonzero(counts.positions.counted).searchsorted(cuts))
        self._lengths, self.steps = np.diff(starts), champions - 1
        self._layout = _Layout(
            starts,
            counts.position_cell,
            counts.cell_parent,
            counts.first_cell,
            counts.tree.parent,
            entry,
        )

    @property
    def pieces(self) -> int:
        return len(self._lengths)

    def draw(self, rng: np.random.Generator, length: int) -> Ints:
        """Draw pieces with replacement, until they come to this many symbols or more."""
        drawn = rng.integers(self.pieces, size=self.pieces)
        while self._lengths[drawn].sum() < length:
            drawn = np.concatenate([drawn, rng.integers(self.pieces, size=self.pieces)])
        return drawn

    def gains(self, drawn: Ints, length: int) -> Floats:
        """Return each step's gain in log-likelihood over the first so many symbols of these
        pieces."""
        cell_count = np.zeros(len(self._layout.cell_parent), np.int32)
        gains = np.zeros(self.steps + 2)
        _add_gains(self._layout, drawn, length, cell_count, gains)
        return gains[1:-1]


@kernel
def _add_gains(layout: _Layout, drawn: Ints, length: int, cell_count: Ints, gains: Floats) -> None:
    """A champion gains the log-likelihood of the nodes that it adds, less that of any it splits."""
    piece_starts, position_cell, cell_parent, first_cell, parent, entry = layout
    for piece in drawn:
        start = piece_starts[piece]
        stop = min(piece_starts[piece + 1], start + length)
        for position in range(start, stop):
            cell_count[position_cell[position]] += 1
        length -= stop - start
    for node in range(len(parent) - 1, 0, -1):
        total, kinds = 0, 0
        for cell in range(first_cell[node], first_cell[node + 1]):
            total += cell_count[cell]
            kinds += cell_count[cell] > 0
            if cell_parent[cell] >= 0:
                cell_count[cell_parent[cell]] += cell_count[cell]
        if kinds > 1 and entry[node] != entry[parent[node]]:
            log_likelihood = 0.0
            for cell in range(first_cell[node], first_cell[node + 1]):
                if cell_count[cell]:
                    log_likelihood += cell_count[cell] * math.log(cell_count[cell] / total)
            gains[entry[parent[node]]] += log_likelihood
            gains[entry[node]] -= log_likelihood
