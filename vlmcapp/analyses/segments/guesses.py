"""Make first guesses at the breaks, from the few symbols on each side of a gap.

A score or a mark at a position is that of the gap after it.
"""

from collections.abc import Callable, Iterator

import numpy as np

from vlmcapp.base.arrays import Bools, Floats, Ints, pair_keys, rank
from vlmcapp.corpus.boundaries import at_ends
from vlmcapp.corpus.coded import Coded

_REACH = 4  # Symbols on each side of a gap.
_SMOOTHING = 5  # Sightings that the shorter context is worth.
_WEAKEST = 0.1  # A sparing cut outscores this share of the gaps between sequences.


def by_ends(coded: Coded) -> Bools:
    """Cut wherever the text looks more than usual like the gap between two sequences."""
    return _peaks(_both_sides(log_ending, coded), at_ends(coded))


def by_variety(coded: Coded) -> Bools:
    """Cut wherever the neighbouring symbol is freer than usual. This needs no sequences."""
    return _peaks(_both_sides(variety, coded), at_ends(coded))


def by_ends_and_variety(coded: Coded) -> Bools:
    """Cut by both guesses, and only at gaps that score like those between sequences."""
    score, is_last = _both_sides(log_ending, coded) + _both_sides(variety, coded), at_ends(coded)
    return _peaks(score, is_last) & (is_last | (score > np.quantile(score[is_last], _WEAKEST)))


def log_ending(codes: Ints, is_last: Bools, m: int) -> Floats:
    """Return ln P(the sequence ends here | the last few symbols), with this place left out."""
    chance = np.full(len(codes), is_last.mean())
    for context in _contexts(codes, is_last, m):
        endings = np.bincount(context, is_last)[context] - is_last
        chance = (endings + _SMOOTHING * chance) / (_tally(context) - 1 + _SMOOTHING)
    return np.log(chance)


def variety(codes: Ints, is_last: Bools, m: int) -> Floats:
    """Return the entropy of what follows the last few symbols."""
    following, entropy = np.where(is_last, m, np.roll(codes, -1)), None
    for context in _contexts(codes, is_last, m):
        n = _tally(context)
        surprisal = np.log(n / _tally(number_pairs(context, following)))
        own = np.bincount(context, surprisal)[context] / n
        shorter = own if entropy is None else entropy
        entropy = ((n - 1) * own + _SMOOTHING * shorter) / (n - 1 + _SMOOTHING)
    return np.asarray(entropy)


def number_pairs(first: Ints, second: Ints) -> Ints:
    """Return a number that equal pairs share."""
    sizes = int(first.max()) + 1, int(second.max()) + 1
    return rank(pair_keys(first, second, *sizes), sizes[0] * sizes[1])[1]


def _tally(keys: Ints) -> Ints:
    return np.bincount(keys)[keys]


def _contexts(codes: Ints, is_last: Bools, m: int) -> Iterator[Ints]:
    """Give, by position, a number for its symbol; then for its last two symbols; and so on."""
    context = older = codes
    for _ in range(_REACH):
        yield context
        older = np.where(np.roll(is_last, 1), m, np.roll(older, 1))
        context = number_pairs(context, older)


def _both_sides(measure: Callable[[Ints, Bools, int], Floats], coded: Coded) -> Floats:
    """Add the score of the symbols before a gap to that of those after it, read backwards, in
    standard units."""
    is_last, m = at_ends(coded), len(coded.alphabet)
    backwards = measure(coded.codes[::-1], np.roll(is_last, 1)[::-1], m)[::-1]
    score = measure(coded.codes, is_last, m) + np.roll(backwards, -1)
    return (score - score[~is_last].mean()) / (score.std() or 1)


def _peaks(score: Floats, is_last: Bools) -> Bools:
    inner = np.where(is_last, -np.inf, score)
    return is_last | ((inner > 0) & (inner >= np.roll(inner, 1)) & (inner >= np.roll(inner, -1)))
