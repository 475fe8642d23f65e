"""Run chains for partial Bayes factors (the paper's Algorithm 2), and for visits to trees."""

import math
from collections.abc import Callable
from functools import lru_cache

import numpy as np

from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Remedy
from vlmcapp.base.threads import Stopped
from vlmcapp.inference.engines.any_prior import PlainChain, PriorFunction, TreePrior
from vlmcapp.inference.engines.branches import Branches, Hypothesis
from vlmcapp.inference.engines.exact import LN10
from vlmcapp.inference.engines.metropolis import Chain, Target, stretches
from vlmcapp.inference.engines.visits import Visits
from vlmcapp.inference.priors.base import Prior, Weights
from vlmcapp.inference.settings import Settings

MAX_RECORDED_STEPS = 20_000_000


class Sampler:
    """A sampler makes and runs the chains for one corpus. Threads may share it."""

    def __init__(self, prior: Prior, settings: Settings, own_h: PriorFunction | None = None):
        """Set up the branches. ``own_h`` takes the place of the prior's h."""
        self.branches = Branches(prior.counts.tree)
        self._counts, self._settings = prior.counts, settings
        self._own_h = None if own_h is None else TreePrior(self.branches, own_h)
        self._log_prior_gains = self.branches.sum_by_branch(prior.log_h) if own_h is None else 0.0
        self._hypotheses = lru_cache(64)(self._both_hypotheses)

    def _both_hypotheses(self, state: int) -> tuple[Hypothesis, Hypothesis]:
        return self.branches.renewal_hypothesis(state), self.branches.non_renewal_hypothesis(state)

    def target(self, weights: Weights, scores: Weights) -> Target:
        """Return the posterior with these weights, and the score to average over it."""
        gains = self.branches.gains
        return Target(gains(weights) + self._log_prior_gains, gains(scores))

    def _chain(
        self, hypothesis: Hypothesis, target: Target, stream: tuple[int, ...]
    ) -> Chain | PlainChain:
        """Make a chain. Each has a random stream of its own, so threads cannot change the
        result."""
        seed = np.random.SeedSequence(self._settings.seed, spawn_key=stream)
        rng = np.random.Generator(np.random.SFC64(seed))
        if self._own_h is None:
            return Chain(hypothesis, target, rng)
        return PlainChain(hypothesis, target, rng, self._own_h.log_h)

    def log10_pbf(
        self, target: Target, subset: int, state: int, stopped: Callable[[], bool]
    ) -> tuple[float, list[float]]:
        """Return one sampled PBF, and the acceptance rates under renewal and under its
        alternative."""

        def run(chain: Chain | PlainChain, steps: int) -> tuple[float, int]:
            log_sum, accepted = -math.inf, 0
            for stretch in stretches(steps):
                if stopped():
                    raise Stopped
                log_part, moves = chain.advance(stretch)
                log_sum, accepted = np.logaddexp(log_sum, log_part), accepted + moves
            return log_sum, accepted

        log_sums, rates = [], []
        for side, hypothesis in enumerate(self._hypotheses(state)):
            chain = self._chain(hypothesis, target, (subset, state, side))
            run(chain, self._settings.burn_in)
            log_sum, accepted = run(chain, self._settings.iterations)
            log_sums.append(log_sum)
            rates.append(accepted / self._settings.iterations)
        return (log_sums[0] - log_sums[1]) / LN10, rates

    def visits(self, hypothesis: Hypothesis, weights: Weights) -> tuple[Visits, float]:
        """Return one chain's visits after burn-in, and its acceptance rate.

        Moves among unseen contexts are left out, so trees that differ only there count as one.
        """
        burn_in, steps = self._settings.burn_in, self._settings.iterations
        if burn_in + steps > MAX_RECORDED_STEPS:
            raise InputError(
                f"Sampling trees takes at most {MAX_RECORDED_STEPS:,} steps with burn-in",
                Remedy("lower the steps", iterations=None),
            )
        target = self.target(weights, Weights.of_no_data(len(weights.leaf)))
        chain = self._chain(hypothesis, target, ())
        record = np.full(burn_in + steps, -1, np.int32)
        chain.advance(len(record), record)
        early, late = record[:burn_in], record[burn_in:]
        seen = self._counts.seen[self.branches.heads]
        flips = np.bincount(np.concatenate([chain.start, early[early >= 0]]), None, len(seen))
        moments = np.flatnonzero((late >= 0) & seen[late])
        visits = Visits((flips % 2 == 1) & seen, moments, late[moments], steps)
        return visits, float((late >= 0).mean())
