"""Decide what was sampled independently: speakers, files or documents, or else the sequences.

Every test, interval and held-out score takes its units from here.
"""

import re
from dataclasses import dataclass, replace

import numpy as np

from vlmcapp.base.arrays import Ints
from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Remedy
from vlmcapp.base.options import Argument
from vlmcapp.base.words import counted, listed
from vlmcapp.corpus.coded import Coded, once_for_each
from vlmcapp.corpus.step import Step

SEQUENCE, DOCUMENT = "sequence", "document"
_PEOPLE = (
    *("speaker", "participant", "subject", "author", "child", "talker", "informant", "learner"),
    *("interviewee", "respondent", "writer", "student", "signer", "singer", "person", "spk"),
)
_RECORDINGS = ("conversation", "dialogue", "recording", "transcript", "file")
_DOCUMENTS = (DOCUMENT, "doc", "document_id", "doc_id", "docid", "text_id")
_LABELLED = re.compile(r"(?:target_)?(.*?)[ _.-]*(?:id|name|code|no|nr|number)?")
_MOST_ROLES, _MOSTLY = 5, 0.8


@dataclass(frozen=True, eq=False)
class SamplingUnits:
    """The sequences of a corpus are gathered into these units, numbered from 0 with no gap."""

    name: str  # A field, or "sequence".
    of_sequence: Ints

    def __len__(self) -> int:
        return int(self.of_sequence.max()) + 1

    @property
    def noun(self) -> str:
        return noun_for(self.name)

    @property
    def counted(self) -> str:
        return counted(len(self), self.noun)

    def refines(self, other: "SamplingUnits") -> bool:
        """Say whether each of these units lies within one of the other's."""
        return int(number_pairs(self.of_sequence, other.of_sequence).max()) + 1 == len(self)


def kind_of(field: str) -> str | None:
    """Return what a field's name says that its values are, such as "speaker" for Speaker_ID."""
    name = field.casefold()
    if name in _DOCUMENTS:
        return DOCUMENT
    stem = match[1] if (match := _LABELLED.fullmatch(name)) else name
    return stem if stem in (*_PEOPLE, *_RECORDINGS) else None


def noun_for(name: str) -> str:
    """Return what to call one unit of this field."""
    return name if name == SEQUENCE else kind_of(name) or f"{name} value"


def renumber(keys: Ints) -> Ints:
    """Number the distinct keys from 0, in their order."""
    return np.unique(keys, return_inverse=True)[1]


def number_pairs(major: Ints, minor: Ints) -> Ints:
    """Number the distinct pairs from 0, in their order."""
    return renumber(major.astype(np.int64) * (int(minor.max()) + 1) + minor)


def units_by(coded: Coded, name: str) -> SamplingUnits:
    """Gather the sequences by a field. Neighbours with no value are taken for one unit."""
    if name == SEQUENCE:
        return SamplingUnits(name, renumber(coded.parents))
    values = coded.values_of(name)
    lacking = values == ""
    if kind_of(name) == DOCUMENT and "file" in coded.fields:  # Two files can name theirs alike.
        values = coded.fields["file"] + "\n" + values
    number: dict[str, int] = {}
    holders = np.array([number.setdefault(value, len(number)) for value in values])
    return SamplingUnits(
        name, renumber(np.where(lacking, len(number) + np.cumsum(~lacking), holders))
    )


@once_for_each
def _source_units(coded: Coded) -> list[SamplingUnits]:
    """Return the units of each field whose name says that it tells sources apart, people first."""
    kinds = (*_PEOPLE, *_RECORDINGS, DOCUMENT)
    fields = [name for kind in kinds for name in coded.fields if kind_of(name) == kind]
    return [units_by(coded, name) for name in fields if len(set(coded.fields[name]) - {""}) > 1]


def are_people(units: SamplingUnits) -> bool:
    return kind_of(units.name) in _PEOPLE


def _are_roles(people: SamplingUnits, texts: SamplingUnits, has_child: bool) -> bool:
    """Say whether the same few names meet in most texts, as A and B do, or CHI and any others. One
    interviewer of many people does not make those roles."""
    if not are_people(people) or are_people(texts):
        return False
    first = np.unique(number_pairs(people.of_sequence, texts.of_sequence), return_index=True)[1]
    name, text = people.of_sequence[first], texts.of_sequence[first]
    recurs = np.bincount(name) > len(texts) / 2
    are_few = 0 < recurs.sum() <= min(_MOST_ROLES, len(texts))
    meet = np.count_nonzero(np.bincount(text) > 1) > len(texts) / 2
    return bool(are_few and meet and (has_child or recurs[name].mean() > _MOSTLY))


@once_for_each
def roles(coded: Coded) -> list[SamplingUnits]:
    """Return the fields that name a role in each text, and no person. A unit is one talker in one
    text."""
    named, talkers = _source_units(coded), []
    for people in named:
        has_child = "CHI" in coded.fields[people.name]
        if texts := next((each for each in named if _are_roles(people, each, has_child)), None):
            talkers.append(
                SamplingUnits(people.name, number_pairs(texts.of_sequence, people.of_sequence))
            )
    return talkers


@once_for_each
def levels(coded: Coded) -> list[SamplingUnits]:
    """Return the sampling unit, and then ever finer ones down to the sequence.

    An analysis that lacks enough of one kind may go on to the next, and must then say so.
    """
    set_aside = {units.name for units in roles(coded)}
    known = [units for units in _source_units(coded) if units.name not in set_aside]
    if people := min(filter(are_people, known), key=len, default=None):
        # Where the same people recur across texts, the texts are no independent sample.
        known = [units for units in known if len(units) > len(people) or people.refines(units)]
    known = sorted([*known, units_by(coded, SEQUENCE)], key=len)
    kept = [known[0] if coded.sampling_unit is None else units_by(coded, coded.sampling_unit)]
    for units in known:
        if len(units) > len(kept[-1]) and kept[-1].name != SEQUENCE:
            kept.append(units)
    return kept


def census(coded: Coded) -> str:
    """Count the units of each kind, as in "40 speakers, 312 files, 9,000 sequences"."""
    return ", ".join(units.counted for units in levels(coded))


def statement(coded: Coded) -> str:
    """Say what the sampling unit is, for a report."""
    return f"The sampling unit is the {levels(coded)[0].noun} ({census(coded)})."


def these(units: SamplingUnits) -> str:
    """Name the units to which an answer is confined, as in "these 2 speakers"."""
    return f"these {units.counted}" if len(units) > 1 else f"this one {units.noun}"


def choices(coded: Coded) -> list[str]:
    return list(dict.fromkeys([SEQUENCE, *coded.fields]))


@dataclass(frozen=True, repr=False)
class SampledBy(Step):
    """The user says what was sampled independently."""

    name: str
    kind, changes_text = "sampling_unit", False

    def apply(self, coded: Coded) -> Coded:
        if self.name not in choices(coded):
            raise InputError(
                f"The corpus has no field {self.name!r} to take as its sampling unit",
                Remedy(f"choose among {listed(choices(coded), 12)}", sampling_unit=None),
            )
        return replace(coded, sampling_unit=self.name)

    def sentence(self, before: Coded, after: Coded) -> str:
        return f"Took each {noun_for(self.name)} as sampled independently: {census(after)}."

    @property
    def options(self) -> list[Argument]:
        return [("sampling_unit", self.name)]
