"""Titles, blocks of settings, totals and notes are cut off above and below a table."""

import re
from collections import Counter

from vlmcapp.base.notes import Note
from vlmcapp.base.words import shortened
from vlmcapp.readers.choices import Choices
from vlmcapp.readers.formats.table import header
from vlmcapp.readers.formats.table.rows import Row

_TOTALS = re.compile(r"(?i)(grand )?totals?|sum|soma|mean|average|média")
_MOST_TITLE_ROWS, _MOST_SETTINGS = 10, 200


def trim_margins(name: str, rows: list[Row], choices: Choices) -> list[Row]:
    return _without_titles(name, _without_settings(name, rows, choices), choices)


def _text(row: Row) -> str:
    return shortened(" ".join(filter(None, row.cells)), 40)


def _without_settings(name: str, rows: list[Row], choices: Choices) -> list[Row]:
    """Cut off names with their values, as BORIS and The Observer write above a wider row of
    headings."""
    start = [row for row in rows[:_MOST_SETTINGS] if row.cells]
    widths = [sum(map(bool, row.cells)) for row in start]
    place = next((i for i, width in enumerate(widths) if width > 3), 0)
    if place < 3:
        return rows
    names = list(filter(None, start[place].cells))
    below = {cell for row in start[place + 1 :] for cell in row.cells}
    if not (header.heading_signs(names) >= 2 and below.isdisjoint(names)):
        return rows
    choices.notices.append(
        Note(
            f"{name}, rows {start[0].number} to {start[place - 1].number} were left out as "
            f"settings above the table: {_text(start[0])}",
            end="",
            code="settings-above-table",
        )
    )
    return rows[rows.index(start[place]) :]


def _without_titles(name: str, rows: list[Row], choices: Choices) -> list[Row]:
    """Cut off a title above the table and a note below it: a few short rows unlike the rest."""
    filled = [row for row in rows if row.cells]
    widths = sorted(sum(map(bool, row.cells)) for row in filled)
    usual = widths[len(widths) * 2 // 3]
    seen = Counter(cell for row in filled for cell in row.cells)

    def count_margin_rows(edge: list[Row], top: bool) -> int:
        """Count how many of these rows, counted inwards, are not the table's."""
        count = 0
        for i, row in enumerate(edge[: min(_MOST_TITLE_ROWS, len(edge) - 2)]):
            cells = list(filter(None, row.cells))
            apart = abs(edge[i + 1].number - row.number) > 1
            is_total = not top and _TOTALS.fullmatch(row.cells[0]) and seen[row.cells[0]] == 1
            if is_total or row.cells[0].startswith("```"):
                count = i + 1
                continue
            if len(cells) >= usual or seen[cells[-1]] > 1:
                break
            # Headings over groups of columns stand on a fuller row of headings.
            beneath = list(filter(None, edge[i + 1].cells))
            over_header = top and len(beneath) >= usual and all(seen[c] == 1 for c in beneath)
            is_phones = usual == 2 and max(map(len, cells[0].split())) <= 2  # With no count.
            is_lone = len(cells) == 1 and (top or " " in cells[0])
            if apart or (not is_phones and (over_header or is_lone)):
                count = i + 1
        return count

    above = count_margin_rows(filled, True)
    below = count_margin_rows(filled[above:][::-1], False)
    for row in filled[:above] + filled[len(filled) - below :]:
        choices.notices.append(
            Note(
                f"{name}, row {row.number} was left out as a title, total or note: {_text(row)}",
                end="",
                code="margin-row",
            )
        )
    first, last = filled[above].number, filled[len(filled) - below - 1].number
    return [row for row in rows if first <= row.number <= last]
