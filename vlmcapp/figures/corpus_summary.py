"""Draw how often each symbol occurs, and how long the sequences are."""

import numpy as np

from vlmcapp.base.arrays import Ints
from vlmcapp.base.words import percent, shortened
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.figures.style import GREY, Plot, colour, named_ticks, plot

MOST_BARS = 20


def commonest_first(corpus: Corpus) -> list[str]:
    frequencies = corpus.frequencies
    return sorted(frequencies, key=lambda symbol: -frequencies[symbol])


def frequency_bars(corpus: Corpus) -> Plot:
    symbols, frequencies = commonest_first(corpus)[:MOST_BARS], corpus.frequencies
    counts, alphabet = [frequencies[symbol] for symbol in symbols], corpus.coded.alphabet
    bars = {
        "type": "bar",
        "orientation": "h",
        "x": counts,
        "marker": {"color": [colour(alphabet, symbol) for symbol in symbols]},
        "text": [f"{count:,} ({percent(count / len(corpus.coded.codes))})" for count in counts],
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


def length_histogram(lengths: Ints, noun: str) -> Plot:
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
