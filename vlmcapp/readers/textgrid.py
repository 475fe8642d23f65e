"""Praat's TextGrid, long or short.

Both forms are one list of free-standing numbers, quoted texts and flags; the long form only adds
words between them. Each tier states its size, which shows whether the file is whole. The libraries
that read TextGrids skip that check or garble accents, so the list is walked here.
"""

import re
from collections.abc import Sequence

from vlmcapp.corpus.corpus import Corpus
from vlmcapp.errors import InputError
from vlmcapp.readers import timeline
from vlmcapp.readers.assembly import tidy
from vlmcapp.readers.choices import Choices, File, numbered_apart
from vlmcapp.readers.timeline import Label, Tiers

_VALUE = re.compile(
    r'"(?P<text>(?:[^"]++|"")*+)"'
    r"|(?<![^\s=])(?P<number>[-+]?[0-9]*\.?[0-9]++(?:[eE][-+]?[0-9]+)?)(?!\S)"
    r"|<(?P<flag>exists|absent)>"
    r"|![^\n]*"  # A comment.
)


class _Values:
    def __init__(self, name: str, text: str):
        self._name, self._text = name, text
        self._matches = (match for match in _VALUE.finditer(text) if match.lastgroup)

    def take(self, kind: str) -> str:
        match = next(self._matches, None)
        if match is None:
            raise InputError(
                f"{self._name} ends before its last tier does, so it was cut short; "
                "save it again from Praat."
            )
        if match.lastgroup != kind:
            raise self._fault(match, f"a {kind} should stand here")
        return match[kind].replace('""', '"')

    def size(self) -> int:
        return int(min(float(self.take("number")), len(self._text)))

    def finish(self) -> None:
        if match := next(self._matches, None):
            raise self._fault(match, "there is more here than the tiers' sizes state")

    def _fault(self, match: re.Match[str], problem: str) -> InputError:
        line = self._text.count("\n", 0, match.start()) + 1
        return InputError(f"{self._name}, line {line}: {problem}; save it again from Praat.")


def read(files: Sequence[File], choices: Choices) -> Corpus:
    def parse(name: str, data: bytes) -> Tiers:
        if data.startswith(b"ooBinaryFile"):
            raise InputError(f"{name} is a binary TextGrid; in Praat, save it as a text file.")
        names, tiers = _parse(name, choices.text(name, data))
        if len(set(names)) < len(names):
            choices.notices.append(f"{name} repeats a tier's name, so the later one is numbered.")
        return dict(zip(numbered_apart(names), tiers, strict=True))

    return timeline.read(files, choices, parse)


def _parse(name: str, text: str) -> tuple[list[str], list[list[Label]]]:
    if not re.search(r'"ooTextFile[^"]*"[^"]*"TextGrid"', text[:1000]):
        raise InputError(
            f"{name} does not begin as a TextGrid does; save it from Praat as a text file, "
            "or name another format (--format)."
        )
    values = _Values(name, text)
    for kind in "text", "text", "number", "number":
        values.take(kind)
    names, tiers = [], []
    for number in range(values.size() if values.take("flag") == "exists" else 0):
        has_intervals = values.take("text") == "IntervalTier"
        names.append(tidy(values.take("text")) or f"tier {number + 1}")
        values.take("number"), values.take("number")
        labels = []
        for _ in range(values.size()):
            start = float(values.take("number"))
            end = float(values.take("number")) if has_intervals else start
            labels.append(Label(start, end, tidy(values.take("text"))))
        tiers.append(sorted(labels, key=lambda label: label.start))
    values.finish()
    return names, tiers
