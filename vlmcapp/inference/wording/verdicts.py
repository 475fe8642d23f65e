"""Turn a run's figures into a verdict on each state."""

import math
from dataclasses import replace

from vlmcapp.base.arrays import Floats
from vlmcapp.base.frozen import read_only_copy
from vlmcapp.base.words import counted, log10_text
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.inference.measurements import Measurements
from vlmcapp.inference.priors import positions_of
from vlmcapp.inference.result import (
    MEMORY,
    RARE,
    StateResult,
    answer,
    averages,
    deciding_factor,
    doubt,
    favours_renewal,
    grade,
)
from vlmcapp.inference.settings import Settings, preset_of
from vlmcapp.model.positions import Positions


def reads_graded(settings: Settings, measured: Measurements) -> bool:
    """Say whether verdicts are read from the graded factor. The flat preset's own figures call a
    state renewal whenever data are scarce, and those who use it did not choose it. So its verdicts
    are read from the graded Bayes factor."""
    checked = measured.graded_log10_bf is not None
    return checked and not measured.has_own_prior and preset_of(settings) == "flat"


def judge(corpus: Corpus, settings: Settings, measured: Measurements, column: int) -> StateResult:
    """Return the result for the state in this column of the figures."""
    symbol, positions = measured.states[column], positions_of(corpus, settings)
    name, prior_odds = corpus.coded.alphabet.name(symbol), float(measured.log10_prior_odds[column])
    base = _with_companions(corpus, settings, measured, column)
    if not base.occurrences and symbol in corpus.coded.absent:  # On a joint alphabet.
        return replace(base, verdict=f"{name} cannot be tested: it never occurs.")
    if not math.isfinite(prior_odds):
        reason = _why_untestable(positions, base.occurrences, prior_odds)
        if deciding_factor(base) is None:
            return StateResult(
                verdict=f"{name} cannot be tested: {reason}.",
                occurrences=base.occurrences,
                graded_log10_bf=base.graded_log10_bf,
            )
        return _with_verdict(
            base, name, f" Under the flat prior itself it cannot be tested: {reason}."
        )

    if measured.exact_log10_pbf is not None:
        odds = float(measured.log10_posterior_odds[column])
        base = replace(base, log10_posterior_odds=odds, log10_bf=odds - prior_odds)

    def add_verdict(state: StateResult, remark: str) -> StateResult:
        if deciding_factor(state) is not None:
            return _with_verdict(state, name, remark)
        assert measured.graded_log10_bf is not None
        reason = _why_no_graded_figure(float(measured.graded_log10_bf[column]))
        return replace(state, verdict=f"{name} has no verdict: {reason}.")

    if not len(measured.subsets):
        reason = _why_no_pbf(positions, settings, measured)
        if base.log10_bf is None:
            return replace(base, verdict=f"{name} has no verdict: {reason}.")
        return add_verdict(base, f" This is the whole-corpus Bayes factor alone: {reason}.")

    def summed_up(log10_pbf: Floats) -> StateResult:
        values = read_only_copy(log10_pbf[:, column].copy())
        state = replace(base, log10_pbf=values, **averages(values, settings.trim))  # type: ignore[arg-type]
        return add_verdict(state, " This result is partial." if measured.partial else "")

    exact = None if measured.exact_log10_pbf is None else summed_up(measured.exact_log10_pbf)
    if measured.sampled_log10_pbf is None or measured.acceptance is None:
        assert exact is not None
        return exact
    renewing, other = measured.acceptance[:, column].mean(axis=0).tolist()
    sampled = summed_up(measured.sampled_log10_pbf)
    verdict = sampled.verdict
    if exact and exact.renewal != sampled.renewal:
        verdict += f" But this is sampling error: the exact answer is “{answer(exact)}”."
    return replace(sampled, verdict=verdict, exact=exact, acceptance_rates=(renewing, other))


def _with_companions(
    corpus: Corpus, settings: Settings, measured: Measurements, column: int
) -> StateResult:
    def finite_or_none(value: float) -> float | None:
        return float(value) if math.isfinite(value) else None

    state = StateResult(verdict="", occurrences=int(measured.occurrences[column]))
    if measured.memory is not None:
        memory = dict(zip(MEMORY, map(finite_or_none, measured.memory[column]), strict=True))
        state = replace(state, **memory)  # type: ignore[arg-type]
    if measured.graded_log10_bf is not None:
        state = replace(
            state,
            graded_log10_bf=finite_or_none(measured.graded_log10_bf[column]),
            _is_checked=True,
            _reads_graded=reads_graded(settings, measured),
        )
    sole = math.nan if measured.sole_sequence is None else measured.sole_sequence[column]
    if math.isfinite(sole) and (settings.prior == "graded" or reads_graded(settings, measured)):
        state = replace(state, rests_on=corpus.names[int(sole)])
    return state


def _with_verdict(state: StateResult, name: str, remark: str) -> StateResult:
    value = deciding_factor(state)
    assert value is not None
    state = replace(state, renewal=favours_renewal(value), evidence=grade(value))
    if state.renewal is not False:
        state = replace(state, rests_on=None)
    if state.renewal is None and state.occurrences < RARE:
        finding = "there is too little data to settle whether the earlier past matters"
    elif state.renewal is None:
        finding = "the evidence does not settle whether the earlier past matters"
    elif state.rests_on:
        finding = (
            f"the earlier past seems to matter, but the {state.evidence} evidence rests on one "
            f"sequence ({state.rests_on}), and is inconclusive without it"
        )
    else:
        matters = "no longer matters" if state.renewal else "still matters"
        finding = f"the earlier past {matters}: {state.evidence} evidence"
    sentence = f"After {name}, {finding}."
    if doubt(state) == "contradicted":
        opposite = "still matters" if state.renewal else "no longer matters"
        sentence += (
            f" But the graded prior contradicts this: it finds that the past {opposite} "
            f"(log10 Bayes factor {log10_text(state.graded_log10_bf)})."
        )
    return replace(state, verdict=sentence + remark)


def _why_untestable(positions: Positions, occurrences: int, prior_odds: float) -> str:
    if len(positions.corpus.symbols) == 1:
        return "it is the only symbol, so there is nothing to predict"
    if not positions.any_has_a_past:
        if positions.from_start:
            return "every sequence has one symbol only"
        return f"no sequence is longer than the depth, {positions.depth}"
    if positions.depth == 1:
        return "at depth 1 no tree looks past it, so raise the depth to 2 or more"
    if prior_odds < 0:
        return "it comes before every predicted symbol, so every tree of the corpus looks past it"
    if not occurrences:
        early = "" if positions.from_start else ", or too early in one to have a past of that depth"
        return f"it occurs only last in a sequence{early}"
    if occurrences == 1:
        return "it has a past and a next symbol only once, so there are no two pasts to compare"
    if positions.from_start:
        return "either what comes before it or what follows it never varies"
    return "it always comes after the same symbols, so there are no two pasts to compare"


def _why_no_graded_figure(value: float) -> str:
    if math.isnan(value):
        return (
            "the graded prior, from which verdicts are read, needs a tree past the size limit; "
            "lower the depth"
        )
    return (
        "either what comes before it or what follows it never varies, so the graded prior, from "
        "which verdicts are read, cannot test it"
    )


def _why_no_pbf(positions: Positions, settings: Settings, measured: Measurements) -> str:
    if measured.partial:
        return "no partial Bayes factor is finished"
    usable = positions.usable_sequences
    return (
        f"partial Bayes factors need {counted(settings.train_size + 1, 'sequence')}, "
        f"and the corpus has {usable}{'' if usable == len(positions.corpus) else ' long enough'}"
    )
