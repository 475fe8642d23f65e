"""Draw sequences as rows of coloured cells, with a panel for each group."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from vlmcapp.base.arrays import Ints
from vlmcapp.base.words import counted, shortened
from vlmcapp.corpus import fields
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.figures.corpus_summary import commonest_first
from vlmcapp.figures.style import GREY, Plot, colour, plain, plot, rgba
from vlmcapp.readers.choices import numbered_apart

_MOST_PANELS = 8
_HEIGHT, _TALLEST_ROW, _LEGEND_ROW = 400, 18, 20  # In pixels.
_NARROWEST_CELL, _WIDTH = 4, 1150
_MOST_POSITIONS = 120
# Where states last, a row of one pixel still shows. Where each symbol differs from the last, as
# tags do, a row needs more.
_ROWS_OF_SPELLS, _ROWS_OF_TOKENS = _HEIGHT, _HEIGHT // 8
_MOST_COLOURS = 18
_OTHERS = rgba(GREY, 0.28)  # Faint on white and on black.
_GUTTER = 0.015  # Of the figure's width.


@dataclass(frozen=True)
class Panel:
    """A panel shows one group. ``rows`` are the sequences that are drawn, from the top, of the
    group's ``size``."""

    title: str
    size: int
    rows: Ints


@dataclass(frozen=True)
class Strips:
    """This is the layout of all the panels. ``ranks`` has each code's place by frequency."""

    corpus: Corpus
    panels: list[Panel]
    groups: int
    width: int
    ranks: Ints

    @property
    def caption(self) -> str:
        """Say what a row is, and all that is not drawn."""
        said = ["A row is a sequence, and rows are sorted by how they begin."]
        if self.groups > len(self.panels):
            said.append(f"These are the {len(self.panels)} largest of {self.groups:,} groups.")
        if sampled := [panel for panel in self.panels if len(panel.rows) < panel.size]:
            whose = " of each larger group" if len(sampled) < len(self.panels) else " of each group"
            said.append(
                f"A random sample of {counted(len(sampled[0].rows), 'sequence')}"
                f"{whose if self.groups > 1 else ''} is shown."
            )
        if any(self.corpus.lengths[panel.rows].max() > self.width for panel in self.panels):
            said.append(f"Rows are cut off after {counted(self.width, 'symbol')}.")
        return " ".join(said)


def lay_out_strips(corpus: Corpus, field: str | None) -> Strips:
    """Choose the groups, their sequences and the order of those."""
    column = corpus.coded.values_of(field) if field else np.full(len(corpus), "", object)
    sizes = fields.tally(column)
    values = list(sizes)[:_MOST_PANELS]
    ranks = np.argsort([corpus.coded.alphabet.code(symbol) for symbol in commonest_first(corpus)])
    opening = corpus.coded.codes[:100_000]
    lasting = np.count_nonzero(np.diff(opening) == 0) > 0.7 * len(opening)
    most, random = _ROWS_OF_SPELLS if lasting else _ROWS_OF_TOKENS, np.random.default_rng(0)
    members = [np.flatnonzero(column == value) for value in values]
    drawn = [own if len(own) <= most else random.choice(own, most, False) for own in members]
    room = _MOST_POSITIONS if lasting else _WIDTH // (_NARROWEST_CELL * len(values))
    width = min(_width(corpus.lengths[np.concatenate(drawn)]), room, _MOST_POSITIONS)
    panels = []
    for value, rows in zip(values, drawn, strict=True):
        order = np.lexsort(_cells(corpus, rows, width, ranks).T[::-1])
        panels.append(
            Panel(fields.value_text(value, 22) if field else "", sizes[value], rows[order])
        )
    return Strips(corpus, panels, len(sizes), width, ranks)


def _width(lengths: Ints) -> int:
    """Return a width at which nine rows in ten are whole, since a few long ones would squeeze all
    the rest."""
    usual = int(np.quantile(lengths, 0.9, method="higher"))
    return min(int(lengths.max()), max(usual, 20))


def _cells(corpus: Corpus, rows: Ints, width: int, ranks: Ints) -> Ints:
    """Return the (rows, width) ranks of these sequences' opening symbols, with -1 after a
    sequence's end."""
    places = corpus.coded.starts[rows, None] + np.arange(width)
    inside = places < corpus.coded.starts[rows + 1, None]
    return np.where(inside, ranks[corpus.coded.codes[np.where(inside, places, 0)]], -1)


def figure(strips: Strips) -> Plot:
    corpus, panels = strips.corpus, strips.panels
    legend, shades = _legend(corpus)
    tallest = max(len(panel.rows) for panel in panels)
    height = max(min(_HEIGHT, _TALLEST_ROW * tallest), _LEGEND_ROW * (len(legend) + 1))
    steps = [(place + edge) / len(legend) for place in range(len(legend)) for edge in (0, 1)]
    style = {
        "type": "heatmap",
        "x0": 1,
        "hovertemplate": "<b>%{text}</b>, symbol %{x} of %{y}<extra></extra>",
        "hoverongaps": False,
        "colorscale": [[step, legend[i // 2][1]] for i, step in enumerate(steps)],
        "zmin": -0.5,
        "zmax": len(legend) - 0.5,
        "showscale": False,
        "ygap": 1 if height >= 6 * tallest else 0,
    }
    # By rank, with a last entry for the -1 after a sequence's end.
    tints = np.array([*shades, None], object)
    written = np.array([*(plain(shortened(s, 24)) for s in commonest_first(corpus)), ""], object)
    traces = [_legend_entry(*entry) for entry in legend]
    layout: dict[str, Any] = {"annotations": []}
    step = (1 + _GUTTER) / len(panels)
    for place, panel in enumerate(panels):
        cells = _cells(corpus, panel.rows, strips.width, strips.ranks)
        axis = str(place + 1) if place else ""
        names = numbered_apart(plain(_ends_of(corpus.names[row])) for row in panel.rows)
        own = {"z": tints[cells].tolist(), "text": written[cells].tolist(), "y": names}
        traces.append(style | own | {"xaxis": f"x{axis}", "yaxis": f"y{axis}"})
        layout[f"xaxis{axis}"] = _places(strips.width, titled=not place) | {
            "domain": [place * step, min(1, (place + 1) * step - _GUTTER)],
            "anchor": f"y{axis}",
        }
        layout[f"yaxis{axis}"] = {
            "type": "category",
            "anchor": f"x{axis}",
            "range": [max(tallest, height / _TALLEST_ROW) - 0.5, -0.5],
            "visible": False,
            "fixedrange": True,
        }
        if panel.title:
            layout["annotations"].append(_title(panel, place * step))
    top, bottom = (40 if panels[0].title else 4), 56
    return plot(
        traces,
        height=height + top + bottom,
        margin={"l": 4, "r": 4, "t": top, "b": bottom},
        showlegend=True,
        legend={"itemclick": False, "itemdoubleclick": False, "yanchor": "top", "y": 1},
        **layout,
    )


def _legend(corpus: Corpus) -> tuple[list[tuple[str, str]], list[int]]:
    """Return names with their colours, and by rank each symbol's entry among them.

    A colour stands for one symbol alone. The rarest share a grey, and so does any symbol whose
    colour a commoner one has.
    """
    alphabet, symbols = corpus.coded.alphabet, commonest_first(corpus)
    owners: dict[str, str] = {}
    for symbol in symbols[:_MOST_COLOURS]:
        owners.setdefault(colour(alphabet, symbol), symbol)
    legend = [(alphabet.name(symbol), tint) for tint, symbol in owners.items()]
    entries = {symbol: place for place, symbol in enumerate(owners.values())}
    if others := len(symbols) - len(owners):
        legend.append((counted(others, "other symbol"), _OTHERS))
    return legend, [entries.get(symbol, len(owners)) for symbol in symbols]


def _places(width: int, titled: bool) -> dict[str, Any]:
    return {
        "range": [0.5, width + 0.5],
        "showgrid": False,
        "fixedrange": True,
        "tickangle": 0,
        **({"dtick": 1} if width < 8 else {}),
        **({"title": {"text": "place in the sequence", "standoff": 4}} if titled else {}),
    }


def _ends_of(name: str) -> str:
    """Shorten a name in its middle. A long name tends to end in the number that tells it from the
    others."""
    return name if len(name) <= 50 else f"{name[:30]}…{name[-19:]}"


def _legend_entry(name: str, tint: str) -> dict[str, Any]:
    return {
        "type": "scatter",
        "x": [None],
        "y": [None],
        "mode": "markers",
        "marker": {"symbol": "square", "size": 12, "color": tint},
        "name": plain(shortened(name, 32)),
    }


def _title(panel: Panel, left: float) -> dict[str, Any]:
    drawn = f"{len(panel.rows):,} of " if len(panel.rows) < panel.size else ""
    return {
        "text": f"<b>{plain(panel.title)}</b><br>{drawn}{counted(panel.size, 'sequence')}",
        "xref": "paper",
        "yref": "paper",
        "x": left,
        "y": 1,
        "xanchor": "left",
        "yanchor": "bottom",
        "align": "left",
        "showarrow": False,
    }
