"""Count a few sequences again, at a cost that follows their length."""

from typing import NamedTuple

import numpy as np

from vlmcapp.base.arrays import Ints
from vlmcapp.base.compiled import kernel
from vlmcapp.model.counts import Counts


class Tally(NamedTuple):
    """A tally lists the cells and nodes that some sequences reach. The other arrays span the whole
    tree."""

    cells: Ints
    nodes: Ints  # Parents first, from the root.
    cell_count: Ints
    node_count: Ints
    place: Ints  # By node: its index in ``nodes``.


class _Links(NamedTuple):
    sequence_starts: Ints
    position_cell: Ints
    cell_node: Ints
    cell_parent: Ints
    first_child: Ints


class SubsetCounter:
    """This tallies one subset after another. Each thread needs its own."""

    def __init__(self, counts: Counts):
        self._links = _Links(
            counts.sequence_starts,
            counts.position_cell,
            counts.cell_node,
            counts.cell_parent,
            counts.tree.first_child,
        )
        cells, nodes = len(counts.cell_node), len(counts.tree)
        sizes = cells + 1, nodes + 1, cells, nodes, nodes
        self._room = Tally(*(np.zeros(size, np.int32) for size in sizes))
        self._cells = self._nodes = 0

    def of(self, subset: Ints) -> Tally:
        """Tally a subset. The next call overwrites the arrays."""
        room = self._room
        self._cells, self._nodes = _tally(self._links, room, self._cells, self._nodes, subset)
        return Tally(room.cells[: self._cells], room.nodes[: self._nodes], *room[2:])


@kernel
def _tally(links: _Links, room: Tally, listed: int, reached: int, subset: Ints) -> tuple[int, int]:
    """Count a subset's sequences into ``room``. ``listed`` and ``reached`` are the numbers of cells
    and nodes left by the last call."""
    sequence_starts, position_cell, cell_node, cell_parent, first_child = links
    cells, nodes, cell_count, node_count, place = room
    for i in range(listed):
        cell_count[cells[i]] = 0
    for i in range(reached):
        node_count[nodes[i]] = 0

    # Count each position in its deepest cell, listing a cell when it is first met.
    listed = 0
    for sequence in subset:
        for position in range(sequence_starts[sequence], sequence_starts[sequence + 1]):
            cell = position_cell[position]
            cells[listed] = cell
            listed += cell_count[cell] == 0
            cell_count[cell] += 1

    # Add those counts to the cells of all shorter contexts.
    for i in range(listed):
        count = cell_count[cells[i]]
        cell = cell_parent[cells[i]]
        while cell >= 0:
            cells[listed] = cell
            listed += cell_count[cell] == 0
            cell_count[cell] += count
            cell = cell_parent[cell]
    for i in range(listed):
        node_count[cell_node[cells[i]]] += cell_count[cells[i]]

    # Walk down through the nodes that have counts.
    nodes[0], reached, i = 0, 1, 0
    while i < reached:
        place[nodes[i]] = i
        for child in range(first_child[nodes[i]], first_child[nodes[i] + 1]):
            nodes[reached] = child
            reached += node_count[child] > 0
        i += 1
    return listed, reached
