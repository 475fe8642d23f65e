"""These dicts, lists and arrays refuse to be changed, for results that never do."""

from typing import Any, NoReturn, TypeVar

import numpy as np

T = TypeVar("T")


def _refuse(*arguments: object, **options: object) -> NoReturn:
    raise TypeError("A result never changes; make a copy with dict() or list(), and change that.")


class FrozenDict(dict[Any, Any]):
    __setitem__ = __delitem__ = __ior__ = _refuse
    clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[Any, ...]:
        return FrozenDict, (dict(self),)


class FrozenList(list[Any]):
    __setitem__ = __delitem__ = __iadd__ = __imul__ = _refuse
    append = clear = extend = insert = pop = remove = reverse = sort = _refuse

    def __reduce__(self) -> tuple[Any, ...]:
        return FrozenList, (list(self),)


def read_only_copy(value: T) -> T:
    """Return a read-only equal of the value: still a dict, a list or an array, through all their
    levels."""
    same: Any = value
    if isinstance(value, dict):
        same = FrozenDict({key: read_only_copy(item) for key, item in value.items()})
    elif isinstance(value, list):
        same = FrozenList(map(read_only_copy, value))
    elif isinstance(value, np.ndarray):
        same = value.view()
        same.flags.writeable = False
    return same
