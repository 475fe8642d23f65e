"""Some logs give an event several rows, such as START and STOP."""

from collections.abc import Sequence

from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.words import counted, listed
from vlmcapp.readers.choices import Choices
from vlmcapp.readers.formats.table.frame import Table
from vlmcapp.readers.formats.table.rows import Row, cell_of
from vlmcapp.readers.options import LIFECYCLES

_OPENING = {"start", "started", "begin", "onset", "state start"}
_COMPLETE = {"complete", "completed"}
_CLOSING = {"stop", "stopped", "end", "ended", "offset", "finish", "finished", "state stop"}
_OTHERS = {"", "point", "state point", "schedule", "assign", "reassign", "suspend", "resume"}
_OTHERS |= {"withdraw", "ate_abort", "pi_abort", "autoskip", "manualskip", "unknown"}
_STAGES = _OPENING | _COMPLETE | _CLOSING | _OTHERS


def count_once(
    table: Table, sequences: Sequence[list[Row]], symbols: int, choices: Choices
) -> None:
    """Keep one row of each event, in place: a process log's ``complete``, or else the start."""
    column = next((i for i in range(len(table.names)) if _holds_stages(table, i, symbols)), None)
    if column is None:
        return
    if choices.one("lifecycle", "An event with several rows counts", LIFECYCLES, "once") != "once":
        return
    pairs = {(cell_of(r, symbols), cell_of(r, column)) for rows in sequences for r in rows}
    stages: dict[str, set[str]] = {}
    for symbol, stage in pairs:
        stages.setdefault(symbol, set()).add(stage.lower())
    spare = {(s, stage) for s, stage in pairs if stage.lower() not in _stages_to_count(stages[s])}
    before = sum(map(len, sequences))
    for rows in sequences:
        rows[:] = [r for r in rows if (cell_of(r, symbols), cell_of(r, column)) not in spare]
    if left_out := before - sum(map(len, sequences)):
        choices.notices.append(
            Note(
                f"So that each event counts once, the rows whose {table.names[column]} is "
                f"{listed(sorted({stage or 'blank' for _, stage in spare}))} were left out "
                f"({counted(left_out, 'row')})",
                Remedy("you can keep every row", lifecycle="all"),
                code="lifecycle-rows",
            )
        )


def _holds_stages(table: Table, column: int, symbols: int) -> bool:
    sample = [cell.lower() for cell in table.column(column)]
    if (
        column == symbols
        or not any(sample)
        or sum(s in _STAGES for s in sample) < 0.9 * len(sample)
    ):
        return False
    stages = {cell.lower() for cell in table.column(column, None)}  # A log can be sorted by them.
    return bool(stages & _OPENING and stages & (_COMPLETE | _CLOSING))


def _stages_to_count(stages: set[str]) -> set[str]:
    """Return those of an activity's stages that stand for an event."""
    return stages & _COMPLETE or (stages - _CLOSING if stages & _OPENING else stages)
