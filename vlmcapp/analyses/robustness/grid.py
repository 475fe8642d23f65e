"""Draw the evidence under every prior and depth tried, as one grid of cells."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np

from vlmcapp.analyses.robustness.variations import Sweep
from vlmcapp.base.words import shortened
from vlmcapp.corpus.alphabet import Alphabet
from vlmcapp.figures.style import (
    AGAINST,
    FOR,
    GREY,
    INK,
    PAGE,
    Plot,
    Sheet,
    pale,
    plain,
    plot,
    see_through,
)
from vlmcapp.inference.result import GRADES, factor_text, grade

_GRADED_GUIDE = (
    "Each cell is a state's figure (log10) at one depth, with dependences from one "
    "smallest size up, in bits. Above 0 it favours renewal, and a darker cell is firmer evidence. "
    "The outlined column has the settings in use, and ~ marks a state whose answer changes. The "
    "last columns have the paper's priors, at the depth in use."
)
_FLAT_GUIDE = (
    "Each cell is the test's own figure (log10) under one smoothing α, branch "
    "penalty λ and depth. Above 0 it favours renewal, and a darker cell is stronger evidence. "
    "The outlined cell has the settings in use. The last block is the model evidence: how much "
    "less probable each prior makes the corpus than the best prior at that depth does, in log10."
)
_ROW = 21  # Pixels.
_MOST_BLOCKS = 8  # So many fit on a page.
_GAP = 0.5  # Cells between depths.


class Cell(NamedTuple):
    x: float
    y: float
    text: str
    fill: str
    hover: str
    outlined: bool


@dataclass(frozen=True)
class Grid:
    """Positions are in cells, from the top left. Labels are (x, y, text)."""

    cells: list[Cell]
    titles: list[tuple[float, float, str]]
    labels: list[tuple[float, float, str]]
    across: tuple[float, float]
    down: tuple[float, float]
    guide: str


def lay_out(sweep: Sweep, alphabet: Alphabet, states: Sequence[str]) -> Grid:
    if sweep.settings.prior == "graded":
        return _graded_grid(sweep, alphabet, states)
    return _flat_grid(sweep, alphabet, states[:_MOST_BLOCKS])


def _graded_grid(sweep: Sweep, alphabet: Alphabet, states: Sequence[str]) -> Grid:
    """Lay out a row for each state, with the sizes across for each depth; the paper's presets come
    last."""
    sizes, presets = sweep.axes["smallest_sizes"], list(sweep.log10_by_preset[states[0]])
    across = len(sizes) + _GAP
    last = across * len(sweep.depths) + _GAP
    labels: list[tuple[float, float, str]] = []
    for d, depth in enumerate(sweep.depths):
        labels.append((d * across + (len(sizes) - 1) / 2, -2, f"depth {depth}"))
        labels += [(d * across + s, -1, f"{size:g}") for s, size in enumerate(sizes)]
    labels.append((last + (len(presets) - 1) / 2, -2, "paper-"))
    labels += [(last + i, -1, name.removeprefix("paper-")) for i, name in enumerate(presets)]
    names = [shortened(alphabet.name(state), 24) for state in states]
    left = -1.2 - 0.17 * max(map(len, names))
    cells: list[Cell] = []
    titles: list[tuple[float, float, str]] = []
    for y, (state, name) in enumerate(zip(states, names, strict=True)):
        titles.append((left, y, f"{name} ~" if sweep.is_doubtful(state) else name))
        for (d, s), value in np.ndenumerate(sweep.log10_factors[state]):
            tried = f"depth {sweep.depths[d]}, smallest size {sizes[s]:g}"
            cells.append(_cell(d * across + s, y, value, tried, (d, s) == sweep.own))
        for i, (preset, figure) in enumerate(sweep.log10_by_preset[state].items()):
            cells.append(_cell(last + i, y, figure, preset, False))
    bounds = (left - 0.1, last + len(presets) - 0.1), (-2.7, len(states) - 0.3)
    return Grid(cells, titles, labels, *bounds, _GRADED_GUIDE)


def _cell(x: float, y: float, value: float, tried: str, outlined: bool) -> Cell:
    text = factor_text(float(value))
    return Cell(x, y, text, _verdict_fill(value), f"{tried}: {value:,.2f}", outlined)


def _flat_grid(sweep: Sweep, alphabet: Alphabet, states: Sequence[str]) -> Grid:
    """Lay out a block for each state and depth, with α across and the penalty down; evidence comes
    last."""
    penalties, alphas = sweep.axes.values()
    assert sweep.log10_evidence is not None
    across, down = len(alphas) + _GAP, len(penalties) + 1.3
    best = np.nan_to_num(sweep.log10_evidence, nan=-np.inf).max(axis=(1, 2), keepdims=True)
    blocks = [(shortened(alphabet.name(s), 60), sweep.log10_factors[s]) for s in states]
    blocks.append(("Which prior the data favour (0 is the best)", sweep.log10_evidence - best))
    cells, titles = [], []
    labels: list[tuple[float, float, str]] = []
    for d, depth in enumerate(sweep.depths):
        labels.append((d * across + (len(alphas) - 1) / 2, -3, f"depth {depth}"))
        labels += [(d * across + a, -2, f"{alpha:g}") for a, alpha in enumerate(alphas)]
    labels.append((-1.2, -2, "α →"))
    for row, (title, values) in enumerate(blocks):
        titles.append((-0.5, row * down - 1, title))
        labels += [(-1.2, row * down + p, f"λ {cost:.3g}") for p, cost in enumerate(penalties)]
        for d, p, a in product(*map(range, values.shape)):
            value = float(values[d, p, a])
            hover = f"depth {sweep.depths[d]}, α {alphas[a]:g}, λ {penalties[p]:.3g}"
            cell = _cell(d * across + a, row * down + p, value, hover, (d, p, a) == sweep.own)
            cells.append(cell if row < len(states) else cell._replace(fill=_evidence_fill(value)))
    bounds = (-2.0, across * len(sweep.depths) - _GAP - 0.4), (-3.7, down * len(blocks) - 1.5)
    is_all = len(states) == len(sweep.log10_factors)
    which = "" if is_all else f" These are the {len(states)} commonest states."
    return Grid(cells, titles, labels, *bounds, _FLAT_GUIDE + which)


def _verdict_fill(value: float) -> str:
    strength = 0 if np.isnan(value) else list(GRADES).index(grade(value))
    return pale(FOR if value > 0 else AGAINST, 0.2 * strength) if strength else "#F2F2F2"


def _evidence_fill(value: float) -> str:
    return pale(GREY, 0.7 if value == 0 else 0.4 if value > -2 else 0.1)


def robustness_grid(grid: Grid) -> Plot:
    def shapes() -> Iterator[dict[str, object]]:
        for cell in grid.cells:
            box = {
                "x0": cell.x - 0.48,
                "x1": cell.x + 0.48,
                "y0": cell.y - 0.46,
                "y1": cell.y + 0.46,
            }
            line = {"width": 2.5 * cell.outlined, "color": "#0072B2"}
            fill = see_through(cell.fill)
            yield {"type": "rect", "layer": "below", "fillcolor": fill, "line": line, **box}

    def texts(items: Sequence[tuple[float, float, str]], **style: object) -> dict[str, object]:
        x, y, text = zip(*items, strict=True)
        return {"type": "scatter", "mode": "text", "x": x, "y": y, "text": text, **style}

    figures = texts(
        [(cell.x, cell.y, cell.text) for cell in grid.cells],
        textfont={"color": INK, "size": 12},
        hovertext=[cell.hover for cell in grid.cells],
        hoverinfo="text",
    )
    titles = [(x, y, f"<b>{plain(text)}</b>") for x, y, text in grid.titles]
    hidden = {"visible": False, "fixedrange": True}
    return plot(
        [
            figures,
            texts(titles, textposition="middle right", hoverinfo="skip", textfont={"size": 13}),
            texts(grid.labels, hoverinfo="skip", textfont={"size": 12}),
        ],
        shapes=list(shapes()),
        height=round(_ROW * (grid.down[1] - grid.down[0])) + 16,
        xaxis={"range": grid.across, **hidden},
        yaxis={"range": grid.down[::-1], **hidden},
    )


def draw_grid(grid: Grid, figure: Sheet) -> None:
    (left, right), (top, bottom) = grid.across, grid.down
    figure.set_size_inches(min(PAGE, 30 * (right - left) / 72), 14 * (bottom - top) / 72)
    axes = figure.add_axes((0, 0, 1, 1), xlim=(left, right), ylim=(bottom, top))
    axes.set_axis_off()
    for cell in grid.cells:
        x, y = cell.x + np.array([-1, 1, 1, -1]) * 0.48, cell.y + np.array([-1, -1, 1, 1]) * 0.46
        axes.fill(x, y, fc=cell.fill, ec="black" if cell.outlined else "none")
    letters = max(5, *(len(cell.text) for cell in grid.cells))
    size = min(8, 1.5 * 72 * figure.get_figwidth() / (right - left) / letters)
    for x, y, text in [*((c.x, c.y, c.text) for c in grid.cells), *grid.labels]:
        axes.text(x, y, text, ha="center", va="center_baseline", size=size)
    for x, y, text in grid.titles:
        axes.text(x, y, text, va="center_baseline")
