"""Look up what the training text has seen of each position's past, at every length of that past.

A position can be looked up with its own sequence taken out of the counts, so that a whole corpus
is scored held out in one pass, with no folds.

A weight can be a fraction. So wherever different things are counted, one that has been seen n times
counts min(n, 1), which for whole numbers is the usual 0 or 1.
"""

from typing import NamedTuple

import numpy as np

from vlmcapp.base.arrays import Floats, Ints, group_sums
from vlmcapp.base.compiled import kernel
from vlmcapp.model.counts import Counts

# The two ways of counting. After a context, a symbol has its occurrences; and it has its variety,
# the number of different symbols that stood before the context on those occasions.
OCCURRENCES, VARIETY = 0, 1
# What is looked up for each: the count of the position's own symbol after the context, the sum over
# all symbols, and how many symbols have any count.
OWN, TOTAL, KINDS = 0, 1, 2
_NODE, _PARENT = 2, 3
# With weights, counts are kept as whole numbers of such parts, so that taking one out is exact.
PARTS = 1024
ALL = 2**62  # More than any position weighs.

Stretches = Ints  # A row for each: its first position, and the one after its last.


class Seen(NamedTuple):
    """This holds the counts that were looked up at some positions. At each length stand the
    occurrences after the past of that length, and the variety after the past that is one symbol
    shorter."""

    counts: Floats  # By length of the past, way of counting, OWN, TOTAL or KINDS, and position.
    reach: Ints  # By position: the length of its longest past, with the start marker.


class Tables(NamedTuple):
    position_cell: Ints
    node_length: Ints
    cells: Ints  # By cell: both counts, then _NODE and _PARENT, together so that one fetch does.
    nodes: Ints  # By node and way of counting: the total, and the kinds.
    once: int  # What one occurrence adds to a count.
    parts: Ints  # By position: what it added. Empty without weights.


class TrainingCounts:
    """This holds the training counts, ready to be looked up. ``counts`` are on the tree of seen
    contexts. Those of positions that must not train are 0.

    ``times`` takes their place: it has each position's weight.
    """

    def __init__(self, counts: Counts, times: Floats | None = None):
        tree, m = counts.tree, len(counts.tree.alphabet)
        self.lengths = len(tree.levels) + 1  # Of a past, from 0.
        once, dtype = (1, np.int32) if times is None else (PARTS, np.int64)
        parts = np.zeros(0) if times is None else np.rint(times * PARTS)
        occurrences = counts.cell_count if times is None else counts.totals(parts)
        # The root gets a cell for each symbol, after all the others.
        top = counts.cell_parent < 0
        at_root = group_sums(counts.cell_symbol[top], occurrences[top], m)
        parent = np.where(top, len(top) + counts.cell_symbol, counts.cell_parent)
        node = np.concatenate([counts.cell_node, np.zeros(m, np.int32)])
        cells = np.empty((len(node), 4), dtype)
        cells[:, OCCURRENCES] = np.concatenate([occurrences, at_root])
        cells[:, VARIETY] = group_sums(parent, np.minimum(occurrences, once), len(node))
        nodes = np.empty((len(tree), 2, 2), dtype)
        for way in OCCURRENCES, VARIETY:
            nodes[:, way, 0] = group_sums(node, cells[:, way], len(tree))
            nodes[:, way, 1] = group_sums(node, np.minimum(cells[:, way], once), len(tree))
        cells[:, _NODE], cells[:-m, _PARENT], cells[-m:, _PARENT] = node, parent, -1
        self.tables = Tables(
            counts.position_cell, tree.lengths, cells, nodes, once, parts.astype(np.int64)
        )

    def look_up(
        self, stretches: Stretches, *, take_out: bool, step: int = 1, one_copy: bool = False
    ) -> Seen:
        """Return what is seen at every ``step``-th position of these stretches, taken end to end.

        With ``take_out``, each stretch is left out of the counts while it is looked up: with all
        its weight, or just ``one_copy`` of it.
        """
        seen = nothing_seen(self.lengths, len(range(0, int(np.diff(stretches).sum()), step)))
        taken = (self.tables.once if one_copy else ALL) if take_out else 0
        _look_up(self.tables, np.ascontiguousarray(stretches, np.int64), taken, step, seen)
        return seen


def nothing_seen(lengths: int, size: int) -> Seen:
    return Seen(np.zeros((lengths, 2, 3, size), np.float32), np.zeros(size, np.int8))


@kernel
def recount(tables: Tables, start: int, stop: int, most: int) -> None:
    """Add each of these positions' weight to the counts, up to ``most``. If that is negative, take
    it away."""
    position_cell, _, cells, nodes, once, parts = tables
    for position in range(start, stop if most else start):
        amount = np.sign(most) * min(parts[position] if len(parts) else 1, abs(most))
        cell, variety = position_cell[position], 0
        while cell >= 0:
            node = cells[cell, _NODE]
            if variety:
                nodes[node, VARIETY, 0] += variety
                nodes[node, VARIETY, 1] += _more_kinds(cells[cell, VARIETY], variety, once)
                cells[cell, VARIETY] += variety
            variety = _more_kinds(cells[cell, OCCURRENCES], amount, once)  # For the parent.
            if variety:
                nodes[node, OCCURRENCES, 1] += variety
            nodes[node, OCCURRENCES, 0] += amount
            cells[cell, OCCURRENCES] += amount
            cell = cells[cell, _PARENT]


@kernel
def _more_kinds(count: int, added: int, once: int) -> int:
    return min(count + added, once) - min(count, once)


@kernel
def _look_up(tables: Tables, stretches: Stretches, taken: int, step: int, seen: Seen) -> None:
    position_cell, node_length, cells, nodes, once, _ = tables
    counts, reach = seen
    row, ahead, part = 0, 0, 1 / once
    for i in range(len(stretches)):
        start, stop = stretches[i, 0], stretches[i, 1]
        recount(tables, start, stop, -taken)
        for position in range(start + ahead, stop, step):
            cell = position_cell[position]
            reach[row] = longest = node_length[cells[cell, _NODE]]
            for length in range(longest, -1, -1):
                node = cells[cell, _NODE]
                counts[length, OCCURRENCES, OWN, row] = part * cells[cell, OCCURRENCES]
                counts[length, OCCURRENCES, TOTAL, row] = part * nodes[node, OCCURRENCES, 0]
                counts[length, OCCURRENCES, KINDS, row] = part * nodes[node, OCCURRENCES, 1]
                if length < longest:
                    counts[length + 1, VARIETY, OWN, row] = part * cells[cell, VARIETY]
                    counts[length + 1, VARIETY, TOTAL, row] = part * nodes[node, VARIETY, 0]
                    counts[length + 1, VARIETY, KINDS, row] = part * nodes[node, VARIETY, 1]
                cell = cells[cell, _PARENT]
            row += 1
        ahead = (start + ahead - stop) % step
        recount(tables, start, stop, taken)


@kernel
def look_up_rivals(
    tables: Tables, first_cell: Ints, cell_symbol: Ints, position: int, seen: Seen
) -> None:
    """Look up what would be seen at one position, with a column for each symbol that might stand
    there."""
    position_cell, node_length, cells, nodes, once, _ = tables
    counts, reach = seen
    cell = position_cell[position]
    longest = node_length[cells[cell, _NODE]]
    reach.fill(longest)
    for length in range(longest, -1, -1):
        node = cells[cell, _NODE]
        for way in range(2 if length < longest else 1):  # VARIETY stands one length further on.
            tallies = counts[length + way, way]
            tallies[OWN].fill(0)
            tallies[TOTAL].fill(nodes[node, way, 0] / once)
            tallies[KINDS].fill(nodes[node, way, 1] / once)
            if node:
                for rival in range(first_cell[node], first_cell[node + 1]):
                    tallies[OWN, cell_symbol[rival]] = cells[rival, way] / once
            else:
                for rival in range(len(cell_symbol), len(cells)):
                    tallies[OWN, rival - len(cell_symbol)] = cells[rival, way] / once
        cell = cells[cell, _PARENT]
