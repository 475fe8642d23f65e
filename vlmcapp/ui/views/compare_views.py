"""Two corpora on the Compare page: choosing them, and their verdicts, trees and sources."""

from functools import partial

import streamlit as st

from vlmcapp.analyses.questions import Compare
from vlmcapp.analyses.two_corpora import compare
from vlmcapp.findings.finding import Finding
from vlmcapp.inference.settings import exact_only
from vlmcapp.study.study import Study
from vlmcapp.ui import finding_view, remedies, tasks, widgets
from vlmcapp.ui.remedies import Reach
from vlmcapp.ui.views import group_views


def choose(study: Study) -> None:
    def pick(side: int, name: str) -> None:
        pair = list(study.compared)
        pair[side], pair[1 - side] = name, pair[side] if name == pair[1 - side] else pair[1 - side]
        study.compare(*pair)

    for side, label in enumerate(("First corpus", "Second corpus")):
        value, store = study.compared[side], partial(pick, side)
        widgets.bound(st.selectbox, label, f"side_{side}", value, store, options=list(study.held))


def show(study: Study, shuffle: str | None) -> None:
    names, settings = study.compared, exact_only(study.pair_setup.settings)
    first, second = (study.held[name].corpus for name in names)
    pair = tasks.obtain(
        "Comparing…", compare, first, second, settings, names=names, shuffle=shuffle
    )
    if pair is None:
        return
    finding = pair.finding()
    finding_view.answer(finding, {name: study.held[name] for name in names})
    own = {
        "Renewal states": partial(_verdicts, finding),
        "Trees": partial(finding_view.figure, finding.figures["both_trees"]),
        "One source or two": partial(finding_view.table, finding.tables["one_source"]),
    }
    shared = group_views.tabs(pair.groups, finding, setup=study.pair_setup)
    widgets.tabs(Compare.tab, shared | own, study.pair_setup)
    remedies.notes(finding.notes, Reach(setup=study.pair_setup))


def _verdicts(finding: Finding) -> None:
    finding_view.figure(finding.figures["verdicts"], wide=True)
    finding_view.table(finding.tables["comparison"])
