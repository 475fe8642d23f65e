"""A table's other columns become fields."""

from collections.abc import Iterable, Sequence

from vlmcapp.readers.formats.table import contents
from vlmcapp.readers.formats.table.frame import Table
from vlmcapp.readers.formats.table.rows import Row, cell_of

_WORDS_OF_A_TEXT = 5  # On average. Names and titles have fewer.


def of_row(table: Table, columns: Iterable[int], row: Row) -> dict[str, str]:
    return {table.names[i]: cell_of(row, i) for i in columns}


def constant(columns: Iterable[int], sequences: Sequence[Sequence[Row]]) -> list[int]:
    """Return the columns that never change within a sequence.

    Below its first row, they can be blank.
    """

    def stays(rows: Sequence[Row], i: int) -> bool:
        return not rows or {cell_of(row, i) for row in rows} <= {cell_of(rows[0], i), ""}

    return [i for i in columns if all(stays(rows, i) for rows in sequences)]


def is_another_tier(cells: Sequence[str], lengths: Sequence[int]) -> bool:
    """Does this column hold running text, or an item for each symbol of the sequence beside it?"""
    pairs = [(cell, length) for cell, length in zip(cells, lengths, strict=True) if cell]
    filled = [cell for cell, _ in pairs]
    mark = contents.separator(filled)
    sizes = [len(contents.tokens(cell, mark) if mark else cell) for cell in filled]
    seldom_repeat = len(set(filled)) > len(filled) / 2
    if mark == " " and seldom_repeat and sum(sizes) >= _WORDS_OF_A_TEXT * len(sizes):
        return True
    alike = sum(size == length for size, (_, length) in zip(sizes, pairs, strict=True))
    # An id can have as many characters as all the sequences have symbols.
    return alike > 0.8 * len(pairs) and (bool(mark) or len(set(sizes)) > 1)
