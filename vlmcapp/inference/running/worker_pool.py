"""Work through one list of tasks in threads that can be watched and stopped."""

import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_EXCEPTION, wait
from contextlib import suppress
from functools import partial
from typing import TypeVar

from vlmcapp.base.threads import Stopped, at_low_priority, in_background, share_the_cores

T = TypeVar("T")
_GLANCE = 0.2  # Seconds.


class WorkerPool:
    """A pool runs jobs in threads. Work that ``is_long`` gives way to quick work of others."""

    def __init__(self, is_long: bool):
        self._is_long, self._stop = is_long, threading.Event()

    def stop(self) -> None:
        self._stop.set()

    def pause(self) -> bool:
        """Let others have their turn, and say whether to stop."""
        share_the_cores()
        return self._stop.is_set()

    def share_tasks(
        self, work: Callable[[Iterator[T]], None], tasks: Iterable[T], threads: int
    ) -> list[Callable[[], None]]:
        """Return a job for each thread: to ``work`` through the tasks, taking the next one free."""
        queue, lock = iter(tasks), threading.Lock()

        def free_tasks() -> Iterator[T]:
            while not self.pause():
                with lock:
                    task = next(queue, None)
                if task is None:
                    return
                yield task

        return [partial(work, free_tasks()) for _ in range(threads)]

    def run(self, jobs: Iterable[Callable[[], None]], watch: Callable[[], None]) -> None:
        """Run each job in its own thread, and ``watch`` a few times a second until all end."""
        running = {in_background(partial(self._run_one, job)) for job in jobs}
        try:
            while running:
                done, running = wait(running, _GLANCE, FIRST_EXCEPTION)
                for future in done:
                    future.result()
                watch()
        except BaseException:
            self.stop()
            raise

    def _run_one(self, job: Callable[[], None]) -> None:
        with suppress(Stopped):
            if self._is_long:
                at_low_priority(job)
            else:
                job()
