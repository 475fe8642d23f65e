"""A warning or a refusal is data: what is the case, and what can be done about it."""

import shlex
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Self

_SINGULAR = {"speakers": "speaker", "corrections": "correct"}


def flag(option: str) -> str:
    """Return an option's name on the command line."""
    return "--" + _SINGULAR.get(option, option).replace("_", "-")


@dataclass
class Remedy:
    """A remedy is advice, with the options that it is about:
    ``Remedy("read it as a table", format="table")``.

    An option's value is None where the user must choose it, and True where it takes none.
    """

    words: str
    options: Mapping[str, Any]

    def __init__(self, words: str = "", /, **options: Any):
        self.words, self.options = words, options

    @property
    def is_ready(self) -> bool:
        """Can it be carried out as it stands, as by a button?"""
        return bool(self.options) and None not in self.options.values()

    @property
    def flags(self) -> str:
        written = (
            flag(name) if value is None or value is True else f"{flag(name)} {_shell_quote(value)}"
            for name, value in self.options.items()
        )
        return (" " if self.is_ready else ", ").join(written)


def _shell_quote(value: object) -> str:
    return shlex.quote(str(value))


class Note(str):
    """A note is a warning or a refusal, with its remedies. ``text`` says what is the case, and ends
    with no full stop. ``about`` has the symbols that it concerns, if it only holds while the corpus
    has one of them. ``end`` is empty where the sentence closes on a quotation or a mark, which a
    full stop would seem to be part of.

    Scripts get warnings as strings, so a note is one: its sentence, with each remedy's flags. A
    plain string, wherever notes are expected, is a whole sentence with no remedy to act on.
    """

    text: str
    remedies: tuple[Remedy, ...]
    about: tuple[str, ...]
    end: str
    code: str  # Such as "rare-states". It stays the same when the wording changes.

    def __new__(
        cls, text: str, *remedies: Remedy, about: Iterable[str] = (), end: str = ".", code: str = ""
    ) -> Self:
        note = super().__new__(cls, _with_remedies(text, remedies, with_flags=True) + end)
        note.text, note.remedies, note.about = text, remedies, tuple(about)
        note.end, note.code = end, code
        return note

    def __getnewargs_ex__(self) -> tuple[tuple[Any, ...], dict[str, Any]]:
        return (self.text, *self.remedies), {"end": self.end}


def _with_remedies(text: str, remedies: Iterable[Remedy], with_flags: bool) -> str:
    joint = "; "
    for remedy in remedies:
        if remedy.words:
            text, joint = text + joint + remedy.words, ", or "
        if remedy.options and with_flags:
            text += f" ({remedy.flags})"
    return text


def in_words(note: str) -> str:
    """Word a note for someone who is not at the command line."""
    return (
        _with_remedies(note.text, note.remedies, False) + note.end
        if isinstance(note, Note)
        else note
    )


def statement(note: str) -> str:
    """Word a note for the reader of a report, who can take up no remedy."""
    return note.text + note.end if isinstance(note, Note) else note


def remedies_of(note: str) -> tuple[Remedy, ...]:
    return note.remedies if isinstance(note, Note) else ()


def advises(note: str, option: str) -> bool:
    return any(option in remedy.options for remedy in remedies_of(note))


def holds_for(note: str, symbols: Iterable[str]) -> bool:
    """Is the note still of use, in a corpus that has these symbols?"""
    return not (isinstance(note, Note) and note.about and set(note.about).isdisjoint(symbols))


def prefix_note(opening: str, note: str, code: str = "") -> str:
    """Return the note with words put before it, and its remedies kept. Give a ``code`` where the
    words make a warning out of a refusal."""
    if isinstance(note, Note):
        text, code = opening + note.text, code or note.code
        return Note(text, *note.remedies, about=note.about, end=note.end, code=code)
    if code:
        text = note.removesuffix(".")
        return Note(opening + text, end=note[len(text) :], code=code)
    return opening + note


def codes_of(notes: Iterable[str]) -> list[str]:
    """Return each note's code. A sentence that an earlier release saved has an empty one."""
    return [note.code if isinstance(note, Note) else "" for note in notes]
