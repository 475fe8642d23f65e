"""Rename many symbols at once, from a pasted table or a pattern."""

import time
import unicodedata
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import regex

from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Note
from vlmcapp.base.options import Argument
from vlmcapp.base.words import listed, shortened
from vlmcapp.corpus.coded import Coded
from vlmcapp.corpus.expressions import compile_pattern
from vlmcapp.corpus.step import Step
from vlmcapp.corpus.steps import BulkRenaming, Recode

_SECONDS = 1.0  # For a pattern, over all the symbols.
_HEADERS = {("from", "to"), ("old", "new")}  # Even where the first word is a symbol.
_LAYOUTS_ADVICE = "use two columns, or lines of “old -> new”, or lines of “new: old old old”"


@dataclass(frozen=True)
class Recoding:
    """A recoding has the new name of each symbol that changes, and what its author should know."""

    names: dict[str, str]
    notes: list[str]
    step: Step  # It has the whole table or the pattern, and so fits other text too.


@dataclass(frozen=True, repr=False)
class Replace(BulkRenaming):
    """This step recodes by a regular expression, which also fits the symbols that only other text
    has."""

    pattern: str
    replacement: str
    kind = "replace"

    def new_names(self, coded: Coded) -> Mapping[str, str]:
        return names_from_pattern(self.pattern, self.replacement, coded.alphabet.symbols).names

    @property
    def options(self) -> list[Argument] | None:
        written = f"{self.pattern}={self.replacement}"
        return None if "=" in self.replacement else [("replace", written)]


class _Row(NamedTuple):
    olds: list[str]
    new: str


# A line of a table, given the symbols: its row, or None if the line is laid out otherwise.
_Layout = Callable[[str, Mapping[str, str]], _Row | None]


def names_from_table(text: str, symbols: Sequence[str]) -> Recoding:
    """Read two columns (old, then new), lines of ``old -> new``, or lines of ``new: old old``.

    Tabs, commas, semicolons or spaces part the columns. A header is optional.
    """
    known = {_normalize(symbol): symbol for symbol in symbols}
    numbered = enumerate(_normalize(text).lstrip("\ufeff").splitlines(), 1)
    lines = {number: line for number, line in numbered if line.strip()}
    if not lines:
        raise InputError(f"The table is empty; {_LAYOUTS_ADVICE}.")
    rows = _rows(lines, known)
    notes: list[str] = []
    if (first := min(lines)) not in rows:
        notes.append(
            Note(
                f"Line {first}, {_quote(lines[first])}, is a header or renames no symbol",
                code="recoding-header",
            )
        )
    names = _names(rows, known)
    if unknown := dict.fromkeys(o for row in rows.values() for o in row.olds if o not in known):
        notes.append(
            Note(
                f"In the table, but not in the corpus: {listed(unknown)}",
                code="recoding-unknown-symbols",
            )
        )
    if left_out := [symbol for symbol in symbols if symbol not in names]:
        notes.append(
            Note(
                f"Given no new name, and so kept: {listed(left_out)}", code="recoding-kept-symbols"
            )
        )
    others = {old: row.new for row in rows.values() for old in row.olds if old in unknown}
    whole = {old: new for old, new in (others | names).items() if new.split() == [new] != [old]}
    return _make_recoding(names, set(left_out), notes, Recode(tuple(sorted(whole.items()))))


def names_from_pattern(pattern: str, replacement: str, symbols: Sequence[str]) -> Recoding:
    r"""Replace each match of a regular expression in each symbol. ``\1`` is its first group."""
    names = _substitute(compile_pattern(pattern), replacement, symbols)
    if emptied := [symbol for symbol, name in names.items() if not name]:
        raise InputError(
            f"That would leave nothing of {listed(emptied, 5)}; keep a part of every symbol, or "
            "drop those symbols first."
        )
    for symbol, name in names.items():
        if name != symbol:
            _require_no_spaces(name, f"The new name of {symbol}")
    untouched = {symbol for symbol, name in names.items() if name == symbol}
    return _make_recoding(names, untouched, [], Replace(pattern, replacement))


def _make_recoding(
    names: Mapping[str, str], untouched: set[str], notes: list[str], step: Step
) -> Recoding:
    changed = {symbol: name for symbol, name in names.items() if name != symbol}
    if taken := [name for name in dict.fromkeys(changed.values()) if name in untouched]:
        merging = Note(
            f"Already in the corpus, and so merged with what takes its name: {listed(taken)}",
            code="recoding-merges",
        )
        notes = [merging, *notes]
    return Recoding(
        changed,
        notes
        if changed
        else [Note("This changes no symbol", code="recoding-changes-nothing"), *notes],
        step,
    )


def _require_no_spaces(name: str, what: str) -> None:
    if name.split() != [name]:
        raise InputError(f"{what}, {_quote(name)}, has a space; write _ in its place.")


def _normalize(text: str) -> str:
    return unicodedata.normalize("NFC", text)


def _quote(text: str) -> str:
    return f"“{shortened(regex.sub(r'[[:space:]]+', ' ', text), 40)}”"


def _substitute(pattern: regex.Pattern, replacement: str, symbols: Sequence[str]) -> dict[str, str]:
    deadline = time.monotonic() + _SECONDS
    try:
        return {
            symbol: pattern.sub(replacement, symbol, timeout=max(0, deadline - time.monotonic()))
            for symbol in symbols
        }
    except (TimeoutError, MemoryError):
        raise InputError(
            "The pattern takes too long to match; simplify it, above all any repeat of a repeat."
        ) from None
    except (regex.error, IndexError, ValueError) as error:
        raise InputError(
            f"The replacement {_quote(replacement)} does not fit the pattern ({error}); \\1 "
            "stands for the pattern's first pair of brackets, and \\\\ for a backslash."
        ) from None


def _rows(lines: Mapping[int, str], known: Mapping[str, str]) -> dict[int, _Row]:
    """Return the rows by line number, in the layout that finds the most symbols. A header is left
    out.

    No sign settles the layout by itself, since any sign can be a symbol or a part of one.
    """
    readings = [_rows_in_layout(layout, lines, known) for layout in _LAYOUTS]
    whole = [rows for rows in readings if not _unread_lines(rows, lines, known)]
    best = max(whole or readings, key=lambda rows: (_found(rows, known), len(rows)))
    if not _found(best, known):
        swapped = any(set(row.new.split()) & set(known) for row in best.values())
        remedy = "put the old symbols first, then their new names" if swapped else _LAYOUTS_ADVICE
        raise InputError(
            f"The table renames none of the corpus's symbols ({listed(known, 5)}); {remedy}."
        )
    if unread := _unread_lines(best, lines, known):
        raise InputError(
            f"Line {unread[0]} of the table ({_quote(lines[unread[0]])}) cannot be read like the "
            f"others; {_LAYOUTS_ADVICE}."
        )
    if all(_reads_both_ways(lines[number], known) for number in best):
        raise InputError(
            f"{_quote(lines[min(best)])} could rename either of its symbols; write it as "
            "“old -> new”."
        )
    return best


def _reads_both_ways(line: str, known: Mapping[str, str]) -> bool:
    """Say whether a line is ambiguous. ``a: a`` is a long vowel and its new name, or a class and
    its one member."""
    match = regex.fullmatch(r"(\S+:) +(\S+)", line.strip())
    return bool(match) and known.keys() >= set(match.groups())


def _rows_in_layout(
    layout: _Layout, lines: Mapping[int, str], known: Mapping[str, str]
) -> dict[int, _Row]:
    rows = {number: row for number, line in lines.items() if (row := layout(line, known))}
    first = min(lines)
    if len(lines) > 1 and first in rows and _is_header(lines[first], rows[first], known):
        del rows[first]
    return rows


def _is_header(line: str, row: _Row, known: Mapping[str, str]) -> bool:
    return _is_usual_header(line) or known.keys().isdisjoint(row.olds)


def _is_usual_header(line: str) -> bool:
    return tuple(regex.findall(r"\w+", line.lower())) in _HEADERS


def _unread_lines(
    rows: Mapping[int, _Row], lines: Mapping[int, str], known: Mapping[str, str]
) -> list[int]:
    """Return the lines that gave no row, but for a first line that can pass for a header."""
    first = min(lines)
    words = regex.split(r"[\s,;]", lines[first])
    has_header = known.keys().isdisjoint(words) or _is_usual_header(lines[first])
    return [number for number in lines if number not in rows and (number > first or not has_header)]


def _found(rows: Mapping[int, _Row], known: Mapping[str, str]) -> int:
    return sum(old in known for row in rows.values() for old in row.olds)


def _names(rows: Mapping[int, _Row], known: Mapping[str, str]) -> dict[str, str]:
    names: dict[str, str] = {}
    named_on: dict[str, int] = {}
    for number, (olds, written) in rows.items():
        new = known.get(written, written)
        for symbol in (known[old] for old in olds if old in known and new):
            _require_no_spaces(new, f"The new name on line {number}")
            if names.setdefault(symbol, new) != new:
                raise InputError(
                    f"{symbol} becomes {names[symbol]} on line {named_on[symbol]}, and {new} on "
                    f"line {number}; give it one new name."
                )
            named_on.setdefault(symbol, number)
    return names


def _members(text: str, known: Mapping[str, str]) -> list[str]:
    """Return the symbols of a list with spaces or commas, of which a comma may be one."""
    text = _unquote(text, known)
    if text in known:
        return [text]
    members = []
    for word in text.split():
        if word in known:
            members.append(word)
        elif word.removesuffix(",") in known:
            members.append(word.removesuffix(","))
        else:
            members += filter(None, word.split(","))
    return members


def _unquote(cell: str, known: Mapping[str, str]) -> str:
    """Take the quotes off a cell. Spreadsheets quote a cell that holds a comma or a quotation
    mark."""
    cell = cell.strip()
    if cell in known or not regex.fullmatch(r'"(?:[^"]|"")+"', cell):
        return cell
    return cell[1:-1].replace('""', '"').strip()


def _sides(shape: str, line: str, known: Mapping[str, str]) -> _Row | None:
    """Parse a line by a regular expression with the groups ``old`` and ``new``."""
    if not (match := regex.fullmatch(shape, line.strip(" "))):
        return None
    return _Row(_members(match["old"], known), _unquote(match["new"], known))


def _columns(sign: str) -> str:
    """Return the shape of two cells around a sign. A cell may be quoted, or be the sign itself."""
    quoted = r'"(?:[^"]|"")+"'
    return rf"(?P<old>{quoted}|[^{sign}]+|{sign} ?){sign} *+(?P<new>{quoted}|[^{sign}]*|{sign})"


_ARROW = "(?:-+>|=>|→)"
# Where two find as many symbols, the earlier is taken.
_LAYOUTS: tuple[_Layout, ...] = tuple(
    partial(_sides, shape)
    for shape in (
        rf"(?P<old>.+)\s{_ARROW}\s(?P<new>.+)",
        rf"(?P<old>.+?){_ARROW}(?P<new>.*)",
        r"\t*(?P<old>[^\t]+)\t(?P<new>[^\t]*)\s*",
        r"(?P<new>\S[^:\t]*?|\S+?) ?:\s(?P<old>.+)",
        _columns(","),
        _columns(";"),
        r"(?P<old>\S+) ++(?P<new>\S+)",
    )
)
