"""Define the result of a renewal test. Every ``log10_`` figure is positive where it favours
renewal."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, field, replace

import numpy as np

from vlmcapp.base.arrays import Floats, Ints
from vlmcapp.base.checks import TEXT, require
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.inference.engines.exact import LN10
from vlmcapp.inference.settings import Settings, exact_only

MOST_STATES = 56  # In one picture.
RARE = 20  # Occurrences below which a state's figure is mostly the prior's doing.

# The Kass–Raftery scale: the size of log10 Bayes factor at which each grade begins.
GRADES = {"inconclusive": 0.0, "substantial": 0.5, "strong": 1.0, "decisive": 2.0}

# Each figure's attribute and JSON key, and its heading in a table.
STATISTICS = {
    "log10_gibf_trimmed": "trimmed GIBF",
    "log10_gibf": "GIBF",
    "log10_aibf_trimmed": "trimmed AIBF",
    "log10_aibf": "AIBF",
    "log10_median": "median",
    "log10_posterior_odds": "posterior odds",
    "log10_bf": "Bayes factor",
}

MEMORY = {"memory_bits": "memory (bits)", "memory_low": "from", "memory_high": "to"}
GRADED = {"graded_log10_bf": "graded factor"}
RESTITCHED = ("restitched_log10_bf", "p_restitched", "p_restitched_adjusted", "holds_within")

MEANINGS = {
    "log10_gibf_trimmed": "The headline: the mean log10 partial Bayes factor, less the extremes.",
    "log10_gibf": "Geometric intrinsic Bayes factor: the mean of all log10 partial Bayes factors.",
    "log10_aibf_trimmed": "The arithmetic factor, less the extremes.",
    "log10_aibf": "Arithmetic intrinsic Bayes factor. One large value can dominate it.",
    "log10_median": "The middle partial Bayes factor.",
    "log10_posterior_odds": "The prior's odds of renewal times the Bayes factor. It is no verdict.",
    "log10_bf": "How far the whole corpus moved the odds from those of the prior.",
    "memory_bits": "What the earlier past is worth after the state, for each of its occurrences. "
    "It is a lower bound, which falls shorter for a rarer state.",
    "memory_low": f"Its 95% interval's lower end; unreliable under {RARE} occurrences.",
    "memory_high": "Its upper end. The true memory can be greater: more text reveals more.",
    "graded_log10_bf": "The whole corpus's Bayes factor under the graded prior.",
}

# Each answer, and how a picture heads the states that get it.
ANSWERS = {
    "renewal": "Renewal: the past stops mattering",
    "not renewal": "Not renewal: the past matters",
    "undecided": "Undecided: no clear evidence",
    "not tested": "Cannot be tested",
}

# What the graded prior makes of a verdict under a flat one, and how a table marks that.
DOUBTS = {"contradicted": "‡", "not confirmed": "†"}
SOLE = "§"  # Marks a refusal that rests on one sequence.
UNCONFIRMED = "?"  # Marks one that restitched copies do not bear out.


def companion_statistics(settings: Settings) -> dict[str, str]:
    """Return the further attributes and JSON keys that a state has under this prior, with
    headings."""
    return MEMORY if settings.prior == "graded" else GRADED


def grade(log10_factor: float) -> str:
    return [name for name, start in GRADES.items() if abs(log10_factor) >= start][-1]


def factor_text(log10_factor: float | None) -> str:
    """Write a factor for a picture: in few characters, with its sign."""
    if log10_factor is None or math.isnan(log10_factor):
        return "–"
    size = abs(log10_factor)
    if size >= 9.95 or isinstance(log10_factor, int):
        text = f"{size:,.0f}"
    elif grade(round(size, 1)) == grade(size):
        text = f"{size:.1f}"
    else:  # Rounding must not carry it into the next grade.
        text = f"{math.floor(size * 100) / 100:.2f}"
    return ("−" if log10_factor < 0 else "+") + text if text.strip("0.") else text


def favours_renewal(log10_factor: float | None) -> bool | None:
    """Say whether a factor favours renewal, or return None where it is inconclusive or missing."""
    if log10_factor is None or not abs(log10_factor) >= GRADES["substantial"]:
        return None
    return bool(log10_factor > 0)


def trimmed_count(values: int, trim: float) -> int:
    return math.floor(round(trim * values, 9))  # 0.29 · 100 is 28.999… in binary.


def averages(log10_pbf: Floats, trim: float) -> dict[str, float]:
    """Return the arithmetic and geometric intrinsic Bayes factors, whole and trimmed, and the
    median."""

    def log10_mean(values: Floats) -> float:
        return float(np.logaddexp.reduce(values * LN10) / LN10 - math.log10(len(values)))

    ordered = np.sort(log10_pbf)
    dropped = trimmed_count(len(ordered), trim)
    trimmed = ordered[dropped : len(ordered) - dropped]
    return {
        "log10_aibf": log10_mean(ordered),
        "log10_gibf": float(ordered.mean()),
        "log10_aibf_trimmed": log10_mean(trimmed),
        "log10_gibf_trimmed": float(trimmed.mean()),
        "log10_median": float(np.median(ordered)),
    }


@dataclass(frozen=True, kw_only=True, eq=False)
class StateResult:
    """This is the evidence on one state. A figure that does not exist is None, and ``verdict`` says
    why."""

    verdict: str
    occurrences: int
    renewal: bool | None = None  # None where the evidence is inconclusive or missing.
    evidence: str | None = None  # A key of GRADES.
    log10_pbf: Floats | None = field(default=None, repr=False)
    log10_aibf: float | None = None
    log10_gibf: float | None = None
    log10_aibf_trimmed: float | None = None
    log10_gibf_trimmed: float | None = None
    log10_median: float | None = None
    log10_posterior_odds: float | None = None
    log10_bf: float | None = None
    memory_bits: float | None = None
    memory_low: float | None = None
    memory_high: float | None = None
    graded_log10_bf: float | None = None
    rests_on: str | None = None  # The one sequence without which a refusal would be undecided.
    restitched_log10_bf: Floats | None = field(default=None, repr=False)
    p_restitched: float | None = None
    p_restitched_adjusted: float | None = None
    holds_within: bool | None = None
    exact: StateResult | None = None  # Beside a sampled result, over the same subsets.
    acceptance_rates: tuple[float, float] | None = None  # Under renewal, and its alternative.
    _is_checked: bool = field(default=False, repr=False)  # Against the graded prior.
    _reads_graded: bool = field(default=False, repr=False)

    def __str__(self) -> str:
        return self.verdict


def own_factor(state: StateResult) -> float | None:
    """Return the figure that sums up the test under its own prior."""
    return state.log10_bf if state.log10_gibf_trimmed is None else state.log10_gibf_trimmed


def deciding_factor(state: StateResult) -> float | None:
    """Return the figure that the verdict rests on."""
    return state.graded_log10_bf if state._reads_graded else own_factor(state)


def reliable_memory(state: StateResult) -> tuple[float, float, float] | None:
    """Return the memory and its interval, unless the state is too rare for that interval to
    hold."""
    if state.memory_bits is None or state.memory_low is None or state.memory_high is None:
        return None
    rare = state.occurrences < RARE
    return None if rare else (state.memory_bits, state.memory_low, state.memory_high)


def doubt(state: StateResult) -> str | None:
    """Return a key of DOUBTS, where the graded prior does not give a flat prior's verdict."""
    graded = favours_renewal(state.graded_log10_bf)
    if state.renewal is None or not state._is_checked or graded == state.renewal:
        return None
    return "not confirmed" if graded is None else "contradicted"


def answer(state: StateResult) -> str:
    """Return the verdict in two or three words."""
    return "unconfirmed" if state.holds_within is False else unchecked_answer(state)


def unchecked_answer(state: StateResult) -> str:
    """Return the answer as it was before any restitched copies. Rows go by this, so the check moves
    none."""
    if state.evidence is None:
        return "not tested"
    return {True: "renewal", False: "not renewal", None: "undecided"}[state.renewal]


def marks_of(state: StateResult) -> str:
    marks = DOUBTS.get(doubt(state) or "", "") + (SOLE if state.rests_on else "")
    return marks + (UNCONFIRMED if state.holds_within is False else "")


def marks_explained(states: Iterable[StateResult]) -> str:
    """Return the key to the marks that these states' answers carry."""
    meanings = {mark: f"{words} by the graded prior" for words, mark in DOUBTS.items()}
    meanings[SOLE] = "rests on one sequence"
    meanings[UNCONFIRMED] = "cannot be told from the copies"
    marks = "".join(map(marks_of, states))
    return " ".join(f"{mark} {words}." for mark, words in meanings.items() if mark in marks)


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Verdicts:
    """This holds a test's evidence on each state. Row i of ``training_subsets`` trained PBF i."""

    corpus: Corpus
    settings: Settings
    states: dict[str, StateResult]
    training_subsets: Ints
    partial: bool
    within: str | None = None  # The units in which refusals were checked against restitched copies.
    provisional: bool = False  # Are such copies still being made?

    def __getitem__(self, state: str) -> StateResult:
        require(TEXT, state=state)
        return self.states[state]


def exact_states(result: Verdicts) -> dict[str, StateResult]:
    """Return the exact results, even where the test was sampled."""
    return {symbol: state.exact or state for symbol, state in result.states.items()}


def copies_made(result: Verdicts) -> int:
    """Count the copies of each refuted state, which is 0 if none was checked."""
    every = (state.restitched_log10_bf for state in exact_states(result).values())
    return next((len(factors) for factors in every if factors is not None), 0)


def split_by_engine(result: Verdicts) -> list[tuple[str, Verdicts]]:
    """Return a sampled result and the exact one within it, each under its name."""
    if result.settings.engine == "exact":
        return [("", result)]
    states = exact_states(result)
    return [
        ("sampled", result),
        ("exact", replace(result, states=states, settings=exact_only(result.settings))),
    ]


def place_in_order(state: StateResult) -> tuple[int, float]:
    """Return a sort key: renewal states, refuted ones, undecided ones and the rest, with the
    strongest evidence first."""
    return list(ANSWERS).index(unchecked_answer(state)), -abs(deciding_factor(state) or 0)


def place_by_memory(state: StateResult) -> tuple[float, ...]:
    """Return a sort key like ``place_in_order``, but with the greatest memory first among states
    with one answer."""
    (group, evidence), memory = place_in_order(state), reliable_memory(state)
    return group, -memory[0] if memory else math.inf, evidence


def in_order(result: Verdicts) -> list[str]:
    """Return the states in the order of their exact verdicts."""
    states = exact_states(result)
    return sorted(states, key=lambda symbol: place_in_order(states[symbol]))


def commonest_states(result: Verdicts) -> list[str]:
    """Return the states that get a place in a picture, in its order."""
    states = exact_states(result)
    commonest = sorted(states, key=lambda symbol: -states[symbol].occurrences)[:MOST_STATES]
    return sorted(commonest, key=lambda symbol: place_by_memory(states[symbol]))
