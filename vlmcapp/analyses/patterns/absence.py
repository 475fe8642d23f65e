"""Estimate how often a pattern that never occurs would be expected to."""

from dataclasses import replace

from vlmcapp.analyses.patterns.pattern import Pattern, Slot
from vlmcapp.analyses.patterns.places import places_of
from vlmcapp.corpus.corpus import Corpus, corpus_of
from vlmcapp.corpus.repeats import as_types

_FEW = 3  # With fewer expected, chance alone gives none more than 5% of the time.


def about_absence(corpus: Corpus, pattern: Pattern) -> list[str]:
    """Say how often a pattern that never occurs would be expected to. The expected count is that of
    ``frequent.expected_count``, with an edge as a symbol.

    It is taken among types: a common word adds to it with every token, and is still one word.
    """
    types = as_types(corpus.coded)
    among = "" if types is corpus.coded else f" among the {len(types.names):,} distinct sequences"
    corpus = corpus_of(types, corpus.steps)
    slots, at_start, at_end = pattern.slots, pattern.at_start, pattern.at_end
    if pattern.is_elastic or not slots or len(slots) + at_start + at_end < 2:
        return []
    head = replace(pattern, slots=slots if at_end else slots[:-1], at_end=False)
    tail = replace(pattern, slots=slots if at_start else slots[1:], at_start=False)
    opened = _any_last(pattern), _any_first(pattern), _any_first(_any_last(pattern))
    heads, tails, middles = (places_of(corpus, each).count for each in opened)
    if not (heads and tails):
        absent = (part for part in (head, tail) if part.slots and not places_of(corpus, part).count)
        return [f"Nor does its part {part}." for part in absent][:1]
    expected = heads * tails / middles
    figure = f"about {expected:,.1f}" if expected >= 0.1 else "under 0.1"
    doubt = (
        ", too few for these counts to show a ban" if expected < _FEW else ", which suggests a ban"
    )
    expectation = f"{figure} occurrences would be expected{among}{doubt}"
    return [f"From its parts, {head} and {tail}, {expectation}."]


def _any_first(pattern: Pattern) -> Pattern:
    if pattern.at_start:
        return replace(pattern, at_start=False)
    return replace(pattern, slots=(Slot(), *pattern.slots[1:]))


def _any_last(pattern: Pattern) -> Pattern:
    if pattern.at_end:
        return replace(pattern, at_end=False)
    return replace(pattern, slots=(*pattern.slots[:-1], Slot()))
