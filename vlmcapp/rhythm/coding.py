"""Words become symbols.

Each prosodic word has one stress, so no prohibited transition can arise.
"""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from vlmcapp.rhythm.language import Word, key
from vlmcapp.rhythm.lexicon import Lexicon
from vlmcapp.rhythm.sentences import Token


@dataclass(frozen=True)
class CodedSentence:
    """Holds a symbol for each syllable, then 4. A syllable that ends its word has a space after
    it."""

    syllables: list[str]
    code: str
    unsure: frozenset[int]  # Places of the syllables of doubtful words.
    written: str  # The tokens, in lower case and with spaces around each.


@dataclass
class CodedText:
    """Holds the sentences in order, and the words for a person to check, each with its reason."""

    lexicon: Lexicon
    sentences: list[CodedSentence] = field(default_factory=list)
    occurrences: Counter[str] = field(default_factory=Counter)
    said: dict[str, list[Word]] = field(default_factory=dict)

    def add(self, tokens: Sequence[Token]) -> CodedSentence | None:
        """Code one more sentence, or return None if nothing in it can be said."""
        words: list[Word] = []
        for token in tokens:
            said = self.lexicon.say(token)
            self.occurrences[key(token.text)] += 1
            if key(token.text) not in self.said or doubt(said):
                self.said[key(token.text)] = said
            words += said
            if token.pause:
                _lean_back(words)
        if not words:
            return None
        _lean_back(words)
        if all(word.stress is None for word in words):
            words[-1] = Word(words[-1].syllables, 0, doubt=words[-1].doubt)
        self.sentences.append(_code(words, f" {' '.join(key(token.text) for token in tokens)} "))
        return self.sentences[-1]

    def holding(self, word: str) -> list[int]:
        """Return the places of the sentences that have this word, alone or in a compound."""
        pattern = re.compile(f"[ -]{re.escape(key(word))}[ -]")
        return [i for i, sentence in enumerate(self.sentences) if pattern.search(sentence.written)]

    def unsure(self) -> list[str]:
        """Return the doubtful words, commonest first."""
        return [word for word, _ in self.occurrences.most_common() if doubt(self.said[word])]

    def entries(self, words: Iterable[str]) -> list[dict[str, Any]]:
        return [
            {
                "word": word,
                "count": self.occurrences[word],
                "said": " ".join(map(str, self.said[word])),
                "doubt": "corrected" if word in self.lexicon.corrected else doubt(self.said[word]),
            }
            for word in words
        ]


def doubt(words: Sequence[Word]) -> str:
    return next((word.doubt for word in words if word.doubt), "") if words else "left out"


def _lean_back(words: list[Word]) -> None:
    """Attach final unstressed words to the word before.

    Unstressed words before punctuation have nothing ahead to lean on.
    """
    for i in range(len(words) - 1, -1, -1):
        if words[i].stress is not None or words[i].enclitic:
            break
        words[i] = replace(words[i], enclitic=True)


def _code(words: Sequence[Word], written: str) -> CodedSentence:
    syllables: list[str] = []
    code, unsure = "", set()
    closed = False  # Has the current prosodic word had its stress?
    for word in words:
        starts = not syllables or (closed and not word.enclitic)
        closed = (closed and not starts) or word.stress is not None
        if word.doubt:
            unsure |= set(range(len(syllables), len(syllables) + len(word.syllables)))
        for i in range(len(word.syllables)):
            code += str(2 * (starts and i == 0) + (i == word.stress))
        syllables += [*word.syllables[:-1], f"{word.syllables[-1]} "]
    return CodedSentence([*syllables, ". "], code + "4", frozenset(unsure), written)
