"""The patterns that stand out: common, over-represented, opening and closing."""

from functools import partial

import streamlit as st

from vlmcapp.analyses.patterns import common_patterns
from vlmcapp.analyses.questions import Find
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.corpus.steps import END
from vlmcapp.study.study import Study
from vlmcapp.ui import finding_view, shell, tasks, widgets
from vlmcapp.ui.views import pattern_views

_ROWS = 30


def show(study: Study) -> None:
    corpus, (words, control) = study.corpus, st.columns([3, 1], gap="medium")
    with control:
        length = widgets.choice(Find.length, st.slider, "Symbols in a pattern")
    if not (patterns := tasks.obtain("Counting…", common_patterns, corpus, length, _ROWS)):
        return
    finding = patterns.finding()
    if not finding.parts:
        words.info(finding.headline)
        return
    with words:
        finding_view.answer(finding)
    places = [*st.columns(2, gap="medium"), *st.columns(2, gap="medium")]
    for place, table in zip(places, finding.tables.values(), strict=True):
        with place:
            finding_view.table(table, titled=True, explore=pattern_views.open_pattern, height=300)
    _offer_to_mark_ends(study)


def _offer_to_mark_ends(study: Study) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        if END in study.corpus.symbols:
            st.markdown(f"This corpus has the symbol {END}.")
            shell.undo_button(study)
            return
        marking = partial(study.edit, "mark the ends", Corpus.mark_ends)
        st.button(f"Mark each end with the symbol {END}", on_click=widgets.guarded(marking))
        st.caption("Then the test, the tree and surprisal also say where a sequence tends to stop.")
