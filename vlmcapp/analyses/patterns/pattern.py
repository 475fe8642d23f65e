"""Define a pattern, and how it is written."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from vlmcapp.corpus.alphabet import AT_END, AT_START, START, Alphabet

ANY, GAP, NOT, REPEAT = "(any)", "(gap)", "(not)", "(repeat)"
USUAL_GAP = 10  # The most symbols in a gap that names no length.


class Slot(NamedTuple):
    """A slot is one place in a pattern or, if it has a ``gap``, from none to that many of any
    symbols."""

    choices: tuple[str, ...] = ()  # Symbols, or families such as qy:*. None listed means any.
    negated: bool = False
    repeats: bool = False
    gap: int = 0

    def written(self, spelled_out: bool) -> str:
        if self.gap:
            length = "" if self.gap == USUAL_GAP else self.gap
            return f"(gap{length})" if spelled_out else f"...{length}"
        before, after = (f"{NOT} ", f" {REPEAT}") if spelled_out else ("!", "+")
        word = "|".join(self.choices) or ANY
        return f"{before if self.negated else ''}{word}{after if self.repeats else ''}"


def members(choice: str, alphabet: Alphabet) -> list[str]:
    """Return the symbol itself or, for ``qy:*`` and ``*:other``, the joined symbols with that
    part."""
    if choice in alphabet.symbols:
        return [choice]
    if choice.endswith(":*"):
        return [symbol for symbol in alphabet.symbols if symbol.startswith(choice[:-1])]
    if choice.startswith("*:"):
        return [symbol for symbol in alphabet.symbols if symbol.endswith(choice[1:])]
    return []


@dataclass(frozen=True)
class Pattern:
    slots: tuple[Slot, ...]
    at_start: bool = False
    at_end: bool = False
    # Would ..., ! or + be read as symbols of the corpus?
    spelled_out: bool = field(default=False, compare=False)

    @classmethod
    def of(cls, context: Iterable[str]) -> "Pattern":
        """Return a context's own pattern."""
        symbols = list(context)
        return cls(tuple(Slot((s,)) for s in symbols if s != START), at_start=START in symbols)

    @property
    def is_elastic(self) -> bool:
        """Can its matches differ in length?"""
        return any(slot.gap or slot.repeats for slot in self.slots)

    def __str__(self) -> str:
        words = [slot.written(self.spelled_out) for slot in self.slots]
        if self.at_start:
            words.insert(0, AT_START)
        if self.at_end:
            words.append(AT_END)
        return " ".join(words)

    def after(self, symbol: str) -> "Pattern":
        """Extend the pattern one step further back, to a symbol or to the start marker."""
        if symbol == START:
            return replace(self, at_start=True)
        return replace(self, slots=(Slot((symbol,)), *self.slots))

    def endings(self) -> list["Pattern"]:
        """Return its last place, its last two places, and so on, up to the whole."""
        firsts = [i for i, slot in enumerate(self.slots) if not slot.gap]
        shorter = (replace(self, slots=self.slots[i:], at_start=False) for i in reversed(firsts))
        return list(dict.fromkeys([*shorter, self]))
