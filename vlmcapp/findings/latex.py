"""Write tables and trees for LaTeX, with users' text kept as text."""

import re
from collections.abc import Iterable, Sequence

from vlmcapp.figures.trees.geometry import (
    LARGEST_TYPE,
    PAGE_WIDTH,
    SMALLEST_TYPE,
    arrange,
    rough_width,
)
from vlmcapp.figures.trees.tree_layout import Cell, Layout, Node

_ESCAPES = str.maketrans(
    {
        **{sign: f"\\{sign}" for sign in "#$%&_{}"},
        **{sign: f"{{{sign}}}" for sign in "[]*"},  # After \\ they would be its arguments.
        "\\": r"\textbackslash{}",
        "~": r"\textasciitilde{}",
        "^": r"\textasciicircum{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        '"': r"\textquotedbl{}",
        "'": r"\textquotesingle{}",
        "`": r"\textasciigrave{}",
        "★": r"$\star$",
        "▸": r"$\triangleright$",
        "→": r"$\to$",
        "−": "$-$",
        "×": r"$\times$",
        "✓": r"$\surd$",
        "✗": r"$\times$",
        "\n": " ",
    }
)
_LIGATURE = re.compile(r"([-,])(?=\1)")
_BEYOND_PDFLATEX = re.compile("[^\x20-\xff–—“”…]")
_ENGINE_NOTE = "% This holds characters that need XeLaTeX or LuaLaTeX, and a font that has them.\n"
_T1_NOTE = "% This needs \\usepackage[T1]{fontenc}.\n"
_FONTS = {
    False: "\\usepackage[T1]{fontenc}\n\\usepackage{lmodern}\n",
    True: "\\usepackage{fontspec}\n\\setmainfont{DejaVu Sans}\n",
}
_ROOM = PAGE_WIDTH - 8  # Less the document's border.
_DEJAVU = 1.12  # How much wider it is than the usual fonts.
_GROWTH = {
    True: "anchor=north, parent anchor=south, child anchor=north, s sep=0pt, l sep=9pt",
    False: "grow'=east, anchor=west, parent anchor=east, child anchor=west, s sep=1pt, l sep=7pt",
}


def escape_latex(text: str) -> str:
    return _LIGATURE.sub(r"\1{}", text.translate(_ESCAPES))


def _needs_unicode(latex: str) -> bool:
    return bool(_BEYOND_PDFLATEX.search(latex.replace("\n", "")))


def tabular(headings: Sequence[str], rows: Iterable[Sequence[str]], numeric: Sequence[bool]) -> str:
    """Write a bare ``tabular``, to be put in a table with ``\\input``."""

    def line(cells: Sequence[str]) -> str:
        return " & ".join(map(escape_latex, cells)) + r" \\"

    columns = "".join("r" if is_number else "l" for is_number in numeric)
    lines = [rf"\begin{{tabular}}{{{columns}}}", r"\hline", line(headings), r"\hline"]
    body = "\n".join([*lines, *map(line, rows), r"\hline", r"\end{tabular}", ""])
    needs_t1 = r"\textquotedbl" in body or re.search("[«»ðþÐÞ]", body)
    return (_ENGINE_NOTE if _needs_unicode(body) else _T1_NOTE if needs_t1 else "") + body


def forest(layout: Layout) -> str:
    """Write a document that compiles as it is. Its ``forest`` environment can be copied into a
    paper."""
    texts = (cell.text for card in (layout.headings, *layout.cards) for cell in card)
    unicode = _needs_unicode(escape_latex("".join(texts)))
    stretch = _DEJAVU if unicode else 1
    layout, placed = arrange(
        layout, lambda text: stretch * rough_width(text), _ROOM / SMALLEST_TYPE
    )
    size = int(min(LARGEST_TYPE, max(SMALLEST_TYPE, _ROOM / placed.width)))

    def stack_lines(lines: Iterable[str], align: str) -> str:
        body = r" \\ ".join(map(escape_latex, lines))
        return rf"\begin{{tabular}}{{@{{}}{align}@{{}}}}{body}\strut\end{{tabular}}"

    def in_row(cell: Cell, width: float) -> str:
        text = (
            stack_lines(cell.text.split("\n"), "l")
            if "\n" in cell.text
            else escape_latex(cell.text)
        )
        return (
            rf"\makebox[{(width - 0.8) * size:.0f}pt][{'r' if cell.is_number else 'l'}]{{{text}}}"
        )

    def card(cells: Sequence[Cell], indent: str, edge: str) -> str:
        if placed.upright:
            content = stack_lines((cell.text for cell in cells), "c")
            frame = "draw=gray!40, sharp corners"
        else:
            content = rf"\hspace{{{0.8 * size:.1f}pt}}".join(map(in_row, cells, placed.columns))
            frame = "draw=none"
        return f"{indent}[{{{content}}}, {frame}, tier=cards, {edge}]"

    def branch(node: Node, indent: str) -> str:
        line = "" if node.line == "solid" else f", edge={{{node.line}, very thick}}"
        inner = [branch(child, indent + "  ") for child in node.children]
        if node.card:
            inner.append(card(node.card, indent + "  ", "edge={gray!40}"))
        if node is layout.root:
            inner.insert(0, card(layout.headings, indent + "  ", "no edge"))
        return "\n".join([f"{indent}[{{{escape_latex(node.text)}}}{line}", *inner]) + "]"

    return (
        f"{_ENGINE_NOTE if unicode else ''}% {' '.join(layout.caption.split())}\n"
        f"\\documentclass[border=4pt]{{standalone}}\n{_FONTS[unicode]}"
        "\\usepackage[edges]{forest}\n"
        f"\\begin{{document}}\n\\begingroup\\fontsize{{{size}}}{{{size + 2}}}\\selectfont\n"
        "\\begin{forest}\n"
        "for tree={draw, rounded corners=2pt, inner sep=1.5pt, l=0, forked edge, fork sep=3.5pt,\n"
        f"  {_GROWTH[placed.upright]}}}\n"
        f"{branch(layout.root, '')}\n\\end{{forest}}\n\\endgroup\n\\end{{document}}\n"
    )
