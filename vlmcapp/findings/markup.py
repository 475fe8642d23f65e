"""Write a finding as HTML, for a notebook and for the report. Users' text stays text."""

from collections.abc import Iterator
from itertools import islice

from vlmcapp.base.html import MOST_ROWS, notebook, table_tag
from vlmcapp.base.words import shortened
from vlmcapp.findings.finding import Finding
from vlmcapp.findings.table import Cells

_LINE = 100  # Characters of a table that fit across a printed page.
_CELL = 100  # Characters of a cell, in a notebook.
_WRAPPED = 24  # Longer text is set on several lines.


def for_notebook(finding: Finding) -> str:
    """Write a finding's words, and the top of its first table."""
    table = next(iter(finding.tables.values()))
    cells = table.cells(MOST_ROWS)
    rows = [[shortened(cell, _CELL) for cell in row] for row in cells.rows]
    limit = f"At most {MOST_ROWS} rows are shown here; to_frame() gives all."
    remarks = [table.caption, limit if len(rows) == MOST_ROWS else ""]
    lead = f"{finding.headline} {finding.rest}"
    return notebook(lead, table_tag(cells.headings, rows, cells.is_number), remarks, finding.notes)


def fitted_tables(cells: Cells) -> Iterator[str]:
    """Write cells as HTML tables. A table that is too wide for a page goes on in further ones,
    which repeat the first column, and any text beside it."""
    widths = [
        2 + min(_WRAPPED, max(map(len, [*heading.split(), *column, ""])))
        for heading, *column in zip(cells.headings, *cells.rows, strict=True)
    ]
    leading = 2 if cells.is_number[:2] == [False, False] else 1
    stretches = [list(range(leading))]
    for column in islice(range(len(widths)), leading, None):
        is_full = sum(widths[i] for i in [*stretches[-1], column]) > _LINE
        if is_full and len(stretches[-1]) > leading:
            stretches.append(list(range(leading)))
        stretches[-1].append(column)
    for stretch in stretches:
        headings, *rows = ([row[i] for i in stretch] for row in (cells.headings, *cells.rows))
        yield table_tag(headings, rows, [cells.is_number[i] for i in stretch])
