"""Measure how often verdicts are wrong on samples of a treebank: ``python -m
benchmarks.calibration``.

It prints the tables on calibration in docs/reference/evidence.md.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, pairwise

import numpy as np

from benchmarks.measure import treebank
from vlmcapp import Corpus, Settings, renewal_test
from vlmcapp.inference.result import StateResult, favours_renewal, own_factor
from vlmcapp.inference.settings import PRESETS
from vlmcapp.lab import speakers

Sentences = Sequence[Sequence[str]]

SIZES, SAMPLES = (100, 300, 1000, 3000), 10
RESTITCHED = 8  # States of each sample, drawn at random.
REFUTED = -5.0  # The whole treebank's log10 Bayes factor, under the graded prior.
UNCORRECTED = "flat, by its own figure"
_DEPTHS = {("xpos", "paper-formula"): 3}  # At 5, its tree would have 300 million nodes.


@dataclass
class Answers:
    """Answers are counts of True, False and None, for states that are refuted and for ones that
    renew."""

    refuted: Counter = field(default_factory=Counter)
    restitched: Counter = field(default_factory=Counter)
    memory_above_0: int = 0  # Among the restitched: the whole interval.

    def __add__(self, other: "Answers") -> "Answers":
        return Answers(*(getattr(self, name) + getattr(other, name) for name in vars(self)))

    @property
    def called_renewal(self) -> float:
        return self.refuted[True] / self.refuted.total()

    @property
    def rightly_refuted(self) -> float:
        return self.refuted[False] / self.refuted.total()

    @property
    def wrongly_refuted(self) -> float:
        return self.restitched[False] / self.restitched.total()


def refuted_by(sentences: Sentences) -> set[str]:
    states = renewal_test(Corpus(sentences), Settings.preset("graded", max_subsets=1)).states
    return {symbol for symbol, state in states.items() if (state.log10_bf or 0) < REFUTED}


def restitch_sentences(
    sentences: Sentences, state: str, rng: np.random.Generator
) -> list[list[str]]:
    """Cut after each occurrence of the state, and join openings, middles and endings at random."""
    pieces = []
    for sentence in sentences:
        cuts = [0, *(i + 1 for i, symbol in enumerate(sentence) if symbol == state), len(sentence)]
        pieces.append([list(sentence[a:b]) for a, b in pairwise(cuts)])

    def in_random_order(items: list) -> Iterator:
        return (items[i] for i in rng.permutation(len(items)))

    cut = [parts for parts in pieces if len(parts) > 1]
    middles = in_random_order([middle for parts in cut for middle in parts[1:-1]])
    endings, numbers = (
        in_random_order([p[-1] for p in cut]),
        in_random_order([len(p) - 2 for p in cut]),
    )
    return [
        list(chain(parts[0], *(next(middles) for _ in range(next(numbers))), next(endings)))
        if len(parts) > 1
        else parts[0]
        for parts in pieces
    ]


def calibrate(column: str, size: int, samples: int, presets: Sequence[str]) -> dict[str, Answers]:
    """Every preset meets the same samples. A state that a sample cannot test is undecided."""
    sentences = treebank(column)
    refuted, rng = refuted_by(sentences), np.random.default_rng(size)
    tallies = {name: Answers() for name in [*presets, UNCORRECTED]}

    def answers(
        rows: Sentences, states: list[str]
    ) -> Iterator[tuple[str, bool | None, StateResult]]:
        for name in presets:
            settings = Settings.preset(name, depth=_DEPTHS.get((column, name), 5))
            for state in renewal_test(Corpus(rows), settings, states=states).states.values():
                yield name, state.renewal, state
                if name == "flat":
                    yield UNCORRECTED, favours_renewal(own_factor(state)), state

    for _ in range(samples):
        sample = [sentences[i] for i in rng.choice(len(sentences), size, replace=False)]
        present = sorted(refuted.intersection(chain(*sample)))
        for name, answer, _ in answers(sample, present):
            tallies[name].refuted[answer] += 1
        for symbol in rng.permutation(present)[:RESTITCHED].tolist():
            for name, answer, state in answers(restitch_sentences(sample, symbol, rng), [symbol]):
                tallies[name].restitched[answer] += 1
                tallies[name].memory_above_0 += (state.memory_low or 0) > 0
    return tallies


def pooled_speakers(spread: float, corpora: int) -> tuple[int, int, int]:
    """Count the states that renew in every speaker: all, those refuted, and the refusals that
    hold."""
    results = (speakers.trial(spread, seed) for seed in range(corpora))
    states = [state for result in results for state in result.states.values()]
    refuted = sum(state.renewal is False for state in states)
    return len(states), refuted, sum(bool(state.holds_within) for state in states)


def _table(title: str, share: str, kind: str, tallies: dict[tuple[str, str], dict]) -> None:
    names = list(next(iter(tallies.values())))
    print(f"\n{title}\n\n| tags | sentences | states | {' | '.join(names)} |")
    for (column, size), by_name in tallies.items():
        shares = (f"{getattr(answers, share):.1%}" for answers in by_name.values())
        states = getattr(by_name["graded"], kind).total()
        print(f"| {column.upper()} | {size} | {states:,} | {' | '.join(shares)} |")


if __name__ == "__main__":
    print("Pooled speakers\n\n| spread | states | refuted | the refusal holds |")
    for spread in 0, 0.5, 1:
        states, *counts = pooled_speakers(spread, 50)
        print(f"| {spread} | {states} | {' | '.join(f'{n / states:.1%}' for n in counts)} |")
    tallies = {
        (column, f"{size:,}"): calibrate(column, size, SAMPLES, list(PRESETS))
        for column in ("upos", "xpos")
        for size in SIZES
    }
    names = list(tallies["upos", "100"])
    tallies["all", "all"] = {
        n: sum((each[n] for each in tallies.values()), Answers()) for n in names
    }
    _table("Refuted states that are called renewal", "called_renewal", "refuted", tallies)
    _table(
        "Refuted states that are refuted in the sample too", "rightly_refuted", "refuted", tallies
    )
    _table("Restitched states that are wrongly refuted", "wrongly_refuted", "restitched", tallies)
    graded = tallies["all", "all"]["graded"]
    print(f"\nUnder graded, of {graded.restitched.total()} restitched states:")
    print(f"{graded.restitched[True]} are called renewal")
    print(f"{graded.memory_above_0} have a memory whose interval lies above 0")
