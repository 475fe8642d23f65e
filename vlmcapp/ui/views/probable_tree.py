"""On the Context tree page, the method "most probable tree"."""

from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from vlmcapp.analyses.posterior import tree_to_draw
from vlmcapp.analyses.posterior.ranked import chance, is_one_of_many
from vlmcapp.analyses.questions import TreeView
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.inference.wording.summary import starred_symbols
from vlmcapp.study.study import Study
from vlmcapp.ui import remedies, tasks, widgets
from vlmcapp.ui.remedies import Reach
from vlmcapp.ui.views import renewal_progress, settings_panel, tree_views
from vlmcapp.ui.views.tree_views import Ranking, rank_trees


def show(study: Study, corpus: Corpus, settings: DeltaGenerator, results: DeltaGenerator) -> None:
    """``settings`` and ``results`` are the page's two columns."""
    with settings:
        settings_panel.show(study.current.setup, corpus, sampler=True, test=False)
        choice = st.container()
        widgets.refusal()

    with results:
        if not (ranking := tasks.obtain("Weighing the trees…", rank_trees, corpus, study.settings)):
            return
        with choice:
            place = _choose(ranking)
        tree, weighed = ranking.top[place].tree, ranking.posterior
        with st.container():
            test = renewal_progress.exact_result(corpus, study.settings)
            finding = weighed.finding(ranking.top, place, test)
            tree_views.headline(finding)
        tree_views.picture(
            finding, tree_to_draw(weighed, tree), starred_symbols(tree, test) if test else []
        )
        remedies.notes(finding.notes, Reach.of(study))
        tree_views.tables(finding, "contexts", "branches")


def _choose(ranking: Ranking) -> int:
    labels = [f"Tree {i}: {chance(each.probability)}" for i, each in enumerate(ranking.top, 1)]
    if is_one_of_many(ranking.top[0]):
        title = "The first of very many trees that fit about as well"
        labels = [f"Tree {i + 1}" for i in range(len(labels))]
    elif ranking.posterior.acceptance_rate is None:
        title = "The most probable trees, with their probabilities"
    else:
        title = "The most visited trees, with their shares of the steps"
    listing: dict[str, Any] = {"options": range(len(labels)), "format_func": labels.__getitem__}
    place: int = widgets.choice(TreeView.place, st.pills, title, None, required=True, **listing)
    if ranking.top[0].probability < 0.5:
        st.caption("For the parts that are firm, see *How sure is each branch?* under the tree.")
    return place
