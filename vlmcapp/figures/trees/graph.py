"""Write a tree's layout as a Graphviz graph, which the browser draws and a DOT file holds.

Every position is given, so the drawing's size is known before it is drawn.
"""

import html
import zlib
from collections.abc import Callable
from itertools import pairwise

import graphviz

from vlmcapp.corpus.alphabet import START
from vlmcapp.figures.style import GREY, INK, colour_and_opacity
from vlmcapp.figures.trees.geometry import PADDING, Box, Edge, Point, arrange, rough_width
from vlmcapp.figures.trees.tree_layout import MARK_COLOURS, Layout

_EM = 9  # Points, which are 12 pixels.
_LINE_ENDS = {"left": r"\l", "center": r"\n", "right": r"\r"}


def tree_graph(
    layout: Layout,
    pixels: int = 930,
    address: Callable[[str], str] | None = None,
    paper: str = "white",
) -> graphviz.Digraph:
    """Return a graph no wider than ``pixels``. A card links to the ``address`` of its last symbol.
    The ``paper`` shows through every fill."""
    _, placed = arrange(layout, rough_width, pixels * 0.75 / _EM - 1)
    graph = graphviz.Digraph(
        graph_attr={"layout": "nop2", "bgcolor": paper, "outputorder": "edgesfirst"},
        node_attr={
            "fontname": "Helvetica",
            "fontsize": str(_EM),
            "fontcolor": INK,
            "shape": "box",
            "fixedsize": "true",
            "style": "filled",
            "color": GREY,
            "penwidth": "0",
            "margin": f"{PADDING * _EM / 72:.3f},0",
            "tooltip": " ",
        },
        edge_attr={"arrowhead": "none", "penwidth": "0.8", "tooltip": " "},
    )
    # A browser morphs one drawing into the next by the names of their nodes. That fails where edges
    # come first, and leaves the old drawing on screen, so no two drawings share a name.
    prefix = f"n{zlib.crc32(repr((placed.boxes, placed.edges)).encode()):x}_"

    def ends(edge: Edge) -> tuple[str, str]:
        return f"{prefix}{edge.tail}", f"{prefix}{edge.head}"

    titles = {edge.head: placed.nodes[edge.tail].last for edge in placed.leaders}
    for i, box in enumerate(placed.boxes):
        if node := placed.nodes.get(i):
            outline = "1.6" if node.starred else "0.6"
            graph.node(f"{prefix}{i}", **_attributes(box), style="rounded,filled", penwidth=outline)
        elif i in titles:
            link = _link(address(titles[i])) if address and titles[i] not in ("", START) else {}
            graph.node(f"{prefix}{i}", **_attributes(box), fontname="Helvetica-Bold", **link)
        elif box.text:
            graph.node(f"{prefix}{i}", **_attributes(box))
    for edge in placed.leaders:
        graph.edge(*ends(edge), pos=_spline(edge), color=f"{GREY}40")
    for edge in placed.edges:
        mark = {"style": edge.line, "penwidth": "1.6"} if edge.line in MARK_COLOURS else {}
        tint = MARK_COLOURS.get(edge.line, GREY)
        graph.edge(*ends(edge), pos=_spline(edge), color=tint, **mark)
    return graph


def _link(address: str) -> dict[str, str]:
    return {"href": address, "target": "_self", "tooltip": "The verdict on its last symbol"}


def _attributes(box: Box) -> dict[str, str]:
    lines = (graphviz.escape(html.escape(line, quote=False)) for line in box.text.split("\n"))
    tint, opacity = colour_and_opacity(box.fill)
    return {
        "label": "".join(line + _LINE_ENDS[box.align] for line in lines),
        "pos": _point((box.x, box.y)),
        "width": f"{box.width * _EM / 72:.3f}",
        "height": f"{box.height * _EM / 72:.3f}",
        "fillcolor": f"{tint}{round(255 * opacity):02x}",
    }


def _point(point: Point) -> str:
    return f"{point[0] * _EM:.1f},{-point[1] * _EM:.1f}"


def _spline(edge: Edge) -> str:
    """Write straight segments, as the cubic curves that Graphviz takes."""
    controls = (point for start, end in pairwise(edge.points) for point in (start, end, end))
    return " ".join(map(_point, (edge.points[0], *controls)))
