"""What an analysis has to say, laid out once for the page, the terminal, Jupyter and the report."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from vlmcapp.base.options import Argument
from vlmcapp.figures.style import Chart
from vlmcapp.figures.trees.tree_layout import Layout
from vlmcapp.findings.table import Table


@dataclass(frozen=True)
class Figure:
    """It is laid out when it is asked for, as a chart or as a tree. Either has its caption."""

    name: str  # Of its files.
    title: str
    picture: Callable[[], Chart | Layout]
    lead: str = ""


class Download(NamedTuple):
    """What is too large for a table, or is none."""

    title: str
    file: str
    content: Callable[[], bytes | str]


class Command(NamedTuple):
    """Without the files and the steps, which the corpus brings."""

    name: str
    options: Sequence[Argument] = ()


@dataclass(frozen=True)
class Finding:
    """The ``headline`` is the answer, in a sentence that can be quoted alone. The ``commands`` give
    its numbers again. It ``quotes`` if it holds words or stretches of the corpus."""

    title: str
    headline: str
    details: Sequence[str] = ()
    parts: Sequence[Figure | Table] = ()
    notes: Sequence[str] = ()
    methods: str = ""
    commands: Sequence[Command] = ()
    downloads: Sequence[Download] = ()
    quotes: bool = False

    @property
    def rest(self) -> str:
        """What follows the headline."""
        return " ".join(filter(None, self.details))

    @property
    def figures(self) -> dict[str, Figure]:
        return {part.name: part for part in self.parts if isinstance(part, Figure)}

    @property
    def tables(self) -> dict[str, Table]:
        return {part.name: part for part in self.parts if isinstance(part, Table)}

    def showing(self, name: str, picture: Chart | Layout) -> "Finding":
        """With one figure as the user has arranged it."""
        old = self.figures[name]
        new = replace(old, picture=lambda: picture)
        return replace(self, parts=[new if part is old else part for part in self.parts])

    def with_options(self, command: str, more: Sequence[Argument]) -> "Finding":
        """With more options for its commands of this name."""
        longer = (
            Command(name, [*own, *more] if name == command else own) for name, own in self.commands
        )
        return replace(self, commands=list(longer))
