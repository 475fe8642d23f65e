"""These functions find numbered columns, running numbers, and the columns of a wide table."""

import re
from collections.abc import Sequence
from itertools import groupby, pairwise

from vlmcapp.readers.formats.table import headings

Column = Sequence[str]  # A sample of a column's cells, blanks included.

NUMBER = re.compile(r"[-+]?[0-9]+([.,][0-9]+)?")


def names_sequences(names: Sequence[str]) -> bool:
    """Are these headings such as text1, text2 and text3?"""
    stems = {re.sub(r"[ ._-]?[0-9]+$", "", name) for name in names}
    return len(stems) == 1 and headings.says(stems.pop(), *headings.GROUPS)


def out_of_order(names: Sequence[str]) -> bool:
    """Tell whether numbered names are out of order, as t1, t10, t2 are."""
    numbered = len(set(map(pattern, names))) == 1 and pattern(names[0]).count("0") == 1
    return numbered and len(numbered_run(names)) < len(names)


def pattern(cell: str) -> str:
    """Return the cell with 0 for each number, so that t1 and t12 are alike."""
    return re.sub(r"[0-9]+", "0", cell)


def numbered_run(names: Sequence[str]) -> range:
    """Return the longest run of names that count upwards, as t1, t2, t3 do."""
    best = range(0)
    for shape, run in groupby(range(len(names)), lambda i: pattern(names[i])):
        places = list(run)
        numbers = [[int(n[:18]) for n in re.findall(r"[0-9]+", names[i])] for i in places]
        if "0" in shape and len(places) > len(best) and all(a < b for a, b in pairwise(numbers)):
            best = range(places[0], places[-1] + 1)
    return best


def sequence_columns(names: Sequence[str] | None, columns: Sequence[Column]) -> range:
    """Return the longest run of columns that draw on the same few values, as a wide table's do."""
    if names and len(numbered := numbered_run(names)) >= 3:
        return numbered
    values = [list(filter(None, column)) for column in columns]
    for i, column in enumerate(values):  # An id can share its digits with the symbols.
        is_serial = i == 0 and counts_up(column) and len(set(column)) == len(column)
        if is_serial or (names and names[i].lower() == "id"):
            values[i] = [f"\0{i}"]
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
    too_few_to_tell = names is None and len(columns[0]) < 3
    return range(start, len(columns) if too_few_to_tell else best.stop)


def _belongs(values: Sequence[Column], i: int, known: set[str]) -> bool:
    """Does column i share values with the run so far, or do the next few?"""
    if not values[i]:
        return i + 1 < len(values) and _share(values[i + 1], known) >= 0.5
    ahead = [value for column in values[i : i + 6] for value in column]
    return _share(values[i], known) >= 0.2 or (len(values[i]) < 10 and _share(ahead, known) >= 0.3)


def _share(values: Column, known: set[str]) -> float:
    return sum(value in known for value in values) / max(1, len(values))


def counts_up(column: Column) -> bool:
    """Do the values go up by one, but for restarts?"""
    numbers = [int(cell) for cell in column if cell.isdecimal() and len(cell) < 18]
    steps = [b == a + 1 or b == numbers[0] for a, b in pairwise(numbers)]
    rises = sum(b == a + 1 for a, b in pairwise(numbers))
    return len(set(numbers)) > 2 and all(steps) and rises > len(steps) / 2
