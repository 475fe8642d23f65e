"""CoNLL-U has a word a row in ten columns, with sentences and documents named in comments.

CoNLL-X has the same columns, and CoNLL-U Plus declares its own.

Rows are split here and not by the ``conllu`` package, which lets short rows through and does not
say on which line a fault lies.
"""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache

from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Note, Remedy
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.corpus.sampling import DOCUMENT
from vlmcapp.readers import fields
from vlmcapp.readers.assembly import tidy
from vlmcapp.readers.choices import Choices, File
from vlmcapp.readers.format import NAMED, STRUCTURED, FileSample, Format
from vlmcapp.readers.formats.tokens import tiers
from vlmcapp.readers.formats.tokens.tiers import Block, Documents

_COLUMNS = ("ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC")
_TIERS = ("UPOS", "XPOS", "DEPREL", "FEATS", "LEMMA", "FORM")
_DECLARED = re.compile(r"#\s*global\.columns\s*=\s*(\S.*)")
_NEW_DOCUMENT = re.compile(r"#\s*newdoc(?:[ _]id\s*=?\s*(.*))?$")
_COMMENT = re.compile(r"#\s*(sent_id|text)\s*=\s*(.*)")
_MARKUP = re.compile(r"<[/?!]?[^\t<>]+>")
_WORD = re.compile(r"[0-9]+")
_NOT_A_WORD = re.compile(r"[0-9]+[-.][0-9]+")  # A multiword range, or an empty node.
_PAIR = re.compile(r"#\s*([^\W\d][^\s=]*(?: [^\s=]+){0,2})\s*=\s*(.*)")
_NEW_PARAGRAPH = re.compile(r"#\s*newpar(?:[ _]id\s*=?\s*(.*))?$")
_OF_DOCUMENT = re.compile(r"meta::|newdoc[ _]")


def read(files: Sequence[File], choices: Choices) -> Corpus:
    parsed = choices.each(files, lambda name, data: _parse(name, choices.text(name, data)))
    documents = [document for _, own in parsed for document in own]
    blocks = [block for _, own in documents for block in own]
    columns = dict.fromkeys(column for _, own in documents for column in own[0].columns)
    offered = [tier for tier in _TIERS if tier in columns]
    offered += [column for column in columns if column not in _COLUMNS]
    offered = offered or list(columns)
    annotated = (t for t in offered if any(set(block.column(t)) - {"_", ""} for block in blocks))
    default = next(annotated, offered[0])
    if default != "UPOS" and choices.options.tier is None:
        choices.notices.append(
            Note(
                f"There are no UPOS tags, so {default} was read",
                Remedy("you can choose another column", tier=None),
                code="no-upos",
            )
        )
    return tiers.corpus_of(documents, offered, default, "FORM", choices)


def _resembles(text: str) -> bool:
    """Are the columns declared, or is the first row a first word in the usual ten?"""
    for line in filter(None, map(str.strip, text.split("\n"))):
        if _DECLARED.match(line):
            return True
        if not line.startswith("#") and not _MARKUP.fullmatch(line):
            row = _cells(line)
            return (
                len(row) == len(_COLUMNS)
                and row[0].partition("-")[0] == "1"
                and not (row[3].isdecimal() or row[7].isdecimal())
                and (row[6] == "_" or row[6].isdecimal())
            )
    return False


def running_text(name: str, text: str) -> list[tuple[str, list[str], fields.Fields]]:
    """Return each document's name, its sentences as they were written, and the fields that they
    share."""
    return [
        (
            title,
            tiers.sentences(blocks, "FORM"),
            fields.shared_fields([block.fields for block in blocks]),
        )
        for title, blocks in _parse(name, text)
    ]


def _parse(name: str, text: str) -> Documents:
    documents: Documents = [(name, [])]
    columns: Sequence[str] = _COLUMNS
    comments: dict[str, str] = {}
    remarks: list[str] = []  # All the comments since the last sentence, but for newdoc.
    place = fields.of_file(name)
    block, parted = None, False
    for number, raw in enumerate(text.split("\n"), 1):
        line = raw.strip()
        if not line or (line[0] == "<" and _MARKUP.fullmatch(line)):
            parted = True
        elif line.startswith("#") and (columns[0] == "ID" or "\t" not in line):
            if new := _NEW_DOCUMENT.match(line):
                documents.append((new[1] or f"{name}, document {len(documents)}", []))
                place = {DOCUMENT: documents[-1][0]} | fields.of_file(name)
                continue
            remarks.append(line)
            if comment := _COMMENT.match(line):
                comments[comment[1]] = comment[2]
            elif declared := _DECLARED.match(line):
                columns = declared[1].split()
        elif row := _row(line, columns, f"{name}, line {number}"):
            # The numbering ends a sentence, so lost or doubled blank lines change nothing.
            word = row[columns.index("ID")] if "ID" in columns else None
            if block is None or (parted if word is None else word == "1"):
                title = comments.get("sent_id") or f"{name}, line {number}"
                block = Block(title, columns, [], comments.get("text", ""), place, remarks)
                documents[-1][1].append(block)
                comments, remarks, parted = {}, [], False
            if word not in (None, str(len(block.rows) + 1)):
                raise InputError(
                    f"{name}, line {number}: word {word} stands where word {len(block.rows) + 1} "
                    "should",
                    Remedy("restore the missing row, or renumber"),
                )
            block.rows.append(row)
    if block is None:
        raise InputError(
            f"{name} has no CoNLL-U words", Remedy("check the file, or its format", format=None)
        )
    documents = [document for document in documents if document[1]]
    _add_comment_fields(documents)
    return documents


def _cells(line: str) -> list[str]:
    return [cell.strip() for cell in line.split("\t")] if "\t" in line else line.split()


def _row(line: str, columns: Sequence[str], place: str) -> list[str] | None:
    """Return a word's columns, or None for a row that is no word."""
    row = _cells(line)
    if len(row) != len(columns):
        raise InputError(
            f"{place}: a CoNLL-U row has {len(columns)} columns between tabs, and this has "
            f"{len(row)}",
            Remedy("mend the row"),
            Remedy("name another format", format=None),
        )
    if "ID" not in columns or _WORD.fullmatch(word := row[columns.index("ID")]):
        return row
    if _NOT_A_WORD.fullmatch(word):
        return None
    raise InputError(f"{place}: the ID {word!r} is not a word's number", Remedy("mend the row"))


def holds(file: FileSample) -> bool:
    """Is this a treebank, and not text that was taken out of one?"""
    return file.suffix in FORMAT.extensions or _resembles(file.head)


def _add_comment_fields(documents: Documents) -> None:
    """Give each sentence the fields of its comments, of its paragraph and of its document."""
    found = [[_pairs(block.comments) for block in blocks] for _, blocks in documents]
    later = {key for own in found for pairs in own[1:] for key in pairs}
    opening = Counter(key for own in found for key in own[0])
    in_every = {key for key, count in opening.items() if count == len(documents) > 1}
    in_every.discard("sent_id")
    for (_, blocks), own in zip(documents, found, strict=True):
        # A document's comments never come after its first sentence. They stand before that
        # sentence's id and text, or else every document has them.
        heading = (_before_sentence(own[0]) | in_every) - later
        carried = {key: value for key, value in own[0].items() if key in heading}
        for block, pairs in zip(blocks, own, strict=True):
            carried |= {key: value for key, value in pairs.items() if _OF_DOCUMENT.match(key)}
            if new := next(filter(None, map(_NEW_PARAGRAPH.match, block.comments)), None):
                carried["paragraph"] = new[1] or ""
            named = ((_field(key), value) for key, value in (carried | pairs).items())
            stated = {name: value for name, value in named if name and name not in block.fields}
            block.fields = block.fields | stated


def _pairs(comments: Iterable[str]) -> dict[str, str]:
    return {pair[1]: tidy(pair[2]) for pair in map(_PAIR.match, comments) if pair}


def _before_sentence(keys: Iterable[str]) -> set[str]:
    found = set()
    for key in keys:
        if key in ("sent_id", "text"):
            break
        found.add(key)
    return found


@lru_cache(1024)
def _field(key: str) -> str | None:
    if key.startswith(("global.", "newpar")) or fields.names_text(key):
        return None
    return key[prefix.end() :] if (prefix := _OF_DOCUMENT.match(key)) else key


def _sureness(file: FileSample) -> float:
    if file.suffix != ".csv" and _resembles(file.head):
        return STRUCTURED + 0.05
    is_numbered = file.head.lstrip().startswith(("1\t", "#"))
    return NAMED + 0.05 if is_numbered and file.suffix in (".conll", ".conllx") else 0


FORMAT = Format(
    "conllu",
    "CoNLL-U",
    read,
    _sureness,
    (".conllu", ".conllup", ".cupt"),
    running_text=lambda name, data, choices: data,  # Prose takes its documents and fields too.
)
