"""Count what follows each leaf of the tree of a whole corpus."""

from dataclasses import dataclass

import numpy as np

from vlmcapp.base.arrays import Bools, Ints, group_starts, pair_keys, rank
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.inference.engines.ranking import best_trees
from vlmcapp.inference.priors import kind_of, positions_of
from vlmcapp.inference.settings import Settings
from vlmcapp.model.context_tree import Context
from vlmcapp.model.counts import Counts


@dataclass(frozen=True, eq=False)
class LeafCounts:
    """A *cell* is a leaf and a symbol seen after it. Cells are sorted by leaf."""

    counts: Counts
    nodes: Ints  # By leaf: its node in the maximal tree.
    first_cell: Ints  # By leaf.
    cell_symbol: Ints
    position_cell: Ints

    @property
    def cell_leaf(self) -> Ints:
        return np.repeat(np.arange(len(self.nodes)), np.diff(self.first_cell))

    def context(self, leaf: int) -> Context:
        return self.counts.tree.context(int(self.nodes[leaf]))

    def at_positions(self, by_sequence: Ints) -> Ints:
        return np.repeat(by_sequence, np.diff(self.counts.sequence_starts))

    def by_group(self, group_of_sequence: Ints) -> Ints:
        """Return the counts by group and cell."""
        groups, cells = int(group_of_sequence.max()) + 1, len(self.cell_symbol)
        keys = pair_keys(self.at_positions(group_of_sequence), self.position_cell, groups, cells)
        return np.bincount(keys, minlength=groups * cells).reshape(groups, cells)


def leaf_counts(counts: Counts, split: Bools) -> LeafCounts:
    """Count in the tree that splits the marked nodes."""
    tree, m = counts.tree, len(counts.tree.alphabet)
    reached = tree.reached(split)
    leaf_above = np.arange(len(tree))
    for level in tree.levels:
        leaf_above[level] = np.where(
            reached[level], leaf_above[level], leaf_above[tree.parent[level]]
        )
    keys = pair_keys(leaf_above[counts.cell_node], counts.cell_symbol, len(tree), m)
    cells, cell = rank(keys[counts.position_cell], len(tree) * m)
    nodes, leaf = np.unique(cells // m, return_inverse=True)
    symbols = (cells % m).astype(np.int32)
    return LeafCounts(counts, nodes, group_starts(leaf, len(nodes)), symbols, cell)


def pooled_leaves(corpus: Corpus, settings: Settings) -> LeafCounts:
    """Count in the most probable tree of the whole corpus, which is blind to groups and order."""
    kind = kind_of(settings)
    counts = kind.count(positions_of(corpus, settings), settings)
    prior = kind(counts, settings)
    return leaf_counts(counts, next(best_trees(counts.tree, prior.log_h, prior.whole, 1)))
