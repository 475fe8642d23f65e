"""Score cuts against true boundaries. Both mark the symbols that a unit ends with."""

from typing import NamedTuple

import numpy as np

from vlmcapp.base.arrays import Bools


class Score(NamedTuple):
    hits: int
    proposed: int
    true: int

    @property
    def f(self) -> float:
        """Return the harmonic mean of precision and recall."""
        return 2 * self.hits / (self.proposed + self.true)


def are_words(cuts: Bools, truth: Bools) -> Bools:
    """Mark each unit that is a true word, with a boundary at each end and none inside."""
    stops = np.flatnonzero(cuts)
    holds_one = np.diff(np.cumsum(truth)[stops], prepend=0) == 1
    return holds_one & truth[stops] & np.append(True, truth[stops[:-1]])


def of_tokens(cuts: Bools, truth: Bools) -> Score:
    return Score(int(are_words(cuts, truth).sum()), int(cuts.sum()), int(truth.sum()))


def of_boundaries(cuts: Bools, truth: Bools, is_last: Bools) -> Score:
    """Score the boundaries. The ends of sequences are given, and so earn nothing."""
    return Score(*(int(marks[~is_last].sum()) for marks in (cuts & truth, cuts, truth)))
