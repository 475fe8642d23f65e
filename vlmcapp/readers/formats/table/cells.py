"""This reads tables with a sequence a cell."""

import re
from collections.abc import Callable, Sequence

from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.words import counted
from vlmcapp.corpus.characters import CHARACTER
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.readers import notation
from vlmcapp.readers.assembly import Document, Sentence, assemble
from vlmcapp.readers.choices import Choices
from vlmcapp.readers.fields import of_file
from vlmcapp.readers.formats.table import (
    contents,
    covariates,
    frame,
    grouping,
    headings,
    ordering,
    roles,
)
from vlmcapp.readers.formats.table.frame import Table
from vlmcapp.readers.formats.table.rows import ListCell, Row, cell_of
from vlmcapp.readers.formats.table.survey import ColumnSurvey
from vlmcapp.readers.options import SEPARATORS, SYMBOLS

_SEGMENTS = re.compile(r"(?i)segments|tokens")
_HEADWORD = re.compile(r"(?i)form|word|headword")
_BRACKETED = re.compile(r"/([^/]+)/|\[([^\[\],]+)\]")
_SPLIT_NUMBER = re.compile(r"-?[0-9]+(,[0-9]+)+(\.[0-9]+)?")
_IPA = re.compile("[\u0250-\u02af]")
_TYPED_TAB = "\\t"  # Between the words of CLDF's examples.
_COMPARED_ROWS = 200


def by_convention(table: Table) -> list[int]:
    """Return the columns in which CLDF and LingPy have sequences: sounds, or glosses and their
    words."""
    names = [name.lower().replace(" ", "_") for name in table.names]
    if {"analyzed_word", "gloss"} <= set(names):
        return [names.index("gloss"), names.index("analyzed_word")]
    named = (i for i, name in enumerate(names) if _SEGMENTS.fullmatch(name))
    segments = [i for i in named if contents.separator(table.column(i)) == " "][:1]
    return segments or ([names.index("form")] if {"form", "parameter_id"} <= set(names) else [])


def read(survey: ColumnSurvey, choices: Choices) -> Corpus:
    table, names = survey.table, survey.table.names
    column = _column(survey, choices)
    notation.require_room(choices.subject, table.column(column, None))
    symbols = _splitter(table, column, choices)
    _warn_of_split_numbers(table, column, choices)
    groups = frame.choose_columns(table, "group", "Columns that join cells", (), choices)
    roles.record(choices, sequence=(names[i] for i in groups))
    grouped = [(f, grouping.group_rows(f, rows, groups, True, choices)) for f, rows in table.files]
    ordering.sort(table, [rows for _, named in grouped for _, rows in named], (), choices)
    word = frame.choose_optional(table, "words", "Column with the words", (), choices)
    roles.record(choices, words=[] if word is None else [names[word]])

    title = _titler(table, column)
    lengths = [len(symbols(cell)) for cell in table.column(column, _COMPARED_ROWS)]
    others = [
        i
        for i in range(len(names))
        if i not in (column, word)
        and not covariates.is_another_tier(table.column(i, _COMPARED_ROWS), lengths)
    ]

    def sentence(file: str, row: Row) -> Sentence:
        own = symbols(cell_of(row, column))
        words = None if word is None else _beside(own, cell_of(row, word))
        return Sentence(
            title(file, row), own, words, covariates.of_row(table, others, row), rows=[row.number]
        )

    documents = [
        Document(
            ", ".join([file, *key]), [sentence(file, r) for r in rows if r.cells], of_file(file)
        )
        for file, named in grouped
        for key, rows in named
    ]
    if groups:
        joined = f"the cells of one {' and '.join(names[i] for i in groups)}"
        return assemble(documents, choices, "a cell", joined, likely="document")
    return assemble(documents, choices, "a list" if column in survey.listed_columns else "a cell")


def _column(survey: ColumnSurvey, choices: Choices) -> int:
    table, names = survey.table, survey.table.names
    held = list(dict.fromkeys([*survey.packed_columns, *survey.word_list]))
    sounds = headings.among(names, held, "transcription")
    usual = by_convention(table)[:1] or sounds or survey.packed_columns or held
    candidates = survey.listed_columns or usual or survey.singles
    likely = headings.symbol_column(names, candidates)
    if likely is None:  # Phones with a mark between them, beside their spelling or a translation.
        marked = [i for i in candidates if contents.separator(survey.sample[i])]
        likely = headings.symbol_column(names, [i for i in marked if i not in survey.texts])
    if likely is None:  # The IPA, beside a spelling.
        in_ipa = [i for i in candidates if _IPA.search("".join(survey.sample[i]))]
        likely = headings.symbol_column(names, in_ipa)
    column = frame.choose_column(table, candidates, likely, "sequences", choices)
    if not headings.says(names[column], "event", "symbol", "transcription"):
        for other in candidates:
            if other != column:
                choices.offer(tier=names[other])
    is_text = column in survey.texts or headings.says(names[column], "text")
    if is_text and survey.labels and choices.options.tier is None:
        speakers_last = sorted(survey.labels, key=lambda i: i < column)
        choices.notices.append(
            Note(
                f"The words of {names[column]} were read as the symbols",
                *(
                    Remedy(f"you can read the labels in {names[i]} instead", tier=names[i])
                    for i in speakers_last[:2]
                ),
                code="words-as-symbols",
            )
        )
    if column in survey.spelled_columns and column not in (*survey.packed_columns, *sounds):
        choices.offer(layout="long")
    return column


def _warn_of_split_numbers(table: Table, column: int, choices: Choices) -> None:
    """Warn of a row that is too long because the comma of 4,335 or 3,8 cut a number in two."""
    if "delimiter" not in choices.made or choices.made["delimiter"].used != "comma":
        return
    for file, rows in table.files:
        widths = [len(row.cells) for row in rows if row.cells]
        width = max(min(widths, default=0), column + 2)
        while width < len(table.names) and table.names[width] != f"column {width + 1}":
            width += 1
        split = [
            row
            for row in rows
            if len(row.cells) > width and _SPLIT_NUMBER.fullmatch(",".join(row.cells[width - 1 :]))
        ]
        if split and min(widths) <= width:
            parts = split[0].cells[width - 1 :]
            others = f", as in {counted(len(split) - 1, 'other row')}" if split[1:] else ""
            choices.notices.append(
                Note(
                    f"{file}, row {split[0].number}: {','.join(parts)} was cut at its comma, "
                    f"so its {table.names[width - 1]} is {parts[0]}{others}",
                    Remedy("if it is one number, put it in quotes or write it without a comma"),
                    code="split-number",
                )
            )


def _splitter(table: Table, column: int, choices: Choices) -> Callable[[str], list[str]]:
    sample = list(filter(None, table.column(column, None)))
    if any(isinstance(cell, ListCell) for cell in sample):
        return lambda cell: cell.items if isinstance(cell, ListCell) else [cell]
    if column in by_convention(table) and any(_TYPED_TAB in cell for cell in sample):
        return lambda cell: [word.strip() for word in cell.split(_TYPED_TAB)]
    sample = sample[:: 1 + len(sample) // 2000]  # A list can be sorted by length.
    bare = _without_brackets(sample, choices)
    sample = list(map(bare, sample))
    mark = "-" if notation.are_spells(sample) else contents.separator(sample)
    if mark == " " and notation.detect(sample) == "arrow":
        mark = ">"
    kinds = SYMBOLS | {"token": "a token between marks"}
    parted = mark or choices.options.separator
    if choices.one("symbols", "A symbol is", kinds, "token" if parted else "character") != "token":
        return lambda cell: CHARACTER.findall(bare(cell).replace(" ", ""))
    likely = next(name for name, sign in SEPARATORS.items() if sign == (mark or " "))
    separator = notation.choose(choices, likely)
    if mark == "." and not contents.are_dotted(sample, 1.6):  # They may part syllables.
        choices.offer(symbols="character")
    return lambda cell: notation.states(bare(cell).strip(), separator)


def _without_brackets(sample: Sequence[str], choices: Choices) -> Callable[[str], str]:
    bracketed = list(filter(_BRACKETED.fullmatch, sample))
    if len(bracketed) < max(1, 0.9 * len(sample)) or any("'" in cell[:2] for cell in bracketed):
        return str
    choices.notices.append(
        Note(
            f"The marks around each transcription, as in {bracketed[0]}, were not read as symbols",
            code="transcription-marks",
        )
    )
    return lambda cell: cell[1:-1] if _BRACKETED.fullmatch(cell) else cell


def _beside(symbols: Sequence[str], text: str) -> list[str]:
    """Return a word for each symbol if they are as many, and otherwise all with the first
    symbol."""
    words = text.split(_TYPED_TAB if _TYPED_TAB in text else None)
    if len(words) != len(symbols):
        words = [text]
    return [f"{word} " for word in words] + [""] * (len(symbols) - len(words))


def _titler(table: Table, column: int) -> Callable[[str, Row], str]:
    by_row = frame.row_namer(table, [column])
    headwords = [i for i, name in enumerate(table.names) if _HEADWORD.fullmatch(name)]
    if not (headwords and _SEGMENTS.fullmatch(table.names[column])):
        return by_row
    return lambda name, row: cell_of(row, headwords[0]) or by_row(name, row)
