"""The report is one HTML page, with no scripts, that refers to no other file."""

import re
from base64 import b64encode
from collections import Counter
from collections.abc import Iterator, Sequence
from html import escape
from itertools import groupby

from vlmcapp.base.html import table_tag, tag
from vlmcapp.base.words import listed
from vlmcapp.findings.markup import fitted_tables
from vlmcapp.findings.references import references
from vlmcapp.report.command_line import STUDY_FILE
from vlmcapp.report.section import Description, Part, Section

_UNFOLDED_ROWS = 20
_STYLE = """
body {font: 16px/1.5 system-ui, sans-serif; color: #1f2430; background: white; max-width: 46em;
  margin: 2em auto; padding: 0 1em; overflow-wrap: break-word}
h2 {border-top: 1px solid #bbb; padding-top: 1em; margin-top: 1.5em}
h3 {font-size: 1em; margin: 1.6em 0 .4em} h2, h3 {break-after: avoid}
table {border-collapse: collapse; font-size: 13px; line-height: 1.3; margin: .5em 0}
td, th {padding: .2em .55em; border-bottom: 1px solid #ddd; text-align: left; vertical-align: top}
th {vertical-align: bottom} .number {text-align: right} td.number {white-space: nowrap}
.long {overflow-wrap: anywhere} tr, figure, pre {break-inside: avoid}
figure {margin: .5em 0} img {max-width: 100%}
.caption, figcaption {color: #555; font-size: 13px}
pre {background: #f4f4f4; padding: .8em; font-size: 12px; white-space: pre-wrap;
  overflow-wrap: anywhere}
pre span {display: inline-block} .symbols {columns: 13em} .symbols table {margin: 0}
.answer {font-size: 1.2em} .warning {border-left: 4px solid #e69f00; padding-left: .8em}
@media print {body {font-size: 10.5pt; margin: 0; max-width: none} table {font-size: 8.5pt}
  img {max-height: 22cm} details::details-content {content-visibility: visible}}
"""


def document(title: str, sections: Sequence[Section]) -> bytes:
    lines = [
        '<!doctype html>\n<html lang="en"><meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width">',
        f"{tag('title', title)}<style>{_STYLE}</style>",
        tag("h1", title),
        "<ol>" + "".join(tag("li", each.headline) for each in sections) + "</ol>",
        tag("p", about_quoting(sections), "caption"),
    ]
    corpora = [corpus for each in sections for corpus in each.corpora]
    ambiguous = _ambiguous_file_names(corpora)
    for number, each in enumerate(sections, 1):
        first = next(i for i, other in enumerate(sections, 1) if other.corpora == each.corpora)
        lines += _finding_html(number, each, first, ambiguous)
    lines += _data(corpora)
    if sources := references(" ".join(each.methods for each in sections)):
        lines += [tag("h2", "References"), "<ul>", *(tag("li", each) for each in sources), "</ul>"]
    return "\n".join([*filter(None, lines), "</html>\n"]).encode()


def about_quoting(sections: Sequence[Section]) -> str:
    quoting = {str(i): each.quotes for i, each in enumerate(sections, 1) if each.quotes}
    if not quoting:
        return "This report holds none of the sequences."
    numbers = listed(quoting, 99)
    which = f"Findings {numbers} hold" if len(quoting) > 1 else f"Finding {numbers} holds"
    return f"{which} {listed(dict.fromkeys(quoting.values()))}."


def needs_study(section: Section) -> bool:
    return any(f" {STUDY_FILE} " in command for command in section.commands)


def _ambiguous_file_names(corpora: Sequence[Description]) -> set[str]:
    """Return the names that stand for two or more files with different contents."""
    uses = Counter(name for name, _ in {file for corpus in corpora for file in corpus.files})
    return {name for name, count in uses.items() if count > 1}


def _which_files(corpus: Description, ambiguous: set[str]) -> str:
    """Identify by checksum those of a corpus's files whose names do not."""
    named = [(name, digest[:8]) for name, digest in corpus.files if name in ambiguous]
    if len(named) == 1:
        return "Its file {} is the one whose SHA-256 begins {}.".format(*named[0])
    files = listed((f"{name} ({start})" for name, start in named), 3)
    return f"Its files, with the start of their SHA-256, include {files}." if named else ""


def _finding_html(number: int, section: Section, first: int, ambiguous: set[str]) -> Iterator[str]:
    """Write one finding. ``first`` is the number of the first finding on the same corpora."""
    yield tag("h2", f"{number}. {section.title}")
    yield tag("p", section.headline, "answer")
    yield tag("p", section.rest)
    for title, parts in groupby(section.parts, lambda part: part.title):
        yield tag("h3", title)
        for part in parts:
            yield from _part(part)
    yield from (tag("p", note, "warning") for note in section.notes)
    yield tag("h3", "Methods")
    if first < number:
        yield tag("p", f"The corpus and its steps are those of finding {first}.")
    else:
        for corpus in section.corpora:
            outcome = f"The corpus, {corpus.name}, then had {corpus.size}."
            sentences = corpus.preparation, outcome, _which_files(corpus, ambiguous)
            yield tag("p", " ".join(filter(None, sentences)))
    yield tag("p", section.methods)
    yield tag("h3", f"To repeat it, with vlmcapp {section.version}")
    for command in section.commands:  # Without the spans, a line would break at a flag's dashes.
        yield re.sub(r"(?<= )--[^ <]+", r"<span>\g<0></span>", tag("pre", command))
    if needs_study(section):
        advice = "is the study, as saved from the dashboard. Keep it with this report."
        yield tag("p", f"{STUDY_FILE} {advice}", "caption")


def _part(part: Part) -> Iterator[str]:
    yield tag("p", part.lead)
    if part.svg:
        source = f"data:image/svg+xml;base64,{b64encode(part.svg.encode()).decode()}"
        yield f'<figure><img alt="{escape(part.title)}" src="{source}"></figure>'
    if part.cells and len(part.cells.rows) > _UNFOLDED_ROWS:
        yield "<details>" + tag("summary", f"A table of {len(part.cells.rows):,} rows")
        yield from fitted_tables(part.cells)
        yield "</details>"
    elif part.cells:
        yield from fitted_tables(part.cells)
    yield tag("p", part.caption, "caption")


def _data(corpora: Sequence[Description]) -> Iterator[str]:
    """Write the section on the data. Steps that change no symbol give no further entry."""
    yield tag("h2", "Data")
    for corpus in {repr((c.name, c.size, c.facts, c.symbols)): c for c in corpora}.values():
        yield tag("h3", f"{corpus.name}: {corpus.size}")
        yield tag("p", " ".join(corpus.facts))
        yield f'<div class="symbols">{"".join(fitted_tables(corpus.symbols))}</div>'
    if rows := dict.fromkeys((name, c.name, digest) for c in corpora for name, digest in c.files):
        yield tag("h3", "Files")
        yield table_tag(["file", "corpus", "SHA-256"], rows, [False] * 3)
