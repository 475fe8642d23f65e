"""Hold the nodes that an estimator keeps of the maximal tree, and what follows them."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from vlmcapp.analyses.classic.likelihood import symbol_counts
from vlmcapp.base.arrays import Bools, Floats
from vlmcapp.base.errors import InputError
from vlmcapp.base.words import percent
from vlmcapp.corpus.alphabet import context_text
from vlmcapp.findings import trees
from vlmcapp.findings.table import Row
from vlmcapp.model.counts import Counts
from vlmcapp.model.positions import Positions
from vlmcapp.model.probabilistic_tree import ProbabilisticTree, obstacle_to_simulating


@dataclass(frozen=True, eq=False)
class KeptNodes:
    counts: Counts
    kept: Bools  # Marks its nodes in ``counts.tree``: the root, and the parent of every other.

    @cached_property
    def split(self) -> Bools:
        split = np.zeros(len(self.kept), np.bool_)
        split[self.counts.tree.parent[1:][self.kept[1:]]] = True
        return split

    @property
    def is_listed(self) -> Bools:
        tree = self.counts.tree
        return self.kept & (tree.oldest >= 0) & (tree.oldest != tree.alphabet.start_code)

    @property
    def is_predicting(self) -> Bools:
        """Mark the nodes whose shares the tree predicts by."""
        return self.kept & ~self.split

    @property
    def size(self) -> str:
        contexts = int(np.count_nonzero(self.is_predicting & self.is_listed))
        return trees.size(contexts, int(np.count_nonzero(self.is_predicting)) - contexts)

    @property
    def counted_text(self) -> str:
        return what_was_counted(self.counts.positions)

    def fit(self) -> ProbabilisticTree:
        tree, rows = self.counts.tree, {}
        if obstacle := self.obstacle():
            raise InputError(obstacle)
        for node in sorted({0, *np.flatnonzero(self.split).tolist()}):
            inner = tree.context(node)
            kept = {tree.oldest[child]: child for child in tree.children(node) if self.kept[child]}
            for code, symbol in enumerate(tree.alphabet.symbols):
                if code not in kept or not self.split[kept[code]]:
                    context = (symbol, *inner)
                    rows[context] = self._shares(kept.get(code, node), context[-1]).tolist()
        return ProbabilisticTree(tree.alphabet.symbols, rows)

    def rows(self) -> Iterator[Row]:
        counts, nodes = self.counts, np.flatnonzero(self.is_predicting)
        for node in nodes[np.argsort(-counts.node_count[nodes], kind="stable")].tolist():
            total, after = int(counts.node_count[node]), counts.after(node)
            seen = {"context": context_text(counts.tree.context(node)), "context_count": total}
            for code in np.argsort(-after, kind="stable")[: np.count_nonzero(after)].tolist():
                symbol, times = counts.tree.alphabet.symbols[code], int(after[code])
                yield seen | {"next": symbol, "count": times, "share": times / total}

    def _shares(self, node: int, newest: str) -> Floats:
        if node:
            return self.counts.after(node) / self.counts.node_count[node]
        alphabet = self.counts.tree.alphabet  # The root's counts know of no prohibition.
        row, allowed = np.zeros(len(alphabet)), alphabet.successors(newest)
        row[allowed] = symbol_counts(self.counts)[allowed]
        if not row.any():
            row[allowed] = 1
        return row / row.sum()

    def obstacle(self) -> str | None:
        return obstacle_to_simulating(self.counts.tree.alphabet, max(1, int(self.split.sum())))


def what_was_counted(positions: Positions) -> str:
    total = len(positions.corpus.coded.codes)
    if positions.from_start:
        return f"All {total:,} symbols are counted; the start of a sequence is part of the past."
    return (
        f"{positions.total:,} of the {total:,} symbols are counted "
        f"({percent(positions.total / total)}): not the first {positions.depth} of each sequence."
    )
