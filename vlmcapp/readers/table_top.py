"""The first table's first rows, and what became of them, are noted for the Data page to show."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import islice, repeat

from vlmcapp.corpus.coded import Coded

ROWS = 50
NumberedRows = Iterable[tuple[int, Sequence[str]]]


@dataclass
class TableTop:
    """Records the top of a table.

    ``rows`` has each row's cells by its number, with titles and notes, while ``body`` has the
    numbers of those that are data. ``places`` says by row where its symbols are in ``built``.
    """

    name: str = ""
    rows: dict[int, Sequence[str]] = field(default_factory=dict)
    columns: list[str] = field(default_factory=list)
    header: int | None = None
    body: set[int] = field(default_factory=set)
    places: dict[int, list[int]] = field(default_factory=dict)
    built: Coded | None = None

    def begin(self, name: str, rows: NumberedRows) -> None:
        """Record the rows, before any titles and notes are cut off."""
        self.name, self.rows = name, dict(islice(rows, ROWS))

    def name_columns(
        self, name: str, columns: list[str], header: int | None, body: NumberedRows
    ) -> None:
        if self.columns:
            return
        first = dict(islice(body, ROWS))
        self.rows = (self.rows if name == self.name else {}) | first
        self.name, self.columns, self.header, self.body = name, columns, header, set(first)

    def note(self, rows: Sequence[int], symbols: Sequence[str], first: int) -> None:
        """Record where symbols came from.

        ``rows`` has each symbol's row, or one for them all. Gaps are blank and take no place.
        """
        if self.body.isdisjoint(rows):
            return
        for row, symbol in zip(repeat(rows[0]) if len(rows) == 1 else rows, symbols, strict=False):
            if row in self.body:
                self.places.setdefault(row, []).extend([first] if symbol else [])
            first += bool(symbol)
