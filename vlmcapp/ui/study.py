"""What one user is working on: a corpus with its history of edits, and the settings."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

from vlmcapp.corpus.corpus import Corpus
from vlmcapp.errors import InputError
from vlmcapp.examples.catalogue import Example
from vlmcapp.inference.settings import PRESETS, Settings
from vlmcapp.readers import files

_UNDO_STEPS = 50
_UNDO_SYMBOLS = 50_000_000  # Older steps are forgotten once their corpora add up to this.


@dataclass(frozen=True)
class Source:
    """Files, and the reading options that the user chose; None leaves one to detection."""

    title: str
    files: tuple[tuple[str, bytes], ...]
    symbols: str | None = None
    split: str | None = None
    encoding: str | None = None
    example: Example | None = None


@dataclass(frozen=True)
class Step:
    """The corpus after one action, with the layout that it was read in."""

    action: str
    source: Source
    symbols: str
    split: str
    corpus: Corpus
    displaced: Settings | None = None  # The settings that this action replaced, if it did.


class Study:
    """An action that is refused leaves the corpus and settings as they were."""

    def __init__(self) -> None:
        self.steps: list[Step] = []
        self.settings = Settings()
        self.source: Source | None = None  # The last one tried, so that its options can be mended.
        self.unreadable: str | None = None  # Why that source could not be read.
        self._chosen_states: tuple[str, ...] = ()

    @property
    def current(self) -> Step:
        return self.steps[-1]

    @property
    def corpus(self) -> Corpus:
        return self.current.corpus

    @property
    def chosen_states(self) -> tuple[str, ...]:
        """The states picked for testing that are still in the alphabet. None picked means all."""
        chosen = set(self._chosen_states)
        return tuple(symbol for symbol in self.corpus.symbols if symbol in chosen)

    def choose_states(self, states: list[str]) -> None:
        self._chosen_states = tuple(states)

    def open(self, source: Source) -> None:
        """Read a source. An example's settings come with it and, if left untouched, go with it."""
        self.source = source
        try:
            reading = files.parse(source.files, source.symbols, source.split, source.encoding)
        except InputError as error:
            self.unreadable = str(error)
            return
        corpus, before, self.unreadable = reading.corpus, self.settings, None
        left = self.current.source.example if self.steps else None
        if source.example:
            corpus, self.settings = source.example.prepare(corpus), source.example.settings
        elif left and self.settings == left.settings:
            self.settings = Settings()
        self._chosen_states = ()
        displaced = None if self.settings == before else before
        layout = reading.symbols, reading.split
        self._push(Step(f"read {source.title}", source, *layout, corpus, displaced))

    def open_example(self, example: Example) -> None:
        self.open(Source(example.title, ((example.file, example.content()),), example=example))

    def reread(self, **options: Any) -> None:
        assert self.source is not None
        self.open(replace(self.source, **options))

    def edit(self, action: str, change: Callable[[Corpus], Corpus]) -> None:
        self._push(replace(self.current, action=action, corpus=change(self.corpus), displaced=None))

    def undo(self) -> None:
        if len(self.steps) > 1:
            self.settings = self.steps.pop().displaced or self.settings
            self.source, self.unreadable = self.current.source, None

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
