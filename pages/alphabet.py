"""Say which transitions cannot happen; label, merge and drop symbols."""

import streamlit as st

from vlmcapp.figures.corpus_charts import transition_heat_map
from vlmcapp.ui import shell, widgets
from vlmcapp.ui.views import alphabet_editors

study = shell.begin("Alphabet")
shell.need_corpus(study)
corpus = study.corpus

st.subheader("Prohibited transitions", anchor=False)
st.markdown(
    "If your coding makes it impossible for one symbol to follow another, untick that pair. "
    "If nothing is impossible, leave this as it is."
)
with st.container(horizontal=True, vertical_alignment="center"):
    alphabet_editors.prohibition_presets(study)
    shell.undo_button(study)

symbols = alphabet_editors.matrix_symbols(corpus)
matrix, counts = st.columns(2)
with matrix:
    st.markdown("**Allowed** (ticked)")
    alphabet_editors.matrix(study, symbols)
with counts:
    st.markdown("**Times seen**, from row to column (✕ is prohibited)")
    widgets.chart(
        transition_heat_map(corpus, symbols), "transitions", "How often each symbol follows each."
    )
with st.container():
    alphabet_editors.conflicts(study)
shell.link("renewal_test", "Next: test for renewal states")

st.subheader("Symbols", anchor=False)
widgets.refusal("symbols")
labels, merge, drop = st.columns([3, 2, 2])
with labels:
    alphabet_editors.labels(study)
with merge:
    alphabet_editors.merge(study)
with drop:
    alphabet_editors.drop(study)
shell.undo_button(study, key="undo_symbols")
