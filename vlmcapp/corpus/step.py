"""Every edit of a corpus is a step: a small piece of data that can be applied, and told."""

import sys
from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from typing import ClassVar, Self

from vlmcapp.base.options import Argument
from vlmcapp.corpus.coded import Coded


@dataclass(frozen=True, repr=False)
class Step(ABC):
    """A step is one edit. ``str`` gives what it did, with counts. Steps are equal if they do the
    same.

    A step passes over the symbols that a corpus lacks, so that it serves for other text too.
    """

    said: str = field(default="", compare=False, kw_only=True)
    said_in_full: str = field(default="", compare=False, kw_only=True)

    kind: ClassVar[str]  # Its name in files.
    changes_text: ClassVar[bool] = True  # Does it change the symbols of a sequence?

    @abstractmethod
    def apply(self, coded: Coded) -> Coded: ...

    @abstractmethod
    def sentence(self, before: Coded, after: Coded) -> str: ...

    def full_sentence(self, before: Coded, after: Coded) -> str:
        """Return the sentence with none of its lists cut short."""
        return self.sentence(before, after)

    def in_full(self) -> str:
        """Say what it did, for a report. Studies of earlier releases have only the short form."""
        return self.said_in_full or self.said

    @property
    def options(self) -> list[Argument] | None:
        """Return the options of the command line that do the same, if there are any."""
        return None

    @property
    def named(self) -> tuple[str, ...]:
        """Return the symbols that it acts on. It does not fit a corpus that has none of them."""
        return ()

    def afresh(self, coded: Coded) -> Self:
        """Return the step, with whatever it took from one corpus taken from this one."""
        return self

    def __str__(self) -> str:
        return self.said

    def __repr__(self) -> str:
        return f"<Step: {self.said}>"


class ListingStep(Step):
    """This kind of step names symbols or values in its sentence, and may have very many."""

    most_listed: ClassVar[int] = 12

    @abstractmethod
    def describe(self, before: Coded, after: Coded, most: int) -> str:
        """Say what it did, with at most so many items in each list."""

    def sentence(self, before: Coded, after: Coded) -> str:
        return self.describe(before, after, self.most_listed)

    def full_sentence(self, before: Coded, after: Coded) -> str:
        return self.describe(before, after, sys.maxsize)
