"""Sort the contexts of a tree into classes that predict alike."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from vlmcapp.analyses.classes import context_parts, merging
from vlmcapp.analyses.classes.context_parts import Leaves, part
from vlmcapp.base.arrays import Bools, Ints
from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Remedy
from vlmcapp.base.threads import Tick, unwatched
from vlmcapp.base.words import counted
from vlmcapp.corpus.alphabet import START
from vlmcapp.figures.dendrogram import branches
from vlmcapp.figures.style import Plot
from vlmcapp.figures.trees.gains import CountedTree
from vlmcapp.findings.finding import Command, Finding
from vlmcapp.findings.json_forms import Json
from vlmcapp.findings.options import ENGINE, PRIOR, setting_options
from vlmcapp.findings.result import Result
from vlmcapp.findings.trees import DRAW, LayOut
from vlmcapp.inference.settings import Settings
from vlmcapp.inference.wording.methods import about_model
from vlmcapp.model.context_tree import Context, ContextTree
from vlmcapp.model.counts import Counts, kept_by

if TYPE_CHECKING:
    import pandas as pd

MOST_LEAVES, MOST_CELLS = 20_000, 2_000_000


@dataclass(frozen=True, eq=False, repr=False)
class ContextClasses(Result):
    """These are the contexts of the most probable tree, joined for as long as BIC improves.

    Attributes
    ----------
    partition
        Lists of contexts. The commonest class comes first, and within it the commonest context.
    bic, tree_bic
        −2 ln L + k ln n, of the partition and of the tree. Lower is better.
    """

    partition: list[list[Context]]
    bic: float
    tree_bic: float
    workings: Leaves

    def to_frame(self) -> pd.DataFrame:
        """Return the partition as a table, with a row for each context.

        Returns
        -------
        pandas.DataFrame

        Examples
        --------
        >>> import vlmcapp
        >>> alike = vlmcapp.posterior(vlmcapp.Corpus(["aab" * 20])).alike()
        >>> alike.to_frame()[["context", "class"]]
          context  class
        0     a a      2
        1       b      1
        2     b a      1
        """
        return self.finding().tables["alike_contexts"].frame()

    def figure(self) -> Plot:
        """Draw the order in which the contexts join, with a band for each class.

        Returns
        -------
        plotly.graph_objects.Figure

        Examples
        --------
        >>> import vlmcapp
        >>> figure = vlmcapp.posterior(vlmcapp.Corpus(["aab" * 20])).alike().figure()
        >>> figure.show()  # doctest: +SKIP
        """
        return self._figure("alike")

    def as_json(self) -> Json:
        figures = {"partition_bic": self.bic, "tree_bic": self.tree_bic}
        return {"warnings": self.finding().notes, "partition": self.partition, **figures}

    def finding(self) -> Finding:
        leaves, size = self.workings, len(self.partition)
        corpus, contexts = leaves.counts.positions.corpus, sum(map(len, self.partition))
        if size == contexts:
            headline = f"The tree has {counted(contexts, 'context')}, and there are none to join."
            scores = f"No join would improve its BIC of {self.tree_bic:,.0f}."
        else:
            classes = "one class" if size == 1 else f"{size:,} classes"
            headline = (
                f"By what they predict, the tree's {contexts:,} contexts fall into {classes}."
            )
            scores = (
                f"The classes' BIC is {self.bic:,.0f}, against the tree's {self.tree_bic:,.0f}. "
                "BIC weighs fit against size, and lower is better."
            )
        options = setting_options(leaves.settings, corpus, *PRIOR, *ENGINE, "seed")
        return Finding(
            "Contexts that predict alike",
            headline,
            [scores],
            context_parts.parts(leaves),
            list(context_parts.notes(leaves)),
            f"{about_model(corpus, leaves.settings)} The contexts of the first-ranked tree were "
            "merged, the best pair first, for as long as BIC = −2 ln L + k ln n fell, as for the "
            "minimal partition of García and González-López (2017). Contexts with different "
            "prohibitions were not merged, nor those at the start of a sequence, which count in "
            "both BICs.",
            [Command("tree", [*options, ("alike", True), DRAW])],
        )


def join_contexts(
    counts: Counts, tree: ContextTree, settings: Settings, tick: Tick = unwatched
) -> ContextClasses:
    kept = kept_by(counts, tree)
    nodes = _leaves(counts, kept)
    _require_few_enough(len(nodes), len(counts.tree.alphabet))
    contexts = [counts.tree.context(node) for node in nodes.tolist()]
    table = np.array([counts.after(node) for node in nodes.tolist()])
    free = counts.tree.alphabet.successor_counts()[counts.tree.newest[nodes]] - 1
    kinds = _kinds(counts, contexts)
    joins = merging.joins(table, kinds, free / 2 * math.log(table.sum()), tick)

    classes = sorted(map(sorted, branches(range(len(nodes)), joins)), key=lambda c: -table[c].sum())
    pooled = np.array([table[members].sum(axis=0) for members in classes])
    listed = [members for members in classes if kinds[members[0]] >= 0]
    return ContextClasses(
        [[contexts[leaf] for leaf in members] for members in listed],
        merging.bic(pooled, free[[members[0] for members in classes]]),
        merging.bic(table, free),
        Leaves(counts, kept, settings, contexts, table, joins, listed),
    )


def _leaves(counts: Counts, kept: Bools) -> Ints:
    """Return the nodes of the seen leaves, the commonest first."""
    is_split = np.zeros(len(kept), np.bool_)
    is_split[counts.tree.parent[1:][kept[1:]]] = True
    nodes = np.flatnonzero(kept & counts.seen & ~is_split)
    return nodes[np.argsort(-counts.node_count[nodes], kind="stable")]


def _require_few_enough(leaves: int, symbols: int) -> None:
    if leaves > (most := min(MOST_LEAVES, MOST_CELLS // symbols)):
        raise InputError(
            f"The tree has {leaves:,} contexts, and with {symbols:,} symbols at most {most:,} can "
            "be sorted into classes",
            Remedy("lower the depth", depth=None),
            Remedy("keep fewer symbols", keep=None),
        )


def _kinds(counts: Counts, contexts: Sequence[Context]) -> Ints:
    """Number the kinds of context that may share a class. A class has one set of probabilities, and
    so one set of prohibitions. A context at the start of a sequence is of no kind."""
    barred: dict[str, set[str]] = {}
    for first, then in counts.tree.alphabet.forbidden:
        barred.setdefault(first, set()).add(then)
    numbers: dict[frozenset[str], int] = {}
    kind = {
        s: numbers.setdefault(frozenset(after), len(numbers) + 1) for s, after in barred.items()
    }
    return np.array([-1 if c[0] == START else kind.get(c[-1], 0) for c in contexts])


def tree_with_classes(result: ContextClasses) -> tuple[CountedTree, LayOut]:
    """Return the tree, and a way to lay out its parts that marks each context's class."""
    leaves = result.workings
    return CountedTree(leaves.counts, leaves.kept), partial(part, leaves)
