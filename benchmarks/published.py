"""Reproduce the paper's results, for docs/reference/evidence.md.

``python -m benchmarks.published`` takes about five minutes.
"""

import tempfile
from dataclasses import replace
from pathlib import Path

import vlmcapp
from benchmarks.measure import real_corpus
from vlmcapp import Corpus, Settings
from vlmcapp.inference.settings import PRESETS
from vlmcapp.lab import simulation_study


def headlines(corpus: Corpus, settings: Settings) -> list[str]:
    states = vlmcapp.renewal_test(corpus, settings).states.values()
    return [f"{state.log10_gibf_trimmed:.2f}" for state in states]


def portuguese(corpus: Corpus) -> None:
    formula = Settings.preset("paper-formula")
    columns = {name: headlines(corpus, Settings.preset(name)) for name in PRESETS}
    columns["sampled"] = headlines(corpus, replace(formula, engine="mh", iterations=10**6))
    for row in [("state", *columns), *zip(corpus.symbols, *columns.values(), strict=True)]:
        print("|", " | ".join(row), "|")
    for symbol, state in vlmcapp.renewal_test(corpus, Settings.preset("graded")).states.items():
        memory = state.memory_bits, state.memory_low, state.memory_high
        print("memory of {}: {:.3f} ({:.3f} to {:.3f})".format(symbol, *memory))
    for name in PRESETS:
        settings = Settings.preset(name)
        print(name, *vlmcapp.posterior(corpus, settings).top(2), sep="\n  ")
        print("  state 1 at depth 7:", headlines(corpus, replace(settings, depth=7))[1])
        odds = vlmcapp.renewal_test(corpus, settings)["4"].log10_posterior_odds
        print(f"  posterior odds of state 4: {odds:.2f}")


def right_signs(preset: str) -> int:
    """Count the right signs among the 72 cells of the paper's simulation study, for each of five
    seeds."""
    studies = (simulation_study.run(Settings.preset(preset, seed=seed)) for seed in range(5))
    return sum(cell.is_right("log10_gibf") for cells in studies for cell in cells)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for file in "folha.txt", "publico.txt":
            print(f"\n{file}")
            portuguese(real_corpus(Path(scratch), file))
    for name in PRESETS:
        print(f"{name}: the GIBF has the right sign in {right_signs(name)} of 360 simulated cells")
