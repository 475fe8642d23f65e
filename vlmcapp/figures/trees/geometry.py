"""Work out where each piece of a tree's layout goes, for Graphviz and Matplotlib alike.

Lengths are in ems, from the top left.
"""

import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from itertools import accumulate
from typing import Literal, NamedTuple

from vlmcapp.figures.trees.tree_layout import Cell, Layout, Node

Measure = Callable[[str], float]  # The width of a line of text.
Point = tuple[float, float]

PAGE_WIDTH, SMALLEST_TYPE, LARGEST_TYPE = 468, 7, 9  # In points: a journal's 6.5 inches.
PADDING, LINE = 0.25, 1.2
_ROW, _NODE = 1.5, 1.3  # Heights.
_STEP, _LEVEL = 1.0, 2.7  # From a parent to its children: sideways, and upright.
_MARGINS = 4 * PADDING  # Of a column, sideways.
_NARROWEST_CONTEXT = 16
_TITLE = "#E9EAEE"


class Box(NamedTuple):
    """A box places a node or a cell, by its centre."""

    x: float
    y: float
    width: float
    height: float
    text: str
    fill: str
    align: Literal["left", "center", "right"] = "center"


class Edge(NamedTuple):
    """An edge's ends are places in ``Geometry.boxes``."""

    tail: int
    head: int
    points: Sequence[Point]
    line: str


@dataclass
class Geometry:
    upright: bool
    columns: list[float]  # The table's widths, from left to right.
    boxes: list[Box] = field(default_factory=list)
    nodes: dict[int, Node] = field(default_factory=dict)  # Which of the boxes are nodes.
    edges: list[Edge] = field(default_factory=list)
    leaders: list[Edge] = field(default_factory=list)  # From each end to its card's context.

    @property
    def width(self) -> float:
        return max(box.x + box.width / 2 for box in self.boxes)

    @property
    def height(self) -> float:
        return max(box.y + box.height / 2 for box in self.boxes)

    def add(self, box: Box, node: Node | None = None) -> int:
        if node:
            self.nodes[len(self.boxes)] = node
        self.boxes.append(box)
        return len(self.boxes) - 1


def rough_width(text: str) -> float:
    """Estimate a text's width in a font like Helvetica, for when the font itself is not at hand."""

    def width(character: str) -> float:
        if unicodedata.combining(character):
            return 0
        if character in "%★→@MWmw" or unicodedata.east_asian_width(character) in "WF":
            return 1
        if character in " ,.:;'()ijl":
            return 0.3
        return 0.74 if character.isupper() else 0.58

    return sum(map(width, text))


def arrange(layout: Layout, measure: Measure, room: float) -> tuple[Layout, Geometry]:
    """Return the first arrangement that is no wider than ``room``: upright; sideways; with its ends
    and then all nodes blank, since the cards spell them out; and with contexts on several lines."""
    if layout.may_stand and (placed := _upright(layout, measure, room)).width <= room:
        return layout, placed
    if (placed := _sideways(layout, measure)).width > room:
        layout = _map_nodes(layout, lambda node: replace(node, symbol="") if node.card else node)
        placed = _sideways(layout, measure)
    if placed.width > room:
        layout = _map_nodes(layout, lambda node: replace(node, symbol=""))
        placed = _sideways(layout, measure)
    if placed.width > room:
        left = max(_NARROWEST_CONTEXT, placed.columns[0] - _MARGINS - (placed.width - room))
        layout = _map_nodes(layout, lambda node: _with_wrapped_title(node, measure, left))
        placed = _sideways(layout, measure)
    return layout, placed


def _map_nodes(layout: Layout, change: Callable[[Node], Node]) -> Layout:
    def visit(node: Node) -> Node:
        return replace(change(node), children=list(map(visit, node.children)))

    return replace(layout, root=visit(layout.root))


def wrap_text(text: str, measure: Measure, room: float) -> list[str]:
    """Break text into lines no wider than ``room``. A word is broken only if it is wider itself."""
    lines: list[str] = []
    for word in text.split(" "):
        if lines and measure(f"{lines[-1]} {word}") <= room:
            lines[-1] += f" {word}"
        elif measure(word) <= room:
            lines.append(word)
        else:
            lines.append("")
            for letter in word:
                if measure(lines[-1] + letter) > room:
                    lines.append("")
                lines[-1] += letter
    return lines


def _with_wrapped_title(node: Node, measure: Measure, room: float) -> Node:
    if not node.card:
        return node
    title = "\n".join(wrap_text(node.card[0].text, measure, room))
    return replace(node, card=[Cell(title), *node.card[1:]])


def _widest(cells: Sequence[Cell], measure: Measure) -> float:
    return max(measure(line) for cell in cells for line in cell.text.split("\n"))


def _node_width(node: Node, measure: Measure) -> float:
    return max(_NODE, measure(node.text) + 2.5 * PADDING) if node.text else _NODE / 2


def _middles(start: float, sizes: Sequence[float]) -> list[float]:
    return [start + end - size / 2 for end, size in zip(accumulate(sizes), sizes, strict=True)]


def _sideways(layout: Layout, measure: Measure) -> Geometry:
    """Lay out a row for each card. An inner node stands level with the middle of its children."""

    def reach(node: Node) -> float:
        return _node_width(node, measure) + _STEP + max(map(reach, node.children), default=0)

    rows = [layout.headings, *layout.cards]
    widths = [_widest(column, measure) + _MARGINS for column in zip(*rows, strict=True)]
    heights = [_ROW + LINE * row[0].text.count("\n") for row in rows]
    edge = reach(layout.root) - _STEP / 2
    placed, xs = Geometry(False, widths), _middles(edge, widths)
    places = iter(zip(_middles(0, heights), heights, strict=True))

    def row(cells: Sequence[Cell]) -> tuple[int, float]:
        first, (y, height) = len(placed.boxes), next(places)
        for x, width, (text, fill, is_number) in zip(xs, widths, cells, strict=True):
            size = width - PADDING, height - PADDING / 2
            placed.add(Box(x, y, *size, text, fill, "right" if is_number else "left"))
        return first, y

    def place(node: Node, left: float) -> int:
        right = left + _node_width(node, measure)
        children = [place(child, right + _STEP) for child in node.children]
        ys = [placed.boxes[child].y for child in children]
        title, y = row(node.card) if node.card else (0, (ys[0] + ys[-1]) / 2)
        box = Box((left + right) / 2, y, right - left, _NODE, node.text, node.fill)
        own, fork = placed.add(box, node), right + _STEP / 2
        if node.card:
            placed.leaders.append(Edge(own, title, [(right, y), (edge, y)], "solid"))
        for child, down, each in zip(children, ys, node.children, strict=True):
            # Each edge sets out from its neighbour's fork, so that dashes do not overlap.
            nearer = [other for other in ys if min(y, down) < other < max(y, down)]
            start = min(nearer, key=lambda other: abs(other - down), default=y)
            stem = [] if nearer else [(right, y)]
            points = [*stem, (fork, start), (fork, down), (right + _STEP, down)]
            placed.edges.append(Edge(own, child, points, each.line))
        return own

    row(layout.headings)
    place(layout.root, 0)
    return placed


def _upright(layout: Layout, measure: Measure, room: float) -> Geometry:
    """Lay out the tree as in the paper, with a column for each card."""

    def levels(node: Node) -> int:
        return 1 + max(map(levels, node.children), default=0)

    ends = [node for node in layout.root.walk() if node.card]
    widths = [_widest(layout.headings, measure) + 2 * PADDING]
    widths += [max(_widest(n.card, measure) + 2 * PADDING, _node_width(n, measure)) for n in ends]
    spare = min(1, max(-PADDING / 2, (room - sum(widths)) / len(widths)))
    widths = [width + spare for width in widths]
    edge = (levels(layout.root) - 1) * _LEVEL + _NODE + _STEP
    placed, ys = Geometry(True, widths), _middles(edge, [_ROW] * len(layout.headings))
    places = iter(zip(_middles(0, widths), widths, strict=True))

    def column(cells: Sequence[Cell]) -> tuple[int, float]:
        first, (x, width) = len(placed.boxes), next(places)
        title = cells[0]._replace(fill=_TITLE)  # Or neighbouring contexts would run together.
        for y, cell in zip(ys, (title, *cells[1:]), strict=True):
            placed.add(Box(x, y, width - PADDING / 2, _ROW - PADDING / 2, cell.text, cell.fill))
        return first, x

    def place(node: Node, top: float) -> int:
        children = [place(child, top + _LEVEL) for child in node.children]
        xs = [placed.boxes[child].x for child in children]
        title, x = column(node.card) if node.card else (0, (xs[0] + xs[-1]) / 2)
        box = Box(x, top + _NODE / 2, _node_width(node, measure), _NODE, node.text, node.fill)
        own, bottom, fork = placed.add(box, node), top + _NODE, top + (_NODE + _LEVEL) / 2
        if node.card:
            placed.leaders.append(Edge(own, title, [(x, bottom), (x, edge)], "solid"))
        for child, across, each in zip(children, xs, node.children, strict=True):
            points = [(x, bottom), (x, fork), (across, fork), (across, top + _LEVEL)]
            placed.edges.append(Edge(own, child, points, each.line))
        return own

    column(layout.headings)
    place(layout.root, 0)
    return placed
