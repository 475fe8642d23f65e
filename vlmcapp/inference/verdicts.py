"""From a run's figures to a verdict on each state."""

import math
from dataclasses import replace

from vlmcapp.arrays import Floats
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.inference.result import StateResult, answer, averages, grade, headline
from vlmcapp.inference.run import Figures, usable_sequences
from vlmcapp.inference.settings import Settings
from vlmcapp.words import counted


def judge(corpus: Corpus, settings: Settings, figures: Figures, column: int) -> StateResult:
    """The result for the state in this column of the figures."""
    name = corpus._alphabet.name(figures.states[column])
    occurrences = int(figures.occurrences[column])
    prior_odds = float(figures.log10_prior_odds[column])
    if not occurrences and figures.states[column] in corpus._absent:  # On a joint alphabet.
        return StateResult(verdict=f"{name} cannot be tested: it never occurs.", occurrences=0)
    if not math.isfinite(prior_odds):
        reason = _why_untestable(corpus, settings, occurrences, prior_odds)
        return StateResult(verdict=f"{name} cannot be tested: {reason}.", occurrences=occurrences)

    base = StateResult(verdict="", occurrences=occurrences)
    if figures.exact_log10_pbf is not None:
        odds = float(figures.log10_posterior_odds[column])
        base = replace(base, log10_posterior_odds=odds, log10_bf=odds - prior_odds)
    if not len(figures.subsets):
        reason = _why_no_pbf(corpus, settings, figures)
        if base.log10_bf is None:
            return replace(base, verdict=f"{name} has no verdict: {reason}.")
        return _worded(base, name, f" This is the whole-corpus Bayes factor alone: {reason}.")

    def summed_up(log10_pbf: Floats) -> StateResult:
        values = log10_pbf[:, column].copy()
        state = replace(base, log10_pbf=values, **averages(values, settings.trim))  # type: ignore[arg-type]
        return _worded(state, name, " This result is partial." if figures.partial else "")

    exact = None if figures.exact_log10_pbf is None else summed_up(figures.exact_log10_pbf)
    if figures.sampled_log10_pbf is None or figures.acceptance is None:
        assert exact is not None
        return exact
    renewing, other = figures.acceptance[:, column].mean(axis=0).tolist()
    sampled = summed_up(figures.sampled_log10_pbf)
    verdict = sampled.verdict
    if exact and exact.renewal != sampled.renewal:
        verdict += f" But this is sampling error: the exact answer is “{answer(exact)}”."
    return replace(sampled, verdict=verdict, exact=exact, acceptance_rates=(renewing, other))


def _worded(state: StateResult, name: str, remark: str) -> StateResult:
    value = headline(state)
    assert value is not None
    evidence = grade(value)
    if evidence == "inconclusive":
        renewal = None
        sentence = f"After {name}, the data do not settle whether the earlier past matters."
    else:
        renewal = value > 0
        matters = "no longer matters" if renewal else "still matters"
        sentence = f"After {name}, the earlier past {matters}: {evidence} evidence."
    return replace(state, verdict=sentence + remark, renewal=renewal, evidence=evidence)


def _why_untestable(corpus: Corpus, settings: Settings, occurrences: int, prior_odds: float) -> str:
    if len(corpus.symbols) == 1:
        return "it is the only symbol, so there is nothing to predict"
    if not usable_sequences(corpus, settings.depth):
        return f"no sequence is longer than the depth, {settings.depth}"
    if settings.depth == 1:
        return "at depth 1 no tree looks past it, so raise the depth to 2 or more"
    if prior_odds < 0:
        return "it comes before every predicted symbol, so every tree of the corpus looks past it"
    if not occurrences:
        return (
            "it occurs only last in a sequence, or too early in one to have a past as long as the "
            "depth"
        )
    if occurrences == 1:
        return "it has a past and a next symbol only once, so there are no two pasts to compare"
    return "it always comes after the same symbols, so there are no two pasts to compare"


def _why_no_pbf(corpus: Corpus, settings: Settings, figures: Figures) -> str:
    if figures.partial:
        return "no partial Bayes factor is finished"
    usable = usable_sequences(corpus, settings.depth)
    return (
        f"partial Bayes factors need {counted(settings.train_size + 1, 'sequence')}, "
        f"and the corpus has {usable}{'' if usable == len(corpus) else ' long enough'}"
    )
