"""Plot items' ratings against their log probabilities."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from vlmcapp.analyses.surprisal.ratings import Ratings
from vlmcapp.base.arrays import Floats
from vlmcapp.figures.style import COLUMN, GREY, Chart, Plot, Sheet, nth_colour, plain, plot

_ACROSS = "log₂ probability (likelier →)"


def scatter(ratings: Ratings, names: Sequence[str]) -> Chart:
    line = " The line is the least-squares fit." if ratings.pearson.value is not None else ""
    return Chart(
        f"Each dot is an item. One unit to the right is twice as probable.{line}",
        partial(_on_screen, ratings, names),
        partial(_in_print, ratings),
    )


def _line(ratings: Ratings) -> tuple[Floats, Floats]:
    x = ratings.log2_probabilities
    if ratings.pearson.value is None:
        return x[:0], x[:0]
    ends = np.array([x.min(), x.max()])
    return ends, np.polyval(np.polyfit(x, ratings.values, 1), ends)


def _on_screen(ratings: Ratings, names: Sequence[str]) -> Plot:
    x, y = _line(ratings)
    line = {
        "mode": "lines",
        "x": x.tolist(),
        "y": y.tolist(),
        "line": {"color": GREY, "width": 1.5},
    }
    dots = {
        "mode": "markers",
        "x": ratings.log2_probabilities.tolist(),
        "y": ratings.values.tolist(),
        "text": list(map(plain, names)),
        "hovertemplate": "<b>%{text}</b><br>%{x:.2f}, %{y}<extra></extra>",
        "marker": {"color": nth_colour(0), "size": 8, "opacity": 0.7},
    }
    axis = {"zeroline": False, "fixedrange": True, "automargin": True}
    return plot(
        [{"type": "scatter", "hoverinfo": "skip", **line}, {"type": "scatter", **dots}],
        height=310,
        xaxis={"title": {"text": _ACROSS}, **axis},
        yaxis={"title": {"text": plain(ratings.field)}, **axis},
    )


def _in_print(ratings: Ratings, figure: Sheet) -> None:
    figure.set(size_inches=(COLUMN, 2.9), layout_engine="constrained")
    axes = figure.add_subplot(xlabel=_ACROSS, ylabel=ratings.field)
    axes.plot(*_line(ratings), color=GREY, lw=1)
    axes.scatter(ratings.log2_probabilities, ratings.values, 12, nth_colour(0), alpha=0.7, lw=0)
    if ratings.pearson.value is not None:
        numbers = f"r = {ratings.pearson.value:z.2f}, ρ = {ratings.spearman.value:z.2f}"
        axes.set_title(f"{numbers}, n = {len(ratings.items):,}".replace("-", "−"), size=9)
    axes.spines[["top", "right"]].set_visible(False)
