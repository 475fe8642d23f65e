"""Derive a new field from part of each sequence's name, or of another field."""

import re
import time
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Remedy
from vlmcapp.base.options import Argument
from vlmcapp.base.words import counted, listed
from vlmcapp.corpus import edits, expressions
from vlmcapp.corpus.coded import Coded
from vlmcapp.corpus.step import Step

_MARKS = "-_./:|;, "
_PARTS = (*range(1, 9), -1)
_SAMPLED = 400  # Distinct texts that suggestions are tried on.
_PATIENCE, _PATIENCE_FOR_EACH = 3.0, 1e-4  # Seconds. A pattern can backtrack for years.
_WRITTEN = re.compile(r"([^=]+)=(?:(.+?):)??(first|last|pattern|-?[0-9]{1,6}):(.+)")
_IN_WORDS = {  # Patterns for ids that have no marks to cut at, such as n01001.
    r"^[^\W\d_]+": "the first letters",
    r"\d([^\W\d_]+)$": "the letters after the last digit",
    r"^[^\W\d_]+\d\d": "the first letters and two digits",
}
_MOST_GROUPS = 12  # Of a field that is offered unasked.
_ID_FIELDS = ("file", "document")
_EXTENSION = re.compile(r"\.[A-Za-z]\w*$")


@dataclass(frozen=True, repr=False)
class Derivation(Step):
    """This step cuts at each character of ``at`` and takes a part, or takes what ``pattern`` finds.

    With no ``source`` field, it reads the names. Parts count from 1, or back from -1.
    """

    name: str
    source: str | None = None
    at: str | None = None
    part: int = 1
    pattern: str | None = None
    kind, changes_text = "derive", False

    def __post_init__(self) -> None:
        if not isinstance(self.name, str) or not self.name.strip() or "=" in self.name:
            raise InputError("Give the new field a name, without =.")
        ways = [way for way in (self.at, self.pattern) if way]
        if len(ways) != 1 or not isinstance(ways[0], str):
            raise InputError("Give either the marks to cut at, or a pattern.")
        if not isinstance(self.part, int) or self.part == 0:
            raise InputError(f"Parts count from 1, or back from -1; {self.part!r} is neither.")

    def apply(self, coded: Coded) -> Coded:
        if self.name in coded.fields:
            raise InputError(
                f"There is already a field {self.name!r}; give the new one another name."
            )
        return edits.with_field(coded, self.name, self.values(coded.texts(self.source)))

    def sentence(self, before: Coded, after: Coded) -> str:
        values = counted(len(set(after.fields[self.name]) - {""}), "value")
        source = f"the field {self.source}" if self.source else "each sequence's name"
        return f"Made the field {self.name} from {source}, taking {self.rule}: {values}."

    @property
    def options(self) -> list[Argument] | None:
        source = f"{self.source}:" if self.source else ""
        how = f"{self.part}:{self.at}" if self.at else f"pattern:{self.pattern}"
        written = f"{self.name}={source}{how}"
        reads_back = _WRITTEN.fullmatch(written) and parse_derivation(written) == self
        return [("derive", written)] if reads_back else None

    @property
    def rule(self) -> str:
        """Give the rule in words: ``the part before the first “-”``."""
        if not self.at:
            return _IN_WORDS.get(self.pattern or "", f"what {self.pattern} finds")
        marks = listed("space" if mark == " " else f"“{mark}”" for mark in self.at)
        if len(self.at) == 1 and self.part in (1, -1):
            return f"the part {'before the first' if self.part == 1 else 'after the last'} {marks}"
        end = " from the end" if self.part < 0 else ""
        return f"part {abs(self.part)}{end}, cutting at each {marks}"

    def values(self, texts: Sequence[str]) -> list[str]:
        """Return a value for each text, which is "" where it has no such part."""
        distinct = dict.fromkeys(texts)
        value_of = dict(zip(distinct, map(self._taker(len(distinct)), distinct), strict=True))
        is_cut = not self.at or any(mark in text for text in distinct for mark in self.at)
        if not (is_cut and any(value_of.values())):
            example = next(filter(None, distinct), "")
            raise InputError(
                f"Taking {self.rule} gives nothing from {self.source or 'the names'}, such as "
                f"{example!r}; choose another part or pattern."
            )
        return [value_of[text] for text in texts]

    def _taker(self, texts: int) -> Callable[[str], str]:
        take = _finder(self.pattern, texts) if self.pattern else self._part_of
        return lambda text: take(text).strip()

    def _part_of(self, text: str) -> str:
        first, *others = list(self.at or "")
        for mark in others:
            text = text.replace(mark, first)
        parts = text.split(first)
        if abs(self.part) > len(parts):
            return ""
        return parts[self.part - 1 if self.part > 0 else self.part]


def parse_derivation(text: str) -> Derivation:
    """Parse a derivation from its written form, as in ``age=file:2:_``."""
    if not (match := _WRITTEN.fullmatch(text)):
        raise InputError(
            f"{text} cannot be read",
            Remedy(
                "write NEW=[FIELD:]PART:MARKS, where PART is first, last or a number, as in "
                "genre=first:- or age=file:2:_, or write NEW=[FIELD:]pattern:PATTERN",
                derive=None,
            ),
        )
    name, source, part, text = match.groups()
    if part == "pattern":
        return Derivation(name, source, pattern=text)
    return Derivation(name, source, text, {"first": 1, "last": -1}.get(part) or int(part))


def _finder(pattern: str, texts: int) -> Callable[[str], str]:
    """Return a function that gives the first match or, where the pattern has brackets, what the
    first pair holds."""
    compiled = expressions.compile_pattern(pattern)
    deadline = time.monotonic() + _PATIENCE + _PATIENCE_FOR_EACH * texts

    def find(text: str) -> str:
        try:
            match = compiled.search(text, timeout=max(deadline - time.monotonic(), 1e-6))
        except (TimeoutError, MemoryError):
            raise InputError(f"The pattern {pattern} takes too long; simplify it.") from None
        return (match and match[min(1, compiled.groups)]) or ""

    return find


def suggestions(name: str, source: str | None, texts: Sequence[str]) -> list[Derivation]:
    """Return the cuts that tell these texts apart, each with another result. First come those that
    give every text a value, and of those the ones with the fewest values, which are likely
    groups."""
    distinct = list(filter(None, dict.fromkeys(texts)))
    sample = distinct[:: 1 + len(distinct) // _SAMPLED]
    marks = [mark for mark in _MARKS if any(mark in text for text in sample)]
    cuts = [(mark, part) for part in _PARTS for mark in marks]
    if all(map(_EXTENSION.search, sample)):
        cuts += [(f"{mark}.", -2) for mark in marks if mark != "."]
    by_result: dict[tuple[str, ...], Derivation] = {}
    ways = [Derivation(name, source, at, part) for at, part in cuts]
    if any(re.search(r"[^\W\d_]\d|\d[^\W\d_]", text) for text in sample):
        ways += [Derivation(name, source, pattern=pattern) for pattern in _IN_WORDS]
    for derivation in ways:
        result = tuple(map(derivation._taker(len(sample)), sample))
        if len(set(result)) > 1 and result != tuple(sample):
            by_result.setdefault(result, derivation)
    ranked = sorted(
        by_result, key=lambda result: ("" in result, len(set(result)), sum(map(len, result)))
    )
    return [by_result[result] for result in ranked]


def likely_fields(coded: Coded, name: str) -> Iterator[tuple[Derivation, Counter[str]]]:
    """Yield parts of the ids that sort every sequence into a few groups, as no field does yet; each
    with the sizes of its groups."""
    most = min(_MOST_GROUPS, len(coded.names) // 2)
    known = {_partition(values) for values in coded.fields.values() if len(set(values)) <= most}
    for source in None, *(field for field in _ID_FIELDS if field in coded.fields):
        texts = coded.texts(source)
        sample = texts[:: 1 + len(texts) // _SAMPLED]
        for way in suggestions(name, source, sample):
            if not _are_groups(list(map(way._taker(len(sample)), sample)), most):
                continue
            values = way.values(texts)
            if _are_groups(values, most) and (partition := _partition(values)) not in known:
                known.add(partition)
                yield way, Counter(values)


def _are_groups(values: Sequence[str], most: int) -> bool:
    """Say whether these values look like a few groups. Numbers alone are likely to count lines or
    parts."""
    distinct = set(values)
    return 1 < len(distinct) <= most and all(any(map(str.isalpha, value)) for value in distinct)


def _partition(values: Iterable[str]) -> tuple[int, ...]:
    """Return a key that is the same for any two fields that make the same groups."""
    numbers: dict[str, int] = {}
    return tuple(numbers.setdefault(value, len(numbers)) for value in values)
