"""A question's flags follow from its options. This module imports nothing heavy."""

from argparse import ArgumentParser, Namespace, _MutuallyExclusiveGroup
from typing import Any, TypeVar

from vlmcapp.base.notes import flag
from vlmcapp.base.options import Option, Question

Q = TypeVar("Q", bound=Question)
_METAVARS = {int: "N", float: "X"}


def add_flag(
    parser: ArgumentParser | _MutuallyExclusiveGroup, option: Option[Any], required: bool = False
) -> None:
    """Add an option's flag. It is None unless given, so that a command can tell."""
    how: dict[str, Any] = {"help": option.help, "default": None, "required": required}
    if option.kind is bool:
        how["action"] = "store_true"
    elif option.kind is tuple:
        how |= {"action": "append", "metavar": option.metavar}
    else:
        metavar = option.metavar or _METAVARS.get(option.kind)
        how |= {"type": option.kind, "choices": option.choices, "metavar": metavar}
        if option.default is not None:
            how["help"] += f" (default: {option.default})"
    parser.add_argument(flag(option.name), **how)


def add_flags(
    parser: ArgumentParser, kind: type[Question], but: tuple[Option[Any], ...] = ()
) -> None:
    for option in kind.options().values():
        if option.help and option not in but:
            add_flag(parser, option)


def question(kind: type[Q], options: Namespace) -> Q:
    """Return the question that the parsed flags ask."""
    given = {name: getattr(options, name) for name, each in kind.options().items() if each.help}
    return kind(**{name: value for name, value in given.items() if value is not None})
