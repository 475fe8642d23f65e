"""The result of a renewal test. Every ``log10_`` figure is positive where it favours renewal."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace

import numpy as np

from vlmcapp.arrays import Floats, Ints
from vlmcapp.corpus.alphabet import Alphabet
from vlmcapp.inference.exact import LN10
from vlmcapp.inference.settings import Settings, exact_only
from vlmcapp.words import aligned, figure, listed, paragraphs, percent, warning_lines

MOST_STATES = 20
RARE = 20  # Occurrences below which a state's figure is mostly the prior's doing.

# The Kass–Raftery scale: the size of log10 Bayes factor at which each grade begins.
GRADES = {"inconclusive": 0.0, "substantial": 0.5, "strong": 1.0, "decisive": 2.0}

# Each figure's attribute and JSON key, and its heading in a table.
FIGURES = {
    "log10_gibf_trimmed": "trimmed GIBF",
    "log10_gibf": "GIBF",
    "log10_aibf_trimmed": "trimmed AIBF",
    "log10_aibf": "AIBF",
    "log10_median": "median",
    "log10_posterior_odds": "posterior odds",
    "log10_bf": "Bayes factor",
}

MEANINGS = {
    "log10_gibf_trimmed": "The headline: the mean log10 partial Bayes factor, less the extremes.",
    "log10_gibf": "Geometric intrinsic Bayes factor: the mean of all log10 partial Bayes factors.",
    "log10_aibf_trimmed": "The arithmetic factor, less the extremes.",
    "log10_aibf": "Arithmetic intrinsic Bayes factor. One large value can dominate it.",
    "log10_median": "The middle partial Bayes factor.",
    "log10_posterior_odds": "The odds of renewal, given the whole corpus and the prior.",
    "log10_bf": "How far the whole corpus moved the odds from those of the prior.",
}


def grade(log10_factor: float) -> str:
    return [name for name, start in GRADES.items() if abs(log10_factor) >= start][-1]


def trimmed_count(values: int, trim: float) -> int:
    return math.floor(round(trim * values, 9))  # 0.29 · 100 is 28.999… in binary.


def averages(log10_pbf: Floats, trim: float) -> dict[str, float]:
    """The arithmetic and geometric intrinsic Bayes factors, whole and trimmed, and the median."""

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
    """The evidence on one state. A figure that does not exist is None, and ``verdict`` says why."""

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
    exact: StateResult | None = None  # Beside a sampled result, over the same subsets.
    acceptance_rates: tuple[float, float] | None = None  # Under renewal, and its alternative.

    def __str__(self) -> str:
        return self.verdict


def headline(state: StateResult) -> float | None:
    """The figure that the verdict rests on."""
    return state.log10_bf if state.log10_gibf_trimmed is None else state.log10_gibf_trimmed


def answer(state: StateResult) -> str:
    """The verdict in two or three words."""
    if state.evidence is None:
        return "not tested"
    return {True: "renewal", False: "not renewal", None: "undecided"}[state.renewal]


@dataclass(frozen=True, kw_only=True, eq=False)
class RenewalResult:
    """``result[state]`` is a StateResult. Row i of ``training_subsets`` trained PBF i."""

    settings: Settings
    states: dict[str, StateResult]
    training_subsets: Ints = field(repr=False)
    partial: bool
    warnings: tuple[str, ...]
    seconds: float

    def __getitem__(self, state: str) -> StateResult:
        return self.states[state]

    def __str__(self) -> str:
        def row(name: str, state: StateResult) -> list[str]:
            numbers = [figure(getattr(state, key)) for key in FIGURES]
            return [name, answer(state), state.evidence or "–", *numbers]

        rows, rates = [["state", "answer", "evidence", *FIGURES.values()]], []
        for symbol, state in self.states.items():
            rows.append(row(symbol, state))
            if state.exact:
                rows.append(row(f"{symbol} (exact)", state.exact))
            if state.acceptance_rates:
                rates.append([symbol, *map(percent, state.acceptance_rates)])
        return paragraphs(
            "\n".join(state.verdict for state in self.states.values()),
            aligned(rows, left=(0, 1, 2)) + "\nFigures are log10; above 0 they favour renewal.",
            aligned([["state", "accepted under renewal", "otherwise"], *rates]) if rates else "",
            warning_lines(self.warnings),
        )


def split_by_engine(result: RenewalResult) -> list[tuple[str, RenewalResult]]:
    """A sampled result and the exact one within it, each under its name."""
    if result.settings.engine == "exact":
        return [("", result)]
    states = {symbol: state.exact or state for symbol, state in result.states.items()}
    return [
        ("sampled", result),
        ("exact", replace(result, states=states, settings=exact_only(result.settings))),
    ]


def commonest_states(result: RenewalResult) -> list[str]:
    """Those that get a panel and a sentence, in the alphabet's order."""
    commonest = sorted(result.states, key=lambda symbol: -result[symbol].occurrences)[:MOST_STATES]
    return [symbol for symbol in result.states if symbol in commonest]


def in_one_sentence(alphabet: Alphabet, result: RenewalResult) -> str:
    """The exact answer, even where the result was sampled. A rare state counts as undecided."""
    states = {symbol: state.exact or state for symbol, state in result.states.items()}
    answers = {symbol: state.renewal for symbol, state in states.items() if state.evidence}
    answers |= {symbol: None for symbol in answers if states[symbol].occurrences < RARE}
    shown = commonest_states(result)
    order = sorted(answers, key=lambda symbol: symbol not in shown)
    if renewing := [alphabet.name(symbol) for symbol in order if answers[symbol]]:
        sentence = f"The earlier past stops mattering after {listed(renewing)}."
    elif not answers:
        sentence = "No state could be tested."
    elif None in answers.values():
        sentence = "The data show no renewal state, and leave some states undecided."
    else:
        sentence = "None of the states tested is a renewal state."
    return "Partial result: " * result.partial + sentence
