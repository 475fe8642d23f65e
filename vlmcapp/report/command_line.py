"""Write a command as it would be typed."""

import re
import shlex
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence

from vlmcapp.base.notes import flag
from vlmcapp.base.options import Argument
from vlmcapp.findings.finding import Command
from vlmcapp.readers.options import Options

STUDY_FILE = "study.vlmc"


def arguments(files: Iterable[str], options: Iterable[Argument]) -> list[str]:
    paths = (f"./{file}" if file.startswith("-") else file for file in files)
    return [*paths, *(flag(name) if v is True else f"{flag(name)}={v}" for name, v in options)]


def line(command: Command, corpus: Sequence[str]) -> str:
    """Write a command on one line. ``corpus`` has the arguments that give the corpus."""
    quoted = quoted_for_cmd if sys.platform == "win32" else shlex.quote
    words = ["vlmcapp", command.name, *corpus, *arguments((), command.options)]
    return " ".join(map(quoted, words))


def quoted_for_cmd(word: str) -> str:
    """Quote a word as one argument in Windows's cmd, which knows no single quotes.

    Within double quotes, a quote is doubled and so are the backslashes before it. A percent sign
    could still start a variable's name there, so it stands outside them, after a caret.
    """
    if re.fullmatch(r"[\w./\\:=+@-]+", word):
        return word
    parts = (re.sub(r'(\\+)(?="|\Z)', r"\1\1", part).replace('"', '""') for part in word.split("%"))
    return "^%".join(f'"{part}"' for part in parts)


def reading_options(options: Options) -> Iterator[Argument]:
    for name, value in options.given().items():
        if isinstance(value, Mapping):
            yield from ((name, f"{word}={said}") for word, said in value.items())
        elif name == "function_words" and isinstance(value, tuple):
            yield name, " ".join(value)
        elif isinstance(value, tuple):
            yield from ((name, item) for item in value or [""])
        else:
            yield name, value
