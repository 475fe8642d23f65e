"""In the Lab: how often each method finds a known tree, as the corpus grows."""

import streamlit as st

from vlmcapp.analyses import questions
from vlmcapp.analyses.classic import COMPARED
from vlmcapp.base.threads import Tick
from vlmcapp.base.words import listed
from vlmcapp.findings.finding import Finding
from vlmcapp.findings.table import Table
from vlmcapp.lab import recovery, tables
from vlmcapp.lab.charts import recovery_curves
from vlmcapp.lab.recovery import Recovery
from vlmcapp.model.probabilistic_tree import ProbabilisticTree
from vlmcapp.model.simulation import MODELS
from vlmcapp.study.study import Study
from vlmcapp.ui import finding_view, tasks, widgets


def show(study: Study) -> None:
    sources = {f"Model {number}": model for number, model in enumerate(MODELS.values(), 1)}
    if all(study.lab_model.probabilities != model.probabilities for model in sources.values()):
        sources["The source that you built"] = study.lab_model
    words, controls = st.columns([3, 2], gap="large")
    words.markdown(
        "Which method finds a source's true tree, and from how much text? Each is given the same "
        f"{recovery.RUNS} corpora of each size, and is right if it splits just the true contexts."
    )
    with controls, st.container(horizontal=True):
        source = widgets.choice(questions.Recovery.source, st.selectbox, "Source", options=sources)
        seed = widgets.choice(questions.Recovery.seed, st.number_input, "Seed", width=120)
    if runs := tasks.obtain("Simulating, and fitting trees…", _recover, sources[source], seed):
        _results(runs)


def _recover(model: ProbabilisticTree, seed: int, progress: Tick) -> Recovery:
    return recovery.run(model, seed, progress)


def _answer(runs: Recovery) -> str:
    needed = {method: size for method in COMPARED if (size := runs.size_needed(method))}
    if not needed:
        return f"Even with {runs.sizes[-1]:,} symbols, no method is right nine times in ten."
    least = min(needed.values())
    first = [method for method, size in needed.items() if size == least]
    verb = "need" if len(first) > 1 else "needs"
    return f"{listed(first)} {verb} least text to be right nine times in ten: {least:,} symbols."


def _results(runs: Recovery) -> None:
    table = tables.recoveries(runs)
    parts = [Table.of_frame("recovery", "The outcomes", table)]
    finding_view.answer(Finding("Which method finds the tree", _answer(runs), parts=parts))
    curves, numbers = st.columns([1, 1], gap="medium")
    with curves:
        widgets.chart(recovery_curves(runs), "recovery", "How often each method is right.")
    with numbers:
        columns = {"symbols": st.column_config.NumberColumn(format="localized")}
        widgets.table(table, columns, height=300, row_height=24)
    st.caption(
        f"The table counts corpora; “both” lacks a true branch and has a false one. A corpus has "
        f"{recovery.SEQUENCES} sequences, and the depth is {runs.depth}, one more than the "
        "source's. The most probable tree is the graded prior's. The Context algorithm has its "
        "default cutoff, which does not rise with the corpus, so it goes on keeping some branches "
        "by chance. The criterion cuts at a true renewal state, or else between sequences."
    )
