"""A corpus is in the format that its files' scores are surest of, unless the options say more."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.words import listed
from vlmcapp.readers import refusals, registry
from vlmcapp.readers.choices import Choice, Choices, File
from vlmcapp.readers.format import LIKELY, PLAUSIBLE, REFUSED, STRUCTURED, FileSample, Format
from vlmcapp.readers.formats.plain_text.reader import FORMAT as TEXT
from vlmcapp.readers.formats.prose.reader import FORMAT as PROSE
from vlmcapp.readers.formats.table.layouts import FORMAT as TABLE
from vlmcapp.readers.options import OF_TABLES, Options
from vlmcapp.readers.registry import FORMATS

_COLUMN_NUMBER = re.compile(r"(?i)(column )?[0-9]+")


@dataclass(frozen=True)
class DetectedFile:
    """Holds a file with its scores.

    ``format`` is the likeliest. ``refusal`` says why the file is not read, if it is not.
    """

    file: File
    format: Format
    scores: dict[str, float]
    refusal: str | None

    @property
    def is_open(self) -> bool:
        """Could it be plain text or a table, which has another format's look by chance?"""
        return not self.refusal and max(self.scores.values()) <= STRUCTURED

    @property
    def is_guessed(self) -> bool:
        return self.is_open and TEXT.name in self.scores


def detect(file: File) -> DetectedFile:
    specimen = FileSample(*file)
    scores = registry.scores(specimen)
    best = next(iter(scores))
    refusal = refusals.of(specimen) if scores[best] < REFUSED else None
    return DetectedFile(file, FORMATS[best], scores, refusal)


def choose(files: Sequence[File], choices: Choices) -> tuple[Format, list[DetectedFile]]:
    """Return the format to read, and the files in it. A corpus has one format."""
    options = choices.options
    described = {name: format.description for name, format in FORMATS.items()}
    choices.made["format"] = Choice("Format", described, None)  # Offered even if detection fails.
    detected = [_apply_options(detect(file), options) for file in files]
    if options.format in (None, PROSE.name):
        detected = _files_in_known_formats(detected, choices)
    format = FORMATS[choices.one("format", "Format", described, _commonest(detected, options).name)]

    kept = [each for each in detected if _fits(each, format, options)]
    if not kept and format is PROSE and (first := detected[0]).format is not TABLE:
        raise InputError(
            f"{first.file[0]} is {first.format.noun}, and only running text can be coded for "
            "rhythm",
            Remedy("export its words as plain text, or read it as it is"),
        )
    names = {each.file[0] for each in kept}
    if kept and (others := [each.file[0] for each in detected if each.file[0] not in names]):
        choices.notices.append(
            Note(
                f"Left out for not being {format.noun}: {listed(others, 3)}",
                Remedy("a corpus has one format", format=None),
                code="other-formats-left-out",
            )
        )
    if options.format is None and format is not PROSE and kept:
        _offer_other_formats(format, kept, choices)
    return format, kept or detected


def _commonest(detected: Sequence[DetectedFile], options: Options) -> Format:
    """Return the format of most files. A document among other files is likely to be about them."""
    tally = Counter(each.format for each in detected)
    commonest = max(tally, key=lambda f: (f is not PROSE, tally[f], f is not TEXT))
    if options.language is not None:
        return PROSE
    as_text = options.split is not None or (commonest is PROSE and options.symbols)
    return TEXT if as_text else commonest


def _offer_other_formats(format: Format, kept: Sequence[DetectedFile], choices: Choices) -> None:
    """Offer the formats that came close, and warn of a guess."""
    scores = kept[0].scores
    others = [name for name in scores if name != format.name and scores[name] >= PLAUSIBLE]
    choices.other_formats = others
    for name in others if scores.get(format.name, 0) <= LIKELY else ():
        choices.offer(format=name)
    was_asked = OF_TABLES.intersection(choices.options.given())
    if format.warns_if_guessed and not was_asked and all(each.is_guessed for each in kept):
        names = sorted(each.file[0] for each in kept)
        choices.notices.append(
            Note(
                f"{listed(names, 3)} looked like {format.description} and was read so",
                Remedy("if it is plain text, change the format", format=TEXT.name),
                code="guessed-format",
            )
        )


def _apply_options(detected: DetectedFile, options: Options) -> DetectedFile:
    """Let the options overrule detection.

    Options that belong to a table or to plain text say that the file is meant as one.
    """
    if not detected.is_open or options.language or options.format:
        return detected
    given = set(options.given())
    could_be_table = TABLE.name in detected.scores
    columns = map(str, (options.tier or "", *(options.group or ())))
    if given & OF_TABLES or (could_be_table and any(map(_COLUMN_NUMBER.fullmatch, columns))):
        return replace(detected, format=TABLE)
    if given & {"symbols", "separator"}:
        return replace(detected, format=TABLE if could_be_table else TEXT)
    return detected


def _fits(detected: DetectedFile, format: Format, options: Options) -> bool:
    if detected.refusal:
        return False
    if format is detected.format:
        return True
    if format is PROSE:
        by_chance = detected.is_guessed and detected.format.warns_if_guessed
        return by_chance or detected.format.running_text is not None
    if format is TABLE:
        return TABLE.name in detected.scores
    return detected.is_guessed and (format is TEXT or bool(options.format))


def _files_in_known_formats(detected: list[DetectedFile], choices: Choices) -> list[DetectedFile]:
    """Return the files in a known format.

    Recordings and the like are left out in one notice, unless there is nothing else.
    """
    known = [each for each in detected if not each.refusal]
    if not known:
        what, advice = str(detected[0].refusal).rsplit("; ", 1)
        raise InputError(
            f"{detected[0].file[0]} is {what}",
            Remedy(advice),
            Remedy("name its format", format=None),
        )
    if others := [each.file[0] for each in detected if each.refusal]:
        choices.notices.append(
            Note(
                f"Left out for being in no format read here: {listed(others, 3)}",
                code="unknown-formats-left-out",
            )
        )
    return known
