"""This module has the array types, and the index arithmetic that flat trees are built from."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.integer[Any]]
Floats = NDArray[np.float64]
Bools = NDArray[np.bool_]
Texts = NDArray[np.object_]

_PART = 1 << 14  # So many keys, once widened, stay in the processor's cache.


def rank(keys: Ints, bound: int) -> tuple[Ints, Ints]:
    """Return the distinct keys in order, and each key's place among them. Keys lie in [0, bound).

    This is ``np.unique(keys, return_inverse=True)``, in linear time where a table of all possible
    keys is not much larger than the keys themselves.
    """
    if bound > 8 * len(keys) + 1024:
        distinct, places = np.unique(keys, return_inverse=True)
        return distinct.astype(np.int64), places.astype(np.int32)
    present = np.zeros(bound, np.bool_)
    for part in _parts(len(keys)):
        present[keys[part].astype(np.intp)] = True
    distinct = np.flatnonzero(present)
    place_of = np.empty(bound, np.int32)
    place_of[distinct] = np.arange(len(distinct), dtype=np.int32)
    return distinct, look_up(place_of, keys)


def look_up(table: NDArray[Any], keys: Ints) -> NDArray[Any]:
    """Return ``table[keys]``, but quicker for narrow keys, which NumPy must widen first."""
    values = np.empty(len(keys), table.dtype)
    for part in _parts(len(keys)):
        values[part] = table.take(keys[part])
    return values


def _parts(length: int) -> Iterator[slice]:
    return (slice(start, start + _PART) for start in range(0, length, _PART))


def pair_keys(major: Ints, minor: Ints, majors: int, minors: int) -> Ints:
    """Return one key for each (major, minor) pair, in the narrowest type that holds them all."""
    keys = np.multiply(major, minors, dtype=np.int32 if majors * minors < 2**31 else np.int64)
    keys += minor
    return keys


def group_starts(owners: Ints, groups: int) -> Ints:
    """Return the (groups + 1,) starts of the groups. The items are sorted by owner: those of owner
    g are ``starts[g]`` up to ``starts[g + 1]``."""
    starts = np.zeros(groups + 1, np.int32)
    np.cumsum(np.bincount(owners, minlength=groups), out=starts[1:])
    return starts


def group_sums(owners: Ints, values: Floats | Ints | Bools, groups: int) -> Floats:
    """Return the sum of each owner's values."""
    return np.bincount(owners, values, groups).astype(np.float64, copy=False)


def nbytes_of(*holders: object) -> int:
    """Return the memory of the arrays that these objects hold as attributes."""
    values = (value for holder in holders for value in vars(holder).values())
    return sum(value.nbytes for value in values if isinstance(value, np.ndarray))
