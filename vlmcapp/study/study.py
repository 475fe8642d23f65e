"""Hold what one user is working on: named corpora, with a history of edits."""

import threading
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

from vlmcapp.analyses.questions import Repeats
from vlmcapp.base import limits
from vlmcapp.base.errors import InputError
from vlmcapp.corpus.corpus import Corpus, corpus_of
from vlmcapp.corpus.history import reapply_steps
from vlmcapp.corpus.step import Step
from vlmcapp.examples.catalogue import Example
from vlmcapp.inference.measurements import Measurements
from vlmcapp.inference.settings import Settings, with_preset
from vlmcapp.model.probabilistic_tree import ProbabilisticTree
from vlmcapp.model.simulation import MODELS
from vlmcapp.readers.choices import numbered_apart
from vlmcapp.readers.formats.plain_text.reader import as_text
from vlmcapp.study.parts import ReportEntry, Request, Setup, Source, StudyCorpus

_UNDO_ACTIONS = 50
_UNDO_SYMBOLS = 50_000_000  # Older moments are forgotten once their corpora add up to this.
_SAMPLED_RESULTS = 16

# Options that may no longer fit once the key's has changed.
_COLUMNS = ("tier", "columns", "group", "symbols", "separator", "missing", "sort_by", "words")
_DEPENDENTS = {
    "format": (*_COLUMNS, "unit", "split", "language", "layout", "sheet", "speakers"),
    "sheet": (*_COLUMNS, "ignore", "header", "layout"),
    "delimiter": (*_COLUMNS, "ignore", "header", "layout"),
    "header": (*_COLUMNS, "ignore"),
    "layout": _COLUMNS,
    "tier": ("group", "missing"),
    "language": ("function_words",),
}


@dataclass(frozen=True)
class Moment:
    """A moment holds the corpora after one action, and the name of the one in use."""

    action: str = ""
    held: Mapping[str, StudyCorpus] = field(default_factory=dict)
    name: str = ""
    displaced: Mapping[str, Any] = field(default_factory=dict)  # Attributes that it replaced.
    is_opening: bool = False  # Of a saved study.


class Study:
    """An action that is refused leaves the corpora and settings as they were."""

    def __init__(self) -> None:
        self.history = [Moment()]
        self.lab_model: ProbabilisticTree = MODELS["model1"]
        self.lab = Setup(Settings())  # The Lab's choices belong to no corpus.
        self.sampled: dict[str, tuple[Request, Measurements]] = {}  # By the request's key.
        self.running: Request | None = None  # The sampler's work in progress.
        self.failed: Source | None = None  # Kept so that its options can be mended.
        self._failed_in_place_of: str | None = None
        self.picked_pair: tuple[str, ...] = ()
        self.own_pair_setup: Setup | None = None
        self.added: tuple[ReportEntry, ...] = ()  # To the report, in its order.

    @property
    def version(self) -> tuple[object, ...]:
        """Return a value that differs after any change to what is saved."""
        moment = self.history[-1]
        setups = [*(held.setup for held in moment.held.values()), self.own_pair_setup, self.lab]
        picks = self.picked_pair, [setup and (setup.settings, setup.questions) for setup in setups]
        return moment, self.lab_model, self.sampled, self.running, self.added, *picks

    @property
    def held(self) -> Mapping[str, StudyCorpus]:
        return self.history[-1].held

    @property
    def every_corpus(self) -> Mapping[str, StudyCorpus]:
        """Return the corpora, with those that are kept for the report's commands."""
        return {**self.held, **{k: v for each in self.added for k, v in each.corpora.items()}}

    @property
    def name(self) -> str:
        return self.history[-1].name

    @property
    def current(self) -> StudyCorpus:
        return self.held[self.name]

    @property
    def corpus(self) -> Corpus:
        return self.current.corpus

    @property
    def source(self) -> Source | None:
        """Return the source that could not be read, or else the one in use."""
        return self.failed or (self.current.source if self.held else None)

    @property
    def settings(self) -> Settings:
        return self.current.setup.settings

    @property
    def request(self) -> Request:
        return Request(
            self.corpus, self.settings, self.current.chosen_states or self.corpus.symbols
        )

    @property
    def compared(self) -> tuple[str, ...]:
        """Return the two names picked for comparing or, failing those, the last two."""
        picked = self.picked_pair and set(self.picked_pair) <= set(self.held)
        return self.picked_pair if picked else tuple(self.held)[-2:]

    @property
    def pair_setup(self) -> Setup:
        """A comparison has settings of its own, which start as those of its first corpus."""
        if self.own_pair_setup is None:
            self.own_pair_setup = Setup(self.held[self.compared[0]].setup.settings)
        return self.own_pair_setup

    def compare(self, first: str, second: str) -> None:
        self.picked_pair = first, second

    def open(self, source: Source, in_place_of: str | None = None, action: str = "") -> None:
        """Read a source as one more corpus, or in place of one."""
        if source.reading is None:
            self.failed, self._failed_in_place_of = source, in_place_of
            return
        corpus, old = source.corpus, self.held.get(in_place_of or "")
        name, new = source.title, StudyCorpus(source, corpus, Setup(Settings.preset("graded")))
        if old:
            name = name if in_place_of == old.source.title else in_place_of or name
            new = _reapply_to_source(old, source, old.corpus.steps)
        elif self.held and self.current.source.kind != "example":
            # The user's depth and the like are likely wanted again.
            new = replace(new, setup=Setup(with_preset(self.settings, "graded")))
        self._add_corpus(action or f"read {name}", name, new, in_place_of)

    def revise(self, source: Source, in_place_of: str | None) -> None:
        """Read changed files with the options of the corpus that they replace, if those fit."""
        old = self.held.get(in_place_of or "")
        if old and dict(old.source.files).keys() & dict(source.files):
            carried = replace(source, options=old.source.used_options)
            source = carried if carried.reading else source
        self.open(source, in_place_of)

    def open_example(self, example: Example) -> None:
        name, content = example.title, example.content()
        with _OPENING:
            source, corpus = _read_example(example, content)
        old = self.held.get(name)
        untouched = old and (old.source.files, old.corpus.steps) == (source.files, corpus.steps)
        setup = Setup(example.settings, {Repeats.title: Repeats(tokens=True)})
        held = StudyCorpus(source, corpus, old.setup if old and untouched else setup)
        self._add_corpus(f"open {name}", name, held, name if untouched else None)

    def open_pair(self, first: Example, second: Example) -> None:
        for example in first, second:  # Neither is opened unless both can be had.
            example.content()
        self.open_example(first)
        name = self.name
        self.open_example(second)
        self.picked_pair, self.own_pair_setup = (name, self.name), None

    def open_simulation(self, corpus: Corpus, settings: Settings) -> None:
        source = Source(
            "simulation", (("simulation.txt", as_text(corpus).encode()),), kind="example"
        )
        self._add_corpus(
            "open the simulation", source.title, StudyCorpus(source, corpus, Setup(settings)), None
        )

    def open_variant(self, action: str, name: str, corpus: Corpus) -> None:
        """Add one more corpus: the one in use, after further steps."""
        self._add_corpus(
            action, name, StudyCorpus(self.current.source, corpus, Setup(self.settings)), None
        )

    def _add_corpus(self, action: str, name: str, new: StudyCorpus, replaced: str | None) -> None:
        many = "A study holds at most {limit} corpora"
        limits.CORPORA.check(len(self.held) + (replaced not in self.held), many, "remove one")
        name = numbered_apart([*(other for other in self.held if other != replaced), name])[-1]
        held = dict(
            (name, new) if other == replaced else (other, old) for other, old in self.held.items()
        )
        self._push(Moment(action, held | {name: new}, name))

    def reread(self, action: str = "change the reading", /, **changes: Any) -> None:
        assert self.source is not None
        stale = [name for option in changes for name in _DEPENDENTS.get(option, ())]
        options = replace(self.source.used_options.without(stale), **changes)
        in_place_of = self._failed_in_place_of if self.failed else self.name
        self.open(replace(self.source, options=options), in_place_of, action)

    def edit(self, action: str, change: Callable[[Corpus], Corpus]) -> None:
        self._replace_current(
            action, replace(self.current, corpus=change(self.corpus), taken_back=())
        )

    def remove_step(self, place: int) -> None:
        """Remove one step, and make the others again from the files."""
        others = [step for i, step in enumerate(self.corpus.steps) if i != place]
        self._replace_current(
            f"remove step {place + 1}",
            _reapply_to_source(self.current, self.current.source, others),
        )

    def arrange_report(self, action: str, added: Sequence[ReportEntry]) -> None:
        self._push(Moment(action, self.held, self.name), added=tuple(added))

    def _replace_current(self, action: str, new: StudyCorpus) -> None:
        self._push(Moment(action, {**self.held, self.name: new}, self.name))

    def use(self, name: str) -> None:
        self.history[-1], self.failed = replace(self.history[-1], name=name), None

    def rename(self, typed: str) -> None:
        name = " ".join(typed.split())
        if not name or (name != self.name and name in self.held):
            raise InputError("Give the corpus a name that no other corpus has.")
        held = {name if old == self.name else old: value for old, value in self.held.items()}
        compared = tuple(name if old == self.name else old for old in self.picked_pair)
        self._push(Moment(f"rename {self.name}", held, name), picked_pair=compared)

    def remove(self) -> None:
        held = {name: value for name, value in self.held.items() if name != self.name}
        self._push(Moment(f"remove {self.name}", held, next(reversed(held), "")))

    def become(self, other: "Study", action: str) -> None:
        """Take over all of another study, in one action that can be undone."""
        taken = "lab_model", "lab", "sampled", "picked_pair", "own_pair_setup", "added"
        moment = Moment(action, other.held, other.name, is_opening=True)
        self._push(moment, **{a: getattr(other, a) for a in taken})

    def undo(self) -> None:
        """Take back a reading that failed or, if there is none, the last action."""
        if len(self.history) > 1 and not self.failed:
            vars(self).update(self.history.pop().displaced)
        self.failed = None

    def change_lab_model(self, action: str, model: ProbabilisticTree) -> None:
        self._push(Moment(action, self.held, self.name), lab_model=model)

    def keep_sampled(self, request: Request, measured: Measurements) -> None:
        """Keep a sampled result. A job's thread calls this, so the mapping is replaced and never
        changed."""
        earlier = [item for item in self.sampled.items() if item[0] != request.key]
        self.sampled = dict([*earlier, (request.key, (request, measured))][-_SAMPLED_RESULTS:])

    def _push(self, moment: Moment, **changes: Any) -> None:
        displaced = {k: old for k, new in changes.items() if (old := getattr(self, k)) != new}
        vars(self).update(changes, failed=None)
        self.history = [*self.history[-_UNDO_ACTIONS:], replace(moment, displaced=displaced)]
        while len(self.history) > 2 and self._count_symbols_in_history() > _UNDO_SYMBOLS:
            del self.history[0]

    def _count_symbols_in_history(self) -> int:
        codes = (
            held.corpus.coded.codes for moment in self.history for held in moment.held.values()
        )
        return sum({id(array): len(array) for array in codes}.values())


def _reapply_to_source(old: StudyCorpus, source: Source, steps: Sequence[Step]) -> StudyCorpus:
    history, unfit = reapply_steps(source.corpus.coded, steps)
    return StudyCorpus(source, corpus_of(*history), old.setup, tuple(unfit))


_OPENING = threading.Lock()  # Or all who ask at once would each read it.


@lru_cache(8)
def _read_example(example: Example, content: bytes) -> tuple[Source, Corpus]:
    """Read and prepare an example. Nothing in it ever changes, so a whole class can share one
    copy."""
    source = Source(example.title, ((example.file, content),), kind="example")
    return source, example.prepare(source.corpus)
