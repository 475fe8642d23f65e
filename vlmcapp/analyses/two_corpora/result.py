"""Hold and present the comparison of two corpora."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING

from vlmcapp.analyses.groups.comparison import GroupComparison
from vlmcapp.analyses.renewal.evidence import Side
from vlmcapp.analyses.renewal.overview import lay_out
from vlmcapp.analyses.renewal.overview_plot import overview_chart
from vlmcapp.analyses.renewal.result import RenewalResult
from vlmcapp.analyses.renewal.tables import figure_columns
from vlmcapp.analyses.two_corpora.sources import Difference
from vlmcapp.base.words import counted, listed, log10_text
from vlmcapp.corpus.alphabet import context_text
from vlmcapp.figures.style import Plot
from vlmcapp.figures.trees import tree_layout
from vlmcapp.figures.trees.tree_layout import OVERLAY_BRANCHES
from vlmcapp.findings.finding import Command, Figure, Finding
from vlmcapp.findings.json_forms import Json, tree_json
from vlmcapp.findings.options import PRIOR, TEST, setting_options
from vlmcapp.findings.result import Result
from vlmcapp.findings.table import LOG10, Column, Row, Table
from vlmcapp.findings.trees import graph_of, most_branches
from vlmcapp.inference.result import answer, companion_statistics, doubt, grade
from vlmcapp.inference.settings import Settings
from vlmcapp.inference.wording.methods import about_test
from vlmcapp.model.context_tree import Context, ContextTree

if TYPE_CHECKING:
    import graphviz
    import pandas as pd


_UNCHECKED = "Only a corpus's own test checks its refusals against restitched copies."
_AVERAGES = "log10_aibf", "log10_gibf", "log10_aibf_trimmed", "log10_gibf_trimmed"


@dataclass(frozen=True, eq=False, repr=False)
class Comparison(Result):
    """A comparison sets two corpora on their joint alphabet. Pairs are in the order of ``names``.

    Attributes
    ----------
    names
        What the two corpora are called.
    settings
        The settings used.
    groups
        All that the shuffle test found, as ``compare_groups`` gives it.
    log10_bf_one_source
        Above 0, it favours one source over two unrelated ones.
    log10_bf_by_alpha
        The same under other Dirichlet parameters.
    results
        Each corpus's renewal test.
    trees
        Each corpus's most probable tree.
    differences
        Each has context, log10_bf, symbol, shares, occurrences and p_adjusted.
    warnings
        What to know before quoting the result.
    """

    names: tuple[str, str]
    settings: Settings
    groups: GroupComparison
    log10_bf_one_source: float
    log10_bf_by_alpha: dict[float, float]
    results: tuple[RenewalResult, RenewalResult]
    trees: tuple[ContextTree, ContextTree]
    differences: list[Difference]
    warnings: tuple[str, ...]

    @property
    def verdict(self) -> str:
        """Return the shuffle test's answer, in a sentence."""
        return self.groups.verdict

    @property
    def p_value(self) -> float | None:
        """Return the p-value of the shuffle test; None with too few units for one."""
        return self.groups.p_value

    @property
    def unit(self) -> str:
        """Return what was shuffled: ``sequence``, or a field such as ``document``."""
        return self.groups.unit

    @property
    def accuracy(self) -> float | None:
        """Return the balanced accuracy of assigning held-out units to their corpus."""
        return self.groups.accuracy

    def to_frame(self) -> pd.DataFrame:
        """Return the two renewal tests as a table, with a row for each corpus and state.

        For the differences, use ``groups.to_frame()``.

        Returns
        -------
        pandas.DataFrame

        Examples
        --------
        >>> import vlmcapp
        >>> first, second = vlmcapp.Corpus(["abababab"] * 6), vlmcapp.Corpus(["aabbaabb"] * 6)
        >>> result = vlmcapp.compare(first, second)
        >>> result.to_frame()["corpus"].tolist()
        ['first', 'first', 'second', 'second']
        """
        return self._verdicts().frame()

    def figure(self) -> Plot:
        """Draw the evidence on each state in both corpora. ``groups.figure()`` has the differences.

        Returns
        -------
        plotly.graph_objects.Figure

        Examples
        --------
        >>> import vlmcapp
        >>> first, second = vlmcapp.Corpus(["abababab"] * 6), vlmcapp.Corpus(["aabbaabb"] * 6)
        >>> result = vlmcapp.compare(first, second)
        >>> figure = result.figure()
        >>> figure.show()  # doctest: +SKIP
        """
        return self._figure("verdicts")

    def graph(self, *, branches: int = OVERLAY_BRANCHES) -> graphviz.Digraph:
        """Draw both trees in one drawing. Branches that only one has are dashed or dotted.

        Parameters
        ----------
        branches
            The most branches to draw, from 2 to 200. Those that differ come first.

        Returns
        -------
        graphviz.Digraph
            Its ``comment`` is the caption. To show or render it, the Graphviz program must be
            installed.

        Examples
        --------
        >>> import vlmcapp
        >>> first, second = vlmcapp.Corpus(["abababab"] * 6), vlmcapp.Corpus(["aabbaabb"] * 6)
        >>> result = vlmcapp.compare(first, second)
        >>> graph = result.graph()
        >>> graph.render("tree", format="pdf")  # doctest: +SKIP
        """
        return graph_of(overlaid(self, most_branches(branches)))

    def as_json(self) -> Json:
        sides = zip(self.names, self.results, self.trees, strict=True)
        return self.groups.as_json() | {
            "warnings": self.warnings,
            "log10_bf_one_source": self.log10_bf_one_source,
            "log10_bf_by_alpha": self.log10_bf_by_alpha,
            "corpora": [
                {"name": name, "states": result.as_json()["states"], "tree": tree_json(tree)}
                for name, result, tree in sides
            ],
            "differences": [d._asdict() | {"p_adjusted": d.p_adjusted} for d in self.differences],
        }

    def finding(self) -> Finding:
        shuffled, sides = self.groups.finding(), list(map(Side, self.names, self.results))
        options = setting_options(self.settings, self.results[0].corpus, *PRIOR, *TEST, "seed")
        return replace(
            shuffled,
            title=f"{self.names[0]} and {self.names[1]}",
            parts=[
                *shuffled.parts,
                Figure(
                    "verdicts",
                    "Renewal states",
                    lambda: overview_chart(lay_out(sides)),
                    f"{self._about_states()} {_UNCHECKED}",
                ),
                self._verdicts(),
                Figure("both_trees", "Both trees", partial(overlaid, self), self._about_trees()),
                self._sources(),
            ],
            notes=self.warnings,
            methods=f"{shuffled.methods} Each corpus was also tested for renewal states, on the "
            f"joint alphabet; for {self.names[0]}, as follows. {about_test(self.results[0])}",
            commands=[Command("compare", [*self.groups.workings.options, *options])],
        )

    def _about_states(self) -> str:
        first, second = self.results
        differing = [
            f"{first.corpus.coded.alphabet.name(symbol)} is “{answer(first[symbol])}” in "
            f"{self.names[0]} and “{answer(second[symbol])}” in {self.names[1]}"
            for symbol in first.states
            if answer(first[symbol]) != answer(second[symbol])
        ]
        if not differing:
            return "Every state gets the same verdict in both."
        more = (
            [f"and so on for {counted(len(differing) - 3, 'more state')}"] if differing[3:] else []
        )
        clauses = "; ".join([*differing[:3], *more])
        return f"The verdicts differ: {clauses}. That alone is no test of a difference."

    def _about_trees(self) -> str:
        differing = [
            f"Only {name} looks further back after {listed(map(context_text, only))}."
            for side, name in enumerate(self.names)
            if (only := split_only_in(self, side))
        ]
        if not differing:
            return "The two most probable trees have the same branches."
        return " ".join(
            [*differing, "Trees can differ by chance, or because one corpus is larger."]
        )

    def _verdicts(self) -> Table:
        """Tabulate the verdicts as the paper does, with a row for each corpus and state."""
        figures = figure_columns([*_AVERAGES, *companion_statistics(self.settings)])

        def rows() -> Iterator[Row]:
            for name, result in zip(self.names, self.results, strict=True):
                for symbol, state in result.states.items():
                    values = {column.heading: getattr(state, column.key) for column in figures}
                    doubted = f" ({doubt(state)} by the graded prior)" if doubt(state) else ""
                    yield {
                        "corpus": name,
                        "state": symbol,
                        **values,
                        "answer": answer(state) + doubted,
                    }

        headed = (column._replace(key=column.heading) for column in figures)
        columns = [Column("corpus"), Column("state"), *headed, Column("answer")]
        caption = "Factors are log10; above 0 they favour renewal."
        return Table("comparison", "Each corpus's renewal test", columns, rows, caption, most=200)

    def _sources(self) -> Table:
        by_alpha = {f"α = {alpha:g}": value for alpha, value in self.log10_bf_by_alpha.items()}
        return Table(
            "one_source",
            "One source or two",
            [Column("with other smoothing"), *(Column(key, LOG10) for key in by_alpha)],
            lambda: [{"with other smoothing": "log10 for one source", **by_alpha}],
            "It weighs one tree and one set of probabilities for both corpora against unrelated "
            "ones for each, under a flat prior whatever the preset. It is no test of a difference: "
            "corpora that agree in most contexts come out as one source, and so do most small "
            "corpora with many symbols.",
            about_sources(self.log10_bf_one_source),
        )


def about_sources(log10_factor: float) -> str:
    figure = f"The log10 Bayes factor for one source is {log10_text(log10_factor)}."
    if grade(log10_factor) == "inconclusive":
        return f"One shared model suits the corpora about as well as two unrelated ones. {figure}"
    how = "better" if log10_factor > 0 else "worse"
    return f"One shared model suits the corpora {how} than two unrelated ones. {figure}"


def overlaid(pair: Comparison, most: int = OVERLAY_BRANCHES) -> tree_layout.Layout:
    return tree_layout.overlay_layout(
        pair.trees, pair.names, [each.corpus for each in pair.results], most
    )


def split_only_in(pair: Comparison, side: int) -> list[Context]:
    own, other = pair.trees[side].inner_nodes, pair.trees[1 - side].inner_nodes
    return sorted(own - other, key=lambda context: (len(context), context))
