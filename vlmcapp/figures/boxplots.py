"""Boxplots of log10 PBF: a panel a state, each on its own scale, over the Kass–Raftery bands."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import plotly.graph_objects as go

from vlmcapp.arrays import Floats, Ints
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.figures.style import AGAINST, FOR, GREY, colour, plain, plot, rgba
from vlmcapp.findings.outliers import fences
from vlmcapp.inference.result import GRADES, RenewalResult, StateResult, answer, split_by_engine
from vlmcapp.words import listed, shortened

Spec = dict[str, Any]
Side = tuple[str, Corpus, RenewalResult]

_FEW_POINTS = 60  # Up to this many are all drawn; beyond it, the outliers and the whiskers' ends.
_MOST_OUTLIERS = 50  # At each end.
_TITLE, _BAND_LABELS, _BOX, _AXIS = 26, 16, 30, 24  # Heights within a panel, in pixels.


def by_engine(corpus: Corpus, result: RenewalResult) -> list[Side]:
    return [(name, corpus, each) for name, each in split_by_engine(result)]


def boxplots(sides: Sequence[Side], states: Sequence[str], every_point: bool = False) -> go.Figure:
    """A box in each panel for each named side: a corpus, or an engine. The states must have PBFs.

    Only each box's summary and its drawn points are sent.
    """
    rows, corpus = len(sides), sides[0][1]
    names = [plain(shortened(name, 28)) for name, _, _ in sides]
    panel = _TITLE + _BAND_LABELS + rows * _BOX + _AXIS
    height = panel * len(states)
    traces, shapes, notes, axes = [], [], [], {}
    for i, symbol in enumerate(states):
        n = "" if i == 0 else str(i + 1)
        on = {"xaxis": f"x{n}", "yaxis": f"y{n}"}
        tint = colour(corpus._alphabet, symbol)
        for row, (_, own, result) in enumerate(sides):
            box = _box(own, result.training_subsets, result[symbol], row, every_point)
            traces += [trace | on for trace in _painted(box, tint, hollow=row > 0)]

        low, high = _scale(np.concatenate([_pbf(result[symbol]) for _, _, result in sides]))
        for shape, note in _bands(low, high):
            shapes.append(shape | {"xref": f"x{n}", "yref": f"y{n} domain"})
            notes += [note | {"xref": f"x{n}", "yref": f"y{n} domain"}] if note else []
        top = 1 - (i * panel + _TITLE) / height
        notes.append(_title(sides, symbol, top))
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
            "ticktext": names,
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
        margin={"l": 8 + 6.5 * max(map(len, names)), "r": 16, "t": 0, "b": 40, "pad": 0},
        hovermode="closest",
        shapes=shapes,
        annotations=notes,
        **axes,
    )


def _pbf(state: StateResult) -> Floats:
    assert state.log10_pbf is not None
    return state.log10_pbf


def box_summary(state: StateResult) -> dict[str, float]:
    """Under Plotly's names. The whiskers end at the last values within Tukey's fences."""
    values = _pbf(state)
    low, high = fences(values)
    inside = values[(low <= values) & (values <= high)]
    numbers = [*np.quantile(values, [0.25, 0.5, 0.75]), inside.min(), inside.max()]
    return dict(
        zip(("q1", "median", "q3", "lowerfence", "upperfence"), map(float, numbers), strict=True)
    )


def _box(corpus: Corpus, subsets: Ints, state: StateResult, row: int, every: bool) -> list[Spec]:
    """A box with Tukey's whiskers, its points, and a diamond at the headline figure."""
    values, summary = _pbf(state), box_summary(state)
    order = np.argsort(values)
    first = int(values[order].searchsorted(summary["lowerfence"]))
    last = int(values[order].searchsorted(summary["upperfence"], "right")) - 1
    if not every and len(values) > _FEW_POINTS:
        ends = order[: first + 1][:_MOST_OUTLIERS], order[last:][-_MOST_OUTLIERS:]
        order = np.unique(np.concatenate(ends))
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
        tint, side = (FOR, " for") if signed_grade > 0 else (AGAINST, " against")
        text = names[grade] + (side if grade else "")
        shape = {"type": "rect", "x0": left, "x1": right, "y0": 0, "y1": 1, "layer": "below"}
        shape |= {
            "fillcolor": rgba(tint if grade else GREY, 0.06 + 0.06 * grade),
            "line": {"width": 0},
        }
        fits = (right - left) / (high - low) > 0.016 * len(text)
        note = _note(text, x=(left + right) / 2, y=1, yanchor="top", font={"size": 11})
        yield shape, note if fits else None


def _title(sides: Sequence[Side], symbol: str, top: float) -> Spec:
    """Two engines share the exact answer. Two corpora each have their own."""
    name = plain(shortened(sides[0][1]._alphabet.name(symbol), 50))
    states = [result[symbol] for _, _, result in sides if result.settings.engine == "exact"]
    answers = (
        answer(state) + f", {state.evidence}" * (state.renewal is not None) for state in states
    )
    text = f"<b>{name}</b>: {' / '.join(answers)}"
    place = {"xref": "paper", "yref": "paper", "x": 0, "y": top}
    return _note(text, **place, xanchor="left", yanchor="bottom", font={"size": 14})


def _note(text: str, **spec: Any) -> Spec:
    return {"text": text, "showarrow": False, **spec}
