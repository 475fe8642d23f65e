"""Changes along the text, on the Compare page."""

from dataclasses import replace
from functools import partial

import streamlit as st

from vlmcapp.analyses import questions
from vlmcapp.analyses.changes import Changes, changes, what_changed
from vlmcapp.study.study import Study
from vlmcapp.ui import finding_view, remedies, tasks, widgets
from vlmcapp.ui.remedies import Reach
from vlmcapp.ui.views import group_views


def order(study: Study) -> str | None:
    fields = study.corpus.coded.fields
    if not (varied := [name for name, values in fields.items() if len(set(values) - {""}) > 1]):
        return None
    chosen = widgets.choice(
        questions.Changes.order,
        st.selectbox,
        "In the order of",
        options=["", *varied],
        format_func=lambda field: field or "the files",
        help="Choose a field such as an age or a date. Numbers go by value, and text by the "
        "alphabet, so write dates with the year first.",
    )
    return chosen or None


def show(study: Study, order: str | None) -> None:
    result = tasks.obtain(
        "Looking for changes…", changes, study.corpus, study.settings, order=order
    )
    if result is None:
        return
    finding = result.finding()
    finding_view.answer(finding)
    finding_view.figure(finding.figures["evidence_for_a_cut"], wide=True)
    if result.changes:
        widgets.folded(
            questions.Changes.opened, "See what changed", partial(_stretches, study, result)
        )
    table = finding.tables["changes"]  # Long names must not push its figures off the screen.
    columns = sorted(table.columns, key=lambda column: column.key in ("earliest", "latest"))
    finding_view.table(replace(table, columns=columns))
    remedies.notes(finding.notes, Reach.of(study))


def _stretches(study: Study, result: Changes) -> None:
    if stretches := tasks.obtain("Comparing the stretches…", what_changed, result):
        corpus, groups, finding = stretches
        finding_view.answer(finding, {study.name: replace(study.current, corpus=corpus)})
        widgets.tabs(questions.Compare.tab, group_views.tabs(groups, finding))
        remedies.notes(finding.notes, Reach())
