"""A field's values are read as numbers here, and the likeliest field of ratings is chosen."""

import re
from collections.abc import Sequence

import numpy as np

from vlmcapp.base.arrays import Floats
from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Note
from vlmcapp.base.words import shortened
from vlmcapp.corpus.corpus import Corpus

_MISSING = re.compile(r"[-–—?.]*|na|n/a|nan|#n/a|null|none")
_NUMBER = re.compile(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)(e[-+]?[0-9]{1,2})?")
_FIGURES = re.compile(r"[-+]?[0-9][0-9.,'’\s]*")
_GROUPED = r"[-+]?[1-9][0-9]{{0,2}}({mark}[0-9]{{3}})+"
_THOUSANDS_COMMA = re.compile(_GROUPED.format(mark=",") + r"(\.[0-9]+)?")
_THOUSANDS_SPACE = re.compile(_GROUPED.format(mark=r"['’\s]") + "([.,][0-9]+)?")
_DECIMAL_COMMA = re.compile(r"[-+]?[0-9]+,[0-9]+")

_RATING = re.compile("rating|judg|accept|likert|wordlike", re.IGNORECASE)
_IDENTIFIER = re.compile(
    r"(item|stimulus|trial|subject|participant|rater|list|block|row|index|order)?"
    r"[\W_]*(id|no|nr|num|number)?\.?|.*[\W_]id",
    re.IGNORECASE,
)


def numbers_of(corpus: Corpus, field: str) -> Floats:
    """Return a number for each sequence, with NaN for a blank or a mark such as ``?`` or ``NA``.

    The first cell that holds anything else is refused by name.
    """
    cells = corpus.coded.values_of(field).tolist()
    numbers = _parse_cells(cells)
    for cell, number in numbers.items():
        if number is None:
            advice = "write a plain number, such as 1234.5"
            if "," in cell and _FIGURES.fullmatch(_normalize(cell)):
                advice = f"the other cells do not settle what its comma means, so {advice}"
            raise InputError(
                f"The {field} of {corpus.names[cells.index(cell)]} is {shortened(cell, 40)!r}; "
                f"{advice}, or choose another field."
            )
    return np.array([numbers[cell] for cell in cells])


def number_notes(corpus: Corpus, field: str) -> list[str]:
    """Say how the field's commas were read, if one of them could have meant something else."""
    cells = corpus.coded.values_of(field).tolist()
    for cell, number in _parse_cells(cells).items():
        if number is not None and _has_ambiguous_comma(_normalize(cell)):
            return [
                Note(
                    f"The {field} of {corpus.names[cells.index(cell)]}, {cell}, was read as "
                    f"{number:g}, since the other cells show what a comma means there",
                    code="score-ambiguous-comma",
                )
            ]
    return []


def numeric_fields(corpus: Corpus) -> list[str]:
    """Return the fields that mostly hold numbers, not all the same.

    A stray cell does not hide its field, since ``numbers_of`` can then say which cell it is.
    """
    fields = []
    for field, values in corpus.coded.fields.items():
        cells = values.tolist()
        numbers = _parse_cells(cells)
        filled = {cell for cell in numbers if not _MISSING.fullmatch(_normalize(cell))}
        numeric = {
            cell
            for cell in filled
            if numbers[cell] is not None or _THOUSANDS_COMMA.fullmatch(_normalize(cell))
        }
        distinct = {cell if numbers[cell] is None else numbers[cell] for cell in numeric}
        is_mostly = 2 * sum(c in numeric for c in cells) > sum(c in filled for c in cells)
        if is_mostly and len(distinct) > 1:
            fields.append(field)
    return fields


def rating_fields(items: Corpus) -> list[str]:
    """Return the numeric fields: first those named like ratings, and last those that number."""
    return sorted(
        numeric_fields(items),
        key=lambda field: (_is_numbering(items, field), not _RATING.search(field)),
    )


def likely_rating(items: Corpus, of_words: bool) -> str | None:
    """Return the field to correlate with unasked, if there is one.

    It must be named like ratings, unless the items are words. It never just numbers the items.
    """
    best = next(iter(rating_fields(items)), None)
    if best is None or _is_numbering(items, best):
        return None
    return best if of_words or _RATING.search(best) else None


def _is_numbering(items: Corpus, field: str) -> bool:
    """Tell whether a field holds whole numbers that are named like ids, or count up by one."""
    cells = [cell for cell in items.coded.values_of(field).tolist() if cell]
    if not all(cell.isdecimal() and len(cell) < 19 for cell in cells):
        return False
    if _IDENTIFIER.fullmatch(field):
        return True
    counts_up = bool((np.diff(list(map(int, cells))) == 1).all())
    return counts_up and not _RATING.search(field)


def _parse_cells(cells: Sequence[str]) -> dict[str, float | None]:
    """Map each distinct cell to its number, to NaN if it is missing, or to None if it is unfit."""
    texts = {cell: _normalize(cell) for cell in dict.fromkeys(cells)}
    comma = _meaning_of_comma([texts[cell] for cell in cells])
    numbers: dict[str, float | None] = {}
    for cell, text in texts.items():
        if comma == "thousands" and _THOUSANDS_COMMA.fullmatch(text):
            text = text.replace(",", "")
        elif comma == "decimal":
            text = text.replace(",", ".")
        if _NUMBER.fullmatch(text):
            numbers[cell] = float(text)
        else:
            numbers[cell] = np.nan if _MISSING.fullmatch(text) else None
    return numbers


def _normalize(cell: str) -> str:
    """Return the cell in lower case, with a plain minus and no spaces between thousands."""
    text = cell.strip().lower().replace("−", "-")
    return re.sub(r"['’\s]", "", text) if _THOUSANDS_SPACE.fullmatch(text) else text


def _has_ambiguous_comma(text: str) -> bool:
    """Tell whether the text alone could mean either of two numbers, as 4,335 could."""
    return bool(_THOUSANDS_COMMA.fullmatch(text) and _DECIMAL_COMMA.fullmatch(text))


def _meaning_of_comma(texts: Sequence[str]) -> str | None:
    """Return "decimal" or "thousands", or None where the column does not settle it."""
    with_comma = [text for text in texts if "," in text and _FIGURES.fullmatch(text)]
    if not with_comma:
        return None
    has_point = any("." in text and _FIGURES.fullmatch(text) for text in texts)
    grouped = list(filter(_THOUSANDS_COMMA.fullmatch, with_comma))
    if has_point or not all(map(_has_ambiguous_comma, grouped)):
        return "thousands"
    if any(_DECIMAL_COMMA.fullmatch(text) for text in set(with_comma).difference(grouped)):
        return "decimal"
    # Counts are mostly whole. So are the points of a rating scale, but those have one digit.
    whole = [text for text in texts if text.isdecimal()]
    are_counts = len(whole) >= len(grouped) and any(len(text) > 1 for text in whole)
    return "thousands" if are_counts else None
