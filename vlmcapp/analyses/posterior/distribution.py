"""Read the best trees, the splits and the transitions off the posterior."""

from collections.abc import Iterable, Iterator

import numpy as np

from vlmcapp.analyses.posterior import estimates
from vlmcapp.analyses.posterior.ranked import RankedTree
from vlmcapp.base.arrays import Bools
from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Note, Remedy
from vlmcapp.corpus.alphabet import context_text
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.findings.table import Row
from vlmcapp.inference.engines.any_prior import PriorFunction
from vlmcapp.inference.priors.dirichlet import AlphaFunction
from vlmcapp.inference.settings import Settings
from vlmcapp.inference.weighing import TreePosterior
from vlmcapp.inference.wording import cautions, copies
from vlmcapp.model.context_tree import Context, ContextTree
from vlmcapp.model.counts import Counts, kept_by
from vlmcapp.model.probabilistic_tree import ProbabilisticTree, obstacle_to_simulating

_VISIBLY_OFF = 0.05  # The gap between a share of visits and a probability that earns a warning.


class TreeDistribution(TreePosterior):
    def __init__(
        self,
        corpus: Corpus,
        settings: Settings,
        alpha: AlphaFunction | None,
        prior: PriorFunction | None,
    ):
        alpha = alpha and estimates.PicklableAlpha(alpha)
        super().__init__(corpus, settings, alpha, prior)
        self.settings, self.alpha = settings, alpha or settings.alpha
        self.warnings = tuple(cautions.about_corpus(self.counts.positions))
        if (gap := self.sampling_error()) > _VISIBLY_OFF:
            missed = Note(
                "The chain's share of visits to some tree or branch misses its exact probability "
                f"by {gap:.2f}",
                Remedy("trust the exact engine", engine="exact"),
                code="posterior-chain-misses",
            )
            self.warnings += (missed,)

    def top(self, k: int) -> list[RankedTree]:
        return [
            RankedTree(
                self.tree.context_tree(split),
                share,
                self.exact_probability(split) if self.is_exact else None,
            )
            for split, share in self.best(k)
        ]

    def splits(self, at_least: float) -> dict[Context, float]:
        probabilities = self.split_probabilities()
        nodes = np.flatnonzero(self.tree.may_split & (probabilities >= at_least)).tolist()
        return {self.tree.context(node): float(probabilities[node]) for node in nodes if node}

    def nodes_of(self, tree: ContextTree) -> tuple[Counts, Bools]:
        """Return one of these trees as it is drawn: the counts, and the nodes that it keeps."""
        return self.counts, kept_by(self.counts, tree)

    def cautions(self, ranked: RankedTree) -> tuple[str, ...]:
        """Return the warnings that go with showing this tree."""
        seen = {state: self._occurrences((state,)) for state in ranked.tree.renewal_states}
        own = cautions.about_tree(self.settings, ranked.probability, seen)
        return (*self.warnings, *self.about_branches(ranked), *own)

    def about_branches(self, ranked: RankedTree) -> list[str]:
        return copies.about_branches(self.counts.positions.corpus.coded, ranked.tree)

    def obstacle(self, tree: ContextTree) -> str | None:
        return obstacle_to_simulating(self.tree.alphabet, len(tree.inner_nodes))

    def fit(self, tree: ContextTree) -> ProbabilisticTree:
        if obstacle := self.obstacle(tree):
            raise InputError(obstacle)
        return estimates.means(self.counts, self.alpha, tree)

    def rows(self, contexts: Iterable[Context], seen_only: bool = True) -> Iterator[Row]:
        """Give a row for each transition, the commonest first."""
        for context in sorted(contexts, key=lambda c: (-self._occurrences(c), context_text(c))):
            after = estimates.after(self.counts, self.alpha, context, 0.025, seen_only)
            for row in estimates.as_rows(sorted(after, key=lambda each: -each.count)):
                yield {**row, "share": row["count"] / (row["context_count"] or 1)}

    def _occurrences(self, context: Context) -> int:
        node = self.tree.find(context)
        return 0 if node is None else int(self.counts.node_count[node])
