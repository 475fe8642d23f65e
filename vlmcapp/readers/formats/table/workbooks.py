"""A workbook's sheets become rows of text."""

import datetime
import io
import re
from typing import TYPE_CHECKING

from vlmcapp.base import limits
from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.words import listed
from vlmcapp.readers.archives import DAMAGE, open_zip
from vlmcapp.readers.choices import Choices, find
from vlmcapp.readers.decoding import composed

if TYPE_CHECKING:
    from python_calamine import CalamineSheet

EXTENSIONS = (".xlsx", ".xlsm", ".xls", ".ods")
_FILLED_CELL = rb'<(?:\w+:)?c\b[^>]*?\br="%s"[^>]*(?<!/)>'
_ROW_ADDRESS = re.compile(_FILLED_CELL % rb"[A-Z]+([0-9]{1,18})")
_COLUMN_ADDRESS = re.compile(_FILLED_CELL % rb"([A-Z]{1,9})[0-9]+")
_REPEATED = re.compile(rb'number-(?:rows|columns)-repeated="([0-9]{1,18})"')


def sheets(name: str, data: bytes, choices: Choices) -> dict[str, list[list[str]]]:
    """Return the sheets that are on show, and a hidden one only if it is asked for."""
    from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

    if data.startswith(b"PK"):
        _require_small_sheets(name, data)
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        asked = find(choices.options.sheet, book.sheet_names)
        shown = {s.name for s in book.sheets_metadata if s.visible == SheetVisibleEnum.Visible}
        hidden = [title for title in book.sheet_names if title not in (*shown, asked)]
        grids = {
            title: _cells(f"{name}, sheet {title}", book.get_sheet_by_name(title))
            for title in book.sheet_names
            if title not in hidden
        }
    except CalamineError:
        raise InputError(
            f"{name} is damaged, has a password, or is no workbook",
            Remedy("save it again as .xlsx or .csv"),
        ) from None
    if hidden and not any(grids.values()):
        raise InputError(
            f"{name} has nothing on its visible sheets, and hides {listed(hidden)}",
            Remedy("unhide the one with the data"),
            Remedy("name it", sheet=None),
        )
    if hidden and not asked:
        choices.notices.append(
            Note(
                f"{name}: hidden sheets were not read: {listed(hidden)}",
                Remedy("to read one, unhide it or name it", sheet=None),
                code="hidden-sheets",
            )
        )
    return grids


def _cells(place: str, sheet: "CalamineSheet") -> list[list[str]]:
    try:
        return [list(map(as_text, row)) for row in sheet.to_python(skip_empty_area=False)]
    except BaseException as error:
        # A panic in the library's Rust is no Exception, and its class cannot be imported.
        if not isinstance(error, OverflowError) and type(error).__name__ != "PanicException":
            raise
        raise InputError(
            f"{place}: a cell is formatted as a time or a date, and its number is too large to be "
            "one",
            Remedy("format that cell as text, or clear it"),
        ) from None


def _require_small_sheets(name: str, data: bytes) -> None:
    """Refuse a sheet that is too large.

    A sheet is loaded as a full rectangle, so one far-off cell can ask for all the memory.
    """
    with open_zip(name, data) as archive:
        if "xl/workbook.bin" in archive.namelist():
            raise InputError(f"{name} is a binary workbook", Remedy("save it as .xlsx or .csv"))
        try:
            parts = (archive.read(i) for i in archive.infolist() if i.filename.endswith(".xml"))
            sizes = list(map(_cells_spanned, parts))
        except DAMAGE:
            raise InputError(f"{name} is damaged", Remedy("save it again")) from None
    require_few_cells(name, sum(sizes))


def _cells_spanned(xml: bytes) -> int:
    """Count the cells that a sheet spans.

    In .xlsx a cell has an address. In .ods it can be repeated, down and across.
    """
    rows = max(map(int, _ROW_ADDRESS.findall(xml)), default=0)
    letters = max(
        _COLUMN_ADDRESS.findall(xml), key=lambda column: (len(column), column), default=b""
    )
    spanned = rows * sum((letter - 64) * 26**i for i, letter in enumerate(reversed(letters)))
    height = width = row = 0
    for line in xml.split(b"<table:table-row")[1:]:
        row += _repeats(line.partition(b">")[0])
        cells = line.split(b"<table:table-cell")[1:]
        if filled := [i for i, cell in enumerate(cells) if b"office:value-type" in cell]:
            height, width = row, max(width, sum(map(_repeats, cells[: filled[-1] + 1])))
    return spanned + height * width


def _repeats(element: bytes) -> int:
    return int(match[1]) if (match := _REPEATED.search(element)) else 1


def require_few_cells(name: str, cells: int) -> None:
    limits.TABLE_CELLS.check(
        cells,
        f"{name} spans more than {{limit}} cells",
        "delete any stray far-off cell, split the table",
    )


def as_text(value: object) -> str:
    """Return a cell as the spreadsheet shows it: a workbook keeps 1 as 1.0."""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float):
        return f"{value:.15g}"
    return value.isoformat() if isinstance(value, datetime.date) else composed(str(value))
