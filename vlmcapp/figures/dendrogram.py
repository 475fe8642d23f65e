"""Draw alike symbols, contexts or groups as branches that join, for screen and print."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import groupby
from typing import NamedTuple

from vlmcapp.base.words import shortened
from vlmcapp.figures.style import GREY, PAGE, Chart, Plot, Sheet, named_ticks, plain, plot, rgba

ROWS = 21  # More leaves than this stand side by side, under their branches.
_BLUE, _LONGEST_LABEL = "#0072B2", 32


class Join(NamedTuple):
    """Two branches become one. A branch goes by the lowest number among its leaves."""

    first: int
    second: int
    height: float


def branches(leaves: Iterable[int], joins: Iterable[Join]) -> list[list[int]]:
    """Return the leaves of each branch that these joins make, in an order in which no lines
    cross."""
    members = {leaf: [leaf] for leaf in leaves}
    for first, second, _ in joins:
        members[first] += members.pop(second)
    return list(members.values())


def among(shown: Sequence[int], joins: Iterable[Join]) -> list[Join]:
    """Return the joins between some of the leaves, numbered again by their place in ``shown``."""
    place_of, kept = {leaf: place for place, leaf in enumerate(shown)}, []
    for first, second, height in joins:
        places = sorted(place_of.pop(branch) for branch in (first, second) if branch in place_of)
        if places:
            place_of[first] = places[0]
        if len(places) == 2:
            kept.append(Join(places[0], places[1], height))
    return kept


@dataclass(frozen=True)
class Dendrogram:
    """A dendrogram has leaves and joins. The joins are in order of height, and need not end in one
    branch."""

    title: str  # Of the heights.
    labels: Sequence[str]
    joins: Sequence[Join]
    classes: Sequence[str] = ()  # By leaf: what its band is called, or "" for none.
    are_shares: bool = False

    @property
    def order(self) -> list[int]:
        return [leaf for each in branches(range(len(self.labels)), self.joins) for leaf in each]

    @property
    def ticks(self) -> list[str]:
        return [shortened(self.labels[leaf], _LONGEST_LABEL) for leaf in self.order]

    @property
    def is_upright(self) -> bool:
        return len(self.labels) > ROWS

    @property
    def top(self) -> float:
        """Return the greatest height, with room for the bands' names."""
        letters = 0 if self.is_upright else max(map(len, self.classes), default=0)
        highest = max((join.height for join in self.joins), default=0) or 1.0
        return highest / max(0.5, 0.92 - 0.012 * letters)

    def brackets(self) -> Iterator[tuple[list[float], list[float], str]]:
        """Yield for each join the places and the heights of its four corners, and its colour."""
        tips = {leaf: (float(place), 0.0) for place, leaf in enumerate(self.order)}
        for first, second, height in self.joins:
            (one, one_height), (other, other_height) = tips[first], tips.pop(second)
            tips[first] = (one + other) / 2, height
            is_between = bool(self.classes) and self.classes[first] != self.classes[second]
            heights = [one_height, height, height, other_height]
            yield [one, one, other, other], heights, GREY if is_between else _BLUE

    def bands(self) -> Iterator[tuple[float, float, str]]:
        """Yield for each class where it begins and ends, and its name."""
        start = 0
        for name, run in groupby(self.classes[leaf] for leaf in self.order if self.classes):
            stop = start + len(list(run))
            if name:
                yield start - 0.42, stop - 0.58, name
            start = stop


def dendrogram_plot(laid_out: Dendrogram) -> Plot:
    leaves, top = len(laid_out.labels), laid_out.top
    along, up = ("x", "y") if laid_out.is_upright else ("y", "x")
    line = {"type": "scatter", "mode": "lines", "hoverinfo": "skip", "cliponaxis": False}
    traces = [
        {**line, along: places, up: heights, "line": {"color": tint, "width": 1.8}}
        for places, heights, tint in laid_out.brackets()
    ]
    tips = {along: list(range(leaves)), up: [0] * leaves, "marker": {"color": _BLUE, "size": 5}}
    band = {"type": "rect", "layer": "below", "fillcolor": rgba(GREY, 0.14), "line": {"width": 0}}
    anchor = {f"{up}anchor": "top" if laid_out.is_upright else "right", "showarrow": False}
    places = named_ticks(laid_out.ticks) | {"showgrid": False}
    if laid_out.is_upright:
        places |= {"range": [-0.6, leaves - 0.4], "tickangle": -90}
        places["tickfont"] = {"size": min(12, 800 / leaves)}
    else:
        places |= {"range": [leaves - 0.4, -0.6]}
    heights = {
        "title": {"text": laid_out.title},
        "range": [-0.01 * top, top],
        "tickformat": "~%" if laid_out.are_shares else "",
        **dict.fromkeys(["showgrid", "zeroline"], False),
        **dict.fromkeys(["fixedrange", "automargin"], True),
    }
    return plot(
        [*traces, line | tips | {"mode": "markers"}],
        height=340 if laid_out.is_upright else min(32 * leaves, 16 * ROWS) + 60,
        shapes=[
            band | {f"{along}0": start, f"{along}1": stop, f"{up}0": 0, f"{up}1": top}
            for start, stop, _ in laid_out.bands()
        ],
        annotations=[
            anchor | {along: (start + stop) / 2, up: top, "text": plain(name)}
            for start, stop, name in laid_out.bands()
        ],
        **{f"{along}axis": places, f"{up}axis": heights},
    )


def draw_dendrogram(laid_out: Dendrogram, figure: Sheet) -> None:
    leaves, top, upright = len(laid_out.labels), laid_out.top, laid_out.is_upright
    figure.set(size_inches=(PAGE, 3.6 if upright else 0.2 * leaves + 0.7))
    figure.set_layout_engine("constrained")
    axes, turn = figure.add_subplot(), 1 if upright else -1
    along, up = (axes.xaxis, axes.yaxis)[::turn]
    for places, heights, tint in laid_out.brackets():
        axes.plot(*(places, heights)[::turn], color=tint, lw=1, clip_on=False)
    axes.plot(*(range(leaves), [0] * leaves)[::turn], "o", color=_BLUE, ms=2, clip_on=False)
    span = axes.axvspan if upright else axes.axhspan
    anchor = {"ha": "center", "va": "top"} if upright else {"ha": "right", "va": "center"}
    for start, stop, name in laid_out.bands():
        span(start, stop, color="#EEEEEE", lw=0, zorder=0)
        axes.text(*((start + stop) / 2, 0.99 * top)[::turn], name, size=8, **anchor)
    if upright:
        along.set_ticks(range(leaves), laid_out.ticks, rotation=90, size=min(9, 400 / leaves))
        axes.set(xlim=(-0.6, leaves - 0.4), ylim=(0, top))
    else:
        along.set_ticks(range(leaves), laid_out.ticks)
        axes.set(ylim=(leaves - 0.4, -0.6), xlim=(0, top))
    along.set_tick_params(length=0)
    up.set_label_text(laid_out.title)
    if laid_out.are_shares:
        up.set_major_formatter(lambda share, _: f"{100 * share:g}%")
    axes.spines[["top", "right", "bottom" if upright else "left"]].set_visible(False)


def dendrogram_chart(laid_out: Dendrogram, caption: str) -> Chart:
    return Chart(caption, partial(dendrogram_plot, laid_out), partial(draw_dendrogram, laid_out))
