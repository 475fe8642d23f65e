"""Drop, keep, merge, collapse or join symbols: one form, for whichever is chosen."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from vlmcapp.base.errors import InputError
from vlmcapp.base.words import listed
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.corpus.relative import JoinRelative
from vlmcapp.corpus.repeats import are_repeats
from vlmcapp.corpus.steps import Join
from vlmcapp.study.study import Study
from vlmcapp.ui import widgets

# A form draws its widgets, and gives what to do once it is sent.
_Apply = Callable[[Study], None]
_PICKED = "picked_symbols"


def show(study: Study) -> None:
    way = st.radio(
        "What to do", list(_FORMS), horizontal=True, label_visibility="collapsed", key="edit_way"
    )
    with st.form(f"edit {way}", clear_on_submit=True, border=False, width=640):
        apply = _FORMS[way](study.corpus)
        sending = widgets.guarded(partial(apply, study)) if apply else None
        st.form_submit_button(way, on_click=sending, disabled=not apply)


def _pick(corpus: Corpus, label: str) -> None:
    st.multiselect(label, corpus.symbols, format_func=corpus.coded.alphabet.name, key=_PICKED)


def _picked(verb: str) -> list[str]:
    if not st.session_state[_PICKED]:
        raise InputError(f"Choose the symbols to {verb}.")
    return st.session_state[_PICKED]


def _drop(corpus: Corpus) -> _Apply:
    def apply(study: Study) -> None:
        symbols, split = _picked("drop"), st.session_state["drop_splits"]
        study.edit(f"drop {listed(symbols, 3)}", lambda corpus: corpus.drop(symbols, split=split))

    _pick(corpus, "Drop symbols")
    outcomes = {False: "its neighbours meet", True: "the sequence breaks"}
    st.radio("After dropping one", outcomes, 0, outcomes.get, "drop_splits", horizontal=True)
    return apply


def _only(corpus: Corpus) -> _Apply:
    def apply(study: Study) -> None:
        symbols = _picked("keep")
        study.edit(f"keep only {listed(symbols, 3)}", lambda corpus: corpus.only(symbols))

    _pick(corpus, "Keep these symbols and drop the rest, as for a tier of vowels")
    return apply


def _merge(corpus: Corpus) -> _Apply:
    def apply(study: Study) -> None:
        symbols = _picked("merge")
        into = st.session_state["merge_into"].strip() or "+".join(symbols[:4])
        if len({*symbols, into} & set(study.corpus.symbols)) < 2:
            raise InputError("Choose at least two symbols to merge.")
        study.edit(f"merge {listed(symbols, 3)}", lambda corpus: corpus.merge(symbols, into))

    _pick(corpus, "Merge symbols")
    st.text_input("Name of the merged symbol", key="merge_into", placeholder="optional")
    return apply


def _collapse(corpus: Corpus) -> _Apply | None:
    total = len(corpus.coded.codes)
    if not (repeats := total - len(corpus.collapse_repeats().coded.codes)):
        st.markdown("No symbol follows itself, so there is nothing to collapse.")
        return None
    st.markdown(
        f"Write each run of one symbol once: A A A B becomes A B. That removes {repeats:,} of the "
        f"{total:,} symbols."
    )
    return lambda study: study.edit("collapse repeats", Corpus.collapse_repeats)


def _distinct(corpus: Corpus) -> _Apply | None:
    if not (repeats := int(are_repeats(corpus.coded).sum())):
        st.markdown("No sequence occurs twice.")
        return None
    st.markdown(
        f"Keep one copy of each sequence, to study types and not tokens. That removes {repeats:,} "
        f"of the {len(corpus):,} sequences."
    )
    return lambda study: study.edit("keep each sequence once", Corpus.distinct)


def _join(corpus: Corpus) -> _Apply | None:
    def apply(study: Study) -> None:
        name, relative = ways[st.session_state["joined"]]
        study.edit(f"join {name}", lambda corpus: corpus.join(name, relative=relative))

    coded = corpus.coded
    sizes = {name: len(set(values)) for name, values in {**coded.fields, **coded.tiers}.items()}
    joined = {step.name for step in corpus.steps if isinstance(step, Join | JoinRelative)}
    names = [name for name in sizes if sizes[name] > 1 and name not in joined]
    if not names:
        other = "other " if joined else ""
        st.markdown(f"This corpus has no {other}field or second tier to join to its symbols.")
        return None
    ways = {}
    for name in sorted(names, key=sizes.__getitem__):
        ways[f"{name} ({sizes[name]:,} values)"] = name, False
        if name in coded.tiers:
            ways[f"{name}, as “same” or “other”: has it just changed?"] = name, True
    label = "Join a field or a second tier to each symbol, as the speaker to a dialogue act"
    st.selectbox(label, list(ways), key="joined")
    return apply


_FORMS: dict[str, Callable[[Corpus], _Apply | None]] = {
    "Drop": _drop,
    "Keep only": _only,
    "Merge": _merge,
    "Collapse repeats": _collapse,
    "Each sequence once": _distinct,
    "Join": _join,
}
