"""This shows the first rows of a table. The reader has noted which symbols each of them gave."""

from collections.abc import Sequence

import numpy as np

from vlmcapp.base.words import counted, shortened
from vlmcapp.corpus.coded import Coded
from vlmcapp.readers.choices import Choices
from vlmcapp.readers.files import Reading
from vlmcapp.readers.preview.excerpt import Excerpt, Line, Piece
from vlmcapp.readers.preview.marks import Stretch, in_run
from vlmcapp.readers.table_top import TableTop

_MOST_COLUMNS, _MOST_CELLS, _MOST_TITLES = 120, 1500, 2
_LONGEST_SAMPLE = 300
_LONGEST_CELL, _MOST_IN_A_CELL = 60, 60


def excerpt(top: TableTop, choices: Choices, reading: Reading | None) -> Excerpt:
    columns = top.columns[:_MOST_COLUMNS]
    roles = [choices.roles.get(name, "field") for name in columns]
    gaps = choices.made["missing"].used if "missing" in choices.made else ()
    places = _places(top, reading.corpus.coded, gaps) if reading else {}
    in_cells = "layout" in choices.made and choices.made["layout"].used == "cells"
    lines, samples, above = [], [], 0
    for number in _shown_rows(top)[: _MOST_CELLS // len(columns)]:
        if hidden := number - above - 1 - (above < (top.header or 0) < number):
            lines.append(Line(None, [[Piece(f"{counted(hidden, 'row')} left out", "skip")]]))
        above = number
        texts = [*top.rows[number], *[""] * len(columns)][: len(columns)]
        is_used = number in top.body and (number in places or not places)
        cells = [
            _cell_without_symbols(text, is_used and role != "ignored")
            for text, role in zip(texts, roles, strict=True)
        ]
        holders = [i for i, role in enumerate(roles) if role == "symbols" and texts[i]]
        if reading and holders and number in places:
            own, coded = places[number], reading.corpus.coded
            if in_cells and own:
                samples.append(texts[holders[0]][:_LONGEST_SAMPLE])
                cells[holders[0]] = _in_cell(texts[holders[0]], own, coded, gaps)
            else:
                remaining = iter(own)
                for i in holders:
                    place = None if texts[i] in gaps else next(remaining, None)
                    cells[i] = _whole_cell(texts[i], place, coded)
        lines.append(Line(number, cells))
    return Excerpt(top.name, lines, columns, sample="\n".join(samples))


def _shown_rows(top: TableTop) -> list[int]:
    """Return the rows to show.

    A long block above the table is cut short, so that the table is in sight.
    """
    numbers = sorted(top.rows.keys() - {top.header})
    start = min(top.body, default=0)
    titles = [number for number in numbers if number < start]
    return [*titles[:_MOST_TITLES], *numbers[len(titles) :]]


def _cell_without_symbols(text: str, is_kept: bool) -> list[Piece]:
    return [Piece(shortened(text, _LONGEST_CELL), "plain" if is_kept else "left out")]


def _places(top: TableTop, coded: Coded, gaps: Sequence[str]) -> dict[int, list[int]]:
    """Return by row where its symbols are in the corpus, now that gaps have been taken out of
    it."""
    if top.built is None:
        return {}
    is_symbol = np.array([symbol not in gaps for symbol in top.built.alphabet.symbols])
    kept = np.flatnonzero(is_symbol[top.built.codes])
    if len(kept) != len(coded.codes):
        return {}
    return {
        row: kept.searchsorted([p for p in places if is_symbol[top.built.codes[p]]]).tolist()
        for row, places in top.places.items()
    }


def _whole_cell(text: str, place: int | None, coded: Coded) -> list[Piece]:
    """Mark a cell as one symbol.

    With no place, it is a gap. The symbol of a whole number has lost its decimals.
    """
    if place is not None and text.startswith(coded.alphabet.symbols[coded.codes[place]]):
        return [Piece(text, "symbol", place, 1)]
    return _cell_without_symbols(text, place is not None)


def _in_cell(text: str, places: Sequence[int], coded: Coded, gaps: Sequence[str]) -> list[Piece]:
    def symbol_at(place: int) -> str | None:
        is_shown = place <= min(places[-1], places[0] + _MOST_IN_A_CELL)
        return coded.alphabet.symbols[coded.codes[place]] if is_shown else None

    spaced = text.replace("\\t", "  ")  # As CLDF types a tab.
    marks, _ = in_run(spaced, Stretch(0, min(len(text), 5000)), places[0], symbol_at, gaps)
    pieces, at = [], 0
    for mark in marks:
        pieces.append(Piece(text[at : mark.start], "left out"))
        pieces.append(Piece(text[mark.start : mark.end], "symbol", mark.first, mark.length))
        at = mark.end
    is_done = marks and marks[-1].first + marks[-1].length > places[-1]
    rest = Piece(shortened(text[at:], _LONGEST_CELL), "left out" if is_done else "plain")
    return [piece for piece in [*pieces, rest] if piece.text]
