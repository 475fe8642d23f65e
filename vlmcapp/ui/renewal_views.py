"""The parts of a renewal test's result on the page."""

import streamlit as st

from vlmcapp.corpus.corpus import Corpus
from vlmcapp.exports import tables
from vlmcapp.figures import boxplots as figures
from vlmcapp.inference.result import FIGURES, RenewalResult, answer, headline
from vlmcapp.ui import widgets
from vlmcapp.words import counted, figure, listed, percent

_MOST_STATES = 20  # Panels and sentences. The table has every state.
_BADGES = {
    "renewal": ":green-badge[:material/check: renewal]",
    "not renewal": ":orange-badge[:material/close: not renewal]",
    "undecided": ":gray-badge[:material/question_mark: undecided]",
    "not tested": ":gray-badge[:material/block: not tested]",
}
_FIGURE_HELP = {
    "log10_gibf_trimmed": "The headline: the mean log10 partial Bayes factor, less the extremes.",
    "log10_gibf": "Geometric intrinsic Bayes factor: the mean of all log10 partial Bayes factors.",
    "log10_aibf_trimmed": "The arithmetic factor, less the extremes.",
    "log10_aibf": "Arithmetic intrinsic Bayes factor. One large value can dominate it.",
    "log10_median": "The middle partial Bayes factor.",
    "log10_posterior_odds": "The odds of renewal, given the whole corpus and the prior.",
    "log10_bf": "How far the whole corpus moved the odds from those of the prior.",
}


def summary(corpus: Corpus, result: RenewalResult) -> None:
    """The answer in one sentence. On this page it is always the exact answer."""
    states = {symbol: result[symbol].exact or result[symbol] for symbol in result.states}
    answers = {symbol: state.renewal for symbol, state in states.items() if state.evidence}
    shown = _shown(result)
    order = sorted(answers, key=lambda symbol: symbol not in shown)
    renewing = [corpus._alphabet.name(symbol) for symbol in order if answers[symbol]]
    if renewing:
        sentence = f"The earlier past stops mattering after {listed(renewing)}."
    elif not answers:
        sentence = "No state could be tested."
    elif None in answers.values():
        sentence = "The data show no renewal state, and leave some states undecided."
    else:
        sentence = "None of the states tested is a renewal state."
    prefix = "Partial result: " if result.partial else ""
    doubtful = (
        renewing and not result.partial and result.settings.engine == "exact" and result.warnings
    )
    suffix = " But see the warning below." if doubtful else ""
    st.markdown(f"#### {widgets.text(prefix + sentence + suffix)}", anchors=False)


def _shown(result: RenewalResult) -> list[str]:
    commonest = sorted(result.states, key=lambda symbol: -result[symbol].occurrences)[:_MOST_STATES]
    return [symbol for symbol in result.states if symbol in commonest]


def boxplots(corpus: Corpus, result: RenewalResult) -> None:
    if len(result.states) > _MOST_STATES:
        st.caption(
            f"Showing the {_MOST_STATES} commonest of {len(result.states):,} states. The table has "
            "them all, and States to test shows any that you choose."
        )
    states = [symbol for symbol in _shown(result) if result[symbol].log10_pbf is not None]
    if not states:
        return
    every_point = st.session_state.get("every_point", False)
    widgets.chart(
        figures.boxplots(corpus, result, states, every_point),
        "boxplots",
        "Boxplots of the evidence for each state. The same figures are in the table below.",
    )
    st.caption(
        f"Each box sums up {counted(len(result.training_subsets), 'comparison')}, each trained on "
        f"{counted(result.settings.train_size, 'sequence')} and tested on the rest. The verdict is "
        "read at the ◇, their trimmed mean. Hover over a point to see which sequences trained it."
    )
    st.toggle("Show every point", key="every_point", persist_state="session")


def sentences(result: RenewalResult) -> None:
    lines = []
    for state in map(result.states.__getitem__, _shown(result)):
        exact = state.exact or state
        line = f"{_BADGES[answer(exact)]} {widgets.text(exact.verdict)}"
        if state.exact and state.acceptance_rates:
            accepted = " and ".join(map(percent, state.acceptance_rates))
            beside = (
                f"Exact {figure(headline(exact))}; sampled {figure(headline(state))} "
                f"({answer(state)}), with {accepted} of moves accepted."
            )
            line += f"  \n:gray[{widgets.text(beside)}]"
        lines.append(line)
    st.markdown("\n\n".join(lines))
    st.caption("A verdict can change with the preset. Try all three before you report one.")


def table(corpus: Corpus, result: RenewalResult) -> None:
    number = st.column_config.NumberColumn
    config = {
        key: number(heading, format="%.2f", help=_FIGURE_HELP[key])
        for key, heading in FIGURES.items()
    }
    rates = "The share of proposed moves that the chains accepted."
    st.dataframe(
        tables.verdicts(corpus, result),
        hide_index=True,
        placeholder="–",
        column_config={
            **config,
            "state": st.column_config.TextColumn(pinned=True),
            "label": None,
            "engine": "engine" if result.settings.engine == "mh" else None,
            "occurrences": number(format="localized"),
            "accepted_renewal": number("accepted (renewal)", format="percent", help=rates),
            "accepted_otherwise": number("accepted (otherwise)", format="percent", help=rates),
        },
    )
    st.caption(
        "Figures are log10, so 2 means 100 to 1 for renewal and −2 means 100 to 1 against. "
        "The trimmed GIBF is the ◇; hover over a heading for its meaning."
    )


def downloads(corpus: Corpus, result: RenewalResult) -> None:
    with st.container(horizontal=True):
        widgets.download_csv(
            "Table (CSV)", "verdicts.csv", lambda: tables.verdicts_with_settings(corpus, result)
        )
        if len(result.training_subsets):
            widgets.download_csv(
                "Every point (CSV)",
                "partial_bayes_factors.csv",
                lambda: tables.partial_bayes_factors(corpus, result),
            )
