"""Draw the overview of all states, for print: the width of a journal's text, and at most half a
page."""

import textwrap
from typing import Any

from vlmcapp.analyses.renewal.overview import (
    EVIDENCE_TITLES,
    MEMORY_TITLE,
    SIDE_COLOURS,
    Block,
    Overview,
)
from vlmcapp.base.words import shortened
from vlmcapp.figures.style import GREY, Sheet

# In points.
WIDTH, MOST_HEIGHT = 6.5 * 72, 4.5 * 72
_SIZE, _KEY_SIZE, _LETTER = 7, 6, 4.5
_TOP, _AXIS, _KEY_LINE, _THICKEST = 13, 16, 7.5, 20
_BOX = {"lowerfence": "whislo", "q1": "q1", "median": "med", "q3": "q3", "upperfence": "whishi"}


def draw_overview(overview: Overview, figure: Sheet) -> None:
    key, sides = textwrap.wrap(overview.key, 145), len(overview.side_names)
    below_axis = _KEY_LINE * len(key) + (12 if sides > 1 else 2)
    bottom = _AXIS + below_axis
    body = min(MOST_HEIGHT - _TOP - bottom, _THICKEST * overview.lines)
    height = _TOP + body + bottom
    figure.set_size_inches(WIDTH / 72, height / 72)

    def panel(block: Block, span: tuple[float, float], ends: tuple[float, float]) -> Any:
        place = span[0], bottom / height, span[1] - span[0], body / height
        axes = figure.add_axes(place, xlim=ends, ylim=(overview.lines - 0.4, -0.6), yticks=[])
        axes.patch.set_visible(False)  # Headings run across the panels.
        axes.spines[["top", "right", "left"]].set_visible(False)
        axes.tick_params(labelsize=_SIZE - 0.5, length=2, pad=1.5)
        for row in block.rows:
            if not row.y % 2:
                axes.axhspan(row.y - 0.5, row.y + 0.5, color=GREY, alpha=0.08, lw=0)
        return axes

    for block, columns in zip(overview.blocks, overview.columns(WIDTH, _LETTER), strict=True):
        axes = panel(block, columns.evidence, overview.evidence_range)
        _evidence(axes, overview, block)
        across = {"xycoords": (figure.transFigure, axes.transData), "annotation_clip": False}
        for y, text in block.headings:
            style = {"size": _SIZE, "weight": "bold", "va": "center_baseline"}
            axes.annotate(text, (columns.left + 0.003, y), **across, **style)
        if overview.memory_range:
            axes = panel(block, columns.memory, overview.memory_range)
            _memory(axes, overview, block)
        _labels(axes, overview, block)
    if sides > 1:
        names = zip(overview.side_names, ("upper", "lower"), strict=True)
        figure.legend(
            [axes.plot([], [], color=tint)[0] for tint in SIDE_COLOURS],
            [f"{shortened(name, 45)} ({place})" for name, place in names],
            loc="upper left",
            bbox_to_anchor=(0, (below_axis + 6) / height),
            ncols=2,
            frameon=False,
            fontsize=_SIZE,
        )
    figure.text(0.003, 2 / height, "\n".join(key), size=_KEY_SIZE, va="bottom", color="#444444")


def _labels(axes: Any, overview: Overview, block: Block) -> None:
    room = _LETTER * max(len(row.number) for row in overview.rows)
    style = {"xycoords": axes.get_yaxis_transform(), "textcoords": "offset points", "size": _SIZE}
    for row in block.rows:
        for text, shift in (row.number, 3), (row.label, room + 6):
            axes.annotate(text, (0, row.y), (-shift, 0), ha="right", va="center_baseline", **style)


def _evidence(axes: Any, overview: Overview, block: Block) -> None:
    for band in overview.bands:
        axes.axvspan(band.low, band.high, color=band.tint, alpha=band.opacity, lw=0)
    for row in block.rows:
        for tint, marks in zip(SIDE_COLOURS, row.marks, strict=False):
            line = {"color": tint, "linewidth": 0.7}
            axes.plot(marks.copies, [marks.y] * len(marks.copies), "|", c=GREY, mew=0.4, ms=4)
            if marks.box:
                axes.bxp(
                    [{_BOX[name]: x for name, x in marks.box.items()} | {"fliers": marks.outliers}],
                    [marks.y],
                    widths=0.8 / len(row.marks),
                    orientation="horizontal",
                    manage_ticks=False,
                    flierprops={"marker": ".", "ms": 1.5, "mec": tint, "mfc": tint},
                    **dict.fromkeys(("boxprops", "whiskerprops", "capprops", "medianprops"), line),
                )
            if marks.graded is not None:
                axes.plot(marks.graded, marks.y, "s", color=tint, ms=3, zorder=3)
            if marks.own is not None:
                axes.plot(marks.own, marks.y, "D", mfc="white", mec=tint, mew=0.7, ms=2.8, zorder=3)
    axes.set_xticks(list(overview.ticks), list(overview.ticks.values()))
    at_zero = {"xycoords": axes.get_xaxis_transform(), "textcoords": "offset points"}
    for side, text in EVIDENCE_TITLES.items():  # An SVG's reader drops the spaces at their ends.
        gap = 1 if side == "right" else 4
        axes.annotate(text.strip(), (0, 1), (gap, 1), size=_SIZE, ha=side, va="bottom", **at_zero)


def _memory(axes: Any, overview: Overview, block: Block) -> None:
    for row in block.rows:
        for tint, marks in zip(SIDE_COLOURS, row.marks, strict=False):
            if marks.memory:
                bits, *interval = marks.memory
                axes.plot(interval, [marks.y] * 2, color=tint, lw=0.9)
                axes.plot(bits, marks.y, "o", color=tint, ms=2.6)
    axes.locator_params("x", nbins=6 // len(overview.blocks), steps=[1, 2, 5, 10])
    axes.set_title(MEMORY_TITLE, size=_SIZE, pad=3)
