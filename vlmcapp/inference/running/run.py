"""Run one renewal test as work that can be watched and stopped. The equations are in
``factors``."""

import time
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import lru_cache, partial
from itertools import product

import numpy as np

from vlmcapp.base.arrays import Bools, Floats, Ints
from vlmcapp.base.errors import InputError, whole_number
from vlmcapp.base.notes import Remedy
from vlmcapp.base.threads import cores
from vlmcapp.base.words import duration
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.corpus.transitions import require_no_violation
from vlmcapp.inference.engines.any_prior import PriorFunction
from vlmcapp.inference.engines.factors import PartialFactors, Partition, WholeCorpus, prior_over
from vlmcapp.inference.engines.metropolis import Target
from vlmcapp.inference.engines.sampler import Sampler
from vlmcapp.inference.measurements import Measurements
from vlmcapp.inference.priors import kind_of, positions_of
from vlmcapp.inference.priors.base import Prior, Weights
from vlmcapp.inference.priors.dirichlet import AlphaFunction
from vlmcapp.inference.running.companions import companions
from vlmcapp.inference.running.subsets import require_room, training_subsets
from vlmcapp.inference.running.worker_pool import WorkerPool
from vlmcapp.inference.settings import Settings, require_sampler
from vlmcapp.model.counts import Counts, require_manageable

# In a smaller problem, a subset is done before a second thread would get the GIL.
_NODES_WORTH_THREADS, _SYMBOLS_WORTH_THREADS = 5000, 20_000


class RenewalRun:
    """This is one test in progress, and ``run`` does its work. Other threads may call the rest
    meanwhile."""

    def __init__(
        self,
        corpus: Corpus,
        settings: Settings,
        states: Iterable[str] | None = None,
        jobs: int | None = None,
        alpha: AlphaFunction | None = None,
        prior: PriorFunction | None = None,
        *,
        bare: bool = False,
        counts: Counts | None = None,
        earlier: Measurements | None = None,
    ):
        """Prepare a test. A ``bare`` run gives the test's own figures, without their
        ``companions``. ``counts`` spares counting again in a sweep over priors, which is long work
        as sampling is. ``earlier`` has the finished subsets of this same test, to go on from."""
        if prior is not None:
            require_sampler(settings)
        self._states = corpus.symbols if states is None else corpus.coded.alphabet.chosen(states)
        if not self._states:
            raise InputError(
                "There is no state to test", Remedy("choose at least one state", state=None)
            )
        require_manageable(corpus)
        require_room(len(corpus), len(self._states), settings)
        self._codes = np.array([corpus.coded.alphabet.code(state) for state in self._states])
        self._corpus, self._settings, self._alpha, self._own_h = corpus, settings, alpha, prior
        self._counts, self._earlier = counts, earlier
        self._positions = positions_of(corpus, settings)
        self._jobs = cores() if jobs is None else whole_number("Threads", jobs, 1, 1024, "jobs")
        self._pool = WorkerPool(is_long=settings.engine == "mh" or counts is not None)
        self._measurements: Measurements | None = None
        self._companions: dict[str, Floats] | None = {} if bare else None
        self._finished: Bools = np.zeros((0, 1), np.bool_)  # By subset, and by task within it.
        self._began = self._tasks_began = time.perf_counter()
        self._ended: float | None = None
        self._done_before = 0.0

    def stop(self) -> None:
        """End soon, keeping the subsets that are finished."""
        self._pool.stop()

    @property
    def progress(self) -> float:
        """Return the share of the work that is done."""
        finished = self._finished
        return float(finished.mean()) if finished.size else 0.0

    def describe_progress(self) -> str | None:
        """Say how much is done and how long is left, once there is anything to go by."""
        if (done := self.progress) <= self._done_before:
            return None
        left = (time.perf_counter() - self._tasks_began) * (1 - done) / (done - self._done_before)
        return f"{done:.0%} done, about {duration(left)} left"

    def measured(self) -> Measurements | None:
        """Return the figures so far, or None until those of the whole corpus are there."""
        if self._measurements is None or self._companions is None:
            return None
        seconds = (self._ended or time.perf_counter()) - self._began
        finished = self._measurements.rows(self._finished.min(axis=1))
        return replace(finished, seconds=seconds, **self._companions)  # type: ignore[arg-type]

    def run(self, watch: Callable[["RenewalRun"], None] = lambda run: None) -> Measurements:
        """Compute until finished or stopped, calling ``watch`` a few times a second."""
        self._began, self._watch = time.perf_counter(), partial(watch, self)
        self._compute()
        self._ended = time.perf_counter()
        measured = self.measured()
        assert measured is not None
        return measured

    def _compute(self) -> None:
        settings = self._settings
        if not self._positions.any_has_a_past:
            require_no_violation(self._corpus)
            nothing = np.full(len(self._states), np.nan)
            self._plan(np.zeros(len(self._states), np.int32), nothing, nothing)
            self._accompany()
            return
        if self._counts is None:
            prior = prior_over(self._corpus, settings, self._alpha)
        else:
            prior = kind_of(settings)(self._counts, settings, self._alpha)
        whole, one_symbol = WholeCorpus(prior, self._codes), len(self._corpus.symbols) == 1
        measured = self._plan(
            prior.counts.occurrences()[self._codes],
            np.full(1, np.nan) if one_symbol else whole.before.log10_odds,
            whole.after.log10_odds,
        )
        # In a random order, so that a run stopped early is a fair sample of the subsets.
        order = np.random.default_rng(settings.seed).permutation(len(measured.subsets)).tolist()
        self._exact(measured, order if self._own_h is None else [], whole)
        if settings.engine == "mh":
            self._sample(measured, order, prior)

    def _plan(self, occurrences: Ints, prior_odds: Floats, posterior_odds: Floats) -> Measurements:
        """Choose the subsets and make room for their figures."""
        settings, testable = self._settings, np.isfinite(prior_odds)
        subsets = (
            training_subsets(len(self._corpus), settings)
            if self._positions.usable_sequences > settings.train_size and testable.any()
            else np.zeros((0, settings.train_size), np.int32)
        )
        shape, sampled = (len(subsets), len(self._states)), settings.engine == "mh"
        tasks = max(1, int(testable.sum())) if sampled else 1
        finished = np.zeros((len(subsets), tasks), np.bool_)
        measured = Measurements(
            states=self._states,
            occurrences=occurrences,
            log10_prior_odds=prior_odds,
            log10_posterior_odds=posterior_odds,
            subsets=subsets,
            exact_log10_pbf=np.full(shape, np.nan) if self._own_h is None else None,
            sampled_log10_pbf=np.full(shape, np.nan) if sampled else None,
            acceptance=np.full((*shape, 2), np.nan) if sampled else None,
            planned_subsets=len(subsets),
            has_own_prior=self._own_h is not None or self._alpha is not None,
        )
        if self._earlier:
            finished[measured.take_over(self._earlier)] = True
        self._finished, self._measurements = finished, measured
        self._done_before = self.progress
        return measured

    def _accompany(self, whole: WholeCorpus | None = None) -> None:
        if self._companions is None:
            self._companions = companions(self._corpus, self._settings, self._codes, whole)

    def _exact(self, measured: Measurements, order: list[int], whole: WholeCorpus) -> None:
        """Compute the exact PBFs and, meanwhile, their companions. Stopping spares only the
        first."""
        settings, pbf = self._settings, measured.exact_log10_pbf

        def work(subsets: Iterator[int]) -> None:
            factors = PartialFactors(whole, settings.score)
            for subset in subsets:
                assert pbf is not None
                pbf[subset] = factors.log10_pbf(measured.subsets[subset])
                if settings.engine == "exact":
                    self._finished[subset, 0] = True

        counts = whole.prior.counts
        symbols = len(counts.position_cell) * settings.train_size / len(self._corpus)
        size = max(len(counts.tree) / _NODES_WORTH_THREADS, symbols / _SYMBOLS_WORTH_THREADS)
        large = size * whole.prior.effort >= 1
        jobs = self._pool.share_tasks(work, order, self._jobs if large else 1)
        self._tasks_began = time.perf_counter()
        if self._jobs == 1:
            self._accompany(whole)
        else:
            jobs.append(partial(self._accompany, whole))
        self._pool.run(jobs, self._watch)

    def _sample(self, measured: Measurements, order: list[int], prior: Prior) -> None:
        """Sample the PBFs. Each is the ratio of two chains' mean scores on the test sequences."""
        sampler = Sampler(prior, self._settings, self._own_h)
        columns = np.flatnonzero(np.isfinite(measured.log10_prior_odds)).tolist()
        pbf, acceptance = measured.sampled_log10_pbf, measured.acceptance
        assert pbf is not None and acceptance is not None
        no_data = Weights.of_no_data(len(prior.log_h))

        def work(tasks: Iterator[tuple[int, int]]) -> None:
            partition = Partition(prior, self._settings.score)

            @lru_cache(1)
            def target(subset: int) -> Target:
                nodes, train, test = partition.weights(measured.subsets[subset])
                scores = prior.whole.but(nodes, test or prior.whole.at(nodes).over(train))
                return sampler.target(no_data.but(nodes, train), scores)

            for subset, task in tasks:
                column = columns[task]
                pbf[subset, column], acceptance[subset, column] = sampler.log10_pbf(
                    target(subset), subset, int(self._codes[column]), self._pool.pause
                )
                self._finished[subset, task] = True

        # A prior function is the user's Python code: it holds the GIL, and may not be thread-safe.
        threads = self._jobs if self._own_h is None else 1
        left = [subset for subset in order if not self._finished[subset, 0]]
        self._tasks_began = time.perf_counter()
        tasks = product(left, range(len(columns)))
        self._pool.run(self._pool.share_tasks(work, tasks, threads), self._watch)
