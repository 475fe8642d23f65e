"""Tables and trees for LaTeX, with users' text kept as text."""

import re
from collections.abc import Iterable, Sequence

from vlmcapp.figures.sketch import Sketch, Twig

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
        "→": r"$\to$",
        "−": "$-$",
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
    False: "\\usepackage[T1]{fontenc}\n",
    True: "\\usepackage{fontspec}\n\\setmainfont{DejaVu Sans}\n",
}


def escaped(text: str) -> str:
    return _LIGATURE.sub(r"\1{}", text.translate(_ESCAPES))


def _needs_unicode(latex: str) -> bool:
    return bool(_BEYOND_PDFLATEX.search(latex.replace("\n", "")))


def tabular(headings: Sequence[str], rows: Iterable[Sequence[str]], numeric: Sequence[bool]) -> str:
    """A bare ``tabular``, to be put in a table with ``\\input``."""

    def line(cells: Sequence[str]) -> str:
        return " & ".join(map(escaped, cells)) + r" \\"

    columns = "".join("r" if is_number else "l" for is_number in numeric)
    lines = [rf"\begin{{tabular}}{{{columns}}}", r"\hline", line(headings), r"\hline"]
    body = "\n".join([*lines, *map(line, rows), r"\hline", r"\end{tabular}", ""])
    needs_t1 = r"\textquotedbl" in body or re.search("[«»ðþÐÞ]", body)
    return (_ENGINE_NOTE if _needs_unicode(body) else _T1_NOTE if needs_t1 else "") + body


def forest(sketch: Sketch) -> str:
    """A document that compiles as it is. Its ``forest`` environment can be copied into a paper."""
    widths = sketch.widths

    def cells(texts: Sequence[str], indent: str, edge: str) -> str:
        padded = [*texts, *[""] * (len(widths) - len(texts))]
        boxes = (
            rf"\makebox[{0.65 * width + 0.8:.1f}em][l]{{{escaped(text)}}}"
            for text, width in zip(padded, widths, strict=True)
        )
        return f"{indent}[{{{''.join(boxes)}}}, draw=none, tier=cells, {edge}]"

    def node(twig: Twig, indent: str) -> str:
        line = "" if twig.line == "solid" else f", edge={{{twig.line}, very thick}}"
        inner = [node(child, indent + "  ") for child in twig.children]
        if twig is sketch.root:
            inner.insert(0, cells(sketch.headings, indent + "  ", "no edge"))
        elif twig.cells:
            inner.append(cells(twig.cells, indent + "  ", "edge={gray!40}"))
        head = f"{indent}[{{{escaped(twig.text + ' ★' * twig.renews)}}}{line}"
        return "\n".join([head, *inner]) + "]"

    body = node(sketch.root, "")
    unicode = _needs_unicode(body)
    return (
        f"{_ENGINE_NOTE * unicode}% {' '.join(sketch.caption.split())}\n"
        f"\\documentclass[border=4pt]{{standalone}}\n{_FONTS[unicode]}\\usepackage{{forest}}\n"
        "\\begin{document}\n\\begin{forest}\n"
        "for tree={grow'=east, draw, rounded corners=2pt, anchor=west, parent anchor=east,\n"
        "  child anchor=west, s sep=2pt, inner sep=2pt, font=\\small}\n"
        f"{body}\n\\end{{forest}}\n\\end{{document}}\n"
    )
