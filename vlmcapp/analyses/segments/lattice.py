"""Model the text as units drawn independently from a lexicon, which is learned from the text.

Each stretch of a sequence is a *candidate*, at [its first position, its length − 1] of an array.
Every round weighs the candidates by the last round's counts, and sums over all ways to cut.
A new unit is spelled symbol by symbol, given the symbol before and the *shape* so far: how many
nuclei (vowels, in speech) it has had, and how many other symbols since, each up to 2.
"""

from typing import NamedTuple

import numpy as np

from vlmcapp.analyses.segments.guesses import number_pairs
from vlmcapp.base.arrays import Bools, Floats, Ints, group_sums
from vlmcapp.base.compiled import kernel
from vlmcapp.base.threads import Tick, unwatched
from vlmcapp.corpus.boundaries import at_ends
from vlmcapp.corpus.coded import Coded

LONGEST, ROUNDS = 12, 20
# docs/reference/evidence.md says what these were chosen on.
_DISCOUNT = 2.0  # Taken from each unit's count, and given to new units.
_SMOOTHING = 80.0  # Sightings that the shape alone is worth, in spelling.
_NO_NUCLEUS = 0.1  # The factor for a unit that has none.
_NEGLIGIBLE = 1e-3  # A candidate less likely than this teaches no spelling.
_SHAPES = 9  # Numbered 3 · nuclei + other symbols since.
_MOST_SPELLED = 255  # The rarer symbols of a larger alphabet are spelled alike.


class Text(NamedTuple):
    letters: Ints  # By position. The number of letters stands for a unit's edge.
    reach: Ints  # By position: how many candidates start there.
    unit: Ints  # By candidate: a number that equal ones share.
    next_shape: Ints  # By shape and letter.
    own_share: Floats  # By position: its symbol's share of its letter.


def gap_strengths(text: Text, cuts: Bools, rounds: int, tick: Tick = unwatched) -> Floats:
    """Return, by symbol, the probability that a unit ends with it. ``cuts`` is a first guess."""
    stops = np.flatnonzero(cuts) + 1
    lengths = np.minimum(np.diff(stops, prepend=0), LONGEST)
    chances = np.zeros(text.unit.shape)
    chances[stops - lengths, lengths - 1] = 1
    for done in range(rounds):
        tick(done / rounds)
        counts = group_sums(text.unit.ravel(), chances.ravel(), 0)
        seen, types = _spellings(text, chances, counts)
        _weigh(text, chances, counts, spelling_model(seen), types)
        strengths = sum_over_cuts(chances, text.reach)
    return np.minimum(strengths, 1)


def text_of(coded: Coded) -> Text:
    n = len(coded.codes)
    reach = np.minimum(np.repeat(coded.starts[1:], coded.lengths) - np.arange(n), LONGEST)
    unit, shorter, known = np.zeros((n, LONGEST), np.intp), np.zeros(n, np.int32), 0
    for extra in range(int(reach.max())):
        at = np.flatnonzero(reach > extra)
        shorter[at] = number_pairs(shorter[at], coded.codes[at + extra])
        unit[at, extra] = known + shorter[at]
        known += int(shorter[at].max()) + 1
    frequencies = coded.frequencies
    letter_of = np.minimum(np.argsort(np.argsort(-frequencies, kind="stable")), _MOST_SPELLED)
    letters = letter_of[coded.codes]
    own_share = frequencies[coded.codes] / np.bincount(letters)[letters]
    had, since = np.divmod(np.arange(_SHAPES)[:, None], 3)
    is_nucleus = nuclei(letters, at_ends(coded))
    next_shape = np.where(
        is_nucleus, 3 * np.minimum(had + 1, 2), 3 * had + np.minimum(since + 1, 2)
    )
    return Text(letters, reach, unit, next_shape, own_share)


def nuclei(letters: Ints, is_last: Bools) -> Bools:
    """Return the rarer of the two classes that alternate most, by the signs of the lowest
    eigenvector of the normalized table of neighbours."""
    m, at = int(letters.max()) + 1, np.flatnonzero(~is_last)
    pairs = np.bincount(letters[at] * m + letters[at + 1], minlength=m * m).reshape(m, m)
    pairs = pairs + pairs.T
    scale = np.sqrt(np.maximum(pairs.sum(axis=0), 1))
    lowest = np.linalg.eigh(pairs / np.outer(scale, scale))[1][:, 0]
    lowest *= np.sign(lowest[np.abs(lowest) > 1e-9][0])  # An eigenvector's sign is arbitrary.
    side = lowest > 1e-9
    return side if side[letters].mean() <= 0.5 else ~side


def spelling_model(seen: Floats) -> Floats:
    """Return P(letter or end | shape, letter before), from counts by shape, letter before and
    letter."""
    by_shape = seen.sum(axis=1, keepdims=True) + 0.1
    by_shape /= by_shape.sum(axis=2, keepdims=True)
    return (seen + _SMOOTHING * by_shape) / (seen.sum(axis=2, keepdims=True) + _SMOOTHING)


@kernel
def unit_weight(elsewhere: float, spelling: float, types: float, tokens: float) -> float:
    """``elsewhere`` is the unit's count without the place at hand."""
    return (max(elsewhere - _DISCOUNT, 0.0) + _DISCOUNT * types * spelling) / tokens


@kernel
def _spellings(text: Text, chances: Floats, counts: Floats) -> tuple[Floats, float]:
    """Return the counts for the spelling model, with each distinct unit once; and their number."""
    edge, types = text.next_shape.shape[1], 0.0
    seen = np.zeros((_SHAPES, edge + 1, edge + 1))
    for first in range(len(chances)):
        for extra in range(text.reach[first]):
            if chances[first, extra] > _NEGLIGIBLE:
                weight = chances[first, extra] / max(counts[text.unit[first, extra]], 1.0)
                shape, before = 0, edge
                for letter in text.letters[first : first + extra + 1]:
                    seen[shape, before, letter] += weight
                    shape, before = text.next_shape[shape, letter], letter
                seen[shape, before, edge] += weight
                types += weight
    return seen, types


@kernel
def _weigh(text: Text, chances: Floats, counts: Floats, model: Floats, types: float) -> None:
    """Replace each candidate's chance by its weight."""
    edge, tokens = text.next_shape.shape[1], counts.sum()
    for first in range(len(chances)):
        shape, before, spelled = 0, edge, 1.0
        for extra in range(text.reach[first]):
            letter = text.letters[first + extra]
            spelled *= model[shape, before, letter] * text.own_share[first + extra]
            shape, before = text.next_shape[shape, letter], letter
            elsewhere = counts[text.unit[first, extra]] - chances[first, extra]
            weight = unit_weight(elsewhere, spelled * model[shape, before, edge], types, tokens)
            chances[first, extra] = weight * _NO_NUCLEUS if shape < 3 else weight


@kernel
def sum_over_cuts(weights: Floats, reach: Ints) -> Floats:
    """Return, by position, the probability that a unit ends there, if a way to cut has the product
    of its units' weights. Each weight is replaced by its candidate's probability."""
    n = len(weights)
    fall = np.ones(n + 1)  # The total from the next position on over that from here: no underflow.
    for first in range(n - 1, -1, -1):
        total, rest = 0.0, 1.0
        for extra in range(reach[first]):
            weights[first, extra] *= rest
            total += weights[first, extra]
            rest *= fall[first + extra + 1]
        fall[first] = 1 / total
    opens = np.zeros(n + 1)
    opens[0] = 1
    for first in range(n):
        for extra in range(reach[first]):
            weights[first, extra] *= opens[first] * fall[first]
            opens[first + extra + 1] += weights[first, extra]
    return opens[1:]
