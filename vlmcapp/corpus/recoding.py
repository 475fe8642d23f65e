"""Offer the recodings that are often called for, and say what one would do to an alphabet."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from vlmcapp.base.errors import InputError, whole_number
from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.words import counted, listed

MANY_SYMBOLS = 100
KEPT = 20
POOLED = "OTHER"

# Patterns whose matches are removed. A symbol that is all digits, or a bare colon, stays whole.
READY_PATTERNS = {
    "Remove digits": r"^\d+$(*SKIP)(*FAIL)|\d",
    "Keep the part before a colon": r"(?<=^[^:]+):.*",
}


def _by_case(symbols: Sequence[str]) -> list[list[str]]:
    groups: dict[str, list[str]] = {}
    for symbol in symbols:
        groups.setdefault(symbol.casefold(), []).append(symbol)
    return list(groups.values())


def commonest_spellings(counts: Mapping[str, int]) -> tuple[str, ...]:
    """Return one spelling for each group of symbols that differ only in case, and each lone
    symbol."""
    return tuple(max(group, key=counts.__getitem__) for group in _by_case(list(counts)))


def commonest(counts: Mapping[str, int], keep: int, into: str) -> tuple[str, ...]:
    """Return the symbols to keep, where the rest are to be written as ``into``."""
    keep = whole_number("The number of symbols kept", keep, 1, 10**9, "keep")
    kept = tuple(sorted(counts, key=lambda symbol: -counts[symbol])[:keep])
    if into in kept:
        raise InputError(f"{into} is a common symbol, so it cannot name the rest; rename it.")
    return kept


def outcomes(symbols: Sequence[str], names: Mapping[str, str]) -> dict[str, list[str]]:
    """Return each symbol after a recoding, with those that it stands for. The largest come
    first."""
    groups: dict[str, list[str]] = {}
    for symbol in symbols:
        groups.setdefault(names.get(symbol, symbol), []).append(symbol)
    return dict(sorted(groups.items(), key=lambda group: -len(group[1])))


def _capitals_are_sounds(counts: Mapping[str, int]) -> bool:
    """Say whether capitals seem to be sounds. In phonemic spelling they stand inside words, as in
    lUk, and many of them are common."""
    if max(map(len, counts)) > 1:
        inside = (any(a.islower() and b.isupper() for a, b in pairwise(each)) for each in counts)
        return sum(inside) > max(5, len(counts) / 10)
    capitals = [count for symbol, count in counts.items() if symbol.isupper()]
    return len(capitals) >= 5 and 0.12 < sum(capitals) / sum(counts.values()) < 0.5


def suggestions(counts: Mapping[str, int]) -> Iterator[Note]:
    """Yield advice on recoding. The notes describe the alphabet as it stands, so they go once it
    has been recoded."""
    symbols = list(counts)
    variants = ["/".join(group) for group in _by_case(symbols) if len(group) > 1]
    if variants and not _capitals_are_sounds(counts):
        yield Note(
            f"Symbols that differ only in case were kept apart: {listed(variants, 3)}",
            Remedy("you can merge them", merge_case=True),
            code="case-variants",
        )
    if len(symbols) > MANY_SYMBOLS:
        yield Note(
            f"With {counted(len(symbols), 'distinct symbol')}, most are too rare to test",
            Remedy("you can keep the commonest and pool the rest", keep=KEPT),
            code="many-symbols",
        )
