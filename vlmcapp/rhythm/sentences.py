"""A paragraph as sentences of tokens."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

import regex

from vlmcapp.rhythm.language import Language

_CURRENCY = r"(?:(?:R|US)?\$|[€£])"
_TOKEN = regex.compile(
    r"(?P<address>(?:https?://|www\.)\S*[\w/]|[\w.]{1,64}@\w+(?:\.\w+)+)"
    r"|(?P<initials>(?:\p{L}\.){2,}|EE\. ?UU\.)"
    r"|(?P<number>[0-9]+(?:[.,][0-9]+)*(?:\.?[ºª]|(?:st|nd|rd|th|s)\b)?)"
    rf"|(?P<sign>{_CURRENCY}|[%&°])"
    r"|(?P<word>[\p{L}\p{M}]+(?:['-][\p{L}\p{M}]+)*)"
    r"|(?P<stop>[.!?…]+)"
    r"|(?P<pause>[,;:()\[\]—–-]+)"
    r"|(?P<other>[^\s\p{P}`´^~]|[§@#])"
)
# A sum of money is said with its currency last.
_MONEY = re.compile(rf"({_CURRENCY}) ?([0-9][0-9.,]*(?<![.,])( ([mb]il[hl]\w+|mil|thousand)\b)?)")
_FOOTNOTE = re.compile(r"\[[0-9]{1,3}\]")
# A full stop between one of these and a number ends no sentence.
_BEFORE_NUMBERS = re.compile(
    r"(?i)[pnv]|no|art|cap|ch|fig|fls?|jan|ene|fe[bv]|a[bp]r|ju[nl]|aug|ago|sept?|set|oct|out|nov|de[cz]|dic"
)
_MARKS = ("stop", "pause")
_LOOKALIKES = str.maketrans("’ʼ‐‑", "''--")


@dataclass(frozen=True)
class Token:
    """``kind`` is a group of ``_TOKEN``, or "abbreviation". ``pause`` if punctuation follows."""

    text: str
    kind: str
    pause: bool = False


def split(paragraph: str, language: Language) -> Iterator[list[Token]]:
    """The end of the paragraph ends a sentence too."""
    text = _FOOTNOTE.sub("", paragraph.translate(_LOOKALIKES))
    text = _MONEY.sub(r"\2 \1", re.sub(r"\b([nN])\.º", r"\1º", text))
    matches = list(_TOKEN.finditer(text))
    sentence: list[Token] = []
    for i, match in enumerate(matches):
        kind, word = match.lastgroup or "", match[0]
        following = next((m[0] for m in matches[i + 1 : i + 4] if m.lastgroup not in _MARKS), "")
        if kind not in _MARKS:
            dotted = text.startswith(".", match.end()) and not text.startswith("..", match.end())
            if kind == "word" and _is_abbreviation(word, dotted, language):
                feminine = word == "D" and following.endswith("a") and "dª" in language.titles
                kind, word = "abbreviation", word + "ª" * feminine
            sentence.append(Token(word, kind))
            ends = kind == "initials" and _opens_sentence(following, language)
        else:
            ends = (
                bool(sentence) and kind == "stop" and _ends(word, sentence[-1], following, language)
            )
            if sentence and (word != "." or sentence[-1].kind != "abbreviation"):
                sentence[-1] = Token(sentence[-1].text, sentence[-1].kind, True)
        if ends:
            yield sentence
            sentence = []
    if sentence:
        yield sentence


def _opens_sentence(word: str, language: Language) -> bool:
    """A function word has a capital only there."""
    return len(word) > 1 and word.istitle() and word.lower() in language.function_words


def _is_abbreviation(word: str, dotted: bool, language: Language) -> bool:
    if len(word) == 1:  # An initial.
        return dotted and word.isupper() and word not in ("I", "É")
    known = word.lower() in language.titles or word.lower() in language.abbreviations
    return known and (dotted or not word.isupper())


def _ends(stop: str, last: Token, following: str, language: Language) -> bool:
    goes_on = following[:1].islower()
    if stop != ".":  # As in: "Oh!" said Alice.
        return not goes_on
    if last.kind == "abbreviation" and not last.pause:
        may_end = last.text.lower() in language.abbreviations and following[:1].isupper()
        return may_end or _opens_sentence(following, language)
    return not (following[:1].isdecimal() and _BEFORE_NUMBERS.fullmatch(last.text))
