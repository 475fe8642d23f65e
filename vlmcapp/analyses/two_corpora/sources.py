"""Compute the Bayes factor for one source of two corpora, against a source for each."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from vlmcapp.analyses.groups.comparison import GroupComparison
from vlmcapp.analyses.groups.leaves import leaf_counts
from vlmcapp.analyses.groups.shuffling import run_permutation_tests
from vlmcapp.base.arrays import Bools, Floats
from vlmcapp.base.permutation import p_value
from vlmcapp.base.threads import unwatched
from vlmcapp.inference.engines.exact import LN10, log_evidence
from vlmcapp.inference.engines.ranking import best_trees
from vlmcapp.inference.priors.base import Weights
from vlmcapp.inference.priors.dirichlet import Dirichlet
from vlmcapp.model.context_tree import Context
from vlmcapp.model.counts import Counts

_MOST_DIFFERENCES = 20


class _Row(NamedTuple):
    context: Context
    log10_bf: float  # For one distribution after this context, against two.
    symbol: str
    shares: tuple[float, float]
    occurrences: tuple[int, int]


class Difference(_Row):
    """A difference is a context of the pooled tree, and the next symbol whose shares differ most
    after it.

    Scripts unpack it as five values, so ``p_adjusted`` stands outside the tuple.
    """

    p_adjusted: float | None = None


def _leaf_weights(counts: Counts, alpha: float) -> Weights:
    """One source or two is a question about probabilities, of which the graded prior's factors say
    nothing. So it is weighed with Dirichlet terms under either prior."""
    return Weights(Dirichlet(counts, alpha).log_q, np.zeros(len(counts.tree)))


def log10_bf(counts: Counts, sides: tuple[Counts, Counts], alpha: float, penalty: float) -> float:
    """Return the log10 Bayes factor. Under two sources, each corpus draws its own tree and
    probabilities from the same prior."""
    log_h = np.full(len(counts.tree), -penalty)
    both, first, second = (
        log_evidence(counts.tree, log_h, _leaf_weights(part, alpha)) for part in (counts, *sides)
    )
    return (both - first - second) / LN10


def differences(
    counts: Counts,
    sides: tuple[Counts, Counts],
    alpha: float,
    penalty: float,
    groups: GroupComparison,
) -> list[Difference]:
    """Return the contexts that both corpora hold, those that speak most for two sources first."""
    tree, pooled = counts.tree, _leaf_weights(counts, alpha)
    split = next(best_trees(tree, np.full(len(tree), -penalty), pooled, 1))
    shared = sides[0].seen & sides[1].seen & (tree.oldest != tree.alphabet.start_code)
    leaves = np.flatnonzero(tree.reached(split) & ~split & shared)
    factors: Floats = (pooled.leaf - sum(Dirichlet(side, alpha).log_q for side in sides)) / LN10
    listing, adjusted_p_value = [], _adjusted_p_values(counts, split, groups)
    for node in leaves[np.argsort(factors[leaves], kind="stable")][:_MOST_DIFFERENCES].tolist():
        totals = int(sides[0].node_count[node]), int(sides[1].node_count[node])
        first, second = (side.after(node) / side.node_count[node] for side in sides)
        code = int(np.abs(first - second).argmax())
        shares = float(first[code]), float(second[code])
        symbol = tree.alphabet.symbols[code]
        listing.append(Difference(tree.context(node), float(factors[node]), symbol, shares, totals))
        listing[-1].p_adjusted = adjusted_p_value(node)
    return listing


def _adjusted_p_values(
    counts: Counts, split: Bools, groups: GroupComparison
) -> Callable[[int], float | None]:
    """Return the adjusted p-value of each leaf of this tree. One that the shuffle test's own tree
    has too keeps that test's figure. Any other must stand out among the leaves of both trees, in
    the same shuffles."""
    if (test := groups.workings.shuffled) is None:
        return lambda node: None
    theirs, ours, seed = groups.workings.leaves, leaf_counts(counts, split), groups.settings.seed
    own = run_permutation_tests(
        ours, groups.workings.design, len(test.leaves.largest), seed, unwatched
    ).leaves
    largest = np.maximum(test.leaves.largest, own.largest)
    their_leaf = {node: leaf for leaf, node in enumerate(theirs.nodes.tolist())}

    def adjusted_p_value(node: int) -> float:
        same = theirs.counts.tree.find(counts.tree.context(node))
        if same in their_leaf:
            return test.leaves.p_value(their_leaf[same])
        return p_value(float(own.real[ours.nodes.searchsorted(node)]), largest)

    return adjusted_p_value
