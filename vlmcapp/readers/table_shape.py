"""Guesses at a table's shape: its header, its layout, and what each column is for."""

import re
from collections.abc import Sequence
from itertools import groupby, pairwise

Column = Sequence[str]  # A sample of a column's cells, blanks included.

NUMBER = re.compile(r"[-+]?[0-9]+([.,][0-9]+)?")
_SYMBOL_NAME = re.compile(
    r"(?i)symbols?|s[ií]mbolo|states?|estado|u?pos|tags?|codes?|c[oó]digo|label|category|event"
    r"|phones?|phonemes?|segment|tone|stress"
)
_GROUP_NAME = re.compile(
    r"(?i)(.*[ ._-])?id|(seq|sequence|sequ[eê]ncia|secuencia|texto?|doc|document|file|sent"
    r"|sentence|frase|utterance|utt|speaker|subject|participant|person|trial|session|song)"
    r"([ ._-]?(id|no|n))?"
)
_ORDER_NAME = re.compile(r"(?i)pos|position|posi[cç][aã]o|order|index|time|t|step|start|onset")
_SEPARATORS = (" ", ",", ";", ">", "|", "-")


def has_header(first: Sequence[str], body: Sequence[Sequence[str]]) -> bool:
    """Is the first row unlike the rows below it?"""
    names = list(filter(None, first))
    body = [row for row in body if row != first]  # Joined files repeat their header.
    if not body:
        return False
    if len(numbered_run(first)) >= 3 and not any(row[-3:] == first[-3:] for row in body):
        letters = not NUMBER.fullmatch(names[-1])
        if letters or not any(names[-1] in row for row in body):
            return True
    anywhere = {cell for row in body for cell in row}
    shapes = [{_shape(row[i]) for row in body if i < len(row)} for i in range(len(first))]

    def like_data(i: int) -> bool:
        below = [row[i] for row in body if i < len(row)]
        spelled_alike = (
            len(first[i]) > 3 and set(first[i]) <= set("".join(below)) and holds_sequences(below)
        )
        return first[i] in anywhere or _shape(first[i]) in shapes[i] or spelled_alike

    if any(_SYMBOL_NAME.fullmatch(name) and name not in anywhere for name in names):
        return True
    return 2 * sum(like_data(i) for i, name in enumerate(first) if name) < len(names)


def _shape(cell: str) -> str:
    return re.sub(r"[0-9]+", "0", cell)


def numbered_run(names: Sequence[str]) -> range:
    """The longest run of names that count upwards, as t1, t2, t3 do."""
    best = range(0)
    for shape, run in groupby(range(len(names)), lambda i: _shape(names[i])):
        places = list(run)
        numbers = [[int(n[:18]) for n in re.findall(r"[0-9]+", names[i])] for i in places]
        if "0" in shape and len(places) > len(best) and all(a < b for a, b in pairwise(numbers)):
            best = range(places[0], places[-1] + 1)
    return best


def sequence_columns(names: Sequence[str] | None, columns: Sequence[Column]) -> range:
    """The longest run of columns that draw on the same few values, as a wide table's do."""
    if names and len(numbered := numbered_run(names)) >= 3:
        return numbered
    values = [list(filter(None, column)) for column in columns]
    best = range(0)
    start = 0
    while start < len(values):
        stop, known = start + 1, set(values[start])
        while stop < len(values) and _belongs(values, stop, known):
            known.update(values[stop])
            stop += 1
        best = max(best, range(start, stop), key=len)
        start = stop
    start, known = best.start, {value for i in best for value in values[i]}
    while start > 0 and values[start - 1] and _share(values[start - 1], known) >= 0.5:
        start -= 1  # Sequences often begin with symbols that the next column lacks.
    return range(start, best.stop)


def _belongs(values: Sequence[Column], i: int, known: set[str]) -> bool:
    """Does column i share values with the run so far, or do the next few?"""
    if not values[i]:
        return i + 1 < len(values) and _share(values[i + 1], known) >= 0.5
    ahead = [value for column in values[i : i + 6] for value in column]
    return _share(values[i], known) >= 0.5 or (len(values[i]) < 10 and _share(ahead, known) >= 0.3)


def _share(values: Column, known: set[str]) -> float:
    return sum(value in known for value in values) / max(1, len(values))


def separator(cells: Column) -> str:
    """What stands between symbols in most cells: a mark, or nothing if they are characters."""
    filled = list(filter(None, cells))
    holding = {mark: sum(mark in cell for cell in filled) for mark in _SEPARATORS}
    # A space may only pad another mark, as in "a, b" or "a > b".
    marks = [mark for mark in _SEPARATORS if holding[mark] >= len(filled) / 2]
    for mark in marks[1:] if marks[:1] == [" "] else ():
        if sum(c.count(mark) for c in filled) >= 0.45 * sum(c.count(" ") for c in filled):
            return mark
    return marks[0] if marks and filled else ""


def holds_sequences(cells: Column) -> bool:
    """Are these long runs of a few symbols, and not single symbols that repeat?"""
    filled = list(filter(None, cells))
    if not filled or len(set(filled)) < len(filled) / 2:
        return False
    mark = separator(filled)
    rows = [list(map(str.strip, cell.split(mark))) if mark else list(cell) for cell in filled]
    total, distinct = sum(map(len, rows)), len({symbol for row in rows for symbol in row})
    if mark:
        return total >= (2 if mark == " " else 4) * len(rows)
    repeats = sum(len(row) - len(set(row)) for row in rows)
    return total >= 4 * len(rows) and repeats >= 0.35 * total and distinct > 1


def group_columns(names: Sequence[str], columns: Sequence[Column]) -> list[int]:
    """The columns that name a long table's sequences: by their names or, failing that, the first
    one, if its values come in unbroken runs."""
    repeating = [i for i, c in enumerate(columns) if len(set(c)) <= 0.75 * len(c)]
    if named := [
        i for i in repeating if _GROUP_NAME.fullmatch(names[i]) and not _counts(columns[i])
    ]:
        return named
    runs = [key for key, _ in groupby(filter(None, columns[0]))]
    return [0] if len(columns) > 1 and 0 in repeating and len(runs) == len(set(runs)) else []


def order_columns(names: Sequence[str], columns: Sequence[Column]) -> list[int]:
    """The columns that give each row's place or time."""
    return [
        i
        for i, column in enumerate(columns)
        if all(NUMBER.fullmatch(cell) for cell in column if cell)
        and (_ORDER_NAME.fullmatch(names[i]) or _counts(column))
    ]


def _counts(column: Column) -> bool:
    """Do the values go up by one, but for restarts?"""
    numbers = [int(cell) for cell in column if cell.isdecimal() and len(cell) < 18]
    steps = [b == a + 1 or b == numbers[0] for a, b in pairwise(numbers)]
    rises = sum(b == a + 1 for a, b in pairwise(numbers))
    return len(set(numbers)) > 2 and all(steps) and rises > len(steps) / 2


def symbol_column(names: Sequence[str], candidates: Sequence[int]) -> int | None:
    """The one candidate, or the one whose name says that it holds symbols."""
    named = [i for i in candidates if _SYMBOL_NAME.fullmatch(names[i])]
    return next((found[0] for found in (candidates, named) if len(found) == 1), None)
