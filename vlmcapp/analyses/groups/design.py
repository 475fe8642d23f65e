"""Decide what is shuffled between groups, and within what. Symbols of a text are no independent
trials."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from scipy.special import gammaln

from vlmcapp.base.arrays import Bools, Ints
from vlmcapp.base.permutation import LEVEL
from vlmcapp.corpus import repeats
from vlmcapp.corpus.grouping import Grouping
from vlmcapp.corpus.sampling import (
    DOCUMENT,
    SEQUENCE,
    SamplingUnits,
    are_people,
    levels,
    number_pairs,
    units_by,
)


@dataclass(frozen=True, eq=False)
class Design:
    """Each of the ``units`` lies in one group, and changes places only within its stratum.

    They are numbered stratum by stratum. Where groups share a sampling unit, as two talkers share a
    file, each group's part of it is a unit here, and those parts make a stratum.
    """

    units: SamplingUnits
    group: Ints  # By unit.
    stratum: Ints  # By unit.
    within: str | None = None  # The field whose shared values are strata.
    confined_to: SamplingUnits | None = None  # Coarser units, which were not allowed for.
    joins_repeats: bool = False

    def __len__(self) -> int:
        return len(self.group)

    @property
    def allows_a_test(self) -> bool:
        """Say whether any outcome at all could have p < 0.05."""
        has_several = np.count_nonzero(np.bincount(self.group) > 1) > 1
        return bool(has_several and self._log_partitions() > -math.log(LEVEL) + 1e-9)

    def _log_partitions(self) -> float:
        """Count the ways to deal the units out. Swapping groups of one size changes nothing."""
        groups = int(self.group.max()) + 1
        sizes = np.zeros((groups, int(self.stratum.max()) + 1), np.int64)
        np.add.at(sizes, (self.group, self.stratum), 1)
        log_ways = gammaln(sizes.sum(axis=0) + 1).sum() - gammaln(sizes + 1).sum()
        alike = Counter(row.tobytes() for row in sizes).values()
        return float(log_ways - sum(math.lgamma(n + 1) for n in alike))


def design_of(grouping: Grouping, shuffle: str | None = None) -> Design:
    """Take the units that ``shuffle`` names, or else the coarsest that allow a test."""
    coded = grouping.corpus.coded
    known = [units for units in levels(coded) if units.name != grouping.field]
    known = known or [units_by(coded, SEQUENCE)]
    if shuffle is None:
        design = _coarsest(grouping, known)
    else:
        singly = SamplingUnits(SEQUENCE, np.arange(len(coded.names)))
        design = _stratify(grouping, singly if shuffle == SEQUENCE else units_by(coded, shuffle))
        if not known[0].refines(units_by(coded, shuffle)):
            design = replace(design, confined_to=known[0])
    if design.confined_to is None and (gathering := coarser_fields(grouping, design)):
        design = replace(design, confined_to=gathering[0])
    return design


def _coarsest(grouping: Grouping, known: Sequence[SamplingUnits]) -> Design:
    coded, design = grouping.corpus.coded, _stratify(grouping, known[0])
    if not grouping.field and are_people(known[0]):  # Two corpora of the same speakers.
        paired = _stratify(replace(grouping, field="corpus"), known[0])
        design = paired if paired.allows_a_test else design
    for place, finer in enumerate(known[1:], 1):
        if design.allows_a_test or not _may_go_finer(design, finer, coded.sampling_unit):
            break
        design = replace(_stratify(grouping, finer, known[:place]), confined_to=known[0])
    if design.units.name == SEQUENCE and not design.within and _has_own_repeats(grouping):
        joined = _stratify(grouping, _with_copies(grouping, design.units))
        if joined.allows_a_test:
            return replace(joined, confined_to=design.confined_to, joins_repeats=True)
    return design


def _may_go_finer(design: Design, finer: SamplingUnits, chosen: str | None) -> bool:
    """Say whether to give up these units. Sequences do not stand in for documents, nor for speakers
    of whom each group has several: the data were meant to say something of others like them."""
    if design.units.name == chosen:
        return False
    if finer.name != SEQUENCE or design.within:
        return True
    return design.units.noun != DOCUMENT and bool(np.bincount(design.group).min() == 1)


def _are_shared(holders: Ints, grouping: Grouping) -> Bools:
    """Mark the sequences whose holder has text in several groups."""
    first = np.unique(number_pairs(holders, grouping.group), return_index=True)[1]
    return (np.bincount(holders[first]) > 1)[holders]


def _stratify(
    grouping: Grouping, units: SamplingUnits, coarser: Sequence[SamplingUnits] = ()
) -> Design:
    """A unit's stratum is the finest of its holders that groups share. All others make one more.

    Between two corpora, which have no field, a name that both have may be a coincidence.
    """
    stratum, within = np.zeros(len(grouping.group), np.int64), None
    for holders in (*coarser, units) if grouping.field else ():
        if (shared := _are_shared(holders.of_sequence, grouping)).any():
            stratum = np.where(shared, stratum.max() + 1 + holders.of_sequence, stratum)
            within = holders.name
    of_sequence = number_pairs(stratum, number_pairs(units.of_sequence, grouping.group))
    first = np.unique(of_sequence, return_index=True)[1]
    strata = np.unique(stratum[first], return_inverse=True)[1]
    return Design(SamplingUnits(units.name, of_sequence), grouping.group[first], strata, within)


def _has_own_repeats(grouping: Grouping) -> bool:
    """Say whether most copies of a sequence stay in its group, as when lines are listed twice.
    Tokens that were drawn one by one fall in any group, and can be shuffled one by one."""
    coded = grouping.corpus.coded
    if not repeats.beyond_chance(coded):
        return False
    dealt = np.random.default_rng(0).permutation(grouping.group)
    real, by_chance = (np.count_nonzero(g != g[coded.first_alike]) for g in (grouping.group, dealt))
    return bool(real < by_chance / 2)


def _with_copies(grouping: Grouping, sequences: SamplingUnits) -> SamplingUnits:
    """Join each group's copies of a sequence."""
    first_piece = np.unique(sequences.of_sequence, return_index=True)[1][sequences.of_sequence]
    return SamplingUnits(
        SEQUENCE, number_pairs(grouping.corpus.coded.first_alike[first_piece], grouping.group)
    )


def coarser_fields(grouping: Grouping, design: Design) -> list[SamplingUnits]:
    """Return the fields whose values each gather several units of one group, as a village does its
    speakers. Such units may resemble each other for that reason alone."""
    coded, groups = grouping.corpus.coded, SamplingUnits(grouping.field, grouping.group)
    holders = (units_by(coded, field) for field in coded.fields)
    return [
        each
        for each in holders
        if len(groups) < len(each) <= len(design) / 2 and each.refines(groups)
    ]


def are_pieces(grouping: Grouping) -> bool:
    """Say whether most sequences are blocks, or other pieces of longer ones."""
    parents = grouping.corpus.coded.parents
    return bool((np.bincount(parents)[parents] > 1).mean() > 0.5)
