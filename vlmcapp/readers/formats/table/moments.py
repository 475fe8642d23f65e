"""Dates, times of day and numbers are read as what puts rows in order."""

import re
from collections.abc import Sequence
from contextlib import suppress
from datetime import UTC, datetime

from vlmcapp.readers.formats.table.shape import Column

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_MONTH = rf"(?:{'|'.join(_MONTHS)})[a-z]*\.?"
_YEAR = r"[12][0-9]{3}"
_CLOCK = r"(?P<h>\d\d?)[:.](?P<min>\d\d)(?:[:.](?P<s>\d\d(?:[.,]\d+)?))? ?(?P<half>[ap]m)?"
_TIME_OF_DAY = rf"(?:[ t:,_]+{_CLOCK} ?(?:z|[a-z]{{3,4}}|[-+]\d\d:?(?:\d\d)?)?)?"
_DATES = [  # Where the month can be either number, they are called a and b.
    re.compile(rf"(?i)(?:[a-z]{{3,9}},? )??{day}{_TIME_OF_DAY}", re.ASCII)
    for day in (
        rf"(?P<y>{_YEAR})[-/.](?P<m>\d\d?)[-/.](?P<d>\d\d?)",
        rf"(?P<a>\d\d?)[-/.](?P<b>\d\d?)[-/.](?P<y>{_YEAR}|(?<=/)\d\d|\d\d(?=,? \d\d?:))",
        rf"(?P<d>\d\d?)[- ](?P<m>{_MONTH})[-, ]+(?P<y>{_YEAR}|\d\d)",
        rf"(?P<m>{_MONTH}) (?P<d>\d\d?),? (?P<y>{_YEAR})",
    )
]
_NUMBER = re.compile(r"[-+]?[0-9]*[.,]?[0-9]++([eE][-+]?[0-9]{1,2})?")
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_NAIVE_EPOCH = _EPOCH.replace(tzinfo=None)
_LONE_CLOCK = re.compile(rf"(?i)(?=\d+:){_CLOCK}", re.ASCII)


def holds_dates(column: Column) -> bool:
    return _mostly(column, _DATES)


def holds_clocks(column: Column) -> bool:
    return _mostly(column, [_LONE_CLOCK])


def _mostly(column: Column, forms: Sequence[re.Pattern[str]]) -> bool:
    filled = [cell for cell in column if cell not in ("", "NA")][:200]
    return sum(any(form.fullmatch(c) for form in forms) for c in filled) > 0.75 * len(filled)


def is_ambiguous(cell: str) -> bool:
    """Tell whether a date's day and month could be swapped, as in 01/02/2024."""
    return _DATES[1].fullmatch(cell) is not None


def value(cell: str, day_first: bool = True) -> float | None:
    """Return a number as it is, a date or a time in seconds, and None for anything else."""
    if _NUMBER.fullmatch(cell):
        return float(cell.replace(",", "."))
    if cell[4:5] == "-":
        with suppress(ValueError):
            moment = datetime.fromisoformat(cell)
            return (moment - (_EPOCH if moment.tzinfo else _NAIVE_EPOCH)).total_seconds()
    if clock := _LONE_CLOCK.fullmatch(cell):
        return _seconds(clock)
    if date := next(filter(None, (form.fullmatch(cell) for form in _DATES)), None):
        with suppress(ValueError):
            return _midnight(date.groupdict(), day_first) + _seconds(date)
    return None


def _midnight(parts: dict[str, str], day_first: bool) -> float:
    if "a" in parts:
        day, month = (parts["a"], parts["b"]) if day_first else (parts["b"], parts["a"])
    else:
        day, month = parts["d"], parts["m"]
    number = int(month) if month.isdecimal() else _MONTHS.index(month[:3].lower()) + 1
    year = int(parts["y"])
    if year < 100:
        year += 2000 if year < 69 else 1900
    return datetime(year, number, int(day), tzinfo=UTC).timestamp()


def _seconds(clock: re.Match[str]) -> float:
    if not clock["h"]:
        return 0
    hours = int(clock["h"])
    if clock["half"]:
        hours = hours % 12 + (12 if clock["half"].lower() == "pm" else 0)
    return 3600 * hours + 60 * int(clock["min"]) + float((clock["s"] or "0").replace(",", "."))
