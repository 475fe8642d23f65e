"""Renewal tests in the background. Unlike other work, they show a partial result, and resume."""

import threading
from concurrent.futures import wait
from dataclasses import dataclass, replace

from vlmcapp.base.errors import InputError
from vlmcapp.base.threads import in_background
from vlmcapp.inference.measurements import Measurements
from vlmcapp.inference.running.run import RenewalRun
from vlmcapp.study.parts import Request
from vlmcapp.study.study import Study
from vlmcapp.ui.cache import Cache

# Exact figures, for all sessions. Only someone who holds a corpus can compute its key.
_FINISHED: Cache[Measurements] = Cache(max_bytes=128 << 20)


@dataclass(frozen=True)
class Status:
    """Say where one request stands. With nothing set, it was never started."""

    measured: Measurements | None = None
    run: RenewalRun | None = None  # While it is working.
    error: str | None = None


class _Job:
    """A sampled test goes on from the subsets that the study already has."""

    def __init__(self, request: Request, study: Study):
        self.request, self.key, self._study = request, request.key, study
        self._keeping = threading.Lock()
        earlier = study.sampled[self.key][1] if self.key in study.sampled else None
        self.run = RenewalRun(request.corpus, request.settings, request.states, earlier=earlier)
        if request.settings.engine == "mh":
            study.running = request
        self.future = in_background(
            self._sample if request.settings.engine == "mh" else self._exact
        )

    def _exact(self) -> Measurements:
        with _FINISHED.computing(self.key):  # A class asks for the same test all at once.
            measured = _FINISHED.get(self.key) or self.run.run()
            if not measured.partial:
                _FINISHED.put(self.key, measured, measured.nbytes)
        return measured

    def _sample(self) -> Measurements:
        try:
            return self.run.run()
        finally:
            self.checkpoint()
            if self._study.running is self.request:
                self._study.running = None

    def checkpoint(self) -> None:
        """Have the study keep the finished subsets, if there are more of them."""
        with self._keeping:
            measured, kept = self.run.measured(), self._study.sampled.get(self.key)
            if measured and len(measured.subsets) > (len(kept[1].subsets) if kept else 0):
                self._study.keep_sampled(self.request, measured)

    def status(self) -> Status:
        if not self.future.done():
            return Status(self.run.measured(), self.run)
        try:
            return Status(self.future.result())
        except InputError as error:
            return Status(error=error.note)


class Jobs:
    """Hold one study's tests: at most one at work for each engine."""

    def __init__(self, study: Study) -> None:
        self._jobs: dict[str, _Job] = {}
        self._study = study

    def start(self, request: Request) -> None:
        """Start a test, in place of any other by the same engine."""
        replaced = self._jobs.get(request.settings.engine)
        # A copy, so that a job can tell the study's running request from an equal one before it.
        self._jobs[request.settings.engine] = _Job(replace(request), self._study)
        if replaced:
            replaced.run.stop()

    def stop(self, engine: str, patience: float = 5) -> None:
        if job := self._jobs.get(engine):
            job.run.stop()
            wait([job.future], patience)

    def stop_all(self) -> None:
        for engine in list(self._jobs):
            self.stop(engine)

    def checkpoint(self) -> None:
        if self.working("mh"):
            self._jobs["mh"].checkpoint()

    def working(self, engine: str) -> RenewalRun | None:
        job = self._jobs.get(engine)
        return job.run if job and not job.future.done() else None

    def status(self, request: Request, patience: float = 0) -> Status:
        """Return only figures made from exactly this request, waiting a little for a job to end."""
        key, job = request.key, self._jobs.get(request.settings.engine)
        if job and job.key == key:
            wait([job.future], patience)
            return job.status()
        kept = self._study.sampled.get(key)
        return Status(kept[1] if kept else _FINISHED.get(key))

    def ensure(self, request: Request, patience: float) -> Status:
        """Start a test unless it is known or at work."""
        try:
            if self.status(request) == Status():
                self.start(request)
        except InputError as refusal:
            return Status(error=refusal.note)
        return self.status(request, patience)
