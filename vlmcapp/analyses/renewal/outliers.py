"""Find the texts behind outlying partial Bayes factors."""

from typing import NamedTuple

import numpy as np

from vlmcapp.base.arrays import Floats, Ints
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.inference.result import GRADES


class OddText(NamedTuple):
    """``shift`` is the median log10 PBF when the text trains, less the median when it does not."""

    sequence: str
    length: int
    outlying: int
    trained: int
    shift: float


def fences(values: Floats) -> tuple[float, float]:
    """Return Tukey's fences, 1.5 times the box's length beyond each end of it."""
    q1, q3 = np.quantile(values, [0.25, 0.75]).tolist()
    return q1 - 1.5 * (q3 - q1), q3 + 1.5 * (q3 - q1)


def odd_texts(corpus: Corpus, subsets: Ints, log10_pbf: Floats) -> list[OddText]:
    """Return the texts that trained three outliers or more, at three times the overall rate or
    more; or, where each text trains alone, its own outlier. This describes the boxplot, and is no
    test.

    An outlier lies beyond the fences, and at least half a unit from the median.
    """
    low, high = fences(log10_pbf)
    far = np.abs(log10_pbf - np.median(log10_pbf)) >= GRADES["substantial"]
    is_outlier = far & ((log10_pbf < low) | (log10_pbf > high))
    trained = np.bincount(subsets.ravel(), minlength=len(corpus))
    outlying = np.bincount(subsets[is_outlier].ravel(), minlength=len(corpus))
    often = (outlying >= 3) & (outlying >= 3 * is_outlier.mean() * trained)
    flagged = outlying > 0 if subsets.shape[1] == 1 else often
    found = []
    for text in np.flatnonzero(flagged & (trained < len(subsets))):
        trains = (subsets == text).any(axis=1)
        shift = float(np.median(log10_pbf[trains]) - np.median(log10_pbf[~trains]))
        counts = int(corpus.lengths[text]), int(outlying[text]), int(trained[text])
        found.append(OddText(corpus.names[text], *counts, shift))
    return sorted(found, key=lambda text: (-text.outlying, -abs(text.shift)))
