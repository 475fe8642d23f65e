"""Work in other threads."""

import os
import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

T = TypeVar("T")
Tick = Callable[[float], None]  # Told the share of the work that is done. It may raise Stopped.


class Stopped(Exception):
    """Work was asked to stop before its end."""


def unwatched(done: float) -> None:
    """The Tick for work that nobody follows."""


def cores() -> int:
    """The cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def in_background(work: Callable[[], T]) -> Future[T]:
    """Start work in a daemon thread. A ThreadPoolExecutor would hold up Ctrl-C until it ended."""
    future: Future[T] = Future()

    def run() -> None:
        try:
            future.set_result(work())
        except BaseException as error:
            future.set_exception(error)

    threading.Thread(target=run, daemon=True).start()
    return future
