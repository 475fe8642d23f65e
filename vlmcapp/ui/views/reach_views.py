"""How far back: the depth that helps, the information at each distance, and runs."""

from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from vlmcapp.analyses.long_range.curves import curves_of
from vlmcapp.analyses.long_range.findings import about_information, about_runs
from vlmcapp.analyses.long_range.runs import run_lengths
from vlmcapp.analyses.surprisal.result import about_depths, advised_depth
from vlmcapp.analyses.surprisal.scoring import scored
from vlmcapp.study.study import Study
from vlmcapp.ui import finding_view, remedies, tasks, widgets
from vlmcapp.ui.remedies import Reach
from vlmcapp.ui.views import settings_panel

_DEEPEST, _USUALLY_DEEPEST = 15, 8


def show(study: Study) -> None:
    controls, results = st.columns([1, 3], gap="medium")  # On a phone, the question comes first.
    views = {
        "How much past helps?": _depths,
        "Are distant symbols related?": _information,
        "How long are runs?": _runs,
    }
    question = controls.radio(
        "Question", list(views), key="reach", label_visibility="collapsed", persist_state="session"
    )
    views[question](study, controls, results)


def _information(study: Study, controls: DeltaGenerator, results: DeltaGenerator) -> None:
    with controls:
        settings_panel.depth(study.current.setup)
        st.caption("Mutual information is how much one symbol tells about another, in bits.")
    corpus, depth, seed = study.corpus, study.settings.depth, study.settings.seed
    key, work = corpus.coded.key(depth, seed), partial(curves_of, corpus, depth, seed)
    with results:
        if curves := tasks.obtain("information", key, work, "Shuffling and simulating…"):
            finding_view.answer(finding := about_information(curves))
            finding_view.figure(finding.figures["information"])
            remedies.notes(finding.notes, Reach.of(study))


def _runs(study: Study, controls: DeltaGenerator, results: DeltaGenerator) -> None:
    controls.caption("A run is one symbol over and over: A A A is a run of length 3.")
    coded = study.corpus.coded
    with results:
        finding_view.answer(finding := about_runs(run_lengths(coded), coded))
        for figure in finding.figures.values():
            finding_view.figure(figure)
        finding_view.table(finding.tables["runs"])
        remedies.notes(finding.notes, Reach.of(study))


def _depths(study: Study, controls: DeltaGenerator, results: DeltaGenerator) -> None:
    deepest = controls.slider(
        "Deepest to try", 2, _DEEPEST, _USUALLY_DEEPEST, key="deepest", persist_state="session"
    )
    with results:
        key = study.corpus.coded.key(study.corpus.coded.serial, deepest)
        work = partial(scored, study.corpus, None, deepest, None)
        if not (scores := tasks.obtain("depths", key, work, "Predicting each symbol…")):
            return
        finding_view.answer(finding := about_depths(scores))
        finding_view.figure(finding.figures["depths"])
        remedies.notes(finding.notes, Reach.of(study))
    # A state's memory lies in what came before it, so the test needs a depth of 2 at least.
    advised = max(2, advised_depth(scores))
    controls.markdown(f"The test and the tree now use depth {study.settings.depth}.")
    if advised != study.settings.depth:
        choosing = partial(study.current.setup.configure, depth=advised)
        controls.button(f"Use depth {advised}", on_click=widgets.guarded(choosing))
