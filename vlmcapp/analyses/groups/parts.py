"""Build the figures and tables of a comparison of groups."""

from collections.abc import Iterator, Sequence
from functools import partial
from operator import itemgetter

from vlmcapp.analyses.groups import charts, wording
from vlmcapp.analyses.groups.differences import FEW, GroupDifference
from vlmcapp.analyses.groups.measures import Measures
from vlmcapp.base.permutation import LEVEL
from vlmcapp.base.words import counted
from vlmcapp.corpus.alphabet import context_text
from vlmcapp.figures.dots import dots_chart
from vlmcapp.figures.style import Chart
from vlmcapp.findings.finding import Download, Figure
from vlmcapp.findings.table import BITS, COUNT, P_VALUE, SHARE, Column, Row, Table, as_csv, as_frame
from vlmcapp.inference.result import MEMORY


def of_differences(
    groups: Measures, rows: Sequence[GroupDifference], noun: str
) -> list[Figure | Table]:
    """Build the parts that show the differences. ``noun`` is "contexts" or "symbols"."""
    shares = [f"in {name}" for name in groups.workings.grouping.labels]
    title = f"The {noun} that differ most"
    charted = charts.differences_to_chart(groups, noun)

    def cells() -> Iterator[Row]:
        for row in rows:
            yield {
                "after": context_text(row.context) or "anything",
                "symbol": row.symbol,
                **dict(zip(shares, row.shares, strict=True)),
                "times seen": sum(row.occurrences),
                "adjusted p": row.p_adjusted,
            }

    def chart() -> Chart:
        laid_out, key = charts.of_differences(groups, charted), []
        if groups.p_value is not None:
            key.append(
                f"Only those marked * (adjusted p below {LEVEL}) are beyond chance, allowing for "
                f"all the {noun} that were looked at."
            )
        if noun == "contexts":
            key.append(
                "A p-value is for all that follows its context; the symbol shown differs most. "
                "Cases where the sequence ends are left out."
            )
        if any(dot.hollow for _, marks in laid_out.groups for dot in marks):
            key.append(f"A hollow mark rests on fewer than {FEW} cases.")
        if left_out := wording.about_left_out(groups):
            key += [left_out, "The table and any p-values are of all the groups."]
        return dots_chart(laid_out, " ".join(key))

    columns = [
        Column("after"),
        Column("symbol"),
        *(Column(key, SHARE) for key in shares),
        Column("times seen", COUNT),
        Column("adjusted p", P_VALUE),
    ]
    pattern = itemgetter("after" if noun == "contexts" else "symbol")
    table = Table(noun, title, columns, cells, most=charts.ROWS, pattern=pattern)
    return [Figure(noun, title, chart), table] if charted else [table]


def of_memory(groups: Measures) -> list[Figure | Table]:
    measured = dict(zip(groups.names, groups.workings.memories.symbols.tolist(), strict=True))
    figures = "memory_bits", "memory_low", "memory_high"

    def rows() -> Iterator[Row]:
        for name, states in groups.memory.items():
            for state, bits in states.items():
                yield {
                    "state": state,
                    "group": name,
                    **dict(zip(figures, bits, strict=True)),
                    "symbols_used": measured[name],
                }

    columns = [
        Column("state"),
        Column("group"),
        *(Column(key, BITS, MEMORY[key]) for key in figures),
    ]
    table = Table("memory", "Each state's memory in each group", columns, rows, most=0)
    if not (laid_out := charts.of_memory(groups)):
        return [table]
    left_out = len(groups.workings.grouping.corpus.symbols) - len(laid_out.labels)
    caption = [
        "Memory is what the earlier past is worth after a symbol. The intervals are no test "
        "between groups.",
        wording.about_memory(groups),
        wording.about_left_out(groups),
        f"Not drawn: {counted(left_out, 'rarer symbol')}." if left_out else "",
    ]
    chart = partial(dots_chart, laid_out, " ".join(filter(None, caption)))
    return [Figure("memory", table.title, chart), table]


def of_assignment(groups: Measures) -> Table:
    labels = groups.workings.grouping.labels
    assigned = [f"→ {name}" for name in labels]

    def rows() -> Iterator[Row]:
        for i, counts in enumerate(groups.confusion or ()):
            yield {
                "own group": labels[i],
                **dict(zip(assigned, counts, strict=True)),
                "assigned rightly": counts[i] / sum(counts),
            }

    return Table(
        "confusion",
        "Telling them apart",
        [
            Column("own group"),
            *(Column(key, COUNT) for key in assigned),
            Column("assigned rightly", SHARE),
        ],
        rows,
        f"A row is a group's own {wording.unit_noun(groups)}s, and a column the group whose "
        "predictor foresaw them best. Each was left out of its own group's training.",
        wording.about_assignment(groups),
        most=len(labels),
    )


def counts(groups: Measures) -> Download:
    """Tabulate the counts, with a row for each difference and group."""

    def rows() -> Iterator[Row]:
        for row in (*groups.differences, *groups.symbol_differences):
            where = {"context": context_text(row.context), "symbol": row.symbol}
            for i, name in enumerate(groups.names):
                own = {"count": row.counts[i], "out_of": row.occurrences[i], "share": row.shares[i]}
                yield {**where, "group": name, **own, "g2": row.g2, "p_adjusted": row.p_adjusted}

    title = "The counts behind the shares"
    return Download(title, "differences.csv", lambda: as_csv(as_frame(rows(), ())))
