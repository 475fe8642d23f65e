"""Work in other threads."""

import os
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager, suppress
from typing import TypeVar

from vlmcapp.base.checks import Kind, require

S = TypeVar("S")
T = TypeVar("T")
Tick = Callable[[float], None]  # Told the share of the work that is done. It may raise Stopped.

_SLICE = 0.02  # Seconds.
_NICENESS = 10


class Stopped(Exception):
    """Work was asked to stop before its end."""


def unwatched(done: float) -> None:
    """The Tick for work that nobody follows."""


@contextmanager
def reporting(progress: Tick | None) -> Iterator[Tick]:
    """Give a public function's ``progress`` a 0 first, a 1 last, and no step back between them."""
    require(Kind("a function, or None", callable).or_none(), progress=progress)
    reached = 0.0

    def tick(done: float) -> None:
        nonlocal reached
        reached = min(1.0, max(reached, float(done)))
        if progress:
            progress(reached)

    tick(0)
    yield tick
    tick(1)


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


def in_parallel(work: Callable[[S], T], items: Sequence[S], tick: Tick = unwatched) -> list[T]:
    """Short pieces of work on all cores, with their results in order."""
    pool, done = ThreadPoolExecutor(cores()), []
    try:
        for result in pool.map(work, items):
            done.append(result)
            tick(len(done) / len(items))
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
    return done


def stage(tick: Tick, begins: float, ends: float) -> Tick:
    """The Tick for the part of some work that lies between these shares of it."""
    return lambda done: tick(begins + done * (ends - begins))


class Turns:
    """Lets a few threads work at once, and the others in the order in which they came."""

    def __init__(self, places: int):
        self._free, self._lock = places, threading.Lock()
        self._waiting: deque[threading.Event] = deque()
        self._own = threading.local()

    def __enter__(self) -> None:
        turn = threading.Event()
        with self._lock:
            if self._free:
                self._free -= 1
                turn.set()
            else:
                self._waiting.append(turn)
        turn.wait()
        self._own.since = time.monotonic()

    def __exit__(self, *error: object) -> None:
        self._own.since = None
        with self._lock:
            if self._waiting:
                self._waiting.popleft().set()
            else:
                self._free += 1

    def share(self) -> None:
        """If this thread has had its slice of time and another waits, queue up again."""
        since = self._waiting and getattr(self._own, "since", None)
        if since and time.monotonic() - since > _SLICE:
            self.__exit__()
            self.__enter__()


_LONG_WORK = Turns(cores())
share_the_cores = _LONG_WORK.share


def at_low_priority(work: Callable[[], None]) -> None:
    """Do long work in a thread of its own: in turn with all other long work, and on Linux at a low
    priority, so that quick answers to other people come first."""
    if sys.platform == "linux":  # Elsewhere this would slow the whole process.
        with suppress(OSError):
            os.nice(_NICENESS)
    with _LONG_WORK:
        work()
