"""Choose the units within which a corpus is restitched, and test whether they differ."""

import math

import numpy as np
from scipy.special import gammaln, logsumexp

from vlmcapp.base.arrays import Floats, Ints, rank
from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Remedy
from vlmcapp.base.words import listed
from vlmcapp.corpus import sampling
from vlmcapp.corpus.coded import Coded, once_for_each
from vlmcapp.corpus.sampling import SEQUENCE, SamplingUnits

CORPUS = "corpus"
SHORTEST = 50  # Symbols, on average. A shorter unit leaves too few pieces to exchange.
_DISTANCES = np.array([0.01, 0.1, 1.0])  # In bits.
_PLAIN = 0.005  # Bits a symbol: half the smallest dependence that the graded prior counts.


def choices(coded: Coded) -> list[str]:
    return list(dict.fromkeys([*sampling.choices(coded), CORPUS]))


def units_of(coded: Coded, within: str | None = None) -> SamplingUnits:
    """Return the named units, or else the finest that are long enough. Finer is safer here."""
    if within is None:
        names = [units.name for units in (*sampling.levels(coded), *sampling.roles(coded))]
        candidates = (units_of(coded, name) for name in (SEQUENCE, *names))
        long = [units for units in candidates if len(coded.codes) >= SHORTEST * len(units)]
        if people := next(filter(sampling.are_people, long), None):
            long = [units for units in long if units.refines(people)]
        return max(long, key=len, default=units_of(coded, CORPUS))
    if within == SEQUENCE:
        return SamplingUnits(within, np.arange(len(coded.names)))
    if within == CORPUS:
        return SamplingUnits(within, np.zeros(len(coded.names), np.int64))
    if within not in coded.fields:
        raise InputError(
            f"The corpus has no field {within!r} to restitch within",
            Remedy(f"choose among {listed(choices(coded), 12)}", within=None),
        )
    talkers = (units for units in sampling.roles(coded) if units.name == within)
    return next(talkers, None) or sampling.units_by(coded, within)


@once_for_each
def differing_units(coded: Coded) -> SamplingUnits | None:
    """Return the default units, if they differ decisively and by enough to matter."""
    units, bar = units_of(coded), max(math.log2(100), _PLAIN * len(coded.codes))
    return units if len(units) > 1 and log2_bf_of_difference(coded, units) > bar else None


def log2_bf_of_difference(coded: Coded, units: SamplingUnits) -> float:
    """Return the evidence for each unit having its own chances of what follows each symbol, against
    all sharing the corpus's. A unit's chances are Dirichlet around the corpus's, at one of a few
    distances."""
    m, follows = len(coded.alphabet), np.ones(len(coded.codes), np.bool_)
    follows[coded.starts[:-1]] = False
    unit = np.repeat(units.of_sequence, coded.lengths)[follows]
    before, after = coded.codes[:-1][follows[1:]].astype(np.int64), coded.codes[follows]
    pairs, pair = rank(before * m + after, m * m)
    seen, kinds = np.bincount(before, minlength=m), np.bincount(pairs // m, minlength=m)
    kappa = np.maximum(kinds - 1, 1)[:, None] / (2 * _DISTANCES * math.log(2))
    share = np.bincount(pair) / seen[pairs // m]

    def rises(kind: Ints, weights: Floats) -> Floats:
        """Return by distance the sum of ln Γ(a + n) − ln Γ(a) over each unit's count n of each
        kind."""
        keys, counts = np.unique(unit * len(weights) + kind, return_counts=True)
        a = weights[keys % len(weights)]
        return (gammaln(a + counts[:, None]) - gammaln(a)).sum(axis=0)

    apart = rises(pair, kappa[pairs // m] * share[:, None]) - rises(before, kappa)
    return float(logsumexp(apart, b=1 / len(apart)) - np.log(share[pair]).sum()) / math.log(2)
