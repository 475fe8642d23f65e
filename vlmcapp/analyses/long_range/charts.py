"""Chart mutual information against distance, and runs against their length."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np

from vlmcapp.analyses.long_range.curves import COPIES, Curves
from vlmcapp.analyses.long_range.runs import Runs
from vlmcapp.base.words import shortened
from vlmcapp.corpus.alphabet import Alphabet
from vlmcapp.figures.style import GREY, PAGE, Chart, Plot, Sheet, nth_colour, plain, plot, rgba

_ACROSS, _UP = "distance between two symbols (1: neighbours)", "mutual information, in bits"
_OWN, _ABOVE, _CHAIN = "the corpus", "above both", "a first-order chain"
_LEAST_BITS = 1e-6  # A logarithmic axis has no 0.
_PANELS, _ACROSS_PAGE = 6, 3
_LEGEND = {"orientation": "h", "y": 1, "yanchor": "bottom", "traceorder": "normal"}


def _ticks(low: float, high: float) -> tuple[list[float], list[str]]:
    """Return the ticks of a logarithmic axis, in plain figures."""
    steps = (1,) if high / low > 300 else (1, 2, 5)
    every = (step * 10.0**power for power in range(-6, 9) for step in steps)
    values = [value for value in every if low <= value <= high]
    if len(values) < 2:
        values = [float(f"{value:.3g}") for value in (low, high)]
    return values, [f"{value:,.7f}".rstrip("0").rstrip(".") for value in values]


def _log_axis(low: float, high: float, title: str) -> dict[str, Any]:
    values, texts = _ticks(low, high)
    ticks = {"tickvals": values, "ticktext": texts, "range": np.log10([low, high]).tolist()}
    return {"type": "log", "title": {"text": title}, "fixedrange": True, **ticks}


def _line(x: Any, y: Any, name: str, **style: Any) -> dict[str, Any]:
    points = {"x": np.asarray(x).tolist(), "y": np.asarray(y).tolist()}
    return {"type": "scatter", "mode": "lines", "name": name, **points, **style}


def information_chart(curves: Curves) -> Chart:
    own, above = np.maximum(curves.own, _LEAST_BITS), curves.above_both
    distances = np.arange(1, len(own) + 1)
    baselines = [
        ("text from the tree", np.maximum(curves.simulated, _LEAST_BITS), nth_colour(1), "dash"),
        ("shuffled text", np.maximum(curves.shuffled, _LEAST_BITS), GREY, "dot"),
    ]
    means = [own, *(copies.mean(axis=0) for _, copies, _, _ in baselines)]
    across, up = (0.95, 1.05 * len(own)), (0.7 * np.min(means), 1.4 * np.max(means))

    def on_screen() -> Plot:
        traces = [_line(distances, own, _OWN, line={"color": nth_colour(0)}, zorder=1)]
        for name, copies, tint, dash in baselines:
            edge = [*distances, *distances[::-1]], [*copies.min(axis=0), *copies.max(axis=0)[::-1]]
            band = {"fill": "toself", "fillcolor": rgba(tint, 0.25), "line": {"width": 0}}
            traces.append(_line(*edge, "", showlegend=False, hoverinfo="skip", **band))
            traces.append(
                _line(distances, copies.mean(axis=0), name, line={"color": tint, "dash": dash})
            )
        dots = {"mode": "markers", "marker": {"color": nth_colour(0), "size": 7}, "zorder": 2}
        traces.append(_line(distances[above], own[above], _ABOVE, hoverinfo="skip", **dots))
        axes = {"xaxis": _log_axis(*across, _ACROSS), "yaxis": _log_axis(*up, _UP)}
        return plot(traces, height=310, showlegend=True, legend=_LEGEND, hovermode="x", **axes)

    def draw(figure: Sheet) -> None:
        figure.set(size_inches=(PAGE, 3), layout_engine="constrained")
        axes = figure.add_subplot(xlabel=_ACROSS, ylabel=_UP, xscale="log", yscale="log")
        axes.set(xlim=across, ylim=up)
        axes.plot(distances, own, color=nth_colour(0), lw=1.2, label=_OWN, zorder=3)
        for name, copies, tint, dash in baselines:
            low, high = copies.min(axis=0), copies.max(axis=0)
            axes.fill_between(distances, low, high, color=tint, alpha=0.25, lw=0)
            style = "--" if dash == "dash" else ":"
            axes.plot(distances, copies.mean(axis=0), style, color=tint, lw=1.2, label=name)
        if above.any():
            axes.plot(distances[above], own[above], "o", color=nth_colour(0), ms=3, label=_ABOVE)
        axes.set_xticks(*_ticks(*across))
        axes.set_yticks(*_ticks(*up))
        _plain_frame(axes)
        figure.legend(loc="outside upper center", ncols=4, frameon=False)

    caption = (
        f"Each band spans {COPIES} copies, and both axes are logarithmic. Where pairs are few, "
        "chance lifts all three curves: read the gaps between them."
    )
    return Chart(caption, on_screen, draw)


def _plain_frame(axes: Any) -> None:
    axes.minorticks_off()
    axes.spines[["top", "right"]].set_visible(False)


def runs_chart(runs: Mapping[str, Runs], alphabet: Alphabet) -> Chart:
    """Draw a panel for each of the first few symbols."""
    drawn = {shortened(alphabet.name(s), 24): runs[s] for s in list(runs)[:_PANELS]}
    columns = min(len(drawn), _ACROSS_PAGE)
    rows = -(-len(drawn) // columns)
    caption = "The count's axis is logarithmic, and a length that never occurs has no dot."
    if len(runs) > _PANELS:
        caption += f" These are the table's first {_PANELS} symbols."
    shape = drawn, rows, columns
    return Chart(caption, partial(_plot_runs, *shape), partial(_draw_runs, *shape))


def _points(each: Runs) -> tuple[Any, Any, Any, tuple[float, float]]:
    """Return all the lengths, those that occur with their counts, and the range of the count's
    axis."""
    lengths, observed = np.arange(1, len(each.observed) + 1), np.array(each.observed)
    top = 2 * max(*each.observed, *each.expected)
    return lengths, lengths[observed > 0], observed[observed > 0], (0.6, top)


def _plot_runs(drawn: Mapping[str, Runs], rows: int, columns: int) -> Plot:
    traces, titles, axes = [], [], {}
    for i, (name, each) in enumerate(drawn.items()):
        (lengths, seen, counts, up), n = _points(each), i + 1 if i else ""
        panel = {"xaxis": f"x{n}", "yaxis": f"y{n}", "showlegend": not i}
        dots = {"mode": "markers", "marker": {"color": nth_colour(0), "size": 6}}
        traces.append(_line(lengths, each.expected, _CHAIN, line={"color": nth_colour(1)}, **panel))
        traces.append(_line(seen, counts, _OWN, **dots, **panel))
        axes[f"xaxis{n}"] = {
            "title": {"text": "length of the run" if i + columns >= len(drawn) else ""},
            "dtick": 1 if len(lengths) < 10 else None,
            "zeroline": False,
            "fixedrange": True,
        }
        axes[f"yaxis{n}"] = _log_axis(*up, "" if i % columns else "runs") | {"nticks": 4}
        corner = {"xref": f"x{n} domain", "yref": f"y{n} domain", "x": 1, "y": 1}
        titles.append({"text": f"<b>{plain(name)}</b>", "showarrow": False, **corner})
    grid = {"rows": rows, "columns": columns, "pattern": "independent", "ygap": 0.25}
    return plot(
        traces, height=330, grid=grid, annotations=titles, showlegend=True, legend=_LEGEND, **axes
    )


def _draw_runs(drawn: Mapping[str, Runs], rows: int, columns: int, figure: Sheet) -> None:
    figure.set(size_inches=(PAGE, 1.6 * rows + 0.6), layout_engine="constrained")
    for i, (name, each) in enumerate(drawn.items()):
        lengths, seen, counts, up = _points(each)
        axes = figure.add_subplot(rows, columns, i + 1, yscale="log")
        (chain,) = axes.plot(lengths, each.expected, color=nth_colour(1), lw=1.2)
        (own,) = axes.plot(seen, counts, "o", color=nth_colour(0), ms=3)
        axes.set_yticks(*_ticks(*up))
        axes.set(ylim=up, ylabel="" if i % columns else "runs")
        axes.set_title(name, loc="left", size=9)
        axes.locator_params("x", integer=True, nbins=5)
        _plain_frame(axes)
    figure.supxlabel("length of the run", size=9)
    figure.legend([own, chain], [_OWN, _CHAIN], loc="outside upper center", ncols=2, frameon=False)
