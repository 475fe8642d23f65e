"""This decides which layout a table has."""

from collections.abc import Sequence

from vlmcapp.base.notes import Remedy
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.readers import missing, plausibility
from vlmcapp.readers.choices import Choices, File
from vlmcapp.readers.format import NAMED, PLAUSIBLE, FileSample, Format
from vlmcapp.readers.formats.table import (
    cells,
    frame,
    grids,
    headings,
    long,
    shape,
    timed,
    wide,
    workbooks,
)
from vlmcapp.readers.formats.table.rows import Row
from vlmcapp.readers.formats.table.survey import ColumnSurvey
from vlmcapp.readers.options import LAYOUTS


def read(files: Sequence[File], choices: Choices) -> Corpus:
    return of_rows(grids.load(files, choices), None, choices)


def of_rows(files: list[tuple[str, list[Row]]], is_headed: bool | None, choices: Choices) -> Corpus:
    """Read the rows, for any format that holds a table.

    ``is_headed`` is None where that has to be guessed.
    """
    options = choices.options
    if not (options.layout or options.columns or options.tier):
        files = choices.each(files, _unless_counts)
    table = frame.join_files(files, is_headed, choices)
    survey = ColumnSurvey(table, options)
    plan = timed.plan(table, survey.sample)
    span = shape.sequence_columns(table.names if table.has_header else None, survey.sample)
    layout = choices.one("layout", "The table has", LAYOUTS, _likely(survey, plan, span, choices))
    if layout == "timed":
        return timed.read(table, plan, choices)
    if layout in ("long", "cells"):
        return (long.read if layout == "long" else cells.read)(survey, choices)
    return (wide.by_row if layout == "wide" else wide.by_column)(table, span, choices)


def _likely(
    survey: ColumnSurvey, plan: timed.TimedColumns | None, span: range, choices: Choices
) -> str:
    table, options = survey.table, choices.options
    said_packed = options.symbols or options.separator
    is_wide = len(span) >= max(3, min(6, len(table.names) / 2))
    if plan and (plan.start in span or plan.end in span):
        is_wide = len(set(span) - survey.measured_columns) >= 3
    if (
        plan
        and not (options.columns or said_packed)
        and (plan.exported or not (table.has_header or is_wide or survey.packed_columns))
        and timed.fits_options(table, plan, choices)
    ):
        return "timed"
    if options.tier is not None:
        place = frame.place_of(options.tier, table.names)
        in_cells = place in (
            *survey.packed_columns,
            *survey.spelled_columns,
            *cells.by_convention(table),
        )
        return "cells" if in_cells or said_packed else "long"
    if options.columns is None and (survey.listed_columns or cells.by_convention(table)):
        return "cells"
    if options.columns is not None or (is_wide and not _is_long(survey, span)):
        return "tall" if shape.names_sequences(table.names[span.start : span.stop]) else "wide"
    return "cells" if said_packed or _is_packed(survey) else "long"


def _is_long(survey: ColumnSurvey, span: range) -> bool:
    """Tell whether a table that looks wide is long.

    Several columns of a log, or of dialogue acts, can share their values too.
    """
    options = survey.options
    if options.group is not None or options.sort_by or options.words:
        return True
    if not survey.table.has_header:
        return bool(survey.texts) and survey.likely_single is not None
    return bool(survey.events) and len(shape.numbered_run(survey.table.names)) < len(span)


def _is_packed(survey: ColumnSurvey) -> bool:
    names, packed = survey.table.names, survey.packed_columns
    if survey.word_list and not survey.events:
        return True
    named = headings.symbol_column(names, range(len(names)))
    if named is None or headings.says(names[named], "label"):
        has_acts = survey.texts and survey.likely_single not in (None, *packed)
        return bool(packed) and not has_acts
    return named in packed


def _unless_counts(name: str, rows: list[Row]) -> list[Row]:
    filled = [row.cells for row in rows[:1000] if row.cells]
    plausibility.refuse_counts(name, filled, Remedy("say how it is laid out", layout=None))
    return rows


def _sureness(file: FileSample) -> float:
    if file.suffix == ".csv":
        return NAMED
    in_columns = grids.resembles(file.head) or timed.resembles(file.head)
    return PLAUSIBLE if file.suffix == ".tsv" or in_columns else 0


FORMAT = Format(
    "table",
    "a table",
    read,
    _sureness,
    workbooks.EXTENSIONS,
    is_lenient=True,
    warns_if_guessed=True,
    gap_marks=missing.in_table,
)
