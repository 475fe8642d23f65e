"""Run a Metropolis–Hastings chain over trees with every step kept, to be replayed."""

import math
from collections import Counter

import numpy as np

from vlmcapp.analyses.posterior.result import posterior
from vlmcapp.base.errors import InputError
from vlmcapp.base.threads import Tick, unwatched
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.inference.engines.any_prior import PlainChain, Proposal, Tree
from vlmcapp.inference.engines.branches import Branches
from vlmcapp.inference.engines.metropolis import Target
from vlmcapp.inference.settings import Settings
from vlmcapp.model.context_tree import Context, ContextTree

STEPS = 20_000
_LISTED_TREES = 8


class Walk:
    """A walk keeps every step of a chain. ``proposals[i]`` is made from ``trees[i]``. The space is
    ``distinct``, where all is seen."""

    def __init__(self, corpus: Corpus, settings: Settings, tick: Tick = unwatched):
        assert settings.trees == "distinct" and settings.engine == "exact"
        weighed = posterior(corpus, settings)
        weighing = weighed.workings
        self._branches = branches = Branches(weighing.tree)
        log_h = branches.sum_by_branch(weighing.prior.log_h)
        chain = PlainChain(
            branches.any_tree(),
            Target(branches.gains(weighing.prior.whole), np.zeros(len(branches))),
            np.random.default_rng(settings.seed),
            lambda grown: float(log_h[list(grown)].sum()),
        )
        self.trees: list[Tree] = [chain.tree]
        self.proposals: list[Proposal] = []
        for step in range(STEPS):
            tick(step / STEPS)
            if (proposal := chain.step()) is None:
                raise InputError(
                    "These data allow one tree only; simulate more, or raise the depth."
                )
            self.proposals.append(proposal)
            self.trees.append(chain.tree)
        self.likeliest = weighed.top(_LISTED_TREES)
        self._exact = {
            grown: weighing.exact_probability(branches.split_nodes(grown))
            for grown in set(self.trees)
        }

    def context_tree(self, grown: Tree) -> ContextTree:
        return self._branches.tree.context_tree(self._branches.split_nodes(grown))

    def context(self, proposal: Proposal) -> Context:
        """Return the context that a proposal would split, or make a leaf again."""
        return self._branches.tree.context(self._branches.heads[proposal.branch])

    def shares(self, steps: int) -> list[float]:
        """Return the share of the first steps spent on each of the likeliest trees."""
        visits = Counter(self.trees[1 : steps + 1]).most_common(20 * _LISTED_TREES)
        by_tree = {self.context_tree(grown): count / steps for grown, count in visits}
        return [by_tree.get(ranked.tree, 0.0) for ranked in self.likeliest]

    def distance(self, steps: int) -> float:
        """Return the total variation distance between the first steps' visits and the posterior."""
        visits = Counter(self.trees[1 : steps + 1])
        return math.fsum(max(0, n / steps - self._exact[grown]) for grown, n in visits.items())
