"""Present a pattern's occurrences, as a finding."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial

import numpy as np

from vlmcapp.analyses.patterns.concordance import Line
from vlmcapp.analyses.patterns.pattern import Pattern, Slot
from vlmcapp.analyses.patterns.places import Places, backward_extensions, by_symbol, places_of
from vlmcapp.analyses.patterns.split import Group, about_rates, split_parts
from vlmcapp.base.arrays import Ints
from vlmcapp.base.words import counted, listed, rough_percent, shortened
from vlmcapp.corpus.alphabet import AT_END, AT_START, legible
from vlmcapp.corpus.corpus import Corpus, corpus_of
from vlmcapp.corpus.repeats import as_types
from vlmcapp.figures.share_charts import neighbours
from vlmcapp.figures.style import Chart
from vlmcapp.findings.finding import Command, Download, Figure, Finding
from vlmcapp.findings.table import COUNT, SHARE, Column, Row, Table, as_csv, as_frame

LINE = [*map(Column, Line._fields[:-1]), Column("position", COUNT)]
_SIDES = {"previous": "Before it", "last": "Its last symbol", "next": "After it"}
_FIGURES = Column("count", COUNT), Column("share", SHARE)
_FEW_EXPECTED = 3  # With fewer expected, chance alone gives none more than 5% of the time.


def about_pattern(
    places: Places, lines: int, by: str | None, groups: Mapping[str, Group] | None
) -> Finding:
    pattern, count = places.pattern, places.count
    is_moot = {
        "previous": pattern.at_start,
        "last": not places.asks_for_last,
        "next": pattern.at_end,
    }
    sides = [side for side in _SIDES if count and not is_moot[side]]
    details, split, rules = [], [], _rules(places)
    if by and groups and count:
        details = [about_rates(groups, by)]
        split = split_parts(places, groups, by)

    if not count:
        details = _about_absence(places.corpus, pattern)

    def examples(most: int | None) -> Iterator[Row]:
        return map(Line._asdict, places.lines(most))

    def longer_pattern_rows() -> Iterator[Row]:
        for each in backward_extensions(places):
            yield from ({"pattern": str(each.pattern), **row} for row in _rows(each, "next"))

    def neighbour_table(side: str) -> Table:
        columns, rows = [Column(side), *_FIGURES], partial(_rows, places, side)
        return Table(f"{side}_symbols", _SIDES[side], columns, rows, most=50)

    sampled = f"These are {lines}, spread over the corpus." if count > lines else ""
    title = "What follows, as the pattern grows backwards"
    whole = Download(
        f"All {counted(count, 'line')}",
        "concordance.csv",
        lambda: as_csv(as_frame(examples(None), LINE)),
    )
    return Finding(
        f"The pattern {pattern}",
        _summary(places),
        [*details, *rules],
        parts=[
            *split,
            *(Figure(side, _SIDES[side], partial(bars, places, side)) for side in sides),
            Table("examples", "Examples", LINE, partial(examples, lines), sampled, most=lines),
            *map(neighbour_table, sides),
            Table(
                "growing",
                title,
                [Column("pattern"), Column("next"), *_FIGURES],
                longer_pattern_rows,
                most=0,
            ),
        ],
        methods=" ".join(["Occurrences were counted within sequences, and may overlap.", *rules]),
        commands=[Command("find", [("pattern", str(pattern)), *([("by", by)] if by else [])])],
        downloads=[whole],
        quotes=count > 0,
    )


def bars(places: Places, side: str) -> Chart:
    counts, edge = _side(places, side)
    where = {"previous": "Before", "last": "Last in", "next": "After"}[side]
    title = f"{where} {shortened(str(places.pattern), 30)}"
    return neighbours(counts, places.corpus.coded.alphabet, edge, title)


def _rules(places: Places) -> list[str]:
    slots, rules = places.pattern.slots, []
    if gaps := [slot.gap for slot in slots if slot.gap]:
        most = ", then ".join(counted(gap, "symbol") for gap in gaps)
        rules.append(f"A gap ends at the nearest match, and skips at most {most}.")
    if slots and slots[0].repeats:
        rules.append("A run counts once, however long it is.")
    return rules


def _side(places: Places, side: str) -> tuple[Ints, str]:
    if side == "last":
        return places.last_counts, AT_END
    return (places.next_counts, AT_END) if side == "next" else (places.previous_counts, AT_START)


def _rows(places: Places, side: str) -> list[Row]:
    counts, edge = _side(places, side)
    ranked = by_symbol(counts, (*places.corpus.symbols, edge))
    return [{side: name, "count": n, "share": n / places.count} for name, n in ranked.items()]


def _summary(places: Places) -> str:
    pattern = places.pattern
    if not places.count:
        return f"{pattern} does not occur."
    holders = counted(int(np.count_nonzero(np.diff(places.owners))) + 1, "sequence")
    opening = f"{pattern} occurs {counted(places.count, 'time')}, in {holders}."
    if pattern.at_start and pattern.at_end:
        return opening
    side = "last" if places.asks_for_last else "previous" if pattern.at_end else "next"
    shares = (f"{legible(r[side])} in {rough_percent(r['share'])}" for r in _rows(places, side)[:3])
    verb = "is" if side == "last" else "comes"
    return f"{opening} {_SIDES[side]} {verb} {listed(shares)} of cases."


def _about_absence(corpus: Corpus, pattern: Pattern) -> list[str]:
    """Say how often a pattern that never occurs would be expected to. The expected count is that of
    ``frequent.expected_count``, with an edge as a symbol.

    It is taken among types: a common word adds to it with every token, and is still one word.
    """
    types = as_types(corpus.coded)
    among = "" if types is corpus.coded else f" among the {len(types.names):,} distinct sequences"
    corpus = corpus_of(types, corpus.steps)
    slots, at_start, at_end = pattern.slots, pattern.at_start, pattern.at_end
    if pattern.is_elastic or not slots or len(slots) + at_start + at_end < 2:
        return []
    head = replace(pattern, slots=slots if at_end else slots[:-1], at_end=False)
    tail = replace(pattern, slots=slots if at_start else slots[1:], at_start=False)
    opened = _any_last(pattern), _any_first(pattern), _any_first(_any_last(pattern))
    heads, tails, middles = (places_of(corpus, each).count for each in opened)
    if not (heads and tails):
        absent = (part for part in (head, tail) if part.slots and not places_of(corpus, part).count)
        return [f"Nor does its part {part}." for part in absent][:1]
    expected = heads * tails / middles
    figure = f"about {expected:,.1f}" if expected >= 0.1 else "under 0.1"
    doubt = (
        ", too few for these counts to show a ban"
        if expected < _FEW_EXPECTED
        else ", which suggests a ban"
    )
    expectation = f"{figure} occurrences would be expected{among}{doubt}"
    return [f"From its parts, {head} and {tail}, {expectation}."]


def _any_first(pattern: Pattern) -> Pattern:
    if pattern.at_start:
        return replace(pattern, at_start=False)
    return replace(pattern, slots=(Slot(), *pattern.slots[1:]))


def _any_last(pattern: Pattern) -> Pattern:
    if pattern.at_end:
        return replace(pattern, at_end=False)
    return replace(pattern, slots=(*pattern.slots[:-1], Slot()))
