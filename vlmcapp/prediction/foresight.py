"""Compute the predictor's chances for every symbol that might stand at a position, and their
entropy."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from vlmcapp.base.arrays import Floats, Ints
from vlmcapp.base.compiled import kernel
from vlmcapp.model.counts import Counts
from vlmcapp.prediction import sightings
from vlmcapp.prediction.sightings import (
    ALL,
    Seen,
    Sightings,
    Stretches,
    Tables,
    look_up_rivals,
    recount,
)
from vlmcapp.prediction.smoothing import MAIN, Constants, Smoothing, advance


class _Bench(NamedTuple):
    """This holds what one position's chances are worked out from, and the room to do it in."""

    tables: Tables
    first_cell: Ints
    cell_symbol: Ints
    constants: Floats  # A row for each length of the past.
    seen: Seen
    chances: Floats  # A column for each known symbol, and a last one for any other.


class Foresight:
    def __init__(
        self, counts: Counts, seen: Sightings, constants: Sequence[Constants], symbols: int
    ):
        self._sightings = seen
        self._bench = _Bench(
            seen.tables,
            counts.first_cell,
            counts.cell_symbol,
            np.array([[*each.main, *each.novel, each.w] for each in constants]),
            sightings.nothing_seen(seen.lengths, symbols + 1),
            np.empty((2, symbols + 1)),
        )

    def chances(self, position: int) -> Floats:
        """Return the chance of each code, at a position that did not train."""
        return _chances(self._bench, position).copy()

    def entropies(self, units: Stretches, take_out: bool) -> Floats:
        """Return the entropy at each position of these units, end to end."""
        bits = np.empty(np.diff(units).sum())
        taken = ALL if take_out else 0
        _entropies(self._bench, np.ascontiguousarray(units, np.int64), taken, bits)
        return bits


@kernel
def entropy(chances: Floats) -> float:
    """Return −Σ p log2 p."""
    bits = 0.0
    for chance in chances:
        bits -= chance * math.log2(chance) if chance else 0.0
    return bits


@kernel
def _chances(bench: _Bench, position: int) -> Floats:
    tables, first_cell, cell_symbol, constants, seen, chances = bench
    look_up_rivals(tables, first_cell, cell_symbol, position, seen)
    chances.fill(1 / chances.shape[1])
    for length in range(len(constants)):
        row = constants[length]
        main, novel = Smoothing(row[0], row[1], row[2]), Smoothing(row[3], row[4], row[5])
        advance(chances, seen, length, Constants(main, novel, row[6]))
    return chances[MAIN]


@kernel
def _entropies(bench: _Bench, units: Stretches, taken: int, bits: Floats) -> None:
    done = 0
    for i in range(len(units)):
        recount(bench.tables, units[i, 0], units[i, 1], -taken)
        for position in range(units[i, 0], units[i, 1]):
            bits[done] = entropy(_chances(bench, position))
            done += 1
        recount(bench.tables, units[i, 0], units[i, 1], taken)
