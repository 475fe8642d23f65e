"""A rival is another way in which the same files can plausibly be read."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import remedies_of
from vlmcapp.readers import archives
from vlmcapp.readers.choices import Choices, File
from vlmcapp.readers.files import Reading, parse
from vlmcapp.readers.options import Options

MOST_RIVALS = 3
_MOST_TRIED = 6
_SAMPLED_BYTES, _SAMPLED_FILES = 100_000, 10
_LABELS = {  # By option. A remedy that sets these alone is another reading.
    "format": "as {meaning}",
    "layout": "{meaning}",
    "header": "the first row as {meaning}",
    "delimiter": "{meaning} between cells",
    "tier": "symbols from {value}",
    "group": "a sequence for each {value}",
    "symbols": "{meaning} as a symbol",
    "separator": "{meaning} between symbols",
    "split": "{meaning} as a sequence",
}


@dataclass(frozen=True)
class Rival:
    """Holds a rival reading.

    ``options`` are all that it takes to get this reading, the user's own among them.

    If it ``is_partial``, the files were large, and ``reading`` is of their start alone.
    """

    options: dict[str, Any]
    label: str
    reading: Reading
    is_partial: bool = False


def rival_readings(
    files: Sequence[File], options: Options, made: Choices | None = None
) -> list[Rival]:
    """Return the readings that succeed and give other sequences than ``options`` do, the likeliest
    first.

    If the files have been read already, ``made`` spares a clear file any further work.
    """
    if made and not any(_changes(made, options)):
        return []
    sample, is_partial = _start_of(files)
    choices, default = _attempt(sample, options)
    seen = [list(default.corpus)] if default else []
    rivals: list[Rival] = []
    for change in list(_changes(made or choices, options))[:_MOST_TRIED]:
        changed = replace(options, **change)
        _, reading = _attempt(sample, changed)
        if reading and reading.corpus.lengths.max() > 1 and list(reading.corpus) not in seen:
            seen.append(list(reading.corpus))
            needed = changed.without(reading.choices.unused()).given()
            rivals.append(Rival(needed, _label(change, reading), reading, is_partial))
        if len(rivals) == MOST_RIVALS:
            break
    return rivals


def _attempt(files: Sequence[File], options: Options) -> tuple[Choices, Reading | None]:
    choices = Choices(options, (name for name, _ in files))
    with suppress(InputError):
        return choices, parse(files, choices)
    return choices, None


def _changes(choices: Choices, options: Options) -> Iterator[Mapping[str, Any]]:
    """Yield what the readers hesitated over, what their notes advise, and the answers to a
    question.

    What the user has settled is not in doubt, unless it is what failed.
    """
    notes = [choices.failure, *choices.notices]
    advised = [remedy.options for note in notes for remedy in remedies_of(note) if remedy.is_ready]
    if choices.roles:  # It has columns, which plain text would only run together.
        advised = [change for change in advised if "format" not in change]
    changes = [*choices.offers, *advised]
    if choices.failure:
        changes += [{"format": name} for name in choices.other_formats]
    asked = choices.undecided or ""
    if asked in choices.made and not any(asked in change for change in changes):
        changes += [{asked: value} for value in choices.made[asked].values]
    settled = options.given().keys() - {asked}
    for place, change in enumerate(changes):
        is_new = change not in changes[:place] and settled.isdisjoint(change)
        if is_new and change.keys() <= _LABELS.keys():
            yield change


def _label(change: Mapping[str, Any], reading: Reading) -> str:
    def phrase(option: str, value: Any) -> str:
        choice = reading.choices.made.get(option)
        meaning = choice.values.get(value, value) if choice else value
        if option == "group" and not value:
            return "all rows as one sequence"
        return _LABELS[option].format(value=value, meaning=meaning.partition(",")[0])

    label = ", ".join(phrase(*each) for each in change.items())
    return label[0].upper() + label[1:]


def _start_of(files: Sequence[File]) -> tuple[list[File], bool]:
    """Return the first few files, with long texts cut at the end of a line, and whether that is
    less."""
    try:
        unpacked = archives.unpack_all(files, Choices(Options(), ()))
    except InputError:
        return list(files), False
    first = unpacked[:_SAMPLED_FILES]
    sample = [(name, _cut(data, _SAMPLED_BYTES // len(first))) for name, data in first]
    return sample, sample != unpacked


def _cut(data: bytes, size: int) -> bytes:
    """Cut a file short.

    Only text whose lines stand alone can be cut, and not inside a quoted cell.
    """
    start = data[:size]
    is_nested = start.lstrip(b"\xef\xbb\xbf \r\n").startswith((b"<?xml", b"[", b"{", b"File type"))
    if len(data) <= size or is_nested or b"\0" in start:
        return data
    end = data.find(b"\n", size)
    for _ in range(50):
        if end < 0 or data.count(b'"', 0, end) % 2 == 0:
            break
        end = data.find(b"\n", end + 1)
    return data[: end + 1] if end >= 0 else data
