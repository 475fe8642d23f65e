"""Hold a corpus cut at its breaks, as arrays."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from vlmcapp.analyses.segments.scores import Score, are_words, of_boundaries, of_tokens
from vlmcapp.analyses.segments.search import strengths_of
from vlmcapp.base import limits
from vlmcapp.base.arrays import Bools, Floats, Ints
from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Remedy
from vlmcapp.base.threads import Tick
from vlmcapp.corpus.boundaries import UnsegmentedCorpus, at_ends, hide_word_boundaries
from vlmcapp.corpus.coded import Coded
from vlmcapp.corpus.corpus import Corpus

Unit = tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Cutting:
    """``text`` is what was cut: the corpus, without its own boundaries if those were ``hidden``."""

    corpus: Corpus
    text: Coded
    strengths: Floats  # By symbol: the probability that a unit ends with it.
    hidden: UnsegmentedCorpus | None

    @property
    def truth(self) -> Bools | None:
        return self.hidden.ends if self.hidden else None

    @cached_property
    def cuts(self) -> Bools:
        return (self.strengths > 0.5) | at_ends(self.text)

    @cached_property
    def edges(self) -> Ints:
        """Unit i runs from ``edges[i]`` to ``edges[i + 1]``."""
        return np.append(0, np.flatnonzero(self.cuts) + 1)

    @cached_property
    def units(self) -> list[Unit]:
        symbols = self.text.stretch(0, len(self.text.codes))
        return [symbols[start:stop] for start, stop in pairwise(self.edges.tolist())]

    @cached_property
    def places(self) -> dict[Unit, list[int]]:
        """Return the places of each distinct unit among ``units``, the commonest first."""
        places: dict[Unit, list[int]] = {}
        for place, unit in enumerate(self.units):
            places.setdefault(unit, []).append(place)
        return dict(sorted(places.items(), key=lambda item: -len(item[1])))

    @cached_property
    def are_words(self) -> Bools:
        """Mark the units that are true words."""
        assert self.truth is not None
        return are_words(self.cuts, self.truth)

    @property
    def scores(self) -> tuple[Score, Score] | None:
        """Return the scores of tokens, and of boundaries."""
        if self.truth is None:
            return None
        gaps = of_boundaries(self.cuts, self.truth, at_ends(self.text))
        return of_tokens(self.cuts, self.truth), gaps

    def by_sequence(self) -> Iterator[list[Unit]]:
        firsts = self.edges.searchsorted(self.text.starts).tolist()
        return (self.units[first:stop] for first, stop in pairwise(firsts))

    def in_corpus(self, unit: Unit) -> Unit:
        """Return the corpus's own symbols that hold the unit, where it is a true word if it ever
        is."""
        if not self.hidden:
            return unit
        place = max(self.places[unit], key=self.are_words.__getitem__)
        first, last = self.hidden.origin[[self.edges[place], self.edges[place + 1] - 1]]
        return self.corpus.coded.stretch(first, last + 1)


def cut(corpus: Corpus, gold: bool, tick: Tick) -> Cutting:
    """Cut the corpus into units. The search is given the text alone, and never its true
    boundaries."""
    _require_room(corpus.coded)
    hidden = hide_word_boundaries(corpus.coded) if gold else None
    text = hidden.coded if hidden else corpus.coded
    _require_room(text)
    if text.lengths.max() == 1:
        raise InputError(
            "Each sequence is one symbol, so there is no gap to cut at",
            Remedy("change what a symbol is", symbols="character"),
        )
    if len(text.alphabet) == 1:
        raise InputError("The text is one symbol repeated, so it has no breaks; give another text.")
    return Cutting(corpus, text, strengths_of(text, tick), hidden)


def _require_room(text: Coded) -> None:
    limits.SEGMENTED.check(
        len(text.codes),
        f"The text has {len(text.codes):,} symbols, and at most {{limit}} can be cut into units",
        Remedy("keep some of its sequences", where=None),
    )
