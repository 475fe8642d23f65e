"""Find after which symbols the past matters more than after others, where frequency cannot explain
it.

A memory is a lower bound, and falls shorter for a rarer symbol. At worst it grows in proportion to
the occurrences that it is learnt from, so a commoner symbol's is first cut down in that proportion.
"""

from typing import NamedTuple

import numpy as np
from scipy.special import ndtri

from vlmcapp.base.arrays import Bools, Floats
from vlmcapp.base.permutation import LEVEL
from vlmcapp.inference.result import (
    GRADES,
    StateResult,
    Verdicts,
    answer,
    exact_states,
    reliable_memory,
)

_CLEARLY = 1.25  # A ratio of memories. Equally common symbols are not equally easy to learn.
_MOST_NAMED = 3


class Extremes(NamedTuple):
    """Each of ``most`` has more memory than each of ``least``. Each list starts at its own end."""

    most: list[str]
    least: list[str]


def _is_firm(state: StateResult) -> bool:
    """Is the refusal decisive, and enough for the probable trees to look past the state?"""
    is_decisive = answer(state) == "not renewal" and state.evidence == "decisive"
    is_split = (state.log10_posterior_odds or 0) <= -GRADES["strong"]
    return is_decisive and is_split and not state.rests_on


def _outranks(bits: Floats, errors: Floats, occurrences: Floats) -> Bools:
    """Mark the pairs whose row has more memory than their column, allowing for their number."""
    cut = np.minimum(1, occurrences / occurrences[:, None])
    lead = cut * bits[:, None] - _CLEARLY * bits
    error = np.hypot(cut * errors[:, None], _CLEARLY * errors)
    return lead > ndtri(1 - LEVEL / (len(bits) * (len(bits) - 1))) * error


def extremes(result: Verdicts) -> Extremes | None:
    """Find the firm refusals that lie furthest apart, with a few more on either side."""
    states = exact_states(result)
    memories = {
        s: m for s, state in states.items() if _is_firm(state) and (m := reliable_memory(state))
    }
    if len(firm := sorted(memories, key=memories.__getitem__, reverse=True)) < 2:
        return None
    bits, _, high = np.array([memories[symbol] for symbol in firm]).T
    errors = (high - bits) / ndtri(1 - LEVEL / 2)
    above = _outranks(bits, errors, np.array([states[symbol].occurrences for symbol in firm]))
    if not above.any():
        return None
    bottom = int((above * (bits[:, None] - bits)).max(axis=0).argmax())
    most = np.flatnonzero(above[:, bottom])[:_MOST_NAMED]
    least = np.flatnonzero(above[most].all(axis=0))[::-1][:_MOST_NAMED]
    return Extremes([firm[i] for i in most], [firm[i] for i in least])
