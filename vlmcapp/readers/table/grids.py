"""CSV files and workbooks as rows of text, without whatever stands above or below the table."""

import csv
import datetime
import io
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from vlmcapp import limits
from vlmcapp.errors import InputError
from vlmcapp.readers.archives import DAMAGE, open_zip
from vlmcapp.readers.assembly import tidy
from vlmcapp.readers.choices import Choices, File
from vlmcapp.readers.decoding import composed
from vlmcapp.readers.options import DELIMITERS
from vlmcapp.words import listed, shortened

WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".ods")
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?\n')  # Excel's own hint.
_R_HEADER = re.compile(r'("[^"]+"[ \t,;])+"[^"]+"\s*')
_TOTALS = re.compile(r"(?i)(grand )?totals?|sum|soma|mean|average|média")
_FILLED_CELL = rb'<(?:\w+:)?c\b[^>]*?\br="%s"[^>]*(?<!/)>'
_ROW_ADDRESS = re.compile(_FILLED_CELL % rb"[A-Z]+([0-9]{1,18})")
_COLUMN_ADDRESS = re.compile(_FILLED_CELL % rb"([A-Z]{1,9})[0-9]+")
_REPEATED = re.compile(rb'number-(?:rows|columns)-repeated="([0-9]{1,18})"')
_QUOTED = re.compile(r'"[^"]*"')
_SAMPLED_LINES, _MOST_TITLE_ROWS = 200, 10

csv.field_size_limit(2**31 - 1)  # One cell can hold a whole sequence.


@dataclass(frozen=True)
class Row:
    """``number`` counts from 1, as a spreadsheet does. Blank cells at the end are cut off."""

    number: int
    cells: list[str]


def load(files: Sequence[File], choices: Choices) -> list[tuple[str, list[Row]]]:
    """Each file's rows, from the table's first to its last."""
    books = choices.each(files, lambda name, data: _sheets(name, data, choices))
    names = {sheet: sheet for _, book in books for sheet in book if sheet}
    chosen = None
    if names:
        chosen = choices.one(
            "sheet", "Sheet", names, _largest(next(b for _, b in books if "" not in b))
        )
        if choices.options.sheet is None and any(len(book) > 1 for _, book in books):
            choices.notices.append(
                f"Only the largest of the sheets {listed(names)} was read; you can choose another "
                "(--sheet)."
            )

    def rows(name: str, book: dict[str, list[Row]]) -> list[Row]:
        sheet = chosen if choices.options.sheet and "" not in book else _largest(book)
        if sheet not in book:
            raise InputError(f"{name} has no sheet {sheet!r}; name its sheets like the others.")
        return _without_titles(name, book[sheet], choices)

    return choices.each(books, rows)


def _largest(book: dict[str, list[Row]]) -> str:
    """Other sheets tend to hold notes."""
    return max(book, key=lambda sheet: sum(len(row.cells) for row in book[sheet]))


def resembles(text: str) -> bool:
    """Is a text of three lines or more cut evenly into columns, by more than spaces?"""
    lines = [line for line in text.split("\n")[:_SAMPLED_LINES] if line.strip()]
    if len(lines) >= 3 and _R_HEADER.fullmatch(lines[0]):
        return True
    return len(lines) >= 3 and any(
        len({line.count(mark) for line in lines}) == 1 and mark in lines[0]
        for mark in "\t;,"
        if mark == "\t" or f"{mark} " not in text
    )


def _sheets(name: str, data: bytes, choices: Choices) -> dict[str, list[Row]]:
    """The sheets that hold something. A CSV file has one, with no name."""
    is_workbook = name.lower().endswith(WORKBOOKS) or data.startswith(b"PK\x03\x04")
    sheets = _workbook(name, data) if is_workbook else {"": _delimited(name, data, choices)}
    rows = {sheet: list(map(_row, range(1, len(g) + 1), g)) for sheet, g in sheets.items()}
    if filled := {sheet: found for sheet, found in rows.items() if any(r.cells for r in found)}:
        return filled
    raise InputError(f"{name} has no filled cells; check the file.")


def _row(number: int, values: Sequence[str]) -> Row:
    cells = list(map(tidy, values))
    while cells and not cells[-1]:
        cells.pop()
    return Row(number, cells)


def _workbook(name: str, data: bytes) -> dict[str, list[list[str]]]:
    from python_calamine import CalamineError, CalamineWorkbook

    if data.startswith(b"PK"):
        _require_small_sheets(name, data)
    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        return {
            sheet: [
                list(map(_as_text, row))
                for row in book.get_sheet_by_name(sheet).to_python(skip_empty_area=False)
            ]
            for sheet in book.sheet_names
        }
    except CalamineError:
        raise InputError(
            f"{name} is damaged, has a password, or is no workbook; save it again as .xlsx or .csv."
        ) from None


def _require_small_sheets(name: str, data: bytes) -> None:
    """A sheet is loaded as a full rectangle, so one far-off cell can ask for all the memory."""
    with open_zip(name, data) as archive:
        if "xl/workbook.bin" in archive.namelist():
            raise InputError(f"{name} is a binary workbook; save it as .xlsx or .csv.")
        try:
            parts = (archive.read(i) for i in archive.infolist() if i.filename.endswith(".xml"))
            sizes = list(map(_cells_spanned, parts))
        except DAMAGE:
            raise InputError(f"{name} is damaged; save it again.") from None
    _require_few_cells(name, sum(sizes))


def _cells_spanned(xml: bytes) -> int:
    """In .xlsx a cell has an address. In .ods it can be repeated, down and across."""
    rows = max(map(int, _ROW_ADDRESS.findall(xml)), default=0)
    letters = max(_COLUMN_ADDRESS.findall(xml), key=lambda found: (len(found), found), default=b"")
    spanned = rows * sum((letter - 64) * 26**i for i, letter in enumerate(reversed(letters)))
    height = width = row = 0
    for line in xml.split(b"<table:table-row")[1:]:
        row += _repeats(line.partition(b">")[0])
        cells = line.split(b"<table:table-cell")[1:]
        if filled := [i for i, cell in enumerate(cells) if b"office:value-type" in cell]:
            height, width = row, max(width, sum(map(_repeats, cells[: filled[-1] + 1])))
    return spanned + height * width


def _repeats(element: bytes) -> int:
    return int(found[1]) if (found := _REPEATED.search(element)) else 1


def _require_few_cells(name: str, cells: int) -> None:
    limits.TABLE_CELLS.check(
        cells,
        f"{name} spans more than {{limit}} cells",
        "delete any stray far-off cell, split the table",
    )


def _as_text(value: object) -> str:
    """A cell as the spreadsheet shows it: a workbook keeps 1 as 1.0."""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float):
        return f"{value:.15g}"
    return value.isoformat() if isinstance(value, datetime.date) else composed(str(value))


def _delimited(name: str, data: bytes, choices: Choices) -> list[list[str]]:
    text = choices.text(name, data)
    names = {mark: word for word, mark in DELIMITERS.items()}
    hint = _SEPARATOR_LINE.match(text)
    if hint:
        text = text[hint.end() - 1 :]
    found = names.get(hint[1]) if hint else None
    described = {word: f"a {word}" for word in DELIMITERS}
    word = choices.one("delimiter", "Between cells", described, found or names[_delimiter(text)])
    mark = DELIMITERS[word]
    _require_few_cells(name, text.count(mark) + text.count("\n"))
    # Spaces around a quoted cell are strays. Between tabs, a lone quote is a symbol.
    text = re.sub(rf'(?<=")[ \xa0]+(?={re.escape(mark)}|$)', "", text, flags=re.MULTILINE)
    bare = mark == "\t" and re.search(r'(?<![^\t\n])"(?![^\t\n])', text)
    quoting: Any = csv.QUOTE_NONE if bare else csv.QUOTE_MINIMAL
    reader = csv.reader(
        io.StringIO(text), delimiter=mark, skipinitialspace=True, strict=True, quoting=quoting
    )
    rows: list[list[str]] = []
    try:
        for row in reader:
            rows.append(row)
    except csv.Error:
        raise InputError(
            f"{name}, row {len(rows) + 1}: a quotation mark is not closed where its cell ends; "
            "close it, or save the table again from a spreadsheet."
        ) from None
    return rows


def _delimiter(text: str) -> str:
    """The mark that most lines hold. Among equals, the one less likely to be in a cell."""
    sample = _QUOTED.sub("x", "\n".join(text.split("\n", _SAMPLED_LINES)[:_SAMPLED_LINES]))
    lines = [line for line in sample.split("\n") if line.strip()]
    holding = {mark: sum(mark in line for line in lines) for mark in "\t;,|"}
    best = max(holding, key=holding.__getitem__)
    if holding[best] > (len(lines) / 2 if best == "|" else 0):
        return best
    widths = {len(line.split()) for line in lines[1:]}
    even = len(widths) == 1 and 2 <= len(lines[0].split()) in (max(widths), max(widths) - 1)
    return " " if even else ","


def _without_titles(name: str, rows: list[Row], choices: Choices) -> list[Row]:
    """Cut off a title above the table and a note below it: a few short rows unlike the rest."""
    filled = [row for row in rows if row.cells]
    widths = sorted(sum(map(bool, row.cells)) for row in filled)
    usual = widths[len(widths) * 2 // 3]
    seen = Counter(cell for row in filled for cell in row.cells)

    def aside(edge: list[Row], top: bool) -> int:
        """How many of these rows, counted inwards, are not the table's."""
        count = 0
        for i, row in enumerate(edge[: min(_MOST_TITLE_ROWS, len(edge) - 2)]):
            cells = list(filter(None, row.cells))
            apart = abs(edge[i + 1].number - row.number) > 1
            if not top and _TOTALS.fullmatch(row.cells[0]) and seen[row.cells[0]] == 1:
                count = i + 1
                continue
            if len(cells) >= usual or seen[cells[-1]] > 1:
                break
            # Headings over groups of columns stand on a fuller row of headings.
            beneath = list(filter(None, edge[i + 1].cells))
            over_header = top and len(beneath) >= usual and all(seen[c] == 1 for c in beneath)
            if apart or over_header or (len(cells) == 1 and (top or " " in cells[0])):
                count = i + 1
        return count

    above = aside(filled, True)
    below = aside(filled[above:][::-1], False)
    for row in filled[:above] + filled[len(filled) - below :]:
        text = shortened(" ".join(filter(None, row.cells)), 40)
        choices.notices.append(
            f"{name}, row {row.number} was left out as a title, total or note: {text}"
        )
    return rows[filled[above].number - 1 : filled[len(filled) - below - 1].number]
