"""Compute the Bayes factors for renewal, exactly. Nothing here knows of threads or of progress.

With odds(w) for the odds of renewal when the trees' nodes have the weights w:

    Bayes factor          odds(whole corpus) / odds(no data)
    PBF, ``updated``      odds(whole corpus) / odds(training)
    PBF, ``fresh``        odds(training · test) / odds(training)
"""

import numpy as np

from vlmcapp.base.arrays import Floats, Ints
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.inference.engines.exact import IncrementalOdds, TreeSpace
from vlmcapp.inference.priors import kind_of, positions_of
from vlmcapp.inference.priors.base import Prior, Weights
from vlmcapp.inference.priors.dirichlet import AlphaFunction
from vlmcapp.inference.settings import Settings
from vlmcapp.model.tally import SubsetCounter


@np.errstate(invalid="ignore")
def log10_bayes_factor(log10_odds_after: Floats, log10_odds_before: Floats) -> Floats:
    """Return how far some data move the odds. It is *partial* if training data came before them.

    NaN where one hypothesis holds no tree, since both odds are then infinite.
    """
    return log10_odds_after - log10_odds_before


def prior_over(corpus: Corpus, settings: Settings, alpha: AlphaFunction | None = None) -> Prior:
    """Count a corpus in which some counted symbol has a past, and lay the prior over it."""
    kind = kind_of(settings)
    return kind(kind.count(positions_of(corpus, settings), settings), settings, alpha)


class WholeCorpus:
    """This holds the odds of renewal of some states, before any data and after all of them."""

    def __init__(self, prior: Prior, states: Ints):
        space = TreeSpace(prior.counts.tree, prior.log_h, states)
        self.prior, self.before, self.after = prior, space.sums(), space.sums(prior.whole)

    @property
    def log10_bf(self) -> Floats:
        return log10_bayes_factor(self.after.log10_odds, self.before.log10_odds)


class Partition:
    """A partition parts the corpus into training and test sequences. Each thread needs its own."""

    def __init__(self, prior: Prior, score: str):
        self._counter, self._weigh = SubsetCounter(prior.counts), prior.weigher(score == "fresh")

    def weights(self, subset: Ints) -> tuple[Ints, Weights, Weights | None]:
        """Return the nodes that the training sequences reach, parents first; their weights there;
        and for the ``fresh`` score, those of the test sequences."""
        tally = self._counter.of(subset)
        return tally.nodes, *self._weigh(tally)


class PartialFactors:
    """This gives the exact PBFs of one training subset after another. Each thread needs its own."""

    def __init__(self, whole: WholeCorpus, score: str):
        self._partition, self._whole = Partition(whole.prior, score), whole
        self._from_no_data, self._from_whole = (
            IncrementalOdds(whole.before),
            IncrementalOdds(whole.after),
        )

    def log10_pbf(self, subset: Ints) -> Floats:
        """Return the partial Bayes factor of each state, with shape (states,)."""
        nodes, train, test = self._partition.weights(subset)
        before = self._from_no_data.log10_odds(nodes, train)
        if test is None:
            return log10_bayes_factor(self._whole.after.log10_odds, before)
        return log10_bayes_factor(self._from_whole.log10_odds(nodes, train.times(test)), before)

    def log10_bf_without(self, subset: Ints) -> Floats:
        """Return the Bayes factor of all the other sequences, with shape (states,). It needs the
        ``fresh`` score."""
        nodes, _, others = self._partition.weights(subset)
        assert others is not None
        after = self._from_whole.log10_odds(nodes, others)
        return log10_bayes_factor(after, self._whole.before.log10_odds)
