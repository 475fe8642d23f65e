"""Measure what held-out text costs under each group's predictor, and the group that it is assigned
to."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from vlmcapp.analyses.groups.design import Design
from vlmcapp.analyses.groups.samples import LEEWAY, are_ample, openings, sample_lengths
from vlmcapp.base.arrays import Floats, Ints, group_starts, group_sums
from vlmcapp.base.threads import Tick, stage
from vlmcapp.corpus.corpus import corpus_of
from vlmcapp.corpus.grouping import Grouping
from vlmcapp.corpus.joining import reorder_sequences
from vlmcapp.corpus.sampling import number_pairs
from vlmcapp.prediction.by_group import costs
from vlmcapp.prediction.predictor import between, seen_counts, split_long_units

_ENOUGH, _MOST_DRAWS = 40_000, 5  # Symbols in all the samples together, and samples.


class Assignment(NamedTuple):
    """An assignment counts units by their own group, and by the group whose predictor foresees them
    best."""

    with_past: Ints
    by_frequency: Ints


class HeldOut(NamedTuple):
    bits: Floats  # A symbol, by the text's group and the predictor's. NaN if it cannot be held out.
    assignment: Assignment | None  # None if some group has only one unit.


def balanced_accuracy(confusion: Ints) -> float:
    """Return the share of a group's units that are assigned to it, averaged over the groups."""
    return float(np.mean(np.diag(confusion) / confusion.sum(axis=1)))


def held_out(grouping: Grouping, design: Design, depth: int, seed: int, tick: Tick) -> HeldOut:
    """Assign the units with all the text, and measure the bits on samples of one size.

    Small samples are drawn several times, and their bits averaged.
    """
    of_sequence, wanted = design.units.of_sequence, compared_size(grouping)
    if grouping.sizes.max() <= LEEWAY * wanted:
        return _held_out(grouping, of_sequence, depth, tick)
    assignment = _held_out(grouping, of_sequence, depth, stage(tick, 0, 0.5)).assignment
    draws, bits = min(int(np.ceil(_ENOUGH / (wanted * len(grouping.names)))), _MOST_DRAWS), []
    for draw in range(draws):
        taken = sample_lengths(grouping, wanted, seed + draw, in_step=True)
        text = corpus_of(openings(grouping.corpus.coded, taken))
        sample = replace(grouping, corpus=text, group=grouping.group[taken > 0])
        part = stage(tick, (1 + draw / draws) / 2, (1 + (draw + 1) / draws) / 2)
        bits.append(_held_out(sample, of_sequence[taken > 0], depth, part).bits)
    return HeldOut(np.mean(bits, axis=0), assignment)


def compared_size(grouping: Grouping) -> int:
    """Return the number of symbols at which bits and distances are measured."""
    return int(grouping.sizes[are_ample(grouping)].min())


def _held_out(grouping: Grouping, unit_of_sequence: Ints, depth: int, tick: Tick) -> HeldOut:
    """A group with only one unit is held out block by block."""
    groups, corpus = len(grouping.names), grouping.corpus
    unit = number_pairs(grouping.group, unit_of_sequence)
    text = reorder_sequences(corpus, np.argsort(unit, kind="stable"))
    sizes = group_sums(unit, corpus.lengths, 0).astype(np.int64)
    group_of_unit = grouping.group[np.unique(unit, return_index=True)[1]]
    whole = between(np.concatenate([[0], np.cumsum(sizes)]))
    by_group = np.split(whole, group_starts(group_of_unit, groups)[1:-1])
    stretches = [own if len(own) > 1 else split_long_units(own) for own in by_group]
    owner = np.repeat(np.arange(groups), list(map(len, stretches)))
    first, counts = group_starts(owner, groups), seen_counts(text, depth)
    bits = costs(counts, np.concatenate(stretches), first, len(corpus.symbols), tick)

    def confusion(by_unit_and_group: Floats) -> Ints:
        pairs = owner * groups + by_unit_and_group.argmin(axis=1)
        return np.bincount(pairs, minlength=groups**2).reshape(groups, groups)

    a_symbol = np.add.reduceat(bits.with_past, first[:-1]) / grouping.sizes[:, None]
    a_symbol[np.diag(np.diff(first) == 1)] = np.nan
    can_assign = min(map(len, by_group)) > 1
    return HeldOut(a_symbol, Assignment(*map(confusion, bits)) if can_assign else None)
