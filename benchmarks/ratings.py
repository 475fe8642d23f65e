"""Measure agreement with ratings, for docs/reference/evidence.md: ``python -m
benchmarks.ratings``."""

import vlmcapp
from benchmarks.measure import DATA
from vlmcapp.analyses.surprisal.result import Scores

SETS = {
    "English": ("english_lexicon.csv", "english_ratings.csv"),
    "Polish": ("polish_onsets.csv", "polish_ratings.csv"),
}
FREQUENCY = "column 2"
WEIGHTS = {"none": (None,), "frequency": (FREQUENCY,), "log frequency": (FREQUENCY, True)}


def agreement(language: str, weight: str | None, log_weights: bool = False) -> Scores:
    """Measure the agreement with ratings at the default depth, with ends marked."""
    lexicon, items = (vlmcapp.read(DATA / "studies" / name) for name in SETS[language])
    lexicon = lexicon.mark_ends()
    items = lexicon.replay(items)
    return vlmcapp.score(lexicon, items, weight=weight, against="rating", log_weights=log_weights)


if __name__ == "__main__":
    print("| ratings | weights | Pearson's r | Spearman's ρ |\n|---|---|---|---|")
    for language in SETS:
        for name, weighing in WEIGHTS.items():
            ratings = agreement(language, *weighing).workings.ratings
            cells = (
                f"{value:.3f} ({low:.2f} to {high:.2f})"
                for value, (low, high) in (ratings.pearson, ratings.spearman)
            )
            print(f"| {language} | {name} | {' | '.join(cells)} |")
