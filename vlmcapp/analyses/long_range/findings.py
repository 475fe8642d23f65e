"""Present mutual information by distance, and run lengths, as findings."""

from collections.abc import Iterator, Mapping
from functools import partial
from itertools import groupby

import numpy as np

from vlmcapp.analyses.long_range.charts import information_chart, runs_chart
from vlmcapp.analyses.long_range.curves import COPIES, FARTHEST, FEWEST_PAIRS, Curves
from vlmcapp.analyses.long_range.runs import FEWEST_REPEATED, Runs
from vlmcapp.base.arrays import Bools
from vlmcapp.base.notes import Note
from vlmcapp.base.words import counted, listed
from vlmcapp.corpus.alphabet import legible
from vlmcapp.corpus.coded import Coded
from vlmcapp.corpus.repeats import about_repeats
from vlmcapp.findings.finding import Command, Figure, Finding
from vlmcapp.findings.table import COUNT, Column, Row, Style, Table, decimals
from vlmcapp.inference.restitching.units import units_of
from vlmcapp.inference.wording.copies import units_named

_BITS, _P = decimals(4), Style("{:.3g}".format, "%.3g")
_DISTANCE_COLUMNS = [
    *(Column("distance", COUNT), Column("pairs", COUNT), Column("bits", _BITS)),
    *(Column("shuffled", _BITS), Column("simulated", _BITS, "from the tree"), Column("above")),
]
_RUN_COLUMNS = [
    *(Column("symbol"), Column("runs", COUNT), Column("longest", COUNT)),
    Column("single", COUNT, "of length 1"),
    Column("single_expected", COUNT, "a chain would give"),
    Column("p_adjusted", _P, "p, adjusted", "Under 0.05, the runs are unlike the chain's."),
]


def about_information(curves: Curves) -> Finding:
    title, settings, notes = "Mutual information by distance", curves.settings, [*curves.notes]
    if len(curves.own) < FARTHEST:
        notes.append(
            Note(
                f"Distances stop at {len(curves.own)}. Beyond that the corpus has fewer than "
                f"{FEWEST_PAIRS} pairs of symbols, or text from the tree has too few to match it",
                code="long-range-few-pairs",
            )
        )
    notes.append(
        Note(
            "Even unrelated symbols show some mutual information, and more where pairs are few. "
            "Read the gap between the corpus and its copies, and not the height or the slope of "
            "the curve",
            code="long-range-bias",
        )
    )
    if curves.below_tree.any():
        notes.append(
            Note(
                f"At {_distances(curves.below_tree)}, text from the tree has more mutual "
                "information than the corpus, so the comparison could overlook some order there",
                code="long-range-below-tree",
            )
        )
    if curves.above_both.any():
        notes.append(
            Note(
                "What the tree misses may be a longer memory, a drift along each sequence (as of "
                "topic), or sequences that differ in their symbols or lengths. This picture does "
                "not tell them apart",
                code="long-range-causes",
            )
        )
    headline, detail = _about_curves(curves)
    rows = partial(_distance_rows, curves)
    return Finding(
        title,
        headline,
        [detail],
        [
            Figure("information", title, partial(information_chart, curves)),
            Table("information", title, _DISTANCE_COLUMNS, rows, most=FARTHEST),
        ],
        notes,
        "Mutual information was computed from the shares of the pairs of symbols at each distance "
        f"within a sequence, with no correction for bias. It was set beside that of {COPIES} "
        f"copies with each sequence shuffled, and of {COPIES} simulated from the most probable "
        f"tree of depth at most {settings.depth} under the graded prior, with its observed shares "
        "and with the ends of sequences predicted too. Each copy was measured on as many pairs as "
        "the corpus. The corpus is above its copies where its standardised value exceeds "
        f"every copy's at every distance, which holds the chance of any false mark to about 1 in "
        f"{COPIES + 1}.",
        [Command("long-range", [("depth", settings.depth), ("seed", settings.seed)])],
    )


def _about_curves(curves: Curves) -> tuple[str, str]:
    tree = f"the fitted tree, which looks back at most {counted(curves.tree_depth, 'symbol')}"
    if curves.above_both.any():
        return (
            f"The tree misses some order, at {_distances(curves.above_both)}.",
            "There, one symbol tells more about the other than in shuffled text, and more than in "
            f"text from {tree}.",
        )
    answer, details = "symbols are not clearly more related than in shuffled text", []
    if curves.above_shuffled.any():
        answer = "no order shows that the tree misses"
        details.append(
            f"At {_distances(curves.above_shuffled)}, one symbol tells more about the other than "
            f"in shuffled text, but not clearly more than in text from {tree}."
        )
    if curves.above_tree.any():
        details.append(
            f"At {_distances(curves.above_tree)}, the corpus is above text from the tree but not "
            "above shuffled text, as when sequences differ in which symbols they use."
        )
    return f"Up to distance {len(curves.own)}, {answer}.", " ".join(details)


def _distances(marked: Bools) -> str:
    """Write ``distances 2 to 9 and 12`` or, where they are scattered, how many there are."""
    distances = (np.flatnonzero(marked) + 1).tolist()
    spans = []
    for _, pairs in groupby(enumerate(distances), lambda pair: pair[1] - pair[0]):
        span = [str(distance) for _, distance in pairs]
        spans += [f"{span[0]} to {span[-1]}"] if len(span) > 2 else span
    if len(spans) > 3:
        return f"{len(distances)} of the distances from {distances[0]} to {distances[-1]}"
    return f"{'distances' if len(distances) > 1 else 'distance'} {listed(spans)}"


def _distance_rows(curves: Curves) -> Iterator[Row]:
    marks = ["neither", "shuffled", "tree", "both"]
    above = curves.above_shuffled + 2 * curves.above_tree
    for i, bits in enumerate(curves.own.tolist()):
        row: dict[str, object] = {"distance": i + 1, "pairs": curves.pairs[i], "bits": bits}
        for name, copies in ("shuffled", curves.shuffled), ("simulated", curves.simulated):
            at = copies[:, i]
            row |= {name: at.mean(), f"{name}_low": at.min(), f"{name}_high": at.max()}
        yield row | {"above": marks[above[i]]}


def about_runs(runs: Mapping[str, Runs], coded: Coded) -> Finding:
    unlike = [symbol for symbol, each in runs.items() if each.holds_within]
    ranked = {symbol: runs[symbol] for symbol in [*unlike, *runs]}

    def summary() -> Iterator[Row]:
        for symbol, each in ranked.items():
            yield {
                "symbol": symbol,
                "runs": sum(each.observed),
                "longest": int(np.flatnonzero(each.observed)[-1]) + 1,
                "single": each.observed[0],
                "single_expected": round(each.expected[0]),
                "p_adjusted": each.p_adjusted,
            }

    def by_length() -> Iterator[Row]:
        for symbol, each in ranked.items():
            for length, (n, expected) in enumerate(
                zip(each.observed, each.expected, strict=True), 1
            ):
                yield {"symbol": symbol, "length": length, "runs": n, "expected": expected}

    title = "Runs of each length"
    columns = [Column("symbol"), Column("length", COUNT), Column("runs", COUNT)]
    figure = Figure("run_lengths", title, partial(runs_chart, ranked, coded.alphabet))
    units, notes, check = units_of(coded), about_repeats(coded), ""
    if len(units) > 1:
        check = (
            f" A departure counts if it beats those of {COPIES} copies in which the stays are "
            f"shuffled within {units_named(units.name)}."
        )
    elif unlike:
        notes.append(
            Note(
                "Runs also differ from a chain's if some sequences repeat more than others",
                code="runs-unlike-sequences",
            )
        )
    return Finding(
        "The lengths of runs",
        *_about_runs(runs, unlike, units.name),
        [
            *([figure] if runs else []),
            Table("runs", "The symbols that repeat", _RUN_COLUMNS, summary, most=50),
            Table(
                "run_lengths", title, [*columns, Column("expected", decimals(1))], by_length, most=0
            ),
        ],
        notes,
        "A first-order chain gives geometric run lengths, here with each symbol's observed chance "
        "of following itself, and cut off where the sequence ends. Pearson's χ² tested whether "
        "that chance varies with the length so far, with Bonferroni's adjustment over the symbols."
        + check,
        [Command("long-range", [("runs", True)])],
    )


def _about_runs(runs: Mapping[str, Runs], unlike: list[str], within: str) -> tuple[str, list[str]]:
    if not runs:
        few = f"None has as many as {FEWEST_REPEATED} runs of two or more."
        return "No symbol repeats often enough to compare its runs.", [few]
    chain = "In a first-order chain, a run is as likely to go on whatever its length so far."
    untested = [symbol for symbol, each in runs.items() if each.p_adjusted is None]
    if len(untested) == len(runs):
        return "The runs are too few or too uniform to test against a chain's.", [chain]
    details = [chain]
    if untested:
        details.append(
            f"The runs of {counted(len(untested), 'symbol')} are too few or too uniform to test."
        )
    if mixed := [symbol for symbol, each in runs.items() if each.holds_within is False]:
        details.append(
            f"What sets the runs of {listed(map(legible, mixed), 5)} apart may be only that some "
            f"{units_named(within)} repeat more than others."
        )
    if unlike:
        names = listed(map(legible, unlike), 5)
        return f"For {names}, whether a run goes on depends on how long it has lasted.", details
    return "No symbol's runs clearly differ from those of a first-order chain.", details
