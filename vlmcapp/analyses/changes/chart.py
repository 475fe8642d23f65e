"""Chart the evidence for a cut along the text, with the cuts and their ranges."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from vlmcapp.analyses.changes.evidence import Curve
from vlmcapp.analyses.changes.ordering import BLOCK, OrderedUnits
from vlmcapp.analyses.changes.search import Cut
from vlmcapp.base.words import shortened
from vlmcapp.figures.style import GREY, PAGE, Chart, Plot, Sheet, nth_colour, plain, plot, rgba

_UP = "evidence for a cut (log10, over shuffled text)"
_POINTS = 1200  # Along the whole text.
_APART = 0.022  # The share of the width that a label needs.
_LINE, _CUT = nth_colour(0), nth_colour(4)


@dataclass(frozen=True)
class _Picture:
    across: str
    length: int
    curves: list[Curve]  # In log10.
    cuts: Sequence[Cut]
    labelled: list[tuple[int, str]]
    units: OrderedUnits

    @property
    def is_sparse(self) -> bool:
        return min(len(curve.positions) for curve in self.curves) < 5


def evidence_chart(units: OrderedUnits, cuts: Sequence[Cut], whole: Curve) -> Chart:
    length = int(units.edges[-1])
    places = np.array([cut.position for cut in cuts])
    bounds = [0, *(places[1:] + places[:-1]) / 2, length]
    curves = [
        _visible_curve(cut.curve, bounds[i], bounds[i + 1], length) for i, cut in enumerate(cuts)
    ]
    labelled: list[tuple[int, str]] = []
    for cut in sorted(cuts, key=lambda cut: -cut.score):
        if all(abs(cut.position - other) > _APART * length for other, _ in labelled):
            labelled.append((cut.position, _label(units, cut.position)))
    across = f"symbols so far, in {f'order of {units.order}' if units.order else 'file order'}"
    picture = _Picture(
        across, length, curves or [_visible_curve(whole, 0, length, length)], cuts, labelled, units
    )
    caption = "The evidence for one cut at each place. Chance can give a peak as high as this one."
    if cuts:
        caption = (
            "Each dashed line is a change, named by what follows it. Its curve weighs a cut "
            "between its two neighbours, and any shading covers the places that are nearly as good."
        )
    return Chart(caption, partial(_plot, picture), partial(_draw, picture))


def _label(units: OrderedUnits, position: int) -> str:
    """Label a place on the axis. A name loses the opening that it shares with the first and the
    last: "a.txt, " of a line."""
    if units.unit == BLOCK and len(units.sequences) == 1:
        return f"{position + 1:,}"
    name, *ends = map(units.name, (position, 0, int(units.edges[-1]) - 1))
    openings = [name[: mark.end()] for mark in re.finditer(r"[\W_]+", name)]
    shared = [opening for opening in openings if all(end.startswith(opening) for end in ends)]
    whole_parts = [opening for opening in shared if opening.endswith(", ")]
    return shortened(name.removeprefix((whole_parts or shared or [""])[-1]), 18)


def _visible_curve(curve: Curve, start: float, stop: float, length: int) -> Curve:
    """Return the part between two positions, with the highest point of each short step."""
    inside = (start <= curve.positions) & (curve.positions <= stop)
    positions, scores = curve.positions[inside], curve.scores[inside]
    steps = positions * _POINTS // length
    order = np.lexsort((-scores, steps))
    kept = order[np.diff(steps[order], prepend=-1) != 0]
    return Curve(positions[kept], scores[kept] / np.log(10))


def _plot(picture: _Picture) -> Plot:
    curves = [
        {
            "type": "scatter",
            "mode": "lines+markers" if picture.is_sparse else "lines",
            "x": positions.tolist(),
            "y": scores.tolist(),
            "line": {"color": _LINE, "width": 1.5},
            "text": [plain(picture.units.name(position)) for position in positions.tolist()],
            "hovertemplate": "before %{text}: %{y:.1f}<extra></extra>",
        }
        for positions, scores in picture.curves
    ]
    upright = {"yref": "paper", "y0": 0, "y1": 1, "layer": "below"}
    band = upright | {"type": "rect", "fillcolor": rgba(_CUT, 0.2), "line": {"width": 0}}
    dashed = upright | {"type": "line", "line": {"color": _CUT, "width": 1, "dash": "4px,3px"}}
    label = {"yref": "paper", "y": 1, "yanchor": "bottom", "textangle": -90, "showarrow": False}
    longest = max((len(text) for _, text in picture.labelled), default=0)
    return plot(
        curves,
        height=340,
        margin={"l": 8, "r": 16, "t": 12 + 7 * longest, "b": 8},
        shapes=[
            *(band | {"x0": cut.low, "x1": cut.high} for cut in picture.cuts),
            *(dashed | {"x0": cut.position, "x1": cut.position} for cut in picture.cuts),
        ],
        annotations=[label | {"x": x, "text": plain(text)} for x, text in picture.labelled],
        xaxis={
            "title": {"text": plain(picture.across)},
            "range": [0, picture.length],
            "tickformat": ",d",
            "fixedrange": True,
        },
        yaxis={"title": {"text": _UP.replace(" (", "<br>(")}, "fixedrange": True},
    )


def _draw(picture: _Picture, figure: Sheet) -> None:
    figure.set(size_inches=(PAGE, 3.2), layout_engine="constrained")
    axes = figure.add_subplot(xlabel=picture.across, ylabel=_UP.replace(" (", "\n("))
    axes.axhline(0, color=GREY, lw=0.5)
    for positions, scores in picture.curves:
        axes.plot(positions, scores, ".-" if picture.is_sparse else "-", color=_LINE, lw=1)
    for cut in picture.cuts:
        axes.axvspan(cut.low, cut.high, color=_CUT, alpha=0.2, lw=0)
        axes.axvline(cut.position, color=_CUT, lw=0.7, ls="--")
    above = {"xycoords": axes.get_xaxis_transform(), "ha": "center", "va": "bottom"}
    for position, text in picture.labelled:
        axes.annotate(text, (position, 1.02), rotation=90, size=8, **above)
    axes.set_xlim(0, picture.length)
    axes.xaxis.set_major_formatter("{x:,.0f}")
    axes.spines[["top", "right"]].set_visible(False)
