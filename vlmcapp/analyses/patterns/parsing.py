"""Parse typed text into a pattern. Whatever can be read as the corpus's own symbols is read so."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from vlmcapp.analyses.patterns.pattern import (
    ANY,
    GAP,
    NOT,
    REPEAT,
    USUAL_GAP,
    Pattern,
    Slot,
    members,
)
from vlmcapp.base.errors import InputError, whole_number
from vlmcapp.base.notes import Remedy
from vlmcapp.corpus.alphabet import AT_END, AT_START, Alphabet
from vlmcapp.corpus.typed import typed_symbols

# The short signs mean this only in a corpus that has no such symbol.
_SIGNS = {"*": ANY, "?": ANY, "_": ANY, "^": AT_START, "$": AT_END, "!": NOT, "+": REPEAT}
_GAP = re.compile(r"(?:\.\.\.|…)([0-9]{0,18})|\(gap([0-9]{0,18})\)")
_LONGEST_GAP = 10**9


def parse(pattern: str | Sequence[str], alphabet: Alphabet) -> Pattern:
    """Parse a pattern from typed text, or from its words. Parsing ``str`` of the result gives it
    again."""
    parsed = _parse_words(
        _words(pattern, alphabet) if isinstance(pattern, str) else pattern, alphabet
    )
    with suppress(InputError):
        if _parse_words(_words(str(parsed), alphabet), alphabet) == parsed:
            return parsed
    return replace(parsed, spelled_out=True)


def extend_pattern(typed: str, word: str) -> str:
    """Add one more word to a typed pattern. The start always goes first, and the end stays last."""
    inner = typed.strip().removesuffix(AT_END).strip()
    ending = AT_END if word == AT_END or inner != typed.strip() else ""
    if word == AT_START:
        inner = f"{AT_START} {inner.removeprefix(AT_START).strip()}"
    elif word != AT_END:
        inner = f"{inner} {word}"
    return f"{inner.strip()} {ending}".strip()


def drop_last_word(typed: str, alphabet: Alphabet) -> str:
    return " ".join(_words(typed, alphabet)[:-1])


def _words(typed: str, alphabet: Alphabet) -> list[str]:
    dots_are_text = any("." in symbol or "…" in symbol for symbol in alphabet.symbols)
    if not dots_are_text:  # Then qy...ny needs no spaces.
        parts = (w if _GAP.fullmatch(w) else re.sub(r"\.\.\.|…", " ... ", w) for w in typed.split())
        typed = " ".join(parts)
    # Where symbols may be run together, these words stay whole unless they are all symbols.
    signs = [
        word
        for word in typed.split()
        if (_GAP.fullmatch(word) or word.strip("!+") == ANY) and set(word) - set(alphabet.symbols)
    ]
    signs += [sign for sign in _SIGNS if sign not in alphabet.symbols]
    return typed_symbols(typed, alphabet.symbols, [*signs, *_SIGNS.values(), GAP])


def _parse_words(typed: Sequence[str], alphabet: Alphabet) -> Pattern:
    words = [part for word in typed for part in _spell_out_signs(word, alphabet)]
    if not words:
        raise InputError("The pattern is empty", Remedy("give one or more symbols", pattern=None))
    at_start, at_end = words[0] == AT_START, words[-1] == AT_END
    inner = words[1 if at_start else 0 : -1 if at_end else None]
    if AT_START in inner or AT_END in inner:
        raise InputError(
            f"A pattern lies within one sequence; put {AT_START} only first, and {AT_END} only "
            "last."
        )
    slots = _slots(inner, alphabet)
    if slots and ((slots[0].gap and not at_start) or (slots[-1].gap and not at_end)):
        raise InputError("A gap lies between two things; put a symbol on each side, as in A ... B.")
    return Pattern(slots, at_start, at_end)


def _spell_out_signs(word: str, alphabet: Alphabet) -> Iterator[str]:
    """Spell out a word's signs: ``!A+`` gives ``(not)``, ``A`` and ``(repeat)``."""
    if _choices(word, alphabet):
        yield word
    elif word in _SIGNS:
        yield _SIGNS[word]
    elif word.startswith("!") and not (word.endswith("+") and _choices(word[:-1], alphabet)):
        yield from (NOT, *_spell_out_signs(word[1:], alphabet))
    elif word.endswith("+"):
        yield from (*_spell_out_signs(word[:-1], alphabet), REPEAT)
    else:
        yield word


def _slots(words: Sequence[str], alphabet: Alphabet) -> tuple[Slot, ...]:
    slots: list[Slot] = []
    negated = False
    for word in words:
        if word != ANY and (choices := _choices(word, alphabet)):
            slots.append(Slot(choices, negated))
            negated = False
        elif word not in (ANY, NOT, REPEAT) and not _GAP.fullmatch(word):
            parts = _parts(word, alphabet)
            alphabet.chosen([p for p in parts if not members(p, alphabet)] if all(parts) else word)
        elif negated:
            break
        elif word == NOT:
            negated = True
        elif word == REPEAT:
            if not slots or slots[-1].gap or slots[-1].repeats:
                raise InputError("A repeat needs a symbol just before it; write it as in A+.")
            slots[-1] = slots[-1]._replace(repeats=True)
        else:
            slots.append(Slot() if word == ANY else _gap(word))
    if negated:
        raise InputError("A negation needs a symbol just after it; write it as in !A.")
    return tuple(slots)


def _gap(word: str) -> Slot:
    length = int(re.sub("[^0-9]", "", word) or USUAL_GAP)
    return Slot(gap=whole_number("A gap's greatest length", length, 1, _LONGEST_GAP, "pattern"))


def _parts(word: str, alphabet: Alphabet) -> list[str]:
    return [" ".join(typed_symbols(part, alphabet.symbols)) for part in word.split("|")]


def _choices(word: str, alphabet: Alphabet) -> tuple[str, ...]:
    """Return a word's alternatives, or nothing unless each of them is in the corpus."""
    parts = [word] if word in alphabet.symbols else _parts(word, alphabet)
    return tuple(dict.fromkeys(parts)) if all(members(p, alphabet) for p in parts) else ()
