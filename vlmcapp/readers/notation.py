"""Sequences can have a mark between their states: ``S-S-M``, ``home > cart``, ``a, b`` and
``(S,2)-(M,1)``."""

import re
from collections.abc import Sequence

from vlmcapp.base import limits
from vlmcapp.readers.choices import Choices
from vlmcapp.readers.formats.table import contents
from vlmcapp.readers.options import SEPARATORS

_ARROW = re.compile(r"-{1,2}>|=>|→")
_SPELL = r"\(\s*([^(),\s][^(),]*),\s*([0-9]{1,12})\s*\)"  # A state, and for how long.
_SPELLS = re.compile(rf"{_SPELL}(?:\s*-?\s*{_SPELL})*")
_BARRED_WORDS = re.compile(r"[^\W\d]{3,}(?:\|[^\W\d]{3,})*+")  # Elsewhere a bar can end a foot.
_DETECTED = ("arrow", "hyphen", "comma", "semicolon")


def choose(choices: Choices, likely: str) -> str:
    described = {name: f"a {name}" for name in SEPARATORS} | {"arrow": "a > sign"}
    return choices.one("separator", "Between symbols", described, likely)


def states(text: str, separator: str) -> list[str]:
    """Split a text into its states.

    ``separator`` is a key of ``SEPARATORS``. Nothing between two marks is a gap.
    """
    if separator == "hyphen" and _SPELLS.fullmatch(text):
        spells = re.findall(_SPELL, text)
        return [state.strip() for state, length in spells for _ in range(int(length))]
    marked = _ARROW.sub(">", text) if separator == "arrow" else text
    return contents.tokens(marked, SEPARATORS[separator])


def are_spells(texts: Sequence[str]) -> bool:
    filled = list(filter(None, texts))
    return bool(filled) and all(map(_SPELLS.fullmatch, filled))


def require_room(name: str, texts: Sequence[str]) -> None:
    """Refuse spells that are too long to hold.

    A few characters can stand for a spell of any length.
    """
    spells = (re.findall(_SPELL, text) for text in texts if text.startswith("("))
    limits.TABLE_CELLS.check(
        sum(int(length) for own in spells for _, length in own),
        f"The durations in {name} add up to more than {{limit}} symbols",
        "give them in larger units",
    )


def detect(lines: Sequence[str]) -> str | None:
    """Return the mark that stands between the states of these filled lines, if one does."""
    if are_spells(lines):
        return "hyphen"
    if contents.are_dotted(lines, 1.6):  # Longer parts may be syllables.
        return "dot"
    text = "\n".join(lines)
    if all(map(_BARRED_WORDS.fullmatch, lines)) and _separates("bar", lines):
        return "bar"
    present = (name for name in _DETECTED if SEPARATORS[name] in _ARROW.sub(">", text))
    return next((name for name in present if _separates(name, lines)), None)


def _separates(separator: str, lines: Sequence[str]) -> bool:
    if any(map(_SPELLS.fullmatch, lines)):
        return False
    rows = [states(line, separator) for line in lines]
    every = [state for row in rows for state in row]
    distinct = set(every)
    if "" in distinct or len(set("".join(distinct))) < 2:  # As in u-uu-, where - is a symbol.
        return False
    if sum(len(row) > 1 for row in rows) <= len(rows) / 2 or len(every) < 2.5 * len(rows):
        return False
    repeat = len(distinct) <= 0.6 * len(every)
    phrases = [words for words in map(str.split, distinct) if len(words) > 1]
    # A state can be a phrase such as "paid search", while "a b a" and "0110" are sequences.
    if phrases and not (repeat and separator == "arrow" and all(map(_is_phrase, phrases))):
        return False
    if all(len(state) == 1 for state in distinct):
        return True
    if separator == "arrow" and len(lines) == 1 and len(set("".join(distinct))) <= 5:
        return False
    if separator == "arrow" and all(map(str.isdecimal, distinct)):
        return repeat and max(map(len, distinct)) <= 3 and len(set("".join(distinct))) > 5
    # Names of states draw on many letters, while sequences repeat a few.
    spelled = [state for state in distinct if not state.isdecimal() or len(state) > 3]
    repeated = sum(len(state) - len(set(state)) for state in spelled)
    if spelled and repeated >= 0.35 * sum(map(len, spelled)) and len(set("".join(spelled))) <= 6:
        return False
    return repeat or separator != "arrow" or all(" > " in _ARROW.sub(">", line) for line in lines)


def _is_phrase(words: Sequence[str]) -> bool:
    return len(set(words)) == len(words) <= 3 and sum(map(len, words)) > 4 * len(words) - 2
