"""This reads a pronouncing dictionary, or any list with a name before each line's sequence."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.words import counted
from vlmcapp.corpus.characters import CHARACTER
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.readers import missing, notation
from vlmcapp.readers.assembly import Document, Sentence, assemble
from vlmcapp.readers.choices import Choices, File, numbered_apart
from vlmcapp.readers.fields import NONE, Fields, of_file
from vlmcapp.readers.format import LIKELY, FileSample, Format
from vlmcapp.readers.formats.table import contents, grids, shape
from vlmcapp.rhythm.identify import guess_language

_USUAL_EXTENSIONS = (".dict", ".dic", ".lex")
_COMMENT = re.compile(r";;;|#(\s|#|$)")
_REMARK = re.compile(r"\s# [^\W\d_]{3,}.*")  # CMUdict has "# place, danish".
_BEFORE_PHONES = re.compile(r"(?:\[\S*\]\s+)?(?:[0-9]+\.[0-9]+\s+)*")  # HTK's output; weights.
_TRANSCRIPTION = re.compile(r"/([^/]+)/|\[([^\[\],]+)\]")
_TRANSCRIPTIONS = re.compile(rf"(?:(?:{_TRANSCRIPTION.pattern})[,;]?\s*)+")
_SAMPLED_LINES = 100


class _Entry(NamedTuple):
    name: str
    body: str
    fields: Fields


def read(files: Sequence[File], choices: Choices) -> Corpus:
    parsed = choices.each(files, lambda name, data: list(_entries(choices.text(name, data))))
    entries = [entry for _, own in parsed for entry in own if entry.body]
    if not entries:
        raise InputError(
            f"No line of {choices.subject} has symbols after a name",
            Remedy("name another format", format=None),
        )
    bodies = [entry.body for entry in entries]
    notation.require_room(choices.subject, bodies)
    separator = _separator(bodies[:: 1 + len(bodies) // 1000])

    def sentences(entry: _Entry) -> list[Sentence]:
        written = [entry.body]
        if _TRANSCRIPTIONS.fullmatch(entry.body):
            written = ["".join(pair) for pair in _TRANSCRIPTION.findall(entry.body)]
        return [
            Sentence(entry.name, _symbols(text, separator), None, entry.fields) for text in written
        ]

    documents = [
        Document(name, [sentence for entry in own for sentence in sentences(entry)], of_file(name))
        for name, own in parsed
    ]
    choices.notices.append(
        Note(
            f"The start of each line, such as {entries[0].name}, was read as the name of its "
            f"sequence ({counted(len(entries), 'line')})",
            Remedy("if it is a symbol, read the file as plain text", format="text"),
            code="line-names",
        )
    )
    return assemble(documents, choices, "an entry", end="end of entry")


def _resembles(text: str, expected: bool) -> bool:
    """Does each line begin with something of its own, unlike the symbols that follow?

    Less is asked of a file that is ``expected`` to be a lexicon, by its extension.
    """
    entries = list(islice(_entries(text), _SAMPLED_LINES))
    names = [entry.name for entry in entries]
    bodies = [entry.body for entry in entries if entry.body]
    if len(bodies) < max(2, 0.9 * len(entries)) or len(set(names)) < 0.5 * len(names):
        return False
    if _is_transcribed(text):
        return True
    if notation.are_spells(bodies):
        return True
    separator = _separator(bodies)
    if separator is None and not contents.holds_sequences(bodies):
        return False
    if separator == "dot" and contents.are_dotted(names, 1.6):  # The first word of running text.
        return False
    symbols = [symbol for body in bodies for symbol in _symbols(body, separator)]
    known = set(symbols)
    if sum(name in known for name in names) > len(names) / 5:
        return len(names) >= 10 and names == [str(n + 1) for n in range(len(names))]
    if expected:
        return True
    if guess_language(text) or ">" in "".join(names):
        return False
    if _are_labels(names, known):
        return True
    if separator is None:  # Two runs of characters on a line are not a name and a sequence.
        return not set("".join(names)) & known and len(names) >= 5
    if len(known) > 0.5 * len(symbols) or len(symbols) < 2 * len(bodies):
        return False
    longer = sum(map(len, names)) / len(names) >= 1.8 * sum(map(len, symbols)) / len(symbols)
    return len(set(names)) >= (4 if longer else 10)


def _is_transcribed(text: str) -> bool:
    """Is each word followed by its sounds between slashes or square brackets?"""
    entries = list(islice(_entries(text), 10))
    return len(entries) > 1 and all(_TRANSCRIPTIONS.fullmatch(entry.body) for entry in entries)


def _are_labels(names: Sequence[str], symbols: set[str]) -> bool:
    """Tell whether the names are like s1 and s2, or "Ana:" and "Bia:", before symbols that are
    spelled otherwise."""
    if len(set(names)) < len(names) or not symbols.isdisjoint(names):
        return False
    if all(name.endswith(":") for name in names):
        return not any(symbol.endswith(":") for symbol in symbols)
    shapes = set(map(shape.pattern, names))
    numbered = len(names) > 2 and len(shapes) == 1 and "0" in min(shapes)
    return numbered and shapes.isdisjoint(map(shape.pattern, symbols))


def _entries(text: str) -> Iterator[_Entry]:
    """Yield each line's entry. Before a tab, a name can hold spaces."""
    for line in map(str.strip, text.split("\n")):
        if line and not _COMMENT.match(line):
            name, *rest = line.split("\t" if "\t" in line else None, 1)
            body, before, remark = " ".join("".join(rest).split()), "", ""
            if match := _REMARK.search(body):
                body, remark = body[: match.start()], match[0].removeprefix(" # ")
            skipped = _BEFORE_PHONES.match(body)
            if skipped and not _TRANSCRIPTIONS.fullmatch(body):
                body, before = body[skipped.end() :], skipped[0]
            yield _Entry(name.strip(), body, _fields(before, remark) if before or remark else NONE)


def _fields(before: str, remark: str) -> Fields:
    """Return what stands before the phones, and the remark after them."""
    items = before.split()
    output = items.pop(0)[1:-1] if before.startswith("[") else ""
    weights = zip(numbered_apart(["weight"] * len(items)), items, strict=True)
    return {"output": output, **dict(weights), "remark": remark}


def _separator(bodies: Sequence[str]) -> str | None:
    """Return the mark between symbols, or None where each character is a symbol."""
    if all(map(_TRANSCRIPTIONS.fullmatch, bodies)):
        bodies = ["".join(_TRANSCRIPTION.findall(body)[0]) for body in bodies]
    elif separator := notation.detect(bodies):
        return separator
    return "space" if sum(" " in body for body in bodies) >= len(bodies) / 2 else None


def _symbols(text: str, separator: str | None) -> list[str]:
    if separator is None:
        return CHARACTER.findall(text.replace(" ", ""))
    return notation.states(text.strip(), separator)


def _sureness(file: FileSample) -> float:
    is_expected = file.suffix in _USUAL_EXTENSIONS
    in_cells = file.suffix in (".csv", ".tsv") or grids.resembles(file.head)
    if in_cells and not (is_expected or _is_transcribed(file.head)):
        return 0
    if not _resembles(file.head, is_expected):
        return 0
    return LIKELY - 0.02 if is_expected else LIKELY - 0.1


FORMAT = Format(
    "lexicon",
    "a lexicon or list, with a name before each sequence",
    read,
    _sureness,
    is_lenient=True,
    gap_marks=missing.in_text,
    running_text=lambda name, data, choices: data,
)
