"""Plot one state's log10 PBFs on a plain scale of their own, over the Kass–Raftery bands."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from vlmcapp.analyses.renewal.evidence import Side, bands, box_summary, outliers, pbfs
from vlmcapp.base.words import counted, listed, log10_text
from vlmcapp.figures.style import Plot, colour, named_ticks, plain, plot, rgba
from vlmcapp.inference.result import StateResult

Spec = dict[str, Any]

_FEW_POINTS = 60  # Up to this many are all drawn; beyond it, the outliers and the extremes.
_MOST_OUTLIERS = 50  # At each end.
_HARDLY = 0.01  # Of the length of a box.
_REACH = 2  # Of the scale beyond each end of the box, in lengths of the box.


def boxplot(sides: Sequence[Side], symbol: str) -> Plot:
    """Draw a box for each side. The state must have PBFs. Only the points that are drawn are
    sent."""
    tint = colour(sides[0].result.corpus.coded.alphabet, symbol)
    low, high = ends = _scale([side.result[symbol] for side in sides])
    traces = [t for row, side in enumerate(sides) for t in _box(side, symbol, row, tint, ends)]
    shapes, notes = [], []
    for band in bands():
        left, right = max(band.low, low), min(band.high, high)
        if left < right:
            shapes.append(
                {"type": "rect", "x0": left, "x1": right, "y0": 0, "y1": 1, "yref": "y domain"}
                | {
                    "fillcolor": rgba(band.tint, band.opacity),
                    "line": {"width": 0},
                    "layer": "below",
                }
            )
        if (right - left) / (high - low) > 0.016 * len(band.name):
            notes.append(
                {"text": band.name, "showarrow": False, "font": {"size": 11}}
                | {"x": (left + right) / 2, "y": 1, "yref": "y domain", "yanchor": "top"}
            )
    return plot(
        traces,
        height=58 + 30 * len(sides),
        margin={"l": 8, "r": 16, "t": 0, "b": 22},
        hovermode="closest",
        shapes=shapes,
        annotations=notes,
        xaxis={
            "range": [low, high],
            "tickformat": ",~f",
            "nticks": 5,
            "showgrid": False,
            "zeroline": False,
        }
        | {"fixedrange": True, "automargin": False},
        yaxis=named_ticks([side.name for side in sides])
        | {"range": [len(sides) - 0.5, -1.1], "showgrid": False},
    )


def caption(sides: Sequence[Side], symbol: str) -> str:
    """Write the caption for the last side, which is the exact one."""
    result, (low, high) = sides[-1].result, _scale([side.result[symbol] for side in sides])
    values, mean = pbfs(result[symbol]), result[symbol].log10_gibf_trimmed or 0
    trained_on = counted(result.settings.train_size, "sequence")
    sentences = [
        f"{counted(len(values), 'partial Bayes factor')} (log10; above 0 favours renewal), each "
        f"trained on {trained_on}.",
        f"Their trimmed mean{' (◇)' if low <= mean <= high else ''} is {log10_text(mean)}.",
    ]
    if np.ptp(np.quantile(values, [0.25, 0.75])) < _HARDLY:
        sentences.append("Most hardly differ: note the scale.")
    if values.min() < low or values.max() > high:
        sentences.append("Triangles lie beyond the ends.")
    return " ".join(sentences)


def _box(side: Side, symbol: str, row: int, tint: str, ends: tuple[float, float]) -> list[Spec]:
    """Draw a box with Tukey's whiskers, its points, and a diamond at the trimmed mean."""
    state = side.result[symbol]
    values = pbfs(state)
    drawn = np.arange(len(values))
    if len(values) > _FEW_POINTS:
        drawn = np.union1d(outliers(state, _MOST_OUTLIERS), [values.argmin(), values.argmax()])
    subsets = side.result.training_subsets[drawn].tolist()
    spread = (drawn * 0.618034 % 1 - 0.5) * 0.6  # Evenly scattered, and the same on each redraw.
    beyond = [values[drawn] < ends[0], values[drawn] > ends[1]]
    shapes = np.select(beyond, ["triangle-left", "triangle-right"], "circle")
    diamond = {"symbol": "diamond", "size": 10, "color": "white"}
    return [
        {
            "type": "box",
            "orientation": "h",
            "y": [row],
            "width": 0.7,
            "boxpoints": False,
            "hoverinfo": "skip",
            "line": {"color": tint, "width": 2},
            "fillcolor": rgba(tint, 0 if row else 0.35),
            **{key: [value] for key, value in box_summary(state).items()},
        },
        {
            "type": "scatter",
            "mode": "markers",
            "x": values[drawn].clip(*ends).tolist(),
            "customdata": values[drawn].round(4).tolist(),
            "cliponaxis": False,
            "y": (row + spread).round(2).tolist(),
            "marker": {"color": tint, "size": 6, "opacity": 0.7, "symbol": shapes.tolist()},
            "text": [
                plain(listed(side.result.corpus.names[s] for s in subset)) for subset in subsets
            ],
            "hovertemplate": "<b>%{customdata:,.2f}</b>, trained on<br>%{text}<extra></extra>",
        },
        {
            "type": "scatter",
            "mode": "markers",
            "x": [state.log10_gibf_trimmed],
            "y": [row],
            "marker": diamond | {"line": {"color": "black", "width": 1.5}},
            "hovertemplate": "<b>%{x:,.2f}</b>, the trimmed mean<extra></extra>",
        },
    ]


def _scale(states: Sequence[StateResult]) -> tuple[float, float]:
    """Choose a scale close enough for the boxes to be seen as boxes. Points beyond it stand at its
    ends."""
    places = []
    for state in states:
        values = pbfs(state)
        q1, q3 = np.quantile(values, [0.25, 0.75])
        reach = _REACH * (q3 - q1) or np.inf
        places += [max(values.min(), q1 - reach), min(values.max(), q3 + reach)]
    low, high = float(min(places)), float(max(places))
    margin = 0.05 * (high - low) or 0.25
    return low - margin, high + margin
