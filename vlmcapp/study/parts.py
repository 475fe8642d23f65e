"""Define what a study is made of: corpora with their sources, and sampled results."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import count
from typing import Any, TypeVar, cast

from vlmcapp.analyses.questions import RenewalTest
from vlmcapp.base.errors import InputError
from vlmcapp.base.options import Option, Question
from vlmcapp.corpus.corpus import Corpus, with_coded_parts
from vlmcapp.corpus.step import Step
from vlmcapp.inference.restitching import units
from vlmcapp.inference.settings import Settings, exact_only, with_preset
from vlmcapp.readers import files
from vlmcapp.readers.choices import Choices, File
from vlmcapp.readers.files import Reading
from vlmcapp.readers.options import Options
from vlmcapp.readers.preview import opening
from vlmcapp.readers.preview.cuts import Cut, cuts
from vlmcapp.readers.preview.excerpt import Excerpt
from vlmcapp.readers.rivals import Rival, rival_readings
from vlmcapp.report.section import Section

T = TypeVar("T")
Q = TypeVar("Q", bound=Question)


@dataclass(frozen=True, eq=False)
class Source:
    """A source is some files, with the reading options that the user chose."""

    title: str
    files: tuple[File, ...]
    options: Options = field(default_factory=Options)
    kind: str = "files"  # Or "pasted", or "example".

    @cached_property
    def attempt(self) -> tuple[Choices, Reading | str]:
        """Return the choices made in reading, and the reading or why it failed. A study that is
        opened has its corpora already, so its files are read only if someone asks how."""
        choices = Choices(self.options, (name for name, _ in self.files))
        try:
            return choices, files.parse(self.files, choices)
        except InputError as error:
            return choices, error.note

    @property
    def choices(self) -> Choices:
        return self.attempt[0]

    @property
    def reading(self) -> Reading | None:
        return None if isinstance(self.attempt[1], str) else self.attempt[1]

    @property
    def corpus(self) -> Corpus:
        """Return the corpus as it is read. What the reader has to guess about an example is known
        to be right."""
        if self.reading is None:
            raise InputError(self.problem or "")
        corpus = self.reading.corpus
        return with_coded_parts(corpus, notices=()) if self.kind == "example" else corpus

    @property
    def problem(self) -> str | None:
        return self.attempt[1] if isinstance(self.attempt[1], str) else None

    @cached_property
    def excerpt(self) -> Excerpt | None:
        return opening.excerpt(self.files, self.choices, self.reading)

    @cached_property
    def cuts(self) -> list[Cut]:
        return cuts(self.excerpt.sample, self.choices) if self.excerpt else []

    @cached_property
    def rivals(self) -> list[Rival]:
        return rival_readings(self.files, self.options, self.choices)

    @property
    def used_options(self) -> Options:
        """Return the options, without those that mean nothing for these files."""
        return self.choices.options.without(self.choices.unused() if self.reading else ())


@dataclass(eq=False)
class Setup:
    """A setup holds what the user chose for one corpus, a pair or the Lab. It changes in place, so
    Undo leaves it alone. Its widgets have the ``serial`` in their keys, and so serve no other."""

    settings: Settings
    questions: Mapping[str, Question] = field(default_factory=dict)  # By title.
    serial: int = field(default_factory=count().__next__)

    def configure(self, **changes: Any) -> None:
        self.settings = replace(self.settings, **changes)

    def use_preset(self, name: str) -> None:
        self.settings = with_preset(self.settings, name)

    def question(self, kind: type[Q]) -> Q:
        return cast(Q, self.questions.get(kind.title) or kind())

    def get(self, option: Option[T]) -> T:
        return cast(T, getattr(self.question(option.question), option.name))

    def set(self, option: Option[Any], value: object) -> None:
        """Replace the mapping, and never change it: another thread may be saving it."""
        question = self.question(option.question).with_values(**{option.name: value})
        both = {**self.questions, question.title: question}
        self.questions = {title: each for title, each in both.items() if each.given}


@dataclass(frozen=True)
class StudyCorpus:
    """A study's corpus stands as it is after its steps, with its source and its own settings."""

    source: Source
    corpus: Corpus
    setup: Setup
    taken_back: tuple[Step, ...] = ()  # By the last change, after which they no longer fitted.

    @property
    def within(self) -> str | None:
        """Return the picked units, if the corpus still has them."""
        picked = self.setup.get(RenewalTest.within)
        return picked if picked in units.choices(self.corpus.coded) else None

    @property
    def chosen_states(self) -> tuple[str, ...]:
        """Return the picked states that are still in the alphabet."""
        picked = set(self.setup.get(RenewalTest.state))
        return tuple(symbol for symbol in self.corpus.symbols if symbol in picked)


@dataclass(frozen=True)
class ReportEntry:
    """An entry is a finding in the report. ``corpora`` are those that its commands read from the
    study file, as they were then."""

    section: Section
    corpora: Mapping[str, StudyCorpus]


@dataclass(frozen=True)
class Request:
    """A request asks for one renewal test."""

    corpus: Corpus
    settings: Settings
    states: tuple[str, ...]

    @property
    def key(self) -> str:
        """Trimming is applied to the figures afterwards, so a new trim needs no new run."""
        return self.corpus.coded.key(replace(self.settings, trim=0), self.states)

    @property
    def exact(self) -> "Request":
        return replace(self, settings=exact_only(self.settings))
