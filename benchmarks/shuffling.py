"""How often random halves of one genre are said to differ: python -m benchmarks.shuffling"""

from collections.abc import Iterator

import numpy as np
from vlmcapp.analyses.groups.units import LEVEL, units_of

from benchmarks.exploring import treebank
from vlmcapp import Corpus, Settings
from vlmcapp.analyses.groups.comparison import pooled_leaves
from vlmcapp.analyses.groups.differences import leaf_g2
from vlmcapp.analyses.groups.shuffling import p_value, shuffled
from vlmcapp.base.threads import unwatched
from vlmcapp.corpus.grouping import by_field

SPLITS, SHUFFLES = 400, 999


def false_alarms(
    corpus: Corpus, splits: int, shuffle: str | None = None
) -> Iterator[tuple[bool, bool]]:
    """For each split of the documents: is p under 0.05 overall, and for some context?"""
    _, document = np.unique(corpus.fields["document"], return_inverse=True)
    for seed in range(splits):
        half = np.random.default_rng([1, seed]).permutation(document.max() + 1) % 2
        grouping = by_field(corpus.with_field("half", half[document]), "half")
        units = units_of(grouping, shuffle)
        leaves = pooled_leaves(grouping, units, Settings.preset("graded"))
        null, g2 = (
            shuffled(leaves, units, SHUFFLES, seed, unwatched),
            leaf_g2(leaves, leaves.by_group(units)),
        )
        yield p_value(g2.sum(), null.total) < LEVEL, p_value(g2.max(), null.largest_leaf) < LEVEL


if __name__ == "__main__":
    tags, rates = treebank(), []
    print("| genre | documents | overall | some context | overall, shuffling sentences |")
    for genre in sorted(set(tags.fields["genre"])):
        corpus = tags.where("genre", genre)
        right, wrong = (
            np.mean(list(false_alarms(corpus, SPLITS, s)), 0) for s in (None, "sequence")
        )
        rates.append([*right, wrong[0]])
        cells = " | ".join(f"{rate:.1%}" for rate in rates[-1])
        print(f"| {genre} | {len(set(corpus.fields['document']))} | {cells} |", flush=True)
    print("| all | |", " | ".join(f"{rate:.1%}" for rate in np.mean(rates, axis=0)), "|")
