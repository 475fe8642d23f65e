"""The evidence under every prior and depth tried, as one grid of cells."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import NamedTuple

import numpy as np
import plotly.graph_objects as go

from vlmcapp.corpus.alphabet import Alphabet
from vlmcapp.figures.style import AGAINST, FOR, GREY, INK, pale, plain, plot
from vlmcapp.findings.robustness import Robustness
from vlmcapp.inference.result import GRADES, grade
from vlmcapp.words import shortened

READING_GUIDE = (
    "Each cell is the headline figure (log10; k is thousands) under one smoothing α, branch "
    "penalty λ and depth. Above 0 it favours renewal, and a darker cell is stronger evidence. "
    "The outlined cell has the settings in use. The last block is the model evidence: how much "
    "less probable each prior makes the corpus than the best prior at that depth does, in log10."
)
_ROW = 21  # Pixels.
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
    width: float
    height: float


def lay_out(found: Robustness, alphabet: Alphabet, states: Sequence[str]) -> Grid:
    """A block for each state and depth, with α across and the penalty down; evidence comes last."""
    across, down = len(found.alphas) + _GAP, len(found.penalties) + 1.3
    best = np.nan_to_num(found.log10_evidence, nan=-np.inf).max(axis=(1, 2), keepdims=True)
    blocks = [(shortened(alphabet.name(s), 60), found.log10_factors[s]) for s in states]
    blocks.append(("Which prior the data favour (0 is the best)", found.log10_evidence - best))
    cells, titles = [], []
    labels: list[tuple[float, float, str]] = []
    for d, depth in enumerate(found.depths):
        labels.append((d * across + (len(found.alphas) - 1) / 2, -3, f"depth {depth}"))
        labels += [(d * across + a, -2, f"{alpha:g}") for a, alpha in enumerate(found.alphas)]
    labels.append((-1.2, -2, "α →"))
    for row, (title, values) in enumerate(blocks):
        titles.append((-0.5, row * down - 1, title))
        labels += [
            (-1.2, row * down + p, f"λ {cost:.3g}") for p, cost in enumerate(found.penalties)
        ]
        for d, p, a in product(*map(range, values.shape)):
            value = float(values[d, p, a])
            hover = f"depth {found.depths[d]}, α {found.alphas[a]:g}, λ {found.penalties[p]:.3g}"
            fill = _verdict_fill(value) if row < len(states) else _evidence_fill(value)
            place = d * across + a, row * down + p
            outlined = (d, p, a) == found._own
            cells.append(Cell(*place, _short(value), fill, f"{hover}: {value:,.2f}", outlined))
    return Grid(cells, titles, labels, across * len(found.depths) - _GAP, down * len(blocks) - 1.3)


def _short(value: float) -> str:
    size = abs(value)
    if np.isnan(value):
        return "–"
    text = f"{size / 1000:.0f}k" if size >= 1000 else f"{size:.0f}" if size >= 10 else f"{size:.1f}"
    return ("−" if value < 0 else "+" * (value > 0)) + text


def _verdict_fill(value: float) -> str:
    strength = 0 if np.isnan(value) else list(GRADES).index(grade(value))
    return pale(FOR if value > 0 else AGAINST, 0.2 * strength) if strength else "#F2F2F2"


def _evidence_fill(value: float) -> str:
    return pale(GREY, 0.7 if value == 0 else 0.4 if value > -2 else 0.1)


def robustness_grid(grid: Grid) -> go.Figure:
    def shapes() -> Iterator[dict[str, object]]:
        for cell in grid.cells:
            box = {
                "x0": cell.x - 0.48,
                "x1": cell.x + 0.48,
                "y0": cell.y - 0.46,
                "y1": cell.y + 0.46,
            }
            line = {"width": 2.5 * cell.outlined, "color": "#0072B2"}
            yield {"type": "rect", "layer": "below", "fillcolor": cell.fill, "line": line, **box}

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
        height=round(_ROW * (grid.height + 3.5)) + 16,
        xaxis={"range": [-1.9, grid.width - 0.4], **hidden},
        yaxis={"range": [grid.height - 0.3, -3.6], **hidden},
    )
