"""Read how far back the past helps from the held-out bits at each depth, and chart them."""

from collections.abc import Sequence

from vlmcapp.base.words import counted
from vlmcapp.figures.style import COLUMN, Plot, Sheet, nth_colour, plot

NEARLY_ALL = 0.99
_NEGLIGIBLE = 0.002  # Bits a symbol.
_TUNING = 30  # Bits in all: what tuning the predictor's constants can gain even on noise.
ACROSS, UP = "depth: symbols of the past that are used", "held-out bits a symbol"


def sufficient_depth(bits_by_depth: Sequence[float], symbols: int) -> int:
    """Return the least depth that gains nearly all that the best one gains over no past."""
    best = min(bits_by_depth)
    slack = max((1 - NEARLY_ALL) * (bits_by_depth[0] - best), _NEGLIGIBLE, _TUNING / symbols)
    return next(depth for depth, bits in enumerate(bits_by_depth) if bits <= best + slack)


def about_reach(bits_by_depth: Sequence[float], depth: int) -> tuple[str, str]:
    deepest = len(bits_by_depth) - 1
    if depth == 0:
        return "With this much data, knowing the past does not help to predict the next symbol.", ""
    fall = (
        f"Surprise falls from {bits_by_depth[0]:.3f} bits a symbol with no past to "
        f"{bits_by_depth[depth]:.3f} at depth {depth}."
    )
    if depth == deepest:
        return f"The past still helps {counted(depth, 'symbol')} back, the deepest tried.", fall
    return (
        f"Looking back {counted(depth, 'symbol')} gains nearly all that any depth up to {deepest} "
        "does."
    ), fall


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
