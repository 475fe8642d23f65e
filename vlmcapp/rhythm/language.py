"""This defines what a language has to supply, and a word as it is said."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Remedy


@dataclass(frozen=True)
class Word:
    """Holds a word as it is said.

    ``stress`` is a place in ``syllables``. A word with none leans on the next word or, if it is an
    ``enclitic``, on the one before. ``doubt`` says why it may be wrong.
    """

    syllables: tuple[str, ...]
    stress: int | None
    enclitic: bool = False
    doubt: str = ""

    def __str__(self) -> str:
        """Write the word as users read and write it: ``a-GO-ra``."""
        return "-".join(s.upper() if i == self.stress else s for i, s in enumerate(self.syllables))


def parse_words(written: str) -> list[Word]:
    """Parse words with spaces between them, each as ``str`` writes it."""
    found = []
    for part in written.split():
        syllables = part.replace(".", "-").strip("-").split("-")
        stressed = [i for i, syllable in enumerate(syllables) if syllable.isupper()]
        sound = all(s.isupper() or s.islower() for s in syllables)
        if len(stressed) > 1 or not sound:
            raise InputError(
                f"{written!r} is not a pronunciation",
                Remedy(
                    "put hyphens between the syllables and one of them in capitals, as in a-GO-ra, "
                    "or none for an unstressed word",
                    corrections=None,
                ),
            )
        found.append(Word(tuple(s.lower() for s in syllables), next(iter(stressed), None)))
    return found


def key(word: str) -> str:
    """Return the form under which a word is listed and corrected."""
    return word.strip().lower().replace("’", "'")


def cut(word: str, lengths: Iterable[int]) -> tuple[str, ...]:
    return tuple(word[start:stop] for start, stop in pairwise([0, *accumulate(lengths)]))


def words(text: str) -> tuple[str, ...]:
    return tuple(text.split())


def table(text: str) -> dict[str, str]:
    """Read ``"sr senhor, sra senhora"`` as a mapping from each first word to the rest."""
    return dict(entry.strip().split(" ", 1) for entry in text.split(","))


@dataclass(frozen=True)
class Language:
    code: str
    say: Callable[[str], Word]  # Takes one word, in lower case and without hyphens.
    function_words: Sequence[str]
    enclitics: Sequence[str]  # Unstressed after a hyphen.
    letters: Sequence[str]  # The names of a to z.
    titles: Mapping[str, str]  # Abbreviations that never end a sentence. "ca." needs its dot.
    abbreviations: Mapping[str, str]  # Those that can.
    signs: Mapping[str, str]
    decimal_mark: str
    knows: Callable[[str], bool] = lambda word: False  # Is it in the language's dictionary?
