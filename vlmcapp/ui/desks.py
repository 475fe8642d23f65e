"""Each browser's study and work in progress. They outlive a page, a connection and the server.

One thread looks after all desks: it saves what has changed, and clears away those left alone.
"""

import atexit
import logging
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from functools import cache, partial
from pathlib import Path

from vlmcapp.base.errors import InputError
from vlmcapp.base.threads import in_background
from vlmcapp.study import file, store
from vlmcapp.study.study import Study
from vlmcapp.ui import cache as caches
from vlmcapp.ui.jobs import Jobs
from vlmcapp.ui.task import Task

ABANDONED = 600.0  # Seconds with no browser connected, after which a desk's work ends.
_ROUND = 0.5
_CHECKPOINT = 5.0  # Seconds between saves of a sampler's progress.
_HOUSEKEEPING = 3600.0


class Desk:
    """``port`` tells this running copy of the app from any other."""

    def __init__(self, id: str, port: int = 0):
        self.id, self._port = id, port
        self.visitors: dict[str, Callable[[], bool]] = {}  # By session: is it still connected?
        self.notice: str | None = None  # What its owner should know of restoring it, until shown.
        self.unsaved: str | None = None  # Why the last save failed.
        self._lock = threading.Lock()
        self._seen = self._checkpointed = self._rests_until = time.monotonic()
        try:
            self._hold(*store.resume(id, port))
        except InputError as problem:
            self._hold(Study(), None)
            self.notice = str(problem)
        else:
            if any(other.corpora() for other in self.others(everyones=False)):
                self.notice = "More than one study is kept for you; the Save page has the others."

    def _hold(self, study: Study, path: Path | None) -> None:
        self.study, self.jobs = study, Jobs(study)
        self.tasks: dict[str, Task] = {}
        self._saved: object = study.version
        self._path, self._wrote_it = path, False
        if request := study.running:
            study.running = None
            with suppress(InputError):  # A limit may have been lowered since.
                self.jobs.start(request)

    def save(self, closing: bool = False) -> None:
        with self._lock:
            self._save(closing)

    def _save(self, closing: bool) -> None:
        """A large study is saved less often, so that saving takes at most a tenth of the time."""
        began = time.monotonic()
        if closing or began - self._checkpointed > _CHECKPOINT:
            self._checkpointed = began
            self.jobs.checkpoint()
        self._check_file()
        version = self.study.version
        if version == self._saved or (began < self._rests_until and not closing):
            return
        try:
            self._path = store.save(self.id, self.study, self._path, self._port)
            self._saved, self._wrote_it, self.unsaved = version, True, None
            self._rests_until = began + 10 * (time.monotonic() - began)
        except InputError as problem:
            self.unsaved, self._rests_until = str(problem), began + 30

    def _check_file(self) -> None:
        """If another copy has gone on from the work done here, this work is to be written again.
        If no file of this id is left, it was erased on purpose."""
        if self._wrote_it and self._path and not self._path.exists():
            self._path = None
            if store.kept(self.id):
                self._saved = None

    def others(self, everyones: bool) -> list[store.Kept]:
        """Return the kept studies but this one: of this browser, or of every browser."""
        with self._lock:
            kept = store.kept(None if everyones else self.id)
            return [each for each in kept if each.path != self._path]

    def switch_to(self, other: store.Kept) -> None:
        """The present study stays kept. Another browser's is copied, so that it keeps its own."""
        with self._lock:
            try:
                study = file.load(other.path)
            except InputError as problem:
                if not other.path.exists():
                    raise InputError("That study has just changed; choose it again.") from None
                raise InputError(str(problem).replace(other.path.name, "Its file")) from None
            self._save(closing=True)
            if self.unsaved:
                raise InputError(f"Your present study could not be kept first. {self.unsaved}")
            self._stop_work()
            self._save(closing=True)  # With all that a sampler had finished.
            self._hold(study, other.path if other.belongs_to(self.id) else None)
            self._saved = None  # Written now, it is the one that the next visit finds.
            self._save(closing=True)

    def erase(self) -> None:
        """This study alone: any other may be in use in another running copy."""
        with self._lock:
            store.erase(self.id, {each.path for each in store.kept(self.id)} - {self._path})
            self._stop_work()
            caches.forget(
                held.corpus for moment in self.study.history for held in moment.held.values()
            )
            self._hold(Study(), None)
            self.unsaved = None

    def _stop_work(self) -> None:
        for task in list(self.tasks.values()):
            task.stopped.set()
        self.jobs.stop_all()

    def is_abandoned(self) -> bool:
        for session, is_connected in list(self.visitors.items()):
            if is_connected():
                self._seen = time.monotonic()
            else:
                self.visitors.pop(session, None)
        return time.monotonic() - self._seen > ABANDONED

    def close(self) -> None:
        """A sampler's finished subsets are kept, so that its owner can go on from them."""
        self._stop_work()
        self.save(closing=True)
        store.renew(self.id)


_DESKS: dict[str, Desk] = {}
_OPENING = caches.KeyLocks()


def desk(id: str, session: str, is_connected: Callable[[], bool], port: int = 0) -> Desk:
    _start_keeper()
    with _OPENING.held(id):
        if id not in _DESKS:
            _DESKS[id] = Desk(id, port)
        _DESKS[id].visitors[session] = is_connected
        return _DESKS[id]


def _look_after(id: str, each: Desk) -> None:
    with _OPENING.held(id):
        if each.is_abandoned():
            del _DESKS[id]
            each.close()
            return
    each.save()


def _tidy_store() -> None:
    for id in list(_DESKS):
        store.renew(id)
    store.erase_expired()


def _save_all() -> None:
    for each in list(_DESKS.values()):
        each.save(closing=True)


@cache
def _start_keeper() -> None:
    atexit.register(_save_all)
    in_background(_keep)


def _keep() -> None:
    due = 0.0
    while True:
        chores: list[Callable[[], None]] = [partial(_look_after, *i) for i in list(_DESKS.items())]
        if time.monotonic() >= due:
            due = time.monotonic() + _HOUSEKEEPING
            chores.append(_tidy_store)
        for chore in chores:
            try:
                chore()
            except Exception:  # One fault must not end everyone's saving.
                logging.getLogger(__name__).exception("A study could not be looked after")
        time.sleep(_ROUND)
