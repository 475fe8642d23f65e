"""Draw a whole tree in one strip: a row for each step back, and a block for each node.

The blocks are bars, since a click on Plotly's own icicle selects nothing.
"""

from bisect import bisect
from collections.abc import Collection, Iterator
from typing import Any, NamedTuple

from vlmcapp.base.words import counted
from vlmcapp.corpus.alphabet import context_text, short_context_text
from vlmcapp.figures.style import GREY, INK, Plot, plain, plot, rgba
from vlmcapp.figures.trees.gains import CountedTree
from vlmcapp.figures.trees.geometry import rough_width
from vlmcapp.model.context_tree import Context

_WIDTH, _HEIGHT, _KEY, _TYPE = 900, 92, 26, 11  # In pixels; the width is a small laptop's.
_THINNEST = 0.003  # Of the width: about three pixels.
_STEPS = (0.03, 0.1, 0.3, 1)  # Bits for each occurrence.
_BLUE = "#0055BE"  # More of it stands out more, on a white page or a dark one.
_SHADES = (
    ("under 0.03, or chance", rgba(_BLUE, 0.1), INK),
    ("0.03–0.1", rgba(_BLUE, 0.27), INK),
    ("0.1–0.3", rgba(_BLUE, 0.48), INK),
    ("0.3–1", rgba(_BLUE, 0.78), "white"),
    ("over 1", _BLUE, "white"),
    ("rare ones", rgba(GREY, 0.4), INK),
    ("", rgba("#C89632", 0.2), INK),
)
_RARE, _PATH = len(_STEPS) + 1, len(_STEPS) + 2


class Block(NamedTuple):
    """A block stands for a node. ``left`` and ``width`` are shares of the strip. A click on it
    leads to ``context``."""

    context: Context
    row: int
    left: float
    width: float
    shade: int
    label: str
    about: str


def blocks(tree: CountedTree, top: Context, stars: Collection[str] = ()) -> list[Block]:
    """Lay out the strip. The first row is the way back from ``top`` to the root. Under it, ``top``
    fills the width. Siblings too thin to see share a block, so their number is bounded at any size
    of tree."""
    total, starred = tree.seen(top), {(symbol,) for symbol in tree.unsplit(stars)}

    def under(node: Context, left: float) -> Iterator[Block]:
        row, rare = len(node) - len(top) + 1, []
        for child in sorted(tree.shape.children.get(node, ()), key=tree.seen, reverse=True):
            seen = tree.seen(child)
            if seen / total < _THINNEST:
                rare.append(child)
                continue
            label = f"{child[0]} ★" if child in starred else context_text(child[:1])
            shade = bisect(_STEPS, tree.gain(child) / seen) if tree.differs(child) else 0
            yield Block(child, row, left, seen / total, shade, label, _describe_node(tree, child))
            yield from under(child, left)
            left += seen / total
        if rare:
            seen = sum(map(tree.seen, rare))
            about = f"{counted(len(rare), 'rarer context')}: {counted(seen, 'next symbol')}"
            yield Block(node, row, left, seen / total, _RARE, "", about)

    path = [top[start:] for start in range(len(top), -1, -1)]
    width = min(0.15, 0.6 / len(path))
    way_back = []
    for i, node in enumerate(path[:-1]):
        name = short_context_text(node) or "the whole tree"
        label = f"‹ {name}" if _fits(f"‹ {name}", width) else "‹"
        way_back.append(Block(node, 0, i * width, width, _PATH, label, f"Go back to {name}"))
    left, about = len(way_back) * width, _describe_node(tree, top)
    label = about if top else f"{about}. Click a block to zoom in."
    return [*way_back, Block(top, 0, left, 1 - left, _PATH, label, about), *under(top, 0)]


def _fits(label: str, width: float) -> bool:
    return rough_width(label) * _TYPE <= width * _WIDTH


def _describe_node(tree: CountedTree, context: Context) -> str:
    seen = tree.seen(context)
    if not context:
        return f"The whole tree: {counted(seen, 'symbol')}"
    gain = tree.gain(context)
    return (
        f"{short_context_text(context)}: a symbol follows {counted(seen, 'time')}, and it gains "
        f"{gain:,.0f} bits ({gain / seen:.2f} each time)"
    )


def icicle(laid_out: list[Block]) -> Plot:
    """Draw the blocks. Each bar's ``customdata`` is its place in ``laid_out``."""
    deepest = max(2, *(block.row for block in laid_out))
    first = max(1, deepest / 5)  # The height of the first row, which must stay legible.

    def has_room(block: Block) -> bool:
        is_tall = not block.row or _HEIGHT / (first + deepest) >= _TYPE
        return is_tall and _fits(block.label, block.width)

    def trace(shade: int) -> dict[str, Any]:
        name, fill, ink = _SHADES[shade]
        places = [i for i, block in enumerate(laid_out) if block.shade == shade]
        own = [laid_out[i] for i in places]
        return {
            "type": "bar",
            "orientation": "h",
            "name": name,
            "showlegend": bool(name),
            "base": [block.left for block in own],
            "x": [block.width for block in own],
            "y": [block.row - 0.5 if block.row else -first / 2 for block in own],
            "width": first if shade == _PATH else 1,
            "customdata": [[i] for i in places],
            "text": [plain(block.label) if has_room(block) else "" for block in own],
            "textposition": "inside",
            "insidetextanchor": "middle",
            "textangle": 0,
            "constraintext": "none",
            "textfont": {"color": ink, "size": _TYPE},
            "hovertext": [plain(block.about) for block in own],
            "hoverinfo": "text",
            "marker": {"color": fill, "line": {"color": "#C9CBD1", "width": 0.6}},
        }

    hidden = {"visible": False, "fixedrange": True}
    key = "Width: how often it occurs. Shade: bits gained each time"
    return plot(
        list(map(trace, range(len(_SHADES)))),
        height=_HEIGHT + _KEY,
        barmode="overlay",
        hovermode="closest",
        margin={"l": 0, "r": 0, "t": 0, "b": _KEY},
        xaxis={**hidden, "range": [0, 1]},
        yaxis={**hidden, "range": [deepest, -first]},
        showlegend=True,
        legend={
            "orientation": "h",
            "title": {"text": key, "side": "left", "font": {"size": 12}},
            "font": {"size": 12},
            "x": 0,
            "y": 0,
            "yanchor": "top",
            "itemclick": False,
            "itemdoubleclick": False,
        },
    )
