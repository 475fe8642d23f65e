"""A corpus is stored as arrays. This is what the package computes on; users see ``Corpus``."""

import hashlib
import itertools
import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, wraps
from typing import TypeVar
from weakref import WeakKeyDictionary

import numpy as np

from vlmcapp.base.arrays import Bools, Ints, Texts
from vlmcapp.base.errors import InputError
from vlmcapp.base.words import counted, listed
from vlmcapp.corpus.alphabet import Alphabet, in_natural_order

T = TypeVar("T")
_SERIALS = itertools.count()


@dataclass(frozen=True, eq=False)
class Coded:
    """A coded corpus is its alphabet and its arrays. ``codes`` holds the sequences end to end:
    sequence i is ``codes[starts[i]:starts[i + 1]]``.

    Where the source had words, ``words`` has the text of each symbol, with a space wherever a word
    ends. ``fields`` has each field's value for each sequence, which is "" where it has none.
    ``tiers`` has the source's other tiers or columns, with a value or "" for each symbol.
    ``parents`` has a number for each sequence, which the pieces of one sequence have in common.
    ``sampling_unit`` is the user's choice of one, if any; ``sampling.py`` has the default.
    """

    alphabet: Alphabet
    codes: Ints
    starts: Ints
    names: tuple[str, ...]
    notices: tuple[str, ...] = ()  # What was guessed or left out on the way here.
    words: Texts | None = None
    fields: Mapping[str, Texts] = field(default_factory=dict)
    tiers: Mapping[str, Texts] = field(default_factory=dict)
    parents: Ints = field(default_factory=lambda: np.empty(0, np.int64))
    sampling_unit: str | None = None
    # Tells apart, within one process, corpora that differ only in what is shown of them.
    serial: int = field(default_factory=_SERIALS.__next__, init=False)

    def __post_init__(self) -> None:
        """Convert the arrays. Kernels are compiled for these types."""
        object.__setattr__(self, "codes", np.ascontiguousarray(self.codes, np.int32))
        object.__setattr__(self, "starts", np.ascontiguousarray(self.starts, np.int64))
        if not len(self.parents):
            object.__setattr__(self, "parents", np.arange(len(self.names)))

    @property
    def lengths(self) -> Ints:
        return np.diff(self.starts)

    @property
    def frequencies(self) -> Ints:
        """Return how often each code occurs, with shape (m,)."""
        return np.bincount(self.codes, minlength=len(self.alphabet))

    @cached_property
    def counts(self) -> Mapping[str, int]:
        """Return how often each symbol occurs."""
        return dict(zip(self.alphabet.symbols, self.frequencies.tolist(), strict=True))

    @property
    def summary(self) -> str:
        return (
            f"{counted(len(self.names), 'sequence')}, {counted(len(self.codes), 'symbol')}, "
            f"{len(self.alphabet):,} distinct"
        )

    @cached_property
    def absent(self) -> set[str]:
        """Return the symbols that never occur, as in one of two corpora on a joint alphabet."""
        return {self.alphabet.symbols[code] for code in np.flatnonzero(self.frequencies == 0)}

    @cached_property
    def first_alike(self) -> Ints:
        return first_alike(self.codes, self.starts)

    def commonest(self, most: int) -> list[str]:
        """Return the commonest symbols, in the alphabet's order."""
        order = np.argsort(-self.frequencies, kind="stable")
        return [self.alphabet.symbols[code] for code in sorted(order[:most])]

    def stretch(self, start: int, stop: int) -> tuple[str, ...]:
        """Return the symbols between two positions."""
        return tuple(map(self.alphabet.symbols.__getitem__, self.codes[start:stop].tolist()))

    def sequence_at(self, positions: Ints) -> Ints:
        return np.searchsorted(self.starts, positions, side="right") - 1

    def values_of(self, name: str) -> Texts:
        """Return the values of a field that a user named."""
        if name not in self.fields:
            known = f"choose among {listed(self.fields, 12)}" if self.fields else "it has none"
            raise InputError(f"The corpus has no field {name!r}; {known}.")
        return self.fields[name]

    def texts(self, name: str | None) -> Sequence[str]:
        """Return a field's values or, with none named, the names of the sequences."""
        return self.names if name is None else self.values_of(name).tolist()

    def beside_each_symbol(self, name: str) -> Texts:
        """Return the values of another tier or of a field, which a user named."""
        if name in self.tiers:
            return self.tiers[name]
        if name in self.fields:
            return np.repeat(self.fields[name], self.lengths)
        names = listed([*self.tiers, *self.fields], 12)
        known = f"choose among {names}" if names else "it has none"
        raise InputError(f"The corpus has no field or other tier {name!r}; {known}.")

    def fields_of(self, sequences: Ints | Bools) -> dict[str, Texts]:
        return {name: values[sequences] for name, values in self.fields.items()}

    @cached_property
    def digest(self) -> str:
        """Return a hash of what a computed figure depends on: all but names, labels and fields."""
        outline = [len(self.names), self.alphabet.symbols, sorted(self.alphabet.forbidden)]
        digest = hashlib.sha256(json.dumps(outline).encode())
        digest.update(self.starts.data)
        digest.update(self.codes.data)
        return digest.hexdigest()

    @cached_property
    def fields_digest(self) -> str:
        columns = [[name, values.tolist()] for name, values in self.fields.items()]
        return hashlib.sha256(json.dumps(columns).encode()).hexdigest()

    @cached_property
    def units_digest(self) -> str:
        """Return a hash of all that decides the sampling units."""
        digest = hashlib.sha256(repr((self.fields_digest, self.sampling_unit)).encode())
        digest.update(np.unique(self.parents, return_inverse=True)[1].tobytes())
        return digest.hexdigest()

    def key(self, *settings: object) -> str:
        """Return a key for a cache of what is computed from this corpus. Settings go in by their
        repr."""
        return self._hash_with(self.units_digest, *settings)

    @property
    def fingerprint(self) -> str:
        """Return a hash of the symbols, prohibitions, names and fields. Saved studies hold it."""
        return self._hash_with(self.names, self.fields_digest)

    def _hash_with(self, *more: object) -> str:
        return self.digest + hashlib.sha256(repr(more).encode()).hexdigest()


def once_for_each(work: Callable[[Coded], T]) -> Callable[[Coded], T]:
    """Keep a function's result for as long as its corpus lives."""
    known: WeakKeyDictionary[Coded, T] = WeakKeyDictionary()

    @wraps(work)
    def cached_work(coded: Coded) -> T:
        if coded not in known:
            known[coded] = work(coded)
        return known[coded]

    return cached_work


def first_alike(codes: Ints, starts: Ints) -> Ints:
    """Return, for each sequence, the place of the first that has the same symbols."""
    data, edges = codes.tobytes(), (starts * codes.itemsize).tolist()
    first: dict[bytes, int] = {}
    spans = enumerate(itertools.pairwise(edges))
    return np.array([first.setdefault(data[a:b], place) for place, (a, b) in spans])


def encode(tokens: Sequence[str]) -> tuple[tuple[str, ...], Ints]:
    """Return the distinct tokens in natural order, and the code of each token."""
    distinct = set(tokens)
    for token in distinct:
        if not isinstance(token, str) or not token:
            raise InputError(f"A symbol is a non-empty string, not {token!r}; convert with str().")
    symbols = in_natural_order(distinct)
    code_of = {symbol: code for code, symbol in enumerate(symbols)}
    return symbols, np.fromiter(map(code_of.__getitem__, tokens), np.int32, len(tokens))
