"""Renewal tests that work in the background, whatever page is open."""

import weakref
from concurrent.futures import wait
from dataclasses import dataclass

from vlmcapp.errors import InputError
from vlmcapp.inference.run import Figures, RenewalRun
from vlmcapp.study.parts import Request
from vlmcapp.study.study import Study
from vlmcapp.threads import in_background
from vlmcapp.ui.cache import Cache

# Exact figures, for all sessions. Only someone who holds a corpus can compute its key.
_FINISHED: Cache[Figures] = Cache(max_bytes=128 << 20)


@dataclass(frozen=True)
class Status:
    """Where one request stands. With nothing set, it was never started."""

    figures: Figures | None = None
    run: RenewalRun | None = None  # While it is working.
    error: str | None = None


class _Job:
    def __init__(self, request: Request, study: Study):
        self.key = key = request.key
        self.run = run = RenewalRun(request.corpus, request.settings, request.states)

        def work() -> Figures:
            figures = run.run()
            if request.settings.engine == "exact" and not figures.partial:
                _FINISHED.put(key, figures, figures.nbytes)
            if request.settings.engine == "mh" and len(figures.subsets):
                study.keep_sampled(request, figures)
            return figures

        self.future = in_background(work)
        weakref.finalize(self, run.stop)  # Work ends with the session that asked for it.

    def status(self) -> Status:
        if not self.future.done():
            return Status(self.run.figures(), self.run)
        try:
            return Status(self.future.result())
        except InputError as error:
            return Status(error=str(error))


class Jobs:
    """One session's tests: at most one at work for each engine."""

    def __init__(self, study: Study) -> None:
        self._jobs: dict[str, _Job] = {}
        self._study = study  # It keeps sampled figures, which others' results must not push out.

    def start(self, request: Request) -> None:
        """Start a test, in place of any other by the same engine."""
        self.stop(request.settings.engine, patience=0)
        self._jobs[request.settings.engine] = _Job(request, self._study)

    def stop(self, engine: str, patience: float = 5) -> None:
        if job := self._jobs.get(engine):
            job.run.stop()
            wait([job.future], patience)

    def working(self, engine: str) -> RenewalRun | None:
        job = self._jobs.get(engine)
        return job.run if job and not job.future.done() else None

    def status(self, request: Request, patience: float = 0) -> Status:
        """Only figures made from exactly this request, waiting a little for a job to end."""
        key, job = request.key, self._jobs.get(request.settings.engine)
        if job and job.key == key:
            wait([job.future], patience)
            return job.status()
        kept = self._study.sampled.get(key)
        return Status(kept[1] if kept else _FINISHED.get(key))

    def ensure(self, request: Request, patience: float) -> Status:
        """Start a test unless it is known or at work."""
        if self.status(request) == Status():
            self.start(request)
        return self.status(request, patience)
