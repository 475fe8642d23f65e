"""An alphabet holds the symbols of a corpus, their labels, and the transitions that cannot
happen."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby

import numpy as np

from vlmcapp.base.arrays import Bools, Ints
from vlmcapp.base.errors import InputError
from vlmcapp.base.words import listed

Transition = tuple[str, str]

# What stands before each sequence, in a context. It is one of the code points that Unicode keeps
# out of all text, so it is no symbol.
START = "\ufdd0"
AT_START, AT_END = "(start)", "(end)"
_LONGEST_RUN = 7  # In characters, so that the paper's 0 0 0 0 stays as it is.


def context_text(context: Iterable[str]) -> str:
    """Write a context as people read it: its symbols in order, with spaces between."""
    return " ".join(AT_START if symbol == START else symbol for symbol in context)


def short_context_text(context: Iterable[str]) -> str:
    """Write a context in full, but for its long runs: ``HE FE ×4``."""
    parts = []
    for symbol, repeats in groupby(context):
        run = list(repeats)
        is_long = len(run) > 1 and len(context_text(run)) > _LONGEST_RUN
        parts.append(f"{symbol} ×{len(run)}" if is_long else context_text(run))
    return " ".join(parts)


def legible(symbol: str) -> str:
    """Write a symbol for a sentence. Bare punctuation is quoted, or it would pass for the
    sentence's."""
    return symbol if any(map(str.isalnum, symbol)) else f"“{symbol}”"


def in_natural_order(symbols: Iterable[str]) -> tuple[str, ...]:
    """Sort symbols as people do: numbers by value and first, then the rest."""

    def key(symbol: str) -> tuple[int, int, str]:
        return (0, int(symbol), symbol) if _NUMBER.fullmatch(symbol) else (1, 0, symbol)

    return tuple(sorted(symbols, key=key))


_NUMBER = re.compile(r"-?[0-9]{1,18}")


@dataclass(frozen=True)
class Alphabet:
    """An alphabet holds symbols in a fixed order. A symbol's code is its place in that order."""

    symbols: tuple[str, ...]
    labels: Mapping[str, str] = field(default_factory=dict)
    forbidden: frozenset[Transition] = frozenset()

    def __len__(self) -> int:
        return len(self.symbols)

    @property
    def start_code(self) -> int:
        """Return the start marker's code, which follows the last symbol's."""
        return len(self.symbols)

    @cached_property
    def _codes(self) -> dict[str, int]:
        codes = {symbol: code for code, symbol in enumerate(self.symbols)}
        return {START: self.start_code} | codes

    def code(self, symbol: str) -> int:
        """Return the code of a symbol that a user named."""
        if symbol not in self._codes:
            raise InputError(
                f"The symbol {symbol!r} is not in the corpus; "
                f"choose among {listed(map(repr, self.symbols), 12)}."
            )
        return self._codes[symbol]

    def chosen(self, symbols: Iterable[str]) -> tuple[str, ...]:
        """Check the symbols that a user named, and return them. A bare string is one symbol."""
        named = [symbols] if isinstance(symbols, str) else symbols
        return tuple(self.symbols[code] for code in dict.fromkeys(map(self.code, named)))

    def name(self, symbol: str) -> str:
        """Write a symbol for a sentence: ``4 (end of sentence)``, or ``“,”`` for bare
        punctuation."""
        if symbol == START:
            return "the start of the sequence"
        shown = legible(symbol)
        return f"{shown} ({self.labels[symbol]})" if symbol in self.labels else shown

    @cached_property
    def _gap(self) -> str:
        return "" if all(len(symbol) == 1 for symbol in self.symbols) else " "

    def spell(self, symbols: Sequence[str]) -> str:
        """Write a stretch of text: ``201``, or with spaces where a symbol is longer than a
        character."""
        return self._gap.join(symbols)

    @cached_property
    def forbidden_keys(self) -> Ints:
        """Return each prohibited transition as from · m + to, in codes."""
        keys = [self.code(first) * len(self) + self.code(then) for first, then in self.forbidden]
        return np.array(keys, np.int64)

    def prohibits(self, first: Ints, then: Ints) -> Bools:
        """Mark, for codes pair by pair, whether the transition from ``first`` to ``then`` is
        prohibited."""
        return np.isin(first.astype(np.int64) * len(self) + then, self.forbidden_keys)

    def successors(self, symbol: str) -> Ints:
        """Return the codes of the symbols allowed after this one."""
        first, then = np.divmod(self.forbidden_keys, len(self))
        return np.delete(np.arange(len(self)), then[first == self.code(symbol)])

    def successor_counts(self) -> Ints:
        """Count the symbols allowed after each code, and lastly after the start marker. The shape
        is (m + 1,)."""
        return len(self) - np.bincount(self.forbidden_keys // len(self), minlength=len(self) + 1)
