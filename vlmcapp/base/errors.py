"""Define the error that users meet, and the checks of values that raise it."""

import math
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from numbers import Integral, Real

from vlmcapp.base.notes import Note, Remedy, prefix_note


class InputError(ValueError):
    """The data or the settings are bad. The message is one sentence with the cause and the remedy.

    It is a ``ValueError``, and for an argument of the wrong type a ``TypeError`` too.

    Parameters
    ----------
    problem
        The whole sentence or, where ``remedies`` follow, its first part.
    *remedies
        The package's own advice. The message names the option of each in brackets.

    Examples
    --------
    >>> import vlmcapp
    >>> try:
    ...     vlmcapp.Settings(depth="5")
    ... except vlmcapp.InputError as error:
    ...     print(error)
    depth must be a whole number, not '5' (str).
    """

    def __init__(self, problem: str = "", *remedies: Remedy):
        self.note = Note(problem, *remedies) if remedies else problem
        super().__init__(self.note)


class ArgumentError(InputError, TypeError):
    """An argument has the wrong type. The message names it, what is wanted and what was given."""


@contextmanager
def errors_prefixed_with(subject: str) -> Iterator[None]:
    """Put the name of a file or a corpus before any refusal."""
    try:
        yield
    except InputError as error:
        raise InputError(prefix_note(f"{subject}: ", error.note)) from None


def _out_of_range(problem: str, option: str | None) -> Note:
    return Note(problem, Remedy(**{option: None})) if option else Note(problem)


def whole_number(what: str, value: object, low: int, high: int, option: str | None = None) -> int:
    """Return ``value`` as an int, or refuse it. ``option`` is the one that sets it."""
    if isinstance(value, bool) or not isinstance(value, Integral) or not low <= int(value) <= high:
        problem = f"{what} must be a whole number from {low:,} to {high:,}, not {value!r}"
        raise InputError(_out_of_range(problem, option))
    return int(value)


def real_number(
    what: str, value: object, low: float, high: float, option: str | None = None
) -> float:
    """Return ``value`` as a finite float, or refuse it."""
    number = float(value) if isinstance(value, Real) and not isinstance(value, bool) else math.nan
    if not low <= number <= high:
        problem = f"{what} must be a number from {low:g} to {high:g}, not {value!r}"
        raise InputError(_out_of_range(problem, option))
    return number


def one_of(what: str, value: object, choices: Collection[str], option: str | None = None) -> None:
    """Refuse a value that is not among the choices."""
    if not isinstance(value, str) or value not in choices:
        error = InputError if isinstance(value, str) else ArgumentError
        problem = f"{what} must be one of {', '.join(choices)}, not {value!r}"
        raise error(_out_of_range(problem, option))
