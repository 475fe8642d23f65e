"""Check the types of the arguments that users give from Python. Their values are checked where
used."""

import reprlib
from collections.abc import Callable
from numbers import Integral, Real
from os import PathLike
from typing import Any, NamedTuple

from vlmcapp.base.errors import ArgumentError


class Kind(NamedTuple):
    """A kind says what an argument must be: in words, and as a test."""

    wanted: str
    admits: Callable[[Any], bool]

    def or_none(self) -> "Kind":
        return Kind(self.wanted, lambda value: value is None or self.admits(value))


def instance_of(types: type | tuple[type, ...], wanted: str) -> Kind:
    return Kind(wanted, lambda value: isinstance(value, types))


def iterable(wanted: str) -> Kind:
    """Accept whatever a for loop takes. The test uses up no item of a generator."""

    def admits(value: Any) -> bool:
        try:
            iter(value)
        except TypeError:
            return False
        return True

    return Kind(wanted, admits)


def mapping(wanted: str) -> Kind:
    return Kind(wanted, lambda value: hasattr(value, "items"))


TEXT = instance_of(str, "a string")
PATH = instance_of((str, PathLike), "a path, as a string or a pathlib.Path")
WHOLE = Kind("a whole number", lambda v: isinstance(v, Integral) and not isinstance(v, bool))
NUMBER = Kind("a number", lambda v: isinstance(v, Real) and not isinstance(v, bool))
INDEX = Kind("a whole number", lambda value: hasattr(value, "__index__"))
FLAG = Kind("True or False", lambda v: not hasattr(v, "__len__") and v in (True, False, None))


def refusal(name: str, wanted: str, value: object) -> ArgumentError:
    given = type(value).__name__
    if value is None:
        given = "None"
    elif isinstance(value, str | bytes | Real | list | tuple | set | dict):
        given = f"{reprlib.repr(value)} ({given})"
    elif isinstance(value, type):
        given = f"the class {value.__name__} itself"
    else:
        given = f"an object of type {given}"
    return ArgumentError(f"{name} must be {wanted}, not {given}.")


def require(kind: Kind, **arguments: object) -> None:
    """Refuse the first of these arguments that is not of this kind."""
    for name, value in arguments.items():
        if not kind.admits(value):
            raise refusal(name, kind.wanted, value)


def items(name: str, value: Any, wanted: str, each: Kind | None = None) -> list[Any]:
    """Return the items of an argument that may be any iterable."""
    require(iterable(wanted), **{name: value})
    given = list(value)
    for item in given:
        if each and not each.admits(item):
            raise refusal(f"Each item of {name}", each.wanted, item)
    return given


def strings(name: str, value: Any) -> list[str]:
    """Return the strings of an argument. A bare string is one item."""
    if isinstance(value, str):
        return [value]
    return items(name, value, "a string or a list of strings", TEXT)
