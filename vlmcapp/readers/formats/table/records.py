"""Typed values, as JSON, R, Stata and Parquet hold them, become the rows of a table."""

from collections.abc import Mapping, Sequence
from typing import Any

from vlmcapp.readers.assembly import GAP, tidy
from vlmcapp.readers.choices import numbered_apart
from vlmcapp.readers.formats.table import workbooks
from vlmcapp.readers.formats.table.rows import ListCell, Row

Record = Mapping[Any, Any]


def rows(name: str, records: Sequence[Record]) -> list[Row]:
    """Return a row of headings, then a row for each record."""
    flat = [_flat(record) for record in records]
    keys = list(dict.fromkeys(key for record in flat for key in record))
    workbooks.require_few_cells(name, len(keys) * len(flat))
    grid = [numbered_apart(keys), *([record.get(key, GAP) for key in keys] for record in flat)]
    return [Row(number, cells if any(cells) else []) for number, cells in enumerate(grid)]


def of_collection(value: Any) -> list[Record] | None:
    """Return records, sequences, named sequences or one sequence as records, and None for anything
    else."""
    if isinstance(value, dict) and value:
        if all(isinstance(each, list) for each in value.values()):
            return [{"name": key, "sequence": each} for key, each in value.items()]
        if all(isinstance(each, dict) for each in value.values()):
            return [{"name": key, **each} for key, each in value.items()]
    if not isinstance(value, list) or not value:
        return None
    if all(isinstance(each, dict) for each in value):
        return value
    if any(isinstance(each, list) for each in value):  # R writes a list of one as its item.
        return [{"sequence": each if isinstance(each, list) else [each]} for each in value]
    return [{"sequence": each} for each in value]


def _flat(record: Record, prefix: str = "") -> dict[str, str]:
    """Flatten a record.

    What is nested gets columns of its own: a list of (word, tag) pairs gives two.
    """
    cells: dict[str, str] = {}
    for key, value in record.items():
        heading = tidy(f"{prefix}{key}")
        if isinstance(value, dict):
            cells |= _flat(value, f"{heading} ")
        elif not isinstance(value, list):
            cells[heading] = _text(value)
        elif value and all(isinstance(item, dict | list) for item in value):
            items = [each if isinstance(each, dict) else dict(enumerate(each, 1)) for each in value]
            for part in dict.fromkeys(part for item in items for part in item):
                own = part if isinstance(part, str) and part not in record else f"{heading} {part}"
                cells[own] = ListCell([_text(item.get(part)) for item in items])
        else:
            cells[heading] = ListCell(list(map(_text, value)))
    return cells


def _text(value: Any) -> str:
    if value is None or value != value:  # NaN is not itself.
        return GAP
    if isinstance(value, bytes):
        return tidy(value.decode())
    return tidy(workbooks.as_text(value).encode(errors="replace").decode())
