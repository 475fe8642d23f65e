"""This reads Praat's TextGrid: long, short or chronological.

Each form is one list of free-standing numbers, quoted texts and flags; the long form only adds
words between them. Each tier states its size or its end, which shows whether the file is whole. The
libraries that read TextGrids skip that check or garble accents, so the list is walked here.
"""

import re
from collections.abc import Iterator, Sequence

from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.words import listed
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.readers import missing
from vlmcapp.readers.assembly import tidy
from vlmcapp.readers.choices import Choices, File, numbered_apart
from vlmcapp.readers.decoding import STRAY_CONTROLS, without_controls
from vlmcapp.readers.format import SIGNED, Format
from vlmcapp.readers.formats.timed import timeline
from vlmcapp.readers.formats.timed.timeline import Label, Tiers

_VALUE = re.compile(
    r'"(?P<text>(?:[^"]++|"")*+)"'
    r"|(?<![^\s=])(?P<number>[-+]?[0-9]*\.?[0-9]++(?:[eE][-+]?[0-9]+)?)(?!\S)"
    r"|<(?P<flag>exists|absent)>"
    r"|![^\n]*"  # A comment.
)
_OPENING = re.compile(r'\s*(File type\s*=\s*"ooTextFile|"Praat chronological)')
_CHRONOLOGICAL = re.compile(r'\s*"Praat chronological TextGrid text file"')
# SAMPA puts a backslash after a consonant, so there only the commoner trigraphs count.
_TRIGRAPH = re.compile(
    r"(?<![^\saeiouy])\\[^\s\\]\S"
    r"|\\([sz]h|[dfr]h|n[gj]|sw|[ebgtc]f|[cvrm]t|a[sbe]|ic|hs|[:.]f|\S[\^v]|\^\w|\w[-/.,'`\"~])"
)


class _ValueScanner:
    def __init__(self, name: str, text: str):
        self._name, self._text = name, text
        self._matches = (match for match in _VALUE.finditer(text) if match.lastgroup)

    def take(self, kind: str) -> str:
        match = next(self._matches, None)
        if match is None:
            raise InputError(
                f"{self._name} ends before its last tier does, so it was cut short",
                Remedy("save it again from Praat"),
            )
        if match.lastgroup != kind:
            raise self._fault(match, f"a {kind} should stand here")
        return match[kind].replace('""', '"')

    def size(self) -> int:
        return int(min(float(self.take("number")), len(self._text)))

    def tier_numbers(self, count: int) -> Iterator[int]:
        """Yield the tier of each entry of a chronological file, from 0. The caller takes the
        rest."""
        for match in self._matches:
            if match["number"] not in map(str, range(1, count + 1)):
                raise self._fault(match, "a tier's number should stand here")
            yield int(match["number"]) - 1

    def finish(self) -> None:
        if match := next(self._matches, None):
            raise self._fault(match, "there is more here than the tiers' sizes state")

    def _fault(self, match: re.Match[str], problem: str) -> InputError:
        line = self._text.count("\n", 0, match.start()) + 1
        return InputError(
            f"{self._name}, line {line}: {problem}", Remedy("save it again from Praat")
        )


def read(files: Sequence[File], choices: Choices) -> Corpus:
    def parse(name: str, data: bytes) -> Tiers:
        if data.startswith(b"ooBinaryFile"):
            raise InputError(
                f"{name} is a binary TextGrid", Remedy("in Praat, save it as a text file")
            )
        text = choices.text(name, data, spared=STRAY_CONTROLS)
        text = without_controls(name, text, choices.notices)
        if _CHRONOLOGICAL.match(text):
            names, tiers = _parse_chronological(name, text, choices.notices)
        else:
            names, tiers = _parse(name, text)
        names = [tidy(each) or f"tier {number}" for number, each in enumerate(names, 1)]
        tiers = [sorted(labels, key=lambda label: label.start) for labels in tiers]
        if len(set(names)) < len(names):
            choices.notices.append(
                Note(
                    f"{name} repeats a tier's name, so the later one is numbered",
                    code="repeated-tier-name",
                )
            )
        return dict(zip(numbered_apart(names), tiers, strict=True))

    corpus = timeline.read(files, choices, parse)
    if coded := [symbol for symbol in corpus.symbols if _TRIGRAPH.search(symbol)]:
        choices.notices.append(
            Note(
                "Labels that seem to hold Praat's backslash trigraphs were kept as typed: "
                f"{listed(coded, 5)}. So \\sh and ʃ are two symbols",
                Remedy(
                    "to make them one, use Praat's Convert entire TextGrid to Unicode, and save "
                    "the file again"
                ),
                about=coded,
                code="praat-trigraphs",
            )
        )
    return corpus


def _parse(name: str, text: str) -> tuple[list[str], list[list[Label]]]:
    if not re.search(r'"ooTextFile[^"]*"[^"]*"TextGrid"', text[:1000]):
        raise InputError(
            f"{name} does not begin as a TextGrid does",
            Remedy("save it from Praat as a text file"),
            Remedy("name another format", format=None),
        )
    values = _ValueScanner(name, text)
    for kind in "text", "text", "number", "number":
        values.take(kind)
    names, tiers = [], []
    for _ in range(values.size() if values.take("flag") == "exists" else 0):
        has_intervals = values.take("text") == "IntervalTier"
        names.append(values.take("text"))
        values.take("number"), values.take("number")
        tiers.append([_label(values, has_intervals) for _ in range(values.size())])
    values.finish()
    return names, tiers


def _parse_chronological(
    name: str, text: str, notices: list[str]
) -> tuple[list[str], list[list[Label]]]:
    """Parse a chronological file.

    The tiers are declared first, and then come the labels of them all, in order of time.
    """
    values = _ValueScanner(name, text)
    for kind in "text", "number", "number":
        values.take(kind)
    names, has_intervals, ends = [], [], []
    for _ in range(values.size()):
        has_intervals.append(values.take("text") == "IntervalTier")
        names.append(values.take("text"))
        values.take("number")
        ends.append(float(values.take("number")))
    tiers: list[list[Label]] = [[] for _ in names]
    for number in values.tier_numbers(len(tiers)):
        tiers[number].append(_label(values, has_intervals[number]))
    for labels, intervals, end in zip(tiers, has_intervals, ends, strict=True):
        if intervals and max((label.end for label in labels), default=0) < end - 1e-6:
            notices.append(
                Note(
                    f"{name} stops before its tiers end, so it may have been cut short",
                    code="unfinished-tiers",
                )
            )
    return names, tiers


def _label(values: _ValueScanner, is_interval: bool) -> Label:
    start = float(values.take("number"))
    end = float(values.take("number")) if is_interval else start
    return Label(start, end, tidy(values.take("text")))


FORMAT = Format(
    "textgrid",
    "a Praat TextGrid",
    read,
    lambda file: SIGNED if _OPENING.match(file.head) else 0,
    (".textgrid",),
    gap_marks=missing.in_time,
)
