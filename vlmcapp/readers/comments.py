"""Lines that begin with # may be remarks. A # can also be a symbol, as at the edge of a word."""

import re
from collections.abc import Sequence

from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.words import counted, shortened
from vlmcapp.readers.choices import Choices
from vlmcapp.readers.options import COMMENTS

_HASHED = re.compile(r"^[^\S\n]*(?:#|@\w+:).*$", re.MULTILINE)  # LingPy has @author: among them.
_WORD = re.compile(r"[^\W\d_]{3,}")
_SAMPLE = 50_000  # Characters.


def lines(text: str) -> list[str]:
    """Return the remarks, if there are any: they have words of their own, and no table's
    columns."""
    if "#" not in text or not (hashed := _HASHED.findall(text)):
        return []
    rest = _HASHED.sub("", text)[:_SAMPLE].strip()
    if not rest:
        return []
    if mark := _even_mark(rest.split("\n")):  # A heading can be #id, and a first cell can be #.
        width = rest.partition("\n")[0].count(mark)
        hashed = [line for line in hashed if line.count(mark) != width or _is_remark(line, mark)]
    elif re.search(r"(?<!\S)#|#(?!\S)", rest) or all(map(_is_bounded, hashed)):
        return []
    words = {word for line in hashed[:200] if " " in line.strip() for word in _WORD.findall(line)}
    words |= {word for line in hashed[:200] if mark or ":" in line for word in _WORD.findall(line)}
    return hashed if 2 * len(words - set(_WORD.findall(rest))) > len(words) else []


def _even_mark(rows: Sequence[str]) -> str:
    filled = list(filter(str.strip, rows[:50]))[:-1] or rows
    even = (m for m in "\t;,|" if m in filled[0] and len({row.count(m) for row in filled}) == 1)
    return next(even, "")


def _is_remark(line: str, mark: str) -> bool:
    """Tell whether a line is a remark. A spreadsheet pads it with empty cells."""
    return mark not in line.rstrip(mark) and len(line.rstrip(mark).strip()) > 1


def _is_bounded(line: str) -> bool:
    return line.rstrip().endswith("#") and line.count("#") <= 2


def choose_remarks(name: str, text: str, choices: Choices) -> set[str]:
    """Return the lines to leave out."""
    remarks = lines(text)
    if not remarks or choices.one("comments", "Lines with # are", COMMENTS, "skip") != "skip":
        return set()
    choices.notices.append(
        Note(
            f"{name}: lines that begin with # were left out as comments "
            f"({counted(len(remarks), 'line')}), such as {shortened(remarks[0].strip(), 40)!r}",
            Remedy("if they are data, keep them", comments="keep"),
            code="comments-left-out",
        )
    )
    return set(remarks)


def blank_remarks(text: str, remarks: set[str]) -> str:
    """Blank the remarks, so that the other lines keep their numbers."""
    return (
        _HASHED.sub(lambda line: "" if line[0] in remarks else line[0], text) if remarks else text
    )
