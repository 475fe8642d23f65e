"""CoNLL-U: a word a row in ten columns, with sentences and documents named in comments.

Rows are split here and not by the ``conllu`` package, which lets short rows through and does not
say on which line a fault lies.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from vlmcapp.corpus.corpus import Corpus
from vlmcapp.errors import InputError
from vlmcapp.readers.assembly import Document, Sentence, assemble, sized
from vlmcapp.readers.choices import Choices, File

_COLUMNS = ("ID", "FORM", "LEMMA", "UPOS", "XPOS", "FEATS", "HEAD", "DEPREL", "DEPS", "MISC")
_TIERS = ("UPOS", "XPOS", "DEPREL", "FEATS", "LEMMA", "FORM")
_NEW_DOCUMENT = re.compile(r"#\s*newdoc(?:[ _]id\s*=?\s*(.*))?$")
_COMMENT = re.compile(r"#\s*(sent_id|text)\s*=\s*(.*)")
_WORD = re.compile(r"[0-9]+")
_NOT_A_WORD = re.compile(r"[0-9]+[-.][0-9]+")  # A multiword range, or an empty node.


@dataclass
class _Block:
    name: str
    rows: list[list[str]] = field(default_factory=list)
    comments: dict[str, str] = field(default_factory=dict)

    def column(self, name: str) -> list[str]:
        index = _COLUMNS.index(name)
        return [row[index] for row in self.rows]


def read(files: Sequence[File], choices: Choices) -> Corpus:
    parsed = choices.each(files, lambda name, data: _parse(name, choices.text(name, data)))
    documents = [document for _, found in parsed for document in found]
    blocks = [block for _, found in documents for block in found]
    tiers = {tier: sized(tier, [s for b in blocks for s in b.column(tier)]) for tier in _TIERS}
    tier = choices.one("tier", "Column with the symbols", tiers, "UPOS")

    def sentence(block: _Block) -> Sentence:
        words = [f"{form} " for form in block.column("FORM")]
        return Sentence(block.comments.get("sent_id") or block.name, block.column(tier), words)

    made = [Document(name, list(map(sentence, found))) for name, found in documents]
    corpus = assemble(made, choices, "a sentence", "a document")
    if tier in ("UPOS", "XPOS", "DEPREL") and "_" in corpus.symbols and not choices.options.missing:
        choices.notices.append(
            f"{tier} has _ for {corpus.frequencies['_']:,} of its words, which was read as a "
            "symbol; if it means no annotation, count it as a gap (--missing _)."
        )
    return corpus


def running_text(name: str, text: str) -> list[tuple[str, list[str]]]:
    """Each document's name, and its sentences as they were written."""
    return [
        (title, [b.comments.get("text") or " ".join(b.column("FORM")) for b in blocks])
        for title, blocks in _parse(name, text)
    ]


def _parse(name: str, text: str) -> list[tuple[str, list[_Block]]]:
    documents: list[tuple[str, list[_Block]]] = [(name, [])]
    comments: dict[str, str] = {}
    block = None
    for number, raw in enumerate(text.split("\n"), 1):
        line = raw.strip()
        if line.startswith("#"):
            if new := _NEW_DOCUMENT.match(line):
                documents.append((new[1] or f"{name}, document {len(documents)}", []))
            elif comment := _COMMENT.match(line):
                comments[comment[1]] = comment[2]
        elif line and (row := _row(line, f"{name}, line {number}")):
            # The numbering ends a sentence, so lost or doubled blank lines change nothing.
            if row[0] == "1" or block is None:
                block = _Block(f"{name}, line {number}", comments=comments)
                documents[-1][1].append(block)
                comments = {}
            if row[0] != str(len(block.rows) + 1):
                raise InputError(
                    f"{name}, line {number}: word {row[0]} stands where word "
                    f"{len(block.rows) + 1} should; restore the missing row, or renumber."
                )
            block.rows.append(row)
    if block is None:
        raise InputError(f"{name} has no CoNLL-U words; check the file, or its format (--format).")
    return [document for document in documents if document[1]]


def _row(line: str, place: str) -> list[str] | None:
    """A word's columns, or None for a row that is no word."""
    row = [cell.strip() for cell in line.split("\t")] if "\t" in line else line.split()
    if len(row) != len(_COLUMNS):
        raise InputError(
            f"{place}: a CoNLL-U row has 10 columns between tabs, and this has {len(row)}; "
            "mend the row, or name another format (--format)."
        )
    if _WORD.fullmatch(row[0]):
        return row
    if _NOT_A_WORD.fullmatch(row[0]):
        return None
    raise InputError(f"{place}: the ID {row[0]!r} is not a word's number; mend the row.")
