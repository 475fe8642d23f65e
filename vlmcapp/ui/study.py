"""What one user is working on: a corpus with its history of edits, and the settings."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any

from vlmcapp.corpus.corpus import Corpus
from vlmcapp.errors import InputError
from vlmcapp.examples.catalogue import Example
from vlmcapp.inference.settings import PRESETS, Settings
from vlmcapp.readers import files
from vlmcapp.readers.choices import Choices, File
from vlmcapp.readers.files import Reading
from vlmcapp.readers.options import Options

_UNDO_STEPS = 50
_UNDO_SYMBOLS = 50_000_000  # Older steps are forgotten once their corpora add up to this.


# Options that may no longer fit once the key's has changed.
_COLUMNS = ("tier", "columns", "group", "symbols", "missing")
_DEPENDENTS = {
    "format": (*_COLUMNS, "unit", "split", "language", "layout", "sheet", "speakers"),
    "sheet": (*_COLUMNS, "header", "layout"),
    "delimiter": (*_COLUMNS, "header", "layout"),
    "header": _COLUMNS,
    "layout": _COLUMNS,
    "tier": ("group", "missing"),
    "language": ("function_words", "corrections"),
}


@dataclass(frozen=True)
class Source:
    """Files, and the reading options that the user chose."""

    title: str
    files: tuple[File, ...]
    options: Options = field(default_factory=Options)
    example: Example | None = None


@dataclass(frozen=True)
class Step:
    """The corpus after one action, with the reading that it started from."""

    action: str
    source: Source
    reading: Reading
    corpus: Corpus
    displaced: Settings | None = None  # The settings that this action replaced, if it did.


@dataclass(frozen=True)
class Failure:
    """A source that could not be read, kept so that its options can be mended."""

    source: Source
    choices: Choices
    message: str


class Study:
    """An action that is refused leaves the corpus and settings as they were."""

    def __init__(self) -> None:
        self.steps: list[Step] = []
        self.settings = Settings()
        self.failure: Failure | None = None
        self._chosen_states: tuple[str, ...] = ()

    @property
    def current(self) -> Step:
        return self.steps[-1]

    @property
    def corpus(self) -> Corpus:
        return self.current.corpus

    @property
    def source(self) -> Source | None:
        """The last source tried."""
        return self.failure.source if self.failure else self.current.source if self.steps else None

    @property
    def choices(self) -> Choices:
        """How that source was read, or how far reading it got."""
        return self.failure.choices if self.failure else self.current.reading.choices

    @property
    def chosen_states(self) -> tuple[str, ...]:
        """The states picked for testing that are still in the alphabet. None picked means all."""
        chosen = set(self._chosen_states)
        return tuple(symbol for symbol in self.corpus.symbols if symbol in chosen)

    def choose_states(self, states: list[str]) -> None:
        self._chosen_states = tuple(states)

    def open(self, source: Source, action: str = "") -> None:
        """Read a source. An example's settings come with it and, if left untouched, go with it."""
        choices = Choices(source.options, (name for name, _ in source.files))
        try:
            reading = files.parse(source.files, choices)
        except InputError as error:
            self.failure = Failure(source, choices, str(error))
            return
        source = replace(source, options=choices.options.without(choices.unused()))
        corpus, before, self.failure = reading.corpus, self.settings, None
        if self.steps and source.files is self.current.source.files:
            corpus = corpus._annotated_like(self.corpus)
        left = self.current.source.example if self.steps else None
        if source.example:
            corpus, self.settings = source.example.prepare(corpus), source.example.settings
        elif left and self.settings == left.settings:
            self.settings = Settings()
        self._chosen_states = ()
        displaced = None if self.settings == before else before
        self._push(Step(action or f"read {source.title}", source, reading, corpus, displaced))

    def open_example(self, example: Example) -> None:
        self.open(Source(example.title, ((example.file, example.content()),), example=example))

    def reread(self, action: str = "change the reading", /, **changes: Any) -> None:
        assert self.source is not None
        stale = [name for option in changes for name in _DEPENDENTS.get(option, ())]
        options = replace(self.source.options.without(stale), **changes)
        self.open(replace(self.source, options=options), action)

    def edit(self, action: str, change: Callable[[Corpus], Corpus]) -> None:
        self._push(replace(self.current, action=action, corpus=change(self.corpus), displaced=None))

    def undo(self) -> None:
        if len(self.steps) > 1:
            self.settings = self.steps.pop().displaced or self.settings
            self.failure = None

    def configure(self, **changes: Any) -> None:
        self.settings = replace(self.settings, **changes)

    def use_preset(self, name: str) -> None:
        self.configure(**PRESETS[name])

    def _push(self, step: Step) -> None:
        self.steps = [*self.steps[-_UNDO_STEPS:], step]
        while len(self.steps) > 2 and self._symbols_held() > _UNDO_SYMBOLS:
            del self.steps[0]

    def _symbols_held(self) -> int:
        return sum(
            {id(step.corpus._codes): len(step.corpus._codes) for step in self.steps}.values()
        )
