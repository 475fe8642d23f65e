"""Compute the mutual information between symbols at each distance, and where a text exceeds its
copies."""

from collections.abc import Sequence

import numpy as np

from vlmcapp.base.arrays import Bools, Floats, Ints
from vlmcapp.base.compiled import kernel

_ROUNDING = 1e-9  # Bits.


def mutual_information(pairs: Ints) -> float:
    """Return Σ p(a, b) log2(p(a, b) / (p(a) p(b))), from the counts by earlier and later symbol."""
    joint = pairs / pairs.sum()
    independent, seen = np.outer(joint.sum(axis=1), joint.sum(axis=0)), pairs > 0
    return max(0.0, float((joint[seen] * np.log2(joint[seen] / independent[seen])).sum()))


def by_distance(codes: Ints, starts: Ints, pairs: Sequence[int]) -> Floats:
    """Return the mutual information from distance 1, on just so many ``pairs`` at each: the bias
    depends on their number. It stops at the first distance where the text has too few."""
    bits, symbols = [], int(codes.max()) + 1
    for distance, wanted in enumerate(pairs, 1):
        counts = _first_pairs(codes, starts, symbols, distance, wanted)
        if counts.sum() < wanted:
            break
        bits.append(mutual_information(counts))
    return np.array(bits)


def pairs_by_distance(lengths: Ints, farthest: int) -> list[int]:
    return [int(np.maximum(lengths - distance, 0).sum()) for distance in range(1, farthest + 1)]


def exceeds(own: Floats, copies: Floats) -> Bools:
    """Mark the distances at which a curve stands out further than any of its copies does at any
    distance.

    All the curves are standardised together. So if the text is like its n copies, the chance of a
    mark anywhere is at most 1 in n + 1, however many distances there are.
    """
    curves = np.vstack([own, copies])
    scores = (curves - curves.mean(axis=0)) / np.maximum(curves.std(axis=0), _ROUNDING)
    return (scores[0] > scores[1:].max()) & (own > copies.max(axis=0) + _ROUNDING)


@kernel
def _first_pairs(codes: Ints, starts: Ints, symbols: int, distance: int, wanted: int) -> Ints:
    counts = np.zeros((symbols, symbols), np.int64)
    for sequence in range(len(starts) - 1):
        first = starts[sequence] + distance
        stop = min(starts[sequence + 1], first + wanted)
        for position in range(first, stop):
            counts[codes[position - distance], codes[position]] += 1
        wanted -= max(stop - first, 0)
        if not wanted:
            break
    return counts
