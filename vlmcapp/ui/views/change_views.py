"""Changes along the text, on the Compare page."""

from dataclasses import replace
from functools import partial

import streamlit as st

from vlmcapp.analyses.changes.result import STRETCH, Changes, searched
from vlmcapp.readers.choices import numbered_apart
from vlmcapp.study.study import Study
from vlmcapp.ui import finding_view, remedies, tasks, widgets
from vlmcapp.ui.remedies import Reach


def order(study: Study) -> str | None:
    setup, fields = study.current.setup, study.corpus.coded.fields
    options = ("", *(name for name, values in fields.items() if len(set(values) - {""}) > 1))
    chosen = setup.order if setup.order in options else None
    if options[1:]:
        widgets.bound(
            st.selectbox,
            "In the order of",
            f"order_{hash(options)}",
            chosen or "",
            setup.order_by,
            options=options,
            format_func=lambda field: field or "the files",
            help="Choose a field such as an age or a date. Numbers go by value, and text by the "
            "alphabet, so write dates with the year first.",
        )
    return chosen


def show(study: Study, order: str | None) -> None:
    corpus, settings = study.corpus, study.settings
    key = corpus.coded.key(corpus.coded.serial, order, settings)
    work = partial(searched, corpus, settings, order)
    if not (result := tasks.obtain("compare", key, work, "Looking for changes…")):
        return
    finding = result.finding()
    finding_view.answer(finding)
    finding_view.figure(finding.figures["evidence_for_a_cut"], wide=True)
    if result.changes:
        st.button(
            "See what changed",
            type="primary",
            on_click=widgets.guarded(partial(_compare_stretches, study, result), "top"),
            help="The stretches become a field, and are compared as groups.",
        )
    table = finding.tables["changes"]  # Long names must not push its figures off the screen.
    columns = sorted(table.columns, key=lambda column: column.key in ("earliest", "latest"))
    finding_view.table(replace(table, columns=columns))
    remedies.notes(finding.notes, Reach.of(study))


def _compare_stretches(study: Study, result: Changes) -> None:
    name = numbered_apart([*study.corpus.coded.fields, STRETCH])[-1]
    study.edit("make the stretches a field", lambda _: result.to_corpus(name))
    study.current.setup.compare_by(name)
