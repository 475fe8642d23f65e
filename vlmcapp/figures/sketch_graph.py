"""A sketch as a Graphviz graph, which the browser lays out and a DOT file holds."""

import graphviz

from vlmcapp.figures.sketch import MARK_COLOURS, Sketch
from vlmcapp.figures.style import GREY, plain
from vlmcapp.figures.tree_graph import blank_graph, table

_LETTER = 7.5  # Points across, generously.


def sketch_graph(sketch: Sketch) -> graphviz.Digraph:
    """Sideways, with the leaves' cells lined up as a table."""
    twigs, widths = list(sketch.root.walk()), sketch.widths
    last_rank = max(depth for depth, _ in twigs) + 1
    graph = blank_graph(upright=False)

    def card(name: str, parent: str, depth: int, cells: list[str], line: str) -> None:
        cells += [" "] * (len(widths) - len(cells))
        row = "".join(
            f'<TD WIDTH="{10 + _LETTER * width:.0f}">{cell}</TD>'
            for cell, width in zip(cells, widths, strict=True)
            if width
        )
        graph.node(name, table([row], border=0), shape="plain", style="", tooltip=" ")
        reach = {"minlen": str(last_rank - depth), "weight": "100" if depth else "0"}
        graph.edge(parent, name, style=line, color=f"{GREY}80", **reach)

    names = {id(twig): f"n{i}" for i, (_, twig) in enumerate(twigs)}
    for depth, twig in twigs:
        name, label = names[id(twig)], f"<{plain(twig.text)}{' ★' * twig.renews}>"
        graph.node(
            name, label, fillcolor=twig.fill, penwidth=str(1 + 1.5 * twig.renews), tooltip=" "
        )
        if not depth:
            card(
                "headings", name, 0, [f"<B>{plain(h) or ' '}</B>" for h in sketch.headings], "invis"
            )
        for child in twig.children:
            marked = child.line in MARK_COLOURS
            style = {"color": MARK_COLOURS.get(child.line, GREY), "penwidth": str(1 + 1.5 * marked)}
            graph.edge(
                name, names[id(child)], style=child.line, tailport="e", headport="w", **style
            )
        if twig.cells:
            card(f"{name}row", name, depth, [plain(cell) or " " for cell in twig.cells], "solid")
    return graph
