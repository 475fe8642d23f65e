"""Count the one-step transitions, and find where prohibited ones occur."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from vlmcapp.base.arrays import Ints, pair_keys
from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Remedy
from vlmcapp.base.words import counted
from vlmcapp.corpus.alphabet import Transition
from vlmcapp.corpus.corpus import Corpus

_PLACES_SHOWN = 5
_SYMBOLS_AROUND = 6


@dataclass(frozen=True)
class Place:
    """A place says where a transition occurs. ``position`` is that of its first symbol, counted
    from 1."""

    sequence: str
    position: int
    excerpt: str


@dataclass(frozen=True)
class Violation:
    """A violation is a prohibited transition that occurs all the same, with its first few
    places."""

    transition: Transition
    count: int
    places: tuple[Place, ...]


def transition_counts(corpus: Corpus, symbols: Sequence[str]) -> Ints:
    """Return a matrix of counts among these symbols, from the row's to the column's, within
    sequences."""
    size = len(symbols) + 1  # The last row and column take all else.
    place = np.full(len(corpus.symbols), size - 1, np.int32)
    place[[corpus.coded.alphabet.code(symbol) for symbol in symbols]] = np.arange(size - 1)
    places = place[corpus.coded.codes]
    keys = pair_keys(places[:-1], places[1:], size, size)
    keys[corpus.coded.starts[1:-1] - 1] = size * size - 1
    return np.bincount(keys, minlength=size * size).reshape(size, size)[:-1, :-1]


def never_seen(corpus: Corpus) -> list[Transition]:
    """Return the transitions that occur nowhere in the corpus."""
    pairs = np.argwhere(transition_counts(corpus, corpus.symbols) == 0).tolist()
    return [(corpus.symbols[first], corpus.symbols[then]) for first, then in pairs]


def about_unseen(counts: Ints) -> str:
    """Say how many pairs never occur, given a matrix of ``transition_counts``."""
    pairs, unseen = counted(counts.size, "pair"), int(np.sum(counts == 0))
    if not unseen:
        return "Every pair of these symbols occurs."
    return f"Of these {pairs}, {unseen:,} never {'occurs' if unseen == 1 else 'occur'}."


def violations(corpus: Corpus) -> list[Violation]:
    """Return the prohibited transitions that occur, commonest first."""
    if not corpus.forbidden:
        return []
    codes, m = corpus.coded.codes, len(corpus.symbols)
    prohibited = corpus.coded.alphabet.prohibits(codes[:-1], codes[1:])
    prohibited[corpus.coded.starts[1:-1] - 1] = False
    positions = np.flatnonzero(prohibited)
    keys = pair_keys(codes[positions], codes[positions + 1], m, m)
    distinct, counts = np.unique(keys, return_counts=True)
    groups = np.split(positions[np.argsort(keys, kind="stable")], np.cumsum(counts))
    broken = [
        Violation(
            (corpus.symbols[key // m], corpus.symbols[key % m]),
            len(group),
            tuple(_place(corpus, position) for position in group[:_PLACES_SHOWN].tolist()),
        )
        for key, group in zip(distinct.tolist(), groups, strict=False)
    ]
    return sorted(broken, key=lambda violation: -violation.count)


def _place(corpus: Corpus, position: int) -> Place:
    sequence = int(corpus.coded.sequence_at(np.array([position]))[0])
    start, stop = corpus.coded.starts[sequence : sequence + 2].tolist()
    edges = (
        max(start, position - _SYMBOLS_AROUND),
        position,
        position + 2,
        min(stop, position + 2 + _SYMBOLS_AROUND),
    )
    before, pair, after = (
        corpus.coded.alphabet.spell(corpus.coded.stretch(edges[i], edges[i + 1])) for i in range(3)
    )
    return Place(corpus.names[sequence], position - start + 1, f"{before} [{pair}] {after}".strip())


def require_no_violation(corpus: Corpus) -> None:
    """Refuse a corpus that its own prohibitions make impossible."""
    if broken := violations(corpus):
        first, then = broken[0].transition
        place = broken[0].places[0]
        others = f", as do {len(broken) - 1} more" if len(broken) > 1 else ""
        raise InputError(
            f"The prohibited transition {first} → {then} occurs {counted(broken[0].count, 'time')} "
            f"(first in {place.sequence}, at symbol {place.position:,}){others}",
            Remedy("allow it", forbid=None),
            Remedy("correct the data"),
        )
