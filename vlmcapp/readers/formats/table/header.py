"""This decides whether a table's first row names its columns."""

import re
from collections.abc import Sequence

from vlmcapp.readers.formats.table import contents, headings, shape
from vlmcapp.readers.formats.table.shape import NUMBER

_FIGURE = re.compile(r"[-+]?[0-9]+([.,' ][0-9]+)*([eE][-+]?[0-9]+)?")  # As 12,480 is.


def has_header(first: Sequence[str], body: Sequence[Sequence[str]]) -> bool:
    """Is the first row unlike the rows below it?"""
    names = list(filter(None, first))
    if sum(row == first for row in body) <= 1 + len(body) / 20:  # Joined files repeat their header.
        body = [row for row in body if row != first]
    if not body:
        return _are_headings(names)
    run = shape.numbered_run(first)
    if len(run) >= 3 and not any(row[-3:] == first[-3:] for row in body):
        counts_on = len(run) == len(names) >= 6 and shape.counts_up(names)
        letters = not NUMBER.fullmatch(names[-1])
        if letters or counts_on or not any(names[-1] in row[run.start :] for row in body):
            return True
    anywhere = {cell for row in body for cell in row}
    columns = [[row[i] for row in body if i < len(row) and row[i]] for i in range(len(first))]
    pairs = [(cell, below) for cell, below in zip(first, columns, strict=True) if cell]
    over_figures = [cell for cell, below in pairs if below and all(map(_FIGURE.fullmatch, below))]
    if (
        over_figures
        and all(map(_FIGURE.fullmatch, over_figures))
        and len(names) <= 2 * len(over_figures)
    ):
        return False  # The first word of a list can be any word, but its count is a number.
    if any(headings.says(name, "symbol", "event") and name not in anywhere for name in names):
        return True
    if len(pairs) <= 2 and all(_begins_list(*pair) for pair in pairs):
        return False
    like_data = sum(cell in anywhere or _is_like(cell, below) for cell, below in pairs)
    return 2 * like_data < len(names)


def _is_like(cell: str, below: Sequence[str]) -> bool:
    if shape.pattern(cell) in map(shape.pattern, below):
        return True
    if _FIGURE.fullmatch(cell):
        return bool(below) and all(map(_FIGURE.fullmatch, below))
    if headings.is_known(cell) or not contents.holds_sequences(below):
        return False
    if mark := contents.separator(below):
        known = {token for other in below for token in contents.tokens(other, mark)}
        own = contents.tokens(cell, mark)
        if 2 * sum(token in known for token in own) > len(own):
            return True
    return len(cell) > 3 and set(cell) <= set("".join(below))


def _begins_list(cell: str, below: Sequence[str]) -> bool:
    """Tell whether a cell is the first word of a list.

    Where every row is another word, being unlike the rest makes no heading.
    """
    if headings.is_known(cell):
        return False
    if contents.are_spaced_phones(below):
        return max(map(len, cell.split())) <= 3
    has_like_case = any(other[0].isupper() == cell[0].isupper() for other in below)
    return contents.are_spelled(below) and has_like_case


def _are_headings(names: Sequence[str]) -> bool:
    """Tell whether names with no rows below them are headings: all different, and numbered, named
    or long."""
    are_words = len(names) > 1 and all(len(name) > 3 and not name.isupper() for name in names)
    are_words &= not any(contents.separator([name]) or NUMBER.match(name) for name in names)
    return len(set(names)) == len(names) and (heading_signs(names) > 0 or are_words)


def heading_signs(names: Sequence[str]) -> int:
    """Count the names that columns usually have. A run such as t1, t2, t3 counts once."""
    run = shape.numbered_run(names)
    numbered = len(run) >= 3 and not NUMBER.fullmatch(names[run.start])
    usual = "symbol", "event", "clock", *headings.GROUPS
    return numbered + sum(headings.is_known(n) and headings.says(n, *usual) for n in names)


def lacks_first_name(header: Sequence[str], body: Sequence[Sequence[str]]) -> bool:
    """Tell whether the header is one name short.

    R's write.table puts a name before each row, and no heading over those.
    """
    longer = sum(len(row) == len(header) + 1 for row in body)
    return bool(header) and longer > len(body) / 2 and len({row[0] for row in body}) == len(body)
