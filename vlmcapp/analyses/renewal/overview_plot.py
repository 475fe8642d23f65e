"""Draw the overview of all states, for the screen."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

from vlmcapp.analyses.renewal.overview import (
    EVIDENCE_TITLES,
    MEMORY_TITLE,
    SIDE_COLOURS,
    Block,
    Marks,
    Overview,
)
from vlmcapp.analyses.renewal.overview_print import draw_overview
from vlmcapp.base.words import shortened
from vlmcapp.figures.style import GREY, Chart, Plot, plain, plot, rgba

Spec = dict[str, Any]

_LETTER = 7.0  # Pixels.
_BODY, _THINNEST, _THICKEST = 400, 14, 34
_FIGURE_SPACE = "\u2007"
_TOP, _BOTTOM = 22, 24
_QUIET = {"fixedrange": True, "showgrid": False, "zeroline": False, "automargin": False}


def overview_plot(overview: Overview, chosen: str | None = None, width: int = 860) -> Plot:
    """Draw the overview. A click anywhere on a row selects a point whose ``customdata`` is the
    row's symbol. The labels have room from ``width`` pixels up."""
    sides = len(overview.side_names)
    line = min(max(_BODY / overview.lines, _THINNEST + 6 * (sides - 1)), _THICKEST)
    traces: list[Spec] = []
    shapes, notes, axes = [], [], {}
    down = {"range": [overview.lines - 0.4, -0.6], "visible": False, **_QUIET}
    for i, (block, columns) in enumerate(
        zip(overview.blocks, overview.columns(width, _LETTER), strict=True)
    ):
        x, beside = "x" if i == 0 else f"x{2 * i + 1}", f"x{2 * i + 2}"
        axes[f"xaxis{x[1:]}"] = {
            "domain": columns.evidence,
            "range": overview.evidence_range,
            "tickvals": list(overview.ticks),
            "ticktext": list(overview.ticks.values()),
            "tickangle": 0,
            **_QUIET,
        }
        traces += [trace | {"xaxis": x} for trace in _evidence(overview, block)]
        shapes += [
            {"type": "rect", "xref": x, "x0": band.low, "x1": band.high, "yref": "paper"}
            | {"y0": 0, "y1": 1, "fillcolor": rgba(band.tint, band.opacity)}
            | {"line": {"width": 0}, "layer": "below"}
            for band in overview.bands
        ]
        notes += [
            _title(text, x) | {"xref": x, "x": 0, "xanchor": side}
            for side, text in EVIDENCE_TITLES.items()
        ]
        notes += [
            {"text": f"<b>{text}</b>", "showarrow": False, "font": {"size": 13}, "borderpad": 0}
            | {"xref": "paper", "x": columns.left, "xanchor": "left", "y": y}
            for y, text in block.headings
        ]
        shapes += [
            {"type": "rect", "xref": "paper", "x0": columns.left, "x1": columns.evidence[1]}
            | {"y0": row.y - 0.5, "y1": row.y + 0.5, "line": {"color": SIDE_COLOURS[0], "width": 1}}
            | {"fillcolor": rgba(SIDE_COLOURS[0], 0.12), "layer": "below"}
            for row in block.rows
            if row.symbol == chosen
        ]
        if overview.memory_range:
            axes[f"xaxis{beside[1:]}"] = _QUIET | {
                "domain": columns.memory,
                "range": overview.memory_range,
                "nticks": 6 // len(overview.blocks) + 1,
                "tickangle": 0,
            }
            traces += [trace | {"xaxis": beside} for trace in _memory(overview, block)]
            notes.append(_title(MEMORY_TITLE, beside))
        traces += [
            trace | {"xaxis": beside if overview.memory_range else x}
            for trace in _labels(overview, block)
        ]
    legend = 24 if sides > 1 else 0
    return plot(
        [*traces, *_legend(overview.side_names)],
        height=round(line * overview.lines) + _TOP + _BOTTOM + legend,
        margin={"l": 0, "r": 22, "t": _TOP, "b": _BOTTOM + legend, "pad": 0},
        showlegend=sides > 1,
        legend={"orientation": "h", "yref": "container", "y": 0, "yanchor": "bottom"}
        | {"itemclick": False, "itemdoubleclick": False},
        hovermode="closest",
        barmode="overlay",
        shapes=shapes,
        annotations=notes,
        yaxis=down,
        **axes,
    )


def _title(text: str, axis: str) -> Spec:
    place = {"xref": f"{axis} domain", "x": 0.5, "yref": "paper", "y": 1, "yanchor": "bottom"}
    return {"text": text, "showarrow": False, "font": {"size": 12}, **place}


def _trace(kind: str, **spec: Any) -> Spec:
    return {"type": kind, "hoverinfo": "skip", "showlegend": False, **spec}


def _points(places: Sequence[tuple[float, float]], marker: Spec, **spec: Any) -> Spec:
    x, y = [x for x, _ in places], [y for _, y in places]
    return _trace("scatter", mode="markers", x=x, y=y, marker=marker, cliponaxis=False, **spec)


def _labels(overview: Overview, block: Block) -> Iterator[Spec]:
    """Place each row's name and number, to the left of its first part. Figure spaces align the
    names."""
    low = (overview.memory_range or overview.evidence_range)[0]
    room = max(len(row.number) for row in overview.rows)
    for texts in (
        [f"{plain(row.label)}{_FIGURE_SPACE * (room + 1)}" for row in block.rows],
        [f"<b>{row.number}</b> " for row in block.rows],
    ):
        place = {"x": [low] * len(texts), "y": [row.y for row in block.rows], "cliponaxis": False}
        style = {"textposition": "middle left", "textfont": {"size": 12}}
        yield _trace("scatter", mode="text", text=texts, **place, **style)


def _stripes(block: Block, ends: tuple[float, float]) -> Spec:
    """Draw the stripes that lead the eye along each row, and take the click."""
    return _trace(
        "bar",
        orientation="h",
        y=[row.y for row in block.rows],
        x=[ends[1] - ends[0]] * len(block.rows),
        base=ends[0],
        width=1,
        marker={"color": [rgba(GREY, 0 if row.y % 2 else 0.08) for row in block.rows]}
        | {"line": {"width": 0}},
        customdata=[[row.symbol] for row in block.rows],
        hoverinfo="none",
    )


def _by_side(overview: Overview, block: Block) -> Iterator[tuple[str, list[Marks]]]:
    for side in range(len(overview.side_names)):
        yield SIDE_COLOURS[side], [row.marks[side] for row in block.rows]


def _evidence(overview: Overview, block: Block) -> Iterator[Spec]:
    yield _stripes(block, overview.evidence_range)
    for tint, marks in _by_side(overview, block):
        stroke = {"symbol": "line-ns", "size": 9, "line": {"color": rgba(GREY, 0.7), "width": 1}}
        yield _points([(x, m.y) for m in marks for x in m.copies], stroke)
        if boxes := [each.box for each in marks if each.box]:
            yield _trace(
                "box",
                orientation="h",
                y=[each.y for each in marks if each.box],
                width=0.8 / len(overview.side_names),
                boxpoints=False,
                line={"color": tint, "width": 1.5},
                fillcolor=rgba(tint, 0.35),
                **{name: [box[name] for box in boxes] for name in boxes[0]},
            )
        yield _points([(x, m.y) for m in marks for x in m.outliers], {"color": tint, "size": 3})
        graded = [(each.graded, each.y) for each in marks if each.graded is not None]
        yield _points(graded, {"color": tint, "size": 7, "symbol": "square"})
        diamond = {"symbol": "diamond", "size": 6, "color": "white"}
        own = [(each.own, each.y) for each in marks if each.own is not None]
        yield _points(own, diamond | {"line": {"color": tint, "width": 1.5}})


def _memory(overview: Overview, block: Block) -> Iterator[Spec]:
    assert overview.memory_range
    yield _stripes(block, overview.memory_range)
    for tint, marks in _by_side(overview, block):
        measured = [(each.y, *each.memory) for each in marks if each.memory]
        interval = {
            "array": [high - bits for _, bits, _, high in measured],
            "arrayminus": [bits - low for _, bits, low, _ in measured],
        }
        yield _points(
            [(bits, y) for y, bits, _, _ in measured],
            {"color": tint, "size": 6},
            error_x=interval | {"color": tint, "width": 0, "thickness": 1.5},
        )


def _legend(names: Sequence[str]) -> Iterator[Spec]:
    for name, tint, place in zip(names, SIDE_COLOURS, ("upper", "lower"), strict=False):
        entry = {"name": f"{plain(shortened(name, 45))} ({place})", "showlegend": True}
        yield _trace("scatter", mode="markers", x=[None], y=[None], marker={"color": tint}, **entry)


def overview_chart(overview: Overview) -> Chart:
    on_screen, in_print = partial(overview_plot, overview), partial(draw_overview, overview)
    return Chart(overview.key, on_screen, in_print, needs_caption=False)
