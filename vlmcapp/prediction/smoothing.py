"""Take the predictor one step, from its chances given a shorter past to those given a longer one.

Two chains of chances run side by side. The *main* chain counts occurrences, and is the prediction.
The *novel* chain counts variety, as Kneser and Ney's lower orders do: it is a good guess at what
follows a context never met before, and so serves only to fall back on.

    novel′ = interpolated(variety after the shorter past; novel)
    main′  = interpolated(occurrences after the longer past; w · main + (1 − w) · novel′)
"""

import math
from typing import NamedTuple

import numpy as np
from scipy.special import expit

from vlmcapp.base.arrays import Floats
from vlmcapp.base.compiled import kernel
from vlmcapp.prediction.sightings import KINDS, OCCURRENCES, OWN, TOTAL, VARIETY, Seen

MAIN, NOVEL = 0, 1  # The rows of an array of chances, which has a column for each position.
_CONSTANTS = 7  # Three for each chain, and w.
_SPREAD = 3.0  # Of a normal prior on each log or logit. It matters only in a tiny corpus.
_MOST_MOVES, _LONGEST_MOVE = 30, 2.0
_CLOSE_ENOUGH = 0.1  # Nats, over the whole sample.

Tally = tuple[float, float, float]  # OWN, TOTAL and KINDS.


class Smoothing(NamedTuple):
    discount: float
    strength: float
    strength_per_kind: float


class Constants(NamedTuple):
    main: Smoothing
    novel: Smoothing
    w: float


@kernel
def interpolated(tally: Tally, fallback: float, smoothing: Smoothing) -> float:
    """Return (n − D · min(n, 1) + (θ + D · kinds) · fallback) / (total + θ); θ grows with the
    kinds."""
    own, total, kinds = tally
    theta = smoothing.strength + smoothing.strength_per_kind * kinds
    kept = own - smoothing.discount * min(own, 1.0)
    return (kept + (theta + smoothing.discount * kinds) * fallback) / (total + theta)


@kernel
def advance(chances: Floats, seen: Seen, length: int, constants: Constants) -> None:
    """Take the chances from a past of ``length`` − 1 to one of ``length``, where it is so long."""
    occurring, varying = seen.counts[length, OCCURRENCES], seen.counts[length, VARIETY]
    reach = seen.reach
    for i in range(len(reach)):
        if reach[i] >= length:
            occurrences, variety = _tally(occurring, i), _tally(varying, i)
            novel = interpolated(variety, chances[NOVEL, i], constants.novel)
            fallback = novel + constants.w * (chances[MAIN, i] - novel)
            chances[MAIN, i] = interpolated(occurrences, fallback, constants.main)
            chances[NOVEL, i] = novel


@kernel
def _tally(counts: Floats, i: int) -> Tally:
    return counts[OWN, i], counts[TOTAL, i], counts[KINDS, i]


def fit_constants(chances: Floats, seen: Seen, length: int) -> Constants:
    """Return the constants under which these held-out symbols are likeliest, by Fisher scoring.

    The search is over their logs and logits, so that any values are valid.
    """

    def objective(point: Floats) -> tuple[float, Floats, Floats]:
        gradient, information = -point / _SPREAD**2, np.eye(_CONSTANTS) / _SPREAD**2
        fit = _log_likelihood(chances, seen, length, _constants(point), gradient, information)
        return fit - float(point @ point) / (2 * _SPREAD**2), gradient, information

    point = np.zeros(_CONSTANTS)
    fit, gradient, information = objective(point)
    for _ in range(_MOST_MOVES):
        move = np.linalg.solve(information, gradient)
        move /= max(1, np.abs(move).max() / _LONGEST_MOVE)
        while gradient @ move > _CLOSE_ENOUGH and (trial := objective(point + move))[0] < fit:
            move /= 2
        if gradient @ move <= _CLOSE_ENOUGH:
            break
        point, (fit, gradient, information) = point + move, trial
    return _constants(point)


def _constants(point: Floats) -> Constants:
    main, novel = (Smoothing(expit(p[0]), *np.exp(p[1:])) for p in (point[:3], point[3:6]))
    return Constants(main, novel, expit(point[6]))


@kernel
def _log_likelihood(
    chances: Floats,
    seen: Seen,
    length: int,
    constants: Constants,
    gradient: Floats,
    information: Floats,
) -> float:
    """Return Σ ln main′. Its gradient, and its terms' gradients' outer products, are added in
    place."""
    occurring, varying = seen.counts[length, OCCURRENCES], seen.counts[length, VARIETY]
    reach, w, total = seen.reach, constants.w, 0.0
    for i in range(len(reach)):
        if reach[i] < length:
            continue
        occurrences, variety = _tally(occurring, i), _tally(varying, i)
        novel = interpolated(variety, chances[NOVEL, i], constants.novel)
        fallback = novel + w * (chances[MAIN, i] - novel)
        main = interpolated(occurrences, fallback, constants.main)
        total += math.log(main)

        a, b, c, by_fallback = _slopes(occurrences, fallback, main, constants.main, 1 / main)
        by_novel = by_fallback * (1 - w)
        d, e, f, _ = _slopes(variety, chances[NOVEL, i], novel, constants.novel, by_novel)
        score = a, b, c, d, e, f, by_novel * w * (chances[MAIN, i] - novel)
        for j in range(_CONSTANTS):
            gradient[j] += score[j]
            for k in range(_CONSTANTS):
                information[j, k] += score[j] * score[k]
    return total


@kernel
def _slopes(
    tally: Tally, fallback: float, chance: float, by: Smoothing, scale: float
) -> tuple[float, float, float, float]:
    """Return the derivatives of ``interpolated`` by its three constants and its fallback,
    scaled."""
    own, total, kinds = tally
    theta = by.strength + by.strength_per_kind * kinds
    scale /= total + theta
    return (
        scale * (kinds * fallback - min(own, 1.0)) * by.discount * (1 - by.discount),
        scale * (fallback - chance) * by.strength,
        scale * (fallback - chance) * by.strength_per_kind * kinds,
        scale * (theta + by.discount * kinds),
    )
