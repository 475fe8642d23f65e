"""Go from a first guess to the gaps' strengths.

The rounds split units more readily than they join them, so the guess matters. In natural language
a generous one is best: words depend on their neighbours, and a sparing guess ends in phrases. Where
the units truly are independent, as in an artificial language, the generous one ends in syllables.
"""

from itertools import pairwise

import numpy as np

from vlmcapp.analyses.segments import guesses
from vlmcapp.analyses.segments.lattice import ROUNDS, gap_strengths, text_of
from vlmcapp.base.arrays import Bools, Floats
from vlmcapp.base.threads import Tick, stage
from vlmcapp.corpus.coded import Coded

FEWEST_SEQUENCES = 100  # To learn from their ends.
_TRIAL_ROUNDS = 5


def strengths_of(coded: Coded, tick: Tick) -> Floats:
    """Return the gaps' strengths. The sparing guess wins if its units, taken as independent,
    describe the text more briefly than the others do even with their neighbours' help."""
    text = text_of(coded)
    if len(coded.names) < FEWEST_SEQUENCES:
        return gap_strengths(text, guesses.by_variety(coded), ROUNDS, tick)
    generous = gap_strengths(text, guesses.by_ends(coded), ROUNDS, stage(tick, 0, 0.7))
    sparing = guesses.by_ends_and_variety(coded)
    trial = gap_strengths(text, sparing, _TRIAL_ROUNDS, stage(tick, 0.7, 0.9))
    if code_lengths(coded, trial > 0.5)[0] < code_lengths(coded, generous > 0.5)[1]:
        return gap_strengths(text, sparing, ROUNDS, stage(tick, 0.9, 1))
    return generous


def code_lengths(coded: Coded, cuts: Bools) -> tuple[float, float]:
    """Return the code lengths of the units, each left out of its counts: alone, and given the unit
    before. Novelty counts as often as it was seen, and a new unit costs its symbols' surprisals and
    a bit for each."""
    edges, numbers = np.append(0, np.flatnonzero(cuts) + 1), dict[bytes, int]()
    spans = (coded.codes[start:stop].tobytes() for start, stop in pairwise(edges.tolist()))
    unit = np.array([numbers.setdefault(span, len(numbers)) for span in spans])
    costs = np.log(2 * len(coded.codes) / coded.frequencies[coded.codes])
    new = np.exp(-np.minimum(np.add.reduceat(costs, edges[:-1]), 600))  # More would underflow.
    alone = (np.bincount(unit)[unit] - 1 + len(numbers) * new) / (len(unit) - 1 + len(numbers))
    before = np.roll(unit, 1)
    pair = guesses.number_pairs(before, unit)
    seen = np.bincount(pair)[pair]
    successors = np.bincount(before, 1 / seen)[before]
    given = (seen - 1 + successors * alone) / (np.bincount(before)[before] - 1 + successors)
    return float(-np.log(alone).sum()), float(-np.log(given).sum())
