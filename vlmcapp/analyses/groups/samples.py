"""Draw samples of one size from each group. More text predicts better, and seems to remember
more."""

from dataclasses import replace

import numpy as np

from vlmcapp.base.arrays import Bools, Ints
from vlmcapp.corpus import edits
from vlmcapp.corpus.coded import Coded
from vlmcapp.corpus.grouping import Grouping

LEEWAY = 1.25  # A group that is no more times too large is left whole.
_SLIGHT, _DWARFED = 500, 10  # Symbols; and how many times larger two other groups are.


def are_ample(grouping: Grouping) -> Bools:
    """Mark the groups that have enough text to be set beside the others. Two always have."""
    return grouping.sizes >= min(_SLIGHT, np.sort(grouping.sizes)[-2] / _DWARFED)


def sample_lengths(grouping: Grouping, wanted: int, seed: int, in_step: bool = False) -> Ints:
    """Draw about so many symbols from each larger group, as whole sequences if those are short.

    Return, for each sequence, how many of its opening symbols are taken. With ``in_step``, every
    group is drawn at the same places. Groups that translate each other then still do, as they
    would if they were small enough to be left whole.
    """
    lengths = grouping.corpus.lengths
    taken = lengths.copy()
    for group in np.flatnonzero(grouping.sizes > LEEWAY * wanted).tolist():
        members = np.flatnonzero(grouping.group == group)
        if in_step:
            members = members[np.argsort(np.random.default_rng(seed).random(len(members)))]
        else:
            members = np.random.default_rng([seed, group]).permutation(members)
        so_far = np.cumsum(lengths[members])
        last = so_far.searchsorted(wanted)
        taken[members[last + 1 :]] = 0
        if so_far[last] > LEEWAY * wanted:
            taken[members[last]] -= so_far[last] - wanted
    return taken


def openings(coded: Coded, taken: Ints) -> Coded:
    """Keep so many of each sequence's first symbols, and only the sequences that are left."""
    kept = edits.select_sequences(replace(coded, words=None, tiers={}), taken > 0)
    starts = np.append(0, np.cumsum(taken[taken > 0]))
    shifts = np.repeat(kept.starts[:-1] - starts[:-1], np.diff(starts))
    return replace(kept, codes=kept.codes[np.arange(starts[-1]) + shifts], starts=starts)
