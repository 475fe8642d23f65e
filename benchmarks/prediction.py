"""Compute the predictor's figures in docs/reference/evidence.md: ``python -m
benchmarks.prediction``."""

import re
from functools import partial
from statistics import mean

import vlmcapp
from benchmarks import rivals
from benchmarks.measure import DATA, median_time, seconds, treebank


def corpora() -> dict[str, tuple[list, float, float]]:
    """Give each corpus's sequences, then its bits under context-tree weighting and under modified
    Kneser–Ney. Those two were measured by other programs, on the same split and at depth 5."""
    alice = (DATA / "prose" / "en_alice.txt").read_text("utf-8").lower()
    return {
        "English Web Treebank, UPOS": (treebank("upos"), 2.7585, 2.8046),
        "English Web Treebank, XPOS": (treebank("xpos"), 3.3731, 3.3321),
        "`folha.txt`": (list(vlmcapp.read(DATA / "portuguese" / "folha.txt")), 1.1588, 1.1670),
        "the distinct words of *Alice*": (sorted(set(re.findall("[a-z]+", alice))), 3.3479, 2.8043),
        "orchid DNA": (list(vlmcapp.read(DATA / "formats" / "ls_orchid.fasta")), 1.2347, 1.2220),
    }


def split(sequences: list) -> tuple[list, list]:
    """Sequences 0, 5, 10… are the test set."""
    return [sequence for i, sequence in enumerate(sequences) if i % 5], sequences[::5]


def ours(training: list, test: list, depth: int) -> float:
    return vlmcapp.score(
        vlmcapp.Corpus(training), vlmcapp.Corpus(test), depth=depth
    ).bits_per_symbol


def bits(sequences: list) -> float:
    return ours(*split(sequences), 5)


if __name__ == "__main__":
    ours(["ab"], ["ab"], 5)  # Loads the kernels.
    gaps = []
    for name, (sequences, *published) in corpora().items():
        predictors = ours, rivals.context_tree_weighting, rivals.kneser_ney
        results = [
            median_time(partial(predictor, *split(sequences), 5), 3) for predictor in predictors
        ]
        gaps.append(results[0][1] / min(*published, *(bits for _, bits in results[1:])) - 1)
        cells = " | ".join(f"{bits:.4f}, {seconds(time)}" for time, bits in results)
        print(f"| {name} | {cells} | {min(published):.4f} | {gaps[-1]:+.2%} |", flush=True)
    print(f"On average: {mean(gaps):+.2%}")
