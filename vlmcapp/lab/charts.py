"""Draw the charts of the Lab's experiments."""

from collections.abc import Sequence
from itertools import product

import numpy as np

from vlmcapp.analyses.classic import COMPARED
from vlmcapp.analyses.renewal.evidence import box_summary
from vlmcapp.base.words import shortened
from vlmcapp.figures.style import GREY, Plot, named_ticks, nth_colour, plain, plot
from vlmcapp.lab.recovery import Recovery
from vlmcapp.lab.simulation_study import LENGTHS, SEQUENCES, TRAIN_SIZES, Cell
from vlmcapp.lab.walk import Walk

_LEGEND = {
    "showlegend": True,
    "legend": {"orientation": "h", "y": 1, "yanchor": "bottom", "traceorder": "normal"},
}


def visits(walk: Walk, steps: int) -> Plot:
    """Plot the likeliest trees' shares of the visits so far, against their exact probabilities."""
    exact = [ranked.probability for ranked in walk.likeliest]
    bars = {
        "type": "bar",
        "name": "share of visits",
        "y": walk.shares(steps),
        "marker": {"color": nth_colour(0)},
    }
    marks = {
        "type": "scatter",
        "mode": "markers",
        "name": "exact probability",
        "y": exact,
        "marker": {"symbol": "diamond", "size": 12, "color": nth_colour(1)},
        "hovertext": [plain(shortened(str(ranked.tree), 80)) for ranked in walk.likeliest],
    }
    return plot(
        [bars, marks],
        height=280,
        xaxis=named_ticks([f"tree {i + 1}" for i in range(len(exact))]),
        yaxis={"tickformat": ".0%", "rangemode": "tozero"},
        **_LEGEND,
    )


def study_boxplots(cells: Sequence[Cell], model: str) -> Plot:
    """Draw the paper's boxplots: a panel for each state and I, with T across and a box for each
    v."""
    by_design = {
        (c.state, c.sequences, c.train_size, c.length): c for c in cells if c.model == model
    }
    traces, notes, axes = [], [], {}
    for i, (state, sequences) in enumerate(product("01", SEQUENCES), 1):
        n = "" if i == 1 else str(i)
        for size in TRAIN_SIZES:
            row = [by_design[state, sequences, size, length] for length in LENGTHS]
            boxes = [box_summary(cell.result) for cell in row]
            places = [x + 0.4 * (size - 1.5) for x in range(len(row))]
            shared = {"xaxis": f"x{n}", "yaxis": f"y{n}", "x": places}
            traces.append(
                {
                    "type": "box",
                    "name": f"v = {size}",
                    "showlegend": i == 1,
                    "width": 0.32,
                    **shared,
                }
                | {"marker": {"color": nth_colour(size - 1)}, "boxpoints": False}
                | {key: [box[key] for box in boxes] for key in boxes[0]}
            )
            outliers = [
                (x, value)
                for x, cell, box in zip(places, row, boxes, strict=True)
                for value in np.asarray(cell.result.log10_pbf).round(2).tolist()
                if not box["lowerfence"] - 0.01 <= value <= box["upperfence"] + 0.01
            ]
            traces.append(
                {"type": "scatter", "mode": "markers", "showlegend": False, **shared}
                | {"x": [x for x, _ in outliers], "y": [value for _, value in outliers]}
                | {"marker": {"color": nth_colour(size - 1), "size": 4}, "hoverinfo": "y"}
            )
            marks = ["✓" if cell.is_right("log10_gibf") else "✗" for cell in row]
            traces.append(
                {"type": "scatter", "mode": "text", "text": marks, "showlegend": False, **shared}
                | {
                    "y": [float(np.max(np.asarray(cell.result.log10_pbf))) for cell in row],
                    "textposition": "top center",
                }
                | {"cliponaxis": False, "hoverinfo": "skip", "textfont": {"size": 15}}
            )
        truth = "renewal" if row[0].renews else "not renewal"
        notes.append(
            {"text": f"state {state} ({truth}), I = {sequences}", "showarrow": False, "yshift": 12}
            | {
                "xref": f"x{n} domain",
                "yref": f"y{n} domain",
                "x": 0.5,
                "y": 1,
                "yanchor": "bottom",
            }
        )
        axes[f"xaxis{n}"] = named_ticks([f"T = {length}" for length in LENGTHS])
        axes[f"yaxis{n}"] = {"zeroline": True, "zerolinecolor": GREY, "rangemode": "tozero"}
        if sequences == SEQUENCES[0]:
            axes[f"yaxis{n}"]["title"] = {"text": "log10 PBF"}
    return plot(
        traces,
        height=520,
        grid={"rows": 2, "columns": len(SEQUENCES), "pattern": "independent", "ygap": 0.35},
        margin={"l": 8, "r": 8, "t": 40, "b": 8},
        annotations=notes,
        showlegend=True,
        **axes,
    )


def recovery_curves(recovery: Recovery) -> Plot:
    """Plot how often each method is right. Methods that are right equally often would hide each
    other, so they stand side by side."""
    looks = zip(map(nth_colour, (0, 4, 2, 3)), ("circle", "square", "diamond", "x"), strict=True)
    lines = [
        {
            "type": "scatter",
            "mode": "lines+markers",
            "name": method,
            "x": [place + 0.04 * (i - 1.5) for place in range(len(recovery.sizes))],
            "y": [right / recovery.runs for right in recovery.right(method)],
            "line": {"color": tint},
            "marker": {"symbol": shape, "size": 9},
            "hovertext": [
                f"{method}: {right} of {recovery.runs}" for right in recovery.right(method)
            ],
            "hoverinfo": "text",
        }
        for i, (method, (tint, shape)) in enumerate(zip(COMPARED, looks, strict=True))
    ]
    return plot(
        lines,
        height=300,
        xaxis={"title": {"text": "symbols in the corpus"}}
        | named_ticks([f"{n:,}" for n in recovery.sizes]),
        yaxis={
            "title": {"text": "finds the true tree"},
            "tickformat": ".0%",
            "range": [-0.05, 1.05],
            "fixedrange": True,
        },
        **_LEGEND,
    )
