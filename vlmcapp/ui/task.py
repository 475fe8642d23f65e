"""One piece of work in the background, with its progress."""

import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from typing import Any

from vlmcapp.base.threads import Stopped, Tick, in_background


class Task:
    """Runs work once the ``earlier`` task has ended, so that outdated work never piles up.

    ``key`` covers all that the result depends on, and ``about`` is the corpus and settings that it
    was begun for, if any.
    """

    def __init__(
        self, key: str, about: object, work: Callable[[Tick], Any], earlier: "Task | None" = None
    ):
        self.key, self.about, self.done, self.stopped = key, about, 0.0, threading.Event()
        waiting = [earlier.future] if earlier else []
        self.future: Future[Any] = in_background(lambda: self._run(work, waiting))

    def _run(self, work: Callable[[Tick], Any], waiting: list[Future[Any]]) -> Any:
        wait(waiting)
        waiting.clear()
        self._tick(0)
        return work(self._tick)

    def _tick(self, done: float) -> None:
        if self.stopped.is_set():
            raise Stopped
        self.done = min(1.0, done)

    def abandon(self) -> None:
        """Stop it, as work that nobody wants any more. Asking for the same again starts afresh."""
        self.key = ""
        self.stopped.set()
