"""The places in a corpus where a context occurs."""

from typing import NamedTuple

import numpy as np

from vlmcapp.corpus.corpus import Corpus
from vlmcapp.model.context_tree import Context
from vlmcapp.model.maximal_tree import counted_positions

_AROUND = 6


class Line(NamedTuple):
    """``position`` is the next symbol's, from 1. ``words`` has the context's text in brackets."""

    sequence: str
    position: int
    before: str
    context: str
    next: str
    after: str
    words: str | None


def concordance(corpus: Corpus, context: Context, depth: int, most: int = 50) -> list[Line]:
    """Places spread evenly over those that were counted at this depth."""
    alphabet, codes = corpus._alphabet, corpus._codes
    positions = np.flatnonzero(counted_positions(corpus, depth))
    for back, symbol in enumerate(reversed(context), 1):
        positions = positions[codes[positions - back] == alphabet.code(symbol)]
    if len(positions) > most:
        positions = positions[np.arange(most) * len(positions) // most]

    lines = []
    for at, sequence in zip(positions.tolist(), corpus._sequence_at(positions), strict=True):
        start, stop = corpus._starts[sequence : sequence + 2].tolist()
        first = at - len(context)
        edges = max(start, first - _AROUND), first, at, at + 1, min(stop, at + 1 + _AROUND)
        before, own, following, after = (
            alphabet.spell(corpus._slice(*edges[i : i + 2])) for i in range(4)
        )
        words = None
        if (text := corpus._words) is not None:
            middle = "".join(text[first:at])
            marked = f"[{middle.rstrip()}]{' ' * middle.endswith(' ')}"
            words = "".join([*text[edges[0] : first], marked, *text[at : edges[4]]]).strip()
        name = corpus.names[sequence]
        lines.append(Line(name, at - start + 1, before, own, following, after, words))
    return lines
