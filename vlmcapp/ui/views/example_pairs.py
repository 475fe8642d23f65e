"""Pairs of examples to compare."""

from functools import partial

import streamlit as st

from vlmcapp.base.errors import InputError
from vlmcapp.examples.catalogue import REAL, SIMULATED
from vlmcapp.study.study import Study
from vlmcapp.ui import widgets

PORTUGUESE_HELP = "Fetches the two coded newspaper corpora (0.2 MB) from GitHub, the first time."


def open_portuguese(study: Study) -> None:
    """Open the real corpora or, with a notice, their simulated stand-ins."""
    try:
        study.open_pair(*REAL)
    except InputError as problem:
        study.open_pair(*SIMULATED[:2])
        st.session_state["stand_ins"] = study.compared, problem.note


def offer(study: Study) -> None:
    with st.container(horizontal=True):
        opening = widgets.guarded(partial(open_portuguese, study))
        st.button("Brazilian and European Portuguese", on_click=opening, help=PORTUGUESE_HELP)
        st.button(
            "Models 1 and 2", on_click=widgets.guarded(partial(study.open_pair, *SIMULATED[2:]))
        )


def notice(study: Study) -> None:
    pair, sentence = st.session_state.get("stand_ins", (None, ""))
    with st.empty():
        if pair == study.compared:
            with st.container(horizontal=True, vertical_alignment="center", wrap=False):
                widgets.warnings(["These are simulated stand-ins, not the real corpora."])
                st.popover("Why").markdown(widgets.message(sentence))
