"""Decide which symbols of a corpus are counted, and what past each of them has."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from vlmcapp.base.arrays import Bools, Ints
from vlmcapp.corpus.corpus import Corpus


@dataclass(frozen=True, eq=False)
class Positions:
    """These are the counted positions of a corpus. With ``from_start``, every symbol is counted,
    and a past that reaches back beyond its sequence holds the start marker. Otherwise the first
    ``depth`` symbols of each sequence serve only as a past."""

    corpus: Corpus
    depth: int
    from_start: bool

    @property
    def skipped(self) -> int:
        """Return how many symbols go uncounted at the start of a sequence that has so many."""
        return 0 if self.from_start else self.depth

    @property
    def by_sequence(self) -> Ints:
        """Return how many symbols of each sequence are counted."""
        return np.maximum(self.corpus.lengths - self.skipped, 0)

    @property
    def total(self) -> int:
        return int(self.by_sequence.sum())

    @property
    def usable_sequences(self) -> int:
        """Return how many sequences give any count."""
        return int(np.count_nonzero(self.by_sequence))

    @property
    def any_has_a_past(self) -> bool:
        """Does some counted symbol follow another? If not, there is no context to weigh."""
        return bool((self.corpus.lengths > max(1, self.skipped)).any())

    @property
    def counted(self) -> Bools:
        """Mark the counted symbols, with the sequences end to end."""
        counted = np.ones(len(self.corpus.coded.codes), np.bool_)
        for offset in range(self.skipped):
            counted[self._at_offset(offset)] = False
        return counted

    @property
    def reach(self) -> int:
        """Return how far back the pasts go: to the depth, or to the start of the longest
        sequence."""
        return min(self.depth, int(self.corpus.lengths.max())) if self.from_start else self.depth

    def _at_offset(self, offset: int) -> Ints:
        """Return the place of each sequence's symbol number ``offset``, from 0, where it has
        one."""
        places = self.corpus.coded.starts[:-1] + offset
        return places[places < self.corpus.coded.starts[1:]]

    def symbols(self) -> Ints:
        """Return the codes of the counted symbols."""
        return self.corpus.coded.codes if self.from_start else self.corpus.coded.codes[self.counted]

    def pasts(self) -> Iterator[Ints]:
        """Yield for each counted symbol the code one step back; then two steps back; and so on."""
        counted = self.counted
        return (codes if self.from_start else codes[counted] for codes in self.shifted())

    def shifted(self) -> Iterator[Ints]:
        """Yield as ``pasts`` does, but for every symbol, counted or not, and in the narrowest
        type."""
        start, firsts = self.corpus.coded.alphabet.start_code, self.corpus.coded.starts[:-1]
        codes = self.corpus.coded.codes.astype(np.min_scalar_type(start))
        for _ in range(self.reach):
            codes = np.concatenate([codes[-1:], codes[:-1]])
            codes[firsts] = start
            yield codes
