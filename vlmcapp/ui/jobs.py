"""Renewal tests that work in the background, whatever page is open."""

import weakref
from concurrent.futures import wait
from dataclasses import dataclass, replace

from vlmcapp.corpus.corpus import Corpus
from vlmcapp.errors import InputError
from vlmcapp.inference.run import Figures, RenewalRun
from vlmcapp.inference.settings import Settings
from vlmcapp.threads import in_background
from vlmcapp.ui.cache import Cache, digest

# Finished figures, for all sessions. Only someone who holds a corpus can compute its key.
_FINISHED: Cache[Figures] = Cache(max_bytes=128 << 20)


@dataclass(frozen=True)
class Request:
    corpus: Corpus
    settings: Settings
    states: tuple[str, ...]

    @property
    def key(self) -> str:
        """Trimming is applied to the figures afterwards, so a new trim needs no new run."""
        return digest(self.corpus, replace(self.settings, trim=0), self.states)

    @property
    def exact(self) -> "Request":
        """The same test by the exact engine, which the sampler's settings do not affect."""
        unused = {"iterations": Settings.iterations, "burn_in": Settings.burn_in}
        return replace(self, settings=replace(self.settings, engine="exact", **unused))  # type: ignore[arg-type]


@dataclass(frozen=True)
class Status:
    """Where one request stands. With nothing set, it was never started."""

    figures: Figures | None = None
    run: RenewalRun | None = None  # While it is working.
    error: str | None = None


class _Job:
    def __init__(self, request: Request, kept: Cache[Figures]):
        self.key = key = request.key
        self.run = run = RenewalRun(request.corpus, request.settings, request.states)

        def work() -> Figures:
            figures = run.run()
            if not figures.partial:
                _FINISHED.put(key, figures, figures.nbytes)
            if request.settings.engine == "mh" and len(figures.subsets):
                kept.put(key, figures, figures.nbytes)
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

    def __init__(self) -> None:
        self._jobs: dict[str, _Job] = {}
        # Sampled figures take long to make, so other users' results must not push them out.
        self._kept: Cache[Figures] = Cache(max_bytes=16 << 20, max_entries=16)

    def start(self, request: Request) -> None:
        """Start a test, in place of any other by the same engine."""
        self.stop(request.settings.engine, patience=0)
        self._jobs[request.settings.engine] = _Job(request, self._kept)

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
        return Status(_FINISHED.get(key) or self._kept.get(key))

    def ensure(self, request: Request, patience: float) -> Status:
        """Start a test unless it is known or at work."""
        if self.status(request) == Status():
            self.start(request)
        return self.status(request, patience)
