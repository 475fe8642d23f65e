"""A test's refusals, with what restitched copies make of them."""

from dataclasses import replace

import numpy as np

from vlmcapp.base.frozen import frozen
from vlmcapp.base.permutation import LEVEL, p_value
from vlmcapp.inference.restitching.copies import Restitched, adjusted_p_values
from vlmcapp.inference.restitching.units import differing
from vlmcapp.inference.result import StateResult, Verdicts, exact_states
from vlmcapp.inference.wording.copies import about_differing


def refuted(result: Verdicts) -> list[str]:
    return [symbol for symbol, state in exact_states(result).items() if state.renewal is False]


def checked_states(result: Verdicts, restitched: Restitched) -> dict[str, StateResult]:
    rows = [np.append(restitched.real[s], copies) for s, copies in restitched.copies.items()]
    adjusted = dict(
        zip(restitched.copies, adjusted_p_values(np.array(rows)) if rows else [], strict=True)
    )

    def checked(symbol: str, state: StateResult) -> StateResult:
        state = replace(state, exact=state.exact and checked(symbol, state.exact))
        if state.renewal is not False or symbol not in restitched.copies:
            return state
        copies = frozen(restitched.copies[symbol])
        return replace(
            state,
            restitched_log10_bf=copies,
            p_restitched=p_value(-restitched.real[symbol], -copies),
            p_restitched_adjusted=adjusted[symbol],
            holds_within=adjusted[symbol] <= LEVEL,
        )

    return {symbol: checked(symbol, state) for symbol, state in result.states.items()}


def unchecked_notes(result: Verdicts) -> tuple[str, ...]:
    """For a test without copies: is there cause to make some?"""
    units = differing(result.corpus.coded) if refuted(result) else None
    return (about_differing(units.name),) if units else ()
