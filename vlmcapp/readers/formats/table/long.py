"""This reads tables with a symbol a row."""

from collections.abc import Sequence
from functools import partial
from itertools import groupby

from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.words import listed
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.readers.assembly import Document, Sentence, assemble
from vlmcapp.readers.choices import Choices
from vlmcapp.readers.fields import of_file
from vlmcapp.readers.formats.table import (
    contents,
    covariates,
    frame,
    grouping,
    headings,
    lifecycle,
    ordering,
    roles,
)
from vlmcapp.readers.formats.table.frame import Table
from vlmcapp.readers.formats.table.rows import Row, cell_of
from vlmcapp.readers.formats.table.survey import ColumnSurvey


def read(survey: ColumnSurvey, choices: Choices) -> Corpus:
    table, names = survey.table, survey.table.names
    column = _column(survey, choices)
    groups = _groups(survey, column, choices)
    chosen = [names[i] for i in groups]
    is_log = bool(
        survey.dates or headings.among(names, groups, "case", "visit", "actor", "subject")
    )
    is_log &= bool(survey.dates or headings.says(names[column], "event"))
    grouped = [
        (f, grouping.group_rows(f, rows, groups, is_log, choices)) for f, rows in table.files
    ]
    sequences = [rows for _, named in grouped for _, rows in named]
    lifecycle.count_once(table, sequences, column, choices)
    ordering.sort(table, sequences, survey.orders, choices)
    worded = [*headings.among(names, range(len(names)), "words"), *survey.texts]
    word = frame.choose_optional(table, "words", "Column with the words", worded, choices)
    roles.record(choices, words=[] if word is None else [names[word]])

    others = [i for i in range(len(names)) if i not in (column, *groups)]
    constant = covariates.constant(others, sequences)
    unfit = {*constant, *survey.orders, *survey.measured_columns}
    tiers = {names[i]: i for i in others if i not in unfit}

    def on_tier(rows: Sequence[Row], name: str) -> list[str]:
        index = tiers[name]
        return [cell_of(row, index) for row in rows]

    def sentence(file: str, key: tuple[str, ...], rows: Sequence[Row]) -> Sentence:
        own = covariates.of_row(table, constant, rows[0]) if rows else {}
        return Sentence(
            ", ".join([file, *key] if len(table.files) > 1 or not key else key),
            [cell_of(row, column) for row in rows],
            None if word is None else [f"{cell_of(row, word)} " for row in rows],
            dict(zip(chosen, key, strict=True)) | own,
            partial(on_tier, rows),
            rows=[row.number for row in rows],
        )

    documents = [
        Document(", ".join([file, *outer]), [sentence(file, *each) for each in run], of_file(file))
        for file, named in grouped
        for outer, run in groupby(named, lambda each: each[0][:1] if len(groups) > 1 else ())
    ]
    comes_back = any(len(dict(named)) < len(named) for _, named in grouped)
    rows_of = "a run of rows of one" if comes_back else "the rows of one"
    unit = f"{rows_of} {' and '.join(chosen)}" if groups else "the whole column"
    document = f"the rows of one {chosen[0]}" if len(groups) > 1 else "a file"
    return assemble(frame.whole_numbers(documents, choices), choices, unit, document, tiers=tiers)


def _column(survey: ColumnSurvey, choices: Choices) -> int:
    names, likely = survey.table.names, survey.likely_single
    column = frame.choose_column(survey.table, survey.singles, likely, "symbols", choices)
    others = headings.among(names, survey.spelled_columns, "words")  # It may be a word list.
    if not headings.says(names[column], "event", "symbol"):
        others += sorted(survey.labels, key=lambda i: i < column)
    for other in others:
        if other != column:
            choices.offer(tier=names[other])
    is_free = choices.options.layout is None and not survey.groups
    if is_free and contents.are_spelled(survey.sample[column], 0.6):
        choices.notices.append(
            Note(
                f"Each cell of {names[column]} was read as one symbol, though few of them repeat",
                Remedy("if they are the words of a list, make each a sequence", layout="cells"),
                code="mostly-unique-cells",
            )
        )
    return column


def _groups(survey: ColumnSurvey, column: int, choices: Choices) -> list[int]:
    table = survey.table
    likely = [i for i in survey.groups if not _fixes_symbol(table, i, column)]
    groups = frame.choose_columns(table, "group", "Columns that name the sequence", likely, choices)
    chosen = [table.names[i] for i in groups]
    roles.record(choices, sequence=chosen)
    others = len(table.names) - 1
    if choices.options.group is None and others and (len(groups) != 1 or others > 2):
        how = f"told apart by {listed(chosen)}" if groups else "not told apart by any column"
        choices.notices.append(
            Note(
                f"Sequences were {how}",
                Remedy("you can choose the columns", group=None),
                code="guessed-grouping",
            )
        )
    if groups and not headings.among(table.names, groups, *headings.GROUPS):
        choices.offer(group="")
    elif len(groups) > 1 and not headings.among(table.names, groups, "case", "sentence"):
        for name in chosen:
            choices.offer(group=name)
    return groups


def _fixes_symbol(table: Table, group: int, symbols: int) -> bool:
    """Tell whether each sequence of this group would be one symbol over and over."""
    keys = table.column(group)
    pairs = set(zip(keys, table.column(symbols), strict=True))
    return len(pairs) == len(set(keys)) > 2 and not headings.says(table.names[group], "case")
