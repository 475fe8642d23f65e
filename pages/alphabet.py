"""Say which transitions cannot happen; label and edit the symbols."""

import streamlit as st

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

transitions, labels, recode, edit = st.tabs(
    ["Prohibit transitions", "Label", "Recode, or find classes", "Drop, merge or join"]
)
with transitions:
    grid, side = st.container(key="workbench").columns([3, 1], gap="medium")
    with side:
        symbols = transition_grid.pick_symbols(study.corpus)
        transition_grid.summary(study.corpus, symbols)
        with st.container():
            alphabet_editors.conflicts(study)
        alphabet_editors.prohibition_presets(study)
    with grid:
        transition_grid.show(study, symbols)
with labels:
    alphabet_editors.labels(study)
with recode:
    recoding_view.show(study)
with edit:
    symbol_edits.show(study)
step_list.show(study)
