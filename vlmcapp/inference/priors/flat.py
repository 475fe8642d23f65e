"""In the paper's kind of prior, the probabilities of a split context's children are unrelated.

A leaf weighs its Dirichlet-multinomial term q, and h(τ) = exp(−λ · inner nodes).
"""

import numpy as np

from vlmcapp.inference.priors.base import Prior, Weigher, Weights
from vlmcapp.inference.priors.dirichlet import AlphaFunction, Dirichlet
from vlmcapp.inference.settings import Settings
from vlmcapp.model.counts import Counts, count
from vlmcapp.model.positions import Positions
from vlmcapp.model.tally import Tally
from vlmcapp.model.unseen import log_weight_of_unseen_children


class FlatPrior(Prior):
    counts_from_start = False
    effort = 1

    def __init__(self, counts: Counts, settings: Settings, alpha: AlphaFunction | None = None):
        self.counts, self._alpha = counts, alpha or settings.alpha
        self._dirichlet = Dirichlet(counts, self._alpha)
        self.whole = Weights(self._dirichlet.log_q, np.zeros(len(counts.tree)))
        penalty = settings.penalty(len(counts.tree.alphabet))
        self.log_h = np.full(len(counts.tree), -penalty)
        if (
            counts.space == "allowed, seen"
        ):  # A split also brings in its unseen children's subtrees.
            self.log_h += log_weight_of_unseen_children(counts.tree, penalty)

    @staticmethod
    def count(positions: Positions, settings: Settings, *, seen_only: bool = False) -> Counts:
        has_unseen = settings.trees == "allowed"
        return count(positions, "allowed, seen" if has_unseen and seen_only else settings.trees)

    def weigher(self, with_others: bool) -> Weigher:
        def weigh(tally: Tally) -> tuple[Weights, Weights | None]:
            train, test = self._dirichlet.log_q_apart(tally, with_others)
            none = self.whole.split[: len(train)]
            return Weights(train, none), Weights(test, none) if with_others else None

        return weigh

    def weights_of(self, part: Counts) -> Weights:
        return Weights(Dirichlet(part, self._alpha).log_q, self.whole.split)
