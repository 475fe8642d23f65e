"""A text's layout is undone here: boilerplate, headings and wrapped lines, down to paragraphs."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from vlmcapp.base.notes import Note
from vlmcapp.base.words import counted, listed, shortened
from vlmcapp.rhythm.language import Language

_GUTENBERG_START = re.compile(r"(?im)^\W*start of (this|the) project gutenberg[^*]*\*+")
_GUTENBERG_END = re.compile(r"(?im)^\W*end of (th(is|e) )?project gutenberg")
_CREDITS = re.compile(r"\A\s*(Produced by|E-?text prepared by)(.+\n)+")
_ILLUSTRATION = re.compile(r"\[(Illustration|Ilustra[cç][aãi]ó?[on])[^\]]*\]")
_NUMERAL = r"(?:[IVXLC]+|[0-9]{1,3})"
_CHAPTER = re.compile(
    r"(CAP[IÍ]TULO|Cap[ií]tulo|CHAPTER|Chapter)\s+\w+\s*([.:—–-].*|[A-ZÀ-Þ].*)?"
    rf"|(?P<bare>(§ ?|(Parte?|Li[bv]ro|Book|Canto) )?{_NUMERAL}(\.|\. ?[-–—]|\))?"
    # A dash on one side only is a speaker's, and [1] is a footnote's mark.
    rf"|(?!\[[0-9])[-–—*_=~(\[][-–—*_=~ ]*{_NUMERAL}\.?[-–—*_=~ ]*[-–—*_=~)\]])"
    r"|#+ .*"
)
_CONTENTS = re.compile(r"(?i)\W*([íi]ndice|sum[áa]rio|(table of )?contents)\W*")
_ENTRY = re.compile(r"([IVXLC]+|[0-9]+)\b")
_SENTENCE_END = re.compile(r"[.!?…:][\W_]*$")
_LONGEST_HEADING = 70


@dataclass
class Chapter:
    """Holds a chapter.

    It is ``numbered`` if its heading says that it is a chapter, and is not just set in capitals.
    """

    title: str
    numbered: bool
    paragraphs: list[str] = field(default_factory=list)


def chapters(name: str, text: str, language: Language, notices: list[str]) -> list[Chapter]:
    """Split a text into chapters. Headings name the chapters, and are not part of their text."""
    body = _without_boilerplate(text)
    if body != text:
        notices.append(
            Note(
                f"{name}: Project Gutenberg's header, credits and licence were left out",
                code="gutenberg-left-out",
            )
        )
    lines = [" ".join(line.split()) for line in body.split("\n")]
    shouted = sum(len(line) for line in lines if line.isupper()) > 0.8 * sum(map(len, lines))
    sections: list[tuple[Chapter, list[str]]] = [(Chapter("opening", False), [])]
    headings: list[str] = []
    for before, line in pairwise(["", *lines]):
        fresh = not before or bool(_SENTENCE_END.search(before)) or headings[-1:] == [before]
        short = len(line) <= _LONGEST_HEADING
        numbered = short and _CHAPTER.fullmatch(line)
        if numbered and numbered["bare"] and not fresh:
            numbered = False
        capitals = fresh and short and not shouted and line.isupper() and line[-1].isalnum()
        if not (numbered or (capitals and len(line) > 2) or _CONTENTS.fullmatch(line)):
            sections[-1][1].append(line)
            continue
        headings.append(line)
        chapter, held = sections[-1]
        if any(held) or numbered or not chapter.numbered:  # Else it is the chapter's second line.
            sections.append((Chapter(shortened(line.lstrip("# "), 50), bool(numbered)), []))
    if not any(any(held) for _, held in sections):
        sections, headings = [(sections[0][0], lines)], []
    if headings:
        notices.append(
            Note(
                f"{name}: {counted(len(headings), 'heading')} left out: {listed(headings, 6)}",
                code="headings-left-out",
            )
        )

    wrapping = _Wrapping(lines, language)
    found = []
    for (above, _), (chapter, held) in pairwise([sections[0], *sections]):
        filled = list(filter(None, held))
        # The first entry of a table of contents can pass for a chapter's heading.
        entries = sum(bool(_ENTRY.match(line)) for line in filled) > 0.8 * len(filled)
        is_contents = _CONTENTS.fullmatch(chapter.title) or (
            entries and _CONTENTS.fullmatch(above.title)
        )
        if filled and is_contents and _is_list(filled):
            notices.append(
                Note(
                    f"{name}: a table of contents was left out ({len(filled):,} lines)",
                    code="book-contents-left-out",
                )
            )
        elif filled:
            chapter.paragraphs = list(wrapping.paragraphs(held))
            found.append(chapter)
    if wrapping.mended:
        notices.append(
            Note(
                f"{name}: words split at the end of a line were joined: "
                f"{listed(wrapping.mended, 5)}",
                code="split-words-joined",
            )
        )
    return found


def _is_list(lines: Sequence[str]) -> bool:
    return sum(line[0].islower() or len(line) > 100 for line in lines) < len(lines) / 5


def end_of_header(text: str) -> int:
    """Return where Project Gutenberg's header ends, or 0 in any other text."""
    return start.end() if (start := _GUTENBERG_START.search(text)) else 0


def _without_boilerplate(text: str) -> str:
    if start := end_of_header(text):
        text = _ILLUSTRATION.sub("", _CREDITS.sub("", text[start:]))
    return text[: end.start()] if (end := _GUTENBERG_END.search(text)) else text


class _Wrapping:
    """Tells a line break that only wraps the text from one that ends a paragraph."""

    def __init__(self, lines: Sequence[str], language: Language):
        filled = list(filter(None, lines))
        lengths = sorted(map(len, filled)) or [0]
        wrapped = sum(line[0].islower() for line in filled) > len(filled) / 6
        self._full = 0.7 * lengths[len(lengths) * 9 // 10] if wrapped else float("inf")
        self._language = language
        self.mended: list[str] = []
        self._words = Counter(re.findall(r"\w+", "\n".join(filled).lower()))
        # Where every line is followed by a blank one, the blanks part nothing.
        self._spaced = wrapped and not any(a and b for a, b in pairwise(lines))

    def paragraphs(self, lines: Sequence[str]) -> Iterator[str]:
        held: list[str] = []
        for line in filter(None, lines) if self._spaced else lines:
            if held and not (line and self._runs_on(held[-1], line)):
                yield " ".join(held)
                held = []
            if held and re.search(r"[^\W\d]-$", held[-1]):
                held[-1] = self._rejoin_line(held[-1], line)
            elif line:
                held.append(line)
        if held:
            yield " ".join(held)

    def _runs_on(self, line: str, following: str) -> bool:
        if following[0] in "—–-" and _SENTENCE_END.search(line):  # A new speaker.
            return False
        last, titles = line.rpartition(" ")[2].lower(), self._language.titles
        open_ended = last in self._language.function_words or last in titles or last[:-1] in titles
        return following[0].islower() or line[-1] in ",;-" or open_ended or len(line) >= self._full

    def _rejoin_line(self, line: str, following: str) -> str:
        """Join a wrapped line to the next.

        A hyphen at the end of a line stays if it joins two words, and goes if it split one.
        """
        first, second = re.split(r"\W", line[:-1].lower())[-1], re.split(r"\W", following)[0]
        both_words = self._words[first] > 1 and self._words[second.lower()] > 1
        stays = second in self._language.enclitics or both_words or not second.islower()
        if stays and not self._words[first + second]:
            return line + following
        self.mended.append(first + second)
        return line[:-1] + following
