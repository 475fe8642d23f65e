"""Compute the p-value of a statistic among those of rearranged data. Every such test here uses
it."""

import numpy as np

from vlmcapp.base.arrays import Bools, Floats

LEVEL = 0.05
_TIE = 1e-7  # Rounding must not make an arrangement that equals the data look weaker.


def reaches(rearranged: Floats, observed: float) -> Bools:
    return rearranged >= observed - _TIE * (1 + abs(observed))


def p_value(observed: float, rearranged: Floats) -> float:
    """Return the share of arrangements, the real one among them, that reach the observed value."""
    return (1 + int(np.count_nonzero(reaches(rearranged, observed)))) / (1 + len(rearranged))
