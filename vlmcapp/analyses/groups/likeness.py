"""Show which groups are alike: their distances and dendrogram, and each one's size and lengths."""

from collections.abc import Iterator
from functools import partial
from itertools import combinations

import numpy as np

from vlmcapp.analyses.groups import wording
from vlmcapp.analyses.groups.assignment import compared_size
from vlmcapp.analyses.groups.measures import Measures
from vlmcapp.base.arrays import Floats, Ints
from vlmcapp.base.permutation import LEVEL
from vlmcapp.base.words import listed, rough_bits
from vlmcapp.figures.dendrogram import Dendrogram, Join, dendrogram_chart
from vlmcapp.findings.finding import Figure
from vlmcapp.findings.table import BITS, COUNT, Column, Row, Table, decimals

_MOST_PRINTED = 12  # Groups, in the table of distances.
_UNSURE = 3  # Over the root of the symbols in a group: about two errors of a gap in distances.
_DISTANCE = (
    "A distance is the extra bits a symbol that one group's text costs under the other's "
    "predictor, averaged both ways, with the groups cut to one size. It is no test."
)


def average_linkage(distances: Floats) -> list[Join]:
    from scipy.cluster.hierarchy import average

    lowest, joins = list(range(len(distances))), []  # By branch, its lowest leaf.
    for one, other, height, _ in average(distances[np.triu_indices(len(distances), 1)]).tolist():
        first, second = sorted((lowest[int(one)], lowest[int(other)]))
        lowest.append(first)
        joins.append(Join(first, second, height))
    return joins


def parts(groups: Measures) -> list[Figure | Table]:
    return [*_dendrogram(groups), _sizes(groups), _distances(groups)]


def _comparable_groups(groups: Measures) -> Ints:
    """Return the groups with enough text to have a place among the others."""
    return np.flatnonzero(groups.workings.ample & np.isfinite(np.diag(groups.workings.bits)))


def _about_nearest(labels: list[str], distances: Floats, size: int) -> str:
    """Name the nearest pair, unless others are as near, for all that so much text can tell."""
    pairs = sorted(combinations(range(len(labels)), 2), key=lambda pair: distances[pair])
    least, margin = distances[pairs[0]], _UNSURE / np.sqrt(size)
    near = [f"{labels[a]} and {labels[b]}" for a, b in pairs if distances[a, b] <= least + margin]
    if len(near) > 1:
        named = "; ".join(near[:3]) + (f"; and {len(near) - 3} more" if near[3:] else "")
        return f"No one pair is clearly the nearest. These are about as near: {named}."
    if not least:
        return f"{near[0]} predict each other as well as themselves."
    return f"{near[0]} are nearest, {rough_bits(least)} bits apart."


def _dendrogram(groups: Measures) -> list[Figure]:
    if len(placed := _comparable_groups(groups)) < 3:
        return []
    labels = [groups.workings.grouping.labels[group] for group in placed]
    distances = groups.workings.distances[np.ix_(placed, placed)]
    joins = average_linkage(distances)
    lead = _about_nearest(labels, distances, compared_size(groups.workings.grouping))
    if groups.p_value is None or groups.p_value >= LEVEL:
        lead = "The groups are not shown to differ, so their places here may be chance."
    caption = [
        "Branches join at the average distance between their groups.",
        _DISTANCE,
        wording.about_left_out(groups, placed.tolist()),
    ]
    laid_out = Dendrogram("distance, in bits a symbol", labels, joins)
    chart = partial(dendrogram_chart, laid_out, " ".join(filter(None, caption)))
    return [Figure("distances", "Distances between the groups", chart, lead)]


def _sizes(groups: Measures) -> Table:
    grouping = groups.workings.grouping
    size = compared_size(grouping)

    def rows() -> Iterator[Row]:
        means, bits = groups.mean_length, groups.bits_per_symbol
        for group, label in enumerate(grouping.labels):
            lengths = grouping.corpus.lengths[grouping.group == group]
            yield {
                "group": label,
                "sequences": len(lengths),
                "symbols": int(lengths.sum()),
                "mean_length": means[group],
                "median_length": float(np.median(lengths)),
                "longest": int(lengths.max()),
                "bits_per_symbol": bits[group],
            }

    columns = [
        Column("group"),
        Column("sequences", COUNT),
        Column("symbols", COUNT),
        Column("mean_length", decimals(1), "mean length"),
        Column("median_length", decimals(1), "median length"),
        Column("longest", COUNT),
        Column("bits_per_symbol", BITS, "bits a symbol"),
    ]
    caption = (
        "Bits a symbol say how hard a group's held-out text is to predict from the rest of its "
        f"own. They fall as a group grows, so each is measured on about {size:,} symbols, or on "
        "all that it has."
    )
    lead, most = wording.about_length_test(groups), len(groups.names)
    return Table("groups", "Each group's lengths and bits", columns, rows, caption, lead, most)


def _distances(groups: Measures) -> Table:
    labels = groups.workings.grouping.labels
    keys = [f"to {label}" for label in labels]

    def rows() -> Iterator[Row]:
        for label, distances in zip(labels, groups.distances, strict=True):
            yield {"from": label, **dict(zip(keys, distances, strict=True))}

    slight = [labels[group] for group in np.flatnonzero(~groups.workings.ample)]
    caveat = f" Those of {listed(slight, 4)} rest on too little text to trust." if slight else ""
    if len(labels) >= 3 > len(_comparable_groups(groups)):
        caveat += " A dendrogram needs three groups with enough text."
    return Table(
        "distances",
        "Distances between the groups",
        [Column("from"), *(Column(key, BITS) for key in keys)],
        rows,
        _DISTANCE + caveat,
        most=len(labels) if len(labels) <= _MOST_PRINTED else 0,
    )
