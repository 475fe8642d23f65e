"""A corpus that was read rightly may still call for a step, or for another way to split it."""

import re
from collections.abc import Iterator

import numpy as np

from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.words import listed, rough_percent
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.corpus.recoding import MANY_SYMBOLS
from vlmcapp.readers.choices import Choices

BOUNDARY_TAG = re.compile(r";e(word|syll)")  # As wordseg writes them.
_MOST_SOUNDS = 80
_MARKS = {".": "dot", "|": "bar"}


def on_symbols(corpus: Corpus, choices: Choices) -> Iterator[Note]:
    yield from map(_about_boundary, filter(BOUNDARY_TAG.fullmatch, corpus.symbols))
    if "symbols" in choices.made and "separator" not in choices.made:
        yield from _about_marks(corpus)
    yield from _about_repeats(corpus)


def _about_boundary(tag: str) -> Note:
    unit = "word" if tag == ";eword" else "syllable"
    return Note(
        f"{tag} marks the end of a {unit}, and was kept as a symbol",
        Remedy("you can drop it", drop=tag),
        Remedy(f"make each {unit} a sequence", missing=tag),
        about=[tag],
        code="boundary-kept",
    )


def _about_marks(corpus: Corpus) -> Iterator[Note]:
    """Note a mark that may be a separator.

    A common full stop among single characters is likely to part syllables or sounds.
    """
    counts, total = corpus.frequencies, len(corpus.coded.codes)
    for mark, name in _MARKS.items():
        if counts.get(mark, 0) > 0.1 * total and len(counts) > 3 and max(map(len, counts)) <= 2:
            yield Note(
                f"The {name} ({mark}) was read as a symbol, and is a common one",
                Remedy("if it stands between symbols, say so", separator=name),
                Remedy("drop it", drop=mark),
                about=[mark],
                code="common-mark",
            )


def _about_repeats(corpus: Corpus) -> Iterator[Note]:
    """Note a corpus that is mostly repeats.

    Where most symbols repeat the one before, well beyond chance, a tree shows little else.
    """
    codes = corpus.coded.codes
    is_repeat = codes[1:] == codes[:-1]
    is_repeat[corpus.coded.starts[1:-1] - 1] = False
    transitions = len(codes) - len(corpus)
    chance = ((np.bincount(codes) / len(codes)) ** 2).sum()
    if transitions >= 50 and (share := is_repeat.sum() / transitions) > max(
        0.5, (1 + 2 * chance) / 3
    ):
        yield Note(
            f"{rough_percent(share)} of the transitions repeat a symbol",
            Remedy("to study what follows each run, collapse the repeats", collapse_repeats=True),
            code="repeated-symbols",
        )


def on_spelled_words(corpus: Corpus) -> Iterator[Note]:
    """Note many tokens that are spelled with few characters, as in a phonemic transcript."""
    characters = set("".join(corpus.symbols))
    are_words = sum(symbol != symbol.upper() for symbol in corpus.symbols) > len(corpus.symbols) / 2
    if len(corpus.symbols) > MANY_SYMBOLS and len(characters) <= _MOST_SOUNDS and are_words:
        examples = [symbol for symbol in corpus.coded.commonest(50) if len(symbol) > 2][:3]
        yield Note(
            f"Whole words such as {listed(examples or corpus.symbols[:3])} were read as symbols",
            Remedy("if each character is a sound, change what a symbol is", symbols="character"),
            about=[symbol for symbol in corpus.symbols if len(symbol) > 1],
            code="spelled-words",
        )
