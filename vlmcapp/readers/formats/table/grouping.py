"""This decides which rows of a table make one sequence."""

from collections.abc import Sequence
from itertools import groupby

from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.words import counted
from vlmcapp.readers.assembly import GAP
from vlmcapp.readers.choices import Choices
from vlmcapp.readers.formats.table import contents, headings, moments, ordering, shape
from vlmcapp.readers.formats.table.rows import Row, cell_of
from vlmcapp.readers.formats.table.shape import Column

Named = list[tuple[tuple[str, ...], list[Row]]]  # The rows of each sequence, under its name.


def group_columns(names: Sequence[str], columns: Sequence[Column]) -> list[int]:
    """Return the columns that name a long table's sequences: by their headings or, failing that,
    the first one, if its values come in unbroken runs."""
    repeating = [
        i
        for i, column in enumerate(columns)
        if any(column) and len(set(column)) <= 0.75 * len(column)
        if not contents.is_running_text(column)
    ]
    has_events = bool(headings.among(names, range(len(names)), "event"))
    if has_events:  # Speakers take turns in one dialogue.
        repeating = [i for i in repeating if not names[i].lower().startswith("speaker")]
    named = headings.among(names, repeating, "sentence", "group")
    in_runs = [i for i in named if _runs(columns[i]) <= len(columns[i]) / 1.4]
    cases = headings.among(names, range(len(names)), "case")
    if cases := [i for i in cases if any(columns[i]) and len(set(columns[i])) < len(columns[i])]:
        return [cases[0], *_within_case(names, columns, repeating)]
    actors = headings.among(names, repeating, "visit") or headings.among(names, repeating, "actor")
    if actors and has_events and any(map(moments.holds_dates, columns)):
        return actors[:1]  # A log has ids of many things besides.
    if in_runs:
        return in_runs
    # Rows can alternate between sequences, but a number that counts words is no sequence's name.
    orders = [i for i in ordering.order_columns(names, columns) if i not in named]
    timed = any(len(set(columns[i])) < len(columns[i]) / 2 for i in orders)
    alternating = [
        i
        for i in named
        if not headings.says(names[i], "within") and (timed or not shape.counts_up(columns[i]))
    ]
    if alternating or actors:
        return alternating or actors[:1]
    return [0] if len(columns) > 1 and 0 in repeating and _names_runs(names[0], columns[0]) else []


def _within_case(
    names: Sequence[str], columns: Sequence[Column], repeating: Sequence[int]
) -> list[int]:
    """Return the columns that divide a case.

    Each animal of an observation has its own sequence, and so has each sentence of words.
    """
    if any(name.lower().startswith("behavio") for name in names):
        return headings.among(names, repeating, "subject")[:1]
    sentences = headings.among(names, repeating, "sentence")
    return [i for i in sentences if _runs(columns[i]) <= len(columns[i]) / 2][:1]


def _runs(column: Column) -> int:
    return len(list(groupby(column)))


def _names_runs(name: str, column: Column) -> bool:
    """Tell whether a column's runs name sequences.

    The bars of a piece come in runs too, but in short ones.
    """
    runs = [key for key, _ in groupby(filter(None, column))]
    are_short = len(runs) > 10 and len(column) < 2.5 * len(runs)
    is_beat = headings.says(name, "beat", "event", "symbol") or moments.holds_clocks(column)
    return len(runs) == len(set(runs)) and not (are_short or is_beat)


def group_rows(
    file: str, rows: list[Row], groups: Sequence[int], is_log: bool, choices: Choices
) -> Named:
    """Group the rows into sequences. In a log, a name that comes back is the same case going on."""
    if not groups:
        return [((), list(rows))]
    keyed, key, blanks = [], (GAP,) * len(groups), 0
    for row in filter(lambda row: row.cells, rows):
        own = [cell_of(row, i) for i in groups]
        blanks += GAP in own
        key = tuple(cell or above for cell, above in zip(own, key, strict=True))
        keyed.append((key, row))
    if blanks:
        choices.notices.append(
            Note(
                f"{file}: a blank sequence name was taken from the row above in "
                f"{counted(blanks, 'row')}",
                code="names-filled-down",
            )
        )
    runs = [(key, [row for _, row in run]) for key, run in groupby(keyed, lambda pair: pair[0])]
    gathered: dict[tuple[str, ...], list[Row]] = {}
    for key, run in runs:
        gathered.setdefault(key, []).extend(run)
    if len(gathered) == len(runs):
        return runs
    if is_log or len(runs) > 0.75 * len(keyed):
        choices.notices.append(
            Note(
                f"{file}: the sequences' rows are interleaved, and were gathered by name",
                code="interleaved-rows",
            )
        )
        return list(gathered.items())
    choices.notices.append(
        Note(
            f"{file}: a sequence's name comes back after other rows, and starts a new sequence "
            "there",
            Remedy("sort the table to join the parts"),
            code="returning-name",
        )
    )
    return runs
