"""Compute and hold the posterior over context trees, given the whole corpus."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

from vlmcapp.analyses import questions
from vlmcapp.analyses.classes.contexts import ContextClasses, join_contexts
from vlmcapp.analyses.posterior import estimates
from vlmcapp.analyses.posterior.distribution import TreeDistribution
from vlmcapp.analyses.posterior.estimates import TransitionEstimate
from vlmcapp.analyses.posterior.finding import about_tree
from vlmcapp.analyses.posterior.ranked import RankedTree
from vlmcapp.base.checks import FLAG, NUMBER, WHOLE, instance_of, require
from vlmcapp.base.errors import InputError, real_number
from vlmcapp.base.threads import Tick, reporting
from vlmcapp.corpus.corpus import CORPUS, Corpus
from vlmcapp.figures.style import Plot
from vlmcapp.figures.trees.gains import CountedTree
from vlmcapp.figures.trees.tree_layout import BRANCHES
from vlmcapp.findings import trees
from vlmcapp.findings.finding import Finding
from vlmcapp.findings.json_forms import Json, tree_json
from vlmcapp.findings.result import Result
from vlmcapp.findings.table import as_frame
from vlmcapp.inference.engines import bic
from vlmcapp.inference.engines.any_prior import PriorFunction
from vlmcapp.inference.priors.dirichlet import AlphaFunction
from vlmcapp.inference.result import Verdicts
from vlmcapp.inference.settings import Settings, require_own_priors, settings_of
from vlmcapp.inference.wording.summary import starred_symbols
from vlmcapp.model.context_tree import Context, ContextTree
from vlmcapp.model.probabilistic_tree import ProbabilisticTree

if TYPE_CHECKING:
    import graphviz
    import pandas as pd


_TREE = instance_of(ContextTree, "a ContextTree, such as top()[0].tree")
_TEST = instance_of(Verdicts, "a result of renewal_test")


@dataclass(frozen=True, eq=False, repr=False)
class Posterior(Result):
    """The posterior says how probable each context tree is, given the whole corpus.

    Trees that differ only in unseen contexts count as one, with their probabilities added. With
    ``engine="mh"``, the probabilities of trees and splits are shares of the chain's visits.

    Attributes
    ----------
    settings
        The settings used.
    warnings
        What to know before quoting the result.
    acceptance_rate
        The sampler's; None with the exact engine.
    """

    settings: Settings
    warnings: tuple[str, ...]
    acceptance_rate: float | None
    workings: TreeDistribution

    def top(self, k: int = 3) -> list[RankedTree]:
        """Return the most probable (or most visited) trees.

        Parameters
        ----------
        k
            How many, up to 1,000. If there are fewer, all are given.

        Returns
        -------
        list of RankedTree
            Each has ``tree``, ``probability`` and ``exact_probability``, which is None under a
            prior function.

        Examples
        --------
        >>> import vlmcapp
        >>> weighed = vlmcapp.posterior(vlmcapp.Corpus(["aab" * 20]))
        >>> print(weighed.top(1)[0].tree)
        b, aa, ba
        """
        require(WHOLE, k=k)
        return self.workings.top(questions.Tree(top=k).top)

    def bic_tree(self) -> ContextTree:
        """Return the tree that the Bayesian information criterion picks. It uses no prior.

        Returns
        -------
        ContextTree

        Examples
        --------
        >>> import vlmcapp
        >>> weighed = vlmcapp.posterior(vlmcapp.Corpus(["aab" * 20]))
        >>> print(weighed.bic_tree())
        b, aa, ba
        """
        return bic.bic_tree(self.workings.counts)

    def alike(self, *, progress: Tick | None = None) -> ContextClasses:
        """Return the most probable tree's contexts, in classes that predict alike.

        Parameters
        ----------
        progress
            A function that is called now and then with the share of the work that is done.

        Returns
        -------
        ContextClasses

        Examples
        --------
        >>> import vlmcapp
        >>> vlmcapp.posterior(vlmcapp.Corpus(["aab" * 20])).alike().partition
        [[('b',), ('b', 'a')], [('a', 'a')]]
        """
        with reporting(progress) as tick:
            return join_contexts(self.workings.counts, self.top(1)[0].tree, self.settings, tick)

    def split_probabilities(self, at_least: float = 0.0) -> dict[Context, float]:
        """Return, for each seen context that can be split, the probability that it is an inner
        node.

        Parameters
        ----------
        at_least
            Leave out the contexts with a lower probability.

        Returns
        -------
        dict
            By context: a tuple of symbols, oldest first.

        Examples
        --------
        >>> import vlmcapp
        >>> weighed = vlmcapp.posterior(vlmcapp.Corpus(["aab" * 20]))
        >>> list(weighed.split_probabilities(at_least=0.5))
        [('a',)]
        """
        require(NUMBER, at_least=at_least)
        return self.workings.splits(at_least)

    def transitions(
        self, tree: ContextTree, level: float = 0.95, *, seen_only: bool = False
    ) -> list[TransitionEstimate]:
        """Return the probability of each next symbol after each context of a tree.

        Parameters
        ----------
        tree
            One of this posterior's trees, as from ``top``.
        level
            Of the equal-tailed credible intervals.
        seen_only
            Leave out the allowed transitions that never occur.

        Returns
        -------
        list of TransitionEstimate
            Each has ``context``, ``symbol``, ``count``, the posterior mean ``probability``, and the
            interval's ``low`` and ``high``.

        Examples
        --------
        >>> import vlmcapp
        >>> weighed = vlmcapp.posterior(vlmcapp.Corpus(["aab" * 20]))
        >>> first = weighed.transitions(weighed.top(1)[0].tree)[0]
        >>> first.context, first.symbol, first.count
        (('b',), 'a', 18)
        """
        require(_TREE, tree=tree)
        require(NUMBER, level=level)
        require(FLAG, seen_only=seen_only)
        tail = (1 - real_number("The credible level", level, 0.01, 0.9999)) / 2
        after = partial(estimates.after, self.workings.counts, self.workings.alpha)
        return [each for context in tree.contexts for each in after(context, tail, seen_only)]

    def fit(self, tree: ContextTree) -> ProbabilisticTree:
        """Return a tree with its posterior mean probabilities, ready to simulate from.

        It is made full: an unseen context takes the counts of its parent, and none at depth 1.

        Parameters
        ----------
        tree
            One of this posterior's trees, as from ``top``.

        Returns
        -------
        ProbabilisticTree

        Examples
        --------
        >>> import vlmcapp
        >>> weighed = vlmcapp.posterior(vlmcapp.Corpus(["aab" * 20]))
        >>> weighed.fit(weighed.top(1)[0].tree)
        <ProbabilisticTree: b, aa, ba>
        """
        require(_TREE, tree=tree)
        if tree.depth > self.settings.depth:
            raise InputError("That tree is deeper than this posterior's; pass a tree from top().")
        return self.workings.fit(tree)

    def to_frame(self, tree: ContextTree | None = None) -> pd.DataFrame:
        """Return a tree's seen transitions as a table, with a row for each, the commonest first.

        Parameters
        ----------
        tree
            One of this posterior's trees, as from ``top``. By default, the most probable.

        Returns
        -------
        pandas.DataFrame
            ``probability`` is the posterior mean, with a 95% interval from ``low`` to ``high``.
            ``share`` is the plain ``count`` over ``context_count``.

        Examples
        --------
        >>> import vlmcapp
        >>> weighed = vlmcapp.posterior(vlmcapp.Corpus(["aab" * 20]))
        >>> weighed.to_frame()[["context", "next", "count"]]
          context next  count
        0     a a    b     19
        1       b    a     18
        2     b a    a     18
        """
        return as_frame(self.workings.rows(self._own(tree).contexts), trees.TRANSITION)

    def figure(self, tree: ContextTree | None = None) -> Plot:
        """Draw a tree as rows of bars, a row for each step into the past, commoner contexts wider.

        Parameters
        ----------
        tree
            One of this posterior's trees, as from ``top``. By default, the most probable.

        Returns
        -------
        plotly.graph_objects.Figure

        Examples
        --------
        >>> import vlmcapp
        >>> weighed = vlmcapp.posterior(vlmcapp.Corpus(["aab" * 20]))
        >>> figure = weighed.figure()
        >>> figure.show()  # doctest: +SKIP
        """
        return trees.as_bars(*self.workings.nodes_of(self._own(tree)))

    def graph(
        self,
        tree: ContextTree | None = None,
        *,
        test: Verdicts | None = None,
        branches: int = BRANCHES,
    ) -> graphviz.Digraph:
        """Return a tree as a drawing, with what follows each context.

        Parameters
        ----------
        tree
            One of this posterior's trees, as from ``top``. By default, the most probable.
        test
            The renewal test of the same corpus. The states that the tree never looks past get a
            star if the test supports them.
        branches
            The most branches to draw, from 2 to 200. Those that gain most come first.

        Returns
        -------
        graphviz.Digraph
            Its ``comment`` is the caption. To show or render it, the Graphviz program must be
            installed.

        Examples
        --------
        >>> import vlmcapp
        >>> weighed = vlmcapp.posterior(vlmcapp.Corpus(["aab" * 20]))
        >>> graph = weighed.graph()
        >>> graph.render("tree", format="pdf")  # doctest: +SKIP
        """
        require(_TEST.or_none(), test=test)
        tree = self._own(tree)
        stars = [] if test is None else starred_symbols(tree, test)
        return trees.as_graph(*self.workings.nodes_of(tree), branches, stars)

    def finding(
        self,
        top: Sequence[RankedTree] = (),
        place: int = 0,
        test: Verdicts | None = None,
        bic: ContextTree | None = None,
    ) -> Finding:
        """Describe the tree in this ``place`` of the ``top`` ones. Nothing is said of renewal
        without a ``test`` of all states."""
        return about_tree(self.workings, top or self.top(), place, test, bic)

    def as_json(self, top: Sequence[RankedTree] = ()) -> Json:
        top = top or self.top()
        return {
            "warnings": self.workings.cautions(top[0]),
            "acceptance_rate": self.acceptance_rate,
            "trees": [
                {"probability": each.probability, "exact_probability": each.exact_probability}
                | tree_json(each.tree)
                for each in top
            ],
        }

    def _own(self, tree: ContextTree | None) -> ContextTree:
        """Return the tree given or, by default, the most probable. A tree from elsewhere is
        refused."""
        require(_TREE.or_none(), tree=tree)
        if tree is None:
            return self.top(1)[0].tree
        for context in tree.contexts:
            estimates.node_of(self.workings.counts, context)
        return tree


def posterior(
    corpus: Corpus,
    settings: Settings | None = None,
    *,
    alpha: AlphaFunction | None = None,
    prior: PriorFunction | None = None,
    progress: Tick | None = None,
) -> Posterior:
    """Weigh every context tree, given the whole corpus.

    Parameters
    ----------
    corpus
        The sequences, with their prohibitions.
    settings
        By default the ``flat`` preset. For real language, pass ``Settings.preset("graded")``.
    alpha
        ``alpha(context, symbol)`` gives the Dirichlet parameter of each allowed transition, in
        place of ``settings.alpha``. It needs a flat prior.
    prior
        ``prior(tree)`` gives a ``ContextTree`` any prior weight of 0 or more. It needs
        ``engine="mh"`` and runs in plain Python, so use few steps.
    progress
        A function that is called now and then with the share of the work that is done.

    Returns
    -------
    Posterior
        It gives the ``top`` trees, their ``transitions``, and the ``split_probabilities``.

    Examples
    --------
    >>> import vlmcapp
    >>> weighed = vlmcapp.posterior(vlmcapp.Corpus(["aab" * 20]))
    >>> best = weighed.top(1)[0]
    >>> best.tree.contexts
    (('b',), ('a', 'a'), ('b', 'a'))
    """
    require(CORPUS, corpus=corpus)
    require_own_priors(alpha, prior)
    with reporting(progress):
        distribution = TreeDistribution(corpus, settings_of(settings), alpha, prior)
    return Posterior(
        distribution.settings, distribution.warnings, distribution.acceptance_rate, distribution
    )


def tree_to_draw(result: Posterior, tree: ContextTree) -> CountedTree:
    return CountedTree(*result.workings.nodes_of(tree))
