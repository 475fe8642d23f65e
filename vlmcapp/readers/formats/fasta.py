"""FASTA has a title after each ``>``, then residues on any number of lines."""

import re
from collections.abc import Sequence
from string import ascii_uppercase

from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Remedy
from vlmcapp.corpus.characters import CHARACTER
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.readers.assembly import GAP, Document, Sentence, assemble, tidy
from vlmcapp.readers.choices import Choices, File
from vlmcapp.readers.fields import of_file
from vlmcapp.readers.format import LIKELY, Format

_TITLE = re.compile(r"^[^\S\n]*>(.*)$", re.MULTILINE)
_COMMENT = re.compile(r"^[^\S\n]*;.*$", re.MULTILINE)
_ALIGNMENT_GAPS = {"-": GAP, ".": GAP}


def read(files: Sequence[File], choices: Choices) -> Corpus:
    parsed = choices.each(files, lambda name, data: _parse(name, choices.text(name, data)))
    documents = [Document(name, records, of_file(name)) for name, records in parsed]
    return assemble(documents, choices, "a record", end="end of record")


def _resembles(text: str) -> bool:
    """Do the ``>`` lines hold titles? In text that ``>`` only separates, they hold symbols."""
    preamble, titles, bodies = _split(text)
    if preamble or not titles or not all(bodies[:-1] or bodies) or ">" in "".join(bodies):
        return False
    return bool(set("".join(titles)) - set("".join(bodies)) - set("> \t" + ascii_uppercase))


def _split(text: str) -> tuple[str, list[str], list[str]]:
    preamble, *rest = _TITLE.split(_COMMENT.sub("", text))
    return preamble.strip(), rest[0::2], ["".join(body.split()) for body in rest[1::2]]


def _parse(name: str, text: str) -> list[Sentence]:
    preamble, titles, bodies = _split(text)
    if preamble or not any(bodies):
        raise InputError(
            f"{name} is not FASTA, which has a >title line before each run of residues",
            Remedy("add the titles"),
            Remedy("read it as plain text", format="text"),
        )
    records = []
    for number, (title, body) in enumerate(zip(titles, bodies, strict=True), 1):
        residues = list(body) if body.isascii() else CHARACTER.findall(body)
        symbols = list(map(_ALIGNMENT_GAPS.get, residues, residues))
        records.append(Sentence(tidy(title) or f"{name}, record {number}", symbols))
    return records


FORMAT = Format(
    "fasta",
    "FASTA",
    read,
    lambda file: LIKELY if file.suffix != ".tsv" and _resembles(file.head) else 0,
    (".fasta", ".fa", ".fna", ".faa", ".fas"),
    warns_if_guessed=True,
)
