"""Sort a corpus's sequences into groups, by a field."""

import re
from collections import Counter
from dataclasses import dataclass
from statistics import median_low
from types import EllipsisType

import numpy as np

from vlmcapp.base.arrays import Bools, Ints, Texts, group_sums
from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.words import counted
from vlmcapp.corpus import edits
from vlmcapp.corpus.alphabet import in_natural_order
from vlmcapp.corpus.corpus import Corpus, corpus_of
from vlmcapp.corpus.discovered import Stretches, about_stretches
from vlmcapp.corpus.sampling import DOCUMENT, kind_of

MOST_GROUPS = 100
_FEW_GROUPS = 12
_UNEVEN = 3  # The ratio of two groups' sizes that earns a warning.
_MEASURE = re.compile(r"[-+]?[0-9.,]+")
_TERSE = ("yes", "no", "y", "n", "true", "false")


@dataclass(frozen=True, eq=False)
class Grouping:
    corpus: Corpus
    names: tuple[str, ...]
    group: Ints  # By sequence: its group's place in ``names``.
    warnings: tuple[str, ...] = ()
    kept: Bools | EllipsisType = ...  # Picks these sequences out of the corpus that was given.
    field: str = ""

    @property
    def labels(self) -> tuple[str, ...]:
        """Name the groups for sentences and legends. A value such as yes or 2 says nothing without
        its field."""
        if self.field and any(
            not name[0].isalpha() or name.lower() in _TERSE for name in self.names
        ):
            return tuple(f"{self.field} = {name}" for name in self.names)
        return self.names

    @property
    def sizes(self) -> Ints:
        """Return each group's number of symbols."""
        return group_sums(self.group, self.corpus.lengths, len(self.names)).astype(np.int64)


def by_field(corpus: Corpus, field: str) -> Grouping:
    """Make a group for each value. Sequences with no value are left out, with a warning."""
    values = corpus.coded.values_of(field)
    names = in_natural_order(set(values) - {""})
    if len(names) < 2:
        raise InputError(
            f"The field {field} has {counted(len(names), 'value')}, so it makes no groups",
            Remedy("choose another field", by=None),
        )
    if len(names) > MOST_GROUPS:
        raise InputError(
            f"The field {field} has {len(names):,} values, and at most {MOST_GROUPS} groups can be "
            "compared",
            Remedy("keep some of them", where=None),
            Remedy("derive a coarser field", derive=None),
        )
    warnings = tuple(about_stretches(corpus.steps, field))
    if not (known := values != "").all():
        left_out = counted(int((~known).sum()), "sequence")
        warnings += (
            Note(
                f"Left out of the groups for having no {field}: {left_out}",
                code="ungrouped-sequences",
            ),
        )
        corpus, values = (
            corpus_of(edits.select_sequences(corpus.coded, known), corpus.steps),
            values[known],
        )
    place = {name: i for i, name in enumerate(names)}
    return Grouping(
        corpus, names, np.array([place[value] for value in values]), warnings, known, field
    )


def grouping_fields(corpus: Corpus) -> list[str]:
    """Return the fields worth offering as groups, the likeliest first: no documents, and no
    measures."""
    sizes = {name: Counter(filter(None, values)) for name, values in corpus.coded.fields.items()}
    cut = {step.name for step in corpus.steps if isinstance(step, Stretches)}
    usable = [
        name
        for name, size in sizes.items()
        if 2 <= len(size) <= MOST_GROUPS
        and not _is_stray(size, len(corpus))
        and kind_of(name) != DOCUMENT
        and (len(size) <= _FEW_GROUPS or name in cut or not all(map(_MEASURE.fullmatch, size)))
    ]
    return sorted(
        usable, key=lambda name: (min(sizes[name].values()) < 2, len(sizes[name]) > _FEW_GROUPS)
    )


def is_measure(field: str, values: Texts) -> bool:
    """Say whether the values are numbers too varied to make groups, such as the frequencies of
    words."""
    if kind_of(field):
        return False
    distinct = set(values) - {""}
    return len(distinct) > MOST_GROUPS and all(map(_MEASURE.fullmatch, distinct))


def _is_stray(sizes: Counter[str], sequences: int) -> bool:
    """Say whether a field is stray, as a comment is that only the odd sentence has."""
    share = sizes.total() / sequences
    return share < 0.02 or (share < 0.5 and median_low(sizes.values()) == 1)


def about_sizes(grouping: Grouping) -> list[str]:
    sizes, names = grouping.sizes, grouping.labels
    if sizes.max() < _UNEVEN * sizes.min():
        return []
    return [
        Note(
            f"{names[sizes.argmax()]} has {sizes.max() / sizes.min():.0f} times the symbols of "
            f"{names[sizes.argmin()]}. A larger group predicts better, so doubtful text "
            "leans to it",
            code="uneven-groups",
        )
    ]
