"""The corpus's symbols are found in the text that they were read from.

Nothing is marked on trust. A guess at where the symbols stand is followed beside the corpus, symbol
by symbol, and holds only for as long as the two agree.
"""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple

from vlmcapp.readers.assembly import tidy
from vlmcapp.readers.files import Reading

MOST_TRACED = 20_000  # Symbols.
_FEWEST_TO_TRUST = 25  # Of a guess that fails in the end. Fewer can agree by chance.
_MOST_LEADING = 10  # Lines that may stand before the data.
_USUAL_GAPS = {"", "_", "*", "xxx", "yyy", "www", "xx", "yy"}
_SPELL = re.compile(r"\(\s*([^(),\s][^(),]*?)\s*,\s*([0-9]{1,12})\s*\)")
_BETWEEN = re.compile(r"(xxx|yyy|www)\b|[\W_]")


class Mark(NamedTuple):
    """The text from ``start`` to ``end`` gave ``length`` symbols, from the corpus's ``first``.

    A length of 0 says that it is one symbol, the same as that at ``first``, whose own place in the
    corpus is not known.
    """

    start: int
    end: int
    first: int
    length: int = 1


class Stretch(NamedTuple):
    """Marks where symbols may stand: one, with this ``value``, or with None any number in a run."""

    start: int
    end: int
    value: str | None = None
    is_optional: bool = False


@dataclass(frozen=True)
class Trace:
    """Holds the marks that were found.

    What lies before ``end`` and has no mark is no symbol. Of the rest, nothing is known.
    """

    marks: list[Mark]
    end: int


class CorpusStart:
    """Holds the start of a corpus, to be compared with its text."""

    def __init__(self, reading: Reading):
        coded, made = reading.corpus.coded, reading.choices.made
        self.total = len(coded.codes)
        self.listed = [coded.alphabet.symbols[code] for code in coded.codes[:MOST_TRACED].tolist()]
        self.gaps = set(made["missing"].used) if "missing" in made else set()
        self.added = made["end_symbol"].used if "end_symbol" in made else None
        files = coded.fields.get("file")
        self.in_first_file = 0 if files is None else int(coded.starts[(files != files[0]).argmax()])

    def after_added(self, place: int) -> int:
        """Return the place after an added end symbol.

        An end symbol that joins sentences stands nowhere in the file.
        """
        while self.at(place) is not None and self.at(place) == self.added:
            place += 1
        return place

    def at(self, place: int) -> str | None:
        return self.listed[place] if place < len(self.listed) else None


def follow(text: str, stretches: Iterable[Stretch], symbols: CorpusStart) -> Trace:
    """Return the marks of one guess, or none if it is wrong."""
    marks: list[Mark] = []
    place = 0
    for number, stretch in enumerate(stretches):
        if place >= len(symbols.listed) and place < symbols.total:
            return Trace(marks, marks[-1].end)
        own = _in_stretch(text, stretch, symbols, place)
        if own:
            marks += own
            place = symbols.after_added(own[-1].first + own[-1].length)
        elif own is None and not stretch.is_optional and (marks or number >= _MOST_LEADING):
            if place >= symbols.total:  # The rest was left out.
                break
            return Trace(marks, marks[-1].end) if len(marks) >= _FEWEST_TO_TRUST else Trace([], 0)
    is_done = place >= symbols.total or place == symbols.in_first_file
    if marks and is_done:
        return Trace(marks, len(text))
    return Trace(marks, marks[-1].end) if len(marks) >= _FEWEST_TO_TRUST else Trace([], 0)


def trace_unordered(text: str, stretches: Iterable[Stretch], reading: Reading) -> Trace:
    """Return the marks for a tier that holds all the corpus's symbols and no others, but not in
    order of time."""
    coded = reading.corpus.coded
    labels = [(each, label) for each in stretches if (label := tidy(each.value or ""))]
    if Counter(label for _, label in labels) != coded.counts:
        return Trace([], 0)
    places = {coded.alphabet.symbols[code]: i for i, code in enumerate(coded.codes.tolist())}
    return Trace(
        [Mark(each.start, each.end, places[label], 0) for each, label in labels], len(text)
    )


def _in_stretch(text: str, stretch: Stretch, symbols: CorpusStart, place: int) -> list[Mark] | None:
    """Return a stretch's marks, or None if it holds anything but the next symbols, gaps and marks
    between them."""
    if stretch.value is not None:
        value = tidy(stretch.value)
        if value == symbols.at(place):
            return [Mark(stretch.start, stretch.end, place)]
        return [] if value in symbols.gaps or value in _USUAL_GAPS else None
    if stretch.is_optional and not text.startswith(symbols.at(place) or "\0", stretch.start):
        return None
    marks, stop = in_run(text, stretch, place, symbols.at, symbols.gaps, symbols.added)
    is_cut_off = marks and len(symbols.listed) <= marks[-1].first + marks[-1].length < symbols.total
    return marks if stop >= stretch.end or is_cut_off else None


def in_run(
    text: str,
    run: Stretch,
    place: int,
    symbol_at: Callable[[int], str | None],
    gaps: Iterable[str],
    added: str | None = None,
) -> tuple[list[Mark], int]:
    """Return the marks of the symbols from ``place`` on, and where in the text they stop."""
    marks, at = [], run.start
    longest_first = sorted(gaps, key=len, reverse=True)
    while at < run.end:
        symbol = symbol_at(place)
        if symbol is not None and symbol == added:
            place += 1
            continue
        gap = next((gap for gap in longest_first if text.startswith(gap, at, run.end)), "")
        if symbol and len(symbol) > len(gap) and text.startswith(symbol, at, run.end):
            mark = Mark(at, at + len(symbol), place)
        elif (spell := _SPELL.match(text, at, run.end)) and spell[1] == symbol and int(spell[2]):
            mark = Mark(at, spell.end(), place, int(spell[2]))
        elif gap:
            at += len(gap)
            continue
        elif between := _BETWEEN.match(text, at, run.end):
            at = between.end()
            continue
        else:
            break
        marks.append(mark)
        at, place = mark.end, place + mark.length
    return marks, at
