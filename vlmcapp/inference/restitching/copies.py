"""Make copies of a corpus in which a state renews within each unit, and weigh each.

If the state does renew within every unit, the corpus is one more such copy. So its rank among them
gives an exact p-value, whatever the prior.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple

import numpy as np

from vlmcapp.base.arrays import Bools, Floats, Ints
from vlmcapp.base.errors import whole_number
from vlmcapp.base.permutation import p_value
from vlmcapp.base.threads import Tick, cores, unwatched
from vlmcapp.corpus.coded import Coded
from vlmcapp.corpus.corpus import Corpus, corpus_of
from vlmcapp.corpus.sampling import SamplingUnits
from vlmcapp.inference.engines.factors import WholeCorpus, prior_over
from vlmcapp.inference.restitching.units import units_of
from vlmcapp.inference.running.worker_pool import WorkerPool
from vlmcapp.inference.settings import COPIES, Settings, graded_like

_MOST_COPIES = 9999
_NIL = 1e-6  # A spread so small is rounding.


class RestitchCheck(NamedTuple):
    units: SamplingUnits
    copies: int = COPIES


class RestitchedFactors(NamedTuple):
    """This holds, by state, the graded log10 Bayes factor of the corpus and of each copy."""

    within: str
    real: dict[str, float]
    copies: dict[str, Floats]


def check_of(corpus: Corpus, restitch: bool | int, within: str | None) -> RestitchCheck | None:
    """Return the check that a user asks for, if any. Naming the units implies the check."""
    if isinstance(restitch, bool | np.bool_):
        if not restitch and within is None:
            return None
        restitch = COPIES
    copies = whole_number("The number of copies", restitch, COPIES, _MOST_COPIES, "restitch")
    return RestitchCheck(units_of(corpus.coded, within), copies)


def adjusted_p_values(factors: Floats, rivals: Bools | bool = True) -> list[float]:
    """Allow for the number of states, by Westfall and Young's single step.

    A row has one state's factor in the corpus, and then in each copy. Each row is standardised,
    and the corpus's value is ranked among the lowest that each copy has in any row, counting only
    the values that ``rivals`` marks.
    """
    spread = np.maximum(factors.std(axis=1, keepdims=True), _NIL)
    against = ((factors.mean(axis=1, keepdims=True) - factors) / spread).round(6)
    strongest = np.where(rivals, against, -np.inf)[:, 1:].max(axis=0)
    return [p_value(real, strongest) for real in against[:, 0].tolist()]


def restitch_copy(
    coded: Coded, code: int, unit_of_sequence: Ints, rng: np.random.Generator
) -> Coded:
    """Cut each sequence after each occurrence of a state. Within a unit, permute the middles among
    the middles and the endings among the endings. An ending may be empty."""
    cuts = np.flatnonzero(coded.codes == code) + 1
    owner = coded.sequence_at(cuts - 1)
    is_ending = np.append(owner[1:] != owner[:-1], True)
    stops = np.where(is_ending, coded.starts[owner + 1], np.roll(cuts, -1))

    kind = 2 * unit_of_sequence[owner] + is_ending
    taken = np.empty(len(cuts), np.int64)  # The piece that comes to stand after each cut.
    taken[np.argsort(kind, kind="stable")] = np.argsort(kind + rng.random(len(cuts)) / 2)

    # Each sequence's opening stays, and goes before the pieces that follow its cuts.
    sequences, firsts = np.arange(len(coded.names)), coded.starts[:-1]
    first_cut = np.searchsorted(owner, sequences)
    opening_stops = np.minimum(np.append(cuts, len(coded.codes))[first_cut], coded.starts[1:])
    starts = np.insert(cuts[taken], first_cut, firsts)
    lengths = np.insert(stops[taken], first_cut, opening_stops) - starts
    places = np.cumsum(lengths) - lengths
    source = np.repeat(starts - places, lengths) + np.arange(len(coded.codes))
    new_starts = np.append(places[first_cut + sequences], len(coded.codes))
    return replace(coded, codes=coded.codes[source], starts=new_starts, words=None, tiers={})


def weigh_copies(
    corpus: Corpus,
    settings: Settings,
    states: Sequence[str],
    check: RestitchCheck,
    jobs: int | None = None,
    tick: Tick = unwatched,
) -> RestitchedFactors:
    """Compute the Bayes factor of each state in each of its copies. Each copy has a seed of its
    own, so neither the threads nor the other states change it."""
    units, copies = check
    if not states:
        return RestitchedFactors(units.name, {}, {})
    graded, codes = graded_like(settings), list(map(corpus.coded.alphabet.code, states))
    factors = np.full((len(states), copies), np.nan)

    def log10_bf(text: Corpus, tested: list[int]) -> Floats:
        """Return the factors of the tested states. A state that cannot be tested has no evidence
        against it."""
        return np.nan_to_num(WholeCorpus(prior_over(text, graded), np.array(tested)).log10_bf)

    def work(tasks: Iterator[tuple[int, int]]) -> None:
        for row, copy in tasks:
            rng = np.random.default_rng([settings.seed, codes[row], copy])
            text = corpus_of(restitch_copy(corpus.coded, codes[row], units.of_sequence, rng))
            factors[row, copy] = log10_bf(text, [codes[row]])[0]

    real, pool = log10_bf(corpus, codes).tolist(), WorkerPool(is_long=True)
    tasks = product(range(len(states)), range(copies))
    pool.run(
        pool.share_tasks(work, tasks, jobs or cores()), lambda: tick(np.isfinite(factors).mean())
    )
    return RestitchedFactors(
        units.name, dict(zip(states, real, strict=True)), dict(zip(states, factors, strict=True))
    )
