"""Gather all that is measured in comparing groups."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from vlmcapp.analyses.groups.assignment import Assignment, balanced_accuracy
from vlmcapp.analyses.groups.design import Design
from vlmcapp.analyses.groups.differences import GroupDifference
from vlmcapp.analyses.groups.leaves import LeafCounts
from vlmcapp.analyses.groups.memory import Memories
from vlmcapp.analyses.groups.samples import are_ample
from vlmcapp.analyses.groups.shuffling import PermutationTests
from vlmcapp.base.arrays import Bools, Floats
from vlmcapp.base.options import Argument
from vlmcapp.corpus.grouping import Grouping
from vlmcapp.corpus.sampling import DOCUMENT, noun_for
from vlmcapp.inference.settings import Settings


def distances_from(bits: Floats) -> Floats:
    """Return the mean, both ways, of what a group's text costs under another's predictor beyond its
    own. By chance that can fall below 0, and is then 0."""
    extra = bits - np.diag(bits)[:, None]
    return np.where(np.eye(len(bits)), 0, np.maximum((extra + extra.T) / 2, 0))


def _nan_to_none(values: Floats) -> list[float | None]:
    return [None if np.isnan(value) else value for value in values.tolist()]


class Workings(NamedTuple):
    grouping: Grouping
    design: Design
    leaves: LeafCounts
    shuffled: PermutationTests | None
    assignment: Assignment | None
    memories: Memories
    options: list[Argument]  # Of the shuffling, for the command line.
    bits: Floats  # A symbol, held out, by the text's group and the predictor's.

    @property
    def distances(self) -> Floats:
        return distances_from(self.bits)

    @property
    def ample(self) -> Bools:
        return are_ample(self.grouping)

    @property
    def ample_groups(self) -> list[int]:
        return np.flatnonzero(self.ample).tolist()


@dataclass(frozen=True, eq=False, repr=False)
class Measures:
    """With too few units for a test, ``p_value``, ``p_length`` and each ``p_adjusted`` are None."""

    settings: Settings
    p_value: float | None
    p_length: float | None
    differences: list[GroupDifference]
    symbol_differences: list[GroupDifference]
    workings: Workings

    @property
    def names(self) -> tuple[str, ...]:
        """Return the groups."""
        return self.workings.grouping.names

    @property
    def unit(self) -> str:
        """Return what was shuffled: ``sequence``, or a field such as ``document``."""
        units = self.workings.design.units
        return DOCUMENT if units.noun == DOCUMENT else units.name

    @property
    def confusion(self) -> list[list[int]] | None:
        """Return held-out units by their own group (rows), and by the group that they were assigned
        to."""
        assigned = self.workings.assignment
        return assigned and assigned.with_past.tolist()

    @property
    def accuracy(self) -> float | None:
        """Return the accuracy of assigning held-out units, each group counting the same; None if
        one has only one."""
        assigned = self.workings.assignment
        return assigned and balanced_accuracy(assigned.with_past)

    @property
    def accuracy_by_frequency(self) -> float | None:
        """Return the same accuracy from how common each symbol is, with no regard to order."""
        assigned = self.workings.assignment
        return assigned and balanced_accuracy(assigned.by_frequency)

    @property
    def distances(self) -> list[list[float | None]]:
        """Return the distance between each two groups, in extra bits a symbol at equal sizes; None
        with too little."""
        return list(map(_nan_to_none, self.workings.distances))

    @property
    def bits_per_symbol(self) -> list[float | None]:
        """Return each group's bits a symbol on held-out text, at the same size for all; None if it
        is too short."""
        return _nan_to_none(np.diag(self.workings.bits))

    @property
    def mean_length(self) -> list[float]:
        """Return each group's mean number of symbols in a sequence."""
        grouping = self.workings.grouping
        return (grouping.sizes / np.bincount(grouping.group)).tolist()

    @property
    def memory(self) -> dict[str, dict[str, tuple[float, float, float]]]:
        """Return, by group and state, the memory in bits and the two ends of a 95% interval."""
        symbols = self.workings.grouping.corpus.symbols
        return {
            name: {
                s: tuple(row)
                for s, row in zip(symbols, bits.tolist(), strict=True)
                if not np.isnan(row[0])
            }
            for name, bits in zip(self.names, self.workings.memories.bits, strict=True)
        }

    @property
    def within(self) -> str | None:
        """Return the field within whose values the units were shuffled; None if they moved
        freely."""
        within = self.workings.design.within
        return DOCUMENT if within and noun_for(within) == DOCUMENT else within
