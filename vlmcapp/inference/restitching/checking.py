"""Check a test's refusals against restitched copies."""

from dataclasses import replace

import numpy as np

from vlmcapp.base.frozen import read_only_copy
from vlmcapp.base.permutation import LEVEL, p_value
from vlmcapp.inference.restitching.copies import RestitchedFactors, adjusted_p_values
from vlmcapp.inference.restitching.units import differing_units
from vlmcapp.inference.result import GRADES, StateResult, Verdicts, answer, exact_states
from vlmcapp.inference.wording.copies import about_differing

_MOST_OTHERS = 50  # Unrefuted states to make copies for, commonest first.


def refuted_states(result: Verdicts) -> list[str]:
    return [symbol for symbol, state in exact_states(result).items() if state.renewal is False]


def to_restitch(result: Verdicts) -> list[str]:
    """Return the refuted states, if any, and then others that chance could have refuted instead."""
    states, refusals = exact_states(result), refuted_states(result)
    others = [s for s, state in states.items() if answer(state) in ("renewal", "undecided")]
    others.sort(key=lambda symbol: -states[symbol].occurrences)
    return [*refusals, *others[:_MOST_OTHERS]] if refusals else []


def _adjusted_by_state(result: Verdicts, restitched: RestitchedFactors) -> dict[str, float]:
    """Return the adjusted p-values. A refusal is set against every copy of a refuted state, and the
    refuted copies of the rest.

    Without the latter, the one state of many that chance refutes would nearly always hold.
    """
    if not restitched.copies:
        return {}
    factors = np.array([[restitched.real[s], *copies] for s, copies in restitched.copies.items()])
    is_refuted = np.isin(list(restitched.copies), refuted_states(result))
    rivals = is_refuted[:, None] | (factors <= -GRADES["substantial"])
    return dict(zip(restitched.copies, adjusted_p_values(factors, rivals), strict=True))


def checked_states(result: Verdicts, restitched: RestitchedFactors) -> dict[str, StateResult]:
    adjusted = _adjusted_by_state(result, restitched)

    def check_state(symbol: str, state: StateResult) -> StateResult:
        state = replace(state, exact=state.exact and check_state(symbol, state.exact))
        if state.renewal is not False or symbol not in restitched.copies:
            return state
        copies = read_only_copy(restitched.copies[symbol])
        return replace(
            state,
            restitched_log10_bf=copies,
            p_restitched=p_value(-restitched.real[symbol], -copies),
            p_restitched_adjusted=adjusted[symbol],
            holds_within=adjusted[symbol] <= LEVEL,
        )

    return {symbol: check_state(symbol, state) for symbol, state in result.states.items()}


def unchecked_notes(result: Verdicts) -> tuple[str, ...]:
    """Return a note for a test without copies, if there is cause to make some."""
    units = differing_units(result.corpus.coded) if refuted_states(result) else None
    return (about_differing(units.name),) if units else ()
