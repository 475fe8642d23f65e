"""Draw a row for each thing compared, with a mark for each group, for screen and print."""

from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

from vlmcapp.base.words import shortened
from vlmcapp.figures.style import (
    GREY,
    PAGE,
    Chart,
    Plot,
    Sheet,
    named_ticks,
    nth_colour,
    plain,
    plot,
)

# Plotly's name and Matplotlib's. There are 7, so that with the colours no two groups look alike.
SHAPES = (
    ("circle", "o"),
    ("square", "s"),
    ("diamond", "D"),
    ("triangle-up", "^"),
    ("triangle-down", "v"),
    ("cross", "P"),
    ("x", "X"),
)


class Dot(NamedTuple):
    y: float  # Rows are at 0, 1, 2…
    x: float
    note: str
    hollow: bool = False
    interval: tuple[float, float] | None = None


@dataclass(frozen=True)
class Dots:
    title: str
    labels: list[str]
    remarks: list[str]  # At the right of each row, under the heading ``remarked``.
    remarked: str
    groups: list[tuple[str, list[Dot]]]
    are_shares: bool
    row_height: float  # In lines of text.


def dots_plot(laid_out: Dots) -> Plot:
    traces = []
    for group, (name, dots) in enumerate(laid_out.groups):
        shape, tint = SHAPES[group % len(SHAPES)][0], nth_colour(group)
        trace = {
            "type": "scatter",
            "mode": "markers",
            "name": plain(shortened(name, 40)),
            "x": [dot.x for dot in dots],
            "y": [dot.y for dot in dots],
            "marker": {
                "color": tint,
                "size": 9 if laid_out.are_shares else 7,
                "symbol": [f"{shape}-open" if dot.hollow else shape for dot in dots],
            },
            "hovertext": [plain(f"{name}: {dot.note}") for dot in dots],
            "hoverinfo": "text",
            "cliponaxis": False,
        }
        if reaches := [
            (dot.x - dot.interval[0], dot.interval[1] - dot.x) for dot in dots if dot.interval
        ]:
            below, above = zip(*reaches, strict=True)
            line = {"width": 0, "thickness": 1.2, "color": tint}
            trace["error_x"] = {"array": above, "arrayminus": below, "symmetric": False, **line}
        traces.append(trace)
    rows = len(laid_out.labels)
    beside = {"xref": "paper", "x": 1, "xanchor": "left", "xshift": 8, "showarrow": False}
    remarks = [*enumerate(laid_out.remarks), (-0.8, laid_out.remarked)]
    stripe: dict[str, object] = {
        "type": "rect",
        "xref": "paper",
        "x0": 0,
        "x1": 1,
        "layer": "below",
    }
    stripe |= {"fillcolor": GREY, "opacity": 0.08, "line": {"width": 0}}
    return plot(
        traces,
        height=round(15 * laid_out.row_height * rows) + 110,
        margin={
            "l": 8,
            "r": 16 + 6 * max(map(len, [laid_out.remarked, *laid_out.remarks])),
            "t": 8,
            "b": 8,
        },
        showlegend=len(traces) > 1,
        legend={"orientation": "h", "y": 1, "yanchor": "bottom", "x": 0},
        annotations=[beside | {"y": y, "text": text} for y, text in remarks if text],
        shapes=[stripe | {"y0": y - 0.5, "y1": y + 0.5} for y in range(0, rows, 2)],
        xaxis={
            "title": {"text": laid_out.title},
            "tickformat": "~%" if laid_out.are_shares else "",
            "rangemode": "tozero",
            "showgrid": True,
            "fixedrange": True,
        },
        yaxis=named_ticks(laid_out.labels) | {"range": [rows - 0.5, -1.1], "showgrid": False},
    )


def draw_dots(laid_out: Dots, figure: Sheet) -> None:
    rows, keys = len(laid_out.labels), []
    names = [shortened(name, 40) for name, _ in laid_out.groups]
    columns = max(1, min(len(names), 80 // (max(map(len, names)) + 6)))
    height = 0.13 * laid_out.row_height * rows + 0.7 + 0.18 * -(-len(names) // columns)
    figure.set(size_inches=(PAGE, height), layout_engine="constrained")
    axes = figure.add_subplot()
    for group, (_, dots) in enumerate(laid_out.groups):
        shape, tint = SHAPES[group % len(SHAPES)][1], nth_colour(group)
        keys += axes.plot([], [], marker=shape, color=tint, ls="", ms=5)
        for dot in dots:
            fill = "none" if dot.hollow else tint
            axes.plot(dot.x, dot.y, marker=shape, color=tint, mfc=fill, ms=4.5, clip_on=False)
            if dot.interval:
                axes.plot(dot.interval, [dot.y] * 2, color=tint, lw=0.8)
    for y in range(0, rows, 2):
        axes.axhspan(y - 0.5, y + 0.5, color="#F2F2F2", lw=0, zorder=0)
    axes.axvline(0, color="#999999", lw=0.6, zorder=1)
    axes.set(ylim=(rows - 0.5, -0.5), xlabel=laid_out.title)
    axes.set_yticks(range(rows), laid_out.labels)
    if laid_out.are_shares:
        axes.xaxis.set_major_formatter(lambda share, _: f"{100 * share:g}%")
    beside = {"xycoords": axes.get_yaxis_transform(), "annotation_clip": False, "va": "center"}
    for y, remark in [*enumerate(laid_out.remarks), (-1, laid_out.remarked)]:
        axes.annotate(remark, (1.02, y), **beside)
    axes.tick_params(left=False)
    axes.spines[["top", "right", "left"]].set_visible(False)
    if len(names) > 1:
        figure.legend(keys, names, loc="outside upper center", ncols=columns, frameon=False)


def dots_chart(laid_out: Dots, caption: str) -> Chart:
    return Chart(caption, partial(dots_plot, laid_out), partial(draw_dots, laid_out))
