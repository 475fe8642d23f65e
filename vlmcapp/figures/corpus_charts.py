"""Pictures of a corpus: symbol frequencies, sequence lengths and transition counts."""

from collections.abc import Sequence

import numpy as np
import plotly.graph_objects as go

from vlmcapp.arrays import Ints
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.corpus.transitions import transition_counts
from vlmcapp.figures.style import GREY, colour, named_ticks, plain, plot
from vlmcapp.words import percent, shortened

MOST_BARS = 20
ROW_HEIGHT = 35  # That of a Streamlit table, so that the heat map lines up with the matrix.


def frequency_bars(corpus: Corpus) -> go.Figure:
    symbols, frequencies = corpus._commonest(MOST_BARS), corpus.frequencies
    counts, alphabet = [frequencies[symbol] for symbol in symbols], corpus._alphabet
    bars = {
        "type": "bar",
        "orientation": "h",
        "x": counts,
        "marker": {"color": [colour(alphabet, symbol) for symbol in symbols]},
        "text": [f"{count:,} ({percent(count / len(corpus._codes))})" for count in counts],
        "textposition": "outside",
        "cliponaxis": False,
        "hoverinfo": "skip",
    }
    return plot(
        [bars],
        height=max(200, 26 * len(symbols) + 16),
        margin={"l": 8, "r": 110, "t": 8, "b": 8},  # Room for the longest bar's text.
        xaxis={"visible": False, "range": [0, max(counts)]},
        yaxis=named_ticks([shortened(alphabet.name(s), 32) for s in symbols])
        | {"autorange": "reversed"},
    )


def length_histogram(lengths: Ints, noun: str) -> go.Figure:
    shortest = int(lengths.min())
    step = (int(lengths.max()) - shortest) // 20 + 1
    counts = np.bincount((lengths - shortest) // step)
    starts = (shortest + step * np.arange(len(counts))).tolist()
    bars = {
        "type": "bar",
        "x": [start + (step - 1) / 2 for start in starts],
        "y": counts.tolist(),
        "width": 0.9 * step,
        "marker": {"color": GREY},
        "hovertext": [f"{s:,}" if step == 1 else f"{s:,} to {s + step - 1:,}" for s in starts],
        "hovertemplate": "%{y:,} of length %{hovertext}<extra></extra>",
    }
    room = max(2, step)
    return plot(
        [bars],
        height=200,
        xaxis={
            "title": {"text": f"symbols in a {noun}"},
            "tickformat": ",d",
            "range": [shortest - room, starts[-1] + step + room - 1],
            **({"dtick": 1} if len(counts) * step < 8 else {}),
        },
        yaxis={"title": {"text": f"{noun}s"}, **({"dtick": 1} if counts.max() < 5 else {})},
    )


def transition_heat_map(corpus: Corpus, symbols: Sequence[str]) -> go.Figure:
    """Counts from each row's symbol to each column's. A cross marks a prohibited transition."""
    counts, forbidden = transition_counts(corpus, symbols), corpus.forbidden
    cells, hovers = [], []
    for first, row in zip(symbols, counts.tolist(), strict=True):
        marked = [
            ((first, then) in forbidden, n, then) for then, n in zip(symbols, row, strict=True)
        ]
        cells.append([_cell(n, banned, len(symbols) <= 10) for banned, n, _ in marked])
        hovers.append(
            [plain(f"{first} → {to}: {n:,}{', prohibited' * banned}") for banned, n, to in marked]
        )
    heat = {
        "type": "heatmap",
        "z": np.sqrt(counts).round(1).tolist(),  # So that rare and never look different.
        "zmin": 0,
        "text": cells,
        "texttemplate": "%{text}",
        "textfont": {"size": 13 if len(symbols) <= 10 else 10},
        "hovertext": hovers,
        "hoverinfo": "text",
        "colorscale": [[0, "#F4F4F4"], [1e-6, "#DCEAF5"], [1, "#08467C"]],
        "showscale": False,
        "xgap": 2,
        "ygap": 2,
    }
    axis = named_ticks([shortened(symbol, 12) for symbol in symbols]) | {"showgrid": False}
    return plot(
        [heat],
        height=ROW_HEIGHT * (len(symbols) + 1) + 2,
        margin={"l": 8, "r": 0, "t": ROW_HEIGHT, "b": 2},
        xaxis=axis | {"side": "top"},
        yaxis=axis | {"autorange": "reversed"},
    )


def _cell(count: int, prohibited: bool, has_room: bool) -> str:
    if prohibited:
        return "✕" if not count else f"✕ {count:,}!" if has_room else "✕!"
    return f"{count:,}" if has_room or count < 1000 else f"{count / 1000:.0f}k"
