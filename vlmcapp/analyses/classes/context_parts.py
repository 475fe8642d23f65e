"""Build the figures, tables and notes on classes of contexts."""

import math
from collections.abc import Collection, Iterator
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from vlmcapp.base.arrays import Bools, Ints
from vlmcapp.base.notes import Note
from vlmcapp.base.words import rough_percent, shortened
from vlmcapp.corpus.alphabet import context_text, legible, short_context_text
from vlmcapp.figures.dendrogram import ROWS, Dendrogram, Join, among, dendrogram_chart
from vlmcapp.figures.style import Chart
from vlmcapp.figures.trees import tree_layout
from vlmcapp.figures.trees.gains import CountedTree
from vlmcapp.figures.trees.tree_layout import BRANCHES, Cell, Layout, Node
from vlmcapp.findings.finding import Figure
from vlmcapp.findings.table import COUNT, Column, Row, Table
from vlmcapp.findings.trees import CONTEXT, context_of
from vlmcapp.inference.settings import Settings
from vlmcapp.model.context_tree import Context
from vlmcapp.model.counts import Counts

_FEW = 20  # Occurrences of a context.
_SMALL_ALPHABET = 10
_NAMED, _FEWEST_DRAWN = 5, 3  # Contexts of a class.
_FOLLOWED = "Counts and shares are of the cases where a symbol follows."


class Leaves(NamedTuple):
    """These are a tree's leaves, numbered from the commonest."""

    counts: Counts
    kept: Bools  # The tree's nodes.
    settings: Settings
    contexts: list[Context]
    table: Ints  # By leaf and next symbol.
    joins: list[Join]
    classes: list[list[int]]  # Without the leaves at the start of a sequence.

    @property
    def numbers(self) -> dict[int, int]:
        """Return the number of each leaf's class."""
        return {leaf: i for i, members in enumerate(self.classes, 1) for leaf in members}


def parts(leaves: Leaves) -> list[Figure | Table]:
    return [
        Figure("alike", "Which contexts join", partial(_chart, leaves)),
        Figure("tree", "Classes in the tree", partial(drawing, leaves)),
        _classes_table(leaves),
        _contexts_table(leaves),
    ]


def notes(leaves: Leaves) -> Iterator[str]:
    joined = [leaf for members in leaves.classes if len(members) > 1 for leaf in members]
    if rare := int((leaves.table[joined].sum(axis=1) < _FEW).sum()):
        yield (
            Note(
                "A rare context joins a class for lack of evidence against it. Seen under "
                f"{_FEW} times: {rare:,} of the {len(joined):,} contexts that share a class",
                code="classes-rare-contexts",
            )
        )
    if joined and (symbols := leaves.table.shape[1]) > _SMALL_ALPHABET:
        yield (
            Note(
                "BIC charges a class for every symbol that may follow it. With "
                f"{symbols:,} symbols the classes are coarse, and their contexts can differ "
                "visibly",
                code="classes-coarse",
            )
        )


def _leaves_to_draw(leaves: Leaves) -> list[int]:
    """Return all the leaves if they fit. If not, the commonest of the commonest classes that have
    two."""
    if len(leaves.numbers) <= ROWS:
        return list(leaves.numbers)
    shared = [members for members in leaves.classes if len(members) > 1] or leaves.classes[:ROWS]
    if sum(map(len, shared)) > ROWS:
        shared = shared[: ROWS // _FEWEST_DRAWN]
        most = max(n for n in range(ROWS + 1) if sum(len(each[:n]) for each in shared) <= ROWS)
        shared = [members[:most] for members in shared]
    return [leaf for members in shared for leaf in members]


def _chart(leaves: Leaves) -> Chart:
    shown, numbers = _leaves_to_draw(leaves), leaves.numbers
    joins = among(shown, leaves.joins)
    predicted = {
        number: _likeliest(leaves, leaves.table[leaves.classes[number - 1]].sum(axis=0), 2)
        for number in {numbers[leaf] for leaf in shown}
    }
    laid_out = Dendrogram(
        "bits lost by all the joins so far",
        [short_context_text(leaves.contexts[leaf]) for leaf in shown],
        [join._replace(height=join.height / math.log(2)) for join in joins],
        [shortened(f"class {numbers[leaf]} → {predicted[numbers[leaf]]}", 36) for leaf in shown],
    )
    caption = "Each band is a class, with its likeliest next symbols. Contexts read oldest first."
    if joins:
        caption += " The further left two join, the less is lost by giving them one prediction."
    if len(shown) < len(numbers):
        caption += (
            f" Drawn are the commonest contexts of {len(predicted)} of the "
            f"{len(leaves.classes):,} classes."
            if len(predicted) < len(leaves.classes)
            else " Of a large class, only the commonest contexts are drawn."
        )
    return dendrogram_chart(laid_out, f"{caption} {_FOLLOWED}")


def drawing(leaves: Leaves, most: int = BRANCHES) -> Layout:
    return part(leaves, CountedTree(leaves.counts, leaves.kept), (), (), most)


def _leaves_sharing_a_class(leaves: Leaves, top: Context) -> list[Context]:
    """Return the leaves under ``top`` that share a class there: the commonest few of each, then
    others."""
    under = (
        [c for leaf in members if (c := leaves.contexts[leaf])[len(c) - len(top) :] == top]
        for members in leaves.classes
    )
    shared = [contexts for contexts in under if len(contexts) > 1]
    return [
        *(context for contexts in shared for context in contexts[:_FEWEST_DRAWN]),
        *(context for contexts in shared for context in contexts[_FEWEST_DRAWN:]),
    ]


def part(
    leaves: Leaves, tree: CountedTree, top: Context, stars: Collection[str], most: int
) -> Layout:
    """Lay out a part as ``tree_layout.part`` does, with the class of each leaf that shares one."""
    wanted = _leaves_sharing_a_class(leaves, top) if tree.shape.size(top) > most else []
    layout = tree_layout.part(tree, top, stars, most, wanted)
    choice = " Only the commonest contexts of the commonest classes are drawn." if wanted else ""
    marks = {
        short_context_text(leaves.contexts[leaf]): str(number)
        for leaf, number in leaves.numbers.items()
        if len(leaves.classes[number - 1]) > 1
    }

    def with_mark(node: Node) -> Node:
        if not node.card:
            return replace(node, children=list(map(with_mark, node.children)))
        context, *rest = node.card
        return replace(
            node, card=[context, Cell(marks.get(context.text, ""), is_number=True), *rest]
        )

    context, *rest = layout.headings
    return replace(
        layout,
        root=with_mark(layout.root),
        headings=[context, Cell("class", is_number=True), *rest],
        caption="Rows of one class predict alike. A context that joins no other has no class "
        f"here, nor has a pooled row.{choice} {layout.caption}",
        may_stand=False,
    )


def _likeliest(leaves: Leaves, after: Ints, most: int = 3) -> str:
    symbols, codes = leaves.counts.tree.alphabet.symbols, np.argsort(-after, kind="stable")[:most]
    return ", ".join(
        f"{legible(symbols[c])} {rough_percent(after[c] / after.sum())}" for c in codes if after[c]
    )


def _classes_table(leaves: Leaves) -> Table:
    def rows() -> Iterator[Row]:
        for number, members in enumerate(leaves.classes, 1):
            after = leaves.table[members].sum(axis=0)
            yield {
                "class": number,
                "contexts": len(members),
                "times seen": int(after.sum()),
                "likeliest next": _likeliest(leaves, after),
                "commonest contexts": ", ".join(
                    short_context_text(leaves.contexts[leaf]) for leaf in members[:_NAMED]
                ),
            }

    columns = [
        *(Column(key, COUNT) for key in ("class", "contexts", "times seen")),
        *map(Column, ("likeliest next", "commonest contexts")),
    ]
    return Table("alike_classes", "What each class predicts", columns, rows, _FOLLOWED, most=50)


def _contexts_table(leaves: Leaves) -> Table:
    def rows() -> Iterator[Row]:
        for leaf, number in sorted(leaves.numbers.items()):
            yield {
                "context": context_text(leaves.contexts[leaf]),
                "class": number,
                "times seen": int(leaves.table[leaf].sum()),
                "likeliest next": _likeliest(leaves, leaves.table[leaf]),
            }

    columns = [
        CONTEXT,
        Column("class", COUNT),
        Column("times seen", COUNT),
        Column("likeliest next"),
    ]
    title = "Each context's class"
    return Table("alike_contexts", title, columns, rows, _FOLLOWED, most=0, pattern=context_of)
