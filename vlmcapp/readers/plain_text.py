"""Plain text: a symbol is a character or a token, and sequences are split as ``layout`` says."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from vlmcapp.arrays import Ints
from vlmcapp.corpus.alphabet import Alphabet
from vlmcapp.corpus.corpus import Corpus, encode
from vlmcapp.readers import layout
from vlmcapp.readers.characters import characters
from vlmcapp.words import counted

_END = "\x00"  # Follows each sequence. No decoded text holds it.


@dataclass(frozen=True)
class Reading:
    """A corpus, and how it was read: keys of ``layout.SYMBOLS`` and ``layout.SPLITS``."""

    corpus: Corpus
    symbols: str
    split: str


def parse(
    files: Sequence[tuple[str, str]], symbols: str | None, split: str | None, notices: list[str]
) -> Reading | None:
    """Read (name, text) pairs. None if they hold no symbol."""
    symbols, split, guesses = layout.detect([text for _, text in files], symbols, split)
    names, bodies = [], []
    for file, text in files:
        found = [
            (i, p) for i, p in enumerate(layout.pieces(text, split), 1) if p and not p.isspace()
        ]
        bodies += [piece for _, piece in found]
        if len(found) == 1:
            names.append(file)
        elif split == "line":
            names += [f"{file}, line {number}" for number, _ in found]
        else:
            names += [f"{file}, text {number}" for number in range(1, len(found) + 1)]
    if not bodies:
        return None

    if symbols == "token":
        found_symbols, codes = encode(f" {_END} ".join([*bodies, ""]).split())
    else:
        found_symbols, codes = characters("".join(_END.join([*bodies, ""]).split()))
        if spaced := sum(len(line.split(None, 1)) > 1 for b in bodies for line in b.split("\n")):
            guesses.append(
                f"Spaces inside {counted(spaced, 'line')} were ignored, since a character is a "
                "symbol; if they separate symbols, change what a symbol is (--symbols token)."
            )

    end = found_symbols.index(_END)
    is_end = codes == end
    starts = np.concatenate([[0], np.flatnonzero(is_end) - np.arange(len(bodies))])
    codes = codes[~is_end]
    codes -= codes > end
    alphabet = Alphabet(found_symbols[:end] + found_symbols[end + 1 :])
    warnings = [*notices, *guesses, *_doubts(alphabet, codes, symbols)]
    return Reading(Corpus._from_codes(alphabet, codes, starts, names, warnings), symbols, split)


def _doubts(alphabet: Alphabet, codes: Ints, symbols: str) -> list[str]:
    """Signs that the text was not meant to be read this way."""
    doubts = []
    if symbols == "token" and len(alphabet) > max(10, len(codes) / 2):
        doubts.append(
            f"Most of the {len(alphabet):,} distinct tokens occur only once; if each character "
            "is a symbol, change what a symbol is (--symbols character)."
        )
    frequencies = np.bincount(codes, minlength=len(alphabet))
    for separator, name in (",", "Commas"), (";", "Semicolons"), ("|", "Vertical bars"):
        holding = [i for i, symbol in enumerate(alphabet.symbols) if separator in symbol]
        if frequencies[holding].sum() > 0.15 * len(codes):
            doubts.append(
                f"{name} were read as symbols or parts of them; if they only separate symbols, "
                "replace them with spaces."
            )
    return doubts


def as_text(corpus: Corpus) -> str:
    """A sequence a line, with spaces between symbols where any is longer than a character."""
    return "\n".join(map(corpus._alphabet.spell, corpus))
