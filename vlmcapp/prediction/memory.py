"""Measure what the earlier past is worth after each symbol, in bits for each of its occurrences.

Each sampling unit is held out in turn. Its symbols are predicted from their whole past, and from
that past cut just before the latest occurrence of a state. A long past that says nothing still
costs a little to look at, so the first predictor is the mixture λ · P(whole past) + (1 − λ) ·
P(cut past), with the λ that is best for that state. The state's memory is the mixture's total gain
over the cut past, divided by how often the state is followed by anything. It is a lower bound:
more text would teach the predictor more.
"""

import math
from typing import NamedTuple

import numpy as np
from scipy.special import stdtrit

from vlmcapp.base.arrays import Floats, Ints
from vlmcapp.base.compiled import kernel
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.prediction.predictor import Predictor, group_by_held_out_unit, seen_counts
from vlmcapp.prediction.sightings import Stretches

LEVEL = 0.95
LAMBDAS = np.linspace(0, 1, 21)
_FACTORS = 12  # So many ratios of chances can be multiplied before they could overflow.


class _Sums(NamedTuple):
    """These are sums by state, over the units that hold it: of 1, their gain g at λ = 1, their
    occurrences n, and the products of those."""

    units: Floats
    g: Floats
    n: Floats
    gg: Floats
    gn: Floats
    nn: Floats


def memories(corpus: Corpus, depth: int) -> Floats:
    """Return each code's memory and its interval's two ends, with shape (m, 3). They are NaN for a
    state in fewer than two units."""
    sums = _Sums(*np.zeros((len(_Sums._fields), len(corpus.symbols))))
    mixed = np.zeros((len(corpus.symbols), len(LAMBDAS)))
    text, _, units = group_by_held_out_unit(corpus)
    coded, predictor = text.coded, Predictor(seen_counts(text, depth), units, len(text.symbols))
    for batch, log2_chances in predictor.held_out():
        openings = coded.starts[coded.sequence_at(np.arange(batch[0, 0], batch[-1, 1]))]
        _add_gains(coded.codes, batch, openings, log2_chances, sums, mixed)
    known = sums.units > 1
    bits = mixed[known].max(axis=1) / sums.n[known]
    # The margin is that of λ = 1. The mixture's own is nil at λ = 0, which would claim certainty.
    margin = _margin(_Sums(*(row[known] for row in sums)))
    intervals = np.full((len(known), 3), np.nan)
    intervals[known] = np.column_stack([bits, np.maximum(bits - margin, 0), bits + margin])
    return intervals


def _margin(sums: _Sums) -> Floats:
    """Return half of Student's interval for Σg / Σn, from the spread of g − ratio · n between
    units."""
    ratio = sums.g / sums.n
    squares = np.maximum(sums.gg - 2 * ratio * sums.gn + ratio**2 * sums.nn, 0)
    error = np.sqrt(squares * sums.units / (sums.units - 1)) / sums.n
    return stdtrit(sums.units - 1, (1 + LEVEL) / 2) * error


@kernel
def _add_gains(
    codes: Ints, units: Stretches, openings: Ints, log2_chances: Floats, sums: _Sums, mixed: Floats
) -> None:
    """Add a batch's gains to ``sums`` and ``mixed``. ``openings`` has the first position of each
    symbol's sequence. ``mixed`` has the mixture's gain by state and λ; its terms are multiplied a
    few at a time, to spare logarithms."""
    depth, states = len(log2_chances) - 1, len(sums.g)
    gain, occurrences, met_at = np.zeros(states), np.zeros(states), np.zeros(states)
    products, factors = np.ones((states, len(LAMBDAS))), np.zeros(states)
    for unit in range(len(units)):
        start, stop = units[unit, 0], units[unit, 1]
        for position in range(start, stop):
            column = position - units[0, 0]
            opening = openings[column]
            occurrences[codes[position - 1]] += position > opening
            for back in range(1, min(depth - 1, position - opening) + 1):
                state = codes[position - back]
                if met_at[state] == position:  # This is not its latest occurrence.
                    continue
                met_at[state] = position
                log2_ratio = log2_chances[depth, column] - log2_chances[back, column]
                gain[state] += log2_ratio
                ratio = math.exp(log2_ratio * math.log(2))
                for k in range(len(LAMBDAS)):
                    products[state, k] *= LAMBDAS[k] * ratio + (1 - LAMBDAS[k])
                factors[state] += 1
                if factors[state] % _FACTORS == 0:
                    _add_logs(products, mixed, state)
        for position in range(max(openings[start - units[0, 0]], start - depth), stop):
            state = codes[position]
            g, n = gain[state], occurrences[state]
            gain[state] = occurrences[state] = 0.0
            sums.units[state] += n > 0
            sums.g[state] += g
            sums.n[state] += n
            sums.gg[state] += g * g
            sums.gn[state] += g * n
            sums.nn[state] += n * n
    for state in range(states):
        _add_logs(products, mixed, state)


@kernel
def _add_logs(products: Floats, sums: Floats, row: int) -> None:
    for k in range(products.shape[1]):
        sums[row, k] += math.log2(products[row, k])
        products[row, k] = 1.0
