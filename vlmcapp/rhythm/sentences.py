"""A paragraph is split into sentences of tokens."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

import regex

from vlmcapp.rhythm.language import Language

_CURRENCY = r"(?:(?:R|US)?\$|[€£])"
# Thousands can be set apart by spaces, as in 5 000.
_SPACED_NUMBER = r"[1-9][0-9]{0,2}(?: [0-9]{3})+(?![0-9])"
_TOKEN = regex.compile(
    r"(?P<address>(?:https?://|www\.)\S*[\w/]|[\w.]{1,64}@\w+(?:\.\w+)+)"
    r"|(?P<initials>(?:\p{L}\.){2,}|EE\.UU\.)"
    rf"|(?P<number>(?:{_SPACED_NUMBER}|[0-9]+)(?:[.,][0-9]+)*(?:\.?[ºª]|(?:st|nd|rd|th|s)\b)?)"
    rf"|(?P<sign>{_CURRENCY}|[%&°])"
    r"|(?P<word>[\p{L}\p{M}]+(?:['-][\p{L}\p{M}]+)*)"
    r"|(?P<stop>[.!?…]+)"
    r"|(?P<pause>[,;:()\[\]—–-]+)"
    r"|(?P<other>[^\s\p{P}`´^~]|[§@#])"
)
# A sum of money is said with its currency last.
_MONEY = re.compile(
    rf"({_CURRENCY}) ?((?:{_SPACED_NUMBER}|[0-9])[0-9.,]*(?<![.,])"
    r"( ([mb]il[hl]\w+|mil|thousand)\b)?)"
)
_ERA = re.compile(r"\b([ad])\. ?(?:de )?(J\.)? ?C\.")  # Before Christ, or after.
_SPACED_INITIALS = re.compile(r"\b(?:[ap]\. m|e\. g|i\. e)\.|\bEE\. UU\.")
_FOR_EXAMPLE = {"j": "por ejemplo", "x": "por exemplo"}
_LONGEST_LEAD_IN = 6  # Tokens.
_FOOTNOTE = re.compile(r"\[[0-9]{1,3}\]")
# A full stop between one of these and a number ends no sentence.
_BEFORE_NUMBERS = re.compile(
    r"(?i)[cpnv]|no|art|cap|ch|fig|fls?|jan|ene|fe[bv]|a[bp]r|ju[nl]|aug|ago|sept?|set|oct|out|nov|de[cz]|dic"
)
_MARKS = ("stop", "pause")
_LOOKALIKES = str.maketrans("’ʼ‐‑\xa0\u2009\u202f", "''--   ")


@dataclass(frozen=True)
class Token:
    """Holds a token.

    ``kind`` is a group of ``_TOKEN``, or "abbreviation", and ``pause`` is set if punctuation
    follows.
    """

    text: str
    kind: str
    pause: bool = False


def split(paragraph: str, language: Language) -> Iterator[list[Token]]:
    """Yield a paragraph's sentences. The end of the paragraph ends a sentence too."""
    text = _regular(paragraph)
    matches = list(_TOKEN.finditer(text))
    sentence: list[Token] = []
    for i, match in enumerate(matches):
        kind, word = match.lastgroup or "", match[0]
        following = next((m[0] for m in matches[i + 1 : i + 4] if m.lastgroup not in _MARKS), "")
        if kind not in _MARKS:
            dotted = text.startswith(".", match.end()) and not text.startswith("..", match.end())
            if kind == "word" and _is_abbreviation(word, dotted, language):
                feminine = word == "D" and following.endswith("a") and "dª" in language.titles
                kind, word = "abbreviation", f"{word}ª" if feminine else word
            elif dotted and f"{word.lower()}." in language.titles and _is_amount(following):
                kind, word = "abbreviation", f"{word}."
            sentence.append(Token(word, kind))
            ends = kind == "initials" and _initials_end(sentence, following, language)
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


def _regular(paragraph: str) -> str:
    """Return the paragraph with one spelling for what has several, and in the order in which it is
    said."""
    text = _FOOTNOTE.sub("", paragraph.translate(_LOOKALIKES))
    text = _ERA.sub(r"\1.\2C.", re.sub(r"\b([nN])\.º", r"\1º", text))
    text = _SPACED_INITIALS.sub(lambda found: found[0].replace(" ", ""), text)
    text = re.sub(r"\b[pP]\. ?e([jx])\.", lambda found: _FOR_EXAMPLE[found[1]], text)
    return _MONEY.sub(r"\2 \1", text)


def _is_amount(word: str) -> bool:
    """Could it follow "ca."? A capital would show that a sentence had ended there."""
    return bool(re.match(r"[0-9]|[IVXL]{2,}$", word)) or word[:1].islower()


def _initials_end(sentence: list[Token], following: str, language: Language) -> bool:
    """Tell whether initials end the sentence.

    After an era a capital opens a sentence, unless the date only leads in to a name, as in "En 44
    a. C. César murió".
    """
    leads_in = (
        len(sentence) <= _LONGEST_LEAD_IN and sentence[0].text.lower() in language.function_words
    )
    if _ERA.fullmatch(sentence[-1].text) and not leads_in:
        return following[:1].isupper()
    return _opens_sentence(following, language)


def _opens_sentence(word: str, language: Language) -> bool:
    """Tell whether a word opens a sentence. A function word has a capital only there."""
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
