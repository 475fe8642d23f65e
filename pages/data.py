"""Bring in a corpus, and see what was read."""

import streamlit as st

from vlmcapp.examples.catalogue import REAL, SIMULATED
from vlmcapp.exports import tables
from vlmcapp.figures.corpus_charts import MOST_BARS, frequency_bars, length_histogram
from vlmcapp.ui import corpus_list, data_inputs, prose_views, reading_controls, shell, widgets

PREVIEWED = 200

study = shell.begin("Data")

upload, paste, simulated, real = st.tabs(["Upload", "Paste", "Examples", "Real Portuguese corpus"])
with upload:
    data_inputs.upload(study)
with paste:
    data_inputs.paste(study)
with simulated:
    data_inputs.examples(study, SIMULATED, "Open")
with real:
    st.caption(
        "Newspaper prose coded for rhythm by Galves, Galves, García, Garcia and Leonardi (2012), "
        "doi:10.1214/11-AOAS511. Each file (0.1 MB, GPL-3.0) is fetched from GitHub once, checked "
        "and kept."
    )
    data_inputs.examples(study, REAL, "Download and open")

widgets.refusal()
reading_controls.show(study)
if not study.held:
    if len(study.steps) > 1:
        shell.undo_button(study)
    st.stop()

corpus = study.corpus
corpus_list.heading(study)
reading_controls.notices(study)
with st.container(horizontal=True, vertical_alignment="center"):
    shell.link("alphabet", "Next: label symbols and prohibit transitions")
    shell.link("renewal_test", "Or go straight to the test")
    shell.undo_button(study)

prose_views.show(study)

frequencies, lengths = st.columns(2)
with frequencies:
    many = len(corpus.symbols) > MOST_BARS
    st.markdown(f"**The {MOST_BARS} commonest symbols**" if many else "**Symbol frequencies**")
    widgets.chart(frequency_bars(corpus), "frequencies", "How often each symbol occurs.")
with lengths:
    st.markdown("**Sequence lengths**")
    widgets.chart(
        length_histogram(corpus.lengths, "sequence"), "lengths", "How long the sequences are."
    )

st.markdown(f"**The first {PREVIEWED} sequences**" if len(corpus) > PREVIEWED else "**Sequences**")
st.dataframe(
    tables.sequences(corpus, PREVIEWED),
    hide_index=True,
    column_config={
        "symbols": st.column_config.TextColumn(width=760 if corpus._words is None else 420)
    },
)
