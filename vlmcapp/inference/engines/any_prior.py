"""Run the paper's Algorithm 1 to the letter, in plain Python, for any prior function h(tree).

A move may only lead to a tree with h > 0, so each step needs h for all the neighbours of the
proposed tree. That makes this chain far slower than the compiled one, which it also explains.
"""

import math
import sys
from collections import deque
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from vlmcapp.base.arrays import Ints
from vlmcapp.base.errors import InputError, real_number
from vlmcapp.inference.engines.branches import Branches, Hypothesis
from vlmcapp.inference.engines.metropolis import GROW, NO_RECORD, PRUNE, Target
from vlmcapp.model.context_tree import ContextTree

PriorFunction = Callable[[ContextTree], float]
Tree = frozenset[int]  # The grown branches.

_REMEMBERED_TREES = 20_000
_SEARCHED_TREES = 10_000


class TreePrior:
    """This wraps a user's prior function, checks it, and remembers its values for recent trees."""

    def __init__(self, branches: Branches, function: PriorFunction):
        self._branches, self._function = branches, function
        self.log_h = lru_cache(_REMEMBERED_TREES)(self._log_h)

    def _log_h(self, grown: Tree) -> float:
        tree = self._branches.tree.context_tree(self._branches.split_nodes(grown))
        value = self._function(tree)
        if isinstance(value, bool | np.bool_):
            value = float(value)
        h = real_number("The prior of a tree", value, 0, sys.float_info.max)
        return math.log(h) if h else -math.inf


class Proposal(NamedTuple):
    """A proposal is one step. The acceptance ratio is the product of the three ratios, proposed
    over current."""

    move: int  # GROW or PRUNE.
    branch: int
    log_fit_ratio: float
    log_prior_ratio: float
    log_hastings_ratio: float
    draw: float  # Uniform; the move is accepted if it falls below the chance.

    @property
    def chance(self) -> float:
        return math.exp(min(self.log_fit_ratio + self.log_prior_ratio + self.log_hastings_ratio, 0))

    @property
    def accepted(self) -> bool:
        return self.draw < self.chance


class PlainChain:
    """This chain has the same interface as ``metropolis.Chain``. The target's gains hold no
    prior."""

    def __init__(
        self,
        hypothesis: Hypothesis,
        target: Target,
        rng: np.random.Generator,
        log_h: Callable[[Tree], float],
    ):
        self._hypothesis, self._target, self._rng, self._log_h = hypothesis, target, rng, log_h
        self._required = frozenset(np.flatnonzero(hypothesis.required).tolist())
        self._moves = lru_cache(_REMEMBERED_TREES)(self._find_moves)
        self.tree = self._first_tree()
        self.start = np.array(sorted(self.tree), np.int32)

    def _children(self, branch: int) -> list[int]:
        first = self._hypothesis.first_child
        return self._hypothesis.children[first[branch] : first[branch + 1]].tolist()

    def _growable(self, tree: Tree) -> list[int]:
        return sorted(c for branch in tree for c in self._children(branch) if c not in tree)

    def _possible(self, tree: Tree) -> bool:
        meets_hypothesis = not self._required or not self._required.isdisjoint(tree)
        return meets_hypothesis and self._log_h(tree) > -math.inf

    def _first_tree(self) -> Tree:
        """Return the usual start or, where its prior is 0, the nearest possible tree."""
        queue = deque([frozenset(self._hypothesis.start.tolist()), frozenset([0])])
        met = set(queue)
        while queue:
            tree = queue.popleft()
            if self._possible(tree):
                return tree
            if len(met) < _SEARCHED_TREES:
                larger = [t for b in self._growable(tree) if (t := tree | {b}) not in met]
                met.update(larger)
                queue.extend(larger)
        raise InputError(
            f"The prior is 0 for all {len(met):,} small trees tried as a start under one "
            "hypothesis; give some small tree a positive prior, or leave out that state."
        )

    def _find_moves(self, tree: Tree) -> tuple[list[int], list[int]]:
        """Return the paper's operators ⊕ and ⊖, as the branches to grow and to prune."""
        prunable = sorted(b for b in tree if b and tree.isdisjoint(self._children(b)))
        return (
            [branch for branch in self._growable(tree) if self._possible(tree | {branch})],
            [branch for branch in prunable if self._possible(tree - {branch})],
        )

    def _log_kernel(self, tree: Tree, move: int) -> float:
        """Return log κ, the chance of proposing one given move of this kind from this tree."""
        moves = self._moves(tree)
        return -math.log(len(moves[move]) * sum(map(bool, moves)))

    def step(self) -> Proposal | None:
        """Propose a move, and make it if it is accepted. Return None if there is no move to
        make."""
        tree, moves = self.tree, self._moves(self.tree)
        kinds = [move for move in (GROW, PRUNE) if moves[move]]
        if not kinds:
            return None
        kind_draw, branch_draw, accept_draw = self._rng.random(3).tolist()
        move = kinds[int(kind_draw * len(kinds))]
        branch = moves[move][int(branch_draw * len(moves[move]))]
        proposed = tree ^ {branch}
        proposal = Proposal(
            move,
            branch,
            float(self._target.log_posterior_gains[branch]) * (1 if move == GROW else -1),
            self._log_h(proposed) - self._log_h(tree),
            self._log_kernel(proposed, 1 - move) - self._log_kernel(tree, move),
            accept_draw,
        )
        if proposal.accepted:
            self.tree = proposed
        return proposal

    def _log_score(self) -> float:
        return self._target.log_score_gains[GROW, list(self.tree)].sum()

    def advance(self, steps: int, record: Ints = NO_RECORD) -> tuple[float, int]:
        log_scores, log_score, accepted = np.empty(steps), self._log_score(), 0
        for step in range(steps):
            if (proposal := self.step()) and proposal.accepted:
                log_score, accepted = self._log_score(), accepted + 1
                if len(record):
                    record[step] = proposal.branch
            log_scores[step] = log_score
        return float(np.logaddexp.reduce(log_scores)), accepted
