"""Show stretches of a corpus in their surroundings."""

from typing import NamedTuple

import numpy as np

from vlmcapp.base.arrays import Ints
from vlmcapp.corpus.alphabet import context_text
from vlmcapp.corpus.corpus import Corpus

_AROUND = 10  # Symbols on each side.
_LONGEST = 200  # A longer match is quoted without its middle.


class Line(NamedTuple):
    """A line holds the text before, in and after a match: its words where the corpus has them, and
    otherwise its symbols. ``next`` is the symbol that follows, or None at the end of a sequence.
    ``position`` is that of the match's first symbol in its sequence, from 1."""

    before: str
    match: str
    after: str
    next: str | None
    sequence: str
    position: int


def spread(count: int, most: int | None) -> Ints:
    """Return the places of all of so many items, or of ``most`` of them at even steps."""
    return np.arange(count) if most is None or count <= most else np.arange(most) * count // most


def text_of(corpus: Corpus, start: int, stop: int) -> str:
    if corpus.coded.words is None:
        return context_text(corpus.coded.stretch(start, stop))
    return "".join(corpus.coded.words[start:stop]).strip()


def match_text(corpus: Corpus, first: int, stop: int) -> str:
    if stop - first <= _LONGEST:
        return text_of(corpus, first, stop)
    return f"{text_of(corpus, first, first + _AROUND)} … {text_of(corpus, stop - _AROUND, stop)}"


def concordance(corpus: Corpus, firsts: Ints, stops: Ints, sequences: Ints) -> list[Line]:
    lines, starts = [], corpus.coded.starts.tolist()
    for first, after, sequence in np.column_stack([firsts, stops, sequences]).tolist():
        start, stop = starts[sequence], starts[sequence + 1]
        lines.append(
            Line(
                text_of(corpus, max(start, first - _AROUND), first),
                match_text(corpus, first, after),
                text_of(corpus, after, min(stop, after + _AROUND)),
                corpus.symbols[corpus.coded.codes[after]] if after < stop else None,
                corpus.names[sequence],
                first - start + 1,
            )
        )
    return lines
