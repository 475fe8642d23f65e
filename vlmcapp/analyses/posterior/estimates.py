"""Estimate what follows each context of a tree, as the posterior has it."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import cloudpickle
import numpy as np
from scipy.special import betaincinv

from vlmcapp.base.errors import InputError
from vlmcapp.corpus.alphabet import context_text
from vlmcapp.findings.table import Row
from vlmcapp.inference.priors.dirichlet import AlphaFunction, alpha_after
from vlmcapp.model.context_tree import Context, ContextTree
from vlmcapp.model.counts import Counts
from vlmcapp.model.probabilistic_tree import ProbabilisticTree


@dataclass(frozen=True)
class TransitionEstimate:
    """An estimate is the posterior mean of P(symbol | context), with an equal-tailed credible
    interval."""

    context: Context
    symbol: str
    count: int
    probability: float
    low: float
    high: float


class PicklableAlpha:
    """This wraps a user's α so that it can be pickled, even if it is a lambda."""

    def __init__(self, alpha: AlphaFunction):
        self._alpha = alpha

    def __call__(self, context: Context, symbol: str) -> float:
        return self._alpha(context, symbol)

    def __getstate__(self) -> bytes:
        return cloudpickle.dumps(self._alpha)

    def __setstate__(self, state: bytes) -> None:
        self._alpha = cloudpickle.loads(state)


def node_of(counts: Counts, context: Context) -> int:
    if (node := counts.tree.find(context)) is None:
        raise InputError(f"{context} is not a context here; pass a tree from top().")
    return node


def after(
    counts: Counts, alpha: float | AlphaFunction, context: Context, tail: float, seen_only: bool
) -> list[TransitionEstimate]:
    """Estimate the probability of each symbol that is allowed after a context, or that was seen
    there."""
    alphabet, seen = counts.tree.alphabet, counts.after(node_of(counts, context))
    alphas = alpha_after(alphabet, alpha, context)
    codes, total = np.flatnonzero(seen if seen_only else alphas), (seen + alphas).sum()
    a = (seen + alphas)[codes]
    b = total - a  # Each probability is Beta(a, b); with one symbol allowed, it is 1.
    low, high = (np.where(b > 0, betaincinv(a, b, p), 1.0) for p in (tail, 1 - tail))
    columns = (seen[codes], a / total, low, high)
    return [
        TransitionEstimate(context, alphabet.symbols[code], *values)
        for code, *values in zip(codes, *(c.tolist() for c in columns), strict=True)
    ]


def means(counts: Counts, alpha: float | AlphaFunction, tree: ContextTree) -> ProbabilisticTree:
    """Return the posterior mean probabilities. The tree is made full: an unseen context takes its
    parent's counts, and none at depth 1."""
    alphabet, rows = counts.tree.alphabet, {}
    for inner in tree.inner_nodes:
        for context in ((symbol, *inner) for symbol in alphabet.symbols):
            if context not in tree.inner_nodes:
                node = counts.tree.find(context) or counts.tree.find(inner)
                row = alpha_after(alphabet, alpha, context)
                row += counts.after(node) if node else 0
                rows[context] = (row / row.sum()).tolist()
    return ProbabilisticTree(alphabet.symbols, rows)


def as_rows(estimates: Sequence[TransitionEstimate]) -> Iterator[Row]:
    totals: Counter[Context] = Counter()
    for each in estimates:
        totals[each.context] += each.count
    for each in estimates:
        seen = {"context": context_text(each.context), "context_count": totals[each.context]}
        interval = {"probability": each.probability, "low": each.low, "high": each.high}
        yield seen | {"next": each.symbol, "count": each.count} | interval
