"""On the Context tree page: the Context algorithm, champion trees, and the criterion."""

from collections.abc import Callable
from functools import partial
from typing import TypeVar

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from vlmcapp.analyses.classic import smc
from vlmcapp.analyses.classic.champions import Champions, champions
from vlmcapp.analyses.classic.context import Pruning, default_cutoff
from vlmcapp.analyses.classic.fitted import FittedTree
from vlmcapp.analyses.classic.options import RESAMPLES
from vlmcapp.analyses.classic.selection import Selection
from vlmcapp.base.errors import InputError
from vlmcapp.base.threads import Tick
from vlmcapp.base.words import counted
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.findings.finding import Finding
from vlmcapp.inference.result import Verdicts
from vlmcapp.inference.settings import Settings, exact_only
from vlmcapp.inference.wording.summary import by_support
from vlmcapp.study.study import Study
from vlmcapp.ui import finding_view, remedies, tasks, widgets
from vlmcapp.ui.cache import Cache
from vlmcapp.ui.remedies import Reach
from vlmcapp.ui.views import renewal_progress, settings_panel, tree_views

T = TypeVar("T", Pruning, Champions)

_CUTOFFS = (0, 1, 2, 3, 5, 7, 10, 15, 20, 30, 50, 70, 100, 150, 200, 300, 500, 1000, 3000, 10_000)
_PRUNINGS: Cache[Pruning] = Cache(max_bytes=128 << 20, max_entries=16)
_CHAMPIONS: Cache[Champions] = Cache(max_bytes=128 << 20, max_entries=16)


def _cached(cache: Cache[T], key: str, work: Callable[[], T]) -> T | None:
    """None after showing why there is no result."""
    try:
        with st.spinner("Counting…"):
            return cache.obtain(key, work, _size)
    except InputError as refusal:
        widgets.error(refusal.note)
        return None


def _size(counted_up: Pruning | Champions) -> int:
    return (counted_up.workings if isinstance(counted_up, Champions) else counted_up).nbytes


def pruning(corpus: Corpus, settings: Settings) -> Pruning | None:
    key = corpus.coded.key(corpus.coded.serial, settings.depth)
    return _cached(_PRUNINGS, key, partial(Pruning, corpus, settings.depth))


def champion_trees(corpus: Corpus, settings: Settings) -> Champions | None:
    key = corpus.coded.key(corpus.coded.serial, settings.depth, settings.prior)
    return _cached(_CHAMPIONS, key, partial(champions, corpus, settings))


def selection(
    corpus: Corpus, settings: Settings, test: Verdicts, state: str | None, resamples: int
) -> Selection | InputError | None:
    """None after showing its progress."""

    def work(tick: Tick) -> Selection | InputError:
        try:
            return smc.resample(corpus, settings, state, resamples, tick, test)
        except InputError as refusal:
            return refusal

    key = corpus.coded.key(corpus.coded.serial, exact_only(settings), state, resamples)
    return tasks.obtain("smc", key, work, "Drawing resamples…")


def cutoff_slider(corpus: Corpus) -> float:
    default = default_cutoff(len(corpus.symbols))
    return st.select_slider(
        "Cutoff",
        sorted({*map(float, _CUTOFFS), default}),
        default,
        format_func=lambda value: f"{value:.2f} (usual)" if value == default else f"{value:,g}",
        key=f"cutoff_{len(corpus.symbols)}",
        persist_state="session",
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
        tree_views.picture(finding, tree.workings.counts, tree.workings.kept, stars)
    remedies.notes(finding.notes, Reach.of(study))


def show_context(
    study: Study, corpus: Corpus, settings: DeltaGenerator, results: DeltaGenerator
) -> None:
    with settings:
        cutoff = cutoff_slider(corpus)
        shared_settings(study, corpus)
    with results:
        if not (pruned := pruning(corpus, study.settings)):
            return
        tree = pruned.at(cutoff)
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
        if not (candidates := champion_trees(corpus, study.settings)):
            return
        key = f"champion_{corpus.coded.key(study.settings.depth, study.settings.prior)}"
        with choice:
            chosen = _choose_champion(candidates, key)
        with st.container():
            test = renewal_progress.exact_result(corpus, study.settings)
            tree_views.headline(finding := candidates.finding(chosen, test))
        _tree(study, finding, candidates[chosen], test)
        _curve(finding, key)
        tree_views.tables("champions_tab", finding, "contexts", "champions")


def _choose_champion(candidates: Champions, key: str) -> int:
    def label(i: int) -> str:
        size = counted(int(candidates.workings.sizes[i]), "context")
        return f"{i}: {size} (BIC)" if i == candidates.bic else f"{i}: {size}"

    chosen: int = st.session_state.get(key, candidates.bic)
    widgets.bound(
        st.selectbox,
        "Champion",
        f"{key}_list",
        chosen,
        partial(st.session_state.__setitem__, key),
        options=range(len(candidates)),
        format_func=label,
        help="Or click a point in the plot under the tree. The usual penalty picks the BIC tree.",
    )
    return chosen


def _curve(finding: Finding, key: str) -> None:
    curve = finding.figures["champion_curve"]
    finding_view.figure(curve, on_click=lambda point: st.session_state.update({key: point}))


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
            limits = smc.LEAST_RESAMPLES, smc.MOST_RESAMPLES
            resamples = st.number_input("Resamples", *limits, RESAMPLES, 100, key="resamples")
        outcome = selection(corpus, study.settings, test, state, resamples)
        if isinstance(outcome, InputError):
            widgets.error(outcome.note)
        elif outcome:
            _selected(study, outcome, test)


def _choose_state(corpus: Corpus, test: Verdicts) -> str | None:
    supported = by_support(test)

    def label(state: str) -> str:
        if not state:
            return "whole sequence"
        return corpus.coded.alphabet.name(state) + (" ★" if state in supported else "")

    state = st.selectbox(
        "Cut after each",
        list(dict.fromkeys([*(supported or [""]), *corpus.symbols])),
        format_func=label,
        help="★ marks the renewal states that the test supports, best first.",
    )
    return state or None


def _selected(study: Study, chosen: Selection, test: Verdicts) -> None:
    if chosen.state is not None:
        widgets.warnings(smc.doubts_on_cut(study.corpus, test, chosen.state))
    tree_views.headline(finding := chosen.finding(test))
    _tree(study, finding, chosen.tree, test)
    if chosen.steps:
        finding_view.figure(finding.figures["step_gains"])
    tree_views.tables("smc_tab", finding, "contexts", "steps", "seeds")
