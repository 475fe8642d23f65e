"""Draw some lines of a text, with a box for each unit and a bar for each gap's strength."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial
from itertools import pairwise
from unicodedata import combining, east_asian_width

import numpy as np

from vlmcapp.analyses.segments.cutting import Cutting
from vlmcapp.base.words import shortened
from vlmcapp.figures.style import GREY, INK, PAGE, Chart, Plot, Sheet, nth_colour, plain, plot, rgba

_LINES, _WIDTH = 9, 58  # The width is in characters.
_LONGEST_SYMBOL = 14
_UNIT_GAP, _SEQUENCE_GAP = 0.7, 2.0
_BOX, _FLOOR, _BAR = 0.2, 0.56, 0.3  # In lines: half a box's height, and a bar's foot and height.
_RIGHT, _WRONG = nth_colour(0), nth_colour(4)
_MISSED, _FALSE = "▼", "✕"


@dataclass
class _Lines:
    """Each list has its marks' places, as characters from the left and lines from the top."""

    texts: list[tuple[float, float, str]] = field(default_factory=list)
    ends: list[tuple[float, float, str]] = field(default_factory=list)
    boxes: list[tuple[float, float, float, bool]] = field(default_factory=list)  # Last: is wrong.
    bars: list[tuple[float, float, float]] = field(default_factory=list)  # Last: the strength.
    errors: list[tuple[float, float, str]] = field(default_factory=list)

    @property
    def count(self) -> int:
        return int(self.boxes[-1][2]) + 1


def cut_text(cutting: Cutting, first: int = 0) -> Chart:
    """Draw the text from the start of this sequence."""
    lines = _laid_out(cutting, first)
    caption = (
        f"The text from {cutting.text.names[first]}. A box is a unit, and ‖ ends a sequence. The "
        "bar under a gap is its strength: the text is cut where that is over half the full height."
    )
    if cutting.truth is not None:
        caption += (
            f" A dashed box is no true word: {_MISSED} marks a missed boundary, and {_FALSE} a "
            "false one."
        )
    return Chart(caption, partial(_plot, lines), partial(_draw, lines))


def _width(symbol: str) -> float:
    sizes = (2 if east_asian_width(c) in "WF" else 1 for c in symbol if not combining(c))
    return sum(sizes) + (0.35 if len(symbol) == 1 else 0.8)


def _laid_out(cutting: Cutting, first: int) -> _Lines:
    text, edges, truth = cutting.text, cutting.edges, cutting.truth
    lines, x, y = _Lines(), 0.0, 0
    begins = int(edges.searchsorted(text.starts[first]))
    for unit, (start, stop) in enumerate(
        pairwise(edges[begins : begins + _LINES * _WIDTH]), begins
    ):
        symbols = [shortened(s, _LONGEST_SYMBOL) for s in text.stretch(start, stop)]
        is_wrong, is_last = truth is not None and not cutting.are_words[unit], stop in text.starts
        if x and x + sum(map(_width, symbols)) > _WIDTH:
            x, y = 0.0, y + 1
        left = x
        for position, symbol in enumerate(symbols, start):
            if x > left and x + _width(symbol) > _WIDTH:  # The unit is longer than a line.
                lines.boxes.append((left, x, y, is_wrong))
                left, x, y = 0.0, 0.0, y + 1
            if y == _LINES:
                return lines
            lines.texts.append((x + _width(symbol) / 2, y, symbol))
            x += _width(symbol)
            is_cut = position == stop - 1
            gap = x + _UNIT_GAP / 2 if is_cut else x
            if not (is_cut and is_last):
                lines.bars.append((gap, y, float(cutting.strengths[position])))
            if truth is not None and truth[position] != is_cut:
                lines.errors.append((gap, y - _BOX - 0.09, _FALSE if is_cut else _MISSED))
        lines.boxes.append((left, x, y, is_wrong))
        if is_last:
            lines.ends.append((x + _SEQUENCE_GAP / 2, y, "‖"))
        x += _SEQUENCE_GAP if is_last else _UNIT_GAP
    return lines


def _outlines(lines: _Lines, wrong: bool) -> Iterator[tuple[list[float], list[float]]]:
    for left, right, y, is_wrong in lines.boxes:
        if is_wrong == wrong:
            yield [left, right, right, left, left], [y + _BOX * up for up in (-1, -1, 1, 1, -1)]


def _plot(lines: _Lines) -> Plot:
    def texts(marks: list[tuple[float, float, str]], **font: object) -> dict[str, object]:
        return {
            "type": "scatter",
            "mode": "text",
            "x": [x for x, _, _ in marks],
            "y": [y for _, y, _ in marks],
            "text": [plain(text) for _, _, text in marks],
            "textfont": font,
            "hoverinfo": "skip",
        }

    boxes = [
        {
            "type": "scatter",
            "mode": "lines",
            "x": [x for xs, _ in _outlines(lines, wrong) for x in (*xs, None)],
            "y": [y for _, ys in _outlines(lines, wrong) for y in (*ys, None)],
            "fill": "toself",
            "fillcolor": rgba(tint, 0.13),
            "line": {"color": tint, "width": 1, "dash": "3px,2px" if wrong else "solid"},
            "hoverinfo": "skip",
        }
        for wrong, tint in ((False, _RIGHT), (True, _WRONG))
    ]
    bars = {
        "type": "bar",
        "x": [x for x, _, _ in lines.bars],
        "y": [-_BAR * strength for _, _, strength in lines.bars],
        "base": [y + _FLOOR for _, y, _ in lines.bars],
        "width": 0.4,
        "marker": {"color": GREY},
        "hovertext": [f"strength {strength:.2f}" for _, _, strength in lines.bars],
        "hoverinfo": "text",
    }
    hidden = {"visible": False, "fixedrange": True}
    font = {"family": "DejaVu Sans Mono, Menlo, Consolas, monospace", "size": 13}
    marks = (
        texts(lines.texts, color=INK, **font),
        texts(lines.ends),
        texts(lines.errors, color=_WRONG, size=11),
    )
    return plot(
        [*boxes, bars, *marks],
        height=39 * lines.count + 8,
        margin={"l": 0, "r": 0, "t": 0, "b": 0},
        xaxis=hidden | {"range": [-0.3, _WIDTH + _SEQUENCE_GAP]},
        yaxis=hidden | {"range": [lines.count - 0.35, -0.5]},
    )


def _draw(lines: _Lines, figure: Sheet) -> None:
    figure.set_size_inches(PAGE, 0.42 * lines.count + 0.1)
    axes = figure.add_axes((0, 0, 1, 1))
    axes.set(xlim=(-0.3, _WIDTH + _SEQUENCE_GAP), ylim=(lines.count - 0.35, -0.5))
    axes.set_axis_off()
    for wrong, tint in (False, _RIGHT), (True, _WRONG):
        for xs, ys in _outlines(lines, wrong):
            axes.fill(xs, ys, fc=(tint, 0.13), ec=tint, lw=0.6, ls="--" if wrong else "-")
    x, y, strengths = np.reshape(lines.bars, (-1, 3)).T
    axes.vlines(x, y + _FLOOR, y + _FLOOR - _BAR * strengths, color=GREY, lw=2.5)
    for mark in *lines.texts, *lines.ends:
        axes.text(*mark, ha="center", va="center_baseline")
    for mark in lines.errors:
        axes.text(*mark, ha="center", va="center", color=_WRONG, size=7)
