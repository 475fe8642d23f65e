"""This reads word lists in which only a space sets a count apart from the phones: ``k a t 59``."""

import re
from collections.abc import Sequence

from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.words import shortened
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.readers import missing
from vlmcapp.readers.choices import Choices, File
from vlmcapp.readers.format import LIKELY, FileSample, Format
from vlmcapp.readers.formats.table import layouts, rows

_COUNT = re.compile(r"[0-9][0-9,.]*")
_FEWEST_COUNTS = 9  # That differ. Tones and stress are written with fewer numbers.


def read(files: Sequence[File], choices: Choices) -> Corpus:
    tables = choices.each(files, lambda name, data: _rows(name, data, choices))
    choices.notices.append(
        Note(
            "The number at the end of each line was read as the field count",
            Remedy("if it is a symbol, read the file as plain text", format="text"),
            code="counts-as-field",
        )
    )
    choices.offer(format="text")
    return layouts.of_rows(tables, True, choices)


def _rows(name: str, data: bytes, choices: Choices) -> list[rows.Row]:
    lines = choices.text(name, data).split("\n")
    entries = rows.number_rows(line.strip().rsplit(None, 1) for line in lines)
    if entries[0].cells and not _is_entry(entries[0].cells):
        heading = shortened(" ".join(entries.pop(0).cells), 40)
        choices.notices.append(
            Note(
                f"{name}, line 1 was left out as a heading: {heading}", end="", code="list-heading"
            )
        )
    for entry in entries:
        if entry.cells and not _is_entry(entry.cells):
            raise InputError(
                f"{name}, line {entry.number}: {shortened(' '.join(entry.cells), 40)!r} is not a "
                "word and its count",
                Remedy("mend the line"),
                Remedy("read the file as plain text", format="text"),
            )
    return [rows.Row(0, ["transcription", "count"]), *entries]


def _is_entry(parts: Sequence[str]) -> bool:
    return len(parts) == 2 and _COUNT.fullmatch(parts[1]) is not None


def _sureness(file: FileSample) -> float:
    lines = [line.strip() for line in file.head.split("\n", 500)[:500] if line.strip()]
    entries = list(filter(_is_entry, (line.rsplit(None, 1) for line in lines)))
    if len(entries) < 0.9 * len(lines) or "\t" in file.head:
        return 0
    words, counts = {word for word, _ in entries}, {count for _, count in entries}
    is_list = len(words) >= 0.9 * len(entries) and len(counts) >= _FEWEST_COUNTS
    is_spelled = not any(re.search(r"[,;]|(?<![^\W\d])[0-9]", word) for word in words)
    return LIKELY - 0.08 if is_list and is_spelled else 0


FORMAT = Format(
    "counts",
    "a list of words with their counts",
    read,
    _sureness,
    is_lenient=True,
    gap_marks=missing.in_table,
)
