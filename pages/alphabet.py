"""Say which transitions cannot happen; label and edit the symbols."""

from functools import partial

import streamlit as st

from vlmcapp.analyses.questions import Editing
from vlmcapp.ui import shell, widgets
from vlmcapp.ui.views import (
    alphabet_editors,
    recoding_view,
    step_list,
    symbol_edits,
    transition_grid,
)

study = shell.begin("Alphabet")
with st.container(horizontal=bool(study.held), vertical_alignment="center"):
    shell.need_corpus(study)
    shell.undo_button(study)
    shell.link("renewal_test", "Next: test for renewal states")
widgets.refusal()


def transitions() -> None:
    grid, side = st.container(key="workbench").columns([3, 1], gap="medium")
    with side:
        symbols = transition_grid.pick_symbols(study.corpus)
        transition_grid.summary(study.corpus, symbols)
        with st.container():
            alphabet_editors.conflicts(study)
        alphabet_editors.prohibition_presets(study)
    with grid:
        transition_grid.show(study, symbols)


widgets.tabs(
    Editing.tab,
    {
        "Prohibit transitions": transitions,
        "Label": partial(alphabet_editors.labels, study),
        "Recode, or find classes": partial(recoding_view.show, study),
        "Drop, merge or join": partial(symbol_edits.show, study),
    },
)
step_list.show(study)
