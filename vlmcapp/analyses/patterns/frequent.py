"""Find the runs of symbols that are commonest, most over-represented, and that open or close."""

from typing import Any, NamedTuple

import numpy as np
from scipy.special import gammainc

from vlmcapp.analyses import questions
from vlmcapp.analyses.patterns.pattern import Pattern
from vlmcapp.base.arrays import Floats, Ints, group_sums, pair_keys, rank
from vlmcapp.corpus import repeats
from vlmcapp.corpus.coded import Coded
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.inference.restitching.units import units_of

FEWEST = 5  # Occurrences, for a run to be called over-represented.


class Run(NamedTuple):
    """``share`` is among the runs of its length or, for an opening or ending, among all the
    sequences. ``expected`` is the count that its two shorter parts predict, if it has two.
    An over-represented run has a ``p_adjusted``, for all the runs that could have stood out."""

    pattern: Pattern
    occurrences: int
    share: float
    expected: float | None
    p_adjusted: float | None = None


class Runs(NamedTuple):
    commonest: list[Run]
    over_represented: list[Run]
    openings: list[Run]
    endings: list[Run]


def expected_count(without_last: Floats, without_first: Floats, middle: Floats) -> Floats:
    """Return the expected count of a run whose first and last symbols are unrelated, given those
    between them."""
    return without_last * without_first / middle


def deviance(observed: Any, expected: Any) -> Any:
    """Return Poisson's deviance. It grows both with the ratio of the two, and with their size."""
    return 2 * (observed * np.log(observed / expected) - (observed - expected))


def runs(corpus: Corpus, length: int, most: int = 20) -> Runs:
    length = questions.Find(length=length).length
    room = np.repeat(corpus.coded.starts[1:], corpus.lengths) - np.arange(len(corpus.coded.codes))
    firsts = np.flatnonzero(room >= length)
    if not len(firsts):
        return Runs([], [], [], [])
    kinds = _kinds(corpus, length)
    counts = np.bincount(kinds[length][firsts])
    example = np.zeros(len(counts), np.int64)
    example[kinds[length][firsts]] = firsts
    example, counts = example[counts > 0], counts[counts > 0]
    shares = counts / len(firsts)

    def margin(part: Ints) -> Floats:
        return group_sums(part, counts, 0)[part]

    expected, over, p_values = np.full(len(counts), None), np.zeros(0, np.int64), []
    if length > 1:
        shorter, shortest = kinds[length - 1], kinds[length - 2]
        parts = shorter[example], shorter[example + 1], shortest[example + 1]
        expected = expected_count(*map(margin, parts))
        over = np.flatnonzero((counts > expected) & (counts >= FEWEST))
        over = over[_largest(deviance(counts[over], expected[over]), most)]
        p_values = _adjusted_p_values(corpus.coded, kinds, firsts, example[over])

    def run(i: int) -> Run:
        pattern = Pattern.of(corpus.coded.stretch(example[i], example[i] + length))
        return Run(pattern, int(counts[i]), float(shares[i]), expected[i] and float(expected[i]))

    long_enough = corpus.lengths >= length
    openings = corpus.coded.starts[:-1][long_enough]
    endings = corpus.coded.starts[1:][long_enough] - length
    return Runs(
        list(map(run, _largest(counts, most))),
        [run(i)._replace(p_adjusted=p) for i, p in zip(over.tolist(), p_values, strict=True)],
        _at_edge(corpus, kinds[length], openings, length, most, at_start=True),
        _at_edge(corpus, kinds[length], endings, length, most, at_start=False),
    )


def _adjusted_p_values(
    coded: Coded, kinds: dict[int, Ints], firsts: Ints, examples: Ints
) -> list[float]:
    """Test the runs at these positions by Poisson's tail, with Bonferroni's adjustment.

    The expected count is summed over units, so that speakers who favour different symbols make no
    pattern. Repeats beyond chance count once.
    """
    if repeats.beyond_chance(coded):
        firsts = firsts[~repeats.are_repeats(coded)[coded.sequence_at(firsts)]]
    shorter, shortest = kinds[max(kinds) - 1], kinds[max(kinds) - 2]
    heads, tails, middles = shorter[firsts], shorter[firsts + 1], shortest[firsts + 1]
    units = units_of(coded)
    unit, p_values = np.repeat(units.of_sequence, coded.lengths)[firsts], []

    def kinds_beside(part: Ints) -> Ints:
        middle_of = np.full(part.max() + 1, -1)
        middle_of[part] = middles
        return np.bincount(middle_of[middle_of >= 0])

    possible = int(kinds_beside(heads) @ kinds_beside(tails))
    for example in examples:
        near = np.flatnonzero(middles == shortest[example + 1])
        opens, closes = heads[near] == shorter[example], tails[near] == shorter[example + 1]
        holder = rank(unit[near], len(units))[1]
        by_unit = (group_sums(holder, each, 0) for each in (opens, closes, np.ones(len(near))))
        tail = gammainc(np.count_nonzero(opens & closes), expected_count(*by_unit).sum())
        p_values.append(min(1.0, possible * float(tail)))
    return p_values


def _kinds(corpus: Corpus, length: int) -> dict[int, Ints]:
    """Number the run that starts at each position, for this length and the two below it."""
    codes, m, known = corpus.coded.codes, len(corpus.symbols), 1
    kinds: dict[int, Ints] = {0: np.zeros(len(codes), np.int32)}
    for size in range(1, length + 1):
        last = codes[size - 1 :]
        distinct, kinds[size] = rank(
            pair_keys(kinds[size - 1][: len(last)], last, known, m), known * m
        )
        known = len(distinct)
        kinds.pop(size - 3, None)
    return kinds


def _largest(values: Ints | Floats, most: int) -> Ints:
    return np.argsort(-values, kind="stable")[:most]


def _at_edge(
    corpus: Corpus, kind: Ints, firsts: Ints, length: int, most: int, at_start: bool
) -> list[Run]:
    _, example, counts = np.unique(kind[firsts], return_index=True, return_counts=True)
    listing = []
    for i in _largest(counts, most):
        first = firsts[example[i]]
        slots = Pattern.of(corpus.coded.stretch(first, first + length)).slots
        pattern = Pattern(slots, at_start, at_end=not at_start)
        listing.append(Run(pattern, int(counts[i]), float(counts[i] / len(corpus)), None))
    return listing
