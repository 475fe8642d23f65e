"""Measure how well each group's predictor predicts each unit of text."""

from itertools import chain, starmap
from typing import NamedTuple

import numpy as np

from vlmcapp.base.arrays import Floats, Ints
from vlmcapp.base.threads import Tick, in_parallel
from vlmcapp.model.counts import Counts
from vlmcapp.prediction.predictor import Predictor
from vlmcapp.prediction.sightings import Stretches


class Costs(NamedTuple):
    """These are the costs in bits, by unit and group."""

    with_past: Floats
    by_frequency: Floats  # From how common each symbol is, with no past.


def costs(
    counts: Counts,
    units: Stretches,
    first_unit: Ints,
    symbols: int,
    tick: Tick,
    weights: Floats | None = None,
    starts: Ints | None = None,
) -> Costs:
    """Return the cost of each unit under each group's predictor. Group g trains on the units from
    ``first_unit[g]`` up to ``first_unit[g + 1]``. Each of those is held out in turn. Any units
    after the last group's train nothing. The bits are added up by unit, or by the finer stretches
    that begin at ``starts``."""
    firsts = units[:, 0] if starts is None else starts

    def sum_by_stretch(batch: Stretches, log2_chances: Floats) -> Floats:
        own = firsts[slice(*firsts.searchsorted([batch[0, 0], batch[-1, 1]]))]
        return np.add.reduceat(log2_chances[[-1, 0]], own - own[0], axis=1)

    def under(group: int) -> Floats:
        before, own, after = np.split(units, first_unit[group : group + 2])
        predictor = Predictor(counts, own, symbols, weights)
        batches = chain(
            predictor.of_others(before), predictor.held_out(), predictor.of_others(after)
        )
        return -np.hstack(list(starmap(sum_by_stretch, batches)))

    return Costs(*np.stack(in_parallel(under, range(len(first_unit) - 1), tick), axis=-1))
