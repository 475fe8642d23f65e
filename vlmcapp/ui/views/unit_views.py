"""The text cut at its breaks, on the Blocks page."""

from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from vlmcapp.analyses.questions import Cutting
from vlmcapp.analyses.segments import Segmentation, finding_from, segment
from vlmcapp.base.notes import remedies_of
from vlmcapp.study.study import Study
from vlmcapp.ui import finding_view, tasks, widgets


def show(study: Study, gold: bool, controls: DeltaGenerator) -> None:
    if not (result := tasks.obtain("Finding the breaks…", segment, study.corpus, gold=gold)):
        return
    with controls:
        label, last = "Show from sequence", len(study.corpus)
        first = widgets.choice(Cutting.from_sequence, st.number_input, label, max_value=last)
        st.button(
            "Make the units a corpus",
            on_click=widgets.guarded(partial(_keep, study, result), "top"),
            help="Each unit becomes one symbol of a new corpus. This one stays as it is.",
        )
        # The others only offer what the list of cuts does.
        widgets.warnings(note for note in result.warnings if not remedies_of(note))
    finding = finding_from(result, first - 1)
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
