"""Find where a pattern occurs, and what stands on either side of it."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from vlmcapp.analyses.patterns.concordance import Line, concordance, match_text, spread
from vlmcapp.analyses.patterns.pattern import Pattern, Slot, members
from vlmcapp.base.arrays import Bools, Ints
from vlmcapp.corpus.alphabet import START
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.corpus.steps import end_marks

_SAMPLED = 500  # Occurrences, to find the usual wording among.
_EXTENSIONS = 6


@dataclass(frozen=True, eq=False)
class Places:
    corpus: Corpus
    pattern: Pattern
    firsts: Ints  # The position of each occurrence's first symbol.
    stops: Ints  # The position after its last.
    owners: Ints  # The sequence of each.

    @property
    def count(self) -> int:
        return len(self.firsts)

    @property
    def asks_for_last(self) -> bool:
        """Does the pattern ask which symbol is its last, as ``qy !ny`` and ``qy *:other`` do?"""
        slots, symbols = self.pattern.slots, set(self.corpus.symbols)
        return len(slots) > 1 and (slots[-1].negated or not symbols.issuperset(slots[-1].choices))

    def lines(self, most: int | None) -> list[Line]:
        shown = spread(self.count, most)
        return concordance(self.corpus, self.firsts[shown], self.stops[shown], self.owners[shown])

    def codes_at(self, at: Ints) -> Ints:
        """Return the code at a position for each occurrence. Outside its sequence stands one code
        more."""
        coded = self.corpus.coded
        inside = (coded.starts[self.owners] <= at) & (at < coded.starts[self.owners + 1])
        return np.where(inside, coded.codes.take(at, mode="clip"), len(coded.alphabet))

    @cached_property
    def next_codes(self) -> Ints:
        return self.codes_at(self.stops)

    @cached_property
    def next_counts(self) -> Ints:
        """Count what follows, by code and lastly for the end of the sequence. The shape is (m +
        1,)."""
        return np.bincount(self.next_codes, minlength=len(self.corpus.symbols) + 1)

    @cached_property
    def previous_counts(self) -> Ints:
        return np.bincount(self.codes_at(self.firsts - 1), minlength=len(self.corpus.symbols) + 1)

    @cached_property
    def last_counts(self) -> Ints:
        """Count each occurrence's own last symbol, by code."""
        return np.bincount(self.codes_at(self.stops - 1), minlength=len(self.corpus.symbols) + 1)


def by_symbol(counts: Ints, names: Sequence[str]) -> dict[str, int]:
    """Return the counts of the symbols that occur, the commonest first."""
    order = np.argsort(-counts, kind="stable")[: np.count_nonzero(counts)]
    return {names[code]: int(counts[code]) for code in order}


def places_of(corpus: Corpus, pattern: Pattern) -> Places:
    """Find a pattern's occurrences. Its end anchor passes over a sequence's end mark, unless the
    pattern ends by naming that mark."""
    coded, ends = corpus.coded, corpus.coded.starts[1:]
    if not (pattern.at_end and (marks := end_marks(corpus.steps, coded))):
        return _places_up_to(corpus, pattern, ends)
    codes = list(map(coded.alphabet.code, marks))
    before_mark = _places_up_to(corpus, pattern, ends - np.isin(coded.codes[ends - 1], codes))
    last = pattern.slots[-1] if pattern.slots else Slot()
    if last.negated or not last.choices or not _matching_codes(corpus, last)[codes].any():
        return before_mark
    with_mark = _places_up_to(corpus, pattern, ends)
    return _union(with_mark, among(before_mark, ~np.isin(before_mark.owners, with_mark.owners)))


def _union(one: Places, other: Places) -> Places:
    """Return the occurrences of both, in the corpus's order."""
    firsts = np.append(one.firsts, other.firsts)
    stops, owners = np.append(one.stops, other.stops), np.append(one.owners, other.owners)
    order = firsts.argsort()
    return replace(one, firsts=firsts[order], stops=stops[order], owners=owners[order])


def _places_up_to(corpus: Corpus, pattern: Pattern, ends: Ints) -> Places:
    """Find the occurrences, taking sequence i to stop at position ``ends[i]``."""
    if pattern.is_elastic:
        return _elastic_places(corpus, pattern, ends)
    length, starts = len(pattern.slots), corpus.coded.starts
    if pattern.at_start or pattern.at_end:
        firsts = starts[:-1] if pattern.at_start else ends - length
        anchored = Places(corpus, pattern, firsts, firsts + length, np.arange(len(corpus)))
        fits = ends - starts[:-1] >= length
        if pattern.at_start and pattern.at_end:
            fits = ends - starts[:-1] == length
        for offset, slot in enumerate(pattern.slots):
            fits &= _matching_codes(corpus, slot)[
                corpus.coded.codes.take(firsts + offset, mode="clip")
            ]
        return among(anchored, fits)
    room = max(len(corpus.coded.codes) - length + 1, 0)
    fits = np.ones(room, np.bool_)
    for offset, slot in enumerate(pattern.slots):
        fits &= _matching_codes(corpus, slot)[corpus.coded.codes[offset : offset + room]]
    firsts = np.flatnonzero(fits)
    places = Places(corpus, pattern, firsts, firsts + length, corpus.coded.sequence_at(firsts))
    return among(places, places.stops <= ends[places.owners])


def _elastic_places(corpus: Corpus, pattern: Pattern, ends: Ints) -> Places:
    from vlmcapp.analyses.patterns.elastic import match_stops  # Numba is slow to load.

    coded, slots = corpus.coded, pattern.slots
    admitted = np.array([_matching_codes(corpus, slot) for slot in slots])
    repeats, gaps = np.array([s.repeats for s in slots]), np.array([s.gap for s in slots])
    edges = np.union1d(coded.starts, ends).astype(coded.starts.dtype)
    stops = match_stops(coded.codes, edges, admitted, repeats, gaps, pattern.at_end)
    firsts = np.flatnonzero(stops >= 0)
    places = Places(corpus, pattern, firsts, stops[firsts], coded.sequence_at(firsts))
    places = among(places, firsts < ends[places.owners])
    if pattern.at_start:
        return among(places, places.firsts == coded.starts[places.owners])
    if slots[0].repeats:  # A run counts once, from its beginning.
        return among(places, ~np.append(admitted[0], False)[places.codes_at(places.firsts - 1)])
    return places


def _matching_codes(corpus: Corpus, slot: Slot) -> Bools:
    """Mark the codes of the symbols that may stand in this place. The shape is (m,)."""
    alphabet, admitted = corpus.coded.alphabet, np.full(len(corpus.symbols), not slot.choices)
    for choice in slot.choices:
        admitted[list(map(alphabet.code, members(choice, alphabet) or [choice]))] = True
    return ~admitted if slot.negated else admitted


def among(places: Places, kept: Bools) -> Places:
    firsts, stops, owners = places.firsts[kept], places.stops[kept], places.owners[kept]
    return replace(places, firsts=firsts, stops=stops, owners=owners)


def followed_by(places: Places, symbol: str | None = None) -> Places:
    """Return the occurrences that this symbol follows or, with none named, that any symbol
    follows."""
    alphabet = places.corpus.coded.alphabet
    if symbol is None:
        return among(places, places.next_codes < len(alphabet))
    return among(places, places.next_codes == alphabet.code(symbol))


def of_context(corpus: Corpus, context: Sequence[str]) -> Places:
    """Return the places where a context is the past of some symbol."""
    return followed_by(places_of(corpus, Pattern.of(context)))


def usual_words(places: Places) -> str:
    """Return the commonest wording among some of the occurrences; nothing if there are no words."""
    if places.corpus.coded.words is None:
        return ""
    sample = np.column_stack([places.firsts, places.stops])[spread(places.count, _SAMPLED)]
    wordings = Counter(match_text(places.corpus, first, stop) for first, stop in sample.tolist())
    return max(wordings, key=wordings.__getitem__, default="")


def backward_extensions(places: Places) -> list[Places]:
    """Return the pattern's endings, shortest first; then itself after each of its commonest
    pasts."""
    corpus, pattern = places.corpus, places.pattern
    rows = [places_of(corpus, ending) for ending in pattern.endings()[:-1]] + [places]
    if pattern.at_start:
        return rows
    before, counts = places.codes_at(places.firsts - 1), places.previous_counts
    for code in np.argsort(-counts, kind="stable")[: min(_EXTENSIONS, np.count_nonzero(counts))]:
        symbol, longer = (*corpus.symbols, START)[code], among(places, before == code)
        firsts = longer.firsts if symbol == START else longer.firsts - 1
        rows.append(replace(longer, pattern=pattern.after(symbol), firsts=firsts))
    return rows
