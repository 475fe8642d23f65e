"""Measure mutual information by distance, in a corpus and in its two kinds of copies."""

from dataclasses import dataclass

import numpy as np

from vlmcapp.analyses.long_range.copies import TreeSource, shuffle_sequences
from vlmcapp.analyses.long_range.information import by_distance, exceeds, pairs_by_distance
from vlmcapp.base.arrays import Bools, Floats
from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Remedy
from vlmcapp.base.threads import Tick, in_parallel
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.corpus.repeats import about_repeats
from vlmcapp.inference.settings import Settings

FARTHEST, FEWEST_PAIRS, COPIES = 100, 100, 19
_MOST_SYMBOLS = 500


@dataclass(frozen=True, eq=False)
class Curves:
    """The last axis is the distance, from 1. The copies have a row each."""

    pairs: list[int]
    own: Floats
    shuffled: Floats
    simulated: Floats
    tree_depth: int
    settings: Settings
    notes: list[str]

    @property
    def above_shuffled(self) -> Bools:
        return exceeds(self.own, self.shuffled)

    @property
    def above_tree(self) -> Bools:
        return exceeds(self.own, self.simulated)

    @property
    def below_tree(self) -> Bools:
        return exceeds(-self.own, -self.simulated)

    @property
    def above_both(self) -> Bools:
        return self.above_shuffled & self.above_tree


def curves_of(corpus: Corpus, depth: int, seed: int, tick: Tick) -> Curves:
    settings, coded = Settings.preset("graded", depth=depth, seed=seed), corpus.coded
    if len(coded.alphabet) > _MOST_SYMBOLS:
        raise InputError(
            f"The corpus has {len(coded.alphabet):,} distinct symbols, and mutual information is "
            f"measured for at most {_MOST_SYMBOLS}",
            Remedy("pool the rarest", keep=50),
        )
    pairs = [n for n in pairs_by_distance(corpus.lengths, FARTHEST) if n >= FEWEST_PAIRS]
    if not pairs:
        raise InputError(
            f"The corpus has fewer than {FEWEST_PAIRS} pairs of neighbouring symbols, too few to "
            "measure mutual information; add more text."
        )
    source = TreeSource(corpus, settings)

    def copies(rng: np.random.Generator) -> tuple[Floats, Floats]:
        mixed = by_distance(shuffle_sequences(corpus, rng), coded.starts, pairs)
        return mixed, by_distance(*source.simulate(rng), pairs)

    drawn = in_parallel(copies, np.random.default_rng(seed).spawn(COPIES), tick)
    if not (reach := min(len(simulated) for _, simulated in drawn)):
        raise InputError("The fitted tree gives too few sequences of two symbols; add more text.")
    both = np.array([[curve[:reach] for curve in two] for two in drawn])
    own = by_distance(coded.codes, coded.starts, pairs[:reach])
    return Curves(
        pairs[:reach], own, both[:, 0], both[:, 1], source.depth, settings, about_repeats(coded)
    )
