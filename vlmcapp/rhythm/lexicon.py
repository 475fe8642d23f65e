"""A token becomes the words that are said for it, with the user's corrections first."""

import re
from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import cache

import regex
from unicode_rbnf import FormatPurpose, RbnfEngine

from vlmcapp.rhythm.language import Language, Word, key, parse_words
from vlmcapp.rhythm.sentences import Token

_LATIN = regex.compile(r"[\p{Latin}\p{M}'-]+")
_VOWEL = regex.compile(r"(?i)[aeiouyà-æè-ïò-öø-ü]")
_ROMAN = re.compile(r"(?=..)(XC|XL|L?X{0,3})(IX|IV|V?I{0,3})")
_ROMAN_VALUES = {"I": 1, "V": 5, "X": 10, "L": 50, "C": 100}
_SAYABLE = re.compile(r"(?i)(([bcfgp][lr]|[dt]r|[cs]h|[^aeiou])?[aeiou]{1,2}[lmnrs]?)+[^aeiou]?")
_LONGEST_NUMBER, _LONGEST_WORD, _LONGEST_ACRONYM = 15, 60, 6
_engine = cache(RbnfEngine.for_language)


class Lexicon:
    """Says how tokens are pronounced.

    ``ordinary`` has the words that the text uses in lower case, which are no acronyms.
    """

    def __init__(
        self,
        language: Language,
        function_words: Collection[str],
        corrections: Mapping[str, str],
        ordinary: Collection[str],
    ):
        self._language, self._ordinary = language, ordinary
        self._function_words = {key(word) for word in function_words}
        self._corrections = {key(word): parse_words(said) for word, said in corrections.items()}
        self._said: dict[tuple[str, str], list[Word]] = {}
        self.corrected: set[str] = set()

    def say(self, token: Token) -> list[Word]:
        """Return the words that are said for a token, or none where it cannot be said."""
        if (token.text, token.kind) not in self._said:
            self._said[token.text, token.kind] = self._token(token.text, token.kind)
        return self._said[token.text, token.kind]

    def _token(self, text: str, kind: str) -> list[Word]:
        language = self._language
        if (words := self._correction(text)) is not None:
            return words
        if kind == "number":
            return self._phrase(self._number(text), "number")
        if kind == "sign":
            return self._phrase(language.signs.get(text, ""), "sign")
        if kind in ("address", "other") or not _LATIN.fullmatch(text.replace(".", "")):
            return []
        if kind == "abbreviation" and (
            full := {**language.titles, **language.abbreviations}.get(key(text))
        ):
            return self._phrase(full, "abbreviation")
        if kind != "word":
            return self._spell_out(text, "initials")
        first, *rest = text.split("-")
        words = self._word(first)
        for part in rest:
            attached = key(part) in language.enclitics and not self._links(part, rest)
            words = words + [
                replace(word, stress=None, enclitic=True) if attached else word
                for word in self._word(part)
            ]
        return words

    def _links(self, part: str, rest: list[str]) -> bool:
        """Is it the a of dia-a-dia, which leans forward? In dir-se-ia, a verb's ending follows."""
        following = rest[rest.index(part) + 1 :]
        ending = r"ei|ás?|emos|eis|ão|ias?|íamos|íeis|iam"
        return any(
            key(word) not in self._language.enclitics and not re.fullmatch(ending, key(word))
            for word in following
        )

    def _correction(self, text: str) -> list[Word] | None:
        if key(text) in self._corrections:
            self.corrected.add(key(text))
        return self._corrections.get(key(text))

    def _word(self, text: str) -> list[Word]:
        lower = key(text)
        if (words := self._correction(text)) is not None:
            return words
        if len(text) > _LONGEST_WORD:
            return []
        if lower in self._function_words and not (text.isupper() and self._is_acronym(text)):
            return [Word(self._language.say(lower).syllables, None)]
        if _ROMAN.fullmatch(text):
            values = [_ROMAN_VALUES[letter] for letter in text]
            signed = (-a if a < b else a for a, b in zip(values, [*values[1:], 0], strict=True))
            return self._phrase(self._number(str(sum(signed))), "Roman numeral")
        known = self._language.knows(lower)
        if not known and not _VOWEL.search(text):
            return self._spell_out(text, "no vowel")
        said_as_letters = known and "ə" in self._language.say(lower).syllables
        if text.isupper() and self._is_acronym(text) and (said_as_letters or not known):
            if len(text) < 3 or not _SAYABLE.fullmatch(text):
                return self._spell_out(text, "acronym")
            return [replace(self._language.say(lower), doubt="acronym")]
        return [self._language.say(lower)]

    def _is_acronym(self, text: str) -> bool:
        plain = 1 < len(text) <= _LONGEST_ACRONYM and text.isascii()
        return plain and key(text) not in self._ordinary

    def _phrase(self, text: str, doubt: str) -> list[Word]:
        parts = re.findall(r"[^\W\d]+", text.replace("\xad", ""))
        return [replace(word, doubt=doubt) for part in parts for word in self._word(part)]

    def _spell_out(self, text: str, doubt: str) -> list[Word]:
        """Say the text letter by letter, as one word stressed on its last letter."""
        letters = re.findall("[a-z]", text.lower())
        names = [self._language.say(self._language.letters[ord(c) - ord("a")]) for c in letters]
        if not names:
            return []
        syllables = tuple(syllable for name in names for syllable in name.syllables)
        stress = len(syllables) - len(names[-1].syllables) + (names[-1].stress or 0)
        return [Word(syllables, stress, doubt=doubt)]

    def _number(self, text: str) -> str:
        engine, decimal = _engine(self._language.code), self._language.decimal_mark
        text = text.removesuffix("s")  # The 1990s.
        figures = re.sub(r"\D+$", "", text)
        thousands = "," if decimal == "." else "."
        digits = re.sub(rf"[ {thousands}](?=[0-9]{{3}}(?![0-9]))", "", figures)
        groups = re.split("[.,]", digits)
        if max(map(len, groups)) > _LONGEST_NUMBER:
            groups = list("".join(groups))
        elif len(groups) == 1 and figures != text and int(digits):
            said = engine.format_number(int(digits), FormatPurpose.ORDINAL)
            return said.text_by_ruleset.get("spellout-ordinal-masculine", said.text)
        elif re.fullmatch("1[1-9][0-9][0-9]|20[1-9][0-9]", text):
            return engine.format_number(int(text), FormatPurpose.YEAR).text
        elif len(groups) == 2 and decimal in digits:
            said = engine.format_number(".".join(groups))
            masculine = said.text_by_ruleset.get("spellout-cardinal-masculine", said.text)
            return said.text_by_ruleset.get("spellout-numbering", masculine)
        return " ".join(engine.format_number(int(group)).text for group in groups)
