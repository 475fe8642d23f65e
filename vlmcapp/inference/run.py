"""One renewal test as work that can be watched and stopped. It yields numbers, not words."""

import threading
import time
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_EXCEPTION, wait
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from itertools import product
from typing import TypeVar

import numpy as np

from vlmcapp.arrays import Bools, Floats, Ints, nbytes_of
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.corpus.transitions import require_no_violation
from vlmcapp.errors import InputError, whole_number
from vlmcapp.inference.any_prior import PriorFunction
from vlmcapp.inference.exact import Reweighing, TreeSpace, TreeSums
from vlmcapp.inference.metropolis import Target
from vlmcapp.inference.sampler import Sampler
from vlmcapp.inference.settings import Settings, require_sampler
from vlmcapp.inference.subsets import require_room, training_subsets
from vlmcapp.inference.weights import AlphaFunction, TrainingWeights, Weights, chosen_alpha
from vlmcapp.model.counts import Counts, count, require_manageable
from vlmcapp.threads import Stopped, cores, in_background, patiently, share_the_cores
from vlmcapp.words import duration

T = TypeVar("T")

# In a smaller problem, a subset is done before a second thread would get the GIL.
_NODES_WORTH_THREADS, _SYMBOLS_WORTH_THREADS = 5000, 20_000


@dataclass(frozen=True, eq=False)
class Figures:
    """What a run has computed. Columns are states; rows are training subsets."""

    states: tuple[str, ...]
    occurrences: Ints  # How often each state is followed by a counted symbol.
    log10_prior_odds: Floats  # Not finite where the state cannot be tested.
    log10_posterior_odds: Floats
    subsets: Ints  # The finished ones.
    exact_log10_pbf: Floats | None  # None under a prior function.
    sampled_log10_pbf: Floats | None  # None for the exact engine.
    acceptance: Floats | None  # A third axis: under renewal, and under its alternative.
    planned_subsets: int
    seconds: float = 0.0

    @property
    def partial(self) -> bool:
        return len(self.subsets) < self.planned_subsets

    @property
    def nbytes(self) -> int:
        return nbytes_of(self)

    def take_over(self, earlier: "Figures") -> list[int]:
        """Copy in the rows of the subsets that both have, and say which they are."""
        row_of = {tuple(subset): row for row, subset in enumerate(earlier.subsets.tolist())}
        keys = enumerate(map(tuple, self.subsets.tolist()))
        rows = {row: row_of[key] for row, key in keys if key in row_of}
        for name in "exact_log10_pbf", "sampled_log10_pbf", "acceptance":
            getattr(self, name)[list(rows)] = getattr(earlier, name)[list(rows.values())]
        return list(rows)

    def rows(self, kept: Bools) -> "Figures":
        exact, sampled, acceptance = (
            None if array is None else array[kept]
            for array in (self.exact_log10_pbf, self.sampled_log10_pbf, self.acceptance)
        )
        return replace(
            self,
            subsets=self.subsets[kept],
            exact_log10_pbf=exact,
            sampled_log10_pbf=sampled,
            acceptance=acceptance,
        )


def usable_sequences(corpus: Corpus, depth: int) -> int:
    """How many sequences are long enough to give any count."""
    return int((corpus.lengths > depth).sum())


class RenewalRun:
    """``run`` does the work. Other threads may call the rest meanwhile."""

    def __init__(
        self,
        corpus: Corpus,
        settings: Settings,
        states: Iterable[str] | None = None,
        jobs: int | None = None,
        alpha: AlphaFunction | None = None,
        prior: PriorFunction | None = None,
        *,
        counts: Counts | None = None,
        earlier: Figures | None = None,
    ):
        """``counts`` spares counting again in a sweep over priors, which is long work as sampling
        is. ``earlier`` has the finished subsets of this same test, to go on from."""
        if prior is not None:
            require_sampler(settings)
        self._states = corpus.symbols if states is None else corpus._alphabet.chosen(states)
        if not self._states:
            raise InputError("Choose at least one state to test (--state).")
        require_manageable(corpus)
        require_room(len(corpus), len(self._states), settings)
        self._earlier, self._is_long = earlier, settings.engine == "mh" or counts is not None
        self._codes = np.array([corpus._alphabet.code(state) for state in self._states])
        self._corpus, self._settings, self._prior, self._counts = corpus, settings, prior, counts
        self._alpha = chosen_alpha(settings, alpha)
        self._jobs = cores() if jobs is None else whole_number("Threads (--jobs)", jobs, 1, 1024)
        self._stop = threading.Event()
        self._figures: Figures | None = None
        self._finished: Bools = np.zeros((0, 1), np.bool_)  # By subset, and by task within it.
        self._began = self._tasks_began = time.perf_counter()
        self._ended: float | None = None
        self._done_before = 0.0

    def stop(self) -> None:
        """End soon, keeping the subsets that are finished."""
        self._stop.set()

    @property
    def progress(self) -> float:
        """The share of the work that is done."""
        finished = self._finished
        return float(finished.mean()) if finished.size else 0.0

    def describe_progress(self) -> str | None:
        """How much is done and how long is left, once there is anything to go by."""
        if (done := self.progress) <= self._done_before:
            return None
        left = (time.perf_counter() - self._tasks_began) * (1 - done) / (done - self._done_before)
        return f"{done:.0%} done, about {duration(left)} left"

    def figures(self) -> Figures | None:
        """The figures so far, or None while the corpus is being counted."""
        if self._figures is None:
            return None
        seconds = (self._ended or time.perf_counter()) - self._began
        return replace(self._figures.rows(self._finished.min(axis=1)), seconds=seconds)

    def run(self, watch: Callable[["RenewalRun"], None] = lambda run: None) -> Figures:
        """Compute until finished or stopped, calling ``watch`` a few times a second."""
        self._began, self._watch = time.perf_counter(), watch
        if usable_sequences(self._corpus, self._settings.depth):
            self._compute()
        else:
            require_no_violation(self._corpus)
            nothing = np.full(len(self._states), np.nan)
            self._plan(np.zeros(len(self._states), np.int32), nothing, nothing)
        self._ended = time.perf_counter()
        figures = self.figures()
        assert figures is not None
        return figures

    def _compute(self) -> None:
        settings, m = self._settings, len(self._corpus.symbols)
        counts = self._counts or count(self._corpus, settings.depth, settings.trees)
        weights = Weights(counts, self._alpha)
        space = TreeSpace(counts.tree, settings.penalty(m), self._codes)
        prior, whole = space.sums(np.zeros(len(counts.tree))), space.sums(weights.log_q)
        prior_odds = prior.log10_odds if m > 1 else np.full(1, np.nan)
        figures = self._plan(counts.occurrences()[self._codes], prior_odds, whole.log10_odds)

        # In a random order, so that a run stopped early is a fair sample of the subsets.
        order = np.random.default_rng(settings.seed).permutation(len(figures.subsets)).tolist()
        if figures.exact_log10_pbf is not None:
            self._exact(figures, order, weights, prior, whole)
        if figures.sampled_log10_pbf is not None:
            self._sample(figures, order, weights)

    def _plan(self, occurrences: Ints, prior_odds: Floats, posterior_odds: Floats) -> Figures:
        """Choose the subsets and make room for their figures."""
        settings, testable = self._settings, np.isfinite(prior_odds)
        enough = usable_sequences(self._corpus, settings.depth) > settings.train_size
        subsets = (
            training_subsets(len(self._corpus), settings)
            if enough and testable.any()
            else np.zeros((0, settings.train_size), np.int32)
        )
        shape, sampled = (len(subsets), len(self._states)), settings.engine == "mh"
        finished = np.zeros((len(subsets), max(1, sampled * testable.sum())), np.bool_)
        figures = Figures(
            states=self._states,
            occurrences=occurrences,
            log10_prior_odds=prior_odds,
            log10_posterior_odds=posterior_odds,
            subsets=subsets,
            exact_log10_pbf=np.full(shape, np.nan) if self._prior is None else None,
            sampled_log10_pbf=np.full(shape, np.nan) if sampled else None,
            acceptance=np.full((*shape, 2), np.nan) if sampled else None,
            planned_subsets=len(subsets),
        )
        if self._earlier:
            finished[figures.take_over(self._earlier)] = True
        self._finished, self._figures = finished, figures
        self._done_before = self.progress
        return figures

    def _exact(
        self, figures: Figures, order: list[int], weights: Weights, prior: TreeSums, whole: TreeSums
    ) -> None:
        """PBF = odds(joint weights) / odds(training weights)."""
        settings, pbf = self._settings, figures.exact_log10_pbf
        testable = np.isfinite(figures.log10_prior_odds)
        assert pbf is not None

        def work(tasks: Iterator[int]) -> None:
            training, trained = TrainingWeights(weights, settings.score), Reweighing(prior)
            rescored = Reweighing(whole) if settings.score == "fresh" else None
            for subset in tasks:
                nodes, train, joint = training.of(figures.subsets[subset])
                odds = rescored.log10_odds(nodes, joint) if rescored else whole.log10_odds
                np.subtract(odds, trained.log10_odds(nodes, train), pbf[subset], where=testable)
                if settings.engine == "exact":
                    self._finished[subset, 0] = True

        symbols = len(weights.counts.position_cell) * settings.train_size / len(self._corpus)
        large = len(weights.log_q) >= _NODES_WORTH_THREADS or symbols >= _SYMBOLS_WORTH_THREADS
        self._share(work, order, self._jobs if large else 1)

    def _sample(self, figures: Figures, order: list[int], weights: Weights) -> None:
        """PBF = the ratio of the mean scores, joint over training weights, along two chains."""
        sampler = Sampler(weights.counts, self._settings, self._prior)
        columns = np.flatnonzero(np.isfinite(figures.log10_prior_odds)).tolist()
        pbf, acceptance = figures.sampled_log10_pbf, figures.acceptance
        assert pbf is not None and acceptance is not None

        def work(tasks: Iterator[tuple[int, int]]) -> None:
            training = TrainingWeights(weights, self._settings.score)

            @lru_cache(1)
            def target(subset: int) -> Target:
                nodes, train, joint = training.of(figures.subsets[subset])
                log_train, log_score = np.zeros_like(weights.log_q), weights.log_q.copy()
                log_train[nodes], log_score[nodes] = train, joint - train
                return sampler.target(log_train, log_score)

            with suppress(Stopped):
                for subset, task in tasks:
                    column = columns[task]
                    pbf[subset, column], acceptance[subset, column] = sampler.log10_pbf(
                        target(subset), subset, int(self._codes[column]), self._pause
                    )
                    self._finished[subset, task] = True

        # A prior function is the user's Python code: it holds the GIL, and may not be thread-safe.
        threads = self._jobs if self._prior is None else 1
        left = [subset for subset in order if not self._finished[subset, 0]]
        self._share(work, product(left, range(len(columns))), threads)

    def _pause(self) -> bool:
        """Let others have their turn, and say whether to stop."""
        share_the_cores()
        return self._stop.is_set()

    def _share(self, work: Callable[[Iterator[T]], None], tasks: Iterable[T], threads: int) -> None:
        """Have each thread ``work`` through its share of the tasks, taking the next one free."""
        queue, lock = iter(tasks), threading.Lock()

        def taken() -> Iterator[T]:
            while not self._pause():
                with lock:
                    task = next(queue, None)
                if task is None:
                    return
                yield task

        self._tasks_began = time.perf_counter()
        shares = (partial(work, taken()) for _ in range(threads))
        running = {in_background(partial(patiently, s) if self._is_long else s) for s in shares}
        try:
            while running:
                done, running = wait(running, 0.2, FIRST_EXCEPTION)
                for future in done:
                    future.result()
                self._watch(self)
        except BaseException:
            self.stop()
            raise
