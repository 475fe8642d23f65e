"""Write small pieces of HTML, in which users' text stays text."""

from collections.abc import Iterable, Sequence
from html import escape

from vlmcapp.base.words import shortened

MOST_ROWS = 50  # In a notebook.
_MOST_WARNINGS = 10
_LONGEST_WORD, _CELL_WIDTH, _SENTENCE_WIDTH = 20, 500, 1000
_NO_MATHS = "tex2jax_ignore mathjax_ignore"  # Or Jupyter would typeset from one $ to the next.


def tag(name: str, text: str, kind: str = "") -> str:
    """Return an element that holds this text, or nothing if there is no text."""
    attribute = f' class="{kind}"' if kind else ""
    return f"<{name}{attribute}>{escape(text)}</{name}>" if text else ""


def table_tag(
    headings: Sequence[str], rows: Iterable[Sequence[str]], is_number: Sequence[bool]
) -> str:
    def cell(name: str, text: str, number: bool) -> str:
        """Return one cell. A long word, such as a file's name, may be broken anywhere."""
        is_long = max(map(len, text.split()), default=0) > _LONGEST_WORD
        kind = ' class="number"' if number else ' class="long"' if is_long else ""
        return f"<{name}{kind}>{escape(shortened(text, _CELL_WIDTH))}</{name}>"

    def line(name: str, cells: Sequence[str]) -> str:
        tags = (cell(name, *pair) for pair in zip(cells, is_number, strict=True))
        return f"<tr>{''.join(tags)}</tr>"

    body = "".join(line("td", row) for row in rows)
    return f'<table class="dataframe"><thead>{line("th", headings)}</thead>{body}</table>'


def notebook(lead: str, table: str, remarks: Sequence[str], warnings: Sequence[str]) -> str:
    """Return HTML for a notebook, bounded in size however much there is to say."""
    below = [*remarks, *(f"Warning: {warning}" for warning in warnings[:_MOST_WARNINGS])]
    if len(warnings) > _MOST_WARNINGS:
        below.append(f"There are {len(warnings) - _MOST_WARNINGS:,} more in .warnings.")
    first, *rest = (tag("p", shortened(text, _SENTENCE_WIDTH)) for text in (lead, *below))
    return f'<div class="{_NO_MATHS}">{first}{table}{"".join(rest)}</div>'
