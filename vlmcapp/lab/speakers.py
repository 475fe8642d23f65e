"""Simulate speakers whose every symbol renews, but whose differences pass for memory when
pooled."""

from string import ascii_uppercase

import numpy as np

from vlmcapp.analyses.renewal.result import RenewalResult, renewal_test
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.inference.settings import Settings
from vlmcapp.model.probabilistic_tree import ProbabilisticTree
from vlmcapp.model.simulation import simulate

SYMBOLS = tuple(ascii_uppercase[:6])
SPEAKERS, LENGTH, DEPTH = 12, 2000, 3


def simulate_pooled_speakers(spread: float, seed: int) -> Corpus:
    """Simulate a first-order chain for each speaker, and pool them. ``spread`` is the standard
    deviation between them of a log probability."""
    rng, m = np.random.default_rng(seed), len(SYMBOLS)
    shared, sequences = rng.normal(0, 0.7, (m, m)), []
    for _ in range(SPEAKERS):
        weights = np.exp(shared + rng.normal(0, spread, (m, m)))
        rows = {s: (row / row.sum()).tolist() for s, row in zip(SYMBOLS, weights, strict=True)}
        chain = ProbabilisticTree(SYMBOLS, rows)
        sequences.append(simulate(chain, 1, LENGTH, int(rng.integers(2**32)))[0])
    return Corpus(sequences).with_field("speaker", [str(i + 1) for i in range(SPEAKERS)])


def trial(spread: float, seed: int) -> RenewalResult:
    settings = Settings.preset("graded", depth=DEPTH, seed=seed)
    return renewal_test(simulate_pooled_speakers(spread, seed), settings, within="speaker")
