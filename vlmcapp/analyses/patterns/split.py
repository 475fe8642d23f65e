"""Break down a pattern's count, and what follows it, for each value of a field or of a second
tier."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from vlmcapp.analyses.patterns.places import Places
from vlmcapp.base.arrays import Ints
from vlmcapp.base.frozen import read_only_copy
from vlmcapp.base.words import listed, rough_percent
from vlmcapp.corpus.alphabet import AT_END, Alphabet, in_natural_order, legible
from vlmcapp.corpus.fields import value_text
from vlmcapp.figures.share_charts import divided_bars
from vlmcapp.figures.style import Chart
from vlmcapp.findings.finding import Figure
from vlmcapp.findings.table import COUNT, SHARE, Column, Row, Table, decimals

_BARS = 8


@dataclass(frozen=True)
class Group:
    """A group has one value's ``count`` of matches, among its ``symbols``.

    ``next``, ``ends`` and ``last`` are as for all the matches.
    """

    count: int
    symbols: int
    next: dict[str, int]
    ends: int
    last: dict[str, int]

    @property
    def per_thousand(self) -> float:
        return 1000 * self.count / self.symbols


def split(places: Places, by: str) -> dict[str, Group]:
    """Return a group for each value, those with most matches first. A match has the value of its
    first symbol, or "" if none."""
    coded = places.corpus.coded
    values = coded.beside_each_symbol(by)
    sizes = Counter(values.tolist())
    # A pattern of the end alone lies just past its sequence.
    own = values[np.minimum(places.firsts, coded.starts[places.owners + 1] - 1)]
    names = (*coded.alphabet.symbols, None)

    def count_by_value(codes: Ints) -> dict[str, dict[Any, int]]:
        by_value: dict[str, dict[Any, int]] = defaultdict(dict)
        pairs = Counter(zip(own.tolist(), codes.tolist(), strict=True))
        for (value, code), n in pairs.most_common():
            by_value[value][names[code]] = n
        return by_value

    after, last = (
        count_by_value(places.next_codes),
        count_by_value(places.codes_at(places.stops - 1)),
    )

    def group(value: str) -> Group:
        count, ends = sum(after[value].values()), after[value].pop(None, 0)
        last[value].pop(None, 0)
        return Group(
            count, sizes[value], read_only_copy(after[value]), ends, read_only_copy(last[value])
        )

    groups = {value: group(value) for value in in_natural_order(sizes)}
    return dict(sorted(groups.items(), key=lambda item: -item[1].count))


def about_rates(groups: Mapping[str, Group], by: str) -> str:
    ranked = sorted(groups, key=lambda value: -groups[value].per_thousand)
    highest, lowest = (
        f"{groups[value].per_thousand:.1f} times where {by} is {value_text(value)}"
        for value in (ranked[0], ranked[-1])
    )
    if len(ranked) > 2:
        return f"In every 1,000 symbols, it occurs from {lowest} to {highest}."
    return f"In every 1,000 symbols, it occurs {listed(dict.fromkeys([highest, lowest]))}."


def split_parts(places: Places, groups: Mapping[str, Group], by: str) -> list[Figure | Table]:
    """Build the figures and tables on the last symbol if the pattern asks for that, and otherwise
    on the next."""
    side = "last" if places.asks_for_last else "next"
    symbols = {
        value: Counter(group.last if side == "last" else {**group.next, AT_END: group.ends})
        for value, group in groups.items()
    }

    def shares(value: str) -> list[Row]:
        return [
            {
                "value": value_text(value, 200),
                side: name,
                "count": n,
                "share": n / groups[value].count,
            }
            for name, n in symbols[value].most_common()
            if n
        ]

    def counts() -> Iterator[Row]:
        for value, group in groups.items():
            commonest = (
                f"{legible(r[side])} {rough_percent(r['share'])}" for r in shares(value)[:3]
            )
            yield {
                "value": value_text(value, 200),
                "count": group.count,
                "symbols": group.symbols,
                "per_thousand": group.per_thousand,
                "commonest": ", ".join(commonest),
            }

    def every_share() -> Iterator[Row]:
        return (row for value in groups for row in shares(value))

    opening, title = Column("value", heading=by), f"The {side} symbol, by {by}"
    count_columns = [
        *(opening, Column("count", COUNT), Column("symbols", COUNT)),
        Column("per_thousand", decimals(1), "per 1,000 symbols"),
        Column("commonest", heading=f"commonest {side} symbols"),
    ]
    share_columns = [opening, Column(side), Column("count", COUNT), Column("share", SHARE)]
    chart = partial(_bars, symbols, by, side, places.corpus.coded.alphabet)
    return [
        Figure("by_group", title, chart),
        Table("groups", f"Its count, by {by}", count_columns, counts),
        Table("by_group", title, share_columns, every_share, most=0),
    ]


def _bars(symbols: Mapping[str, Counter[str]], by: str, side: str, alphabet: Alphabet) -> Chart:
    matched = [value for value, counts in symbols.items() if counts.total()]
    drawn = matched[:_BARS]
    counts = np.array([[symbols[value][s] for s in (*alphabet.symbols, AT_END)] for value in drawn])
    caption = f"These are the {_BARS} values with most matches." if len(matched) > _BARS else ""
    names = [f"{by} {value_text(value, 24)}" for value in drawn]
    across = f"share of {side} symbols"
    return divided_bars(names, [""] * len(drawn), counts, alphabet, caption, across=across)
