"""This reads interlinear glosses with backslash markers, as Toolbox and the glossing shared tasks
write them.

Each marker is a tier.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial

from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.words import counted, listed, shortened
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.corpus.sampling import DOCUMENT
from vlmcapp.readers.assembly import GAP, Document, Sentence, assemble, describe_tier, tidy
from vlmcapp.readers.choices import Choices, ExtractedText, File
from vlmcapp.readers.fields import of_file
from vlmcapp.readers.format import STRUCTURED, FileSample, Format

_MARKED = re.compile(r"\\(\w+(?:@\S+)?)(?:\s+(.*))?")
_TAGS = ("ps", "pos", "p")
_GLOSSES = ("ge", "gl", "g", "gloss", "gn", "glb")
_WORDS = ("tx", "t", "text", "gla")
_MORPHEMES = ("mb", "m", "mo", "morph")
_TRANSLATIONS = ("ft", "f", "l", "fte", "ftn", "tr", "glft", "nt", "cm")
_RECORD, _TEXT, _ENTRY = "ref", "id", "lx"
_LONE_JOINER = re.compile(r"(?<!\S)([-=~])\s+(?=\S)")  # Toolbox can set a hyphen apart.


@dataclass
class _Record:
    name: str
    title: str  # Of the text that it is in, if the file has several.
    lines: dict[str, str] = field(default_factory=dict)

    def on(self, marker: str) -> list[str]:
        return _LONE_JOINER.sub(r"\1", self.lines.get(marker, "")).split()


def read(files: Sequence[File], choices: Choices) -> Corpus:
    parsed = choices.each(files, lambda name, data: _parse(name, data, choices))
    records = [record for _, own in parsed for record in own]
    markers = list(dict.fromkeys(marker for record in records for marker in record.lines))
    tiers = [m for m in markers if m != _RECORD and _is_tier(m, records)] or markers
    tier = _tier(tiers, records, choices)
    worded = [marker for marker in (*_MORPHEMES, *_WORDS) if marker in tiers and marker != tier]
    noted = [marker for marker in markers if marker not in (*tiers, *_TRANSLATIONS, _RECORD)]

    def sentence(record: _Record) -> Sentence:
        beside = next(filter(any, (_beside(record, tier, marker) for marker in worded)), None)
        own = {marker: record.lines.get(marker, "") for marker in noted} | {DOCUMENT: record.title}
        words = beside and [f"{word} " for word in beside]
        return Sentence(record.name, record.on(tier), words, own, partial(_beside, record, tier))

    texts: dict[tuple[str, str], list[Sentence]] = {}
    for name, own in parsed:
        for record in own:
            title = f"{name}, {record.title}" if record.title else name
            texts.setdefault((title, name), []).append(sentence(record))
    documents = [Document(title, own, of_file(name)) for (title, name), own in texts.items()]
    others = [marker for marker in tiers if marker not in (tier, *_TRANSLATIONS)]
    return assemble(documents, choices, "a record", "a text", tiers=others)


def _is_tier(marker: str, records: Sequence[_Record]) -> bool:
    """Tell whether a marker is a tier. A speaker or a time has one value for the whole record."""
    values = [record.lines[marker] for record in records if marker in record.lines]
    is_known = marker in (*_TAGS, *_GLOSSES, *_WORDS, *_MORPHEMES)
    varies = len(set(values)) > len(values) / 2
    return is_known or (varies and sum(" " in value for value in values) > len(values) / 2)


def _tier(tiers: Sequence[str], records: Sequence[_Record], choices: Choices) -> str:
    """Choose the tier of parts of speech, or else glosses, or else the text."""
    held = {marker: [s for record in records for s in record.on(marker)] for marker in tiers}
    usual = [m for m in (*_TAGS, *_GLOSSES, *_MORPHEMES, *_WORDS) if held.get(m)]
    described = {marker: describe_tier(marker, symbols) for marker, symbols in held.items()}
    ask = "it is not clear which marker holds the symbols"
    tier = choices.one("tier", "Marker with the symbols", described, next(iter(usual), None), ask)
    if choices.options.tier is None and len(tiers) > 1:
        for other in usual[1:3]:
            choices.offer(tier=other)
        choices.notices.append(
            Note(
                f"The symbols were taken from \\{tier}, and not from "
                + listed(f"\\{other}" for other in tiers if other != tier),
                Remedy("you can choose another marker", tier=None),
                code="chosen-marker",
            )
        )
    return tier


def _beside(record: _Record, tier: str, other: str) -> list[str]:
    """Return another marker's items, if there is one for each symbol."""
    items, count = record.on(other), len(record.on(tier))
    return items if len(items) == count else [GAP] * count


def _parse(name: str, data: bytes, choices: Choices) -> list[_Record]:
    """Return a file's records.

    A record begins at \\ref, and a marker that comes again within it continues its line. Without
    \\ref, a record begins wherever a marker comes again.
    """
    marked = list(_marked_lines(name, choices.text(name, data), choices))
    uses = Counter(marker for _, marker, _ in marked)
    opener = _RECORD if uses[_RECORD] else _TEXT if uses[_TEXT] > len(marked) / 12 > 1 else None
    records: list[_Record] = []
    title, record = "", None
    for number, marker, value in marked:
        if marker == _TEXT != opener:
            title, record = value, None
        elif marker == opener:
            records.append(record := _Record(value or f"{name}, line {number}", title))
        elif not marker.startswith("_") and (record or not opener):
            if record is None or (not opener and marker in record.lines):
                records.append(record := _Record(f"{name}, line {number}", title))
            record.lines[marker] = f"{record.lines.get(marker, '')} {value}".strip()
    if not any(record.lines for record in records):
        raise InputError(
            f"{name} has no lines with markers such as \\tx and \\ge",
            Remedy("name another format", format=None),
        )
    return records


def _marked_lines(name: str, text: str, choices: Choices) -> Iterator[tuple[int, str, str]]:
    """Yield each marked line with its number.

    A line with no marker continues the one right above it.
    """
    last, strays = None, []
    for number, line in enumerate(map(tidy, text.split("\n")), 1):
        if last and line and not line.startswith("\\"):
            last = last[0], last[1], f"{last[2]} {line}"
            continue
        if last:
            yield last
        match = _MARKED.fullmatch(line)
        last = (number, match[1], match[2] or "") if match else None
        if line and not match:
            strays.append(line)
    if last:
        yield last
    if strays:
        choices.notices.append(
            Note(
                f"{name}: left out for having no marker ({counted(len(strays), 'line')}): "
                f"{shortened(strays[0], 40)}",
                end="",
                code="unmarked-lines",
            )
        )


def _running_text(name: str, data: bytes, choices: Choices) -> bytes:
    records = _parse(name, data, choices)
    written = (record.lines.get(marker, "") for record in records for marker in _WORDS)
    return ExtractedText("\n\n".join(filter(None, written)).encode())


def _sureness(file: FileSample) -> float:
    """Score a file as glosses. A dictionary has these markers too, and no sequences."""
    lines = list(filter(None, map(str.strip, file.head.split("\n", 300)[:300])))
    uses = Counter(match[1] for match in map(_MARKED.fullmatch, lines) if match)
    is_glossed = sum(not uses.keys().isdisjoint(m) for m in (_TAGS, _GLOSSES, _WORDS, _MORPHEMES))
    recur = sum(count > 1 for count in uses.values())
    if _ENTRY in uses or uses.total() < 0.4 * len(lines) or max(is_glossed, recur) < 2:
        return 0
    return STRUCTURED + 0.05 if is_glossed or uses.total() > 0.9 * len(lines) else 0


FORMAT = Format("interlinear", "interlinear glosses", read, _sureness, running_text=_running_text)
