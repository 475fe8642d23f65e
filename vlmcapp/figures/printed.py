"""Draw figures for print, as SVG, PDF or PNG. Matplotlib brings its own font, which has all of
IPA."""

import io
import threading
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache

import matplotlib
from matplotlib import font_manager
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import FancyBboxPatch, Rectangle
from matplotlib.text import Text
from matplotlib.textpath import text_to_path

from vlmcapp.figures.trees.geometry import (
    LARGEST_TYPE,
    LINE,
    PADDING,
    PAGE_WIDTH,
    SMALLEST_TYPE,
    arrange,
    wrap_text,
)
from vlmcapp.figures.trees.tree_layout import MARK_COLOURS, WHITE, Layout

_FONT, _SIZE, _MARGIN = "DejaVu Sans", 9, 2  # Sizes are in points.
_STYLE = {
    "font.size": _SIZE,
    "text.parse_math": False,  # A symbol may be $x$.
    "svg.fonttype": "none",  # Text stays text, to be edited and searched.
    "svg.hashsalt": "vlmcapp",
    "pdf.fonttype": 42,
}
_UNDATED = {"svg": {"Date": None}, "pdf": {"CreationDate": None}, "png": {}}
_MOST_PIXELS = 12_000
_LOCK = threading.Lock()  # Matplotlib's settings are global.


@contextmanager
def _print_style(text: str) -> Iterator[None]:
    """Set the style for print. ``text`` has all the users' characters that a figure may show."""
    style = {**_STYLE, "font.family": [_FONT, *_fallbacks(text)[0], "sans-serif"]}
    with _LOCK, matplotlib.rc_context(style), warnings.catch_warnings():  # type: ignore[arg-type]
        warnings.filterwarnings("ignore", "Glyph|Matplotlib currently")  # See ``unprintable``.
        yield


def _render(draw: Callable[[], Figure], text: str, format: str) -> bytes:
    with _print_style(text):
        figure, buffer = draw(), io.BytesIO()
        dpi = min(300, _MOST_PIXELS / max(figure.get_size_inches()))
        figure.savefig(buffer, format=format, dpi=dpi, metadata=_UNDATED[format])
    return buffer.getvalue()


@cache
def _characters(path: str) -> frozenset[int]:
    try:
        return frozenset(font_manager.get_font(path).get_charmap())
    except (OSError, RuntimeError):
        return frozenset()


def _fallbacks(text: str) -> tuple[list[str], str]:
    """Return installed fonts for the characters that ours lacks, and the characters that none
    has."""
    missing = set(map(ord, text)) - _characters(font_manager.findfont(_FONT))
    families = []
    for font in sorted(font_manager.fontManager.ttflist, key=lambda font: font.name):
        usable = font.style == "normal" and font.weight == 400 and "Last Resort" not in font.name
        if missing and usable and (covered := missing & _characters(font.fname)):
            families.append(font.name)
            missing -= covered
    return families, "".join(map(chr, sorted(missing)))


def unprintable(text: str) -> str:
    """Return the characters that a PDF or PNG would show as boxes. An SVG uses its viewer's
    fonts."""
    with _LOCK:
        return _fallbacks(text)[1]


def tree_text(layout: Layout) -> str:
    cells = (cell.text for card in (layout.headings, *layout.cards) for cell in card)
    return "".join([layout.caption, *cells, *(node.text for node in layout.root.walk())])


def _width(text: str) -> float:
    """Return a text's width in ems."""
    font = font_manager.FontProperties(size=_SIZE)
    return text_to_path.get_text_width_height_descent(text, font, False)[0] / _SIZE if text else 0.0


def _canvas(width: float, height: float) -> tuple[Figure, Axes]:
    """Return a page measured in points from its top left."""
    figure = Figure((width / 72, height / 72))
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, width), ylim=(height, 0))
    axes.set_axis_off()
    return figure, axes


def tree(layout: Layout, format: str) -> bytes:
    return _render(lambda: _tree(layout), tree_text(layout), format)


def _tree(layout: Layout) -> Figure:
    """Draw a tree no wider than a journal's page, in the largest type that allows."""
    measure, room = cache(_width), PAGE_WIDTH - 2 * _MARGIN
    _, placed = arrange(layout, measure, room / SMALLEST_TYPE)
    size = min(LARGEST_TYPE, room / placed.width)
    width = max(placed.width * size, 0.7 * room)
    caption = wrap_text(layout.caption, measure, width / SMALLEST_TYPE)
    height = (placed.height + 1) * size + 1.25 * SMALLEST_TYPE * len(caption)
    figure, axes = _canvas(width + 2 * _MARGIN, height + 2 * _MARGIN)
    margin = _MARGIN / size
    axes.set(xlim=(-margin, width / size + margin), ylim=(height / size + margin, -margin))

    for edge in placed.leaders:
        axes.plot(*zip(*edge.points, strict=True), c="#DDDDDD", lw=0.5, zorder=0)
    for edge in placed.edges:
        tint = MARK_COLOURS.get(edge.line, "#444444")
        thickness = 1.3 if edge.line in MARK_COLOURS else 0.6
        axes.plot(*zip(*edge.points, strict=True), ls=edge.line, c=tint, lw=thickness, zorder=0)
    for i, box in enumerate(placed.boxes):
        frame = (box.x - box.width / 2, box.y - box.height / 2), box.width, box.height
        if node := placed.nodes.get(i):
            style, outline = "round,pad=0,rounding_size=0.3", 1.3 if node.starred else 0.5
            axes.add_artist(FancyBboxPatch(*frame, style, fc=box.fill, ec="#444444", lw=outline))
        elif box.fill != WHITE:
            axes.add_artist(Rectangle(*frame, fc=box.fill, ec="none"))
        side = {"left": -1, "center": 0, "right": 1}[box.align]
        x = box.x + side * (box.width / 2 - PADDING)
        for line, text in enumerate(box.text.splitlines()):
            y = box.y + 0.35 + LINE * (line - box.text.count("\n") / 2)
            axes.text(x, y, text, ha=box.align, size=size)
    for line, text in enumerate(caption, 1):
        y = placed.height + 0.7 + 1.25 * line * SMALLEST_TYPE / size
        axes.text(0, y, text, size=SMALLEST_TYPE, color="#444444")
    return figure


def chart(draw: Callable[[Figure], None], format: str) -> bytes:
    def make_figure() -> Figure:
        draw(sheet := Figure())
        return sheet

    with _print_style(""):  # Only once it is drawn is it known which fonts its text needs.
        text = "".join(each.get_text() for each in make_figure().findobj(Text))
    return _render(make_figure, text, format)
