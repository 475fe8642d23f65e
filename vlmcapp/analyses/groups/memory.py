"""Measure each state's memory in each group.

Memory grows with the data that it is measured on. So a group that is much larger than the smallest
is measured on a random sample of its sequences, or it would seem to remember more.
"""

from typing import NamedTuple

import numpy as np

from vlmcapp.analyses.groups.samples import openings, sample_lengths
from vlmcapp.base.arrays import Floats, Ints
from vlmcapp.base.threads import Tick, in_parallel
from vlmcapp.corpus.corpus import corpus_of
from vlmcapp.corpus.grouping import Grouping
from vlmcapp.prediction.memory import memories

_SMALLEST_SAMPLE = 2000  # Symbols. One tiny group must not spoil the others' figures.
_FEWEST = 20  # Occurrences of a state. With fewer, its interval is unreliable.


class Memories(NamedTuple):
    bits: Floats  # By group and code: the memory and its interval's two ends, or NaN.
    symbols: Ints  # By group: how many it was measured on.


def by_group(grouping: Grouping, depth: int, seed: int, tick: Tick) -> Memories:
    taken = sample_lengths(grouping, max(grouping.sizes.min(), _SMALLEST_SAMPLE), seed)

    def measure_group(group: int) -> tuple[Floats, int]:
        sample = openings(grouping.corpus.coded, taken * (grouping.group == group))
        bits = memories(corpus_of(sample), depth)
        followed = np.delete(sample.codes, sample.starts[1:] - 1)
        bits[np.bincount(followed, minlength=len(bits)) < _FEWEST] = np.nan
        return bits, len(sample.codes)

    bits, symbols = zip(*in_parallel(measure_group, range(len(grouping.names)), tick), strict=True)
    return Memories(np.array(bits), np.array(symbols))
