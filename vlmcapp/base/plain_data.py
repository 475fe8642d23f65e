"""Turn JSON's plain values back into typed ones."""

from dataclasses import is_dataclass
from types import UnionType
from typing import Any, get_args, get_origin, get_type_hints


def from_plain_data(kind: Any, value: Any) -> Any:
    """Return the value as this kind, or raise a TypeError, a ValueError or a KeyError. A dataclass
    comes from a dict, and any list or tuple from a list."""
    origin, inner = get_origin(kind), get_args(kind)
    if origin is UnionType:
        return from_plain_data(
            next((each for each in inner if type(value) is each), inner[0]), value
        )
    if origin is list or (origin is tuple and inner[-1] is ...):
        return origin(from_plain_data(inner[0], item) for item in from_plain_data(list, value))
    if origin is tuple:
        return tuple(
            from_plain_data(*pair) for pair in zip(inner, from_plain_data(list, value), strict=True)
        )
    if isinstance(kind, type) and is_dataclass(kind):
        hints = get_type_hints(kind)
        return kind(
            **{
                key: from_plain_data(hints[key], item)
                for key, item in from_plain_data(dict, value).items()
            }
        )
    if type(value) is not kind:
        raise TypeError(f"{value!r} is no {kind}")
    return value
