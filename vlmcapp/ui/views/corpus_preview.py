"""What a corpus holds: its sequences in colour, its commonest symbols, its lengths and its text."""

import streamlit as st

from vlmcapp.corpus import frames
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.figures import strips
from vlmcapp.figures.corpus_summary import MOST_BARS, frequency_bars, length_histogram
from vlmcapp.study.study import Study
from vlmcapp.ui import widgets
from vlmcapp.ui.sharing import Finished, shared
from vlmcapp.ui.views import field_views, reading_view

_PREVIEWED = 200


@shared
def _figures(corpus: Corpus, field: str | None) -> tuple[str, Finished, Finished, Finished]:
    drawn = strips.lay_out_strips(corpus, field)
    return (
        drawn.caption,
        Finished(strips.figure(drawn)),
        Finished(frequency_bars(corpus)),
        Finished(length_histogram(corpus.lengths, "sequence")),
    )


def show(study: Study) -> None:
    corpus = study.corpus
    with st.container(horizontal=True, vertical_alignment="bottom"):
        field_views.sampling_unit(study)
        field = field_views.grouping(study)
        field_views.choose_sequences(study)
        field_views.derive(study)
    field_views.offer_fields(study)
    caption, coloured, bars, histogram = _figures(corpus, field)
    st.caption(caption)
    widgets.chart(coloured, "strips", "Each sequence as a row of coloured symbols.")

    frequencies, lengths = st.columns(2)
    with frequencies:
        many = len(corpus.symbols) > MOST_BARS
        st.markdown(f"**The {MOST_BARS} commonest symbols**" if many else "**Symbol frequencies**")
        widgets.chart(bars, "frequencies", "How often each symbol occurs.")
    with lengths:
        st.markdown("**Sequence lengths**")
        widgets.chart(histogram, "lengths", "How long the sequences are.")

    if reading_view.has_own_files(study) and not corpus.steps and corpus.coded.words is None:
        return  # The picture of the reading lists these very sequences.
    st.markdown(
        f"**The first {_PREVIEWED} sequences**" if len(corpus) > _PREVIEWED else "**Sequences**"
    )
    widgets.table(
        frames.preview(corpus.coded, _PREVIEWED),
        {"symbols": st.column_config.TextColumn(width=760 if corpus.coded.words is None else 420)},
    )
