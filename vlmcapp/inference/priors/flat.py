"""In the paper's kind of prior, the probabilities of a split context's children are unrelated.

A leaf weighs its Dirichlet-multinomial term q, and h(τ) = exp(−λ · inner nodes).
"""

import numpy as np

from vlmcapp.base.arrays import Floats, group_sums
from vlmcapp.inference.priors.base import Prior, Weigher, Weights
from vlmcapp.inference.priors.dirichlet import AlphaFunction, Dirichlet
from vlmcapp.inference.settings import Settings
from vlmcapp.model.counts import Counts, count
from vlmcapp.model.maximal_tree import MaximalTree
from vlmcapp.model.positions import Positions
from vlmcapp.model.tally import Tally


class FlatPrior(Prior):
    counts_from_start = False
    effort = 1

    def __init__(self, counts: Counts, settings: Settings, alpha: AlphaFunction | None = None):
        self.counts, self._alpha = counts, alpha or settings.alpha
        self._dirichlet = Dirichlet(counts, self._alpha)
        self.whole = Weights(self._dirichlet.log_q, np.zeros(len(counts.tree)))
        penalty = settings.penalty(len(counts.tree.alphabet))
        self.log_h = np.full(len(counts.tree), -penalty)
        if counts.space == "allowed, seen":  # A split also brings in its unseen subtrees.
            self.log_h += _log_weight_of_unseen_children(counts.tree, penalty)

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


def _log_weight_of_unseen_children(seen: MaximalTree, penalty: float) -> Floats:
    """Return Σ log U over the children that each seen context lacks, with shape (nodes,).

    This sums the unseen contexts of the ``allowed`` space without building them. An unseen context
    has no counts, nor has anything under it. So the total weight U of its subtrees depends only on
    its depth and its oldest symbol, with y ranging over the symbols that may precede x:

        U(L, x) = 1,    U(d, x) = 1 + exp(−λ) · Π U(d + 1, y).
    """
    m = len(seen.alphabet)
    first, then = np.divmod(seen.alphabet.forbidden_keys, m)
    log_weights, log_u = np.zeros(len(seen)), np.zeros(m)
    levels = [slice(0, 1), *seen.levels]
    for level, below in zip(levels[-2::-1], levels[:0:-1], strict=True):
        all_children = log_u.sum() - group_sums(then, log_u[first], m)  # By oldest symbol.
        owners, width = seen.parent[below] - level.start, level.stop - level.start
        log_weights[level] = all_children[seen.oldest[level]] if level.start else log_u.sum()
        log_weights[level] -= group_sums(owners, log_u[seen.oldest[below]], width)
        log_u = np.logaddexp(0, all_children - penalty)
    return log_weights
