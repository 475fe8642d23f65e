"""Weigh every context tree against the whole corpus, as marks on the maximal tree's nodes."""

import math

import numpy as np

from vlmcapp.base.arrays import Bools, Floats, group_sums, nbytes_of
from vlmcapp.base.errors import InputError
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.corpus.transitions import require_no_violation
from vlmcapp.inference.engines.any_prior import PriorFunction
from vlmcapp.inference.engines.exact import LN10, TreeSpace
from vlmcapp.inference.engines.factors import prior_over
from vlmcapp.inference.engines.ranking import best_trees
from vlmcapp.inference.engines.sampler import Sampler
from vlmcapp.inference.engines.visits import Visits
from vlmcapp.inference.priors import kind_of, positions_of
from vlmcapp.inference.priors.dirichlet import AlphaFunction
from vlmcapp.inference.settings import Settings, require_sampler
from vlmcapp.inference.wording import cautions


class TreePosterior:
    """This is the posterior over trees. A tree is given by marking the nodes that it splits. Trees
    that differ only in unseen contexts count as one, with their probabilities added."""

    def __init__(
        self,
        corpus: Corpus,
        settings: Settings,
        alpha: AlphaFunction | None = None,
        own_h: PriorFunction | None = None,
    ):
        if own_h is not None:
            require_sampler(settings)
        kind, positions = kind_of(settings), positions_of(corpus, settings)
        if not positions.any_has_a_past:
            require_no_violation(corpus)
            raise InputError([*cautions.about_corpus(positions)][-1])  # It is on short sequences.
        self.counts = kind.count(positions, settings, seen_only=True)
        self.tree, self.prior = self.counts.tree, kind(self.counts, settings, alpha)
        self._log_total = TreeSpace(self.tree, self.prior.log_h).sums(self.prior.whole).log_total
        self.is_exact = own_h is None  # Or no tree's exact probability is known.
        self.acceptance_rate: float | None = None
        self._visits: Visits | None = None
        if settings.engine == "mh":
            # The chain needs unseen nodes too. Its seen nodes are ours, and in the same order.
            whole = (
                prior_over(corpus, settings, alpha) if settings.trees == "allowed" else self.prior
            )
            sampler = Sampler(whole, settings, own_h)
            self._visits, self.acceptance_rate = sampler.visits(
                sampler.branches.any_tree(), whole.whole
            )
            self._branch_of = sampler.branches.of_node[whole.counts.seen]

    @property
    def nbytes(self) -> int:
        holders = self, self.counts, self.tree, self.prior, *filter(None, [self._visits])
        return nbytes_of(*holders) + 2 * self.prior.whole.leaf.nbytes

    @property
    def _log_split(self) -> Floats:
        """Return by node the logarithm of what splitting it weighs, its children apart."""
        return self.prior.log_h + self.prior.whole.split

    def log10_evidence(self) -> Floats:
        """Return by node the evidence that the symbol before its context changes what follows."""
        weights = self.prior.whole
        of_children = group_sums(self.tree.parent[1:], weights.leaf[1:], len(self.tree))
        return (weights.split + of_children - weights.leaf) / LN10

    def exact_probability(self, split: Bools) -> float:
        leaves = self.tree.reached(split) & ~split
        log_weight = self.prior.whole.leaf[leaves].sum() + self._log_split[split].sum()
        return math.exp(min(log_weight - self._log_total[0], 0))

    def best(self, k: int) -> list[tuple[Bools, float]]:
        """Return the k most probable trees with their probabilities, or the most visited with their
        shares of the steps."""
        if self._visits is None:
            splits = best_trees(self.tree, self.prior.log_h, self.prior.whole, k)
            return [(split, self.exact_probability(split)) for split in splits]
        return [
            (grown[self._branch_of] & self.tree.may_split, share)
            for grown, share in self._visits.most_common(k)
        ]

    def split_probabilities(self) -> Floats:
        if self._visits is None:
            return self.exact_split_probabilities()
        return self._visits.branch_shares()[self._branch_of] * self.tree.may_split

    def exact_split_probabilities(self) -> Floats:
        tree = self.tree
        # P(split | the node is in the tree), then a product along the path from the root.
        log_split = np.bincount(tree.parent[1:], self._log_total[1:], len(tree)) + self._log_split
        log_share = np.where(tree.may_split, np.minimum(log_split - self._log_total, 0), -np.inf)
        log_share[0] = 0.0
        for level in tree.levels:
            log_share[level] += log_share[tree.parent[level]]
        return np.exp(log_share)

    def sampling_error(self) -> float:
        """Return the largest gap between a share of visits and its exact probability."""
        if self._visits is None or not self.is_exact:
            return 0.0
        gaps = [abs(share - self.exact_probability(split)) for split, share in self.best(5)]
        return max(
            *gaps, np.abs(self.split_probabilities() - self.exact_split_probabilities()).max()
        )
