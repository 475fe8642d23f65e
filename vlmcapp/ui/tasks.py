"""Work that a page waits for in the background, with a progress bar if it is slow."""

import threading
import weakref
from collections.abc import Callable
from concurrent.futures import wait
from functools import partial
from typing import Any, TypeVar

import streamlit as st

from vlmcapp.errors import InputError
from vlmcapp.threads import Stopped, Tick, in_background
from vlmcapp.ui import widgets

T = TypeVar("T")

PATIENCE = 0.6  # Seconds to wait for a result before showing progress instead.
REFRESH = 0.7


class _Task:
    def __init__(self, key: str, work: Callable[[Tick], Any]):
        self.key = key
        self.stopped = stopped = threading.Event()
        self.done = done = [0.0]

        def tick(share: float) -> None:
            if stopped.is_set():
                raise Stopped
            done[0] = min(1.0, share)

        self.future = in_background(lambda: work(tick))
        weakref.finalize(self, stopped.set)  # Work ends once its session, or its slot, lets go.


def _slots() -> dict[str, _Task]:
    return st.session_state.setdefault("tasks", {})


def has(slot: str, key: str) -> bool:
    """Has this work been started? Any other in the slot is out of date, and is stopped."""
    if slot in _slots() and _slots()[slot].key != key:
        _forget(slot)
    return slot in _slots()


def _forget(slot: str) -> None:
    if task := _slots().pop(slot, None):
        task.stopped.set()


def obtain(
    slot: str, key: str, work: Callable[[Tick], T], label: str, *, background: bool = False
) -> T | None:
    """The work's result, or None after showing its progress or why it has none.

    A session has one task for each slot; ``key`` covers all that the work depends on. For
    ``background`` work, the page does not wait at all.
    """
    if not has(slot, key):
        _slots()[slot] = _Task(key, work)
    task = _slots()[slot]
    if not wait([task.future], 0 if background else PATIENCE).done:
        _progress(slot, label, background)
        return None
    try:
        return task.future.result()
    except InputError as refusal:
        widgets.error(str(refusal))
    except Stopped:
        st.button("Stopped. Start again", key=f"again_{slot}", on_click=partial(_forget, slot))
    return None


@st.fragment(run_every=REFRESH)
def _progress(slot: str, label: str, background: bool) -> None:
    task = _slots().get(slot)
    if task is None or task.future.done():
        st.rerun()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.progress(task.done[0], label)
        if not background:
            st.button("Stop", icon=":material/stop:", key=f"stop_{slot}", on_click=task.stopped.set)
