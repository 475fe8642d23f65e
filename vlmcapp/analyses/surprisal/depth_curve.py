"""Chart held-out bits a symbol against the depth."""

from collections.abc import Sequence

from vlmcapp.figures.style import COLUMN, Plot, Sheet, nth_colour, plot

ACROSS, UP = "depth: symbols of the past that are used", "held-out bits a symbol"


def depth_curve(bits_by_depth: Sequence[float], enough: int) -> Plot:
    """Chart the bits at each depth. The sufficient depth has a larger mark, of another shape."""
    depths = list(range(len(bits_by_depth)))
    curve = {
        "type": "scatter",
        "mode": "lines+markers+text",
        "x": depths,
        "y": list(bits_by_depth),
        "text": [f"{bits:.3f}" for bits in bits_by_depth],
        "textposition": "top right",
        "cliponaxis": False,
        "hoverinfo": "none",
        "line": {"color": nth_colour(0)},
        "marker": {
            "size": [15 if depth == enough else 7 for depth in depths],
            "symbol": ["diamond" if depth == enough else "circle" for depth in depths],
        },
    }
    return plot(
        [curve],
        height=340,
        margin={"l": 8, "r": 40, "t": 24, "b": 8},
        xaxis={"title": {"text": ACROSS}, "dtick": 1, "zeroline": False, "fixedrange": True},
        yaxis={"title": {"text": UP}, "fixedrange": True},
    )


def draw_depth_curve(bits_by_depth: Sequence[float], enough: int, figure: Sheet) -> None:
    figure.set(size_inches=(COLUMN, 2.4), layout_engine="constrained")
    axes = figure.add_subplot(xlabel=ACROSS, ylabel=UP)
    axes.plot(bits_by_depth, marker="o", ms=3, lw=1, color=nth_colour(0))
    axes.plot(enough, bits_by_depth[enough], marker="D", ms=6, color=nth_colour(0))
    for depth in {0, enough}:
        bits, side = bits_by_depth[depth], "center" if depth else "left"
        axes.annotate(f"{bits:.3f}", (depth, bits), (0, 6), textcoords="offset points", ha=side)
    axes.margins(0.08, 0.12)
    axes.locator_params("x", integer=True)
    axes.spines[["top", "right"]].set_visible(False)
