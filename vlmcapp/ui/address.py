"""A page's address can give any of its options, as ``find.pattern=A`` or just ``pattern=A``.

A bare name belongs to the page's first option of that name. Once taken, a choice lives in the study
and leaves the address, so that it cannot reach another corpus.
"""

from typing import Any

import streamlit as st

from vlmcapp.analyses.questions import Exploring, Find, options_of
from vlmcapp.base.errors import InputError
from vlmcapp.base.options import Option
from vlmcapp.study.study import Study
from vlmcapp.ui import widgets

_SHOWN = "shown_in_address"


def take(study: Study, page: str) -> None:
    """Store the choices in the address. With no corpus to hold them, they wait there for one."""
    own = st.session_state.pop(_SHOWN, None)
    if not study.held and page != "lab":
        return
    options = options_of(page)
    by_name = {each.name: each for each in reversed(options)} | {each.key: each for each in options}
    for name in [name for name in st.query_params if name in by_name]:
        texts, option = st.query_params.get_all(name), by_name[name]
        if own == (name, texts[-1]):
            st.session_state[_SHOWN] = own
            continue
        del st.query_params[name]
        try:
            widgets.choose(option, option.parsed(texts))
        except InputError as refusal:
            st.session_state["refusal_top"] = refusal.note
        if option is Find.pattern:
            widgets.choose(Exploring.tab, None)


def show(option: Option[Any], value: str | None) -> None:
    """Keep a choice in the address, so that it can be bookmarked. None takes it out."""
    st.session_state[_SHOWN] = option.name, value
    if value is None:
        st.query_params.pop(option.name, None)
    elif st.query_params.get(option.name) != value:
        st.query_params[option.name] = value
