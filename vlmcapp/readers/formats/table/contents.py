"""These tests tell what a column's cells are: sequences, words of a list, running text or
labels."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import groupby

from vlmcapp.readers.formats.table.shape import NUMBER, Column

_LIST = re.compile(r"(?:c\(|\[)(.*)[\])]")  # As R and Python print one.
_DOTTED = re.compile(r"[^.\s]+(\.[^.\s]+)+")
_ARROW = re.compile(r" (?:-{0,2}>|=>|→) ")
_LONGEST_MEAN_PHONE = 2.5  # Characters.


def separator(cells: Column) -> str:
    """Return what stands between symbols in most cells: a mark, or nothing if they are
    characters."""
    filled = list(filter(None, cells))
    text = "\n".join(filled)
    if _are_paths(filled):
        return ">"
    if are_dotted(filled, 3.5):
        return "."
    marks = [m for m in " ,;>|-" if sum(m in cell for cell in filled) >= max(1, len(filled) / 2)]
    if marks[:1] == [" "]:  # A space may only pad another mark, as in "a, b" or "a - b".
        for mark in marks[1:]:
            padded = text.count(" - " if mark == "-" else f"{mark} ")
            if padded >= 0.9 * text.count(mark) and padded >= 0.4 * text.count(" "):
                return mark
    return marks[0] if marks else " " if are_spaced_phones(filled) else ""


def tokens(cell: str, mark: str) -> list[str]:
    """Split a cell at the mark.

    Where full stops part the phones, a space between words parts them too.
    """
    if mark == "," and (inside := _LIST.fullmatch(cell)):
        return [part.strip().strip("'\"") for part in inside[1].split(mark)]
    if mark == ".":
        return cell.replace(".", " ").split()
    return [part.strip() for part in cell.split(mark)]


def _are_paths(filled: Column) -> bool:
    """Tell whether the cells are paths with arrows.

    Many can be of one step, with spaces in its name.
    """
    return sum(_ARROW.search(cell) is not None for cell in filled) >= max(1, len(filled) / 10)


def are_dotted(filled: Column, longest_mean: float) -> bool:
    """Tell whether the cells are like p.a.t.a, and neither numbers, ids nor names of files."""
    words = [word for cell in filled for word in cell.split()]
    dotted = list(filter(_DOTTED.fullmatch, words))
    parts = [part for word in dotted for part in word.split(".")]
    return (
        len(dotted) >= max(1, len(words) / 2)
        and len(parts) >= 2.3 * len(dotted)
        and sum(map(len, parts)) <= longest_mean * len(parts)
        and sum(map(str.isdecimal, parts)) < len(parts) / 4
    )


def are_spaced_phones(cells: Column) -> bool:
    """Tell whether these are short tokens that recur, though most cells may have but one, as in a
    list of onsets."""
    rows = [cell.split() for cell in cells if cell]
    uses = Counter(token for row in rows for token in row)
    spaced = [token for row in set(map(tuple, rows)) if len(row) > 1 for token in row]
    return (
        sum(len(row) > 1 for row in rows) >= max(2, len(rows) / 20)
        and sum(len(token) * n for token, n in uses.items()) <= _LONGEST_MEAN_PHONE * uses.total()
        and sum(uses[token] > 1 and not token.isdecimal() for token in spaced) > len(spaced) / 2
    )


def are_spelled(cells: Column, distinct: float = 0.9) -> bool:
    """Tell whether these are words that hardly ever repeat, as in a word list.

    As symbols they would be of no use.
    """
    filled = list(filter(None, cells))
    text = "".join(filled)
    return (
        len(filled) >= 8
        and len(set(filled)) >= distinct * len(filled)
        and len(text) >= 2.5 * len(filled)
        and sum(map(str.isdecimal, text)) < len(text) / 4
        and text.count(" ") < len(filled) / 2
    )


def holds_sequences(cells: Column) -> bool:
    """Are these long runs of a few symbols, and not single symbols that repeat?"""
    filled = list(filter(None, cells))
    mark = separator(filled)
    if mark == "." or _are_paths(filled):
        return True
    rows = [tokens(cell, mark) if mark else list(cell) for cell in filled]
    total, distinct = sum(map(len, rows)), len({symbol for row in rows for symbol in row})
    repeats = sum(len(row) - len(set(row)) for row in rows)
    if len(set(filled)) < len(filled) / 2:  # Such as metres of verse, or a small child's tags.
        is_verse = total >= 6 * len(rows) and repeats >= 0.6 * total
        return is_verse or (mark == " " and total >= 1.5 * len(rows) and _recombine(rows))
    if mark == " ":
        return total >= 2 * len(rows) or are_spaced_phones(filled)
    if mark:
        are_letters = all(len(symbol) == 1 and symbol.isalpha() for row in rows for symbol in row)
        return total >= (3 if are_letters else 4) * len(rows)
    return total >= 4 * len(rows) and repeats >= 0.35 * total and distinct > 1


def _recombine(rows: Sequence[Sequence[str]]) -> bool:
    """Do most parts stand in several places? Those of labels such as "high rise" keep to one."""
    placed = {(part, place) for row in rows for place, part in enumerate(row)}
    places = Counter(part for part, _ in placed)
    return max(map(len, rows)) >= 3 and 2 * sum(n > 1 for n in places.values()) > len(places)


def is_running_text(cells: Column) -> bool:
    """Tell whether these are utterances: words in lower case, and more of them than a label or a
    set of tags has."""
    filled = set(filter(None, cells))
    words = [word for cell in filled for word in cell.split()]
    spelled = [word for word in words if len(word) > 1 and word[0].islower()]
    return (
        len(words) >= 3 * len(filled) > 0
        and len(spelled) > len(words) / 2
        and sum(map(len, spelled)) > 3 * len(spelled)
        and len(set(spelled)) >= min(20, len(spelled) / 2)
    )


def are_labels(cells: Column) -> bool:
    """Tell whether these are a few names that change from row to row, and so could be a sequence
    down the column."""
    filled = list(filter(None, cells))
    return (
        len(filled) >= 0.9 * len(cells)
        and 2 <= len(set(filled)) <= len(filled) / 2
        and len(list(groupby(filled))) >= len(filled) / 5
        and not is_running_text(filled)
    )


def are_numbers(cells: Column) -> bool:
    return all(NUMBER.fullmatch(cell.replace(",", "")) for cell in cells if cell not in ("", "NA"))
