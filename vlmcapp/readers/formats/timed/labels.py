"""TIMIT, HTK, Audacity, xlabel and CTM files have a label a line, after its times."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from pathlib import PurePosixPath
from typing import NamedTuple

from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.words import shortened
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.readers import missing
from vlmcapp.readers.assembly import tidy
from vlmcapp.readers.choices import Choices, File
from vlmcapp.readers.fields import of_file
from vlmcapp.readers.format import LIKELY, Format
from vlmcapp.readers.formats.timed import times
from vlmcapp.readers.formats.timed.timeline import Label, Tiers
from vlmcapp.readers.formats.timed.times import TIME, seconds

_SPAN = re.compile(rf"(?P<start>{TIME})\s+(?P<end>{TIME})(?:\s+(?P<text>.*))?")
_POINT = re.compile(rf"(?P<start>{TIME})\s+(?P<text>\S+)")
_XLABEL = re.compile(rf"(?P<end>{TIME})\s+-?[0-9]+(?:\s+(?P<text>[^;]*).*)?")
_CTM = re.compile(rf"(?P<name>\S+)\s+\w\s+(?P<start>{TIME})\s+(?P<length>{TIME})\s+(?P<text>\S+).*")
_END_OF_HEADER = re.compile(r"^[^\S\n]*#[^\S\n]*$", re.MULTILINE)
_MASTER = "#!MLF!#"
_SKIPPED = ("\\", ";;", "#")  # Audacity's line of frequencies, and comments.
_HTK = (".lab", ".rec", ".mlf")
_HTK_TICKS, _TIMIT_SAMPLES = 10**7, 16_000  # In a second.
_TIER_NAMES = {".phn": "phones", ".wrd": "words"}
_SAMPLED_LINES = 100


class _Entry(NamedTuple):
    recording: str
    tier: str  # Empty for the main one.
    label: Label


def read(files: Sequence[File], choices: Choices) -> Corpus:
    """Read label files.

    Files that differ only in extension, as TIMIT's do, are tiers of one recording.
    """
    parsed = choices.each(files, lambda name, data: list(_parse(name, data, choices)))
    paths = [PurePosixPath(name) for name, _ in parsed]
    paired = len({(path.parent, path.stem) for path in paths}) < len(set(paths))
    recordings: dict[str, Tiers] = {}
    for (name, entries), path in zip(parsed, paths, strict=True):
        suffix = path.suffix.lower()
        main = _TIER_NAMES.get(suffix, suffix[1:] or "labels") if paired else "labels"
        own: dict[tuple[str, str], list[Label]] = {}
        origin = of_file(name)
        for recording, tier, (start, end, text, *_) in entries:
            title = recording or (name.removesuffix(path.suffix) if paired else name)
            own.setdefault((title, tier or main), []).append(Label(start, end, text, origin))
        for (title, tier), labels in own.items():
            if tier in recordings.get(title, ()):
                title = f"{name}, {title}"
            recordings.setdefault(title, {}).update(_tracks(tier, labels))
    if not recordings:
        raise InputError(f"There are no labels in {choices.subject}", Remedy("check the file"))
    return times.corpus_of(list(recordings.items()), choices)


def _resembles(text: str) -> bool:
    """Does each line begin with times, and do they move on as times do?"""
    if text.lstrip().startswith(_MASTER):
        return True
    head = "\n".join(text.split("\n", _SAMPLED_LINES)[:_SAMPLED_LINES])
    lines = [line for _, line in _lines(head)]
    form = _form(head, lines)
    matches = [match for line in lines if (match := form.fullmatch(line))]
    texts = [match["text"] for match in matches if match["text"]]
    if len(matches) < 0.8 * len(lines) or not texts:
        return False
    # Headings or further columns make it a table, and a row of numbers is a sequence.
    if "\t" in lines[0] and _is_heading(lines[0]):
        return False
    if any(text.count("\t") > 1 or re.fullmatch(rf"{TIME}(\s+{TIME})+", text) for text in texts):
        return False
    stamps = [match["end" if form is _XLABEL else "start"] for match in matches]
    starts = list(map(seconds, stamps))
    if sum(a < b for a, b in pairwise(starts)) < 0.7 * (len(starts) - 1) and form is not _CTM:
        return False
    if form is not _SPAN:
        return _has_fractions(stamps) and (form is _XLABEL or _unlike_numbering(stamps))
    ends = [seconds(match["end"]) for match in matches]
    if any(end < start for start, end in zip(starts, ends, strict=True)):
        return False
    if _has_fractions([*stamps, matches[0]["end"]]):
        return len(matches) > 1 or texts[0][0].isalpha()
    in_turn = sum(end <= start for end, start in zip(ends, starts[1:], strict=False))
    if len(matches) == 1:
        return ends[0] >= 1000 and any(map(str.isalpha, texts[0]))
    return max(ends) >= 100 and in_turn >= 0.7 * (len(matches) - 1)


def _is_heading(line: str) -> bool:
    return not any(map(times.is_time, line.split()))


def _has_fractions(stamps: Sequence[str]) -> bool:
    return not all(stamp.lstrip("-").isdecimal() for stamp in stamps)


def _unlike_numbering(stamps: Sequence[str]) -> bool:
    """Tell whether these are times and no numbering: 1.1, 1.2 and 2.1 can number verses."""
    return len(stamps) > 2 and any(re.search(r"[.,][0-9]{2}", stamp) for stamp in stamps)


def _lines(text: str) -> Iterator[tuple[int, str]]:
    """Yield the lines with their numbers, and without an xlabel header or comments."""
    header = _END_OF_HEADER.search(text, 0, 2000)
    first = text.count("\n", 0, header.end()) + 1 if header else 0
    for number, raw in enumerate(text.split("\n")[first:], first + 1):
        if (line := raw.strip()) and not line.startswith(_SKIPPED):
            yield number, line


def _form(text: str, lines: Sequence[str]) -> re.Pattern[str]:
    """Return the pattern that fits most of the first lines."""
    forms = [_XLABEL] if _END_OF_HEADER.search(text, 0, 2000) else []
    forms += [_SPAN, _CTM, _POINT]
    return max(forms, key=lambda form: sum(bool(form.fullmatch(line)) for line in lines[:50]))


def _parse(name: str, data: bytes, choices: Choices) -> Iterator[_Entry]:
    text = choices.text(name, data)
    if text.lstrip().startswith(_MASTER):
        yield from _master(name, text)
        return
    lines = list(_lines(text))
    form = _form(text, [line for _, line in lines[:50]])
    if len(lines) > 1 and _is_heading(lines[0][1]):
        number, title = lines.pop(0)
        choices.notices.append(
            Note(
                f"{name}, line {number} was left out as a heading: {shortened(tidy(title), 40)}",
                end="",
                code="labels-heading",
            )
        )
    matches = [_match_line(form, name, number, line) for number, line in lines]
    whole = form is _SPAN and not _has_fractions(
        [m[end] for m in matches for end in ("start", "end")]
    )
    is_htk = whole and name.lower().endswith(_HTK)
    rate = _TIMIT_SAMPLES if whole else 1
    before = 0.0
    for match in matches:
        label = tidy(match["text"] or "")
        if is_htk:
            yield from _htk("", match)
        elif form is _XLABEL:  # A label is given at its end.
            yield _Entry("", "", Label(before, before := seconds(match["end"]), label))
        elif form is _CTM:
            start = seconds(match["start"])
            yield _Entry(match["name"], "", Label(start, start + seconds(match["length"]), label))
        else:
            start = seconds(match["start"]) / rate
            end = seconds(match["end"]) / rate if form is _SPAN else start
            yield _Entry("", "", Label(start, end, _without_score(label)))


def _match_line(form: re.Pattern[str], name: str, number: int, line: str) -> re.Match[str]:
    if match := form.fullmatch(line):
        return match
    raise InputError(
        f"{name}, line {number}: {shortened(line, 40)!r} is not a label with its times, as the "
        "other lines are",
        Remedy("mend the line"),
        Remedy("name another format", format=None),
    )


def _without_score(label: str) -> str:
    """Remove the score that an aligner can write after the label."""
    return re.sub(r"(?<=\S) -?[0-9]+\.[0-9]{2,}$", "", label)


def _htk(recording: str, match: re.Match[str]) -> Iterator[_Entry]:
    """Yield the entries of a line of HTK. After a label can come its score, and the word that
    begins there."""
    start, end = (seconds(match[side]) / _HTK_TICKS for side in ("start", "end"))
    first, *rest = (match["text"] or "").split() or [""]
    yield _Entry(recording, "", Label(start, end, first))
    if words := [field for field in rest if not times.is_time(field)]:
        yield _Entry(recording, "words", Label(start, start, words[-1]))


def _master(name: str, text: str) -> Iterator[_Entry]:
    """Yield the entries of HTK's master label file, which has a recording's name, its labels with
    or without times, and a dot."""
    recording = None
    for number, line in _lines(text):
        if recording is None:
            recording = f"{name}, {PurePosixPath(line.strip(chr(34))).stem}"
        elif line == ".":
            recording = None
        elif line == "///":
            raise InputError(
                f"{name}, line {number}: an alternative transcription begins here",
                Remedy("keep one for each recording"),
            )
        elif match := _SPAN.fullmatch(line):
            yield from _htk(recording, match)
        else:
            yield _Entry(recording, "", Label(0, 0, line.split()[0]))


def _tracks(tier: str, labels: list[Label]) -> Tiers:
    """Split the labels into tracks.

    Audacity writes one track after another, so the time goes back over ground it has covered.
    """
    in_order = sorted(labels, key=lambda label: label.start)
    overlaps = sum(b.start < a.end - 1e-6 for a, b in pairwise(in_order))
    cuts = [i for i in range(1, len(labels)) if labels[i].start < labels[i - 1].start]
    if not cuts or overlaps <= len(cuts):
        return {tier: labels}
    spans = pairwise([0, *cuts, len(labels)])
    return {f"track {number}": labels[a:b] for number, (a, b) in enumerate(spans, 1)}


FORMAT = Format(
    "labels",
    "timed labels",
    read,
    lambda file: LIKELY + 0.05 if _resembles(file.head) else 0,
    gap_marks=missing.in_time,
)
