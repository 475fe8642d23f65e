"""Lay a corpus out in order, in units that can be shuffled."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from vlmcapp.analyses.changes.evidence import Layout
from vlmcapp.base.arrays import Bools, Floats, Ints, Texts
from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Remedy
from vlmcapp.base.words import counted
from vlmcapp.corpus import repeats
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.corpus.discovered import places_along, sequence_order
from vlmcapp.corpus.sampling import (
    SEQUENCE,
    SamplingUnits,
    are_people,
    levels,
    noun_for,
    number_pairs,
    units_by,
)

BLOCK = "block"
FEWEST_UNITS = 12  # With fewer, hardly any cut can beat 99% of the shuffles.
_BLOCKS, _SHORTEST_BLOCK = 100, 20
_FEWEST_PEOPLE = 10  # Shuffling within so few would miss all that happens between them.
_BRIEF = 0.25  # Of the text: how far a unit may reach, on average, and still stand at one place.


@dataclass(frozen=True, eq=False)
class OrderedUnits:
    """These are a corpus's sampling units, in the order in which they are searched. A *position* is
    a number of symbols, with the ``sequences`` end to end in this order."""

    corpus: Corpus
    order: str | None
    sequences: Ints
    unit: str  # "sequence", "block", or a field.
    edges: Ints  # The positions between units, from 0 to the end.
    can_cut: Bools  # By edge.
    within: SamplingUnits | None = (
        None  # Coarser units. One of ours changes places only within its own.
    )
    confined_to: SamplingUnits | None = None  # Coarser units, if there were too few to allow for.

    @property
    def noun(self) -> str:
        return BLOCK if self.unit == BLOCK else noun_for(self.unit)

    @property
    def field(self) -> str | None:
        """Return the field whose values are the units."""
        return None if self.unit in (SEQUENCE, BLOCK) else self.unit

    @property
    def named_by(self) -> str | None:
        """Return the field that names a place, if the sequences' own names do not."""
        return self.order or self.field

    def layout(self, start: int, stop: int) -> Layout:
        """Return the units between two positions."""
        inside = self.edges[(start < self.edges) & (self.edges < stop)]
        edges = np.concatenate([[start], inside, [stop]])
        if self.within is None:
            return Layout(edges - start, None)
        firsts = self.sequences[self.starts.searchsorted(edges[:-1], "right") - 1]
        return Layout(edges - start, self.within.of_sequence[firsts])

    @cached_property
    def starts(self) -> Ints:
        return np.append(0, np.cumsum(self.corpus.lengths[self.sequences]))

    @property
    def origin(self) -> Ints:
        """Return, for each position, that symbol's place in the corpus."""
        shifts = self.corpus.coded.starts[self.sequences] - self.starts[:-1]
        return np.arange(self.starts[-1]) + np.repeat(shifts, np.diff(self.starts))

    def coinciding_field(self, positions: Sequence[int]) -> str | None:
        """Return a field that gathers the units, and whose value changes at each of these cuts."""
        coded = self.corpus.coded
        after = self.starts.searchsorted(positions)
        if not np.array_equal(self.starts[after], positions):
            return None
        for name, values in coded.fields.items():
            opens = _opens(values[self.sequences])
            is_gathering = opens.sum() - 1 <= (len(self.edges) - 1) / 2
            is_own = self._follows_order(name)
            if is_gathering and opens[after].all() and not is_own:
                return name
        return None

    def _follows_order(self, field: str) -> bool:
        """Say whether a field tells just what the order does, as an age in years and in months."""
        if self.order is None:
            return False
        own, order = (units_by(self.corpus.coded, name) for name in (field, self.order))
        return own.refines(order) and order.refines(own)

    def locate(self, position: int) -> tuple[int, int]:
        """Return the sequence of the symbol that follows, and how many of its symbols come
        before."""
        place = int(self.starts.searchsorted(position, "right")) - 1
        return int(self.sequences[place]), position - int(self.starts[place])

    def name(self, position: int) -> str:
        """Return the name of what follows the position."""
        sequence, before = self.locate(position)
        coded = self.corpus.coded
        if self.unit == BLOCK:
            holder = f" of {coded.names[sequence]}" if len(coded.names) > 1 else ""
            return f"symbol {before + 1:,}{holder}"
        if self.named_by and (value := coded.fields[self.named_by][sequence]):
            return f"{self.named_by} {value}"
        return coded.names[sequence]


def order_units(corpus: Corpus, order: str | None) -> OrderedUnits:
    """Take the coarsest units that are many enough, and that each stand at one place.

    A difference between speakers is no change along the text. So speakers are shuffled whole, or
    else finer units are shuffled within them.
    """
    coded = corpus.coded
    if order is not None and len(values := set(coded.values_of(order)) - {""}) < 2:
        raise InputError(
            f"The field {order} has {counted(len(values), 'value')}, so it gives no order",
            Remedy("choose another field", order=None),
        )
    within = confined_to = None
    for units in levels(coded):
        if units.name == SEQUENCE:
            break
        is_brief = _is_brief(corpus, order, units)
        fewest = _FEWEST_PEOPLE if are_people(units) else FEWEST_UNITS
        if is_brief and (len(units) >= fewest or _holds_no_cut(corpus, order, units)):
            ordered = _in_units(corpus, order, units)
            return replace(ordered, within=within, confined_to=confined_to)
        if are_people(units) or units.name == coded.sampling_unit or (order and not is_brief):
            within = units
        elif within is None:
            confined_to = confined_to or units
    return replace(_in_sequences(corpus, order), within=within, confined_to=confined_to)


def _is_brief(corpus: Corpus, order: str | None, units: SamplingUnits) -> bool:
    """Say whether little other text falls between a unit's first sequence and its last."""
    sequences = sequence_order(corpus.coded, order)
    unit, lengths = units.of_sequence[sequences], corpus.lengths[sequences]
    stops = np.cumsum(lengths)
    first, last = (np.unique(way, return_index=True)[1] for way in (unit, unit[::-1]))
    spans = stops[::-1][last] - (stops - lengths)[first]
    return bool(spans.sum() == stops[-1] or spans.mean() <= _BRIEF * stops[-1])


def _holds_no_cut(corpus: Corpus, order: str | None, units: SamplingUnits) -> bool:
    """Say whether each unit has just one value of another field, as a child recorded once has."""
    if order in (None, units.name):
        return False
    places = np.nan_to_num(places_along(corpus.coded, order), nan=-1).astype(np.int64) + 1
    return int(number_pairs(units.of_sequence, places).max()) + 1 == len(units)


def _in_units(corpus: Corpus, order: str | None, units: SamplingUnits) -> OrderedUnits:
    sequences = sequence_order(corpus.coded, order, units.name)
    starts = np.append(0, np.cumsum(corpus.lengths[sequences]))
    opens = _opens(units.of_sequence[sequences])
    can_cut = _opens(places_along(corpus.coded, order, units.name)[sequences]) | (order is None)
    return OrderedUnits(corpus, order, sequences, units.name, starts[opens], can_cut[opens])


def _in_sequences(corpus: Corpus, order: str | None) -> OrderedUnits:
    """Pieces stay with their sequence, and copies with theirs, if that leaves enough units."""
    coded, sequences = corpus.coded, sequence_order(corpus.coded, order)
    starts = np.append(0, np.cumsum(corpus.lengths[sequences]))
    if order is None and len(sequences) < FEWEST_UNITS:
        edges = _block_edges(starts)
        return OrderedUnits(corpus, order, sequences, BLOCK, edges, np.ones(len(edges), np.bool_))
    can_cut = _opens(places_along(coded, order)[sequences])
    opens = _opens(coded.parents[sequences])
    if repeats.beyond_chance(coded):
        opens &= _opens(coded.first_alike[sequences])
    if order is not None:
        opens |= can_cut
    if opens.sum() <= 2 * FEWEST_UNITS:
        opens[:] = True
    return OrderedUnits(corpus, order, sequences, SEQUENCE, starts[opens], can_cut[opens])


def _opens(values: Ints | Floats | Texts) -> Bools:
    """Mark the edges at which the value changes, and the two ends."""
    return np.concatenate([[True], values[1:] != values[:-1], [True]])


def _block_edges(starts: Ints) -> Ints:
    """No block lies in two sequences."""
    size, lengths = max(starts[-1] / _BLOCKS, _SHORTEST_BLOCK), np.diff(starts)
    blocks = np.maximum(np.rint(lengths / size), 1).astype(np.int64)
    parts = zip(starts[:-1], lengths, blocks, strict=True)
    return np.concatenate([[0], *(at + n * np.arange(1, k + 1) // k for at, n, k in parts)])
