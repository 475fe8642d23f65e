"""Present scored sequences as passages to read, each with its figures in words."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from vlmcapp.analyses.surprisal.items import chances_in_words, next_table, whole_texts
from vlmcapp.analyses.surprisal.new_text import about_group
from vlmcapp.analyses.surprisal.result import Scores
from vlmcapp.base.arrays import Floats, Ints
from vlmcapp.base.words import counted
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.findings.finding import Finding

_LONGEST, _SHORT = 150, 10  # Symbols of one sequence.


class Passage(NamedTuple):
    corpus: Corpus
    surprisal: Floats  # By position in the corpus.
    places: list[int]
    lead: str
    about: str
    then: str  # What is likeliest to follow, if that was asked.


def by_surprise(scores: Scores, shortest: int) -> Ints:
    """Return the sequences of at least this length, the most surprising first."""
    return scores.workings.rank_by_surprisal(shortest)


def passages(
    scores: Scores, sequences: Sequence[int], likeliest: Sequence[Mapping[str, float]] = ()
) -> Iterator[Passage]:
    """Yield these sequences. Of a long one, that is the stretch with most surprisal."""
    text, wholes = scores.workings, whole_texts(scores.workings)
    for i in sequences:
        each, start = text.sequence(i), int(text.corpus.coded.starts[i])
        length = len(each.surprisal)
        about = [f"{each.bits:,.1f} bits in {counted(length, 'symbol')}", each.name]
        if wholes:
            about.append(f"the tier of {wholes[i]}")
        shown = range(length)
        if length > _LONGEST:
            first = int(np.convolve(each.surprisal, np.ones(_LONGEST), "valid").argmax())
            shown = shown[first : first + _LONGEST]
            about.append(f"its most surprising stretch, {first + 1:,} to {first + _LONGEST:,}")
        if each.group:
            about.insert(0, about_group(text, i))
        then = ""
        if likeliest:
            after = f"after {text.item(i)}" if length <= _SHORT else "next"
            then = f"Likeliest {after}: {chances_in_words(likeliest[i])}"
        places, lead = (
            [start + place for place in shown],
            f"{each.bits_per_symbol:.2f} bits a symbol",
        )
        yield Passage(text.corpus, text.surprisal, places, lead, " · ".join(about), then)


def with_likeliest_next(scores: Scores) -> Finding:
    finding = scores.finding()
    following = next_table(scores.workings, scores.likeliest_next)
    return replace(finding, parts=[*finding.parts, following])
