"""Write a finding as plain text, for the terminal and for ``print``."""

from vlmcapp.base.words import align_columns, paragraphs, warning_lines
from vlmcapp.findings.finding import Finding
from vlmcapp.findings.table import Table


def as_text(finding: Finding) -> str:
    return paragraphs(
        "\n".join(filter(None, [finding.headline, *finding.details])),
        *(_table(table) for table in finding.tables.values() if table.most),
        warning_lines(finding.notes),
    )


def _table(table: Table) -> str:
    cells = table.cells(table.most)
    if not cells.rows:
        return table.lead
    lines = [
        table.title + ("" if cells.is_whole else f" (the first {len(cells.rows)} rows)"),
        table.lead,
        align_columns(
            [cells.headings, *cells.rows],
            [i for i, number in enumerate(cells.is_number) if not number],
        ),
        table.caption,
    ]
    return "\n".join(filter(None, lines))
