"""Compute the next symbol's probability, given a past of each length up to the depth.

The constants of each length are tuned for the best prediction from a past of just that length. So
cutting the past short leaves a good predictor for what remains of it.
"""

from collections.abc import Iterator

import numpy as np

from vlmcapp.base.arrays import Floats, Ints, group_starts, group_sums
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.corpus.joining import reorder_sequences
from vlmcapp.corpus.sampling import SamplingUnits, levels
from vlmcapp.model.counts import Counts, count
from vlmcapp.model.positions import Positions
from vlmcapp.prediction.next_symbol import NextSymbolChances
from vlmcapp.prediction.sightings import Seen, Stretches, TrainingCounts
from vlmcapp.prediction.smoothing import MAIN, Constants, advance, fit_constants

_TUNED_ON, _SAMPLED_FROM = 10_000, 500_000  # Symbols, about.
_BATCH = 8192  # Symbols. Arrays of this size stay in the processor's cache.
_FEWEST_UNITS, _BLOCKS, _SHORTEST_BLOCK = 10, 40, 20


def seen_counts(corpus: Corpus, depth: int) -> Counts:
    """Return the counts that predictors are trained on. They take no account of prohibitions."""
    return count(Positions(corpus.allow(*corpus.forbidden), max(depth, 1), from_start=True), "seen")


def between(edges: Ints) -> Stretches:
    return np.column_stack([edges[:-1], edges[1:]])


def split_long_units(units: Stretches) -> Stretches:
    """Split each unit that is over a tenth of the text. Return (n, 2) starts and stops."""
    lengths = np.diff(units).ravel()
    block, is_long = (
        max(lengths.sum() / _BLOCKS, _SHORTEST_BLOCK),
        lengths > lengths.sum() / _FEWEST_UNITS,
    )
    cut = [
        between(
            np.linspace(start, stop, max(1, round((stop - start) / block)) + 1).astype(np.int64)
        )
        for start, stop in units[is_long]
    ]
    blocks = np.concatenate([units[~is_long], *cut])
    return blocks[np.argsort(blocks[:, 0], kind="stable")]


def held_out_units(corpus: Corpus) -> SamplingUnits | None:
    """Return the coarsest sampling units that can each be spared from training: there are ten or
    more, and none has a third of the text. None stands for single sequences, or their blocks."""
    for units in levels(corpus.coded):
        sizes = group_sums(units.of_sequence, corpus.lengths, len(units))
        if _FEWEST_UNITS <= len(units) < len(corpus) and sizes.max() < sizes.sum() / 3:
            return units
    return None


def held_out_noun(corpus: Corpus) -> str:
    if units := held_out_units(corpus):
        return units.noun
    return "block" if len(corpus) == 1 else "sequence"


def group_by_held_out_unit(corpus: Corpus) -> tuple[Corpus, Ints, Stretches]:
    """Put the sequences of each held-out unit together. Return them, their order, and the units."""
    if not (units := held_out_units(corpus)):
        return corpus, np.arange(len(corpus)), split_long_units(between(corpus.coded.starts))
    order = np.argsort(units.of_sequence, kind="stable")
    text = reorder_sequences(corpus, order)
    return text, order, between(text.coded.starts[group_starts(units.of_sequence, len(units))])


def _coverage_mask(units: Stretches, positions: int) -> Ints:
    """Return 1 at each position that is in a unit, and 0 elsewhere."""
    edges = np.zeros(positions + 1, np.int8)
    edges[units[:, 0]] += 1
    edges[units[:, 1]] -= 1
    return np.cumsum(edges[:-1], dtype=np.int8)


def _mean_weights(units: Stretches, by_position: Floats) -> Floats:
    """Return the weight of each unit's symbols: exactly, where they all have the same."""
    firsts, lengths = by_position[units[:, 0]], np.diff(units).ravel()
    sums = np.append(0, np.cumsum(by_position))
    means = (sums[units[:, 1]] - sums[units[:, 0]]) / lengths
    return np.where(np.isclose(means, firsts), firsts, means)


def _copies(units: Stretches, weights: Floats) -> Stretches:
    """Return the units, each as often as its weight says; or an even sample of so many."""
    stride = 1 + int(np.diff(units).ravel() @ weights) // _SAMPLED_FROM
    ends = np.cumsum(weights)
    return units[ends.searchsorted(np.arange(min(ends[-1], 1) / 2, ends[-1], stride))]


class Predictor:
    """A predictor is trained on some ``units`` of the counted text. It serves one thread at a time.

    Its probabilities add up to 1 over ``symbols`` known symbols and one more place, for any other.
    ``weights`` has, for each counted sequence, the number of times that it trains.
    """

    def __init__(
        self, counts: Counts, units: Stretches, symbols: int, weights: Floats | None = None
    ):
        trained, positions = int(np.diff(units).sum()), len(counts.position_cell)
        # Long units are tuned on in blocks: a lone one, taken out, would leave nothing to go by.
        if weights is None:
            sampled = split_long_units(units)[:: 1 + trained // _SAMPLED_FROM]
            if trained < positions:
                counts = counts.reweighted(_coverage_mask(units, positions))
            times = None
        else:
            times = np.repeat(weights, np.diff(counts.sequence_starts))
            times *= _coverage_mask(units, positions)
            sampled = split_long_units(_copies(units, _mean_weights(units, times)))
        self._counts, self._training = counts, TrainingCounts(counts, times)
        self._units, self._symbols = units, symbols

        step = max(1, int(np.diff(sampled).sum()) // _TUNED_ON)
        self._constants: list[Constants] = []
        self._log2_chances(self._training.look_up(sampled, take_out=True, step=step, one_copy=True))

    def foresight(self, depth: int) -> NextSymbolChances:
        """Return its chances for every symbol, given a past of at most this length."""
        constants = self._constants[: depth + 1]
        return NextSymbolChances(self._counts, self._training, constants, self._symbols)

    def held_out(self) -> Iterator[tuple[Stretches, Floats]]:
        """Yield the training text in batches of units, each unit predicted from all the others.

        With each batch come its symbols' log2 probabilities, by length of the past and position.
        """
        return self._in_batches(self._units, take_out=True)

    def of_others(self, units: Stretches) -> Iterator[tuple[Stretches, Floats]]:
        """Yield as ``held_out`` does, for adjacent units that did not train."""
        return self._in_batches(units, take_out=False)

    def _in_batches(self, units: Stretches, take_out: bool) -> Iterator[tuple[Stretches, Floats]]:
        firsts = np.unique(units[:, 0] // _BATCH, return_index=True)[1]
        for batch in np.split(units, firsts[1:]) if len(units) else ():
            yield batch, self._log2_chances(self._training.look_up(batch, take_out=take_out))

    def _log2_chances(self, seen: Seen) -> Floats:
        """Return the log2 chances under each length of past. The first call tunes the constants, a
        length at a time, on the symbols it is given."""
        chances = np.full((2, len(seen.reach)), 1 / (self._symbols + 1))
        log2_chances = np.empty((len(seen.counts), len(seen.reach)))
        for length, row in enumerate(log2_chances):
            if length == len(self._constants):
                self._constants.append(fit_constants(chances, seen, length))
            advance(chances, seen, length, self._constants[length])
            np.log2(chances[MAIN], out=row)
        return log2_chances
