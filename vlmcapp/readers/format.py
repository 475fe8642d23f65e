"""A format is one object, which its own file declares and the registry lists."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import PurePosixPath

from vlmcapp.corpus.corpus import Corpus
from vlmcapp.readers.choices import Choices, File
from vlmcapp.readers.decoding import opening

# How sure a format is of a file. A format may place itself between two of these.
CERTAIN = 1.0  # The extension is its own.
SIGNED = 0.9  # The file opens with the format's own mark.
STRUCTURED = 0.8  # Its rows have a structure that does not come by chance.
REFUSED = 0.7  # That of a kind which is known and not read.
NAMED = 0.6  # The extension is one that it shares.
LIKELY = 0.5  # Its lines have the format's look.
PLAUSIBLE = 0.3  # The least that makes a rival reading.
POSSIBLE = 0.1


@dataclass(frozen=True)
class FileSample:
    """Holds a file as detection sees it."""

    name: str
    data: bytes

    @cached_property
    def suffix(self) -> str:
        return PurePosixPath(self.name).suffix.lower()

    @cached_property
    def head(self) -> str:
        return opening(self.data)


@dataclass(frozen=True)
class Format:
    """Declares a format.

    ``description`` begins with what a sentence calls the format, up to any comma.

    A file with one of the ``extensions`` is in this format. Of any other, ``sureness`` says how
    likely that is, from 0 to 1. Where any text passes for the format, it ``is_lenient``, and what
    it reads is checked for signs of a misreading. One that has no note of its own on how it read a
    file ``warns_if_guessed``. ``gap_marks`` finds the symbols that may stand for no value, and
    ``running_text`` gives the words of a file, to be coded for rhythm.
    """

    name: str
    description: str
    read: Callable[[Sequence[File], Choices], Corpus]
    sureness: Callable[[FileSample], float]
    extensions: tuple[str, ...] = ()
    is_lenient: bool = False
    warns_if_guessed: bool = False
    gap_marks: Callable[[Corpus, Choices], list[str]] = lambda corpus, choices: []
    running_text: Callable[[str, bytes, Choices], bytes] | None = None

    @property
    def noun(self) -> str:
        return self.description.partition(",")[0]
