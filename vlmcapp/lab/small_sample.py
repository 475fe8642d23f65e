"""Simulate a source like a tagged language, on which a flat prior takes a lack of data for
renewal."""

from dataclasses import dataclass
from functools import cache
from string import ascii_uppercase

import numpy as np

from vlmcapp.analyses.renewal.result import RenewalResult, interpret
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.inference.running.run import RenewalRun
from vlmcapp.inference.settings import Settings
from vlmcapp.model.context_tree import Context
from vlmcapp.model.probabilistic_tree import ProbabilisticTree
from vlmcapp.model.simulation import simulate

SYMBOLS = tuple(ascii_uppercase[:17])
RENEWING = SYMBOLS[1::6]
SENTENCE, DEPTH = 15, 3
_UNEVENNESS, _SHIFT = 1.0, 0.6  # Standard deviations of a log probability.


@cache
def source() -> ProbabilisticTree:
    """Return the source. After each symbol that does not renew, the one before it shifts the
    chances by degrees."""
    rng, m = np.random.default_rng(0), len(SYMBOLS)
    frequencies = -np.log(np.arange(2, m + 2))  # As in Zipf's law.
    logs: dict[Context, np.ndarray] = {}
    for symbol in SYMBOLS:
        usual = frequencies + rng.normal(0, _UNEVENNESS, m)
        if symbol in RENEWING:
            logs[symbol,] = usual
        else:
            logs |= {(before, symbol): usual + rng.normal(0, _SHIFT, m) for before in SYMBOLS}
    rows = {context: (np.exp(row) / np.exp(row).sum()).tolist() for context, row in logs.items()}
    return ProbabilisticTree(SYMBOLS, rows)


@dataclass(frozen=True)
class Trial:
    """A trial is one sample, and each prior's own verdicts on it: the flat ones are left
    uncorrected."""

    corpus: Corpus
    results: dict[str, RenewalResult]

    def false_renewals(self, prior: str) -> int:
        states = self.results[prior].states
        return sum(bool(state.renewal) for s, state in states.items() if s not in RENEWING)

    def refuted(self, prior: str) -> int:
        states = self.results[prior].states
        return sum(state.renewal is False for s, state in states.items() if s not in RENEWING)


def trial(sentences: int, seed: int) -> Trial:
    corpus = simulate(source(), sentences, SENTENCE, seed)

    def test_under(prior: str) -> RenewalResult:
        settings = Settings.preset(prior, depth=DEPTH)
        return interpret(corpus, settings, RenewalRun(corpus, settings, bare=True).run())

    return Trial(corpus, {prior: test_under(prior) for prior in ("flat", "graded")})
