"""Define a table of a finding: its rows, and how each column is headed and written."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import TYPE_CHECKING, Any, NamedTuple

from vlmcapp.base.words import p_text, percent
from vlmcapp.findings import latex

if TYPE_CHECKING:
    import pandas as pd

Row = Mapping[str, Any]
_FORMULA = re.compile(r"(?!-[0-9]*\.?[0-9]+\Z)[=+\-@\t\r]")  # A negative number is none.


class Style(NamedTuple):
    """A style says how a column's values are written. ``on_page`` is a printf format, or says that
    the page has a column of its own for it."""

    write: Callable[[Any], str]
    on_page: str = ""


def decimals(places: int) -> Style:
    return Style(lambda value: f"{value:z.{places}f}", f"%.{places}f")


TEXT, COUNT = Style(str), Style("{:,}".format, "localized")
SHARE, BAR = Style(percent, "share"), Style(decimals(3).write, "bar")
LOG10, BITS, P_VALUE = decimals(2), decimals(3), Style(p_text, "%.4f")


class Column(NamedTuple):
    """This is one column of a table. ``key`` names it in a row, a DataFrame and a CSV, and heads it
    unless it has a heading."""

    key: str
    style: Style = TEXT
    heading: str = ""
    help: str = ""

    @property
    def title(self) -> str:
        return self.heading or self.key

    def written(self, row: Row) -> str:
        value = row[self.key]
        is_missing = value is None or (isinstance(value, float) and math.isnan(value))
        return "–" if is_missing else self.style.write(value)


@dataclass(frozen=True)
class Cells:
    """Cells are the top of a table, as text."""

    headings: list[str]
    rows: list[list[str]]
    is_number: list[bool]
    is_whole: bool

    def __post_init__(self) -> None:
        if {len(row) for row in (self.headings, *self.rows)} != {len(self.is_number) or None}:
            raise ValueError("A table needs headings, and rows as long as those.")


@dataclass(frozen=True)
class Table:
    """A table makes its rows when they are asked for. One may hold more than the ``columns`` show,
    for the DataFrame and the CSV. The terminal and the report give the first ``most``."""

    name: str  # Of its files.
    title: str
    columns: Sequence[Column]
    rows: Callable[[], Iterable[Row]]
    caption: str = ""
    lead: str = ""
    most: int = 20
    pattern: Callable[[Row], str] | None = None  # What a row links to, on the Explore page.

    @classmethod
    def of_frame(cls, name: str, title: str, frame: pd.DataFrame) -> Table:
        styles = {"f": LOG10, "i": COUNT}
        columns = [Column(key, styles.get(kind.kind, TEXT)) for key, kind in frame.dtypes.items()]
        return cls(name, title, columns, lambda: frame.to_dict("records"), most=len(frame))

    def cells(self, most: int) -> Cells:
        rows = list(islice(self.rows(), most + 1))
        return Cells(
            [column.title for column in self.columns],
            [[column.written(row) for column in self.columns] for row in rows[:most]],
            [bool(column.style.on_page) for column in self.columns],
            len(rows) <= most,
        )

    def frame(self) -> pd.DataFrame:
        return as_frame(self.rows(), self.columns)

    def as_latex(self) -> str:
        """Write as many rows as the report gives or, of a table that it leaves out, all."""
        cells = self.cells(self.most or 10**9)
        rows, is_number = cells.rows, cells.is_number
        signed = (
            [
                cell.replace("-", "−") if number else cell
                for cell, number in zip(row, is_number, strict=True)
            ]
            for row in rows
        )
        cut_short = "" if cells.is_whole else f"% These are the first {len(rows)} rows.\n"
        return cut_short + latex.tabular(cells.headings, signed, is_number)


def as_frame(rows: Iterable[Row], columns: Sequence[Column]) -> pd.DataFrame:
    """Return the rows as a DataFrame. A figure that is missing is NaN, even where all are."""
    import pandas as pd  # It is slow to load.

    frame = pd.DataFrame(list(rows))
    if frame.empty:
        return pd.DataFrame(columns=[column.key for column in columns])
    return frame.astype({c.key: float for c in columns if c.style not in (TEXT, COUNT)})


def as_csv(frame: pd.DataFrame) -> bytes:
    """Write UTF-8 with the mark that Excel needs. Text that it would run as a formula gets a '
    first."""

    def inert(value: object) -> object:
        return f"'{value}" if isinstance(value, str) and _FORMULA.match(value) else value

    guarded = frame.map(inert).rename(columns=inert)
    return guarded.to_csv(index=False, lineterminator="\n").encode("utf-8-sig")
