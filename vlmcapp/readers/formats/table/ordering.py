"""A sequence's rows are put in order here."""

from collections.abc import Sequence
from functools import cache, partial
from itertools import islice, pairwise

from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.words import counted
from vlmcapp.readers.choices import Choices
from vlmcapp.readers.formats.table import headings, moments, roles, shape
from vlmcapp.readers.formats.table.frame import Table, choose_optional
from vlmcapp.readers.formats.table.rows import Row, cell_of
from vlmcapp.readers.formats.table.shape import NUMBER, Column

_NO_VALUE = ("", "NA", "NaN", "NaT", "null", "NULL", "None", "-")


def order_columns(names: Sequence[str], columns: Sequence[Column]) -> list[int]:
    """Return the columns that give each row's time or place: dates first, and running numbers
    last."""
    numeric = [i for i, c in enumerate(columns) if all(map(NUMBER.fullmatch, filter(None, c)))]
    dates = [i for i, column in enumerate(columns) if moments.holds_dates(column)]
    clocks = [i for i, column in enumerate(columns) if moments.holds_clocks(column)]
    timed = headings.among(names, sorted([*numeric, *clocks]), "time")
    counting = [
        i for i in numeric if headings.says(names[i], "order") or shape.counts_up(columns[i])
    ]
    return list(dict.fromkeys([*dates, *timed, *counting]))


def sort(
    table: Table, sequences: Sequence[list[Row]], likely: Sequence[int], choices: Choices
) -> None:
    """Sort each sequence in place. Unasked, that takes dates, or the times of named cases: any
    other number that goes down may only show where a new sequence begins."""
    names, keys_of = table.names, cache(partial(_keys, table, sequences))
    free = [i for i in likely if choices.roles[names[i]] == "field"]
    varying = (i for i in free if _varies(sequences, i))
    default = list(islice(varying, 1)) if choices.options.sort_by is None else []
    if default:
        keys, _ = keys_of(default[0])
        if keys is None or (_falls(keys) and not _is_sure(table, default[0], choices)):
            choices.notices.append(_note_unsorted(names[default.pop()], keys))
    column = choose_optional(table, "sort_by", "Column with the order", default, choices)
    if column is None:
        return
    roles.record(choices, order=[names[column]])
    keys, how = keys_of(column)
    if keys is None:
        raise InputError(
            f"{choices.subject}: {names[column]} cannot order the rows, since {how}",
            Remedy("mend the column"),
            Remedy("keep the order of the file", sort_by=""),
        )
    if unsorted := _falls(keys):
        for rows, own in zip(sequences, keys, strict=True):
            rows[:] = _in_order(rows, own)
        choices.notices.append(
            Note(
                f"The rows of {counted(unsorted, 'sequence')} were out of order, and were sorted "
                f"by {names[column]}{how}",
                Remedy("you can keep the order of the file", sort_by=""),
                code="rows-sorted",
            )
        )


def _in_order(rows: Sequence[Row], keys: Sequence[float]) -> list[Row]:
    """Sort the rows by their keys.

    Where the newest come first, they do so among rows of one time too.
    """
    pairs = list(zip(keys, rows, strict=True))
    if keys and keys[0] > keys[-1] and all(a >= b for a, b in pairwise(keys)):
        pairs.reverse()
    return [row for _, row in sorted(pairs, key=lambda pair: pair[0])]


def _varies(sequences: Sequence[Sequence[Row]], column: int) -> bool:
    return any(len({cell_of(row, column) for row in rows} - {""}) > 1 for rows in sequences)


def _is_sure(table: Table, column: int, choices: Choices) -> bool:
    in_cases = any(headings.says(name, "case") for name in choices.made["group"].used)
    is_time = headings.says(table.names[column], "time")
    cells = table.column(column)
    in_epoch = all(len(cell) >= 10 for cell in cells if cell)  # Seconds since 1970.
    return (is_time and (in_cases or in_epoch)) or moments.holds_dates(cells)


def _note_unsorted(name: str, keys: list[list[float]] | None) -> Note:
    if keys is None:
        return Note(
            f"Rows were read from top to bottom, since not all of {name} could be read as times",
            Remedy("check that they are in order"),
            code="unreadable-times",
        )
    return Note(
        f"Rows were read from top to bottom, but {name} goes down within "
        f"{counted(_falls(keys), 'sequence')}",
        Remedy("sort them by it", sort_by=name),
        Remedy("choose the columns that name the sequence", group=None),
        code="rows-out-of-order",
    )


def _falls(keys: Sequence[Sequence[float]] | None) -> int:
    return sum(any(a > b for a, b in pairwise(own)) for own in keys or ())


def _keys(
    table: Table, sequences: Sequence[Sequence[Row]], column: int
) -> tuple[list[list[float]] | None, str]:
    """Return each row's place in time, and words on how dates were read; or None, and why not.

    A row with no value stays after the row above it. Of day and month, the first is whichever
    makes every date valid and leaves more of the sequences in order.
    """
    cells = _stamps(table, sequences, column)
    distinct = {cell for own in cells for cell in own}.difference(_NO_VALUE)
    is_ambiguous = any(map(moments.is_ambiguous, table.column(column, 20)))
    readings, odd = [], ""
    for day_first in (True, False) if is_ambiguous else (True,):
        values = {cell: moments.value(cell, day_first) for cell in distinct}
        if invalid := [cell for cell, value in values.items() if value is None]:
            odd = min(invalid)
            continue
        how = f", with the {'day' if day_first else 'month'} first" if is_ambiguous else ""
        readings.append(([_filled_in(list(map(values.get, own))) for own in cells], how))
    if not readings:
        return None, f"{odd!r} is neither a number nor a date"
    return min(readings, key=lambda reading: _falls(reading[0]))


def _stamps(table: Table, sequences: Sequence[Sequence[Row]], column: int) -> list[list[str]]:
    """Return each row's time as text.

    A column of days takes the time of day from the column after it.
    """
    days = table.column(column, 20)
    has_clock = moments.holds_dates(days) and ":" not in "".join(days)
    stop = column + 1 + (has_clock and moments.holds_clocks(table.column(column + 1, 20)))
    return [[" ".join(row.cells[column:stop]).strip() for row in rows] for rows in sequences]


def _filled_in(values: Sequence[float | None]) -> list[float]:
    last = next((value for value in values if value is not None), 0.0)
    return [last := last if value is None else value for value in values]
