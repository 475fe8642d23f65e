"""Lay out all states in one figure, a row each: the memory, and the evidence on one shared axis.

This is the layout. ``overview_plot`` draws it for the screen, and ``overview_print`` for print.
"""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np

from vlmcapp.analyses.renewal.evidence import Band, Side, bands, box_summary, outliers
from vlmcapp.base.words import counted, rough_bits, shortened
from vlmcapp.corpus.alphabet import Alphabet
from vlmcapp.inference.result import (
    ANSWERS,
    GRADES,
    RARE,
    UNCONFIRMED,
    StateResult,
    Verdicts,
    answer,
    commonest_states,
    copies_made,
    deciding_factor,
    factor_text,
    marks_explained,
    marks_of,
    own_factor,
    place_by_memory,
    reliable_memory,
    unchecked_answer,
)
from vlmcapp.inference.wording.copies import alternative, where

EVIDENCE_TITLES = {"right": "← past matters |", "left": " renews →"}  # Aligned at 0.
MEMORY_TITLE = "Memory, in bits"
SIDE_COLOURS = ("#0072B2", "#D55E00")
_MOST_LINES = 26  # In one block. More are set in two, side by side.
_OUTLIERS = 5  # At each end.


def signed_log(log10_factor: Any) -> Any:
    """Return the place on the evidence axis: even near 0, and logarithmic far from it."""
    return np.sign(log10_factor) * np.log10(1 + np.abs(log10_factor) / GRADES["substantial"])


class Marks(NamedTuple):
    """Marks are what one side draws in a row. Evidence is already placed on the axis."""

    y: float
    box: dict[str, float] | None
    outliers: list[float]
    own: float | None
    graded: float | None
    copies: list[float]
    memory: tuple[float, float, float] | None


class Row(NamedTuple):
    y: int
    symbol: str
    label: str
    number: str  # The memory or, in a figure without any, the evidence.
    marks: list[Marks]  # By side.


class Block(NamedTuple):
    headings: list[tuple[int, str]]
    rows: list[Row]


class Columns(NamedTuple):
    """The columns' places are shares of the figure's width."""

    left: float
    memory: tuple[float, float]
    evidence: tuple[float, float]


@dataclass(frozen=True)
class Overview:
    blocks: list[Block]
    lines: int  # In the taller block.
    side_names: list[str]
    evidence_range: tuple[float, float]
    memory_range: tuple[float, float] | None  # None where no memory was measured.
    key: str

    @property
    def rows(self) -> list[Row]:
        return [row for block in self.blocks for row in block.rows]

    def columns(self, width: float, letter: float) -> list[Columns]:
        """Work out where each block's parts stand across a figure so wide, with letters so wide."""

        def room(texts: Iterable[str]) -> float:
            return letter * (max(map(len, texts)) + 1.5)

        labels, numbers = room(r.label for r in self.rows), room(r.number for r in self.rows)
        each, share = width / len(self.blocks), 0.42 if self.memory_range else 0
        free, gap = each - labels - numbers - 3 * letter, 2 * letter if share else 0
        parts = []
        for left in each * np.arange(len(self.blocks)):
            steps = [labels + numbers, share * free - gap, gap, (1 - share) * free]
            a, b, c, d = ((left + np.cumsum(steps)) / width).tolist()
            parts.append(Columns(left / width, (a, b), (c, d)))
        return parts

    @property
    def bands(self) -> list[Band]:
        """Return the bands, placed on the evidence axis."""
        low, high = self.evidence_range
        return [
            band._replace(low=max(low, signed_log(band.low)), high=min(high, signed_log(band.high)))
            for band in bands()
        ]

    @property
    def ticks(self) -> dict[float, str]:
        """Return the ticks' labels, by place on the evidence axis. Where there is less room, there
        are fewer."""
        low, high = self.evidence_range
        crowded = (high - low) * len(self.blocks) * (2 if self.memory_range else 1.4) > 9
        sizes = (10, 1000, 10**6) if crowded else (2, *(10**power for power in (1, 2, 4, 6, 8)))
        values = [0, *sizes, *(-size for size in sizes)]
        return {
            x: factor_text(value) for value in values if low <= (x := signed_log(value)) <= high
        }


def lay_out(sides: Sequence[Side]) -> Overview:
    """Lay out the overview. The sides are one test, its two engines, or two corpora. Exact results
    give the verdicts."""
    alphabet, results = sides[0].result.corpus.coded.alphabet, [side.result for side in sides]
    judges = [result for result in results if result.settings.engine == "exact"]

    def answers(symbol: str) -> tuple[str, ...]:
        return tuple(dict.fromkeys(unchecked_answer(result[symbol]) for result in judges))

    def place(symbol: str) -> tuple[object, ...]:
        group = [list(ANSWERS).index(each) for each in answers(symbol)]
        return -len(group), group, *place_by_memory(judges[0][symbol])

    has_memory = any(reliable_memory(s) for result in results for s in result.states.values())
    symbols = sorted(commonest_states(results[0]), key=place)
    groups = [(key, list(members)) for key, members in groupby(symbols, answers)]
    parts = 1 if len(symbols) + len(groups) <= _MOST_LINES else 2
    lines = math.ceil((len(symbols) + len(groups) + parts - 1) / parts)
    blocks, y = [Block([], [])], 0
    for key, members in groups:
        for i, symbol in enumerate(members):
            if y + (i == 0) >= lines and len(blocks) < parts:
                blocks, y = [*blocks, Block([], [])], 0
            if i == 0 or y == 0:
                blocks[-1].headings.append((y, _heading(key, members, judges[0], goes_on=i > 0)))
                y += 1
            states = [result[symbol] for result in results]
            label = _label(alphabet, symbol, [result[symbol] for result in judges], parts)
            blocks[-1].rows.append(_row(y, symbol, label, states, has_memory))
            y += 1

    marks = [each for block in blocks for row in block.rows for each in row.marks]
    return Overview(
        blocks,
        max(block.rows[-1].y for block in blocks) + 1,
        [side.name for side in sides],
        _evidence_range(marks),
        _memory_range(marks),
        _key(sides, symbols, marks),
    )


def _heading(answers: tuple[str, ...], members: list[str], result: Verdicts, goes_on: bool) -> str:
    words = " / ".join(answers).capitalize() if len(answers) > 1 else ANSWERS[answers[0]]
    unconfirmed = sum(answer(result[symbol]) == "unconfirmed" for symbol in members)
    if answers == ("not renewal",) and result.provisional:
        words = "Seems not renewal: being checked"
    elif unconfirmed == len(members):
        words = f"May be only {alternative(result)}"
    elif unconfirmed:
        counts = f"Not renewal ({len(members) - unconfirmed:,}), or unconfirmed"
        return f"{counts} ({UNCONFIRMED}, {'continued' if goes_on else f'{unconfirmed:,}'})"
    return f"{words} ({'continued' if goes_on else f'{len(members):,}'})"


def _label(alphabet: Alphabet, symbol: str, states: list[StateResult], parts: int) -> str:
    name = shortened(alphabet.name(symbol), 32) if parts == 1 else shortened(symbol, 10)
    return f"{name} {''.join(dict.fromkeys(''.join(map(marks_of, states))))}".rstrip()


def _row(y: int, symbol: str, label: str, states: list[StateResult], has_memory: bool) -> Row:
    def axis_position(value: float | None) -> float | None:
        return None if value is None else float(signed_log(value))

    marks = []
    for side, state in enumerate(states):
        box, far = None, []
        if state.log10_pbf is not None:
            box = {name: float(signed_log(value)) for name, value in box_summary(state).items()}
            far = signed_log(state.log10_pbf[outliers(state, _OUTLIERS)]).tolist()
        offset = 0.44 * (side - (len(states) - 1) / 2)
        own, graded = axis_position(own_factor(state)), axis_position(state.graded_log10_bf)
        copies = [] if state.restitched_log10_bf is None else signed_log(state.restitched_log10_bf)
        marks.append(Marks(y + offset, box, far, own, graded, list(copies), reliable_memory(state)))
    if has_memory:
        numbers = [rough_bits(each.memory[0]) if each.memory else "–" for each in marks]
    else:
        numbers = [factor_text(deciding_factor(state)) for state in states]
    return Row(y, symbol, label, " / ".join(numbers), marks)


def _evidence_range(marks: list[Marks]) -> tuple[float, float]:
    """Return the range of the evidence axis, which always takes in all the bands."""
    places = [float(signed_log(edge * GRADES["decisive"] * 1.5)) for edge in (-1, 1)]
    for each in marks:
        places += [*(each.box or {}).values(), *each.outliers, *each.copies]
        places += [each.own or 0, each.graded or 0]
    margin = 0.03 * (max(places) - min(places))
    return min(places) - margin, max(places) + margin


def _memory_range(marks: list[Marks]) -> tuple[float, float] | None:
    if not (ends := [end for each in marks for end in each.memory or ()]):
        return None
    low, high = min(0, *ends), max(0.01, *ends)
    return low - 0.04 * (high - low), high + 0.04 * (high - low)


def _key(sides: Sequence[Side], symbols: list[str], marks: list[Marks]) -> str:
    result = sides[0].result
    states = [side.result[symbol] for side in sides for symbol in symbols]
    boxed = any(each.box for each in marks)
    own = "the trimmed mean of the partial factors" if boxed else "the whole corpus’s factor"
    sentences = []
    if any(each.memory for each in marks):
        sentences.append(
            "Memory is what the earlier past is worth after one occurrence, with a 95% interval. "
            f"It is a lower bound, lower for rarer symbols, and not drawn under {RARE} occurrences."
        )
    sentences.append(
        "The evidence is a log10 Bayes factor, on a scale that shrinks far from 0; the bands begin "
        "at ±0.5 (substantial), ±1 (strong) and ±2 (decisive)."
    )
    if any(deciding_factor(state) != own_factor(state) for state in states):
        sentences.append(f"Verdicts are read at ■, the graded prior’s factor; ◇ is {own}.")
    else:
        beside = "; ■ is the graded prior’s factor" if result.settings.prior == "flat" else ""
        sentences.append(f"Verdicts are read at ◇, {own}{beside}.")
    if copies := copies_made(result):
        sentences.append(
            f"Grey marks are {copies:,} copies, restitched {where(result)} so that the symbol "
            "renews."
        )
    judges = (side.result for side in sides if side.result.settings.engine == "exact")
    sentences.append(marks_explained(judge[symbol] for judge in judges for symbol in symbols))
    if len(result.states) > len(symbols):
        sentences.append(
            f"These are the {len(symbols)} commonest of {counted(len(result.states), 'state')}."
        )
    if result.partial:
        sentences.append("The result is partial.")
    return " ".join(filter(None, sentences))
