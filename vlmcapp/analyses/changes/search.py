"""Cut where the best score beats that of shuffled units, then search both parts."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from vlmcapp.analyses.changes.evidence import (
    Curve,
    Layout,
    Stretch,
    excess,
    scores,
    shuffled_scores,
    stretch_of,
    usual_scores,
)
from vlmcapp.analyses.changes.ordering import BLOCK, OrderedUnits
from vlmcapp.analyses.groups.leaves import pooled_leaves
from vlmcapp.base.arrays import Bools, Ints
from vlmcapp.base.permutation import p_value, reaches
from vlmcapp.base.threads import Tick, stage
from vlmcapp.corpus.sampling import roles, units_by
from vlmcapp.inference.settings import Settings

LEVEL, MOST_CUTS = 0.01, 30
SHUFFLES, MOST_SHUFFLES = 499, 1999  # More are drawn only if one of the first is as strong.
NEARLY = 100  # A cut's range holds the places whose evidence is within this factor of its own.


class Cut(NamedTuple):
    position: int
    low: int
    high: int
    score: float
    p_value: float
    curve: Curve  # Between its neighbours.


class Candidate(NamedTuple):
    """A candidate is the best cut between two edges."""

    score: float
    edge: int
    first: int
    last: int
    p_value: float


@dataclass(frozen=True, eq=False)
class Search:
    units: OrderedUnits
    cells: Ints  # By position.
    leaf_of_cell: Ints
    seed: int

    @classmethod
    def of(cls, units: OrderedUnits, settings: Settings) -> "Search":
        """Set up the search. The tree is that of the whole corpus, and so blind to its order. Each
        role, such as child and mother, has leaves of its own: who talks more is no change in how
        they talk."""
        leaves, coded = pooled_leaves(units.corpus, settings), units.corpus.coded
        cells, leaf_of_cell = leaves.position_cell, leaves.cell_leaf
        for talkers in roles(coded)[:1]:
            if talkers.name != units.order:
                role = leaves.at_positions(units_by(coded, talkers.name).of_sequence)
                cells = role * len(leaf_of_cell) + cells
                firsts = np.arange(role.max() + 1) * len(leaves.nodes)
                leaf_of_cell = np.add.outer(firsts, leaf_of_cell).ravel()
        return cls(units, cells[units.origin], leaf_of_cell, settings.seed)

    def cuts(self, tick: Tick) -> list[Cut]:
        """Find the cuts. Where there are too many, the strongest are taken first."""
        passed: list[Candidate] = []
        waiting = self._significant_cuts(0, len(self.units.edges) - 1, stage(tick, 0, 0.25))
        while waiting and len(passed) < MOST_CUTS:
            waiting.remove(candidate := max(waiting))
            passed.append(candidate)
            done = [1 - 0.75 * 0.85 ** (len(passed) - step) for step in (1, 0.5, 0)]
            waiting += self._significant_cuts(
                candidate.first, candidate.edge, stage(tick, *done[:2])
            )
            waiting += self._significant_cuts(
                candidate.edge, candidate.last, stage(tick, *done[1:])
            )
        return self._refine_positions(sorted(passed, key=lambda candidate: candidate.edge))

    def curve(self, start: int, stop: int) -> Curve:
        """Return the evidence at each place between two positions where a cut can fall."""
        edges, can_cut = self.units.edges, self.units.can_cut
        if self.units.unit == BLOCK:
            places: Ints = np.arange(start, stop + 1)
        else:
            places = edges[can_cut & (start <= edges) & (edges <= stop)]
        stretch, layout = self._stretch(start, stop), self.units.layout(start, stop)
        random = np.random.default_rng([self.seed, start, stop])
        own = Curve(places - start, scores(stretch, places - start))
        return Curve(places[1:-1], excess(own, usual_scores(stretch, layout, random))[1:-1])

    def _stretch(self, start: int, stop: int) -> Stretch:
        return stretch_of(self.cells[start:stop], self.leaf_of_cell)

    def _significant_cuts(self, first: int, last: int, tick: Tick) -> list[Candidate]:
        edges, can_cut = self.units.edges[first : last + 1], self.units.can_cut[first : last + 1]
        can_cut = np.concatenate([[False], can_cut[1:-1], [False]])
        if not can_cut.any():
            return []
        stretch, layout = self._stretch(edges[0], edges[-1]), self.units.layout(edges[0], edges[-1])
        random = np.random.default_rng([self.seed, first, last])
        score, edge, p = _best_cut(stretch, layout, can_cut, random, tick)
        return [Candidate(score, first + edge, first, last, p)] if p <= LEVEL else []

    def _refine_positions(self, candidates: list[Candidate]) -> list[Cut]:
        """Move each cut to the best place between its neighbours. A cut that was found with others
        on either side is pulled by them."""
        edges, cuts = self.units.edges, list[Cut]()
        stops = [*(int(edges[candidate.edge]) for candidate in candidates), int(edges[-1])][1:]
        for candidate, stop in zip(candidates, stops, strict=True):
            places, values = curve = self.curve(cuts[-1].position if cuts else 0, stop)
            near = places[values >= values.max() - np.log(NEARLY)]
            position, low, high = int(places[values.argmax()]), int(near[0]), int(near[-1])
            cuts.append(Cut(position, low, high, float(values.max()), candidate.p_value, curve))
        return cuts


def _best_cut(
    stretch: Stretch, layout: Layout, can_cut: Bools, random: np.random.Generator, tick: Tick
) -> tuple[float, int, float]:
    """Return the best excess score, its edge, and its p-value against the best of each shuffle.

    It stops early once so many reach it that the cut cannot pass.
    """
    usual, edges = usual_scores(stretch, layout, random), layout.edges
    own = np.where(can_cut, excess(Curve(edges, scores(stretch, edges)), usual), -np.inf)
    observed, best, reaching = float(own.max()), [], 0
    for done in range(1, MOST_SHUFFLES + 1):
        tick(done / MOST_SHUFFLES)
        best.append(excess(shuffled_scores(stretch, layout, random), usual)[can_cut].max())
        reaching += bool(reaches(best[-1], observed))
        if reaching >= LEVEL * (MOST_SHUFFLES + 1) or (done == SHUFFLES and not reaching):
            break
    return observed, int(own.argmax()), p_value(observed, np.array(best))
