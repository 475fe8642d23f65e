"""On the Context tree page: the choice of method, and where the methods agree."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from vlmcapp.analyses.classic import compare_methods
from vlmcapp.analyses.questions import METHODS, TreeView
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.inference.settings import exact_only
from vlmcapp.study.study import Study
from vlmcapp.ui import finding_view, tasks, widgets
from vlmcapp.ui.views import class_views, classic_views, probable_tree


def show(study: Study, corpus: Corpus, settings: DeltaGenerator, results: DeltaGenerator) -> None:
    """``settings`` and ``results`` are the page's two columns."""
    with settings:
        method = widgets.choice(TreeView.method, st.selectbox, "Method", options=_VIEWS)
        sentence, view = _VIEWS[method]
        st.caption(sentence)
    view(study, corpus, settings, results)


def _show_agreement(
    study: Study, corpus: Corpus, settings: DeltaGenerator, results: DeltaGenerator
) -> None:
    with settings:
        cutoff = classic_views.cutoff_slider(corpus)
        classic_views.shared_settings(study, corpus)
    with results:
        arguments = corpus, exact_only(study.settings), cutoff
        if not (fitted := tasks.obtain("Fitting by each method…", compare_methods, *arguments)):
            return
        finding, remark = fitted
        finding_view.answer(finding)
        finding_view.figure(finding.figures["stops"], wide=True)
        finding_view.table(finding.tables["agreement"], row_height=26)
        st.caption(widgets.text(remark))


# Each method's sentence for a linguist, and its view.
_VIEWS = {
    METHODS["posterior"]: (
        "Weighs every possible tree against your corpus, and shows the likeliest.",
        probable_tree.show,
    ),
    "Contexts that predict alike": (
        "Sorts the likeliest tree's contexts into classes, whatever their last symbols.",
        class_views.of_contexts,
    ),
    METHODS["context"]: (
        "Keeps a context only if it changes what comes next by more than a cutoff.",
        classic_views.show_context,
    ),
    METHODS["champions"]: (
        "The trees that fit your corpus best for their size, from smallest to largest.",
        classic_views.show_champions,
    ),
    METHODS["smc"]: (
        "Picks the largest champion whose gain keeps growing with more text.",
        classic_views.show_smc,
    ),
    "Where the methods agree": (
        "Trust most the branches that all the methods find.",
        _show_agreement,
    ),
}
