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
    Stretches,
    Tables,
    TrainingCounts,
    look_up_rivals,
    recount,
)
from vlmcapp.prediction.smoothing import MAIN, Constants, Smoothing, advance


class _Workspace(NamedTuple):
    """This holds what one position's chances are worked out from, and the room to do it in."""

    tables: Tables
    first_cell: Ints
    cell_symbol: Ints
    constants: Floats  # A row for each length of the past.
    seen: Seen
    chances: Floats  # A column for each known symbol, and a last one for any other.


class NextSymbolChances:
    def __init__(
        self, counts: Counts, seen: TrainingCounts, constants: Sequence[Constants], symbols: int
    ):
        self._training = seen
        self._workspace = _Workspace(
            seen.tables,
            counts.first_cell,
            counts.cell_symbol,
            np.array([[*each.main, *each.novel, each.w] for each in constants]),
            sightings.nothing_seen(seen.lengths, symbols + 1),
            np.empty((2, symbols + 1)),
        )

    def chances(self, position: int) -> Floats:
        """Return the chance of each code, at a position that did not train."""
        return _chances(self._workspace, position).copy()

    def entropies(self, units: Stretches, take_out: bool) -> Floats:
        """Return the entropy at each position of these units, end to end."""
        bits = np.empty(np.diff(units).sum())
        taken = ALL if take_out else 0
        _entropies(self._workspace, np.ascontiguousarray(units, np.int64), taken, bits)
        return bits


@kernel
def entropy(chances: Floats) -> float:
    """Return −Σ p log2 p."""
    bits = 0.0
    for chance in chances:
        bits -= chance * math.log2(chance) if chance else 0.0
    return bits


@kernel
def _chances(workspace: _Workspace, position: int) -> Floats:
    tables, first_cell, cell_symbol, constants, seen, chances = workspace
    look_up_rivals(tables, first_cell, cell_symbol, position, seen)
    chances.fill(1 / chances.shape[1])
    for length in range(len(constants)):
        row = constants[length]
        main, novel = Smoothing(row[0], row[1], row[2]), Smoothing(row[3], row[4], row[5])
        advance(chances, seen, length, Constants(main, novel, row[6]))
    return chances[MAIN]


@kernel
def _entropies(workspace: _Workspace, units: Stretches, taken: int, bits: Floats) -> None:
    done = 0
    for i in range(len(units)):
        recount(workspace.tables, units[i, 0], units[i, 1], -taken)
        for position in range(units[i, 0], units[i, 1]):
            bits[done] = entropy(_chances(workspace, position))
            done += 1
        recount(workspace.tables, units[i, 0], units[i, 1], taken)
