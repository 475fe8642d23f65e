"""Present the patterns that stand out, as a finding."""

from collections.abc import Iterator, Sequence
from functools import partial
from operator import itemgetter
from typing import Any, NamedTuple

from vlmcapp.analyses.patterns.frequent import FEWEST, Run, Runs, deviance, runs
from vlmcapp.analyses.patterns.places import places_of, usual_words
from vlmcapp.base.permutation import LEVEL
from vlmcapp.base.threads import Tick, reporting
from vlmcapp.base.words import counted, percent
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.corpus.repeats import about_repeats
from vlmcapp.findings.finding import Command, Finding
from vlmcapp.findings.json_forms import Json
from vlmcapp.findings.table import COUNT, SHARE, Column, Row, Style, Table

_SHARE = [Column("share", SHARE)]
_EXCESS = [
    Column("times expected", Style("{:.1f}×".format, "%.1f×")),
    Column("beyond chance"),
]


class CommonPatterns(NamedTuple):
    """This result holds the patterns of one length that are commonest, or that stand out."""

    corpus: Corpus
    runs: Runs
    length: int

    def finding(self) -> Finding:
        return _about_patterns(*self)

    def as_json(self) -> Json:
        lists = {name: list(map(_run_json, rows)) for name, rows in self.runs._asdict().items()}
        return {**lists, "warnings": about_repeats(self.corpus.coded)}


def common_patterns(
    corpus: Corpus, length: int, most: int = 20, progress: Tick | None = None
) -> CommonPatterns:
    with reporting(progress):
        return CommonPatterns(corpus, runs(corpus, length, most), length)


def _run_json(run: Run) -> Json:
    figures = {key: getattr(run, key) for key in ("share", "expected", "p_adjusted")}
    pattern = [slot.choices[0] for slot in run.pattern.slots]
    return {"pattern": pattern, "count": run.occurrences, **figures}


def _about_patterns(corpus: Corpus, runs: Runs, length: int) -> Finding:
    title = f"Patterns of {counted(length, 'symbol')}"
    if not runs.commonest:
        return Finding(title, f"No sequence has {length} symbols.")
    first, table = runs.commonest[0], partial(_table, corpus)
    source = (
        "how often its first symbol opens a pair, and how often its second closes one"
        if length == 2
        else "the counts of the pattern without its first symbol and without its last"
    )
    expected = (
        f"The expected count comes from {source}. The order weighs the ratio and the count "
        f"together, from {FEWEST} occurrences up. “Beyond chance” allows for all the patterns "
        "that were looked at and for any differences between speakers, and counts a much repeated "
        "sequence once."
    )
    return Finding(
        title,
        f"The commonest pattern of {counted(length, 'symbol')} is {first.pattern}: "
        f"{counted(first.occurrences, 'time')}, or {percent(first.share)} of all such patterns.",
        [_about_excess(runs)] if length > 1 else [],
        [
            table("Commonest", runs.commonest, _SHARE),
            table("Most over-represented", runs.over_represented, _EXCESS, expected),
            table("How sequences begin", runs.openings, _SHARE, "A share is of all sequences."),
            table("How sequences end", runs.endings, _SHARE, "A share is of all sequences."),
        ],
        methods="Runs of symbols were counted within sequences, and may overlap. Their excess over "
        "expectation was ranked by Poisson deviance. It was tested by Poisson's tail, with the "
        "expected count summed over speakers or texts, and with Bonferroni's adjustment.",
        notes=about_repeats(corpus.coded),
        commands=[Command("find", [("length", length), ("lines", max(map(len, runs)))])],
        quotes=corpus.coded.words is not None,
    )


def _is_beyond_chance(run: Run) -> bool:
    return run.p_adjusted is not None and run.p_adjusted < LEVEL


def _about_excess(runs: Runs) -> str:
    if not (run := next(filter(_is_beyond_chance, runs.over_represented), None)):
        return "Among the over-represented patterns there is nothing beyond chance."
    return (
        f"{run.pattern} stands out most, with {run.occurrences:,} occurrences where "
        f"{run.expected:,.1f} would be expected."
    )


def _table(
    corpus: Corpus, title: str, runs: Sequence[Run], figures: list[Column], caption: str = ""
) -> Table:
    words = [] if corpus.coded.words is None else [Column("for example")]

    def rows() -> Iterator[Row]:
        for run in runs:
            row: dict[str, Any] = {"pattern": str(run.pattern)}
            if words:
                row["for example"] = usual_words(places_of(corpus, run.pattern))
            row |= {"count": run.occurrences, "share": run.share}
            if run.expected:
                row |= {"expected": run.expected, "times expected": run.occurrences / run.expected}
                row["deviance"] = deviance(run.occurrences, run.expected)
            if run.p_adjusted is not None:
                row["p_adjusted"] = run.p_adjusted
                row["beyond chance"] = "yes" if _is_beyond_chance(run) else "no"
            yield row

    columns = [Column("pattern"), *words, Column("count", COUNT), *figures]
    name = title.lower().replace(" ", "_")
    return Table(name, title, columns, rows, caption, most=len(runs), pattern=itemgetter("pattern"))
