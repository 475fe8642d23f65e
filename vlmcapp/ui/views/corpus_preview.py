"""What a corpus holds: its commonest symbols, its lengths and its first sequences."""

import streamlit as st

from vlmcapp.corpus.corpus import Corpus
from vlmcapp.exports import tables
from vlmcapp.figures.corpus_charts import MOST_BARS, frequency_bars, length_histogram
from vlmcapp.ui import widgets

_PREVIEWED = 200


def show(corpus: Corpus) -> None:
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

    st.markdown(
        f"**The first {_PREVIEWED} sequences**" if len(corpus) > _PREVIEWED else "**Sequences**"
    )
    widgets.table(
        tables.sequences(corpus, _PREVIEWED),
        {"symbols": st.column_config.TextColumn(width=760 if corpus._words is None else 420)},
    )
