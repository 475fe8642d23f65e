"""Find the sequences that occur more than once. Each predicts its own copy, which passes for
memory."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from vlmcapp.base.arrays import Bools, Ints, group_starts
from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.options import Argument
from vlmcapp.base.words import counted
from vlmcapp.corpus import edits
from vlmcapp.corpus.coded import Coded, first_alike, once_for_each
from vlmcapp.corpus.step import Step

_DRAWS = 5
_LONGEST = 200  # Symbols that are drawn of one sequence. Those alike so far count as repeats.
_NEAR_THE_END = 3  # The chain has chances of its own for a sequence's last symbols.
_ERRORS = 4  # Standard errors by which repeats must exceed chance.
_SLIGHT, _FEW = 0.01, 100  # The share and number of symbols that an excess must hold to matter.
_HEAVY = 0.05
_ALIGNED = 30  # Sequences of one length, for each symbol, to fit a chain to each place.


class RepeatCounts(NamedTuple):
    """This counts the sequences that repeat an earlier one, and how many would by chance."""

    repeats: int
    expected: int
    share: float  # Of all symbols: those that the excess holds.

    @property
    def is_heavy(self) -> bool:
        """Say whether to ask about them before any answer is given. Fewer only qualify it."""
        return self.share >= _HEAVY


def are_repeats(coded: Coded) -> Bools:
    """Mark each sequence that repeats an earlier one."""
    return coded.first_alike != np.arange(len(coded.names))


@once_for_each
def beyond_chance(coded: Coded) -> RepeatCounts | None:
    """Count the repeats, if a first-order chain fitted to the corpus would give clearly fewer.

    They are weighed by their symbols: a long text listed twice matters more than a short word.
    """
    lengths, real = coded.lengths, are_repeats(coded)
    if lengths[real].sum() < (least := max(_SLIGHT * lengths.sum(), _FEW)):
        return None
    random = np.random.default_rng(0)
    drawn = np.array([_repeats_in_a_draw(coded, random) for _ in range(_DRAWS)]).mean(axis=0)
    excess, error = lengths @ (real - drawn), np.sqrt(lengths**2 @ drawn)
    if excess < max(_ERRORS * error, least):
        return None
    return RepeatCounts(int(real.sum()), round(drawn.sum()), excess / lengths.sum())


def _repeats_in_a_draw(coded: Coded, random: np.random.Generator) -> Bools:
    """Draw a sequence of each length from the corpus's own transitions, and mark the repeats."""
    m, lengths, firsts = len(coded.alphabet), coded.lengths, coded.starts[:-1]
    to_come = np.repeat(coded.starts[1:], lengths) - np.arange(len(coded.codes)) - 1
    are_aligned = np.ptp(lengths) == 0 and len(lengths) >= _ALIGNED * m  # As life courses are.
    places = int(lengths[0]) if are_aligned else _NEAR_THE_END
    nearness = np.minimum(to_come, places) * (m + 1)
    before = np.roll(coded.codes, 1)
    before[firsts] = m
    followers = coded.codes[np.argsort(nearness + before, kind="stable")]
    bounds = group_starts(nearness + before, (places + 1) * (m + 1))

    codes = np.zeros_like(coded.codes)
    for step in range(min(int(lengths.max()), _LONGEST)):
        at = firsts[lengths > step] + step
        state = nearness[at] + (codes[at - 1] if step else m)
        is_dead_end = bounds[state] == bounds[state + 1]
        state = np.where(is_dead_end, nearness[at] + before[at], state)
        codes[at] = followers[random.integers(bounds[state], bounds[state + 1])]
    return first_alike(codes, coded.starts) != np.arange(len(lengths))


def as_types(coded: Coded) -> Coded:
    """Return the corpus with each sequence once, if its repeats are beyond chance."""
    return edits.select_sequences(coded, ~are_repeats(coded)) if beyond_chance(coded) else coded


def about_repeats(coded: Coded) -> list[str]:
    """Return a note, if the repeats are beyond chance."""
    if not (excess := beyond_chance(coded)):
        return []
    return [
        Note(
            f"{excess.repeats:,} of the {counted(len(coded.names), 'sequence')} repeat an earlier "
            f"one, where chance gives about {excess.expected:,}. A repeat predicts itself, so "
            "answers are about these tokens, and need not hold for their types",
            Remedy("to ask about types, count each sequence once", distinct=True),
            code="repeated-sequences",
        )
    ]


def _differ_in_fields(coded: Coded) -> bool:
    return any((values != values[coded.first_alike]).any() for values in coded.fields.values())


@dataclass(frozen=True, repr=False)
class Distinct(Step):
    """This step keeps each sequence once.

    Where the copies differ in their fields, one is kept at random. Always keeping the first would
    give the common sequences to the earliest speakers, who would then differ from the rest.
    """

    kind, changes_text = "distinct", False

    def apply(self, coded: Coded) -> Coded:
        order: Ints = np.arange(len(coded.names))
        if _differ_in_fields(coded):
            order = np.random.default_rng(0).permutation(order)
        kept = np.zeros(len(order), np.bool_)
        kept[order[np.unique(coded.first_alike[order], return_index=True)[1]]] = True
        return edits.select_sequences(coded, kept)

    def sentence(self, before: Coded, after: Coded) -> str:
        kept = f"{len(after.names):,} of {counted(len(before.names), 'sequence')}"
        which = " Of copies with different fields, one was kept at random."
        return f"Kept each sequence once: {kept}.{which if _differ_in_fields(before) else ''}"

    @property
    def options(self) -> list[Argument]:
        return [("distinct", True)]
