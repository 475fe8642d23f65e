"""A sorted list changes at every initial, or ending, or length. That is no finding."""

import numpy as np

from vlmcapp.analyses.changes.course import OrderedUnits
from vlmcapp.base.arrays import Ints
from vlmcapp.base.words import rough_percent
from vlmcapp.corpus.sampling import SEQUENCE

_FEWEST = 20  # Sequences.
_LIKELIEST = 0.4  # The chance that two sequences agree. Above it, there is little to sort by.


def about_sorting(course: OrderedUnits) -> list[str]:
    """Return a headline and its grounds, if the sequences look sorted in either direction."""
    if course.order or course.unit != SEQUENCE or len(course.edges) <= _FEWEST:
        return []
    codes, firsts, lasts = course.corpus.coded.codes, course.edges[:-1], course.edges[1:] - 1
    if (codes[lasts] == codes[-1]).all():  # A mark for the end.
        lasts = np.maximum(lasts - 1, firsts)
    keys = [
        (codes[firsts], ", as in a dictionary", "initial", "begin like"),
        (codes[lasts], " from their ends, as in a reverse dictionary", "ending", "end like"),
        (np.diff(course.edges), " by length", "length", "are as long as"),
    ]
    for key, how, what, agree in keys:
        alike, by_chance = _agreement(key)
        if by_chance <= _LIKELIEST and alike >= (1 + by_chance) / 2:
            return [
                f"The sequences look sorted{how}, so a change may only mark a new {what}.",
                f"{rough_percent(alike)} {agree} the one before, where chance gives "
                f"{rough_percent(by_chance)}.",
            ]
    return []


def _agreement(key: Ints) -> tuple[float, float]:
    """Return the share of neighbours that agree, and that of any two."""
    shares = np.unique(key, return_counts=True)[1] / len(key)
    return float(np.mean(key[1:] == key[:-1])), float(shares @ shares)
