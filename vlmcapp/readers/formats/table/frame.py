"""The rows of all files are put under one list of column names, with what every layout needs."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import chain, pairwise
from typing import Any

from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.words import counted
from vlmcapp.readers.assembly import GAP, Document, describe_tier
from vlmcapp.readers.choices import Choices, find, numbered_apart
from vlmcapp.readers.formats.table import header, headings, roles, shape
from vlmcapp.readers.formats.table.rows import Row, cell_of
from vlmcapp.readers.options import HEADERS

_SAMPLED_ROWS = 2000
_WHOLE_NUMBER = re.compile(r"(-?[0-9]+)[.,]0+")
_ROUNDED = re.compile(r"[0-9]([.,][0-9]+)?[eE]\+(1[1-9]|[2-9][0-9]|[0-9]{3})")


@dataclass(frozen=True)
class Table:
    """Holds the files' rows under one list of column names.

    Blank rows stay, since they can be gaps.
    """

    names: list[str]
    has_header: bool
    files: list[tuple[str, list[Row]]]

    def column(self, index: int, most: int | None = _SAMPLED_ROWS) -> list[str]:
        filled = (row for _, rows in self.files for row in rows[:most] if row.cells)
        return [cell_of(row, index) for row in filled][:most]

    def sample(self) -> list[list[str]]:
        return list(map(self.column, range(len(self.names))))


def join_files(
    files: list[tuple[str, list[Row]]], is_headed: bool | None, choices: Choices
) -> Table:
    """Join the files by column name. A new column keeps its left neighbour.

    ``is_headed`` is None unless the format says so.
    """
    has_header = _has_header(files[0][1], choices) if is_headed is None else is_headed
    names: list[str] = []
    parts: list[tuple[str, list[str], list[Row]]] = []
    for name, rows in files:
        top = rows[0].cells if has_header else []
        body = [row for row in rows if not has_header or row.cells != top]
        if repeats := len(rows) - len(body) - has_header:
            choices.notices.append(
                Note(
                    f"{name} repeats its header {counted(repeats, 'time')}", code="repeated-header"
                )
            )
        if header.lacks_first_name(top, [row.cells for row in body[:_SAMPLED_ROWS] if row.cells]):
            top = [GAP, *top]
        width = max(len(row.cells) for row in rows)
        own = numbered_apart(cell_of(Row(0, top), i) or f"column {i + 1}" for i in range(width))
        known = set(names)
        for before, column in pairwise([GAP, *own]):
            if column not in known:
                names.insert(names.index(before) + 1 if before and parts else len(names), column)
        parts.append((name, own, body))
        heading = rows[0].number if has_header else None
        choices.top.name_columns(name, own, heading, ((row.number, row.cells) for row in body))
    if not any(row.cells for _, _, body in parts for row in body):
        raise InputError(
            f"{choices.subject} has only a header and no rows",
            Remedy("add rows"),
            Remedy("read it as data", header="no"),
        )
    choices.roles = dict.fromkeys(names, "field")
    arranged = [(name, _arrange_columns(body, own, names)) for name, own, body in parts]
    return _without_ignored(Table(names, has_header, arranged), choices)


def _has_header(rows: list[Row], choices: Choices) -> bool:
    first, *body = (row.cells for row in rows[:_SAMPLED_ROWS] if row.cells)
    is_likely = header.has_header(first, body)
    are_known = any(map(headings.is_known, first))
    are_words = all(len(cell) > 2 and cell.isalpha() for cell in first)
    if len(first) <= 2 and are_words and not are_known and set(first).isdisjoint(chain(*body)):
        choices.offer(header="no" if is_likely else "yes")
    likely = "yes" if is_likely else "no"
    return choices.one("header", "The first row holds", HEADERS, likely) == "yes"


def _without_ignored(table: Table, choices: Choices) -> Table:
    """Blank the ignored columns, so that the others keep their numbers."""
    ignored = choose_columns(table, "ignore", "Columns to leave out", (), choices)
    if not ignored:
        return table
    roles.record(choices, ignored=(table.names[i] for i in ignored))

    def blank_cells(row: Row) -> Row:
        return Row(row.number, [GAP if i in ignored else cell for i, cell in enumerate(row.cells)])

    return replace(
        table, files=[(name, list(map(blank_cells, rows))) for name, rows in table.files]
    )


def choose_columns(
    table: Table, option: str, label: str, likely: Sequence[int], choices: Choices
) -> list[int]:
    """Choose any number of the columns that have no role yet, by name or by number."""
    if given := getattr(choices.options, option):
        named: Any = {option: tuple(_name_of(each, table) for each in given)}
        choices.options = replace(choices.options, **named)
    free = _without_roles(choices)
    default = [table.names[i] for i in likely if table.names[i] in free]
    return list(map(table.names.index, choices.many(option, label, free, default)))


def choose_optional(
    table: Table, option: str, label: str, likely: Sequence[int], choices: Choices
) -> int | None:
    """Choose one of the columns that have no role yet, or none."""
    if given := getattr(choices.options, option):
        named: Any = {option: _name_of(given, table)}
        choices.options = replace(choices.options, **named)
    free = _without_roles(choices)
    default = next((table.names[i] for i in likely if table.names[i] in free), "")
    name = choices.one(option, label, {"": "none"} | free, default)
    return table.names.index(name) if name else None


def _without_roles(choices: Choices) -> dict[str, str]:
    return {name: name for name, role in choices.roles.items() if role == "field"}


def _name_of(column: str, table: Table) -> str:
    place = place_of(column, table.names)
    return column if place is None else table.names[place]


def _arrange_columns(rows: list[Row], own: list[str], names: list[str]) -> list[Row]:
    if own == names[: len(own)]:
        return rows
    places = [own.index(name) if name in own else len(own) for name in names]
    return [Row(row.number, row.cells and [cell_of(row, i) for i in places]) for row in rows]


def place_of(name: str, names: list[str]) -> int | None:
    """Find a column by its name or, failing that, its number from 1."""
    if meant := find(name, names):
        return names.index(meant)
    is_number = str(name).isdecimal() and len(str(name)) < 10
    return int(name) - 1 if is_number and 1 <= int(name) <= len(names) else None


def row_namer(table: Table, symbols: Sequence[int]) -> Callable[[str, Row], str]:
    """Return a function that names a row.

    Rows go by their first cell where that tells them apart, and otherwise by number.
    """
    ids = table.column(0, None)
    # A headword comes again with each of its pronunciations.
    least = 0.75 * len(ids) if len(table.names) == 2 and not table.has_header else len(ids)
    if 0 in symbols or GAP in ids or len(set(ids)) < least:
        return lambda name, row: f"{name}, row {row.number}"
    noun = "row" if table.names[0] == "column 1" else table.names[0]
    prefix = f"{noun} " if all(map(str.isdecimal, ids)) else ""
    return lambda name, row: prefix + row.cells[0]


def choose_column(
    table: Table, candidates: Sequence[int], likely: int | None, what: str, choices: Choices
) -> int:
    """Choose the column of symbols.

    With no ``likely`` one the user is asked, and the ``candidates`` are the rival readings.
    """
    if given := choices.options.tier:
        choices.options = replace(choices.options, tier=_name_of(given, table))
    if likely is None and len(table.names) == 1:
        likely = 0
    for candidate in candidates if likely is None else ():
        choices.offer(tier=table.names[candidate])
    described = {
        name: describe_tier(name, table.column(i, None))
        for i, name in enumerate(table.names)
        if choices.roles[name] != "ignored"
    }
    name = choices.one(
        "tier",
        f"Column with the {what}",
        described,
        None if likely is None else table.names[likely],
        ask=f"it is not clear which column holds the {what}",
    )
    if given is None and len(candidates) > 1:
        choices.notices.append(
            Note(
                f"The {what} were taken from {name}",
                Remedy("you can choose another", tier=None),
                code="chosen-column",
            )
        )
    roles.record(choices, symbols=[name])
    column = table.names.index(name)
    if rounded := next(filter(_ROUNDED.fullmatch, table.column(column, None)), None):
        raise InputError(
            f"{choices.subject}: a spreadsheet took a run of digits in {name} for a number and "
            f"rounded it to {rounded}",
            Remedy("format that column as text, and enter the digits again"),
        )
    return column


def whole_numbers(documents: list[Document], choices: Choices) -> list[Document]:
    """Read 1.0 as 1, unless other symbols have decimals that count."""
    symbols = {symbol for d in documents for s in d.sentences for symbol in s.symbols}
    plain = {symbol: whole[1] for symbol in symbols if (whole := _WHOLE_NUMBER.fullmatch(symbol))}
    others = (shape.NUMBER.fullmatch(symbol) for symbol in symbols - plain.keys())
    if not plain or any(number and number[1] for number in others):
        return documents
    first = min(plain)
    choices.notices.append(
        Note(
            f"Whole numbers lost their decimals: {first} was read as {plain[first]}",
            code="decimals-dropped",
        )
    )
    return [
        replace(
            d,
            sentences=[
                replace(s, symbols=[plain.get(x, x) for x in s.symbols]) for s in d.sentences
            ],
        )
        for d in documents
    ]
