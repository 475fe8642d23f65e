"""The parts of the Compare page."""

from functools import partial

import pandas as pd
import streamlit as st

from vlmcapp.exports import finding_tables
from vlmcapp.figures import sketch
from vlmcapp.figures.boxplots import boxplots
from vlmcapp.figures.sketch_graph import sketch_graph
from vlmcapp.findings.comparison import Comparison, weigh
from vlmcapp.inference.result import FIGURES, commonest_states
from vlmcapp.inference.settings import exact_only
from vlmcapp.study.study import Study
from vlmcapp.ui import downloads, tasks, widgets
from vlmcapp.ui.views.renewal_views import figure_column
from vlmcapp.words import figure, listed


def choose(study: Study) -> None:
    def pick(side: int, name: str) -> None:
        pair = list(study.compared)
        pair[side], pair[1 - side] = name, pair[side] if name == pair[1 - side] else pair[1 - side]
        study.compare(*pair)

    for side, label in enumerate(("Compare", "with")):
        value, store = study.compared[side], partial(pick, side)
        widgets.bound(st.selectbox, label, f"side_{side}", value, store, options=list(study.held))


def obtain(study: Study) -> Comparison | None:
    first, second = study.compared
    a, b, settings = (
        study.held[first].corpus,
        study.held[second].corpus,
        exact_only(study.pair_setup.settings),
    )
    key = a._digest_with(b._digest, settings, first, second, a.labels, b.labels, a.names, b.names)
    return tasks.obtain(
        "compare", key, partial(weigh, (a, b), (first, second), settings), "Comparing…"
    )


def summary(found: Comparison) -> None:
    st.markdown(f"#### {widgets.text(found.verdict)}", anchors=False)
    st.markdown(widgets.text(found._about_states()))
    widgets.warnings(found.warnings)


def verdicts(found: Comparison) -> None:
    alphabet, results = (
        found._corpora[0]._alphabet,
        list(zip(found.names, found.results, strict=True)),
    )
    shown = commonest_states(found.results[0])
    states = [s for s in shown if all(result[s].log10_pbf is not None for result in found.results)]
    if states:
        sides = [
            (name, corpus, result)
            for (name, result), corpus in zip(results, found._corpora, strict=True)
        ]
        widgets.chart(
            boxplots(sides, states), "boxplots", "Each state's evidence in both corpora.", wide=True
        )
    table = finding_tables.comparison(found)
    widgets.table(table, {heading: figure_column(key) for key, heading in FIGURES.items()})
    st.caption(
        "Figures are log10; above 0 they favour renewal. The answer reads the trimmed GIBF; hover "
        "over a heading for its meaning."
    )
    with st.container(horizontal=True):
        downloads.table("Table", "comparison", lambda: table)
        if states:
            downloads.plot(
                "Boxplots",
                "boxplots",
                lambda printed, f: printed.boxplots(results, alphabet, states, f),
            )


def trees(found: Comparison) -> None:
    spell = found._corpora[0]._alphabet.spell
    differing = [
        f"Only {name} looks further back after {listed(map(spell, only))}."
        for side, name in enumerate(found.names)
        if (only := found._split_only_in(side))
    ]
    sentence = " ".join(differing) or "The two most probable trees have the same branches."
    st.markdown(f"**{widgets.text(sentence)}**")
    drawn = sketch.compared(found)
    widgets.drawing(sketch_graph(drawn), "both", "Both trees in one drawing.")
    st.caption(
        widgets.text(
            f"{drawn.caption} Trees can differ by chance, or because one corpus is larger."
        )
    )
    downloads.tree("both_trees", lambda: drawn)


def sources(found: Comparison) -> None:
    st.markdown(
        f"The log10 Bayes factor for one source is **{figure(found.log10_bf_one_source)}**. It "
        "weighs *one tree and one set of probabilities for both corpora* against *a tree and "
        "probabilities of its own for each*. Corpora that agree in most contexts come out as one "
        "source even if they differ in a few, so look at the contexts too."
    )
    by_alpha = {
        f"α = {alpha:g}": [figure(value)] for alpha, value in found.log10_bf_by_alpha.items()
    }
    widgets.table(pd.DataFrame({"with other smoothing": ["log10 for one source"], **by_alpha}))
    st.markdown("**The contexts that differ most**")
    table, number = finding_tables.differences(found), st.column_config.NumberColumn
    config = {table.columns[1]: number(format="%.2f")}
    widgets.table(table, config | dict.fromkeys(table.columns[3:5], number(format="%.3f")))
    st.caption(
        "Below 0, a context is better described apart in each corpus. The contexts are those of "
        "the pooled corpus's tree."
    )
    with st.container(horizontal=True):
        downloads.table("Contexts", "differences", lambda: table)
