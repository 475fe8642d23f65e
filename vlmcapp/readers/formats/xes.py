"""XES event logs are read as the table that process-mining tools export: an event a row.

The libraries for XES are under the GPL, so the XML is read here.
"""

import io
import re
from collections.abc import Iterator, Sequence
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.words import counted
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.readers import missing
from vlmcapp.readers.choices import Choices, File, numbered_apart
from vlmcapp.readers.format import SIGNED, FileSample, Format
from vlmcapp.readers.formats.table import layouts, records
from vlmcapp.readers.formats.table.rows import Row

_NAME = "concept:name"
_Attributes = dict[str, str]


def read(files: Sequence[File], choices: Choices) -> Corpus:
    tables = choices.each(files, lambda name, data: _rows(name, data, choices))
    return layouts.of_rows(tables, True, choices)


def _rows(name: str, data: bytes, choices: Choices) -> list[Row]:
    declared = re.match(rb"""<\?xml[^>]*encoding=["'](?!(?i:utf))([\w-]+)""", data)
    text = choices.text(name, data, declared[1].decode() if declared else None)
    try:
        traces = list(_traces(text))
    except ElementTree.ParseError as error:
        raise InputError(
            f"{name}, line {error.position[0]}: the XML is damaged or cut short",
            Remedy("export the log again"),
        ) from None
    cases = numbered_apart(own.get(_NAME) or f"trace {n}" for n, (own, _) in enumerate(traces, 1))
    events = [
        {f"case:{_NAME}": case, _NAME: ""}
        | event
        | {f"case:{key}": value for key, value in own.items() if key != _NAME}
        for case, (own, held) in zip(cases, traces, strict=True)
        for event in held
    ]
    if not events:
        raise InputError(f"{name} has no trace with events", Remedy("export the log again"))
    if empty := sum(not held for _, held in traces):
        choices.notices.append(
            Note(
                f"{name}: left out for having no events: {counted(empty, 'trace')}",
                code="empty-traces",
            )
        )
    return records.rows(name, events)


def _traces(text: str) -> Iterator[tuple[_Attributes, list[_Attributes]]]:
    for _, element in ElementTree.iterparse(io.StringIO(text.lstrip())):
        if element.tag.rpartition("}")[2] == "trace":
            yield _attributes(element), list(map(_attributes, element.findall("{*}event")))
            element.clear()


def _attributes(element: Element) -> _Attributes:
    return {each.attrib["key"]: each.get("value", "") for each in element if "key" in each.attrib}


def _sureness(file: FileSample) -> float:
    return SIGNED if re.search(r"<log\b[^<>]*\bxes[.-]", file.head) else 0


FORMAT = Format("xes", "an XES event log", read, _sureness, (".xes",), gap_marks=missing.in_table)
