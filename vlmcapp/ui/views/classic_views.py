"""On the Context tree page: the Context algorithm, champion trees, and the criterion."""

from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from vlmcapp.analyses.classic import (
    Champions,
    FittedTree,
    Selection,
    champions,
    context_algorithm,
    default_cutoff,
    doubts_on_cut,
    sizes_of,
    smallest_maximizer,
    tree_to_draw,
)
from vlmcapp.analyses.questions import Tree, TreeView
from vlmcapp.base.words import counted
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.findings.finding import Finding
from vlmcapp.inference.result import Verdicts
from vlmcapp.inference.settings import exact_only
from vlmcapp.inference.wording.summary import by_support
from vlmcapp.study.study import Study
from vlmcapp.ui import finding_view, remedies, tasks, widgets
from vlmcapp.ui.remedies import Reach
from vlmcapp.ui.views import renewal_progress, settings_panel, tree_views

_CUTOFFS = (0, 1, 2, 3, 5, 7, 10, 15, 20, 30, 50, 70, 100, 150, 200, 300, 500, 1000, 3000, 10_000)


def cutoff_slider(corpus: Corpus) -> float:
    usual, own = default_cutoff(len(corpus.symbols)), widgets.holder(Tree.cutoff).get(Tree.cutoff)
    return widgets.choice(
        Tree.cutoff,
        st.select_slider,
        "Cutoff",
        default=usual,
        options=sorted({*map(float, _CUTOFFS), usual, own or usual}),
        format_func=lambda value: f"{value:.2f} (usual)" if value == usual else f"{value:,g}",
        help="How much log-likelihood a context must gain over its shorter form. A higher cutoff "
        "gives a smaller tree. The usual one lets about one context in twenty stay by chance.",
    )


def shared_settings(study: Study, corpus: Corpus) -> None:
    settings_panel.show(study.current.setup, corpus, sampler=False, test=False)
    widgets.refusal()


def _tree(study: Study, finding: Finding, tree: FittedTree, test: Verdicts | None) -> None:
    if tree.depth:
        supported = by_support(test) if test else []
        stars = [state for state in supported if state in tree.renewal_states]
        tree_views.picture(finding, tree_to_draw(tree), stars)
    remedies.notes(finding.notes, Reach.of(study))


def show_context(
    study: Study, corpus: Corpus, settings: DeltaGenerator, results: DeltaGenerator
) -> None:
    with settings:
        cutoff = cutoff_slider(corpus)
        shared_settings(study, corpus)
    with results:
        tree = tasks.obtain("Counting…", context_algorithm, corpus, study.settings, cutoff=cutoff)
        if tree is None:
            return
        with st.container():
            test = renewal_progress.exact_result(corpus, study.settings)
            tree_views.headline(finding := tree.finding(test))
        _tree(study, finding, tree, test)
        finding_view.table(finding.tables["contexts"])


def show_champions(
    study: Study, corpus: Corpus, settings: DeltaGenerator, results: DeltaGenerator
) -> None:
    with settings:
        choice = st.container()
        shared_settings(study, corpus)
    with results:
        if not (candidates := tasks.obtain("Counting…", champions, corpus, study.settings)):
            return
        with choice:
            chosen = _choose_champion(candidates)
        with st.container():
            test = renewal_progress.exact_result(corpus, study.settings)
            tree_views.headline(finding := candidates.finding(chosen, test))
        _tree(study, finding, candidates[chosen], test)
        pick = partial(widgets.choose, TreeView.champion)
        finding_view.figure(finding.figures["champion_curve"], on_click=pick)
        tree_views.tables(finding, "contexts", "champions")


def _choose_champion(candidates: Champions) -> int:
    sizes = [counted(size, "context") for size in sizes_of(candidates)]
    return widgets.choice(
        TreeView.champion,
        st.selectbox,
        "Champion",
        default=candidates.bic,
        options=range(len(candidates)),
        format_func=lambda i: f"{i}: {sizes[i]}{' (BIC)' if i == candidates.bic else ''}",
        help="Or click a point in the plot under the tree. The usual penalty picks the BIC tree.",
    )


def show_smc(
    study: Study, corpus: Corpus, settings: DeltaGenerator, results: DeltaGenerator
) -> None:
    with settings:
        choice = st.container()
        shared_settings(study, corpus)
    with results:
        if not (test := renewal_progress.exact_result(corpus, study.settings)):
            return
        with choice:
            state = _choose_state(corpus, test)
            resamples = widgets.choice(Tree.resamples, st.number_input, "Resamples", step=100)
        work = smallest_maximizer, corpus, exact_only(study.settings)
        if chosen := tasks.obtain("Drawing resamples…", *work, state=state, resamples=resamples):
            _selected(study, chosen, test)


def _choose_state(corpus: Corpus, test: Verdicts) -> str | None:
    supported = by_support(test)

    def label(state: str) -> str:
        if not state:
            return "whole sequence"
        return corpus.coded.alphabet.name(state) + (" ★" if state in supported else "")

    state = widgets.choice(
        Tree.state,
        st.selectbox,
        "Cut after each",
        options=list(dict.fromkeys([*(supported or [""]), *corpus.symbols])),
        format_func=label,
        help="★ marks the renewal states that the test supports, best first.",
    )
    return state or None


def _selected(study: Study, chosen: Selection, test: Verdicts) -> None:
    if chosen.state is not None:
        widgets.warnings(doubts_on_cut(study.corpus, test, chosen.state))
    tree_views.headline(finding := chosen.finding(test))
    _tree(study, finding, chosen.tree, test)
    if chosen.steps:
        finding_view.figure(finding.figures["step_gains"])
    tree_views.tables(finding, "contexts", "steps", "seeds")
