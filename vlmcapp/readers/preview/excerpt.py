"""An excerpt is what is shown of a file: its first lines or rows, in pieces."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from vlmcapp.base.words import counted
from vlmcapp.corpus.coded import Coded
from vlmcapp.readers.preview.marks import Mark, Trace

_MOST_LINES, _MOST_MARKS = 60, 900
_FIRST_SYMBOLS, _LAST_SYMBOLS = 66, 6  # Shown of a long sequence, so that its end is in sight.
_LINES_BEFORE, _LINES_AFTER = 2, 3  # Shown of a long stretch with no symbols.
_LONGEST_UNMARKED = 240


class Piece(NamedTuple):
    """Holds a piece of the file, or with "skip" a remark on what is not shown.

    That of kind "symbol" gave ``length`` symbols, from the corpus's ``first``; of "plain" text
    nothing is claimed.
    """

    text: str
    kind: Literal["symbol", "left out", "plain", "skip"]
    first: int = 0
    length: int = 0


class Line(NamedTuple):
    """Holds a line or a row.

    A line of text has one cell, and so has a remark between rows, which has no number.
    """

    number: int | None
    cells: list[list[Piece]]


@dataclass(frozen=True)
class Excerpt:
    """Holds the start of a file.

    A table has ``columns``, and a document's text without its markup ``is_extracted``.
    """

    name: str
    lines: list[Line]
    columns: list[str] = field(default_factory=list)
    is_extracted: bool = False
    sample: str = ""  # The text of an early sequence, on which ways to cut it can be tried.

    @property
    def symbols(self) -> list[Piece]:
        pieces = (piece for line in self.lines for cell in line.cells for piece in cell)
        return [piece for piece in pieces if piece.kind == "symbol"]


def lines_of(text: str, trace: Trace, coded: Coded | None) -> list[Line]:
    lines = [Line(1, [[]])]
    number, marks = 1, 0
    for piece, breaks in _pieces(text, trace, coded):
        if len(lines) > _MOST_LINES or marks > _MOST_MARKS:
            lines[-1].cells[0].append(Piece("and so on", "skip"))
            break
        marks += piece.kind == "symbol"
        if piece.text or piece.kind == "symbol":
            lines[-1].cells[0].append(piece)
        if breaks:
            number += breaks
            lines.append(Line(number, [[]]))
    return lines if lines[-1].cells[0] else lines[:-1]


def _pieces(text: str, trace: Trace, coded: Coded | None) -> Iterator[tuple[Piece, int]]:
    """Yield each piece with the number of line breaks that it passes."""
    if not trace.marks or coded is None:
        for line in text.rstrip().split("\n", _MOST_LINES + 1):
            yield Piece(line[:_LONGEST_UNMARKED], "plain"), 0
            yield Piece("…" if len(line) > _LONGEST_UNMARKED else "", "skip"), 1
        return
    at = 0
    for mark, hidden in abridge_marks(trace.marks, coded):
        if hidden:
            yield Piece(counted(hidden, "more symbol"), "skip"), text.count("\n", at, mark.start)
        else:
            yield from _pieces_without_symbols(text[at : mark.start])
        own = text[mark.start : mark.end]
        yield Piece(own, "symbol", mark.first, mark.length), own.count("\n")
        at = mark.end
    if at < trace.marks[-1].end or trace.end < len(text):
        yield Piece("and so on", "skip"), 0
    else:
        yield from _pieces_without_symbols(text[at:].rstrip())


def abridge_marks(marks: Sequence[Mark], coded: Coded) -> Iterator[tuple[Mark, int]]:
    """Yield the marks without the middle of long sequences.

    Each has the number of symbols left out before it.
    """
    following = coded.starts.searchsorted([mark.first for mark in marks], "right")
    bounds = zip(
        coded.starts[following - 1].tolist(), coded.starts[following].tolist(), strict=True
    )
    hidden = 0
    for mark, (start, end) in zip(marks, bounds, strict=True):
        is_long = end - start > 1.5 * _FIRST_SYMBOLS
        if is_long and mark.length and start + _FIRST_SYMBOLS <= mark.first < end - _LAST_SYMBOLS:
            hidden += mark.length
        else:
            yield mark, hidden
            hidden = 0


def _pieces_without_symbols(text: str) -> Iterator[tuple[Piece, int]]:
    *lines, last = text.split("\n")
    hidden = len(lines) - _LINES_BEFORE - _LINES_AFTER
    for line in lines[:_LINES_BEFORE] if hidden > 1 else lines:
        yield from _left_out(line, 1)
    if hidden > 1:
        yield Piece(counted(hidden, "more line"), "skip"), hidden
        for line in lines[-_LINES_AFTER:]:
            yield from _left_out(line, 1)
    yield from _left_out(last, 0)


def _left_out(line: str, breaks: int) -> Iterator[tuple[Piece, int]]:
    yield Piece(line[:_LONGEST_UNMARKED], "left out"), 0
    yield Piece("…" if len(line) > _LONGEST_UNMARKED else "", "skip"), breaks
