"""The parts of a renewal test's result on the page."""

from typing import Any

import streamlit as st

from vlmcapp.corpus.corpus import Corpus
from vlmcapp.exports import tables
from vlmcapp.figures import boxplots as figures
from vlmcapp.inference.result import (
    FIGURES,
    MEANINGS,
    MOST_STATES,
    RenewalResult,
    answer,
    commonest_states,
    headline,
    in_one_sentence,
    split_by_engine,
)
from vlmcapp.study.parts import Request
from vlmcapp.ui import downloads, widgets
from vlmcapp.ui.views import robustness_views
from vlmcapp.words import counted, figure, percent

_MARKS = {
    True: ":violet-badge[:material/warning: depends on the prior]",
    False: ":blue-badge[holds across priors]",
    None: "",
}


def summary(corpus: Corpus, result: RenewalResult) -> None:
    doubtful = result.warnings and not result.partial and result.settings.engine == "exact"
    suffix = " See the warning below." if doubtful else ""
    st.markdown(
        f"#### {widgets.text(in_one_sentence(corpus._alphabet, result) + suffix)}", anchors=False
    )


def verdicts(request: Request, result: RenewalResult) -> None:
    boxplots(request.corpus, result)
    _sentences(result, request)
    _table(request.corpus, result)
    _downloads(request.corpus, result)


def boxplots(corpus: Corpus, result: RenewalResult) -> None:
    if len(result.states) > MOST_STATES:
        st.caption(
            f"Showing the {MOST_STATES} commonest of {len(result.states):,} states. The table has "
            "them all, and States to test shows any that you choose."
        )
    states = [symbol for symbol in commonest_states(result) if result[symbol].log10_pbf is not None]
    if not states:
        return
    every_point = st.session_state.get("every_point", False)
    widgets.chart(
        figures.boxplots(figures.by_engine(corpus, result), states, every_point),
        "boxplots",
        "Boxplots of the evidence for each state. The same figures are in the table below.",
    )
    st.caption(
        f"Each box sums up {counted(len(result.training_subsets), 'comparison')}, each trained on "
        f"{counted(result.settings.train_size, 'sequence')} and tested on the rest. The verdict is "
        "read at the ◇, their trimmed mean. Hover over a point to see which sequences trained it."
    )
    st.toggle("Show every point", key="every_point", persist_state="session")


def _sentences(result: RenewalResult, request: Request) -> None:
    listing = st.container()
    with st.container():
        checked = None if result.partial else robustness_views.marks(request)
    lines = []
    for symbol in commonest_states(result):
        state = result[symbol]
        exact = state.exact or state
        line = f"{widgets.BADGES[answer(exact)]} {widgets.text(exact.verdict)}"
        line += f" {_MARKS[checked.depends_on_prior(symbol) if checked else None]}"
        if state.exact and state.acceptance_rates:
            accepted = " and ".join(map(percent, state.acceptance_rates))
            beside = (
                f"Exact {figure(headline(exact))}; sampled {figure(headline(state))} "
                f"({answer(state)}), with {accepted} of moves accepted."
            )
            line += f"  \n:gray[{widgets.text(beside)}]"
        lines.append(line)
    listing.markdown("\n\n".join(lines))


def figure_column(key: str) -> Any:
    return st.column_config.NumberColumn(FIGURES[key], format="%.2f", help=MEANINGS[key])


def _table(corpus: Corpus, result: RenewalResult) -> None:
    number = st.column_config.NumberColumn
    rates = "The share of proposed moves that the chains accepted."
    widgets.table(
        tables.verdicts(corpus, result),
        {
            **{key: figure_column(key) for key in FIGURES},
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


def _downloads(corpus: Corpus, result: RenewalResult) -> None:
    states = [symbol for symbol in commonest_states(result) if result[symbol].log10_pbf is not None]
    with st.container(horizontal=True):
        downloads.table(
            "Table",
            "verdicts",
            lambda: tables.verdicts_with_settings(corpus, result),
            lambda: tables.verdicts_for_print(corpus, result),
        )
        if states:
            downloads.plot(
                "Boxplots",
                "boxplots",
                lambda printed, format: printed.boxplots(
                    split_by_engine(result), corpus._alphabet, states, format
                ),
            )
            downloads.file(
                "Every point (CSV)",
                "partial_bayes_factors.csv",
                lambda: tables.as_csv(tables.partial_bayes_factors(corpus, result)),
            )
