"""Measure how long each symbol's runs are, and would be under a first-order chain."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.special import chdtrc

from vlmcapp.base.arrays import Bools, Floats, Ints
from vlmcapp.base.frozen import read_only_copy
from vlmcapp.base.permutation import LEVEL
from vlmcapp.corpus.coded import Coded
from vlmcapp.inference.restitching.copies import adjusted_p_values
from vlmcapp.inference.restitching.units import units_of
from vlmcapp.inference.settings import COPIES

FEWEST_REPEATED = 10  # Runs of two or more, for a symbol to be listed.
_FEWEST_EXPECTED = 5


@dataclass(frozen=True)
class Runs:
    """Item i of ``observed`` counts a symbol's runs of length i + 1, and of ``expected`` those of a
    first-order chain, as far as either is likely to have one. ``p_adjusted`` is for the chain's
    claim that a run is as likely to go on whatever its length so far; None if too few can tell.
    Where that is under 0.05, ``holds_within`` says whether it is so within speakers or texts."""

    observed: list[int]
    expected: list[float]
    p_adjusted: float | None
    holds_within: bool | None = None


def chain_counts(stay: float, rooms: Ints, longest: int) -> Floats:
    """Return the expected runs of each length k from 1: stay^(k − 1) · (1 − stay) each, but a run
    must stop once it fills its room, which is what was left of its sequence when it began."""
    filling = np.bincount(np.minimum(rooms, longest + 1), minlength=longest + 2)[1 : longest + 1]
    roomier = len(rooms) - np.cumsum(filling)
    return stay ** np.arange(longest) * ((1 - stay) * roomier + filling)


def chi_squared(stays: Ints, leaves: Ints) -> tuple[float, int]:
    """Return Pearson's χ² for one chance of staying, and its degrees of freedom, from the counts by
    length so far. Neighbouring lengths are pooled until each outcome is expected five times."""
    stay = stays.sum() / (stays.sum() + leaves.sum())
    pools = [np.zeros(2)]
    for outcomes in np.column_stack([stays, leaves]):
        pools[-1] += outcomes
        if pools[-1].sum() * min(stay, 1 - stay) >= _FEWEST_EXPECTED:
            pools.append(np.zeros(2))
    if len(pools) < 3:
        return 0, 0
    table = np.array([*pools[:-2], pools[-2] + pools[-1]])
    expected = np.outer(table.sum(axis=1), [stay, 1 - stay])
    return float(((table - expected) ** 2 / expected).sum()), len(table) - 1


def run_lengths(coded: Coded) -> dict[str, Runs]:
    """Return the runs of the symbols that repeat, those that do so most often first."""
    begins = np.diff(coded.codes, prepend=-1) != 0
    begins[coded.starts[:-1]] = True
    firsts = np.flatnonzero(begins)
    codes, lengths = coded.codes[firsts], np.diff(firsts, append=len(coded.codes))
    rooms = coded.starts[coded.sequence_at(firsts) + 1] - firsts
    repeated = np.bincount(codes[lengths > 1], minlength=len(coded.alphabet))
    runs = {
        coded.alphabet.symbols[code]: _test_runs(lengths[codes == code], rooms[codes == code])
        for code in np.argsort(-repeated, kind="stable")
        if repeated[code] >= FEWEST_REPEATED
    }
    tested = {s: each.p_adjusted for s, each in runs.items() if each.p_adjusted is not None}
    for symbol, p in tested.items():
        runs[symbol] = replace(runs[symbol], p_adjusted=min(1.0, p * len(tested)))
    if unlike := [symbol for symbol, p in tested.items() if p * len(tested) < LEVEL]:
        held = _holding_within(coded, list(tested))
        runs |= {symbol: replace(runs[symbol], holds_within=symbol in held) for symbol in unlike}
    return runs


def _holding_within(coded: Coded, symbols: list[str]) -> list[str]:
    """Return the symbols whose χ² beats that of copies in which each unit stays as often as it did,
    but at random. Units that repeat more than others also give too many long runs."""
    if len(units := units_of(coded)) == 1:
        return symbols
    unit, random = np.repeat(units.of_sequence, coded.lengths), np.random.default_rng(0)
    goes_on = np.ones(len(coded.codes), np.bool_)
    goes_on[coded.starts[1:] - 1] = False
    staying, rows = goes_on & (coded.codes == np.roll(coded.codes, -1)), []
    for symbol in symbols:
        at = np.flatnonzero(coded.codes == coded.alphabet.code(symbol))
        at = at[np.argsort(unit[at], kind="stable")]
        stays, is_seen = staying[at], goes_on[at]
        row = [_departure(stays, is_seen)]
        for _ in range(COPIES):
            order = np.argsort(unit[at[is_seen]] + random.random(is_seen.sum()) / 2)
            stays[is_seen] = stays[is_seen][order]
            row.append(_departure(stays, is_seen))
        rows.append(row)
    adjusted = adjusted_p_values(-np.array(rows))
    return [symbol for symbol, p in zip(symbols, adjusted, strict=True) if p <= LEVEL]


def _departure(stays: Bools, is_seen: Bools) -> float:
    """Return χ² less its degrees of freedom, for a symbol's occurrences in order. What follows one
    is not seen where its sequence ends."""
    places = np.arange(len(stays))
    so_far = places - np.maximum.accumulate(np.where(np.roll(stays, 1), 0, places))
    counts = (np.bincount(so_far, kind).astype(np.int64) for kind in (stays, is_seen & ~stays))
    statistic, freedom = chi_squared(*counts)
    return statistic - freedom


def _test_runs(lengths: Ints, rooms: Ints) -> Runs:
    observed = np.bincount(lengths)[1:]
    stays = len(lengths) - np.cumsum(observed)
    # A run that its sequence's end cuts off neither stays nor leaves there.
    leaves = np.bincount(lengths[lengths < rooms], minlength=len(observed) + 1)[1:]
    stay = stays.sum() / (stays.sum() + leaves.sum())
    expected = chain_counts(stay, rooms, 10 * len(observed))
    listed = np.flatnonzero(expected >= 0.5).max(initial=len(observed) - 1) + 1
    observed = np.pad(observed, (0, listed - len(observed)))
    statistic, freedom = chi_squared(stays, leaves)
    p = float(chdtrc(freedom, statistic)) if freedom else None
    return Runs(read_only_copy(observed.tolist()), read_only_copy(expected[:listed].tolist()), p)
