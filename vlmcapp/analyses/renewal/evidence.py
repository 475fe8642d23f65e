"""Define what every picture of the evidence shares: its sides, its boxes and the Kass–Raftery
bands."""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from vlmcapp.analyses.renewal.outliers import fences
from vlmcapp.base.arrays import Floats, Ints
from vlmcapp.figures.style import AGAINST, FOR, GREY
from vlmcapp.inference.result import GRADES, StateResult, Verdicts, split_by_engine


class Side(NamedTuple):
    """A side is one of the results that stand together in a picture: a corpus's, or an engine's."""

    name: str
    result: Verdicts


class Band(NamedTuple):
    low: float
    high: float
    name: str
    tint: str
    opacity: float


def by_engine(result: Verdicts) -> list[Side]:
    return [Side(name, each) for name, each in split_by_engine(result)]


def pbfs(state: StateResult) -> Floats:
    assert state.log10_pbf is not None
    return state.log10_pbf


def box_summary(state: StateResult) -> dict[str, float]:
    """Return a box's figures under Plotly's names. The whiskers end at the last values within
    Tukey's fences."""
    values = pbfs(state)
    low, high = fences(values)
    inside = values[(low <= values) & (values <= high)]
    numbers = [*np.quantile(values, [0.25, 0.5, 0.75]), inside.min(), inside.max()]
    return dict(
        zip(("q1", "median", "q3", "lowerfence", "upperfence"), map(float, numbers), strict=True)
    )


def outliers(state: StateResult, most: int) -> Ints:
    """Pick the PBFs that lie beyond the fences: at each end at most so many, evenly in order."""
    values = pbfs(state)
    (low, high), order = fences(values), np.argsort(values)
    ends = order[values[order] < low], order[values[order] > high]
    picks = (end[np.linspace(0, len(end) - 1, min(most, len(end)), dtype=int)] for end in ends)
    return np.concatenate(list(picks))


def bands() -> Iterator[Band]:
    """Give the bands from decisive against to decisive for. The outer two have no end."""
    names, starts = list(GRADES), list(GRADES.values())[1:]
    edges = [-math.inf, *(-start for start in reversed(starts)), *starts, math.inf]
    for signed_grade, (low, high) in enumerate(pairwise(edges), -len(starts)):
        grade = abs(signed_grade)
        tint, side = (FOR, "for") if signed_grade > 0 else (AGAINST, "against")
        name = f"{names[grade]} {side}" if grade else names[0]
        yield Band(low, high, name, tint if grade else GREY, 0.04 + 0.055 * grade)
