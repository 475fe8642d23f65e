"""The frame around every page: navigation, titles, and what a page needs before it can show."""

from functools import partial
from typing import NoReturn

import streamlit as st

from vlmcapp.analyses.questions import Repeats
from vlmcapp.base.errors import InputError
from vlmcapp.base.paths import ASSETS
from vlmcapp.base.words import counted, listed
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.corpus.fields import Filter
from vlmcapp.corpus.repeats import Distinct, beyond_chance
from vlmcapp.corpus.transitions import violations
from vlmcapp.examples.catalogue import SIMULATED
from vlmcapp.study.study import Study
from vlmcapp.ui import address, corpus_list, session, tasks, warm_up, widgets

# A page's name is its file in pages/ and its address.
# Pages have no icons, since the browser would fetch those from Google for its tab.
PAGES = {
    "home": "Home",
    "data": "Data",
    "alphabet": "Alphabet",
    "explore": "Explore",
    "renewal_test": "Renewal test",
    "context_tree": "Context tree",
    "blocks": "Blocks",
    "compare": "Compare",
    "lab": "Lab",
    "save": "Save",
}


def path(page: str) -> str:
    return f"pages/{page}.py"


def _navigation() -> st.Page:
    st.session_state["navigated"] = True
    pages = [
        st.Page(path(name), title=title, default=name == "home") for name, title in PAGES.items()
    ]
    return st.navigation(pages, position="top")


def run() -> None:
    """Show the page that the address names."""
    page = _navigation()
    st.set_page_config(f"{page.title} · vlmcapp", ASSETS / "icon.svg", "wide")
    st.logo(ASSETS / "logo.svg")
    warm_up.start()
    tasks.note_page()
    with st.container(key="cookie"):
        session.set_cookie()
    try:
        page.run()
    except InputError as refusal:
        widgets.error(refusal.note)


def begin(title: str) -> Study:
    """Begin a page. Every page calls this first.

    Until ``st.navigation`` has been called once in a process, Streamlit runs a file in pages/
    directly, skipping app.py. A page that finds itself run so makes that call, and starts again.
    """
    if "navigated" not in st.session_state:
        _navigation()
        st.rerun()
    st.header(title, anchor=False)
    desk = session.desk()
    session.catch_up()
    address.take(desk.study, next((page for page in PAGES if PAGES[page] == title), "home"))
    tasks.stop_outdated()
    widgets.refusal("top")
    with st.empty():
        notice, desk.notice = desk.notice, None
        if desk.unsaved:
            notice = (
                f"Your study is not being kept, so download it from the Save page. {desk.unsaved}"
            )
        widgets.warnings(filter(None, [notice]))
    with st.empty():
        if title != PAGES["save"] and not desk.study.held and _has_earlier_work():
            link("save", "Open a study that was kept earlier")
    return desk.study


def _has_earlier_work() -> bool:
    return any(other.corpora() for other in session.other_studies())


def need_corpus(study: Study) -> None:
    """Name the corpus in use; with none, say where to get one and end the page."""
    if not study.held:
        st.info("There is no corpus yet. Load your own, or try this page on an example.")
        with st.container(horizontal=True, vertical_alignment="center"):
            st.button(
                "Use an example",
                type="primary",
                on_click=widgets.guarded(partial(study.open_example, SIMULATED[0])),
            )
            link("data", "Load a corpus")
        st.stop()
    corpus = study.corpus
    facts = [corpus.coded.summary]
    facts += [f"only where {step.condition}" for step in corpus.steps if isinstance(step, Filter)]
    if any(isinstance(step, Distinct) for step in corpus.steps):
        facts.append("each sequence once")
    if edits := [step for step in corpus.steps if step.changes_text]:
        facts.append(f"after {counted(len(edits), 'edit')}")
    if corpus.forbidden:
        facts.append(counted(len(corpus.forbidden), "prohibited transition"))
    about = widgets.text("; ".join(facts))
    with st.container(horizontal=True, vertical_alignment="center"):
        corpus_list.switcher(study)
        st.caption(about if len(study.held) > 1 else f"{corpus_list.brief(study.name)}: {about}")


def testable_corpus(study: Study) -> Corpus:
    """Do as ``need_corpus`` does, but also end the page while a prohibited transition occurs."""
    need_corpus(study)
    if broken := violations(study.corpus):
        occurring = (
            f"{' → '.join(each.transition)} ({counted(each.count, 'time')})" for each in broken
        )
        widgets.error(
            f"Nothing can be computed while the corpus holds transitions that are prohibited: "
            f"{listed(occurring)}. Allow them, or correct the data."
        )
        end_with_link("alphabet", "Settle this on the Alphabet page")
    return study.corpus


def types_or_tokens(study: Study) -> None:
    """End the page with that question, while the corpus has many repeats and it is unanswered."""
    setup, excess = study.current.setup, beyond_chance(study.corpus.coded)
    if setup.get(Repeats.tokens) or not (excess and excess.is_heavy):
        return
    tokens = len(study.corpus)
    widgets.answer(
        "Types or tokens?",
        f"{excess.repeats:,} of the {tokens:,} sequences repeat an earlier one, where chance gives "
        f"about {excess.expected:,}. A repeat predicts itself, which passes for memory. Choose "
        "types for a list of words, or for text with copied lines, such as signatures. Choose "
        "tokens if each repeat was said or observed anew, as in conversation, and you want that "
        "to count.",
    )
    count_all = partial(setup.set, Repeats.tokens, True)
    keep_once = partial(study.edit, "keep each sequence once", Corpus.distinct)
    with st.container(horizontal=True):
        label = f"Types: each sequence once ({tokens - excess.repeats:,})"
        st.button(label, type="primary", on_click=widgets.guarded(keep_once))
        st.button(f"Tokens: all {tokens:,}", on_click=widgets.guarded(count_all))
    st.stop()


def link(page: str, label: str) -> None:
    st.page_link(path(page), label=label, icon=":material/arrow_forward:")


def end_with_link(page: str, label: str) -> NoReturn:
    link(page, label)
    st.stop()


def undo_button(study: Study, key: str = "undo") -> None:
    possible = len(study.history) > 1 or bool(study.failed)
    action = "the unfinished reading" if study.failed else study.history[-1].action
    label = f"Undo: {corpus_list.brief(action)}" if possible else "Undo"
    st.button(
        label,
        icon=":material/undo:",
        key=key,
        on_click=widgets.guarded(study.undo),
        disabled=not possible,
    )
