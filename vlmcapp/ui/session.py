"""Which desk this browser session sits at.

The desk's id is kept in a cookie and not in the address, so that passing on a link shares nothing.
"""

from functools import partial
from weakref import ref

import streamlit as st
from streamlit import runtime
from streamlit.runtime.scriptrunner import get_script_run_ctx

from vlmcapp.base import limits
from vlmcapp.study import store
from vlmcapp.ui import access, desks
from vlmcapp.ui.desks import Desk

COOKIE = "vlmcapp_study"


def desk() -> Desk:
    if "desk_id" not in st.session_state:
        known = st.context.cookies.get(COOKIE)
        st.session_state["desk_id"] = known if store.is_id(known) else store.new_id()
    context = get_script_run_ctx()
    session = context.session_id if context else ""
    id, port = st.session_state["desk_id"], st.get_option("server.port")
    return desks.desk(id, session, partial(_is_connected, session), port)


def other_studies() -> list[store.Kept]:
    """Return those that this visitor may open. On one's own computer they include any whose cookie
    is gone; on a shared server, only those of this browser."""
    return desk().others(everyones=is_private())


def is_private() -> bool:
    return access.is_private(st.get_option, st.context.headers)


def _is_connected(session: str) -> bool:
    return runtime.exists() and runtime.get_instance().is_active_session(session)


def set_cookie() -> None:
    """With nothing kept on disk, the cookie lasts only until the browser is closed."""
    life = f"; max-age={86_400 * days}" if (days := limits.KEEP_DAYS.value) else ""
    cookie = f"{COOKIE}={desk().id}; path=/; SameSite=Strict{life}"
    secure = "(location.protocol === 'https:' ? '; Secure' : '')"
    st.html(
        f"<script>document.cookie = '{cookie}' + {secure}</script>", unsafe_allow_javascript=True
    )


def erase() -> None:
    desk().erase()
    _forget_widgets()


def switch_to(other: store.Kept) -> None:
    desk().switch_to(other)
    _forget_widgets()


def _forget_widgets() -> None:
    """They hold parts of the study that was open, such as pasted text."""
    for key in set(st.session_state) - {"desk_id", "navigated"}:
        del st.session_state[key]


def catch_up() -> None:
    """Note the state of the study that this tab shows."""
    st.session_state["step_shown"] = ref(desk().study.history[-1])


def is_outdated() -> bool:
    shown = st.session_state.get("step_shown")
    return shown is not None and shown() is not desk().study.history[-1]
