"""The one way in which a page runs an analysis: shared, with progress, and stoppable."""

import time
from collections.abc import Callable
from concurrent.futures import wait
from functools import partial
from typing import Any, TypeVar

import streamlit as st

from vlmcapp.base.errors import InputError
from vlmcapp.base.threads import Stopped, Tick
from vlmcapp.ui import session, sharing, warm_up, widgets
from vlmcapp.ui.task import Task

T = TypeVar("T")

PATIENCE = 1.5  # Seconds to wait for a result before showing progress instead.
REFRESH = 0.7
_QUIET, _LONGEST_WAIT = 1.0, 3.0  # Seconds.
_last_page = 0.0
_COMPILING = "Compiling for this computer, the first time only…"


def note_page() -> None:
    """Note that someone's page has begun."""
    global _last_page
    _last_page = time.monotonic()


def _wait_for_quiet() -> None:
    """Work that nobody is waiting for lets a burst of pages be drawn first."""
    began = time.monotonic()
    while time.monotonic() < min(max(began, _last_page) + _QUIET, began + _LONGEST_WAIT):
        time.sleep(0.05)


def _slots() -> dict[str, Task]:
    return session.desk().tasks


def _situation() -> object:
    study = session.desk().study
    return study.held and (study.corpus.coded.serial, study.settings)


def stop_outdated() -> None:
    """Stop whatever is still at work for another corpus, or for other settings."""
    for task in list(_slots().values()):
        if task.about and task.about != _situation() and not task.future.done():
            task.abandon()


def known(work: Callable[..., T], *arguments: Any, **named: Any) -> T | None:
    """Return the result of this call if anyone has it already, and start nothing."""
    entry = sharing.RESULTS.get(sharing.key_of(work, arguments, named))
    return entry[0] if entry else None


def is_started(work: Callable[..., Any], *arguments: Any) -> bool:
    task = _slots().get(work.__name__)
    is_own = task is not None and task.key == sharing.key_of(work, arguments, {})
    return is_own or known(work, *arguments) is not None


def compute(tick: Tick, work: Callable[..., T], *arguments: Any, **named: Any) -> T:
    """Return a call's result from the shared cache, or else wait for it. Any thread may ask."""
    make = partial(work, *arguments, progress=tick, **named)
    return sharing.remember(sharing.key_of(work, arguments, named), make, (arguments, named))


def obtain(
    label: str,
    work: Callable[..., T],
    *arguments: Any,
    slot: str = "",
    background: bool = False,
    **named: Any,
) -> T | None:
    """Return ``work(*arguments, progress=…, **named)``, or None after showing why not yet.

    The arguments make the key, so ``work`` must be a function of a module that depends on nothing
    else. A desk has one task for each function or ``slot``, and a new call stops the one before.
    For ``background`` work, the page does not wait at all.
    """
    slot, key = slot or work.__name__, sharing.key_of(work, arguments, named)
    if (task := _slots().get(slot)) and task.key != key:
        task.abandon()
    if entry := sharing.RESULTS.get(key):
        return entry[0]

    def run(tick: Tick) -> T:
        if background:
            _wait_for_quiet()
        return compute(tick, work, *arguments, **named)

    if task is None or task.key != key:
        about = sharing.corpus_among(arguments) and _situation()
        task = _slots()[slot] = Task(key, about, run, task)
    if not wait([task.future], 0 if background else PATIENCE).done:
        _progress(slot, label if warm_up.exact_engine_ready.is_set() else _COMPILING, background)
        return None
    try:
        return task.future.result()
    except InputError as refusal:
        widgets.error(refusal.note)
    except Stopped:
        st.button("Stopped. Start again", key=f"again_{slot}", on_click=task.abandon)
    return None


@st.fragment(run_every=REFRESH)
def _progress(slot: str, label: str, background: bool) -> None:
    task = _slots().get(slot)
    if task is None or task.future.done():
        st.rerun()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.progress(task.done, label)
        if not background:
            st.button("Stop", icon=":material/stop:", key=f"stop_{slot}", on_click=task.stopped.set)
