"""Choose which sequences train each partial Bayes factor."""

import math
from functools import lru_cache
from itertools import combinations, compress

import numpy as np

from vlmcapp.base import limits
from vlmcapp.base.arrays import Ints
from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Remedy
from vlmcapp.inference.settings import Settings

_FEWER_SUBSETS = Remedy("lower the number of subsets", max_subsets=None)
_MAX_ENTRIES = 20_000_000


def more_subsets_than(sequences: int, size: int, limit: int) -> bool:
    """Is C(sequences, size) above the limit? This never works out a huge binomial to find out."""
    # C(n, k) grows with k up to n / 2, and at k = 64 it is already past any limit in use.
    return math.comb(sequences, min(size, sequences - size, 64)) > limit


def require_room(sequences: int, states: int, settings: Settings) -> None:
    """Refuse a test whose subsets, figures or chains would be too many."""
    size, limit = settings.train_size, settings.max_subsets
    if size >= sequences:
        return
    subsets = limit if more_subsets_than(sequences, size, limit) else math.comb(sequences, size)
    for amount, what, remedy in (
        (size, "sequences in training subsets", Remedy("their size", train_size=None)),
        (states, "partial Bayes factors", Remedy("the states tested", state=None)),
    ):
        if subsets * amount > _MAX_ENTRIES:
            raise InputError(
                f"The test would hold more than {_MAX_ENTRIES:,} {what}", _FEWER_SUBSETS, remedy
            )
    if settings.engine == "mh":
        steps = 2 * subsets * states * (settings.iterations + settings.burn_in)
        limits.SAMPLER_STEPS.check(
            steps,
            f"The sampler would take {steps:,} steps in all, and the limit is {{limit}}",
            _FEWER_SUBSETS,
            Remedy("the steps", iterations=None),
        )


def training_subsets(sequences: int, settings: Settings) -> Ints:
    """Return the (subsets, size) training subsets, in the order of ``itertools.combinations``.

    Where there are more than ``max_subsets``, that many are drawn without replacement.
    """
    return _subsets(sequences, settings.train_size, settings.max_subsets, settings.seed).copy()


@lru_cache(2)  # A new depth or prior needs no new draw.
def _subsets(sequences: int, size: int, limit: int, seed: int) -> Ints:
    if not more_subsets_than(sequences, size, limit):
        return np.array(list(combinations(range(sequences), size)), np.int32)
    rng = np.random.default_rng(seed)
    if not more_subsets_than(sequences, size, 4 * limit):  # Draws would often repeat.
        kept = rng.permutation(math.comb(sequences, size)) < limit
        return np.array(list(compress(combinations(range(sequences), size), kept)), np.int32)
    chosen: set[tuple[int, ...]] = set()
    while len(chosen) < limit:
        chosen.add(tuple(sorted(rng.choice(sequences, size, replace=False).tolist())))
    return np.array(sorted(chosen), np.int32)
