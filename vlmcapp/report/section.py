"""Keep a finding as it was when it went into the report: plain text and pictures, which can be
saved."""

import hashlib
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from vlmcapp import __version__
from vlmcapp.base.notes import statement
from vlmcapp.base.words import listed, percent
from vlmcapp.corpus import sampling
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.figures.style import Chart
from vlmcapp.findings import drawings
from vlmcapp.findings.finding import Figure, Finding
from vlmcapp.findings.table import Cells, Table
from vlmcapp.readers.choices import File
from vlmcapp.readers.files import Reading
from vlmcapp.report import command_line

_MOST_LISTED = 50


class Subject(NamedTuple):
    """A finding is about this corpus. ``reading`` says how its files were read, and
    ``reading_edits`` what the user corrected in that."""

    name: str
    corpus: Corpus
    reading: str
    files: Sequence[File]
    reading_edits: str = ""

    @classmethod
    def of_reading(cls, name: str, corpus: Corpus, reading: Reading) -> "Subject":
        return cls(name, corpus, reading.description, reading.files, _reading_edits(reading))


def _reading_edits(reading: Reading) -> str:
    """Say in full what the user changed in the coding of prose."""
    options, used, sentences = reading.choices.options, reading.choices.made, []
    if "corrections" in used and options.corrections:
        words = "; ".join(f"“{word}” as {said}" for word, said in options.corrections.items())
        sentences.append(f"Syllables and stress were corrected, to read {words}.")
    if "function_words" in used and options.function_words is not None:
        words = ", ".join(options.function_words)
        replaced = f"The list of function words was replaced with: {words}."
        sentences.append(replaced if words else "No word was taken for a function word.")
    return " ".join(sentences)


@dataclass(frozen=True)
class Part:
    """A part is a figure or a table."""

    title: str
    lead: str
    caption: str
    svg: str = ""
    cells: Cells | None = None


@dataclass(frozen=True)
class Description:
    """This describes a corpus for the report."""

    name: str
    size: str
    preparation: str  # How it was read, and every step since.
    facts: list[str]
    symbols: Cells
    files: list[tuple[str, str]]  # Each with its SHA-256.


@dataclass(frozen=True)
class Section:
    title: str
    headline: str
    rest: str
    parts: list[Part]
    notes: list[str]
    methods: str
    commands: list[str]
    quotes: str  # What it holds of the corpus, if anything.
    corpora: list[Description]
    version: str


def section(finding: Finding, subjects: Sequence[Subject], arguments: Sequence[str]) -> Section:
    """Make a finding into a section. ``arguments`` give the corpora on the command line."""
    parts = (_figure(p) if isinstance(p, Figure) else _table(p) for p in finding.parts)
    return Section(
        finding.title,
        finding.headline,
        finding.rest,
        [part for part in parts if part],
        list(map(statement, finding.notes)),
        finding.methods,
        [command_line.line(command, arguments) for command in finding.commands],
        quoted_by(finding, subjects[0].corpus),
        list(map(_describe_corpus, subjects)),
        __version__,
    )


def quoted_by(finding: Finding, corpus: Corpus) -> str:
    if not finding.quotes:
        return ""
    return "stretches of the sequences" if corpus.coded.words is None else "words of the corpus"


def _figure(figure: Figure) -> Part | None:
    picture = figure.picture()
    if not drawings.formats_of(picture):
        return None
    caption = picture.caption if isinstance(picture, Chart) and picture.needs_caption else ""
    return Part(figure.title, figure.lead, caption, drawings.drawing(picture, "svg").decode())


def _table(table: Table) -> Part | None:
    if not table.most:
        return None
    cells = table.cells(table.most)
    if not cells.rows:
        return Part(table.title, table.lead, "") if table.lead else None
    cut_short = "" if cells.is_whole else f"These are the first {len(cells.rows)} rows. "
    return Part(table.title, table.lead, cut_short + table.caption, cells=cells)


def _describe_corpus(subject: Subject) -> Description:
    corpus = subject.corpus
    lengths, labels, counts = corpus.lengths, corpus.labels, corpus.frequencies
    name, total = corpus.coded.alphabet.name, len(corpus.coded.codes)
    rows = [
        [name(s) if labels else s, f"{count:,}", percent(count / total)]
        for s, count in Counter(counts).most_common(_MOST_LISTED)
    ]
    heading = "symbol" if len(rows) == len(counts) else f"the {len(rows)} commonest symbols"
    forbidden = listed(map(" → ".join, sorted(corpus.forbidden)), _MOST_LISTED)
    steps = " ".join(f"({i}) {step.in_full()}" for i, step in enumerate(corpus.steps, 1))
    edits = f"{subject.reading_edits} {f'These steps followed. {steps}' if steps else ''}".strip()
    return Description(
        subject.name,
        corpus.coded.summary,
        f"{subject.reading} {edits or 'Nothing was edited.'}",
        [
            f"Lengths run from {lengths.min():,} to {lengths.max():,}.",
            sampling.statement(corpus.coded),
            f"Prohibited transitions: {forbidden or 'none'}.",
            *map(statement, corpus.warnings),
        ],
        Cells([heading, "count", "share"], rows, [False, True, True], True),
        [(file, hashlib.sha256(data).hexdigest()) for file, data in subject.files],
    )
