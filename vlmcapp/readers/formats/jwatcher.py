"""JWatcher's focal data files have settings, then a time in milliseconds and a key code a line."""

import re
from collections.abc import Sequence

from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Remedy
from vlmcapp.base.words import shortened
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.readers.assembly import Document, Sentence, assemble, tidy
from vlmcapp.readers.choices import Choices, File
from vlmcapp.readers.fields import of_file
from vlmcapp.readers.format import SIGNED, Format

_BEGIN = re.compile(r"^[^\S\n]*#\s*BEGIN DATA.*$", re.MULTILINE)
_ANSWER = re.compile(r"^[^\S\n]*(Answer\.[0-9]+)=(.*)$", re.MULTILINE)
_KEYSTROKE = re.compile(r"[0-9]+\s*,\s*(\S+)")
_END = "EOF"


def read(files: Sequence[File], choices: Choices) -> Corpus:
    sessions = choices.each(files, lambda name, data: _session(name, choices.text(name, data)))
    documents = [Document(name, [session], of_file(name)) for name, session in sessions]
    return assemble(documents, choices, "a session", end="end of session")


def _session(name: str, text: str) -> Sentence:
    """Read one session. The answers to the observer's questions are its fields."""
    if not (begin := _BEGIN.search(text)):
        raise InputError(
            f"{name} has no line #BEGIN DATA, as JWatcher's data files have",
            Remedy("give the .dat file of a session"),
        )
    settings, keys = text[: begin.start()], []
    for number, line in enumerate(text[begin.start() :].split("\n"), settings.count("\n") + 1):
        if keystroke := _KEYSTROKE.fullmatch(line.strip()):
            keys.append(keystroke[1])
        elif line.strip() and not line.lstrip().startswith("#"):
            raise InputError(
                f"{name}, line {number}: {shortened(line, 40)!r} is not a time and a key code",
                Remedy("mend the line"),
            )
    answers = {question: tidy(answer) for question, answer in _ANSWER.findall(settings)}
    return Sentence(name, [key for key in keys if key != _END], None, answers)


FORMAT = Format(
    "jwatcher",
    "a JWatcher session",
    read,
    lambda file: SIGNED if re.search(r"(?m)^\s{0,9}FirstLineOfData=[0-9]", file.head) else 0,
)
