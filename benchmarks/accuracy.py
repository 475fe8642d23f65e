"""Measure how well prose is coded: python -m benchmarks.accuracy LEXICON BOSQUE FOLHA PUBLICO

docs/reference/evidence.md says where the four files come from.
"""

import csv
import random
import sys
from pathlib import Path

import vlmcapp
from vlmcapp.rhythm import english as english_words
from vlmcapp.rhythm.portuguese import say


def portuguese(lexicon: Path) -> tuple[int, int]:
    """Count the words whose syllable count and stress are both right, and the words in all."""
    with lexicon.open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    right = 0
    for row in rows:
        word = say(row["word"].lower())
        count = len(word.syllables)
        expected = int(row["n_syllables"]), int(row["stress_from_end"])
        right += (count, count - (word.stress or 0)) == expected
    return right, len(rows)


def english(words: int = 5000) -> tuple[int, int]:
    """Count the same for the fallback, on dictionary words that are hidden from it one at a
    time."""
    known, right = dict(english_words.dictionary()), 0
    for word in random.Random(0).sample(sorted(known), words):
        shapes, entry = english_words.listed_shapes(word, known), known.pop(word)
        right += english_words.guess(word, known) in shapes
        known[word] = entry
    return right, words


def shares(corpus: vlmcapp.Corpus) -> list[float]:
    """Return each symbol's percentage."""
    return [100 * count / corpus.lengths.sum() for count in corpus.frequencies.values()]


def main(lexicon: str, bosque: str, folha: str, publico: str) -> None:
    for name, (right, total) in ("Portuguese", portuguese(Path(lexicon))), ("English", english()):
        print(f"{name}: {right} of {total} ({right / total:.1%})")
    corpora = {
        "Bosque": vlmcapp.read(bosque, language="pt"),
        "Bosque, hiatus": vlmcapp.read(bosque, language="pt", final_vowels="hiatus"),
        "Folha": vlmcapp.read(folha),
        "Público": vlmcapp.read(publico),
    }
    for name, corpus in corpora.items():
        print(f"| {name} |", " | ".join(f"{share:.1f}" for share in shares(corpus)), "|")


if __name__ == "__main__":
    main(*sys.argv[1:])
