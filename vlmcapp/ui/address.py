"""A page's address can give any of its options, as ``find.pattern=A`` or just ``pattern=A``.

A bare name belongs to the page's first option of that name. Once taken, a choice lives in the study
and leaves the address. The browser's history still has it, so the app's own addresses carry a
mark of their corpus, and going back to one never touches another corpus.
"""

import zlib
from typing import Any

import streamlit as st

from vlmcapp.analyses.questions import Exploring, Find, options_of
from vlmcapp.base.errors import InputError
from vlmcapp.base.options import Option
from vlmcapp.study.study import Study
from vlmcapp.ui import session, widgets

_SHOWN, _CORPUS = "shown_in_address", "of"


def _mark(name: str) -> str:
    return f"{zlib.crc32(name.encode()):08x}"


def own_mark() -> dict[str, str]:
    """Return the parameter that ties an address to the corpus in use."""
    study = session.desk().study
    return {_CORPUS: _mark(study.name)} if study.held else {}


def take(study: Study, page: str) -> None:
    """Store the choices in the address. With no corpus to hold them, they wait there for one."""
    own = st.session_state.pop(_SHOWN, None)
    if not study.held and page != "lab":
        return
    options, others = options_of(page), [_mark(name) for name in study.held if name != study.name]
    is_anothers = st.query_params.get(_CORPUS) in others
    by_name = {each.name: each for each in reversed(options)} | {each.key: each for each in options}
    for name in [name for name in st.query_params if name in by_name]:
        texts, option = st.query_params.get_all(name), by_name[name]
        if own == (name, texts[-1]):
            st.session_state[_SHOWN] = own
            continue
        del st.query_params[name]
        if is_anothers:
            continue
        try:
            widgets.choose(option, option.parsed(texts))
        except InputError as refusal:
            st.session_state["refusal_top"] = refusal.note
        if option is Find.pattern:
            widgets.choose(Exploring.tab, None)
    if _SHOWN not in st.session_state:
        st.query_params.pop(_CORPUS, None)


def show(option: Option[Any], value: str | None) -> None:
    """Keep a choice in the address, so that it can be bookmarked. None takes it out."""
    st.session_state[_SHOWN] = option.name, value
    wanted = {} if value is None else {option.name: value, **own_mark()}
    if st.query_params.to_dict() != wanted:
        st.query_params.from_dict(wanted)
