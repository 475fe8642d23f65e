"""Check what users hand to ``Corpus`` and its methods, and make it into arrays or a step.

A step puts up with whatever other text may bring. It is here that a mistake is refused.
"""

from collections.abc import Iterable, Mapping, Sequence
from itertools import chain

import numpy as np

from vlmcapp.base import checks
from vlmcapp.base.checks import FLAG, TEXT, WHOLE, iterable, mapping, refusal, require, strings
from vlmcapp.base.errors import InputError, whole_number
from vlmcapp.base.notes import Remedy
from vlmcapp.base.words import counted
from vlmcapp.corpus import steps
from vlmcapp.corpus.alphabet import Alphabet, Transition, in_natural_order
from vlmcapp.corpus.coded import Coded, encode
from vlmcapp.corpus.derivation import Derivation
from vlmcapp.corpus.fields import Filter
from vlmcapp.corpus.step import Step


def sequences(given: Iterable[Iterable[str]], names: Iterable[str] | None) -> Coded:
    if isinstance(given, str):
        raise refusal("sequences", "a list of sequences (put a single one in a list)", given)
    if hasattr(given, "columns"):  # A loop over a DataFrame would give its columns' names.
        raise refusal("sequences", "a list (for a table, use Corpus.from_frame)", given)
    each = iterable("a string or a list of strings")
    rows = list(map(list, checks.items("sequences", given, "a list of sequences", each)))
    require(iterable("a list of strings").or_none(), names=names)
    titles = [f"sequence {i + 1}" for i in range(len(rows))] if names is None else list(names)
    if len(titles) != len(rows):
        raise InputError(
            f"There are {counted(len(rows), 'sequence')} and {counted(len(titles), 'name')}; "
            "give one name for each sequence."
        )
    if not rows or not all(rows):
        what = f"{titles[rows.index([])]!r}" if rows else "The corpus"
        raise InputError(f"{what} is empty; every sequence needs at least one symbol.")
    tokens = list(chain.from_iterable(rows))
    if not all(issubclass(kind, str) for kind in set(map(type, tokens))):
        odd = next(token for token in tokens if not isinstance(token, str))
        raise refusal("A symbol in sequences", "a non-empty string (convert with str())", odd)
    distinct, codes = encode(tokens)
    return Coded(Alphabet(distinct), codes, np.cumsum([0, *map(len, rows)]), tuple(titles))


def symbols(alphabet: Alphabet, given: Iterable[str]) -> tuple[str, ...]:
    return in_natural_order(alphabet.chosen(strings("symbols", given)))


def transitions(alphabet: Alphabet, given: Sequence[Transition]) -> frozenset[Transition]:
    for transition in given:
        if not isinstance(transition, tuple | list) or len(transition) != 2:
            raise refusal("Each of transitions", "a (from, to) pair", transition)
        alphabet.chosen(strings("a pair in transitions", transition))
    return frozenset((first, then) for first, then in given)


def derive(name: str, source: str | None, at: str | None, part: int, pattern: str | None) -> Step:
    require(TEXT, name=name)
    require(TEXT.or_none(), source=source, at=at, pattern=pattern)
    require(WHOLE, part=part)
    return Derivation(name, source, at, int(part), pattern)


def where(field: str, values: Sequence[str]) -> Step:
    require(TEXT, field=field)
    for value in values:
        if isinstance(value, list | set):
            raise refusal("Each of values", "one value (unpack a list with *)", value)
    return Filter(field, tuple(map(str, values)))


def label(alphabet: Alphabet, labels: Mapping[str, str]) -> Step:
    require(mapping("a dict from symbols to labels"), labels=labels)
    strings("labels", chain.from_iterable(labels.items()))
    alphabet.chosen(symbol for symbol, _ in labels.items())
    tidied = ((symbol, " ".join(text.split())) for symbol, text in labels.items())
    return steps.Label(tuple((s, new) for s, new in tidied if new != alphabet.labels.get(s, "")))


def merge(alphabet: Alphabet, given: Iterable[str], into: str) -> Step:
    _require_one_word(into)
    if not (parts := symbols(alphabet, given)):
        raise InputError("Choose the symbols to merge.")
    return steps.Merge(parts, into)


def pool(counts: Mapping[str, int], keep: int, into: str) -> Step:
    require(WHOLE, keep=keep)
    _require_one_word(into)
    return steps.Pool.by(counts, keep, into)


def _require_one_word(into: str) -> None:
    require(TEXT, into=into)
    if into.split() != [into]:
        raise InputError("Give the merged symbol a name without spaces.")


def recode(alphabet: Alphabet, names: Mapping[str, str]) -> Step:
    require(mapping("a dict from symbols to new names"), names=names)
    strings("names", chain.from_iterable(names.items()))
    for symbol, name in names.items():
        alphabet.code(symbol)
        if name.split() != [name]:
            raise InputError(f"Give {symbol} a new name without spaces, not {name!r}.")
    return steps.Recode(tuple(sorted(names.items())))


def mark_ends(alphabet: Alphabet, symbol: str) -> Step:
    require(TEXT, symbol=symbol)
    if symbol.split() != [symbol]:
        remedy = Remedy("give it a name without spaces", mark_ends=None)
        raise InputError("The end symbol is not one word", remedy)
    if symbol in alphabet.symbols:
        raise InputError(f"{symbol} is already a symbol; name another to mark the ends.")
    return steps.MarkEnds(symbol)


def drop(alphabet: Alphabet, given: Iterable[str], split: bool) -> Step:
    require(FLAG, split=split)
    return steps.Drop(symbols(alphabet, given), bool(split))


def cut(coded: Coded, blocks: int) -> Step:
    require(WHOLE, blocks=blocks)
    longest = int(coded.lengths.max())
    return steps.Cut(whole_number("The number of blocks", blocks, 1, longest, "blocks"))
