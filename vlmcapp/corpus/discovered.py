"""The steps that keep what an analysis discovered: a text's units, and its stretches.

Each holds the cuts themselves, so it fits only the corpus that they were found in.
"""

import re
from base64 import b64decode, b64encode
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Self

import numpy as np

from vlmcapp.base.arrays import Bools, Floats, Ints, group_sums
from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Note
from vlmcapp.base.words import counted
from vlmcapp.corpus import edits
from vlmcapp.corpus.alphabet import Alphabet
from vlmcapp.corpus.boundaries import hide_word_boundaries
from vlmcapp.corpus.coded import Coded, encode
from vlmcapp.corpus.sampling import units_by
from vlmcapp.corpus.step import Step

_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?")


def mark_of(coded: Coded) -> str:
    """Tells texts apart, whatever their labels and prohibitions."""
    return edits.with_prohibitions(coded, frozenset()).digest[:12]


def _require_same(coded: Coded, mark: str) -> None:
    if mark_of(coded) != mark:
        raise InputError("Its cuts were found in another text; find them again in this one.")


def as_symbols(units: Sequence[tuple[str, ...]]) -> list[str]:
    """Letters and IPA are run together, unless two units would then look alike. Tags and words
    have _ between them."""
    distinct = set(units)
    symbols = {symbol for unit in distinct for symbol in unit}
    are_sounds = all(len(s) <= (1 if s.isascii() else 3) for s in symbols)
    stay_apart = len(set(map("".join, distinct))) == len(distinct)
    return list(map(("" if are_sounds and stay_apart else "_").join, units))


@dataclass(frozen=True, repr=False)
class CutIntoUnits(Step):
    found_in: str
    ends: str  # In base 64, a bit for each symbol: does a unit end with it?
    unspaced: bool  # Were the text's own boundaries taken out first?
    kind = "units"

    @classmethod
    def of(cls, coded: Coded, ends: Bools, unspaced: bool) -> Self:
        return cls(mark_of(coded), b64encode(np.packbits(ends).tobytes()).decode(), unspaced)

    def apply(self, coded: Coded) -> Coded:
        _require_same(coded, self.found_in)
        text = hide_word_boundaries(coded).coded if self.unspaced else coded
        ends = np.unpackbits(np.frombuffer(b64decode(self.ends), np.uint8), count=len(text.codes))
        edges = np.union1d(text.starts, np.flatnonzero(ends) + 1)
        symbols, codes = encode(as_symbols([text.stretch(*unit) for unit in pairwise(edges)]))
        return replace(
            text,
            alphabet=Alphabet(symbols),
            codes=codes,
            starts=edges.searchsorted(text.starts),
            words=None,
            tiers={},
        )

    def sentence(self, before: Coded, after: Coded) -> str:
        hidden = "Hid the word boundaries, cut" if self.unspaced else "Cut"
        return (
            f"{hidden} the text at the breaks that vlmcapp found, and made each unit a symbol: "
            f"{counted(len(after.codes), 'unit')}, {len(after.alphabet):,} distinct."
        )


def places_along(coded: Coded, field: str | None, together: str | None = None) -> Floats:
    """Return each sequence's place along a field, or along the files; NaN if it has no value.

    All the sequences of a unit of ``together`` take the mean of their places.
    """
    places = np.arange(len(coded.names), dtype=float) if field is None else _ranks(coded, field)
    if together is None:
        return places
    unit, known = units_by(coded, together).of_sequence, ~np.isnan(places)
    sums, sizes = (group_sums(unit, values, 0) for values in (np.nan_to_num(places), known))
    return np.where(known, (sums / np.maximum(sizes, 1))[unit], np.nan)


def sequence_order(coded: Coded, field: str | None, together: str | None = None) -> Ints:
    """Sort the sequences by their places, without those that have none. Ties keep their order."""
    keys: list[Floats | Ints] = [places_along(coded, field)]
    if together is not None:
        keys += [units_by(coded, together).of_sequence, places_along(coded, field, together)]
    return np.lexsort(keys)[: np.count_nonzero(~np.isnan(keys[0]))]


def _ranks(coded: Coded, field: str) -> Floats:
    """Rank numbers by value, also within text: 2;9 comes before 2;10."""
    values = coded.values_of(field).tolist()
    distinct = set(values) - {""}

    def in_parts(value: str) -> tuple[list[str | int], str]:
        parts = re.split("([0-9]{1,18})", value)
        return [int(part) if i % 2 else part for i, part in enumerate(parts)], value

    if all(map(_NUMBER.fullmatch, distinct)):
        in_order = sorted(distinct, key=lambda value: (float(value), value))
    else:
        in_order = sorted(distinct, key=in_parts)
    place = {value: i for i, value in enumerate(in_order)}
    return np.array([place.get(value, np.nan) for value in values], float)


@dataclass(frozen=True, repr=False)
class Stretches(Step):
    """Numbers the stretches in a new field. A sequence with a cut inside it becomes two."""

    found_in: str
    name: str
    cuts: tuple[int, ...]  # Each is a number of symbols, with the sequences in order.
    order: str | None = None
    together: str | None = None  # The field whose units were each kept in one piece.
    kind, changes_text = "stretches", False

    def apply(self, coded: Coded) -> Coded:
        _require_same(coded, self.found_in)
        order = sequence_order(coded, self.order, self.together)
        cuts = np.sort(np.array(self.cuts, np.int64))
        along = np.append(0, np.cumsum(coded.lengths[order]))
        if len(cuts) and not 0 < cuts[0] <= cuts[-1] < along[-1]:
            raise InputError("A cut lies outside the text; find the cuts again.")
        holder = along.searchsorted(cuts, "right") - 1
        pieces = edits.split_at(coded, coded.starts[order[holder]] + cuts - along[holder])
        order = sequence_order(pieces, self.order, self.together)
        before = np.cumsum(pieces.lengths[order]) - pieces.lengths[order]
        values = np.full(len(pieces.names), "", object)
        values[order] = cuts.searchsorted(before, "right") + 1
        return edits.with_field(pieces, self.name, values)

    def sentence(self, before: Coded, after: Coded) -> str:
        order = f"in order of {self.order}" if self.order else "in file order"
        split = f": {counted(len(before.names), 'sequence')} became {len(after.names):,}"
        return (
            f"Made the field {self.name} from the {counted(len(self.cuts), 'change')} that vlmcapp "
            f"found {order}{split if after.names != before.names else ''}."
        )


def about_stretches(steps: tuple[Step, ...], field: str) -> list[str]:
    """A warning, if this field's groups were chosen for differing."""
    if not any(isinstance(step, Stretches) and step.name == field for step in steps):
        return []
    return [
        Note(
            "Here a p-value is no test: the stretches were cut where these same data differ most. "
            "Read the comparison as a description of what changed",
            code="stretches-not-tested",
        )
    ]
