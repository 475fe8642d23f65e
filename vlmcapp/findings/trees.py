"""The findings about a tree share its drawing, its files and its table's columns."""

from __future__ import annotations

from collections.abc import Callable, Collection
from typing import TYPE_CHECKING

from vlmcapp.base.arrays import Bools
from vlmcapp.base.checks import WHOLE, require
from vlmcapp.base.errors import whole_number
from vlmcapp.base.words import counted
from vlmcapp.figures.style import Plot
from vlmcapp.figures.trees import icicle, tree_layout
from vlmcapp.figures.trees.gains import CountedTree
from vlmcapp.figures.trees.tree_layout import Layout
from vlmcapp.findings.finding import Download, Figure
from vlmcapp.findings.result import standing_alone
from vlmcapp.findings.table import COUNT, Column, Row, decimals
from vlmcapp.inference.settings import MOST_BRANCHES
from vlmcapp.model.context_tree import Context
from vlmcapp.model.counts import Counts
from vlmcapp.model.probabilistic_tree import ProbabilisticTree, saved_form

if TYPE_CHECKING:
    import graphviz

DRAW = ("draw", "tree.svg")
CONTEXT = Column("context", heading="context (oldest first)")
TRANSITION = (
    CONTEXT,
    Column("context_count", COUNT, "times any symbol followed"),
    Column("next", heading="next symbol"),
    Column("count", COUNT, "times this one did"),
)
INTERVAL = (Column("low", decimals(3), "95% interval: from"), Column("high", decimals(3), "to"))

# Lays out a part of a tree, with stars for some symbols and at most so many branches.
LayOut = Callable[[CountedTree, Context, Collection[str], int], Layout]


def context_of(row: Row) -> str:
    return row["context"]


def size(contexts: int, openings: int) -> str:
    more = f", and {openings:,} more at the start of a sequence" if openings else ""
    return counted(contexts, "context") + more


def drawing(counts: Counts, kept: Bools, stars: Collection[str] = ()) -> Figure:
    return Figure("tree", "The tree", lambda: tree_layout.fitted_tree_layout(counts, kept, stars))


def to_simulate_from(fit: Callable[[], ProbabilisticTree], obstacle: str | None) -> list[Download]:
    download = Download("The tree, to simulate from", "tree.json", lambda: saved_form(fit()))
    return [] if obstacle else [download]


def most_branches(branches: int) -> int:
    require(WHOLE, branches=branches)
    return whole_number("The number of branches", branches, 2, MOST_BRANCHES, "branches")


def as_graph(
    counts: Counts, kept: Bools, branches: int, stars: Collection[str] = ()
) -> graphviz.Digraph:
    return graph_of(tree_layout.fitted_tree_layout(counts, kept, stars, most_branches(branches)))


def graph_of(layout: tree_layout.Layout) -> graphviz.Digraph:
    """Return a layout as a graph. The caption, which says what is left out, is the graph's
    comment."""
    from vlmcapp.figures.trees.graph import tree_graph

    graph = tree_graph(layout)
    graph.comment = " ".join(layout.caption.split())
    return graph


def as_bars(counts: Counts, kept: Bools) -> Plot:
    root, *rest = icicle.blocks(CountedTree(counts, kept), ())
    unclickable = root._replace(label=root.about)  # Only a page can zoom in.
    return standing_alone(icicle.icicle([unclickable, *rest]))
