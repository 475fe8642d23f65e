"""The text cut at its breaks, on the Blocks page."""

from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from vlmcapp.analyses.segments.picture import cut_text
from vlmcapp.analyses.segments.result import Segmentation, segmented
from vlmcapp.base.notes import Note
from vlmcapp.study.study import Study
from vlmcapp.ui import finding_view, tasks, widgets


def show(study: Study, gold: bool, controls: DeltaGenerator) -> None:
    coded, work = study.corpus.coded, partial(segmented, study.corpus, gold)
    result = tasks.obtain("units", coded.key(coded.serial, gold), work, "Finding the breaks…")
    if result is None:
        return
    with controls:
        first = st.number_input(
            "Show from sequence", 1, len(coded.names), key=f"from_{coded.serial}"
        )
        st.button(
            "Make the units a corpus",
            on_click=widgets.guarded(partial(_keep, study, result), "top"),
            help="Each unit becomes one symbol of a new corpus. This one stays as it is.",
        )
        # The others only offer what the list of cuts does.
        widgets.warnings(note for note in result.warnings if not isinstance(note, Note))
    finding = result.finding().showing("cut_text", cut_text(result.workings, first - 1))
    finding_view.answer(finding)
    text, lexicon = st.columns([5, 3])
    with text:
        finding_view.figure(finding.figures["cut_text"], wide=True, camera=False)
    with lexicon:
        finding_view.table(finding.tables["lexicon"])
    if gold:
        finding_view.table(finding.tables["hits"], titled=True)


def _keep(study: Study, result: Segmentation) -> None:
    study.open_variant("make the units a corpus", f"units of {study.name}", result.to_corpus())
    st.toast("The units are now the corpus in use, on every page.")
