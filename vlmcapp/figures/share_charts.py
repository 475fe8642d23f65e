"""Draw bars of how often each symbol stands beside a pattern."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from vlmcapp.base.arrays import Ints
from vlmcapp.base.words import rough_percent, shortened
from vlmcapp.corpus.alphabet import AT_END, Alphabet
from vlmcapp.figures.style import (
    COLUMN,
    GREY,
    INK,
    PAGE,
    Chart,
    Sheet,
    colour,
    named_ticks,
    pale,
    plain,
    plot,
    see_through,
)

_MOST = 8
_PALE_GREY = "#E4E4E4"
_SHARE = "share of what follows"


def neighbours(counts: Ints, alphabet: Alphabet, edge: str, title: str) -> Chart:
    """Draw the commonest neighbours, a bar each. ``counts`` are by code, and lastly for the
    sequence's ``edge``.

    A bar's custom data is its word in a pattern.
    """
    words, total = (*alphabet.symbols, edge), int(counts.sum())
    codes = np.argsort(-counts, kind="stable")[: np.count_nonzero(counts)].tolist()
    shown = codes[: _MOST if len(codes) <= _MOST else _MOST - 1]
    names = [edge if code == len(alphabet) else alphabet.name(words[code]) for code in shown]
    tints = [GREY if code == len(alphabet) else colour(alphabet, words[code]) for code in shown]
    sizes, clicked = counts[shown].tolist(), [words[code] for code in shown]
    if others := len(codes) - len(shown):
        names, tints = [*names, f"{others:,} others"], [*tints, _PALE_GREY]
        sizes, clicked = [*sizes, total - sum(sizes)], [*clicked, ""]
    names = [shortened(name, 30) for name in names]
    texts = [f"{rough_percent(n / total)} ({n:,})" for n in sizes]

    def draw(figure: Sheet) -> None:
        figure.set(size_inches=(COLUMN, 0.2 * len(sizes) + 0.35), layout_engine="constrained")
        axes = figure.add_subplot(xlim=(0, 1.6 * max(sizes)), ylim=(len(sizes) - 0.5, -0.5))
        axes.bar_label(axes.barh(range(len(sizes)), sizes, color=tints), texts, padding=3)
        axes.set_title(title, loc="left", size=9)
        _bare(axes, names)
        axes.set_xticks([])

    bars = {
        "type": "bar",
        "orientation": "h",
        "x": sizes,
        "marker": {"color": tints},
        "customdata": [[word] for word in clicked],
        "text": texts,
        "textposition": "outside",
        "cliponaxis": False,
        "hoverinfo": "none",
    }
    on_screen = partial(
        plot,
        [bars],
        height=21 * len(sizes) + 40,
        title={
            "text": plain(title),
            "font": {"size": 14},
            "x": 0,
            "y": 1,
            "yanchor": "top",
            "pad": {"t": 6},
        },
        margin={"l": 8, "r": 8, "t": 28, "b": 8},
        xaxis={"visible": False, "range": [0, 1.4 * max(sizes)], "fixedrange": True},
        yaxis=named_ticks(names) | {"autorange": "reversed"},
    )
    return Chart("", on_screen, draw)


def _bare(axes: Any, names: Sequence[str]) -> None:
    axes.set_yticks(range(len(names)), names)
    axes.tick_params(left=False)
    axes.spines[:].set_visible(False)


def divided_bars(
    pasts: Sequence[str],
    words: Sequence[str],
    counts: Ints,
    alphabet: Alphabet,
    caption: str,
    always: Sequence[int] = (),
    small: bool = False,
    across: str = _SHARE,
) -> Chart:
    """Draw a bar for each past, divided among the commonest symbols after it and those shown
    ``always``.

    ``counts`` are by past and code. One more column may count the ends of sequences. A ``small``
    one has no legend and no axis on screen.
    """
    totals = counts.sum(axis=1)
    weight = (counts / totals[:, None]).sum(axis=0)
    commonest = np.argsort(-weight, kind="stable")[:_MOST].tolist()
    shown = sorted(code for code in {*commonest, *always} if weight[code])

    symbols: list[str] = []
    fills: list[str] = []

    def part(symbol: str, name: str, tint: str, own: Ints) -> dict[str, Any]:
        symbols.append(symbol)
        fills.append(pale(tint, 0.6))
        return {
            "type": "bar",
            "orientation": "h",
            "name": plain(shortened(name, 40)),
            "x": (own / totals).tolist(),
            "customdata": [[past] for past in pasts],
            "marker": {"color": see_through(fills[-1]), "line": {"color": "white", "width": 1}},
            "text": [
                plain(_inside(symbol, share, 0.02 if small else 0.016)) for share in own / totals
            ],
            "textfont": {"color": INK},
            "textposition": "inside",
            "textangle": 0,
            "insidetextanchor": "middle",
            "hovertext": [
                f"{plain(name)}: {n:,} of {total:,}" for n, total in zip(own, totals, strict=True)
            ],
            "hoverinfo": "text",
        }

    bars = []
    for code in shown:
        if code == len(alphabet):
            bars.append(part(AT_END, "the sequence ends", GREY, counts[:, code]))
        else:
            symbol = alphabet.symbols[code]
            bars.append(
                part(symbol, alphabet.name(symbol), colour(alphabet, symbol), counts[:, code])
            )
    if (rest := totals - counts[:, shown].sum(axis=1)).any():
        bars.append(part("the rest", "all the rest", _PALE_GREY, rest))
    examples = [f", as in “{shortened(text, 24)}”" if text else "" for text in words]
    names = [
        f"{past} ({n:,}×){example}"
        for past, example, n in zip(pasts, examples, totals, strict=True)
    ]

    def draw(figure: Sheet) -> None:
        figure.set(size_inches=(PAGE, 0.26 * len(names) + 0.95), layout_engine="constrained")
        axes, left = figure.add_subplot(xlim=(0, 1), xlabel=across), np.zeros(len(names))
        keys = []
        for bar, symbol, fill in zip(bars, symbols, fills, strict=True):
            keys.append(axes.barh(range(len(names)), bar["x"], 0.8, left, color=fill, ec="white"))
            axes.bar_label(
                keys[-1],
                [_inside(symbol, share, 0.02) for share in bar["x"]],
                label_type="center",
                size=7,
            )
            left += bar["x"]
        axes.invert_yaxis()
        axes.xaxis.set_major_formatter("{x:.0%}")
        _bare(axes, names)
        figure.legend(keys, symbols, loc="outside upper center", ncols=5, frameon=False)

    on_screen = partial(
        plot,
        bars,
        barmode="stack",
        height=32 * len(names) + (16 if small else 100),
        uniformtext={"mode": "hide", "minsize": 11},
        xaxis={"tickformat": ".0%", "range": [0, 1], "title": {"text": across}}
        | {"visible": not small},
        yaxis=named_ticks(names) | {"autorange": "reversed"},
        showlegend=not small,
        legend={"orientation": "h", "y": 1, "yanchor": "bottom", "traceorder": "normal"},
    )
    return Chart(caption, on_screen, draw)


def _inside(symbol: str, share: float, letter: float) -> str:
    """Return the text inside one part of a bar. A narrow part has room for its symbol only, which
    matters more than its share. ``letter`` is the share of a bar that one character takes."""
    name = shortened(symbol, 12)
    if share > letter * (len(name) + 5):
        return f"{name}: {rough_percent(share)}"
    return name if share > letter * len(name) else ""
