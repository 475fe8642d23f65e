"""Present a tree that an estimator has picked out of the maximal tree."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any

import numpy as np

from vlmcapp.analyses.classic.nodes import KeptNodes
from vlmcapp.analyses.posterior.ranked import HOW_TO_READ, briefly
from vlmcapp.base.errors import InputError
from vlmcapp.base.words import listed
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.corpus.transitions import require_no_violation
from vlmcapp.figures.style import Plot
from vlmcapp.figures.trees.gains import CountedTree
from vlmcapp.figures.trees.tree_layout import BRANCHES
from vlmcapp.findings import trees
from vlmcapp.findings.finding import Command, Finding
from vlmcapp.findings.json_forms import Json
from vlmcapp.findings.options import setting_options
from vlmcapp.findings.result import Result
from vlmcapp.findings.table import BAR, Column, Row, Table, as_frame
from vlmcapp.inference.result import Verdicts
from vlmcapp.inference.settings import Settings
from vlmcapp.inference.wording import cautions
from vlmcapp.inference.wording.summary import by_support
from vlmcapp.model.context_tree import Context
from vlmcapp.model.counts import Counts, count
from vlmcapp.model.positions import Positions
from vlmcapp.model.probabilistic_tree import ProbabilisticTree

if TYPE_CHECKING:
    import graphviz
    import pandas as pd

_COLUMNS = [*trees.TRANSITION, Column("share", BAR)]


@dataclass(frozen=True, eq=False, repr=False)
class FittedTree(Result):
    """This is a tree that an estimator picked. Contexts are tuples, oldest symbol first. Those that
    begin at the start of a sequence are left out of ``nodes`` and ``contexts``."""

    workings: KeptNodes

    @cached_property
    def nodes(self) -> tuple[Context, ...]:
        """Return every context kept, whether or not a longer one is too."""
        return self.workings.counts.tree.contexts(self.workings.is_listed)

    @cached_property
    def contexts(self) -> tuple[Context, ...]:
        """Return the leaves: the contexts that no kept context extends."""
        return self.workings.counts.tree.contexts(self.workings.is_listed & ~self.workings.split)

    @property
    def depth(self) -> int:
        """Return the length of the longest context."""
        return int(self.workings.counts.tree.lengths[self.workings.kept].max())

    @property
    def renewal_states(self) -> tuple[str, ...]:
        """Return the symbols that the tree never looks past, if only for lack of data."""
        tree = self.workings.counts.tree
        passed = set(np.unique(tree.oldest[self.workings.split]).tolist())
        return tuple(s for code, s in enumerate(tree.alphabet.symbols) if code not in passed)

    def fit(self) -> ProbabilisticTree:
        """Return the tree with its observed shares, ready to simulate from.

        It is made full: a context that was not kept takes the shares of its parent.

        Returns
        -------
        ProbabilisticTree

        Examples
        --------
        >>> import vlmcapp
        >>> tree = vlmcapp.context_algorithm(vlmcapp.Corpus(["aab" * 20]))
        >>> tree.fit()
        <ProbabilisticTree: b, aa, ba>
        """
        return self.workings.fit()

    def to_frame(self) -> pd.DataFrame:
        """Return what followed each context, the commonest first, with a row for each next symbol.

        Returns
        -------
        pandas.DataFrame

        Examples
        --------
        >>> import vlmcapp
        >>> tree = vlmcapp.context_algorithm(vlmcapp.Corpus(["aab" * 20]))
        >>> list(tree.to_frame().columns)
        ['context', 'context_count', 'next', 'count', 'share']
        """
        return as_frame(self.workings.rows(), _COLUMNS)

    def figure(self) -> Plot:
        """Draw the tree as rows of bars, a row for each step into the past, commoner contexts
        wider.

        Returns
        -------
        plotly.graph_objects.Figure

        Examples
        --------
        >>> import vlmcapp
        >>> tree = vlmcapp.context_algorithm(vlmcapp.Corpus(["aab" * 20]))
        >>> figure = tree.figure()
        >>> figure.show()  # doctest: +SKIP
        """
        return trees.as_bars(self.workings.counts, self.workings.kept)

    def graph(self, *, branches: int = BRANCHES) -> graphviz.Digraph:
        """Return the tree as a drawing, with what follows each context.

        Parameters
        ----------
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
        >>> tree = vlmcapp.context_algorithm(vlmcapp.Corpus(["aab" * 20]))
        >>> graph = tree.graph()
        >>> graph.render("tree", format="pdf")  # doctest: +SKIP
        """
        return trees.as_graph(self.workings.counts, self.workings.kept, branches)

    def as_json(self) -> Json:
        return {"counted": self.workings.counts.positions.total}

    def finding(self, test: Verdicts | None = None) -> Finding:
        """Describe the tree. With an exact ``test`` of all states, it says what that makes of the
        tree."""
        stars = [s for s in by_support(test) if s in self.renewal_states] if test else []
        nodes = self.workings

        def outline() -> Iterator[Row]:
            stops = " ".join(self.renewal_states) or "none"
            contexts = nodes.counts.tree.contexts(nodes.is_predicting & nodes.is_listed)
            yield {"never looks past": stops, "contexts": briefly(contexts)}

        return Finding(
            "A context tree",
            f"The tree has {nodes.size}.",
            [self._about_stops(test)],
            [
                *([trees.drawing(nodes.counts, nodes.kept, stars)] if self.depth else []),
                Table(
                    "contexts",
                    "Contexts of this tree",
                    _COLUMNS,
                    nodes.rows,
                    nodes.counted_text,
                    most=0,
                    pattern=trees.context_of,
                ),
                Table(
                    "outline",
                    "The tree in short",
                    [Column("never looks past"), Column("contexts")],
                    outline,
                    f"{HOW_TO_READ} {nodes.counted_text}",
                ),
            ],
            downloads=trees.to_simulate_from(self.fit, nodes.obstacle()),
        )

    def _about_stops(self, test: Verdicts | None) -> str:
        corpus = self.workings.counts.positions.corpus
        name, frequencies = corpus.coded.alphabet.name, corpus.frequencies
        stops = sorted(self.renewal_states, key=lambda symbol: -frequencies[symbol])
        if not stops:
            return "It looks further back after every symbol."
        if len(stops) == len(corpus.symbols):
            sentence = "It never looks past the last symbol."
        else:
            sentence = f"It never looks past {listed(map(name, stops), 4)}."
        if test is None:
            return sentence
        if stars := [symbol for symbol in by_support(test) if symbol in stops]:
            return f"{sentence} The test supports renewal after {listed(map(name, stars), 4)} (★)."
        return f"{sentence} That is no evidence of renewal, and the test finds none there."


def command_of(counts: Counts, method: str, *options: tuple[str, Any]) -> Command:
    """Return the command for a method that takes no settings but the depth, and which symbols
    count."""
    positions = counts.positions
    settings = Settings.preset("graded" if positions.from_start else "flat", depth=positions.depth)
    return Command(
        "tree", [("method", method), *setting_options(settings, positions.corpus), *options]
    )


def counts_with_warnings(
    corpus: Corpus, depth: int, from_start: bool, space: str
) -> tuple[Counts, tuple[str, ...]]:
    """Return the counts and their warnings. Refuse a corpus in which no counted symbol has a
    past."""
    positions = Positions(corpus, depth, from_start)
    warnings = tuple(cautions.about_corpus(positions))
    if not positions.any_has_a_past:
        require_no_violation(corpus)
        raise InputError(warnings[-1])  # The one on short sequences.
    return count(positions, space), warnings


def tree_to_draw(tree: FittedTree) -> CountedTree:
    return CountedTree(tree.workings.counts, tree.workings.kept)
