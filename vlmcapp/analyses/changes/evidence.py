"""Compute the evidence for cutting a stretch in two: a Dirichlet–multinomial log Bayes factor.

A *cell* is a leaf of the tree and a next symbol. With prior weights a that sum to κ in each leaf,

    ln P(a part) = Σ cells ln Γ(a + n) / Γ(a) − Σ leaves ln Γ(κ + N) / Γ(κ)

and a cut's score is ln P(before) + ln P(after) − ln P(whole). It is 0 at the start, and moving the
cut past one symbol changes one term for its cell and one for its leaf. So a scan is two look-ups a
symbol, in whatever order the units come.
"""

from typing import NamedTuple

import numpy as np

from vlmcapp.base.arrays import Floats, Ints, rank
from vlmcapp.base.compiled import kernel

SIZE = 0.03  # Bits a symbol: the change that the prior expects.
PILOTS, _GRID = 50, 41  # Shuffles and places, for the usual score.


class Curve(NamedTuple):
    positions: Ints
    scores: Floats  # Natural logarithms.


class Layout(NamedTuple):
    """The units lie between ``edges``. With ``strata``, each moves only within its own."""

    edges: Ints
    strata: Ints | None

    def draw_order(self, random: np.random.Generator) -> Ints:
        order = random.permutation(len(self.edges) - 1)
        if self.strata is not None:
            by_stratum = order[np.argsort(self.strata[order], kind="stable")]
            order[np.argsort(self.strata, kind="stable")] = by_stratum
        return order


class Stretch(NamedTuple):
    """Cells and leaves are numbered together, as *tallies*. Unsigned indices are quicker."""

    cell: Ints  # By symbol: its cell's tally.
    leaf: Ints  # By symbol: its leaf's.
    first_gain: Ints  # By tally.
    gains: Floats  # For each of a tally's symbols in turn: what passing it adds to the score.


def concentration(seen: Ints) -> Floats:
    """Return κ, for a leaf that is followed by so many distinct symbols."""
    return np.maximum(seen - 1, 1) / (2 * SIZE * np.log(2))


def gain(weight: Floats, passed: Ints, total: Ints) -> Floats:
    """Return the change in ln Γ(weight + passed) + ln Γ(weight + total − passed), as one more
    passes."""
    return np.log((weight + passed) / (weight + total - passed - 1))


def stretch_of(cells: Ints, leaf_of_cell: Ints) -> Stretch:
    """Prepare a stretch of symbols for scoring. Each leaf's prior is centred on its shares in these
    symbols."""
    seen_cells, cell = rank(cells, len(leaf_of_cell))
    _, own_leaf = np.unique(leaf_of_cell[seen_cells], return_inverse=True)
    leaf, cell_counts = own_leaf[cell], np.bincount(cell)
    leaf_counts, kappa = np.bincount(leaf), concentration(np.bincount(own_leaf))
    weights = np.append((kappa / leaf_counts)[own_leaf] * cell_counts, kappa)
    totals = np.append(cell_counts, leaf_counts)
    first, owner = np.cumsum(totals) - totals, np.repeat(np.arange(len(totals)), totals)
    gains = gain(weights[owner], np.arange(len(owner)) - first[owner], totals[owner])
    gains[len(cells) :] *= -1
    leaf += len(seen_cells)
    return Stretch(cell.astype(np.uint32), leaf.astype(np.uint32), first.astype(np.uint32), gains)


def scores(stretch: Stretch, edges: Ints, order: Ints | None = None) -> Floats:
    """Return the score of a cut at each edge, with the units between the edges put in this
    order."""
    units = np.arange(len(edges) - 1) if order is None else order
    by_edge = np.zeros(len(edges))
    _scan(stretch, stretch.first_gain.copy(), edges.astype(np.uint32), units, by_edge)
    return by_edge


def shuffled_scores(stretch: Stretch, layout: Layout, random: np.random.Generator) -> Curve:
    edges, order = layout.edges, layout.draw_order(random)
    return Curve(np.append(0, np.cumsum(np.diff(edges)[order])), scores(stretch, edges, order))


def usual_scores(stretch: Stretch, layout: Layout, random: np.random.Generator) -> Curve:
    """Return the mean over some shuffles, each read both ways unless strata make the ways differ.

    A prior that is centred on the data lifts the score most in the middle of a stretch, which would
    draw cuts there. So would a difference between strata.
    """
    curves = (shuffled_scores(stretch, layout, random) for _ in range(PILOTS))
    if layout.strata is not None:
        return Curve(layout.edges, np.mean([np.interp(layout.edges, *c) for c in curves], axis=0))
    grid = np.linspace(0, layout.edges[-1], _GRID).astype(np.int64)
    mean = np.mean([np.interp(grid, *curve) for curve in curves], axis=0)
    return Curve(grid, (mean + mean[::-1]) / 2)


def excess(curve: Curve, usual: Curve) -> Floats:
    return curve.scores - np.interp(curve.positions, *usual)


@kernel
def _scan(stretch: Stretch, next_gain: Ints, edges: Ints, units: Ints, by_edge: Floats) -> None:
    cells, leaves, gains, score = stretch.cell, stretch.leaf, stretch.gains, 0.0
    for place in range(len(units)):
        for symbol in range(edges[units[place]], edges[units[place] + 1]):
            cell, leaf = cells[symbol], leaves[symbol]
            score += gains[next_gain[cell]] + gains[next_gain[leaf]]
            next_gain[cell] += 1
            next_gain[leaf] += 1
        by_edge[place + 1] = score
