"""A context tree as a Graphviz graph. The browser lays it out, so no system package is needed."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

import graphviz

from vlmcapp.corpus.alphabet import Alphabet
from vlmcapp.figures.style import GREY, colour, plain
from vlmcapp.figures.tree_outline import Outline
from vlmcapp.inference.posterior import TransitionEstimate
from vlmcapp.model.context_tree import Context
from vlmcapp.words import counted, shortened

_INK = "#1F2430"
_MOST_NEXT = 5  # Next symbols named at a leaf; rarer ones are pooled.
_BAR = 250  # Width in points of a sideways leaf's whole distribution.
_MOST_ENDS_UPRIGHT = 18


def fits_upright(outline: Outline, alphabet: Alphabet) -> bool:
    """Is there room across a page for the tree as the paper draws it, root at the top?"""
    narrow = all(len(alphabet.spell(leaf)) <= 7 for leaf in outline.leaves)
    return narrow and len(outline.leaves) + len(outline.folded) <= _MOST_ENDS_UPRIGHT


def tree_graph(
    outline: Outline,
    alphabet: Alphabet,
    estimates: Iterable[TransitionEstimate],
    renewal_states: Sequence[str],
    upright: bool,
) -> graphviz.Digraph:
    """Each step from the root goes one symbol further into the past."""
    after: dict[Context, list[TransitionEstimate]] = defaultdict(list)
    for estimate in estimates:
        after[estimate.context].append(estimate)

    graph = graphviz.Digraph(
        graph_attr={
            "rankdir": "TB" if upright else "LR",
            "bgcolor": "transparent",
            "nodesep": "0.08",
            "ranksep": "0.3" if upright else "0.45",
            "ordering": "out",
            "splines": "line",
            "tooltip": " ",
        },
        node_attr={"fontname": "Helvetica", "fontsize": "12", "fontcolor": _INK, "tooltip": " "},
        edge_attr={"arrowhead": "none", "color": GREY, "tooltip": " "},
    )
    ports = {"tailport": "s", "headport": "n"} if upright else {"tailport": "e", "headport": "w"}

    def name(node: Context) -> str:
        return "n" + "_".join(str(alphabet.code(symbol)) for symbol in node)

    def folded(parent: Context, suffix: str, text: str) -> None:
        style = {"shape": "box", "style": "dashed,filled", "fillcolor": "white", "color": GREY}
        graph.node(name(parent) + suffix, f"<{text}>", height="0.3", **style)

    for node, children in outline.children.items():
        text = alphabet.spell(node) if node == outline.top else node[0]
        graph.node(
            name(node),
            f"<{plain(shortened(text, 24)) if node else 'now'}>",
            shape="box",
            style="rounded,filled",
            fillcolor="white",
            color=colour(alphabet, node[0]) if node else GREY,
            penwidth="2.5",
            width="0.36",
            height="0.36",
            margin="0.08,0.03",
        )
        for child in children:
            if child in outline.folded and child not in outline.children:
                hidden = counted(outline.folded[child], "context")
                folded(child, "", f"<B>… {_spelled(alphabet, child)}</B>: {hidden}")
            elif child not in outline.children:
                renews = len(child) == 1 and child[0] in renewal_states
                label = (_upright_leaf if upright else _sideways_leaf)(
                    alphabet, child, after[child], renews
                )
                graph.node(name(child), label, shape="plain")
            graph.edge(name(node), name(child), **ports)
        if node in outline.folded:
            folded(node, "_rest", counted(outline.folded[node], "rarer context"))
            graph.edge(name(node), name(node) + "_rest", **ports)
    return graph


def _spelled(alphabet: Alphabet, context: Context) -> str:
    return plain(alphabet.spell([shortened(symbol, 16) for symbol in context]))


def _shares(alphabet: Alphabet, row: list[TransitionEstimate]) -> list[tuple[str, str, float]]:
    """(name, colour, probability) for the likeliest seen next symbols, and for the rest."""
    seen = sorted((e for e in row if e.count), key=lambda e: -e.probability)
    named = sorted(seen[:_MOST_NEXT], key=lambda e: alphabet.code(e.symbol))
    shares = [
        (plain(shortened(e.symbol, 10)), colour(alphabet, e.symbol), e.probability) for e in named
    ]
    rest = 1 - sum(e.probability for e in named)
    return [*shares, ("other", GREY, rest)] if rest >= 0.005 else shares


def _upright_leaf(
    alphabet: Alphabet, context: Context, row: list[TransitionEstimate], renews: bool
) -> str:
    lines = [f'<TD COLSPAN="2"><B>{_spelled(alphabet, context)}</B></TD>']
    if renews:
        lines.append('<TD COLSPAN="2"><FONT POINT-SIZE="10">★ renewal</FONT></TD>')
    lines += [
        f'<TD BGCOLOR="{_pale(tint)}">{_small(name)}</TD>'
        f'<TD ALIGN="RIGHT">{_small(_whole_percent(probability))}</TD>'
        for name, tint, probability in _shares(alphabet, row)
    ]
    return _table(lines, colour(alphabet, context[0]), renews)


def _sideways_leaf(
    alphabet: Alphabet, context: Context, row: list[TransitionEstimate], renews: bool
) -> str:
    title = f"<B>{_spelled(alphabet, context)}</B>{' ★ renewal' if renews else ''}"
    cells = [f'<TD ALIGN="LEFT">{title} →</TD>']
    for name, tint, probability in _shares(alphabet, row):
        text = _small(f"<B>{name}</B> {_whole_percent(probability)}")
        cells.append(f'<TD BGCOLOR="{_pale(tint)}" WIDTH="{round(_BAR * probability)}">{text}</TD>')
    return _table(["".join(cells)], colour(alphabet, context[0]), renews)


def _table(rows: list[str], border: str, renews: bool) -> str:
    body = "".join(f"<TR>{cells}</TR>" for cells in rows)
    return (
        f'<<TABLE BORDER="{3 if renews else 1}" COLOR="{border}" BGCOLOR="white" CELLBORDER="0" '
        f'CELLSPACING="1" CELLPADDING="2">{body}</TABLE>>'
    )


def _small(text: str) -> str:
    return f'<FONT POINT-SIZE="11">{text}</FONT>'


def _whole_percent(probability: float) -> str:
    return "&lt;1%" if probability < 0.005 else f"{probability:.0%}"


def _pale(tint: str) -> str:
    """Half-way to white, so that dark text reads on it."""
    return "#" + bytes((value + 255) // 2 for value in bytes.fromhex(tint[1:])).hex()
