"""Chart the classic estimators' champions, gains and agreement."""

from collections.abc import Collection, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np

from vlmcapp.analyses.classic.gains import LEVEL, Gain, p_text
from vlmcapp.base.arrays import Floats, Ints
from vlmcapp.base.words import counted, shortened
from vlmcapp.figures.style import COLUMN, GREY, PAGE, Chart, Sheet, named_ticks, plot

_BLUE, _ORANGE, _GREEN = "#0072B2", "#D55E00", "#009E73"
_LEGEND = {"showlegend": True, "legend": {"orientation": "h", "y": 1, "yanchor": "bottom"}}
_MOST_POINTS, _MOST_STEPS, MOST_SYMBOLS = 150, 14, 56
_HEIGHT, _APART = 190, 0.2
_FIT, _SMALL, _LARGE = "fit (log-likelihood)", "with 30% of the corpus", "with 90%"
_STOPS, _PASSES = "never looks past it", "looks past it"
_STEP = "the step up to so many contexts; does its gain grow with the sample?"


def _axis(title: str, **more: Any) -> dict[str, Any]:
    base = {"title": {"text": title, "standoff": 4}, "fixedrange": True, "automargin": True}
    return base | more


def _in_plain_figures(axis: Any, values: Sequence[float]) -> None:
    """Label a logarithmic axis in plain figures. Matplotlib's own labels are TeX, which is off for
    symbols' sake."""
    from matplotlib.ticker import LogLocator, NullFormatter

    positive = [value for value in values if value > 0] or [1]
    is_narrow = max(positive) < 30 * min(positive)
    axis.set_major_locator(LogLocator(subs=(1, 2, 5) if is_narrow else (1,)))
    axis.set_major_formatter(lambda value, _: f"{value:,.10g}")
    axis.set_minor_formatter(NullFormatter())


def champion_curve(
    contexts: Ints, free: Ints, log_likelihoods: Floats, bic: int, chosen: int
) -> Chart:
    """Chart each champion's fit against its size. Each point's ``customdata`` is its index. Of very
    many, the larger ones are thinned out."""
    spread = np.geomspace(1, len(free), _MOST_POINTS).round().astype(int) - 1
    shown = sorted({*spread.tolist(), *range(min(len(free), 40)), chosen, bic})
    sizes, fits = free[shown].tolist(), log_likelihoods[shown].tolist()
    is_chosen, is_logarithmic = [i == chosen for i in shown], sizes[0] > 0
    points = {
        "type": "scatter",
        "mode": "lines+markers+text",
        "x": sizes,
        "y": fits,
        "customdata": [[i] for i in shown],
        "line": {"color": GREY, "width": 1},
        "marker": {
            "color": [_ORANGE if mark else _BLUE for mark in is_chosen],
            "size": [14 if mark else 8 for mark in is_chosen],
            "symbol": ["diamond" if mark else "circle" for mark in is_chosen],
            "line": {"width": 0},
            "opacity": 1,
        },
        "text": ["BIC" if i == bic else "" for i in shown],
        "textposition": "top center",
        "cliponaxis": False,
        "hovertext": [
            f"Champion {i}: {counted(int(contexts[i]), 'context')}<br>log-likelihood {fit:,.1f}"
            for i, fit in zip(shown, fits, strict=True)
        ],
        "hoverinfo": "text",
    }
    scale = {"type": "log", "dtick": "D2", "minorloglabels": "complete"} if is_logarithmic else {}
    note = " (log scale)" if is_logarithmic else ""

    def draw(figure: Sheet) -> None:
        figure.set(size_inches=(COLUMN, 2.4), layout_engine="constrained")
        axes = figure.add_subplot(xlabel=f"size, in free probabilities{note}", ylabel=_FIT)
        axes.plot(sizes, fits, marker="o", ms=3, lw=0.6, color=GREY, mfc=_BLUE, mew=0)
        axes.plot(free[chosen], log_likelihoods[chosen], marker="D", ms=6, color=_ORANGE)
        mark = free[bic], log_likelihoods[bic]
        axes.annotate("BIC", mark, (0, 6), textcoords="offset points", ha="center")
        if is_logarithmic:
            axes.set_xscale("log")
            _in_plain_figures(axes.xaxis, sizes)
        axes.yaxis.set_major_formatter(lambda fit, _: f"{fit:,.10g}".replace("-", "−"))
        axes.margins(0.08, 0.12)
        axes.spines[["top", "right"]].set_visible(False)

    on_screen = partial(
        plot,
        [points],
        height=_HEIGHT,
        margin={"l": 8, "r": 8, "t": 18, "b": 8},
        xaxis=_axis(f"size, in free probabilities{note}", tickformat=",", **scale),
        yaxis=_axis(_FIT, tickformat=","),
    )
    return Chart("Each point is a champion, and ◆ is the one drawn as a tree.", on_screen, draw)


def step_gains(every: Sequence[Gain], contexts: Ints, chosen: int, caption: str) -> Chart:
    """Draw the steps around the choice: each one's mean gain in the small and in the large
    sample."""
    first = max(0, chosen - _MOST_STEPS // 2)
    steps = every[first : first + _MOST_STEPS]
    verdicts = ["rare" if s.rare else "▲ grows" if s.p_value < LEVEL else "no" for s in steps]
    sizes = contexts[first + 1 :].tolist()

    def points(name: str, gains: Sequence[float], shift: float, **marker: str) -> dict[str, Any]:
        return {
            "type": "scatter",
            "mode": "markers",
            "name": name,
            "x": [place + shift for place in range(len(steps))],
            "y": gains,
            "marker": {"size": 8, **marker},
            "hovertext": [
                f"{name}: {gain:.3g}<br>p {p_text(step.p_value)}"
                for gain, step in zip(gains, steps, strict=True)
            ],
            "hoverinfo": "text",
        }

    early, late = [step.gain_at_30 for step in steps], [step.gain_at_90 for step in steps]
    slopes = {
        "type": "scatter",
        "mode": "lines",
        "x": [x for place in range(len(steps)) for x in (place - _APART, place + _APART, None)],
        "y": [y for pair in zip(early, late, strict=True) for y in (*pair, None)],
        "line": {"color": GREY, "width": 1.5},
        "hoverinfo": "skip",
        "showlegend": False,
    }
    labels = [f"{size:,}<br>{verdict}" for size, verdict in zip(sizes, verdicts, strict=False)]
    place = chosen - first - 0.5
    line = {"type": "line", "x0": place, "x1": place, "y0": 0, "y1": 1, "yref": "paper"}

    def draw(figure: Sheet) -> None:
        figure.set(size_inches=(PAGE, 2.4), layout_engine="constrained")
        axes = figure.add_subplot(xlabel=_STEP, ylabel="scaled gain", yscale="log")
        x = np.arange(len(steps))
        axes.plot([x - _APART, x + _APART], [early, late], color=GREY, lw=0.8)
        axes.plot(x - _APART, early, "o", color=_BLUE, ms=4, label=_SMALL)
        axes.plot(x + _APART, late, "s", color=_ORANGE, ms=4, label=_LARGE)
        axes.axvline(place, color=GREY, ls="--", label="stops here")
        _in_plain_figures(axes.yaxis, [*early, *late])
        axes.set_xticks(x, [label.replace("<br>", "\n") for label in labels], size=7)
        axes.spines[["top", "right"]].set_visible(False)
        figure.legend(loc="outside upper right", ncols=3, frameon=False)

    on_screen = partial(
        plot,
        [
            slopes,
            points(_SMALL, early, -_APART, color=_BLUE, symbol="circle"),
            points(_LARGE, late, _APART, color=_ORANGE, symbol="square"),
        ],
        height=_HEIGHT,
        xaxis=_axis(
            _STEP,
            tickvals=list(range(len(steps))),
            ticktext=labels,
            tickangle=0,
            range=[-0.6, len(steps) - 0.4],
            zeroline=False,
        ),
        yaxis=_axis("scaled gain", type="log", dtick=1, exponentformat="none"),
        shapes=[line | {"line": {"color": GREY, "dash": "dash"}}],
        annotations=[
            {"text": "stops here", "x": place, "y": 1, "yref": "paper", "xanchor": "left"}
            | {"yanchor": "bottom", "showarrow": False}
        ],
        showlegend=True,
        legend={"orientation": "h", "x": 1, "xanchor": "right", "y": 1, "yanchor": "bottom"},
    )
    return Chart(caption, on_screen, draw)


def stops_grid(
    stops_by_method: Mapping[str, set[str]],
    symbols: Sequence[str],
    stars: Collection[str],
    caption: str,
) -> Chart:
    """Draw a grid with a row for each method and a column for each symbol, marked where the method
    never looks past the symbol."""
    methods = list(stops_by_method)

    names = [shortened(s, 12) + (" ★" if s in stars else "") for s in symbols]
    is_crowded = len(names) * max(map(len, names)) > 100

    def places(stops: bool) -> tuple[list[int], list[int]]:
        cells = [
            (column, row)
            for row, method in enumerate(methods)
            for column, symbol in enumerate(symbols)
            if (symbol in stops_by_method[method]) == stops
        ]
        return [x for x, _ in cells], [y for _, y in cells]

    def marks(name: str, stops: bool, marker: dict[str, Any]) -> dict[str, Any]:
        x, y = places(stops)
        look = {"type": "scatter", "mode": "markers", "marker": marker, "hoverinfo": "skip"}
        return {"name": name, "x": x, "y": y, **look}

    def draw(figure: Sheet) -> None:
        height = 0.22 * len(methods) + 0.07 * max(map(len, names)) + 0.5
        figure.set(size_inches=(PAGE, height), layout_engine="constrained")
        axes = figure.add_subplot(xlim=(-0.6, len(names) - 0.4), ylim=(len(methods) - 0.5, -0.5))
        axes.plot(*places(True), "s", color=_GREEN, ms=5, label=_STOPS)
        axes.plot(*places(False), "<", color=_ORANGE, ms=4, label=_PASSES)
        is_upright = len(names) * max(map(len, names)) > 50
        size = 8 if len(names) <= 36 else 6
        axes.set_xticks(range(len(names)), names, rotation=90 if is_upright else 0, size=size)
        axes.set_yticks(range(len(methods)), methods)
        axes.tick_params(length=0)
        axes.spines[:].set_visible(False)
        figure.legend(loc="outside upper right", ncols=2, frameon=False)

    on_screen = partial(
        plot,
        [
            marks(_STOPS, True, {"color": _GREEN, "symbol": "square", "size": 11}),
            marks(_PASSES, False, {"color": _ORANGE, "symbol": "arrow-left", "size": 9}),
        ],
        height=26 * len(methods) + (100 if is_crowded else 70),
        xaxis=named_ticks(names)
        | {"tickangle": -90 if is_crowded else 0, "range": [-0.6, len(names) - 0.4]},
        yaxis=named_ticks(methods) | {"range": [len(methods) - 0.5, -0.5]},
        **_LEGEND,
    )
    return Chart(caption, on_screen, draw)
