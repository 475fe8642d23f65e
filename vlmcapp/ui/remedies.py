"""Notes on the page, with a button for each remedy that can be carried out as it stands."""

from collections.abc import Callable, Sequence
from dataclasses import fields
from typing import Any, NamedTuple

import streamlit as st

from vlmcapp.analyses.questions import Compare
from vlmcapp.base.notes import Remedy, remedies_of
from vlmcapp.base.words import counted
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.readers.options import Options, button_label
from vlmcapp.study.parts import Setup
from vlmcapp.study.study import Study
from vlmcapp.ui import widgets

# By a remedy's first option, with {} for its value. Reading options declare their own.
_LABELS = {
    "drop": "Drop {}",
    "collapse_repeats": "Collapse repeats",
    "distinct": "Keep each sequence once",
    "sampling_unit": "Make {} the sampling unit",
    "merge_case": "Merge them",
    "mark_ends": "Mark the ends",
    "keep": "Pool the rest",
    "blocks": "Cut into blocks",
    "preset": "Use the {} preset",
    "depth": "Use depth {}",
    "train_size": "Train on {}",
    "engine": "Use the {} engine",
    "trees": "Use the {} trees",
    "shuffle": "Shuffle by {}",
}
_READING = {each.name for each in fields(Options)}
_EDITS: dict[str, Callable[[Corpus, Any], Corpus]] = {
    "drop": Corpus.drop,
    "merge_case": lambda corpus, _: corpus.merge_case(),
    "collapse_repeats": lambda corpus, _: corpus.collapse_repeats(),
    "mark_ends": lambda corpus, _: corpus.mark_ends(),
    "distinct": lambda corpus, _: corpus.distinct(),
    "sampling_unit": Corpus.with_sampling_unit,
    "keep": Corpus.pool,
    "blocks": Corpus.cut,
}
_AMOUNTS = {"keep": "Keep", "blocks": "Blocks from each sequence"}  # The user may change these.
_PRESSING = {
    "blocks",
    "train_size",
    "shuffle",
    "sampling_unit",
}  # The answer is incomplete without one.


class Reach(NamedTuple):
    """Say what buttons may change: the study's corpus in use, and some settings."""

    study: Study | None = None
    setup: Setup | None = None

    @classmethod
    def of(cls, study: Study) -> "Reach":
        return cls(study, study.current.setup if study.held else None)


def notes(sentences: Sequence[str], reach: Reach) -> None:
    """Show the notes that neither block nor reverse the answer, folded into one line."""
    if sentences:
        offered = (remedy for note in sentences for remedy in remedies_of(note))
        is_open = any(_PRESSING.intersection(remedy.options) for remedy in offered)
        with st.expander(counted(len(sentences), "note"), is_open, icon=":material/info:"):
            warnings(sentences, reach)


def warnings(sentences: Sequence[str], reach: Reach) -> None:
    for note in dict.fromkeys(sentences):
        with st.container(horizontal=True, vertical_alignment="center"):
            widgets.warnings([note])
            buttons(note, reach)


def buttons(note: str, reach: Reach) -> None:
    for place, remedy in enumerate(remedies_of(note)):
        if remedy.is_ready and _can_act(remedy, reach):
            _button(remedy, reach, f"remedy_{hash(note):x}_{place}")


def _can_act(remedy: Remedy, reach: Reach) -> bool:
    option, study = next(iter(remedy.options)), reach.study
    if option in _READING:
        is_read = study and study.source and study.source.kind != "example"
        return (
            bool(is_read)
            and _READING.issuperset(remedy.options)
            and bool(button_label(remedy.options))
        )
    return option in _LABELS and bool(study and study.held if option in _EDITS else reach.setup)


def _button(remedy: Remedy, reach: Reach, key: str) -> None:
    option, value = next(iter(remedy.options.items()))
    label = button_label(remedy.options) if option in _READING else _LABELS[option].format(value)
    if option == "drop" and isinstance(value, tuple):
        label = "Drop them"
    if option in _AMOUNTS:
        st.number_input(_AMOUNTS[option], 1, value=value, key=f"{key}_amount", width=180)

    def act() -> None:
        chosen = {option: st.session_state.get(f"{key}_amount", value)}
        _carry_out({**remedy.options, **chosen}, reach, label[0].lower() + label[1:])

    st.button(widgets.text(label), key=key, on_click=widgets.guarded(act, "top"))


def _carry_out(options: dict[str, Any], reach: Reach, action: str) -> None:
    (option, value), (study, setup) = next(iter(options.items())), reach
    if study and study.source and option in _READING:
        if option == "missing":
            more = value if isinstance(value, tuple) else (value,)
            options["missing"] = (*(study.source.options.missing or ()), *more)
        study.reread(action, **options)
    elif study and option in _EDITS:
        study.edit(action, lambda corpus: _EDITS[option](corpus, value))
    elif setup and option == "preset":
        setup.use_preset(value)
    elif setup and option == "shuffle":
        setup.set(Compare.shuffle, value)
    elif setup:
        setup.configure(**{option: value})
