"""A line or a cell can be cut into symbols in several ways. Each is shown with what it gives."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from vlmcapp.base.errors import InputError
from vlmcapp.readers.choices import Choices
from vlmcapp.readers.formats.plain_text import reader as plain_text
from vlmcapp.readers.options import SEPARATORS, Options

_TOKEN = "token"
_NAMES = {"character": "Letters", "arrow": "Arrows", "dot": "Full stops"}
_MOST_CUTS, _LINES_COMPARED, _SYMBOLS_COMPARED = 5, 10, 4


class Cut(NamedTuple):
    name: str
    options: dict[str, str | None]
    symbols: tuple[str, ...]  # Of an early sequence.
    is_used: bool


def cuts(sample: str, choices: Choices) -> list[Cut]:
    """Return the cuts by spaces, by letters, and by each mark that gives something else.

    A format of its own has none.
    """
    made = choices.made
    if "symbols" not in made or "speakers" in made or not sample.strip():
        return []
    kind = made["symbols"].used
    separator = made["separator"].used if "separator" in made else "space"
    used = (kind, separator if kind == _TOKEN else None)
    ways = [way for way in _ways(sample, choices) if way != used]
    given = {way: _symbols(sample, *way) for way in [used, *ways]}
    distinct = [way for way in ways if way[1] in (None, "space") or given[way] != given[used]]
    shown = sorted([used, *distinct[: _MOST_CUTS - 1]], key=[*_ways(sample, choices), used].index)
    lines = [line for line in sample.split("\n") if line.strip()][:_LINES_COMPARED]
    line = max(lines, key=lambda line: (_variety(line, shown), " " in line.strip()))
    return [
        Cut(
            _NAMES.get(mark or kind, f"{(mark or kind).capitalize()}s"),
            {"symbols": kind, "separator": mark},
            next(iter(_symbols(line, kind, mark)), ()),
            (kind, mark) == used,
        )
        for kind, mark in shown
    ]


def _variety(line: str, ways: Sequence[tuple[str, str | None]]) -> int:
    """Count how many of these ways can be told apart by the line's first few symbols."""
    return len({own[:_SYMBOLS_COMPARED] for way in ways for own in _symbols(line, *way)})


def _ways(sample: str, choices: Choices) -> Iterator[tuple[str, str | None]]:
    yield _TOKEN, "space"
    yield from ((kind, None) for kind in choices.made["symbols"].values if kind != _TOKEN)
    lines = sample.replace("→", ">").split("\n")
    for name, mark in SEPARATORS.items():
        if name != "space" and 5 * sum(mark in line[1:-1] for line in lines) >= len(lines):
            yield _TOKEN, name


def _symbols(text: str, kind: str, separator: str | None) -> list[tuple[str, ...]]:
    options = Options(symbols=kind, separator=separator, split="line")
    with suppress(InputError):
        return list(plain_text.read([("", text.encode())], Choices(options, [""])))
    return []
