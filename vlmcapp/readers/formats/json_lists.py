"""JSON and JSON Lines hold lists of symbols, or records that make a table."""

import json
import re
from collections.abc import Sequence
from typing import Any

from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Remedy
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.readers import missing
from vlmcapp.readers.choices import Choices, File
from vlmcapp.readers.format import SIGNED, Format
from vlmcapp.readers.formats.table import grids, layouts, records

_OPENING = re.compile(r'\s*((\[\s*)?\{\s*"[^"\n]*"\s*:|\[\s*\[\s*["0-9{\[]|\[\s*"[^"\n]*"\s*[,\]])')
_SPACE = re.compile(r"\s*")


def read(files: Sequence[File], choices: Choices) -> Corpus:
    books = choices.each(files, lambda name, data: _book(name, choices.text(name, data)))
    return layouts.of_rows(grids.chosen_sheets(books, choices), True, choices)


def _book(name: str, text: str) -> grids.Book:
    """Return the file's tables.

    In an object that holds several collections, each is as a sheet of a workbook.
    """
    try:
        values = _values(text)
        whole = values[0] if len(values) == 1 else values
        parts = _collections(whole) or {"": whole}
        held = {key: records.of_collection(part) for key, part in parts.items()}
        book = {key: records.rows(name, own) for key, own in held.items() if own}
    except json.JSONDecodeError as error:
        raise InputError(
            f"{name}, line {error.lineno}: the JSON is damaged or cut short ({error.msg})",
            Remedy("mend it"),
            Remedy("name another format", format=None),
        ) from None
    except RecursionError:
        book = {}
    if not book:
        raise InputError(
            f"{name} is JSON that holds neither lists of symbols nor records",
            Remedy('write it as [["a", "b"], ["b", "a"]], or export it as a table'),
        )
    return book


def _values(text: str) -> list[Any]:
    """Return the JSON values that follow one another. Numbers stay as they were written."""
    decoder = json.JSONDecoder(parse_int=str, parse_float=str)
    values, place, text = [], 0, text.rstrip()
    while place < len(text):
        space = _SPACE.match(text, place)
        value, place = decoder.raw_decode(text, space.end() if space else place)
        values.append(value)
    return values


def _collections(whole: Any) -> dict[str, Any]:
    """Return the collections that an object wraps, as in {"name": "orders", "sequences": [[…],
    […]]}."""
    if not isinstance(whole, dict):
        return {}
    lists = {key: each for key, each in whole.items() if isinstance(each, list) and each}
    nested = {key: each for key, each in lists.items() if isinstance(each[0], list | dict)}
    if len(nested) == len(whole) > 3:  # Named sequences of events.
        return {}
    return nested or ({"": [whole]} if 0 < len(lists) < len(whole) and all(whole.values()) else {})


FORMAT = Format(
    "json",
    "JSON",
    read,
    lambda file: SIGNED if _OPENING.match(file.head) and file.suffix not in (".csv", ".tsv") else 0,
    (".json", ".jsonl", ".ndjson"),
    is_lenient=True,
    gap_marks=missing.in_table,
)
