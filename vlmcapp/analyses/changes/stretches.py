"""Describe the stretches between the cuts as groups, to show what changed."""

import re
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from vlmcapp.analyses.changes.result import STRETCH, Changes
from vlmcapp.analyses.groups.comparison import GroupComparison, compare_grouping
from vlmcapp.analyses.groups.wording import describe_difference
from vlmcapp.analyses.questions import Compare
from vlmcapp.base.threads import Tick
from vlmcapp.base.words import shortened
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.corpus.discovered import about_stretches
from vlmcapp.corpus.grouping import by_field
from vlmcapp.findings.finding import Finding
from vlmcapp.readers.choices import numbered_apart

_LONGEST = 30  # Characters of a place's name.


class WhatChanged(NamedTuple):
    """The ``corpus`` is a copy with the stretches as a field, for the finding's command."""

    corpus: Corpus
    groups: GroupComparison
    finding: Finding


def what_changed(result: Changes, progress: Tick) -> WhatChanged:
    """Compare the stretches, each named by its range. The searched corpus stays as it is."""
    units = result.workings.search.units
    edges = [0, *(change.position for change in result.changes), int(units.edges[-1])]
    ranges = [_range(units.name(start), units.name(stop - 1)) for start, stop in pairwise(edges)]
    field = numbered_apart([*units.corpus.coded.fields, STRETCH])[-1]
    corpus = result.to_corpus(field)
    numbered = by_field(corpus, field)
    names = numbered_apart([ranges[int(number) - 1] for number in numbered.names])
    grouping = replace(numbered, names=tuple(names))
    groups = compare_grouping(grouping, result.settings, Compare(), progress)
    firsts = *groups.differences[:1], *groups.symbol_differences[:1]
    headline, *rest = (
        describe_difference(replace(first, p_adjusted=None), groups) for first in firsts
    )
    details = [*rest, *about_stretches(corpus.steps, field)]
    finding = groups.finding()
    notes = [note for note in finding.notes if note not in details]
    finding = replace(
        finding, title="What changed", headline=headline, details=details, notes=notes
    )
    return WhatChanged(corpus, groups, finding)


def _range(first: str, last: str) -> str:
    """Join two places, as in "age 24 to 38"."""
    if first == last:
        return shortened(first, _LONGEST)
    last = last.removeprefix(f"{first.rpartition(' ')[0]} ")
    first = re.sub("^symbol ", "symbols ", first)
    return f"{shortened(first, _LONGEST)} to {shortened(last, _LONGEST)}"
