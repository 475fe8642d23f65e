"""How far back: the depth that helps, the information at each distance, and runs."""

from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from vlmcapp.analyses.long_range import lengths_of_runs, long_range
from vlmcapp.analyses.questions import Exploring
from vlmcapp.analyses.surprisal import about_depths, advised_depth, score
from vlmcapp.study.study import Study
from vlmcapp.ui import finding_view, remedies, tasks, widgets
from vlmcapp.ui.remedies import Reach
from vlmcapp.ui.views import settings_panel


def show(study: Study) -> None:
    controls, results = st.columns([1, 3], gap="medium")  # On a phone, the question comes first.
    views = {
        "How much past helps?": _depths,
        "Are distant symbols related?": _information,
        "How long are runs?": _runs,
    }
    with controls:
        question = widgets.choice(
            Exploring.reach, st.radio, "Question", options=views, label_visibility="collapsed"
        )
    views[question](study, controls, results)


def _information(study: Study, controls: DeltaGenerator, results: DeltaGenerator) -> None:
    with controls:
        settings_panel.depth(study.current.setup)
        st.caption("Mutual information is how much one symbol tells about another, in bits.")
    label, depth, seed = "Shuffling and simulating…", study.settings.depth, study.settings.seed
    with results:
        if order := tasks.obtain(label, long_range, study.corpus, depth=depth, seed=seed):
            finding_view.answer(finding := order.finding())
            finding_view.figure(finding.figures["information"])
            remedies.notes(finding.notes, Reach.of(study))


def _runs(study: Study, controls: DeltaGenerator, results: DeltaGenerator) -> None:
    controls.caption("A run is one symbol over and over: A A A is a run of length 3.")
    with results:
        if not (runs := tasks.obtain("Counting…", lengths_of_runs, study.corpus)):
            return
        finding_view.answer(finding := runs.finding())
        for figure in finding.figures.values():
            finding_view.figure(figure)
        finding_view.table(finding.tables["runs"])
        remedies.notes(finding.notes, Reach.of(study))


def _depths(study: Study, controls: DeltaGenerator, results: DeltaGenerator) -> None:
    with controls:
        deepest = widgets.choice(Exploring.deepest, st.slider, "Deepest to try")
    with results:
        scores = tasks.obtain("Predicting each symbol…", score, study.corpus, depth=deepest)
        if scores is None:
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
