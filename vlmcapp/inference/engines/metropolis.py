"""Run the paper's Algorithm 1, compiled, for any prior that is a product over nodes.

The chain keeps two lists: the branches that can be grown, and those that can be pruned. A step
picks a non-empty list, then a branch from it, both uniformly. So the chance of proposing one given
move is 1 / choices, with choices = (length of its list) · (number of non-empty lists), and the
move is accepted with probability

    min(1, posterior ratio · choices now / choices of the move back).

``propose`` makes the choice, and ``accepts`` is that rule. Both lengths after a move follow from
counts, so a rejected step writes nothing. An accepted one updates the lists in O(m).

Random choices are made by arithmetic, and not by ``if``: a processor cannot predict them, and a
wrong guess costs as much as a whole step.
"""

import math
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from vlmcapp.base.arrays import Floats, Ints
from vlmcapp.base.compiled import kernel
from vlmcapp.inference.engines.branches import Hypothesis

GROW, PRUNE = 0, 1
NO_RECORD = np.zeros(0, np.int32)
_STRETCH = 1 << 20
_unsigned: Any = np.uint32  # As an index, it spares Numba's check for a negative one.


def stretches(steps: int) -> Iterator[int]:
    """Cut a long run into pieces short enough to stop between."""
    for done in range(0, steps, _STRETCH):
        yield min(_STRETCH, steps - done)


class Target:
    """A target is what chains on the same data share, by branch: the posterior ratio, and the
    score's gain."""

    def __init__(self, log_posterior_gains: Floats, log_score_gains: Floats):
        self.log_posterior_gains = log_posterior_gains
        # Beyond e^±600 a move is certain or impossible to double precision anyway.
        self.ratios = np.exp(np.clip([log_posterior_gains, -log_posterior_gains], -600, 600))
        self.log_score_gains = np.array([log_score_gains, -log_score_gains])


class _State(NamedTuple):
    lists: Ints  # [GROW] and [PRUNE].
    place: Ints  # By branch: its index in the list that holds it.
    grown_children: Ints  # By branch.
    sizes: Ints  # The fields of _Sizes.


class Chain:
    """This chain can be advanced in stretches. Its path depends on the generator alone."""

    def __init__(self, hypothesis: Hypothesis, target: Target, rng: np.random.Generator):
        self._hypothesis, self._target, self._rng = hypothesis, target, rng
        self.start, start = hypothesis.start, hypothesis.start.tolist()
        size, first = len(hypothesis.parent), hypothesis.first_child
        growable = [
            child
            for branch in start
            for child in hypothesis.children[first[branch] : first[branch + 1]].tolist()
            if child not in start
        ]
        prunable = start[1:][-1:]  # A start is a path, whose end alone is prunable and required.
        state = self._state = _State(
            np.zeros((2, size + 1), np.int32),
            np.zeros(size, np.int32),
            np.zeros(size, np.int32),
            np.array([len(growable), len(prunable), len(prunable), len(prunable)]),
        )
        state.lists[GROW, : len(growable)] = growable
        state.lists[PRUNE, : len(prunable)] = prunable
        state.place[growable] = np.arange(len(growable))
        state.grown_children[start[:-1]] = 1
        state.grown_children[0] += 1  # So that the root never becomes prunable.
        self._log_score = float(target.log_score_gains[GROW, self.start].sum())

    def advance(self, steps: int, record: Ints = NO_RECORD) -> tuple[float, int]:
        """Take steps; return the log of the summed scores of the trees visited, and moves made.

        ``record``, if given, gets the branch that each step grew or pruned; it is left as it was
        for a rejected step.
        """
        self._log_score, log_sum, accepted = _advance(
            self._hypothesis,
            self._target.ratios,
            self._target.log_score_gains,
            self._state,
            self._log_score,
            self._rng,
            steps,
            record,
        )
        return log_sum, accepted


class _Sizes(NamedTuple):
    """These are the numbers of branches in the current tree."""

    growable: int
    prunable: int
    required: int  # Grown, and among those of which the hypothesis needs at least one.
    required_prunable: int


@kernel
def _either(flag: int, if_set: int, otherwise: int) -> int:
    return otherwise + flag * (if_set - otherwise)


@kernel
def _free(sizes: _Sizes) -> int:
    """Count the prunable branches, less the tree's only required branch, which must stay."""
    return sizes.prunable - ((sizes.required == 1) & (sizes.required_prunable == 1))


@kernel
def _length(sizes: _Sizes, move: int) -> int:
    return _either(move == PRUNE, _free(sizes), sizes.growable)


@kernel
def choices(sizes: _Sizes, move: int) -> int:
    """Return one over the chance of proposing any one move of this kind."""
    open_lists = 1 + ((sizes.growable > 0) & (_free(sizes) > 0))
    return _length(sizes, move) * open_lists


@kernel
def propose(sizes: _Sizes, u: float) -> tuple[int, int, float]:
    """Return a list, an index in it, and a new uniform number. One uniform number ``u`` serves
    three times: its leading bit picks the list, the next digits the index, and the rest are left
    over."""
    coin = int(2.0 * u)
    move = (sizes.growable == 0) | (coin & (_free(sizes) > 0))
    u = (2.0 * u - coin) * _length(sizes, move)
    return move, int(u), u - int(u)


@kernel
def accepts(u: float, posterior_ratio: float, choices_now: int, choices_back: int) -> bool:
    """Accept if u < posterior ratio · choices now / choices back, for a uniform u."""
    return u * choices_back < posterior_ratio * choices_now


@kernel
def _resized(
    sizes: _Sizes, move: int, children: int, required: bool, parent_turns: bool, of_parent: bool
) -> _Sizes:
    """Return the sizes after a move on a branch with so many children. If the ``parent_turns``, it
    stops or starts being prunable. ``required`` says whether the branch is, and ``of_parent`` its
    parent."""
    sign = _either(move == PRUNE, -1, 1)
    return _Sizes(
        sizes.growable + sign * (children - 1),
        sizes.prunable + sign * (1 - parent_turns),
        sizes.required + sign * required,
        sizes.required_prunable + sign * (required - (parent_turns & of_parent)),
    )


@kernel
def _put(lists: Ints, place: Ints, move: int, index: int, branch: int) -> None:
    lists[move, _unsigned(index)] = branch
    place[_unsigned(branch)] = index


@kernel
def _remove(lists: Ints, place: Ints, move: int, length: int, branch: int) -> None:
    """Remove a branch from a list of this length. Its last entry fills the hole."""
    _put(lists, place, move, place[_unsigned(branch)], lists[move, _unsigned(length - 1)])


@kernel
def _advance(
    hypothesis: Hypothesis,
    ratios: Floats,
    log_score_gains: Floats,
    state: _State,
    log_score: float,
    rng: np.random.Generator,
    steps: int,
    record: Ints,
) -> tuple[float, float, int]:
    parent, first_child, children, required, _ = hypothesis
    lists, place, grown_children, saved = state
    sizes, accepted = _Sizes(saved[0], saved[1], saved[2], saved[3]), 0
    if sizes.growable + _free(sizes) == 0:  # The hypothesis holds one tree only.
        return log_score, log_score + math.log(steps), 0
    # The scores so far add up to total · e^peak, and the current tree's is term · e^peak.
    peak, total, term = log_score, 0.0, 1.0

    for step in range(steps):
        move, index, u = propose(sizes, rng.random())
        branch = _unsigned(lists[_unsigned(move), _unsigned(index)])
        if move & (_free(sizes) < sizes.prunable) & required[branch]:
            branch = _unsigned(lists[PRUNE, _unsigned(_free(sizes))])  # For the one that must stay.
        above = _unsigned(parent[branch])
        first, stop = first_child[branch], first_child[_unsigned(branch + 1)]
        turns = grown_children[above] == move
        after = _resized(sizes, move, stop - first, required[branch], turns, required[above])

        ratio = ratios[_unsigned(move), branch]
        if accepts(u, ratio, choices(sizes, move), choices(after, 1 - move)):
            if move == GROW:
                _remove(lists, place, GROW, sizes.growable, branch)
                for j in range(stop - first):
                    _put(lists, place, GROW, sizes.growable - 1 + j, children[_unsigned(first + j)])
                _put(lists, place, PRUNE, place[above] if turns else sizes.prunable, branch)
                grown_children[above] += 1
            else:
                last = lists[PRUNE, _unsigned(sizes.prunable - 1)]
                _put(lists, place, PRUNE, place[branch], above if turns else last)
                for j in range(stop - first):
                    _remove(lists, place, GROW, sizes.growable - j, children[_unsigned(first + j)])
                _put(lists, place, GROW, after.growable - 1, branch)
                grown_children[above] -= 1
            sizes, accepted = after, accepted + 1
            if len(record):
                record[step] = branch
            gain = log_score_gains[_unsigned(move), branch]
            if gain != 0.0:
                log_score += gain
                if log_score > peak or step == 0:
                    total = total * math.exp(peak - log_score) if step else 0.0
                    peak = log_score
                term = math.exp(log_score - peak)
        total += term

    saved[0], saved[1], saved[2], saved[3] = sizes
    return log_score, peak + math.log(total), accepted
