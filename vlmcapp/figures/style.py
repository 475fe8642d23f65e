"""All figures share a colour for each symbol, and keep users' text as text."""

import html
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from vlmcapp.corpus.alphabet import START, Alphabet

# Plotly's figure and Matplotlib's. Both libraries are slow to load, and wait until one is drawn.
Plot = Any
Sheet = Any
PAGE, COLUMN = 6.5, 3.4  # The widths of a journal's text, in inches.


class Chart(NamedTuple):
    """A chart has two forms. ``plot`` makes it for the screen, and ``draw`` puts it on a sheet, if
    it can be printed."""

    caption: str
    plot: Callable[[], Plot]
    draw: Callable[[Sheet], None] | None = None
    needs_caption: bool = True  # Or ``draw`` writes it on the sheet.


# Five of Okabe and Ito's colours, then each as far as can be from those before it, for colour-blind
# readers too (assets/colours.py). So many cannot be named at sight: write the symbol beside one.
_COLOURS = (
    *("#0072B2", "#E69F00", "#009E73", "#CC79A7", "#D55E00", "#69F0FF", "#7D0550", "#B9EB3C"),
    *("#69500A", "#4123A5", "#00B4FF", "#FFC8B9", "#B92850", "#96B996", "#AF64E6", "#554B7D"),
    *("#C8AFD2", "#2D6964", "#28E682", "#96558C", "#2D461E", "#644BD2", "#9B91D2", "#691482"),
    *("#008CFF", "#96CDFF", "#AF9646", "#AF3CAF", "#F082FA", "#A55500", "#69C35A", "#A0784B"),
    *("#DCC30A", "#783CA0", "#5A826E", "#8C2D41", "#FA6E23", "#875FCD", "#6EAA6E", "#1E41BE"),
    *("#CDCDDC", "#6982C3", "#004B5F", "#870000", "#AAA5AA", "#9B1E87", "#82F58C", "#8C4B37"),
    *("#FFA5B4", "#9173AA", "#A0D75A", "#B94B41", "#D296DC", "#6ED291", "#E64B4B", "#B9E6E1"),
    *("#504B37", "#DCAA6E", "#D75A91", "#FAAAF0", "#649BAF", "#96E1A0", "#6E6E73", "#C85AC8"),
)
GREY = "#808495"  # Legible on white and on black.
INK = "#1F2430"  # On screen, ui/entry.py gives such text the theme's colour. Put it on see_through.
FOR, AGAINST = "#1B9E9E", "#B0762F"


def colour(alphabet: Alphabet, symbol: str) -> str:
    return "#FFFFFF" if symbol == START else nth_colour(alphabet.code(symbol))


def nth_colour(place: int) -> str:
    return _COLOURS[place % len(_COLOURS)]


def text_on(tint: str) -> str:
    """Return black or white, whichever has more contrast with this colour: at least 4.5 to 1."""
    red, green, blue = (
        value / 12.92 if value <= 0.04045 else ((value + 0.055) / 1.055) ** 2.4
        for value in (byte / 255 for byte in bytes.fromhex(tint[1:]))
    )
    light = 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05  # As in WCAG's contrast ratio.
    return "#000000" if light / 0.05 > 1.05 / light else "#FFFFFF"


def pale(tint: str, strength: float = 0.5) -> str:
    """Mix a colour with white, so that dark text reads on it."""
    return "#" + bytes(round(255 - strength * (255 - v)) for v in bytes.fromhex(tint[1:])).hex()


def rgba(hex_colour: str, opacity: float) -> str:
    red, green, blue = bytes.fromhex(hex_colour[1:])
    return f"rgba({red},{green},{blue},{opacity})"


def colour_and_opacity(fill: str) -> tuple[str, float]:
    """Return a colour of middle lightness, and the opacity at which it looks like a pale fill on
    white."""
    lacks = [255 - value for value in bytes.fromhex(fill[1:])]
    opacity = min(1, (max(lacks) + min(lacks)) / 255)
    return "#" + bytes(round(255 - lack / (opacity or 1)) for lack in lacks).hex(), opacity


def see_through(fill: str) -> str:
    """Return a colour for the screen: the same pale fill on a white page, and a deep one on a dark
    page."""
    tint, opacity = colour_and_opacity(fill)
    return rgba(tint, round(opacity, 3))


def plain(text: str) -> str:
    """Escape text for Plotly or Graphviz, both of which read HTML tags."""
    return html.escape(text, quote=False).replace("\\", "&#92;")


def plot(traces: list[dict[str, Any]], **layout: Any) -> Plot:
    """Return a figure from plain values. Plotly's validation would cost more than the exact
    test."""
    import plotly.graph_objects as go

    base = {"showlegend": False, "dragmode": False, "margin": {"l": 8, "r": 8, "t": 8, "b": 8}}
    return go.Figure({"data": traces, "layout": base | layout}, _validate=False)


def named_ticks(names: Sequence[str]) -> dict[str, object]:
    """Put names as ticks at places 0, 1, 2…, since Plotly would take some symbols for numbers or
    dates."""
    ticks = {"tickvals": list(range(len(names))), "ticktext": list(map(plain, names))}
    return {**ticks, "zeroline": False, "automargin": True, "fixedrange": True}
