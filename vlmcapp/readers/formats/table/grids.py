"""CSV files and workbooks become rows of text, without whatever stands above or below the table."""

import csv
import io
import re
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.words import listed
from vlmcapp.readers import comments
from vlmcapp.readers.choices import Choices, File
from vlmcapp.readers.formats.table import contents, header, headings, margins, shape, workbooks
from vlmcapp.readers.formats.table.rows import Row, number_rows
from vlmcapp.readers.options import DELIMITERS

Book = dict[str, list[Row]]  # By sheet.

_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?\n')  # Excel's own hint.
_R_HEADER = re.compile(r'("[^"]+"[ \t,;])+"[^"]+"\s*')
_QUOTED = re.compile(r'"[^"]*"')
_QUOTED_CELL = re.compile(r'"(?:[^"]++|"")*+"')
_SAMPLED_LINES = 200

csv.field_size_limit(2**31 - 1)  # One cell can hold a whole sequence.


def load(files: Sequence[File], choices: Choices) -> list[tuple[str, list[Row]]]:
    """Return each file's rows, from the table's first to its last."""
    books = choices.each(files, lambda name, data: _sheets(name, data, choices))
    sheets = chosen_sheets(books, choices)
    choices.top.begin(sheets[0][0], ((row.number, row.cells) for row in sheets[0][1]))
    return [(name, margins.trim_margins(name, rows, choices)) for name, rows in sheets]


def chosen_sheets(
    books: Sequence[tuple[str, Book]], choices: Choices
) -> list[tuple[str, list[Row]]]:
    names = {sheet: sheet for _, book in books for sheet in book if sheet}
    chosen = None
    if names:
        chosen = choices.one(
            "sheet", "Sheet", names, _largest(next(b for _, b in books if "" not in b))
        )
        if choices.options.sheet is None and any(len(book) > 1 for _, book in books):
            choices.notices.append(
                Note(
                    f"Only the largest of the sheets {listed(names)} was read",
                    Remedy("you can choose another", sheet=None),
                    code="largest-sheet",
                )
            )

    def rows(name: str, book: Book) -> list[Row]:
        sheet = chosen if choices.options.sheet and "" not in book else _largest(book)
        if sheet not in book:
            raise InputError(
                f"{name} has no sheet {sheet!r}", Remedy("name its sheets like the others")
            )
        return book[sheet]

    return choices.each(books, rows)


def _largest(book: Book) -> str:
    """Return the largest sheet. Other sheets tend to hold notes."""
    return max(book, key=lambda sheet: sum(len(row.cells) for row in book[sheet]))


@lru_cache(1)  # Several formats ask it of each file.
def resembles(text: str) -> bool:
    """Is a text of three lines or more cut evenly into columns, by more than spaces?
    Under headings that say what it is, a shorter one will do, and so will spaces."""
    if _SEPARATOR_LINE.match(text):
        return True
    text = comments.blank_remarks(text, set(comments.lines(text)))
    lines = [line for line in text.split("\n")[:_SAMPLED_LINES] if line.strip()]
    if len(lines) >= 3 and _R_HEADER.fullmatch(lines[0]):
        return True
    if lines and _is_headed([line.split() for line in lines[:20]]):
        return True
    if len(lines) >= 3 and (any(_is_cut_by(mark, lines) for mark in "|,;") or _has_title(lines)):
        return True
    return len(lines) >= 3 and any(
        len({line.count(mark) for line in lines}) == 1 and mark in lines[0]
        for mark in "\t;,"
        if mark == "\t" or f"{mark} " not in text
    )


def _is_cut_by(mark: str, lines: Sequence[str]) -> bool:
    """Tell whether the mark cuts the lines into columns.

    Such a mark also stands between symbols, so it takes headings, or labels beside a column of
    utterances.
    """
    rows = [
        (line if mark == "|" else _QUOTED.sub(_strip_delimiters, line)).split(mark)
        for line in lines
    ]
    width = Counter(map(len, rows)).most_common(1)[0][0]
    even = [row for row in rows if len(row) == width]
    if width < 2 or len(even) < 0.9 * len(rows):
        return False
    columns = list(zip(*even, strict=True))
    has_labels = any(" " not in "".join(map(str.strip, column)) for column in columns)
    return _is_headed(even) or (has_labels and any(map(contents.is_running_text, columns)))


def _strip_delimiters(quoted: re.Match[str]) -> str:
    return re.sub('[",;]', "", quoted[0])


def _has_title(lines: Sequence[str]) -> bool:
    """Do even columns begin further down, under their headings?"""
    rows = [line.split("\t") for line in lines]
    width = Counter(map(len, rows[len(rows) // 2 :])).most_common(1)[0][0]
    top = next(place for place, row in enumerate(rows) if len(row) == width)
    is_even = sum(len(row) == width for row in rows[top:]) >= max(3, 0.9 * (len(rows) - top))
    return is_even and sum(map(headings.is_known, rows[top])) >= 2


def _is_headed(rows: list[list[str]]) -> bool:
    headings = set(rows[0])
    if len(headings) < len(rows[0]) or any(len(row) != len(rows[0]) for row in rows):
        return False
    needed = 2 if len(shape.numbered_run(rows[0])) >= 3 else max(2, len(headings) / 2)
    return header.heading_signs(rows[0]) >= needed and all(map(headings.isdisjoint, rows[1:]))


def _sheets(name: str, data: bytes, choices: Choices) -> Book:
    """Return the sheets that hold something. A CSV file has one, with no name."""
    if name.lower().endswith(workbooks.EXTENSIONS) or data.startswith(b"PK\x03\x04"):
        grids = workbooks.sheets(name, data, choices)
        rows = {sheet: number_rows(grid) for sheet, grid in grids.items()}
    else:
        rows = {"": _read_delimited(name, data, choices)}
    if filled := {sheet: held for sheet, held in rows.items() if any(r.cells for r in held)}:
        return filled
    raise InputError(f"{name} has no filled cells", Remedy("check the file"))


def _read_delimited(name: str, data: bytes, choices: Choices) -> list[Row]:
    text = choices.text(name, data)
    names = {mark: word for word, mark in DELIMITERS.items()}
    hint = _SEPARATOR_LINE.match(text)
    if hint:
        text = text[hint.end() - 1 :]
    remarks = comments.choose_remarks(name, text, choices)
    skipped = (
        {n for n, line in enumerate(text.split("\n"), 1) if line in remarks} if remarks else ()
    )
    text = comments.blank_remarks(text, remarks)
    likely = (hint and names.get(hint[1])) or names[_delimiter(text, choices)]
    described = {word: f"a {word}" for word in DELIMITERS}
    mark = DELIMITERS[choices.one("delimiter", "Between cells", described, likely)]
    workbooks.require_few_cells(name, text.count(mark) + text.count("\n"))
    rows = number_rows(_cells(name, text, mark))
    return [row for row in rows if row.cells or row.number not in skipped]


def _cells(name: str, text: str, mark: str) -> list[list[str]]:
    # Spaces around a quoted cell are strays.
    text = re.sub(rf'(?<=")[ \xa0]+(?={re.escape(mark)}|$)', "", text, flags=re.MULTILINE)
    quoting: Any = csv.QUOTE_NONE if _has_bare_quotes(text, mark) else csv.QUOTE_MINIMAL
    reader = csv.reader(
        io.StringIO(text), delimiter=mark, skipinitialspace=True, strict=True, quoting=quoting
    )
    rows: list[list[str]] = []
    try:
        for row in reader:
            rows.append(row)
    except csv.Error:
        raise InputError(
            f"{name}, row {len(rows) + 1}: a quotation mark is not closed where its cell ends",
            Remedy("close it, or save the table again from a spreadsheet"),
        ) from None
    return rows


def _has_bare_quotes(text: str, mark: str) -> bool:
    """Tell whether quotes are ordinary characters.

    Between tabs or spaces, a lone quote is a symbol. In even columns between tabs or bars, a cell
    can begin with a quotation and go on after it.
    """
    if '"' not in text or mark in ",;":
        return False
    if mark != "|" and re.search(rf'(?<![^{mark}\n])"(?![^{mark}\n])', text):
        return True
    rows = [line.split(mark) for line in text.split("\n") if line]
    opened = (cell for row in rows for cell in row if cell.startswith('"'))
    is_even = mark != " " and len(set(map(len, rows))) == 1 and len(rows[0]) > 1
    return is_even and not all(map(_QUOTED_CELL.fullmatch, opened))


def _delimiter(text: str, choices: Choices) -> str:
    """Return the mark that most lines hold. Among equals, the one less likely to be in a cell."""
    start = "\n".join(text.split("\n", _SAMPLED_LINES)[:_SAMPLED_LINES])
    lines = [line for line in _QUOTED.sub("x", start).split("\n") if line.strip()]
    holding = {mark: sum(mark in line for line in lines) for mark in "\t;,|"}
    if lines and _is_cut_by("|", lines) and not holding["\t"]:
        return "|"
    best = max(holding, key=holding.__getitem__)
    widths = {len(line.split()) for line in lines[1:]}
    even = len(widths) == 1 and 2 <= len(lines[0].split()) in (max(widths), max(widths) - 1)
    # Among columns that spaces keep apart, a comma or a semicolon can be a word.
    if holding[best] > (len(lines) / 2 if best == "|" or (even and best != "\t") else 0):
        return best
    options = choices.options
    has_columns = options.tier or options.columns or options.layout or options.group
    return " " if even and (has_columns or not _are_words(lines)) else ","


def _are_words(lines: Sequence[str]) -> bool:
    """Tell whether the lines are a word list.

    Words of equal length, with a space between their phones, only look like columns.
    """
    rows = [line.split() for line in lines]
    is_numbered = any(all(row[side].isdecimal() for row in rows[1:]) for side in (0, -1))
    is_headed = header.heading_signs(rows[0]) > 0 or len(rows[0]) < len(rows[-1])
    return contents.are_spaced_phones(lines) and not (is_numbered or is_headed)
