"""Boxplots of log10 PBF: a panel a state, each on its own scale, over the Kass–Raftery bands."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import plotly.graph_objects as go

from vlmcapp.arrays import Floats, Ints
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.figures.style import GREY, colour, plain, plot, rgba
from vlmcapp.inference.result import GRADES, RenewalResult, StateResult, answer
from vlmcapp.words import listed, shortened

Spec = dict[str, Any]

_FEW_POINTS = 60  # Up to this many are all drawn; beyond it, the outliers and the whiskers' ends.
_MOST_OUTLIERS = 50  # At each end.
_TITLE, _BAND_LABELS, _BOX, _AXIS = 26, 16, 30, 24  # Heights within a panel, in pixels.
_FOR, _AGAINST = "#1B9E9E", "#B0762F"


def boxplots(
    corpus: Corpus, result: RenewalResult, states: Sequence[str], every_point: bool = False
) -> go.Figure:
    """The states must have PBFs. Only each box's summary and its drawn points are sent."""
    rows = 2 if result[states[0]].exact else 1
    panel = _TITLE + _BAND_LABELS + rows * _BOX + _AXIS
    height = panel * len(states)
    traces, shapes, notes, axes = [], [], [], {}
    for i, symbol in enumerate(states):
        state, n = result[symbol], "" if i == 0 else str(i + 1)
        on = {"xaxis": f"x{n}", "yaxis": f"y{n}"}
        sources = [("sampled", state), ("exact", state.exact)] if state.exact else [("", state)]
        tint = colour(corpus._alphabet, symbol)
        for row, (name, source) in enumerate(sources):
            box = _box(corpus, result.training_subsets, source, row, every_point)
            traces += [trace | on for trace in _painted(box, tint, hollow=name == "exact")]

        low, high = _scale(np.concatenate([_pbf(source) for _, source in sources]))
        for shape, note in _bands(low, high):
            shapes.append(shape | {"xref": f"x{n}", "yref": f"y{n} domain"})
            notes += [note | {"xref": f"x{n}", "yref": f"y{n} domain"}] if note else []
        top = 1 - (i * panel + _TITLE) / height
        notes.append(_title(corpus, symbol, state.exact or state, top))
        axes[f"xaxis{n}"] = {
            "anchor": f"y{n}",
            "range": [low, high],
            "tickformat": ",~f",
            "ticks": "",
            "showgrid": False,
            "zeroline": False,
            "fixedrange": True,
        }
        axes[f"yaxis{n}"] = {
            "anchor": f"x{n}",
            "domain": [top - (_BAND_LABELS + rows * _BOX) / height, top],
            "range": [rows - 0.5, -0.5 - _BAND_LABELS / _BOX],
            "tickvals": list(range(rows)),
            "ticktext": [name for name, _ in sources],
            "showgrid": False,
            "zeroline": False,
            "fixedrange": True,
        }
    caption = (
        "log10 partial Bayes factor; above 0 favours renewal<br>"
        "bands: substantial from ±0.5, strong ±1, decisive ±2"
    )
    notes.append(_note(caption, xref="paper", yref="paper", x=0.5, y=0, yanchor="top"))
    return plot(
        traces,
        height=height + 40,
        margin={"l": 8 if rows == 1 else 60, "r": 16, "t": 0, "b": 40, "pad": 0},
        hovermode="closest",
        shapes=shapes,
        annotations=notes,
        **axes,
    )


def _pbf(state: StateResult) -> Floats:
    assert state.log10_pbf is not None
    return state.log10_pbf


def _box(corpus: Corpus, subsets: Ints, state: StateResult, row: int, every: bool) -> list[Spec]:
    """A box with Tukey's whiskers, its points, and a diamond at the headline figure."""
    values = _pbf(state)
    q1, median, q3 = np.quantile(values, [0.25, 0.5, 0.75]).tolist()
    order = np.argsort(values)
    ordered = values[order]
    first = int(ordered.searchsorted(q1 - 1.5 * (q3 - q1)))
    last = int(ordered.searchsorted(q3 + 1.5 * (q3 - q1), "right")) - 1
    if not every and len(values) > _FEW_POINTS:
        ends = order[: first + 1][:_MOST_OUTLIERS], order[last:][-_MOST_OUTLIERS:]
        order = np.unique(np.concatenate(ends))
    summary = {"q1": q1, "median": median, "q3": q3}
    summary |= {"lowerfence": float(ordered[first]), "upperfence": float(ordered[last])}
    trained_on = (listed(corpus.names[s] for s in subset) for subset in subsets[order].tolist())
    spread = (order * 0.618034 % 1 - 0.5) * 0.6  # Evenly scattered, and the same on each redraw.
    return [
        {
            "type": "box",
            "orientation": "h",
            "y": [row],
            "width": 0.7,
            "boxpoints": False,
            "hoverinfo": "skip",
            **{key: [value] for key, value in summary.items()},
        },
        {
            "type": "scatter",
            "mode": "markers",
            "x": values[order].round(4).tolist(),
            "y": (row + spread).round(2).tolist(),
            "text": [plain(names) for names in trained_on],
            "hovertemplate": "<b>%{x:,.2f}</b>, trained on<br>%{text}<extra></extra>",
        },
        {
            "type": "scatter",
            "mode": "markers",
            "x": [state.log10_gibf_trimmed],
            "y": [row],
            "hovertemplate": "<b>%{x:,.2f}</b>, the trimmed mean<extra></extra>",
        },
    ]


def _painted(traces: list[Spec], tint: str, hollow: bool) -> list[Spec]:
    box, points, mean = traces
    diamond = {"symbol": "diamond", "size": 10, "color": "white"}
    return [
        box | {"line": {"color": tint, "width": 2}, "fillcolor": rgba(tint, 0 if hollow else 0.35)},
        points | {"marker": {"color": tint, "size": 6, "opacity": 0.7}},
        mean | {"marker": diamond | {"line": {"color": "black", "width": 1.5}}},
    ]


def _scale(values: Floats) -> tuple[float, float]:
    """The values' own range, taking in 0 where that does not squash them."""
    low, high = float(values.min()), float(values.max())
    if min(abs(low), abs(high)) < max(3, high - low):
        low, high = min(low, 0), max(high, 0)
    margin = max(0.05 * (high - low), 0.25)
    return low - margin, high + margin


def _bands(low: float, high: float) -> Iterator[tuple[Spec, Spec | None]]:
    """The grades that fall in the range, each with its name where there is room."""
    names, starts = list(GRADES), list(GRADES.values())[1:]
    edges = [-math.inf, *(-start for start in reversed(starts)), *starts, math.inf]
    for signed_grade, (left, right) in enumerate(pairwise(edges), -len(starts)):
        left, right, grade = max(left, low), min(right, high), abs(signed_grade)
        if left >= right:
            continue
        tint, side = (_FOR, " for") if signed_grade > 0 else (_AGAINST, " against")
        text = names[grade] + (side if grade else "")
        shape = {"type": "rect", "x0": left, "x1": right, "y0": 0, "y1": 1, "layer": "below"}
        shape |= {
            "fillcolor": rgba(tint if grade else GREY, 0.06 + 0.06 * grade),
            "line": {"width": 0},
        }
        fits = (right - left) / (high - low) > 0.009 * len(text)
        note = _note(text, x=(left + right) / 2, y=1, yanchor="top", font={"size": 11})
        yield shape, note if fits else None


def _title(corpus: Corpus, symbol: str, state: StateResult, top: float) -> Spec:
    name = plain(shortened(corpus._alphabet.name(symbol), 50))
    grade = "" if state.renewal is None else f", {state.evidence}"
    text = f"<b>{name}</b>: {answer(state)}{grade}"
    place = {"xref": "paper", "yref": "paper", "x": 0, "y": top}
    return _note(text, **place, xanchor="left", yanchor="bottom", font={"size": 14})


def _note(text: str, **spec: Any) -> Spec:
    return {"text": text, "showarrow": False, **spec}
