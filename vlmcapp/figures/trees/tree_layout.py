"""Decide what a drawing of a tree says: its nodes, a card at each end, and a caption.

The page, the report and every export draw from one ``Layout``, so they cannot disagree.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import NamedTuple

import numpy as np

from vlmcapp.base.arrays import Bools, Floats
from vlmcapp.base.words import counted, rough_percent, shortened
from vlmcapp.corpus.alphabet import AT_END, Alphabet, context_text, legible, short_context_text
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.figures.style import GREY, colour, nth_colour, pale
from vlmcapp.figures.trees.gains import CountedTree
from vlmcapp.figures.trees.shape import Drawn, Shape
from vlmcapp.model.context_tree import Context, ContextTree
from vlmcapp.model.counts import Counts, count, kept_by
from vlmcapp.model.positions import Positions
from vlmcapp.model.probabilistic_tree import ProbabilisticTree

BRANCHES, OVERLAY_BRANCHES = 18, 30
MARK_COLOURS = {"dashed": "#0072B2", "dotted": "#D55E00"}  # Line and colour both tell them apart.
WHITE = "#FFFFFF"
_SOURCE_BRANCHES = 60  # A source is edited context by context, so more of it is drawn.
_FEW_ENDINGS = 0.005  # A smaller share in every row gets no column.
_OTHER = "any other"
_FEW_SYMBOLS, _SHORT_SYMBOL, _LONGEST_NEXT = 8, 7, 20


class Cell(NamedTuple):
    text: str
    fill: str = WHITE
    is_number: bool = False


@dataclass(frozen=True)
class Node:
    """A node has children or a card. A card has a cell under each heading, its context first."""

    symbol: str
    fill: str = WHITE
    starred: bool = False
    line: str = "solid"  # Of the edge from its parent; or a key of MARK_COLOURS.
    card: Sequence[Cell] = ()
    children: Sequence[Node] = ()
    last: str = ""  # The newest symbol of its context.
    goes_on: bool = False  # It has a card, though the tree looks further back.

    @property
    def text(self) -> str:
        marks = ["★" if self.starred else "", "▸" if self.goes_on else ""]
        return " ".join(filter(None, [self.symbol, *marks]))

    def walk(self) -> Iterator[Node]:
        yield self
        for child in self.children:
            yield from child.walk()


@dataclass(frozen=True)
class Layout:
    root: Node
    headings: Sequence[Cell]
    caption: str
    may_stand: bool = False  # With its root at the top, as in the paper, if there is room.

    @property
    def cards(self) -> list[Sequence[Cell]]:
        return [node.card for node in self.root.walk() if node.card]


class _End(NamedTuple):
    """This is where a branch ends: at a node or, given its ``drawn`` children, at all its other
    ones."""

    node: Context
    drawn: Sequence[Context] = ()

    @property
    def title(self) -> str:
        if self.drawn:
            return f"({_OTHER}) {short_context_text(self.node)}".rstrip()
        return short_context_text(self.node) or "(any)"

    def pooled(self, shape: Shape) -> int:
        """Count how many of the tree's contexts it stands for."""
        return shape.size(self.node) - sum(map(shape.size, self.drawn))


def _ends(shape: Shape, drawn: Drawn, top: Context) -> Iterator[_End]:
    if top not in drawn:
        yield _End(top)
        return
    for child in drawn[top]:
        yield from _ends(shape, drawn, child)
    if len(drawn[top]) < shape.ways(top):
        yield _End(top, drawn[top])


def _symbol_text(node: Context) -> str:
    """Return the symbol that a node adds. Within a long run, its number: FE, ×2, ×3."""
    run = len(list(next(groupby(node))[1]))
    is_abridged = len(node[0]) > 1 and short_context_text(node[:run]) != context_text(node[:run])
    return f"×{run}" if is_abridged else context_text(node[:1])


def _layout(
    shape: Shape,
    drawn: Drawn,
    top: Context,
    alphabet: Alphabet,
    headings: Sequence[Cell],
    cells: Callable[[_End], Sequence[Cell]],
    sentences: Sequence[str],
    stars: Collection[str] = (),
    star_means: str = "★ is a renewal state.",
    line: Callable[[_End], str] = lambda _: "solid",
) -> Layout:
    ends = list(_ends(shape, drawn, top))
    is_folded = any(end.pooled(shape) > 1 for end in ends)

    def card(end: _End) -> list[Cell]:
        pooled = end.pooled(shape)
        folded = [Cell(f"{pooled:,}" if pooled > 1 else "", is_number=True)] if is_folded else []
        return [Cell(end.title), *cells(end), *folded]

    def node(context: Context) -> Node:
        children = list(map(node, drawn.get(context, ())))
        if children and len(children) < shape.ways(context):
            rest = _End(context, drawn[context])
            children.append(
                Node(_OTHER, line=line(rest), card=card(rest), last="".join(context[-1:]))
            )
        return Node(
            (short_context_text(context) or "now") if context == top else _symbol_text(context),
            pale(colour(alphabet, context[0])) if context else WHITE,
            len(context) == 1 and context[0] in stars,
            line(_End(context)),
            () if children else card(_End(context)),
            children,
            last="".join(context[-1:]),
            goes_on=context in shape.children and not children,
        )

    root, used = node(top), {symbol for end in ends for symbol in end.node}
    caption = ["Each step from the root looks one symbol further back; contexts read oldest first."]
    caption += sentences
    if any(short_context_text(end.node) != context_text(end.node) for end in ends):
        caption.append("“×” counts one symbol's repeats.")
    if any(end.drawn for end in ends):
        caption.append(f"“{_OTHER.capitalize()}” pools the pasts that are not drawn beside it.")
    if any(each.goes_on for each in root.walk()):
        caption.append("▸ marks a branch that goes on.")
    if is_folded:
        caption.append("“Folded” counts the tree's contexts that a row pools.")
        headings = [*headings, Cell("folded", is_number=True)]
    if any(each.starred for each in root.walk()):
        caption.append(star_means)
    if labels := [f"{s}: {label}" for s, label in alphabet.labels.items() if s in used]:
        caption.append(f"{'; '.join(labels)}.")
    may_stand = _has_columns(alphabet) and not is_folded
    return Layout(root, [Cell("context"), *headings], " ".join(caption), may_stand)


def _has_columns(alphabet: Alphabet) -> bool:
    """Is there room for a column for each next symbol? If not, the likeliest few are named."""
    return len(alphabet) <= _FEW_SYMBOLS and sum(map(len, alphabet.symbols)) <= 4 * _FEW_SYMBOLS


def _next_headings(alphabet: Alphabet, ends: bool = False) -> list[Cell]:
    if _has_columns(alphabet):
        symbols = [Cell(f"→ {s}", pale(colour(alphabet, s)), True) for s in alphabet.symbols]
        return [*symbols, Cell(AT_END, pale(GREY), True)] if ends else symbols
    named = 3 if max(map(len, alphabet.symbols)) <= _SHORT_SYMBOL else 2
    return list(map(Cell, ("likeliest next", "second", "third")[:named]))


def _next_cells(alphabet: Alphabet, shares: Floats) -> list[Cell]:
    """Return the cells of the next symbols. Each is tinted in its symbol's colour, the more deeply
    the larger its share. One more share may be that of the end of a sequence."""

    def cell(code: int) -> Cell:
        if not (share := float(shares[code])):
            return Cell("")
        is_end = code == len(alphabet)
        name = AT_END if is_end else legible(alphabet.symbols[code])
        fill = pale(GREY if is_end else nth_colour(code), 0.08 + 0.47 * share)
        if _has_columns(alphabet):
            return Cell(rough_percent(share), fill, True)
        return Cell(f"{shortened(name, _LONGEST_NEXT)} {rough_percent(share)}", fill)

    if _has_columns(alphabet):
        return list(map(cell, range(len(shares))))
    places = len(_next_headings(alphabet))
    likeliest = np.argsort(-shares, kind="stable")[:places].tolist()
    return [*map(cell, likeliest), *[Cell("")] * (places - len(likeliest))]


def fitted_tree_layout(
    counts: Counts, kept: Bools, stars: Collection[str] = (), most: int = BRANCHES
) -> Layout:
    """Lay out the tree of the ``kept`` nodes of ``counts.tree``, in at most ``most`` branches.
    ``stars`` are the symbols where the test supports renewal."""
    return part(CountedTree(counts, kept), (), stars, most)


def _nodes_worth_drawing(tree: CountedTree, top: Context, stars: Collection[str]) -> list[Context]:
    """Return the nodes under ``top`` that are worth a branch, best first: the starred symbols;
    those that gain most beyond the last symbol, which show where memory is long; and the last
    symbols."""
    beyond, starred = tree.gain_beyond(max(1, len(top))), [(s,) for s in stars if not top]
    nodes = sorted(tree.shape.below(top), key=lambda node: (-beyond(node), -tree.gain(node)))
    first = [node for node in starred if node in tree.shape.children[()]]
    return [*first, *(list(filter(tree.differs, nodes)) or nodes[:1])]


def part(
    tree: CountedTree,
    top: Context,
    stars: Collection[str],
    most: int,
    wanted: Sequence[Context] = (),
) -> Layout:
    """Lay out what lies under ``top``. Unless the whole tree fits, nodes that behave like their
    parent are pooled; or all but the first of ``wanted``, a choice that the caller explains."""
    shape, stars = tree.shape, tree.unsplit(stars)
    nodes = (
        (wanted or _nodes_worth_drawing(tree, top, stars))
        if shape.size(()) > most
        else shape.below(top)
    )
    drawn = shape.choose(top, nodes, most)
    after = {
        (end.node, bool(end.drawn)): tree.after(end.node) - sum(map(tree.after, end.drawn))
        for end in _ends(shape, drawn, top)
    }
    shows_ends = any(row[-1] >= _FEW_ENDINGS * row.sum() for row in after.values())

    def cells(end: _End) -> list[Cell]:
        row = after[end.node, bool(end.drawn)]
        shares = (row if shows_ends else row[:-1]) / row.sum()
        return [Cell(f"{row.sum():,}", WHITE, True), *_next_cells(tree.alphabet, shares)]

    sentences = ["Percentages are of all the times that a context was seen."]
    if skipped := tree.counts.positions.skipped:
        sentences.append(f"Counting begins at symbol {skipped + 1} of each sequence.")
    if opening := tree.seen(top) - sum(int(row[:-1].sum()) for row in after.values()):
        sentences.append(f"Not drawn: {counted(opening, 'case')} at the start of a sequence.")
    if len(after) < shape.size(top) and not wanted:
        beyond = " beyond the last symbol" if not top and len(drawn) > 1 else ""
        sentences.append(f"Only the branches that gain most bits{beyond} are drawn.")
    headings = [Cell("seen", is_number=True), *_next_headings(tree.alphabet, shows_ends)]
    star_means = "The test supports renewal at ★."
    return _layout(shape, drawn, top, tree.alphabet, headings, cells, sentences, stars, star_means)


def _nodes(trees: Sequence[ContextTree], alphabet: Alphabet) -> list[Context]:
    """Return level by level, and siblings in the alphabet's order."""
    nodes = {node for tree in trees for node in (*tree.contexts, *tree.inner_nodes) if node}
    return sorted(nodes, key=lambda node: (len(node), *map(alphabet.code, reversed(node))))


def source(model: ProbabilisticTree, stars: Collection[str]) -> Layout:
    """Lay out a source. It has no counts to rank its branches by, so the shortest come first."""
    alphabet = Alphabet(model.tree.symbols)
    nodes, headings = _nodes([model.tree], alphabet), _next_headings(alphabet)
    shape = Shape(nodes)

    def cells(end: _End) -> list[Cell]:
        if end.node in model.probabilities:
            return _next_cells(alphabet, np.array(model.probabilities[end.node]))
        return [Cell("")] * len(headings)

    drawn = shape.choose((), nodes, _SOURCE_BRANCHES)
    sentences = ["Percentages are probabilities of the next symbol."]
    return _layout(shape, drawn, (), alphabet, headings, cells, sentences, stars)


def _gains(tree: ContextTree, corpus: Corpus) -> dict[Context, float]:
    """Return the bits that each node of a tree gains in a corpus."""
    counts = count(Positions(corpus, tree.depth, from_start=True), "seen")
    counted_tree = CountedTree(counts, kept_by(counts, tree))
    return {node: counted_tree.gain(node) for node in counted_tree.shape.below(())}


def overlay_layout(
    trees: Sequence[ContextTree],
    names: Sequence[str],
    corpora: Sequence[Corpus],
    most: int = OVERLAY_BRANCHES,
) -> Layout:
    """Lay out two trees in one, each with its name and its corpus; the corpora share an alphabet.

    The branches that only one tree has are dashed or dotted. Unless all fit, those come first, by
    the bits that they gain in that tree's corpus.
    """
    alphabet = corpora[0].coded.alphabet
    nodes = _nodes(trees, alphabet)
    shape, (first, second) = Shape(nodes), ({*t.contexts, *t.inner_nodes} for t in trees)
    lines = dict.fromkeys(first - second, "dashed") | dict.fromkeys(second - first, "dotted")
    owners = dict(zip(MARK_COLOURS, names, strict=True))
    sentences = [f"Dashed branches are only in {names[0]}, and dotted ones only in {names[1]}."]
    if shape.size(()) > most:
        gains = list(map(_gains, trees, corpora))
        nodes.sort(key=lambda n: (n in lines, max(g.get(n, 0) for g in gains)), reverse=True)
    drawn = shape.choose((), nodes, most)
    if hidden := len(lines.keys() - {child for children in drawn.values() for child in children}):
        sentences.append(
            f"The trees differ in {counted(len(lines), 'node')}; the {len(lines) - hidden:,} drawn "
            "are those that gain most bits, or lie on the way to them."
        )

    def line(end: _End) -> str:
        pooled = set(shape.children[end.node]).difference(end.drawn) if end.drawn else {end.node}
        styles = {lines.get(node, "solid") for node in pooled}
        return styles.pop() if len(styles) == 1 else "solid"

    def cells(end: _End) -> list[Cell]:
        if line(end) in owners:
            return [Cell(f"only in {owners[line(end)]}")]
        folded = set(shape.children.get(end.node, ())).difference(end.drawn)
        differs = any(n in lines for child in folded for n in (child, *shape.below(child)))
        return [Cell("differs within" if differs else "")]

    layout = _layout(shape, drawn, (), alphabet, [Cell("")], cells, sentences, line=line)
    return replace(layout, may_stand=False)
