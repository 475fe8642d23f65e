"""A vertical file has a token a row, with its annotations beside it.

Such are the CoNLL shared tasks' files, those of corpus tools, and taggers' output. Blank lines or
markup set the sentences apart.
"""

import html
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, islice

from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.words import listed
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.corpus.sampling import DOCUMENT
from vlmcapp.readers import fields, refusals
from vlmcapp.readers.assembly import tidy
from vlmcapp.readers.choices import Choices, File
from vlmcapp.readers.fields import names_text
from vlmcapp.readers.format import NAMED, STRUCTURED, FileSample, Format
from vlmcapp.readers.formats.tokens import columns, tiers
from vlmcapp.readers.formats.tokens.tiers import Block, Documents

_MARKUP = re.compile(r"""<(?:[!?].*|/?([^\W\d][\w:.-]*)(?:\s(?:"[^"]*"|[^<>"])*)?/?)>""")
_TITLE = re.compile(r"""\s(?:xml:id|id|title|name|file(?:name)?)=(["'])(.+?)\1""")
_DECLARED = re.compile(r"<!--\s*#vrt positional-attributes:(.*?)-->")
_NEW_DOCUMENT = re.compile(r"-DOCSTART-|#\s*(begin document|newdoc)\b")
_COMMENT = re.compile(r"#\s*(end document|[\w.]+\s*=)|#\t.*\[")
_RANGE = re.compile(r"[0-9]+[-.][0-9]+")
_ENTITY = re.compile(r"&(?:amp|lt|gt|quot|apos|#[0-9]{1,6});")
_END_OF_SENTENCE = "EOS"  # As ChaSen writes it.
_OPENING_LINES, _SAMPLED_ROWS = 400, 2000
_SENTENCES = {"s", "sent", "sentence", "seg", "u", "utterance"}
_DOCUMENTS = {"doc", "document", "text", "article", "file"}
_STRUCTURES = {*_SENTENCES, *_DOCUMENTS, "p", "paragraph", "head", "l"}
_ATTRIBUTE = re.compile(r"""\s([^\s=<>"']+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'>]+))""")
_IDS = ("id", "xml:id", "n")


class _OpenElements:
    def __init__(self) -> None:
        self._attributes: dict[str, dict[str, str]] = {}  # By element, the outermost first.
        self._owners: dict[str, str] = {}  # By attribute, the element that had it first.

    def meet(self, element: str, line: str) -> None:
        """An element ends at its closing tag or, if that is missing, where the next one begins."""
        while element in self._attributes:
            self._attributes.popitem()
        if line[1] == "/" or line.endswith("/>"):
            return
        if element in _STRUCTURES or _SENTENCES.isdisjoint(self._attributes):
            self._attributes[element] = {
                self._name(element, key): tidy(html.unescape("".join(value)))
                for key, *value in _ATTRIBUTE.findall(line)
                if not names_text(key)
            }

    def _name(self, element: str, key: str) -> str:
        """Name an attribute's field: ``genre``, but ``s_id``; and ``p_type`` once another element
        has had a type."""
        if key in _IDS or self._owners.setdefault(key, element) != element:
            return f"{element}_{key.removeprefix('xml:')}"
        return key

    def fields(self) -> dict[str, str]:
        return {key: value for own in self._attributes.values() for key, value in own.items()}


@dataclass
class _VerticalFile:
    documents: Documents
    declared: list[str]
    marked_up: bool  # Whether markup or -DOCSTART- shows what kind of file it is.
    has_sentences: bool = False  # In its markup.

    def rows(self) -> Iterator[list[str]]:
        return (row for _, blocks in self.documents for block in blocks for row in block.rows)

    @property
    def in_blocks(self) -> bool:
        return any(len(blocks) > 1 for _, blocks in self.documents)


def read(files: Sequence[File], choices: Choices) -> Corpus:
    documents, names, word, tag = _load(files, choices)
    corpus = tiers.corpus_of(documents, names, tag, word, choices)
    if choices.options.tier is None and len(names) > 1:
        choices.notices.append(
            Note(
                f"Each row was read as one token, with its symbol from {tag} (column "
                f"{names.index(tag) + 1}: {listed(corpus.coded.commonest(4))})",
                Remedy("you can choose another column", tier=None),
                code="row-as-token",
            )
        )
    return corpus


def _running_text(name: str, data: bytes, choices: Choices) -> bytes:
    documents, _, word, _ = _load([(name, data)], choices)
    return tiers.running_text(documents, word)


def _resembles(text: str) -> bool:
    """Is there a column of words with tags beside it, or sentence markup around lone words?"""
    parsed = _parse("", "\n".join(text.split("\n", _OPENING_LINES)[:_OPENING_LINES]))
    rows = list(parsed.rows())
    if not rows or parsed.declared:
        return bool(rows)
    width, count = Counter(map(len, rows)).most_common(1)[0]
    if width == 1:
        opened = "".join("0" if end else "1" for end in re.findall(r"(?m)^<(/?)s\b.*>\s*$", text))
        nested = re.fullmatch("(10)+1?", opened) and text.lstrip().startswith("<")
        return count == len(rows) and bool(nested) and re.search(r"<\w.*>.*<", text) is None
    even = count >= 0.9 * len(rows) or min(map(len, rows)) >= 10
    if not even or sum(row[0].startswith("<") for row in rows) > len(rows) / 10:
        return False
    if (parsed.marked_up or (parsed.has_sentences and width > 2)) and (
        "\t" in text or _NEW_DOCUMENT.search(text)
    ):
        return True
    return columns.are_tagged_words(rows, parsed.in_blocks or parsed.marked_up, "\t" in text)


def _load(files: Sequence[File], choices: Choices) -> tuple[Documents, list[str], str, str]:
    """Return the sentences, the names of the columns, and which hold the words and the tags."""

    def parse(name: str, data: bytes) -> _VerticalFile:
        file = _parse(name, choices.text(name, data))
        if not file.documents:
            raise InputError(f"{name} has no rows of tokens", Remedy("check the file"))
        return file

    parsed = choices.each(files, parse)
    sample = list(islice(chain.from_iterable(p.rows() for _, p in parsed), _SAMPLED_ROWS))
    names, word, tag = columns.name_columns(sample, parsed[0][1].declared)
    documents: Documents = []
    for _, file in parsed:
        own = columns.name_columns(sample, file.declared)[0] if file.declared else names
        _require_even(file, own, tag)
        for block in (block for _, blocks in file.documents for block in blocks):
            block.columns = own
        documents += file.documents if file.has_sentences else _cut(file, word, choices)
    return documents, names, word, tag


def _cut(parsed: _VerticalFile, word: str, choices: Choices) -> Documents:
    """Cut at full stops, where the only breaks in a file are those between paragraphs or texts."""
    cut = [
        (title, [part for block in blocks for part in tiers.cut_at_full_stops(block, word)])
        for title, blocks in parsed.documents
    ]
    before, after = (sum(len(blocks) for _, blocks in each) for each in (parsed.documents, cut))
    if after == before or (parsed.in_blocks and after < 2 * before):
        return parsed.documents
    choices.notices.append(
        Note(
            "Where a file does not mark its sentences, each was ended at . ! or ?",
            end="",
            code="unmarked-sentences",
        )
    )
    return cut


def _require_even(parsed: _VerticalFile, names: list[str], tag: str) -> None:
    """Refuse rows that are too short.

    A row that stops before its tag may have lost any of its columns.
    """
    needed = names.index(tag) + 1 if tag in names else 0
    for block in (block for _, blocks in parsed.documents for block in blocks):
        if short := next((row for row in block.rows if len(row) < needed), None):
            raise InputError(
                f"{block.name}: the row {' '.join(short)!r} of this sentence has no {tag} in "
                f"column {needed}",
                Remedy("mend the row"),
                Remedy("name another format", format=None),
            )


def _parse(name: str, text: str) -> _VerticalFile:
    parsed = _VerticalFile([(name, [])], [], False)
    lines = text.split("\n")
    tabbed = sum("\t" in line.strip() for line in lines) > sum(map(bool, lines)) / 5
    # Where there is markup for sentences, or a blank after every row, blanks part nothing.
    blanks_part = "</s>" not in text and re.search(r"\S[^\S\n]*\n[^\S\n]*\S", text) is not None
    block, elements, changed = None, _OpenElements(), False
    opened: dict[str, str] = {}  # The attributes in force where the block began.
    for number, raw in enumerate(lines, 1):
        line = raw.strip()
        if not line:
            block = None if blanks_part else block
        elif line == _END_OF_SENTENCE and tabbed:
            block, parsed.has_sentences = None, True
        elif line[0] == "<" and (markup := _MARKUP.fullmatch(line)):
            element = (markup[1] or "").lower()
            if declared := _DECLARED.match(line):
                parsed.declared = [column.rstrip("/") for column in declared[1].split()]
            if element:
                elements.meet(element, line)
                changed = True
            if element in _STRUCTURES:
                block, parsed.marked_up = None, True
                parsed.has_sentences |= element in _SENTENCES
            if element in _DOCUMENTS and line[1] != "/":
                _begin_document(parsed, name, line)
        elif line[0] in "-#" and _NEW_DOCUMENT.match(line):
            block, parsed.marked_up = None, True
            _begin_document(parsed, name, line)
        elif not _is_comment(line, tabbed, opening=block is None):
            row = [cell.strip() for cell in raw.split("\t")] if tabbed else line.split()
            if parsed.marked_up and "&" in line:
                row = [_ENTITY.sub(lambda match: html.unescape(match[0]), cell) for cell in row]
            if block is None or _numbers_restart(block.rows, row):
                title, blocks = parsed.documents[-1]
                stated = {DOCUMENT: title} if len(parsed.documents) > 1 else {}
                opened = elements.fields()
                own = stated | opened | fields.of_file(name)
                block = Block(f"{name}, line {number}", (), fields=own)
                blocks.append(block)
            elif changed:  # An element that ends within a sentence says nothing of the whole.
                for key, _ in opened.items() - elements.fields().items():
                    block.fields.pop(key, None)
            changed = False
            block.rows.append(row)
    parsed.documents = [document for document in parsed.documents if document[1]]
    _drop_ranges(parsed)
    return parsed


def _is_comment(line: str, tabbed: bool, opening: bool) -> bool:
    """Tell whether a line is a comment.

    A # can be a word too, as in ``# # O`` and ``#tag NOUN``.
    """
    if line[0] != "#":
        return False
    if tabbed and "\t" not in line:
        return True
    is_remark = opening and not tabbed and re.match(r"# [^\W\d_]*[a-z]", line) is not None
    return is_remark or _COMMENT.match(line) is not None


def _numbers_restart(rows: list[list[str]], row: list[str]) -> bool:
    return row[0] == rows[0][0] == "1" and len(rows) > 1 and rows[-1][0] == str(len(rows))


def _begin_document(parsed: _VerticalFile, name: str, line: str) -> None:
    """Begin a document. An element just inside another, as in <doc><text>, is the same document."""
    title = _TITLE.search(line)
    if parsed.documents[-1][1] or len(parsed.documents) == 1:
        parsed.documents.append((f"{name}, document {len(parsed.documents)}", []))
    if title:
        parsed.documents[-1] = (html.unescape(title[2]), [])


def _drop_ranges(parsed: _VerticalFile) -> None:
    """Drop the rows of ranges.

    Among numbered words, 2-3 stands for a contraction whose parts follow.
    """
    firsts = [row[0] for row in islice(parsed.rows(), _SAMPLED_ROWS)]
    if all(first.isdecimal() or _RANGE.fullmatch(first) for first in firsts) and "1" in firsts:
        for block in (block for _, blocks in parsed.documents for block in blocks):
            block.rows = [row for row in block.rows if not _RANGE.fullmatch(row[0])]


def _sureness(file: FileSample) -> float:
    may_be_text = file.suffix == ".xml" or not refusals.of_binary(file)
    if file.suffix in (".vrt", ".vert") or (
        file.suffix != ".csv" and may_be_text and _resembles(file.head)
    ):
        return STRUCTURED
    return NAMED if file.suffix in (".conll", ".conllx") else 0


FORMAT = Format(
    "vertical",
    "a token a row, with its tags",
    read,
    _sureness,
    is_lenient=True,
    running_text=_running_text,
)
