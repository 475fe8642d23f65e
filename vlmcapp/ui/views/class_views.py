"""Classes: of symbols, to name and recode by; and of the contexts of the most probable tree."""

from collections.abc import Callable
from functools import partial
from itertools import chain

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from vlmcapp.analyses.classes import ContextClasses, classes, tree_with_classes, with_count
from vlmcapp.analyses.posterior import posterior
from vlmcapp.analyses.questions import Classes, TreeView
from vlmcapp.base.threads import Tick, stage
from vlmcapp.base.words import counted, shortened
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.inference.settings import Settings
from vlmcapp.study.study import Study
from vlmcapp.ui import finding_view, remedies, tasks, widgets
from vlmcapp.ui.remedies import Reach
from vlmcapp.ui.views import settings_panel, tree_views

_NAMES_IN_VIEW = 2


def of_symbols(
    study: Study, asking: DeltaGenerator, preview: DeltaGenerator, done: Callable[[], None]
) -> None:
    """``done`` is called once the classes have been applied."""
    corpus, setup = study.corpus, study.current.setup
    with preview:
        if not (joined := tasks.obtain("Joining symbols…", classes, corpus)):
            return
    # A name stays with its members when the number of classes changes.
    pairs = setup.get(Classes.names)
    typed = dict(zip(pairs[::2], pairs[1::2], strict=False))

    def rename(members: str, name: str) -> None:
        pairs = setup.get(Classes.names)
        now = dict(zip(pairs[::2], pairs[1::2], strict=False)) | {members: name}
        setup.set(Classes.names, chain.from_iterable(now.items()))

    def recode() -> None:
        names = {
            symbol: typed.get(" ".join(members), "").strip() or _name(corpus, members)
            for members in result.classes
            for symbol in members
        }
        action = f"recode as {counted(len(set(names.values())), 'symbol')}"
        study.edit(action, lambda corpus: corpus.recode(names))
        done()

    with asking:
        with st.container(horizontal=True, vertical_alignment="bottom", wrap=False):
            most = len(corpus.symbols)
            count = widgets.choice(Classes.count, st.number_input, "Classes", max_value=most)
            result = with_count(joined, count)
            widgets.submit("Recode", recode, type="primary")
        with st.container(height=190 if count > _NAMES_IN_VIEW else "content", border=False):
            for number, members in enumerate(result.classes, 1):
                spelled = " ".join(members)
                widgets.bound(
                    st.text_input,
                    widgets.text(f"Name of {number}: {shortened(spelled, 40)}"),
                    f"{Classes.names.key}.{hash(spelled)}",
                    typed.get(spelled, ""),
                    partial(rename, spelled),
                    placeholder=_name(corpus, members),
                )
    with preview:
        finding = result.finding()
        finding_view.answer(finding)
        finding_view.figure(finding.figures["classes"], wide=True)
        finding_view.table(finding.tables["classes"])
        remedies.notes(finding.notes, Reach.of(study))


def _name(corpus: Corpus, members: list[str]) -> str:
    commonest = max(members, key=corpus.coded.counts.__getitem__)
    return "_".join(commonest.split()) + ("-like" if len(members) > 1 else "")


def of_contexts(
    study: Study, corpus: Corpus, settings: DeltaGenerator, results: DeltaGenerator
) -> None:
    """``settings`` and ``results`` are the page's two columns."""
    with settings:
        settings_panel.show(study.current.setup, corpus, sampler=True, test=False)
        widgets.refusal()
    with results:
        if alike := tasks.obtain("Joining contexts…", _join_contexts, corpus, study.settings):
            _show_contexts(study, alike)


def _join_contexts(corpus: Corpus, settings: Settings, progress: Tick) -> ContextClasses:
    weighed = tasks.compute(stage(progress, 0, 0.2), posterior, corpus, settings)
    return weighed.alike(progress=stage(progress, 0.2, 1))


def _show_contexts(study: Study, alike: ContextClasses) -> None:
    finding, heading = alike.finding(), st.container()

    def under_answer(show: Callable[[], None]) -> None:
        with heading:
            finding_view.answer(finding)
        show()

    def in_the_tree() -> None:
        with heading:  # The picture brings the Export menu, with the part that is drawn.
            widgets.answer(finding.headline, finding.rest)
        tree, draw = tree_with_classes(alike)
        tree_views.picture(finding, tree, (), draw)

    joins = finding.figures["alike"]
    tabs: dict[str, Callable[[], None]] = {
        joins.title: partial(under_answer, partial(finding_view.figure, joins, wide=True)),
        finding.figures["tree"].title: in_the_tree,
    }
    for table in finding.tables.values():
        tabs[table.title] = partial(under_answer, partial(finding_view.table, table))
    widgets.tabs(TreeView.tab, tabs)
    remedies.notes(finding.notes, Reach.of(study))
