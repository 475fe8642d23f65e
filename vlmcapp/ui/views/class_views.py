"""Classes: of symbols, to name and recode by; and of the contexts of the most probable tree."""

from collections.abc import Callable
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from vlmcapp.analyses.classes.context_parts import part
from vlmcapp.analyses.classes.contexts import ContextClasses, alike
from vlmcapp.analyses.classes.symbols import hierarchy
from vlmcapp.base.words import counted, shortened
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.study.study import Study
from vlmcapp.ui import finding_view, remedies, tasks, widgets
from vlmcapp.ui.remedies import Reach
from vlmcapp.ui.views import settings_panel, tree_views

_NAMES_IN_VIEW = 2


def of_symbols(
    study: Study, asking: DeltaGenerator, preview: DeltaGenerator, done: Callable[[], None]
) -> None:
    """``done`` is called once the classes have been applied."""
    corpus = study.corpus
    key, work = corpus.coded.key(corpus.coded.serial), partial(hierarchy, corpus)
    with preview:
        if not (symbols := tasks.obtain("classes", key, work, "Joining symbols…")):
            return

    def recode() -> None:
        names = {
            symbol: st.session_state[field].strip() or default
            for field, (default, members) in fields.items()
            for symbol in members
        }
        action = f"recode as {counted(len(set(names.values())), 'symbol')}"
        study.edit(action, lambda corpus: corpus.recode(names))
        done()

    with asking:
        with st.container(horizontal=True, vertical_alignment="bottom", wrap=False):
            most = len(corpus.symbols)
            count = st.number_input("Classes", 1, most, 2, key=f"classes_of_{most}")
            st.button("Recode", type="primary", on_click=widgets.guarded(recode))
        classes, fields = symbols.cut(count), {}
        with st.container(height=190 if count > _NAMES_IN_VIEW else "content", border=False):
            for number, members in enumerate(classes.classes, 1):
                # A name stays with its members when the number of classes changes.
                field, default = f"class_{hash(tuple(members))}", _name(corpus, members)
                label = f"Name of {number}: {shortened(' '.join(members), 40)}"
                st.text_input(
                    widgets.text(label), key=field, placeholder=default, persist_state="session"
                )
                fields[field] = default, members
    with preview:
        finding = classes.finding()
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
        if not (ranking := tree_views.rank(corpus, study.settings)):
            return
        counts, tree = ranking.posterior.workings.counts, ranking.top[0].tree
        key = corpus.coded.key(corpus.coded.serial, study.settings)
        work = partial(alike, counts, tree, study.settings)
        if classes := tasks.obtain("alike", key, work, "Joining contexts…"):
            _show_contexts(study, classes)


def _show_contexts(study: Study, classes: ContextClasses) -> None:
    finding, leaves, heading = classes.finding(), classes.workings, st.container()

    def under_answer(show: Callable[[], None]) -> None:
        with heading:
            finding_view.answer(finding)
        show()

    def in_the_tree() -> None:
        with heading:  # The picture brings the Export menu, with the part that is drawn.
            widgets.answer(finding.headline, finding.rest)
        tree_views.picture(finding, leaves.counts, leaves.kept, (), partial(part, leaves))

    joins = finding.figures["alike"]
    tabs: dict[str, Callable[[], None]] = {
        joins.title: partial(under_answer, partial(finding_view.figure, joins, wide=True)),
        finding.figures["tree"].title: in_the_tree,
    }
    for table in finding.tables.values():
        tabs[table.title] = partial(under_answer, partial(finding_view.table, table))
    widgets.tabs("alike_tab", tabs)
    remedies.notes(finding.notes, Reach.of(study))
