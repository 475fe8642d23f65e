"""Make a corpus from a pandas DataFrame. Whatever is missing or left out is refused or noted."""

import unicodedata
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from vlmcapp.base.arrays import Ints, Texts
from vlmcapp.base.checks import TEXT, instance_of, items, require
from vlmcapp.base.errors import InputError, one_of
from vlmcapp.base.notes import Note
from vlmcapp.base.words import counted, listed
from vlmcapp.corpus import edits
from vlmcapp.corpus.alphabet import Alphabet
from vlmcapp.corpus.characters import CHARACTER
from vlmcapp.corpus.coded import Coded, encode

_GAP = "\ufdd2"  # Stands for a missing symbol. No text holds this code point.
_LABEL = instance_of(Hashable, "a column's name")


class _Layout(NamedTuple):
    """A layout says where the sequences lie in a frame."""

    tokens: list[str]  # End to end, with "" for a missing one.
    token_rows: Ints
    owners: Ints  # By row: its sequence.
    names: list[str]
    notices: Sequence[str]

    @property
    def first_rows(self) -> Ints:
        return np.unique(self.owners, return_index=True)[1]


def coded_frame(
    frame: pd.DataFrame,
    symbols: Any,
    sequence: Any,
    name: Hashable,
    words: Hashable,
    separator: str | None,
    missing: str,
) -> Coded:
    """Read a frame into a corpus's arrays. The arguments are those of ``Corpus.from_frame``."""
    require(instance_of(pd.DataFrame, "a pandas DataFrame"), frame=frame)
    require(_LABEL, name=name, words=words)
    require(TEXT.or_none(), separator=separator)
    one_of("missing", missing, ("refuse", "split", "skip"))
    if frame.empty:
        raise InputError("The frame is empty; give it at least one row.")
    if len({str(column) for column in frame.columns}) < len(frame.columns):
        raise InputError("Two columns of the frame have the same name; rename one.")
    named = {"symbols": symbols, "sequence": sequence, "name": name, "words": words}
    columns = {argument: _columns(frame, argument, given) for argument, given in named.items()}
    if not columns["symbols"]:
        raise InputError("Name the column that holds the symbols, as symbols.")
    if columns["sequence"]:
        if len(columns["symbols"]) > 1 or separator is not None:
            raise InputError("With sequence, a row is a symbol; give one column, and no separator.")
        layout = _long(frame, columns["symbols"][0], columns["sequence"])
    elif words is not None:
        raise InputError("words needs a row for each symbol; name the sequence column too.")
    else:
        layout = _by_row(frame, columns["symbols"], separator)

    if len(columns["sequence"]) > 1:  # Each says something of its own, such as the document.
        del columns["sequence"]
    used = {column for some in columns.values() for column in some}
    fields, tiers, notices = _fields(frame, [c for c in frame.columns if c not in used], layout)
    alphabet, codes = encode([token or _GAP for token in layout.tokens])
    coded = Coded(
        Alphabet(alphabet),
        codes,
        np.cumsum([0, *np.bincount(layout.owners[layout.token_rows])]),
        tuple(layout.names if name is None else _names(frame, name, layout)),
        (*layout.notices, *notices),
        fields=fields,
        tiers=tiers,
    )
    if words is not None:
        texts = _texts(frame[words])[layout.token_rows]
        coded = replace(coded, words=texts + " ", notices=(*coded.notices, *_blanks(words, texts)))
    return _without_gaps(coded, frame, layout, missing) if _GAP in alphabet else coded


def _columns(frame: pd.DataFrame, argument: str, given: Any) -> list[Hashable]:
    if given is None:
        return []
    is_one = isinstance(given, str) or not isinstance(given, Iterable)
    if is_one or (isinstance(given, tuple) and given in list(frame.columns)):
        given = [given]
    columns = items(argument, given, "a column's name or a list of them", _LABEL)
    for column in columns:
        if column not in list(frame.columns):
            raise InputError(
                f"The frame has no column {column!r}, which {argument} names; "
                f"choose among {listed(map(repr, frame.columns), 12)}."
            )
    return columns


def _text(cell: Any) -> str:
    """Return a cell as text, which is empty if the cell is missing. Beside a missing value pandas
    turns 1 into 1.0, which is undone."""
    if isinstance(cell, str):
        return cell.strip()
    if pd.isna(cell) is True:
        return ""
    is_whole = isinstance(cell, float | np.floating) and float(cell).is_integer()
    return str(int(cell) if is_whole else cell)


def _texts(column: pd.Series) -> Texts:
    return np.array(list(map(_text, column.tolist())), object)


def _row(frame: pd.DataFrame, place: int) -> str:
    return f"the row with index {frame.index[place]}"


def _complete(frame: pd.DataFrame, column: Hashable) -> Texts:
    texts = _texts(frame[column])
    if len(blank := np.flatnonzero(texts == "")):
        raise InputError(
            f"The column {column!r} names the sequences, and has no value in "
            f"{counted(len(blank), 'row')}, first in {_row(frame, blank[0])}; fill it in, or drop "
            "those rows."
        )
    return texts


def _long(frame: pd.DataFrame, symbols: Hashable, keys: list[Hashable]) -> _Layout:
    if any(isinstance(cell, list | tuple | np.ndarray) for cell in frame[symbols].tolist()):
        raise InputError(f"{symbols!r} holds lists, so a row is a sequence; leave out sequence.")
    number: dict[tuple[str, ...], int] = {}
    by_row = zip(*(_complete(frame, key) for key in keys), strict=True)
    owners = np.array([number.setdefault(key, len(number)) for key in by_row])
    rows, notices = np.argsort(owners, kind="stable"), []
    if (np.diff(owners) < 0).any():
        notices.append(
            Note(
                "The rows of some sequences do not stand together, and were joined in the frame's "
                "order. If names repeat, as in each document, give sequence more columns",
                code="scattered-rows",
            )
        )
    tokens = _texts(frame[symbols])[rows].tolist()
    return _Layout(tokens, rows, owners, [" / ".join(key) for key in number], notices)


def _by_row(frame: pd.DataFrame, columns: list[Hashable], separator: str | None) -> _Layout:
    notices = []
    if len(columns) == 1:
        sequences = [_split(cell, separator) or [""] for cell in frame[columns[0]]]
        if separator is None and max(map(len, sequences)) == 1:
            raise InputError(
                f"Each cell of {columns[0]!r} would be a sequence of one symbol; name the sequence "
                "column if a row is a symbol, or give a separator ('' for a character a symbol)."
            )
    elif separator is not None:
        raise InputError("With several columns, a cell is a symbol; leave out the separator.")
    else:
        cells = zip(*(_texts(frame[column]) for column in columns), strict=True)
        sequences = list(map(_strip_padding, cells))
        if short := sum(len(row) < len(columns) for row in sequences):
            notices.append(
                Note(
                    f"Empty cells at the end made {counted(short, 'sequence')} shorter",
                    code="short-rows",
                )
            )
    owners = np.arange(len(frame))
    names = [f"sequence {i + 1}" for i in owners]
    if not pd.api.types.is_integer_dtype(frame.index):
        names = list(map(str, frame.index))
    tokens = [token for row in sequences for token in row]
    return _Layout(tokens, np.repeat(owners, list(map(len, sequences))), owners, names, notices)


def _split(cell: Any, separator: str | None) -> list[str]:
    if pd.api.types.is_list_like(cell):
        return list(map(_text, cell))
    if separator == "":
        return CHARACTER.findall(unicodedata.normalize("NFC", "".join(_text(cell).split())))
    return [part.strip() for part in _text(cell).split(None if separator == " " else separator)]


def _strip_padding(cells: tuple[str, ...]) -> list[str]:
    """Drop the empty cells at the end of a row. A row with no symbol at all keeps one missing
    cell."""
    row = list(cells)
    while len(row) > 1 and not row[-1]:
        row.pop()
    return row


def _by_sequence(texts: Texts, layout: _Layout) -> Texts | None:
    """Return a value for each sequence, or None if it changes within one."""
    firsts = texts[layout.first_rows]
    return firsts if (firsts[layout.owners] == texts).all() else None


def _names(frame: pd.DataFrame, column: Hashable, layout: _Layout) -> Texts:
    if (names := _by_sequence(_complete(frame, column), layout)) is None:
        raise InputError(f"{column!r} changes within a sequence; give another column as name.")
    return names


def _fields(
    frame: pd.DataFrame, columns: list[Hashable], layout: _Layout
) -> tuple[dict[str, Texts], dict[str, Texts], list[str]]:
    """Return the fields, the tiers and the notes on them. A column that changes within a sequence
    is kept as a tier."""
    fields, varying, notices = {}, {}, []
    for column in columns:
        if (values := _by_sequence(texts := _texts(frame[column]), layout)) is None:
            varying[str(column)] = texts[layout.token_rows]
        else:
            fields[str(column)] = values
            notices += _blanks(column, values, "sequence")
    if varying:
        notices.append(
            Note(
                f"Not kept as fields, as they change within a sequence: {listed(varying)}",
                code="varying-columns",
            )
        )
    return fields, varying, notices


def _blanks(column: Hashable, values: Texts, noun: str = "symbol") -> list[str]:
    blank = int(np.count_nonzero(values == ""))
    return (
        [
            Note(
                f"The column {column!r} has no value for {counted(blank, noun)}",
                code="blank-values",
            )
        ]
        if blank
        else []
    )


def _without_gaps(coded: Coded, frame: pd.DataFrame, layout: _Layout, missing: str) -> Coded:
    rows = layout.token_rows[np.array(layout.tokens, object) == ""]
    if len(rows) == len(layout.tokens):
        raise InputError("Every symbol is missing; name another column as symbols.")
    gaps = f"{counted(len(rows), 'missing symbol')}, first in {_row(frame, rows.min())}"
    if missing == "refuse":
        raise InputError(
            f"The frame has {gaps}; give missing='split' to break the sequences there, or "
            "missing='skip' to let the neighbours meet."
        )
    done = "Sequences were broken at" if missing == "split" else "The neighbours meet across"
    noted = replace(coded, notices=(*coded.notices, Note(f"{done} {gaps}", code="missing-symbols")))
    return edits.drop_symbols(noted, (_GAP,), missing == "split")
