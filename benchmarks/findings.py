"""Evaluate comparisons and the bootstrap, for docs/reference/evidence.md: python -m
benchmarks.findings"""

import tempfile
from pathlib import Path

import vlmcapp
from benchmarks.measure import real_corpus
from vlmcapp import Corpus, Settings
from vlmcapp.inference.settings import PRESETS
from vlmcapp.model.simulation import MODELS


def coverage(corpora: int, replicates: int) -> list[bool]:
    """Say, for each context of Model 1 that a corpus's tree finds, whether its interval holds the
    truth."""
    truth, covered = MODELS["model1"].probabilities, []
    for seed in range(corpora):
        corpus, settings = vlmcapp.simulate("model1", 4, 2000, seed), Settings(depth=6, seed=seed)
        found = vlmcapp.bootstrap(corpus, "0", settings, replicates=replicates)
        first = (e for e in found.transitions if e.symbol == "0" and e.context in truth)
        covered += [e.low <= truth[e.context][0] <= e.high for e in first]
    return covered


def known_pairs(length: int, seed: int) -> tuple[Corpus, Corpus, Corpus]:
    """Compare two halves of a corpus from Model 1, and a corpus of their size from Model 2."""
    whole = list(vlmcapp.simulate("model1", 20, length, seed))
    return (
        Corpus(whole[:10]),
        Corpus(whole[10:]),
        vlmcapp.simulate("model2", 10, length, 100 + seed),
    )


if __name__ == "__main__":
    covered = coverage(500, 500)
    print(f"{sum(covered)} of {len(covered)} intervals cover ({sum(covered) / len(covered):.1%})")
    for length in 200, 1000, 5000:
        triples, settings = [known_pairs(length, seed) for seed in range(100)], Settings(depth=6)
        one = sum(vlmcapp.compare(a, b, settings).log10_bf_one_source > 0 for a, b, _ in triples)
        two = sum(vlmcapp.compare(a, c, settings).log10_bf_one_source < 0 for a, _, c in triples)
        print(f"| 10 × {length} | {one} | {two} |")
    with tempfile.TemporaryDirectory() as scratch:
        pair = [real_corpus(Path(scratch), file) for file in ("folha.txt", "publico.txt")]
    for name in PRESETS:
        print(name, f"{vlmcapp.compare(*pair, Settings.preset(name)).log10_bf_one_source:.1f}")
