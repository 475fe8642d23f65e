"""Files, or their bytes, are read as a corpus here."""

import glob
import os
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Note, advises, flag
from vlmcapp.base.words import counted, listed
from vlmcapp.corpus.corpus import Corpus, corpus_of
from vlmcapp.readers import advice, archives, detection, fields, missing, plausibility
from vlmcapp.readers.choices import Choice, Choices, File
from vlmcapp.readers.format import Format
from vlmcapp.readers.options import READING_OPTIONS, Options
from vlmcapp.readers.registry import FORMATS

if TYPE_CHECKING:
    from vlmcapp.rhythm.coding import CodedText

Paths = Sequence[str | PathLike[str]]


@dataclass(frozen=True, eq=False)
class Reading:
    """Holds a corpus, the choices that it was read with, and for prose the text beside its code."""

    corpus: Corpus
    choices: Choices
    files: Sequence[File]  # As they were given, with archives still packed.

    @property
    def prose(self) -> "CodedText | None":
        return self.choices.prose

    @property
    def format(self) -> Format:
        return FORMATS[self.choices.made["format"].used]

    @property
    def roles(self) -> dict[str, str]:
        """Return each column of a table with its role, from left to right.

        Other formats have none.
        """
        return self.choices.roles

    @property
    def description(self) -> str:
        """Say how the files were read, in a sentence for a methods section."""
        choices, made = self.choices, self.choices.made
        names = [name for name in choices.names if name not in choices.left_out] or choices.names
        verb = "was" if len(names) == 1 else "were each"
        was_sorted = any(advises(note, "sort_by") for note in choices.notices)
        ranked = sorted(READING_OPTIONS, key=lambda option: READING_OPTIONS[option].phrase_rank)
        told = (option for option in ranked if option != "sort_by" or was_sorted)
        phrases = listed(filter(None, (_phrase(option, made) for option in told)), 20)
        return f"{listed(names, 3)} {verb} read as {self.format.noun}, with {phrases}."


def _phrase(option: str, made: Mapping[str, Choice]) -> str:
    """Return an option's phrase, or "" where there was no choice or nothing was chosen."""
    choice, phrase = made.get(option), READING_OPTIONS[option].phrase
    if not (phrase and choice and choice.used):
        return ""
    if choice.kind == "one" and len(choice.values) == 1:
        return ""
    if option == "symbols" and choice.used == "token" and "separator" in made:
        return ""  # The separator says it.
    values = [choice.used] if isinstance(choice.used, str) else choice.used
    meaning = choice.values.get(choice.used)
    if option == "unit" and "sentences" in made:
        size = counted(made["sentences"].used, "part")
        meaning = f"a passage of up to {size} (each {choice.values['sentence']})"
    return phrase.format(
        values=values, used=listed(values, len(values)), meaning=meaning, label=choice.label.lower()
    )


def read_paths(paths: Paths, options: Options) -> Reading:
    """Read these paths.

    An option that means nothing for them is refused, since it was given for a reason.
    """
    choices = Choices(options, (Path(path).name or str(path) for path in paths))
    reading = parse(load(paths, choices), choices)
    if unused := choices.unused():
        raise InputError(
            f"{choices.subject} was read as {reading.format.description}, and "
            f"{flag(unused[0])} does not apply to it as read; leave that out, or use "
            f"{listed(map(flag, choices.made), 12)}."
        )
    return reading


def expanded(paths: Paths) -> list[Path]:
    """Return the paths with ``*`` and ``?`` filled in, as Windows leaves that to the program.

    A file that has that very name comes first.
    """
    filled_in = []
    for path in map(Path, paths):
        if not re.search(r"[*?]", str(path)) or path.exists():
            filled_in.append(path)
        elif matches := sorted(glob.glob(str(path).replace("[", "[[]"))):  # noqa: PTH207
            filled_in += map(Path, matches)
        else:
            raise InputError(f"No file matches {path}; check the path.")
    return filled_in


def load(paths: Paths, choices: Choices) -> list[File]:
    """Return each file's bytes, under its short name where that is unique."""
    files = []
    for path in expanded(paths):
        if not path.is_dir():
            files.append(path)
            continue
        inside = [each.relative_to(path).as_posix() for each in path.rglob("*") if each.is_file()]
        if not (wanted := archives.data_files(inside, choices)):
            raise InputError(f"The folder {path} holds no data files; check the path.")
        files += [path / each for each in wanted]
    uses = Counter(path.name for path in files)
    named = [(path.name if uses[path.name] == 1 else str(path), path) for path in files]
    choices.paths = {name: Path(os.path.abspath(path)).as_posix() for name, path in named}  # noqa: PTH100
    try:
        archives.require_room(choices.subject, sum(path.stat().st_size for path in files))
        return [(name, path.read_bytes()) for name, path in named]
    except OSError as error:
        raise InputError(
            f"{error.filename} cannot be read ({error.strerror}); check the path."
        ) from None


def parse(given: Sequence[File], choices: Choices) -> Reading:
    """Read (name, bytes) pairs as one corpus."""
    try:
        return _parse(given, choices)
    except InputError as error:
        choices.failure = error.note
        raise


def _parse(given: Sequence[File], choices: Choices) -> Reading:
    if not given:
        raise InputError("Give at least one file to read.")
    unpacked = archives.unpack_all(given, choices)
    format, detected = detection.choose(unpacked, choices)
    files = [each.file for each in detected]
    choices.left_out |= dict(unpacked).keys() - dict(files).keys()
    first_with: dict[bytes, int] = {}
    for number, (name, data) in enumerate(files):
        if (first := first_with.setdefault(data, number)) < number and data.strip():
            choices.notices.append(
                Note(f"{name} repeats {files[first][0]}, so it counts twice", code="duplicate-file")
            )

    if format in (detection.PROSE, detection.TEXT):
        own = [(each.file[0], each) for each in detected]
        files = choices.each(own, lambda _, each: _as_text(each, format, choices))
    corpus = format.read(files, choices)
    choices.top.built = corpus.coded if choices.top.places else None
    if format.is_lenient and not (choices.timed or choices.prose_language):
        choices.notices += plausibility.doubts(corpus)
    if format is not detection.PROSE:
        corpus = missing.as_gaps(corpus, format.gap_marks(corpus, choices), choices)
        choices.notices += advice.on_symbols(corpus, choices)
    corpus = fields.with_files(corpus, choices)
    notices = tuple(dict.fromkeys(choices.notices))
    return Reading(corpus_of(replace(corpus.coded, notices=notices)), choices, given)


def _as_text(detected: detection.DetectedFile, format: Format, choices: Choices) -> bytes:
    """Return a document without its markup and, to be coded as prose, tagged words without their
    tags."""
    running_text = detected.format.running_text
    if running_text and detection.PROSE in (format, detected.format):
        return running_text(*detected.file, choices)
    return detected.file[1]
