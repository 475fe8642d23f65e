"""Options are declared once, and a question is their values.

From the declaration follow an option's check, its flag, its widget, its entry in a study and its
name in a page's address. This module imports nothing heavy, so that help is quick.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import Any, ClassVar, Generic, Self, TypeVar, overload

from vlmcapp.base.checks import FLAG, NUMBER, TEXT, WHOLE, require, strings
from vlmcapp.base.errors import InputError, one_of, real_number, whole_number

T = TypeVar("T")
Argument = tuple[str, Any]  # An option's name, and a value to give it on the command line.


class Files(tuple[tuple[str, bytes], ...]):
    """Uploaded files, each as its name and its content."""

    def __repr__(self) -> str:
        return f"Files({[(name, len(content), hash(content)) for name, content in self]})"


@dataclass(eq=False)
class Option(Generic[T]):
    """Declares one choice. Read from a question, and not from its class, it gives the value.

    ``kind`` is int, float, str, bool, ``Files``, or tuple for several strings. A default of None
    stands for a choice that follows from the corpus.
    """

    kind: type
    default: T
    help: str = ""  # For the command line. An option with none belongs to the page alone.
    _: KW_ONLY
    noun: str = ""  # How a refusal calls it.
    low: float = 0
    high: float = 10**9
    choices: Collection[str] | None = None
    metavar: str | None = None
    name: str = field(init=False)
    question: type[Question] = field(init=False)

    def __set_name__(self, owner: type[Question], name: str) -> None:
        self.question, self.name = owner, name

    @overload
    def __get__(self, question: None, owner: type) -> Self: ...

    @overload
    def __get__(self, question: Question, owner: type) -> T: ...

    def __get__(self, question: Question | None, owner: type) -> Any:
        return self if question is None else question.given.get(self.name, self.default)

    @property
    def key(self) -> str:
        """Return its name among all options, such as "bootstrap.replicates"."""
        return f"{self.question.title}.{self.name}"

    def checked(self, value: Any) -> Any:
        """Return the value in its plain type, or refuse it."""
        named, noun = {self.name: value}, self.noun or self.name
        if value is None and self.default is None:
            return None
        if self.kind is int:
            require(WHOLE, **named)
            return whole_number(noun, value, int(self.low), int(self.high), self.name)
        if self.kind is float:
            require(NUMBER, **named)
            return real_number(noun, value, self.low, self.high, self.name)
        if self.kind is str:
            require(TEXT, **named)
            if self.choices is not None:
                one_of(noun, value, self.choices, self.name)
        elif self.kind is bool:
            require(FLAG, **named)
        elif self.kind is tuple:
            return tuple(strings(self.name, value))
        return self.kind(value)

    def parsed(self, texts: list[str]) -> Any:
        """Return the value that a page's address gives, where a name may stand several times."""
        if self.kind is tuple:
            return tuple(texts)
        if self.kind is bool:
            return texts[-1].casefold() not in ("0", "no", "false")
        if self.kind is Files:
            raise InputError(f"An address cannot hold the {self.name}; upload them.")
        try:
            return self.checked(self.kind(texts[-1]))
        except InputError:
            raise
        except ValueError:
            raise InputError(f"{self.name} must be a number, not {texts[-1]!r}.") from None


class Question:
    """Holds checked values for the options that a subclass declares. It never changes.

    ``title`` names it in a study and in an address, and ``page`` is where the dashboard asks it.
    """

    title: ClassVar[str]
    page: ClassVar[str]

    def __init_subclass__(cls, title: str, page: str = "") -> None:
        cls.title, cls.page = title, page

    def __init__(self, **values: Any):
        options = self.options()
        checked = {name: options[name].checked(value) for name, value in values.items()}
        self.given: Mapping[str, Any] = {
            name: checked[name]
            for name, option in options.items()
            if checked.get(name, option.default) != option.default
        }

    @classmethod
    def options(cls) -> dict[str, Option[Any]]:
        return {name: each for name, each in vars(cls).items() if isinstance(each, Option)}

    def with_values(self, **values: Any) -> Self:
        return type(self)(**{**self.given, **values})

    def arguments(self) -> Iterator[Argument]:
        """Yield what a command needs to ask this again. Numbers are named even at their default."""
        for name, option in self.options().items():
            value = getattr(self, name)
            if option.help and value is not None and value is not False:
                yield from ((name, each) for each in (value if option.kind is tuple else [value]))

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and self.given == other.given

    def __hash__(self) -> int:
        return hash((self.title, *self.given.items()))

    def __repr__(self) -> str:
        values = ", ".join(f"{name}={value!r}" for name, value in self.given.items())
        return f"{type(self).__name__}({values})"
