"""This reads tables with a timed label a row, as Raven, ELAN and aligners export them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import combinations, pairwise

from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.words import counted
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.readers.choices import Choices, find
from vlmcapp.readers.fields import SPEAKER, of_file
from vlmcapp.readers.formats.table import roles
from vlmcapp.readers.formats.table.frame import Table, place_of
from vlmcapp.readers.formats.table.rows import cell_of
from vlmcapp.readers.formats.table.shape import Column
from vlmcapp.readers.formats.timed import times
from vlmcapp.readers.formats.timed.timeline import Label, Tiers

_UNIT = r"([ ._-]?time)?([ ._-]*\(?(s|ms|sec|seconds|samples?)\)?| - .+)?"
_START = re.compile(rf"(?i)(begin|start|onset|[tx]min|t?_?start|t_?begin){_UNIT}")
_END = re.compile(rf"(?i)(end|stop|offset|[tx]max|t_?end){_UNIT}")
_LENGTH = re.compile(rf"(?i)(dur|duration|delta){_UNIT}")
_EXPORTED = re.compile(r"(?i)begin time( \(s\)| - .+)")  # By Raven, or by ELAN.
_TIER = re.compile(r"(?i)tier([ ._-]?(name|id))?|layer")
_LEVEL = re.compile(r"(?i)words?|phones?|phonemes?|syllables?")
_LABEL = re.compile(r"(?i)annotations?|labels?|text|value")
_RECORDING = re.compile(
    r"(?i)(begin )?(file|path)([ ._-]?(name|path))?|recording|speaker|utterance"
)
_MEDIA = re.compile(r"(?i).+\.(eaf|wav|mp[34]|flac|textgrid)")
_BOOKKEEPING = re.compile(r"(?i)selection|view|channel|end (file|path)|participant|annotator")


@dataclass(frozen=True)
class TimedColumns:
    """Holds the columns' parts.

    With a ``tier`` column, each row says which tier its label is on.
    """

    start: int
    end: int
    tier: int | None
    labels: list[int]
    recordings: list[int]
    exported: bool  # Whether it is surely one tool's export, and not just a table with times.


def resembles(text: str) -> bool:
    """Tell whether the text is a timed export.

    An export can be too short, or too ragged, to be known by its even columns.
    """
    rows = [line.split("\t") for line in text.split("\n", 50)[:50] if line.strip()]
    if any(_EXPORTED.fullmatch(cell.strip('" ')) for row in rows[:10] for cell in row):
        return True
    timed = [row for row in rows if len(row) > 3 and not times.is_time(row[-1]) and _is_timed(row)]
    return len(timed) > 0.7 * len(rows)


def _is_timed(row: Sequence[str]) -> bool:
    stamps = [cell for cell in row if times.is_time(cell) and len(cell) > 2]
    return len(stamps) > 1 and not times.is_time(row[0])


def time_columns(table: Table, sample: Sequence[Column]) -> set[int]:
    """Return the columns that hold times or other measurements, and so no symbols."""
    span = _span(table, sample)
    return {
        i
        for i, column in enumerate(sample)
        if _holds_times(column)
        and (
            i in (span or ())
            or any(name.fullmatch(table.names[i]) for name in (_START, _END, _LENGTH))
            or (_form(column) != "whole" and (span or _seldom_recur(column)))
        )
    }


def plan(table: Table, sample: Sequence[Column]) -> TimedColumns | None:
    if not (span := _span(table, sample)):
        return None
    names, timed = table.names, time_columns(table, sample)
    rest = [i for i in range(len(names)) if i not in timed and any(table.column(i, None))]
    tier = _tier_column(table, sample, rest, span)
    recordings = [
        i
        for i in rest
        if i != tier
        and (_RECORDING.fullmatch(names[i]) or all(map(_MEDIA.fullmatch, sample[i])))
        and all(sample[i])
    ]
    rest = [
        i for i in rest if i not in (tier, *recordings) and not _BOOKKEEPING.fullmatch(names[i])
    ]
    if not table.has_header:  # What comes before the times says whose they are.
        before, rest = [i for i in rest if i < span[0]], [i for i in rest if i > span[0]]
        if rest and tier is None:
            recordings += [i for i in before if len(set(sample[i])) <= len(sample[i]) / 2]
        rest = rest or [i for i in before if i != tier]
    worded = [i for i in rest if _LABEL.fullmatch(names[i]) or not _holds_times(sample[i])]
    exported = tier is not None or _EXPORTED.fullmatch(names[span[0]]) is not None
    return TimedColumns(*span, tier, worded or rest, recordings, exported)


def fits_options(table: Table, plan: TimedColumns, choices: Choices) -> bool:
    """Tell whether the options allow the timed layout.

    An option that names any other column asks for the table as it stands, a symbol a row.
    """
    options = choices.options
    if plan.tier is not None:
        offered = set(table.column(plan.tier, None))
    else:
        offered = {table.names[i] for i in plan.labels}
        if options.group and "Selection" in table.names:
            return False
    named = [name for name in (options.tier, *(options.group or ())) if name is not None]
    return all(find(name, offered) or place_of(name, table.names) is None for name in named)


def read(table: Table, plan: TimedColumns | None, choices: Choices) -> Corpus:
    if plan is None or not plan.labels:
        lacking = "start and end times" if plan is None else "labels beside its times"
        raise InputError(
            f"{choices.subject} has no columns of {lacking}",
            Remedy("add them"),
            Remedy("choose another layout", layout=None),
        )
    labels = _label_columns(table, plan, choices)
    selection = table.names.index("Selection") if "Selection" in table.names else None
    recordings: dict[str, Tiers] = {}
    repeats, others = 0, _field_columns(table, plan, labels)
    for file, rows in table.files:
        seen = set()
        for row in filter(lambda row: row.cells, rows):
            start, end = cell_of(row, plan.start), cell_of(row, plan.end)
            if not (times.is_time(start) and times.is_time(end)):
                raise InputError(
                    f"{file}, row {row.number}: {start!r} and {end!r} are not a start and an end "
                    "time",
                    Remedy("mend the row"),
                    Remedy("choose another layout", layout=None),
                )
            if selection is not None:  # Raven lists a selection once for each view.
                if (key := (cell_of(row, selection), start)) in seen:
                    repeats += 1
                    continue
                seen.add(key)
            name = ", ".join([file, *(cell_of(row, i) for i in plan.recordings)])
            tiers = recordings.setdefault(name, {})
            own = {field: cell_of(row, i) for i, field in others.items()} | of_file(file)
            for i in labels:
                tier = table.names[i] if plan.tier is None else cell_of(row, plan.tier)
                # Where each tier has a column, a blank only says that the row is another's.
                if cell_of(row, i) or len(labels) == 1 or selection is not None:
                    label = Label(
                        times.seconds(start), times.seconds(end), cell_of(row, i), own, row.number
                    )
                    tiers.setdefault(tier or "no name", []).append(label)
    if repeats:
        choices.notices.append(
            Note(
                f"A selection listed in several views was read once ({counted(repeats, 'row')})",
                code="repeated-selections",
            )
        )
    corpus = times.corpus_of(list(recordings.items()), choices)
    roles.record(
        choices,
        symbols=[choices.made["tier"].used if plan.tier is None else table.names[labels[0]]],
        sequence=(table.names[i] for i in plan.recordings),
        order=[table.names[plan.start]],
    )
    return corpus


def _field_columns(table: Table, plan: TimedColumns, labels: Sequence[int]) -> dict[int, str]:
    """Return by place the names of the columns that could describe a sequence."""
    used = time_columns(table, table.sample())
    if plan.tier is not None:
        used |= {plan.tier, *labels}
    names = {i: name for i, name in enumerate(table.names) if i not in used}
    if not table.has_header and plan.tier == 0 and plan.start == 2 and 1 in names:
        names[1] = SPEAKER  # As ELAN exports it.
    return names


def _label_columns(table: Table, plan: TimedColumns, choices: Choices) -> list[int]:
    named = [i for i in plan.labels if _LABEL.fullmatch(table.names[i])]
    if plan.tier is not None:
        return (named or plan.labels)[:1]
    varied = [i for i in plan.labels if len(set(table.column(i, None)) - {""}) > 1]
    if choices.options.tier is not None:
        return plan.labels
    if named and len(plan.labels) > 1:
        choices.options = replace(choices.options, tier=table.names[named[0]])
        choices.notices.append(
            Note(
                f"The symbols were taken from {table.names[named[0]]}",
                Remedy("you can choose another", tier=None),
                code="chosen-label-column",
            )
        )
        return plan.labels
    return varied or plan.labels


def _holds_times(column: Column) -> bool:
    """Tell whether a column holds times.

    A stray cell among times is refused later, with its row.
    """
    filled = list(filter(None, column))
    return sum(map(times.is_time, filled)) > 0.75 * len(filled)


def _seldom_recur(column: Column) -> bool:
    return len(set(column)) > max(4, 0.75 * len(column))


def _form(column: Column) -> str:
    """Return the form of a column's times.

    ELAN can give each time in several forms, side by side.
    """
    stamps = list(filter(times.is_time, column))
    if colons := max((stamp.count(":") for stamp in stamps), default=0):
        return f"clock with {colons}"
    return "whole" if all(stamp.lstrip("-").isdecimal() for stamp in stamps) else "decimal"


def _span(table: Table, sample: Sequence[Column]) -> tuple[int, int] | None:
    """Return the columns of start and end times: by their names or, with no header, by their
    values."""
    timed = [i for i, column in enumerate(sample) if _holds_times(column)]
    if table.has_header:
        starts = [i for i in timed if _START.fullmatch(table.names[i])]
        ends = [i for i in timed if _END.fullmatch(table.names[i])]
        return (starts[0], ends[0]) if starts and ends else None
    if len(timed) == len(sample) > 4:
        return None
    pairs = combinations(timed[:6], 2)
    return next((pair for pair in pairs if _are_spans(*(sample[i] for i in pair))), None)


def _are_spans(first: Column, second: Column) -> bool:
    pairs = [pair for pair in zip(first, second, strict=True) if all(map(times.is_time, pair))]
    if _form(first) != _form(second) or len(pairs) < max(2, 0.75 * len(first)):
        return False
    starts, ends = ([times.seconds(pair[side]) for pair in pairs] for side in (0, 1))
    if any(end < start for start, end in zip(starts, ends, strict=True)) or starts == ends:
        return False
    if sum(a < b for a, b in pairwise(starts)) < 0.6 * (len(starts) - 1):
        return False
    in_turn = sum(end <= start for end, start in zip(ends, starts[1:], strict=False))
    return _form(first) != "whole" or (max(ends) >= 100 and in_turn >= 0.6 * (len(starts) - 1))


def _tier_column(
    table: Table, sample: Sequence[Column], rest: Sequence[int], span: tuple[int, int]
) -> int | None:
    for i in rest:
        kinds = set(table.column(i, None))
        if _TIER.fullmatch(table.names[i]):
            return i
        if table.names[i].lower() in ("type", "level") and any(map(_LEVEL.fullmatch, kinds)):
            return i
    if table.has_header or 0 not in rest or span[0] == 0 or max(rest) < span[0]:
        return None
    # ELAN begins each row with its tier, and then a participant, who is often left blank.
    if span[0] == 2 or any(_holds_times(column) for column in sample[span[1] + 1 : max(rest)]):
        return 0
    return None if _share_labels(sample[0], sample[max(rest)]) else 0


def _share_labels(owners: Column, labels: Column) -> bool:
    """Tell whether the owners share their labels.

    Recordings draw on the same labels, while each tier has its own.
    """
    own = {label for owner, label in zip(owners, labels, strict=True) if owner == owners[0]}
    others = [label for owner, label in zip(owners, labels, strict=True) if owner != owners[0]]
    return sum(label in own for label in others) > len(others) / 3
