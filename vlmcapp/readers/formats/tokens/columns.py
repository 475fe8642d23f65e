"""These functions guess what the columns hold, in a file with a token a row."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from typing import TypeVar

from vlmcapp.readers.choices import find, numbered_apart

Rows = Sequence[Sequence[str]]
Column = Sequence[str]
T = TypeVar("T")

_CONLL_2009 = (
    *("ID", "FORM", "LEMMA", "PLEMMA", "POS", "PPOS", "FEAT", "PFEAT"),
    *("HEAD", "PHEAD", "DEPREL", "PDEPREL", "FILLPRED", "PRED"),
)
_WORD_NAMES = ("word", "form", "token")
_TAG_NAMES = ("upos", "pos", "tag", "xpos", "cpos")
_HEADING = re.compile(r"(?i)words?|forms?|tokens?|text|lemma|u?pos|tags?|labels?|symbols?|states?")
_SPAN_TAG = re.compile(r"O|[BIESLU](-.+)?")
_LEADING = 4  # Columns, among which the words are.
_BLANKS = {"", "_", "-", "--"}


def name_columns(rows: Rows, declared: Sequence[str]) -> tuple[list[str], str, str]:
    """Return a name for each column, then those of the words and of the parts of speech."""
    columns = _columns(rows)
    word = _word_column(columns)
    tag = _tag_column(columns, word)
    if not declared and _is_conll_2009(columns):
        declared = _CONLL_2009
    if declared:
        names = numbered_apart(declared)
        word = _first_named(_WORD_NAMES, names, columns, word)
        tag = _first_named(_TAG_NAMES, names, columns, tag)
    else:
        roles = (_role(columns, i, word, tag) for i in range(len(columns)))
        names = numbered_apart(roles)
    names += [f"field {i + 1}" for i in range(len(names), len(columns))]
    return names, names[word], names[word if tag is None else tag]


def are_tagged_words(rows: Rows, in_sentences: bool, tabbed: bool) -> bool:
    """Do the rows hold words with their tags, and not short sequences or a table's records?"""
    leading = _columns([row[:_LEADING] for row in rows])
    word = _word_column(leading)
    if not are_words(leading[word], ()):  # The usual case, settled at little cost.
        return False
    columns = _columns(rows)
    tag = _tag_column(columns, word)
    if tag is None or len(rows) < 4 or _has_headings(rows[0], columns[tag]):
        return False
    words, tags = columns[word], [cell for cell in columns[tag] if cell.isalnum()]
    if sum(map(str.isdecimal, tags)) > 0.75 * len(rows):  # Counts, under a heading.
        return False
    if not (all(map(_counts_words, columns[:word])) and are_words(words, tags)):
        return False
    if in_sentences:
        return True
    # With no sentences to go by, it could be a table with a name before each sequence.
    others = {cell for column in columns[tag + 1 :] for cell in column}
    return (
        len(rows) >= (4 if tabbed else 10)
        and sum(cell in others for cell in tags) < 0.3 * len(tags)
        and sum(cell[0].isupper() for cell in tags) > 0.8 * len(tags)
        and (len(set(words)) < len(words) or "." in words or len(columns) > 2)
        and len(set(tags)) < len(tags)
    )


def are_words(words: Column, tags: Column) -> bool:
    """Tell whether a column holds words.

    Words are spelled with letters, vary more than their tags, and seldom repeat at once.
    """
    spelled = [word for word in words if word[:1].isalpha() and not re.search(r"[\d_]", word)]
    known = set(tags)
    return (
        len(spelled) >= 0.6 * len(words)
        and sum(len(word) > 1 or word > "\u2e7f" for word in spelled) > len(spelled) / 2
        and sum(not word.isupper() for word in spelled) > len(spelled) / 2
        and sum(word in known for word in spelled) < len(spelled) / 5
        and sum(a == b for a, b in pairwise(words)) < len(words) / 5
        and len(set(words)) >= max(len(known), min(20, len(words) / 4))
    )


def _columns(rows: Rows) -> list[Column]:
    """Return the columns that most rows have: CoNLL-2009 adds one for each predicate of a
    sentence."""
    width = sorted(map(len, rows))[len(rows) // 2]
    return [[row[i] if i < len(row) else "" for row in rows] for i in range(width)]


def _is_numeric(column: Column) -> bool:
    return all(cell in _BLANKS or re.fullmatch(r"[0-9][0-9._:-]*", cell) for cell in column)


def _counts_words(column: Column) -> bool:
    return column[0] in ("0", "1") and _is_numeric(column) and column.count(column[0]) > 1


def _word_column(columns: Sequence[Column]) -> int:
    """Return the first column that holds neither numbers nor the name of a text, row after row."""
    return next(
        (
            i
            for i, column in enumerate(columns)
            if not _is_numeric(column)
            and sum(a == b for a, b in pairwise(column)) < len(column) / 2
        ),
        0,
    )


def _tag_column(columns: Sequence[Column], word: int) -> int | None:
    """Return the first annotation that is no lemma. Chunks and named entities come last."""
    later = [
        i
        for i in range(word + 1, min(len(columns), word + 10))
        if not _is_numeric(columns[i]) and not _are_lemmas(columns[i], columns[word])
        if not _are_readings(columns[i])
    ]
    return min(later, key=lambda i: _are_spans(columns[i]), default=None)


def _are_lemmas(column: Column, words: Column) -> bool:
    pairs = [(a.lower(), b.lower()) for a, b in zip(column, words, strict=True) if b.isalpha()]
    return sum(a[:2] == b[:2] for a, b in pairs) > 0.4 * len(pairs)


def _are_readings(column: Column) -> bool:
    """Tell whether a column holds pronunciations.

    A Japanese tagger gives each word's pronunciation, in katakana.
    """
    return sum(re.fullmatch("[ァ-ー]+", cell) is not None for cell in column) > len(column) / 2


def _are_spans(column: Column) -> bool:
    return all(map(_SPAN_TAG.fullmatch, set(column)))


def _has_headings(first: Sequence[str], tags: Column) -> bool:
    if sum(bool(_HEADING.fullmatch(cell)) for cell in first) > 1:
        return True
    counts = Counter(tags)
    in_capitals = all(tag == tag.upper() for tag in tags[1:]) and tags[0] != tags[0].upper()
    return counts[tags[0]] == 1 and (in_capitals or bool(_HEADING.fullmatch(tags[0])))


def _is_conll_2009(columns: Sequence[Column]) -> bool:
    return len(columns) >= len(_CONLL_2009) - 1 and all(_is_numeric(columns[i]) for i in (0, 8, 9))


def _first_named(
    wanted: Sequence[str], names: Sequence[str], columns: Sequence[Column], otherwise: T
) -> int | T:
    places = (names.index(known) for name in wanted if (known := find(name, names)))
    return next((i for i in places if i < len(columns) and set(columns[i]) - _BLANKS), otherwise)


def _role(columns: Sequence[Column], i: int, word: int, tag: int | None) -> str:
    if i in (word, tag):
        return "word" if i == word else "tag"
    return "lemma" if _are_lemmas(columns[i], columns[word]) else f"field {i + 1}"
