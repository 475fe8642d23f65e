"""Turn JSON's plain values back into typed ones."""

from dataclasses import is_dataclass
from types import UnionType
from typing import Any, get_args, get_origin, get_type_hints


def typed(kind: Any, value: Any) -> Any:
    """Return the value as this kind, or raise a TypeError, a ValueError or a KeyError. A dataclass
    comes from a dict, and any list or tuple from a list."""
    origin, inner = get_origin(kind), get_args(kind)
    if origin is UnionType:
        return typed(next((each for each in inner if type(value) is each), inner[0]), value)
    if origin is list or (origin is tuple and inner[-1] is ...):
        return origin(typed(inner[0], item) for item in typed(list, value))
    if origin is tuple:
        return tuple(typed(*pair) for pair in zip(inner, typed(list, value), strict=True))
    if isinstance(kind, type) and is_dataclass(kind):
        hints = get_type_hints(kind)
        return kind(**{key: typed(hints[key], item) for key, item in typed(dict, value).items()})
    if type(value) is not kind:
        raise TypeError(f"{value!r} is no {kind}")
    return value
