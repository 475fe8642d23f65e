"""The figures of docs/published.md: ``python -m benchmarks.published``, in about five minutes."""

import tempfile
from dataclasses import replace
from itertools import product
from pathlib import Path

import vlmcapp
from benchmarks.measure import real_corpus
from vlmcapp import Corpus, Settings
from vlmcapp.inference.settings import PRESETS
from vlmcapp.model.simulation import MODELS


def headlines(corpus: Corpus, settings: Settings) -> list[str]:
    states = vlmcapp.renewal_test(corpus, settings).states.values()
    return [f"{state.log10_gibf_trimmed:.2f}" for state in states]


def portuguese(corpus: Corpus) -> None:
    formula = Settings.preset("paper-formula")
    columns = {name: headlines(corpus, Settings.preset(name)) for name in PRESETS}
    columns["sampled"] = headlines(corpus, replace(formula, engine="mh", iterations=10**6))
    for row in [("state", *columns), *zip(corpus.symbols, *columns.values(), strict=True)]:
        print("|", " | ".join(row), "|")
    for name in PRESETS:
        settings = Settings.preset(name)
        print(name, *vlmcapp.posterior(corpus, settings).top(2), sep="\n  ")
        print("  state 1 at depth 7:", headlines(corpus, replace(settings, depth=7))[1])
        odds = vlmcapp.renewal_test(corpus, settings)["4"].log10_posterior_odds
        print(f"  posterior odds of state 4: {odds:.2f}")


def right_signs(preset: str) -> int:
    """Of the 72 cells of the paper's simulation study, for each of five seeds."""
    right = 0
    for seed, model, sequences, length in product(
        range(5), MODELS, (3, 10, 25), (1000, 2500, 5000)
    ):
        corpus = vlmcapp.simulate(model, sequences, length, seed)
        for size in 1, 2:
            result = vlmcapp.renewal_test(corpus, Settings.preset(preset, depth=6, train_size=size))
            for symbol, state in result.states.items():
                right += (state.log10_gibf > 0) == (symbol in MODELS[model].tree.renewal_states)
    return right


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for file in "folha.txt", "publico.txt":
            print(f"\n{file}")
            portuguese(real_corpus(Path(scratch), file))
    for name in PRESETS:
        print(f"{name}: the GIBF has the right sign in {right_signs(name)} of 360 simulated cells")
