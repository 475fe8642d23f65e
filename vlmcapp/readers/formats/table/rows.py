"""A table's rows and cells are defined here."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Self

from vlmcapp.readers.assembly import GAP, tidy


@dataclass(frozen=True)
class Row:
    """Holds a row.

    ``number`` counts from 1, as a spreadsheet does. Blank cells at the end are cut off.
    """

    number: int
    cells: list[str]


class ListCell(str):
    """Is a cell that the file holds as a list, so that its ``items`` need no splitting."""

    items: list[str]

    def __new__(cls, items: list[str]) -> Self:
        cell = super().__new__(cls, " ".join(items).strip())
        cell.items = items
        return cell


def cell_of(row: Row, index: int) -> str:
    return row.cells[index] if index < len(row.cells) else GAP


def number_rows(grid: Iterable[Sequence[str]]) -> list[Row]:
    rows = [Row(number, list(map(tidy, values))) for number, values in enumerate(grid, 1)]
    for row in rows:
        while row.cells and not row.cells[-1]:
            row.cells.pop()
    return rows
