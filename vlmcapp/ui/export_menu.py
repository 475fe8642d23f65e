"""A finding's one menu: add it to the report, or download any part of it."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from functools import partial

import streamlit as st

from vlmcapp.figures.trees.tree_layout import Layout
from vlmcapp.findings import drawings
from vlmcapp.findings.finding import Finding
from vlmcapp.findings.table import Table, as_csv
from vlmcapp.report.section import quoted_by
from vlmcapp.study import reporting
from vlmcapp.study.parts import StudyCorpus
from vlmcapp.ui import session, widgets

Corpora = Mapping[str, StudyCorpus]  # What a finding is about, by name.
_Files = dict[str, Callable[[], bytes | str]]
_OUTCOME = "outcome_of_adding"


def is_open(finding: Finding) -> bool:
    return bool(st.session_state.get(_key(finding)))


def _key(finding: Finding) -> str:
    return f"export_{finding.parts[0].name}"


def show(finding: Finding, corpora: Corpora | None = None) -> None:
    """By default it is about the corpus in use. Files are made on the click."""
    # A toast from the callback itself would, in a fragment, replace the top of the page.
    if outcome := st.session_state.pop(_OUTCOME, None):
        st.toast(outcome)
    key = _key(finding)
    menu = st.popover("Export", icon=":material/download:", key=key, on_change="rerun")
    if not menu.open:
        return
    with menu.container(width=560, gap=None):
        if finding.commands:
            study = session.desk().study
            _adding(finding, corpora or {study.name: study.current}, key)
        for title, files in _files(finding).items():
            _row(title, files)
        pictures = (figure.picture() for figure in finding.figures.values())
        trees = (picture for picture in pictures if isinstance(picture, Layout))
        widgets.warnings(filter(None, map(drawings.font_warning, trees)))


def _files(finding: Finding) -> dict[str, _Files]:
    """Gather the files by title, so that a figure and the table of its numbers share a row."""
    rows: dict[str, _Files] = defaultdict(dict)
    for figure in finding.figures.values():
        picture = figure.picture()
        for kind in drawings.formats_of(picture):
            rows[figure.title][f"{figure.name}.{kind}"] = partial(drawings.drawing, picture, kind)
    for table in finding.tables.values():
        if any(table.rows()):
            rows[table.title] |= _files_of(table)
    for title, file, content in finding.downloads:
        rows[title][file] = content
    return rows


def _files_of(table: Table) -> _Files:
    return {f"{table.name}.csv": lambda: as_csv(table.frame()), f"{table.name}.tex": table.as_latex}


def _adding(finding: Finding, corpora: Corpora, menu: str) -> None:
    def add() -> None:
        study, new = session.desk().study, reporting.report_entry(finding, corpora)
        st.session_state[menu] = False
        if any(each.section == new.section for each in study.added):
            st.session_state[_OUTCOME] = "That finding is in the report already."
            return
        study.arrange_report("add to the report", [*study.added, new])
        st.session_state[_OUTCOME] = f"Added to the Save page, as finding {len(study.added)}."

    with st.container(horizontal=True, vertical_alignment="center"):
        st.button("Add to report", type="primary", on_click=widgets.guarded(add, "top"))
        if quotes := quoted_by(finding, next(iter(corpora.values())).corpus):
            st.caption(f"This finding holds {quotes}.")


def _row(title: str, files: _Files) -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="small"):
        st.markdown(widgets.text(title), width="stretch")
        for name, content in files.items():
            kind = name.rpartition(".")[2]
            label = "LaTeX" if kind == "tex" else kind.upper()
            widgets.download(label, name, content, type="tertiary", icon=None)
