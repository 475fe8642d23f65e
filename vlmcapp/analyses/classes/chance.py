"""Test whether neighbours tell more about each other than in shuffled text.

Any text can be sorted into classes that keep some of what its pairs seem to show, noise included.
"""

import numpy as np

from vlmcapp.analyses.classes.neighbours import information, pair_counts
from vlmcapp.base.arrays import Ints
from vlmcapp.base.compiled import kernel
from vlmcapp.base.permutation import p_value
from vlmcapp.corpus import repeats
from vlmcapp.corpus.coded import Coded

SHUFFLES = 199
_ENOUGH = 200_000  # Symbols. What more would be needed to show is too slight to sort by.


def p_against_shuffled(coded: Coded) -> float:
    """Shuffle within each sequence, so that differences between speakers stay. A mark for the ends
    stays in place, and repeats beyond chance count once."""
    coded = repeats.as_types(coded)
    codes, starts, m = coded.codes[:_ENOUGH].copy(), coded.starts[:-1], len(coded.alphabet)
    starts = np.append(starts[starts < len(codes)], len(codes))
    lasts = coded.codes[coded.starts[1:] - 1]
    marks = int(len(lasts) > 1 and (lasts == lasts[0]).all())
    real, random = information(pair_counts(codes, starts, m)), np.random.default_rng(0)

    def shuffled_information() -> float:
        _shuffle(codes, starts, marks, random)
        return information(pair_counts(codes, starts, m))

    return p_value(real, np.array([shuffled_information() for _ in range(SHUFFLES)]))


@kernel
def _shuffle(codes: Ints, starts: Ints, marks: int, random: np.random.Generator) -> None:
    for sequence in range(len(starts) - 1):
        first = starts[sequence]
        for place in range(first + 1, starts[sequence + 1] - marks):
            other = first + int(random.random() * (place - first + 1))
            codes[place], codes[other] = codes[other], codes[place]
