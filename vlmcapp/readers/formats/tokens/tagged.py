"""In tagged text each word carries its tag: ``the/DET``, ``the_DET`` or ``the|DET``."""

import re
from collections.abc import Sequence

from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.words import counted, listed
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.readers import refusals
from vlmcapp.readers.assembly import GAP
from vlmcapp.readers.choices import Choices, File
from vlmcapp.readers.fields import of_file
from vlmcapp.readers.format import LIKELY, REFUSED, FileSample, Format
from vlmcapp.readers.formats.table import grids
from vlmcapp.readers.formats.tokens import columns, tiers
from vlmcapp.readers.formats.tokens.tiers import Block, Documents

_MARKS = "/_|"
_COLUMNS = ("word", "tag", "both")
# Chunk brackets and rules, as the Penn Treebank has them, and markup.
_LAYOUT = re.compile(r"(?<!\S)(?:[\[\]]|={4,})(?!\S)|</?[a-z]+(?: [^<>\n]*=[^<>\n]*)?>(?![/_|])")
_CHUNK = re.compile(r"^[ \t]*\[ ", re.MULTILINE)
_SAMPLED_TOKENS = 1000


def read(files: Sequence[File], choices: Choices) -> Corpus:
    parsed = choices.each(files, lambda name, data: _parse(name, data, choices))
    documents = [document for _, own in parsed for document in own]
    corpus = tiers.corpus_of(documents, _COLUMNS, "tag", "word", choices)
    if choices.options.tier is None:
        first = documents[0][1][0].column("both")[0]
        choices.notices.append(
            Note(
                f"Each token, such as {first}, was read as a word and its tag, and the tags are "
                "the symbols",
                Remedy("you can choose the words, or keep both together", tier=None),
                code="tags-as-symbols",
            )
        )
    return corpus


def _running_text(name: str, data: bytes, choices: Choices) -> bytes:
    return tiers.running_text(_parse(name, data, choices), "word")


def _resembles(text: str) -> bool:
    if not any(mark in text for mark in _MARKS):
        return False
    tokens = _sample(text)
    mark = _mark(tokens)
    place = _place_of_tag(tokens, mark)
    rows = [row for token in tokens if (row := _split(token, mark, place))[1]]
    if len(rows) < max(4, 0.85 * len(tokens)):
        return False
    words, tags = [row[0] for row in rows], [row[1] for row in rows]
    # Names such as add_item are common among symbols, so there the tags must be in capitals.
    like_tags = mark == "/" or sum(tag[0].isupper() for tag in tags) > 0.6 * len(tags)
    repeat = len(set(tags)) < len(set(words)) or len(rows) < 12
    return like_tags and repeat and columns.are_words(words, [t for t in tags if t.isalnum()])


def _sample(text: str) -> list[str]:
    return _LAYOUT.sub(" ", text[: 20 * _SAMPLED_TOKENS]).split()[:_SAMPLED_TOKENS]


def _mark(tokens: Sequence[str]) -> str:
    return max(_MARKS, key=lambda mark: sum(mark in token for token in tokens))


def _place_of_tag(tokens: Sequence[str], mark: str) -> int | None:
    """Return the tag's place in ``word/TAG/lemma`` or ``word/lemma/TAG``: that of the field that
    less often repeats the word.

    It is None where the tokens have no lemma.
    """
    triples = [token.lower().split(mark) for token in tokens if token.count(mark) == 2]
    repeats = {place: sum(fields[place] == fields[0] for fields in triples) for place in (2, 1)}
    if len(triples) <= 0.8 * len(tokens) or max(repeats.values()) < 0.2 * len(triples):
        return None
    return min(repeats, key=repeats.__getitem__)


def _split(token: str, mark: str, place: int | None) -> list[str]:
    """Split a token into its fields.

    A word can hold the mark too, as in ``1/2/NUM``, and then so does its lemma.
    """
    if place is not None:
        fields = token.split(mark)
        parts = len(fields) // 2
        tag = fields[parts if place == 1 else -1] if parts else ""
        return [mark.join(fields[:parts]), tag, token] if tag else [token, GAP, token]
    word, _, tag = token.rpartition(mark)
    return [word, tag, token] if word and tag else [token, GAP, token]


def _parse(name: str, data: bytes, choices: Choices) -> Documents:
    text = choices.text(name, data)
    mark = _mark(_sample(text))
    place = _place_of_tag(_sample(text), mark)
    lines = [line.split() for line in _LAYOUT.sub(" ", text).split("\n")]
    blocks = [
        Block(f"{name}, line {number}", _COLUMNS, [_split(token, mark, place) for token in tokens])
        for number, tokens in enumerate(lines, 1)
        if tokens
    ]
    rows = [row for block in blocks for row in block.rows]
    bare = [word for word, tag, _ in rows if not tag]
    if len(bare) == len(rows):
        raise InputError(
            f"{name} has no word with a tag, such as the/DET",
            Remedy("name another format", format=None),
        )
    if bare:
        choices.notices.append(
            Note(
                f"{name} has {counted(len(bare), 'word')} with no tag: {listed(bare, 3)}",
                code="untagged-words",
            )
        )
    if len(blocks) in (1, len(rows)) or _CHUNK.search(text):  # The lines are no sentences.
        blocks = tiers.cut_at_full_stops(Block(name, _COLUMNS, rows), "word")
        if len(blocks) > 1:
            choices.notices.append(
                Note(
                    "Where lines are not sentences, each was ended at . ! or ?",
                    end="",
                    code="lines-not-sentences",
                )
            )
    for block in blocks:
        block.fields = of_file(name)
    return [(name, blocks)]


def _sureness(file: FileSample) -> float:
    if refusals.of_binary(file) or not _resembles(file.head):
        return 0
    if refusals.of_text(file.head):  # Its markup only sets the sentences apart.
        return REFUSED + 0.05
    is_indented = file.head.lstrip("\n").startswith("\t")
    in_cells = file.suffix == ".tsv" or grids.resembles(file.head)
    return 0 if in_cells and not is_indented else LIKELY - 0.05


FORMAT = Format(
    "tagged", "word/TAG text", read, _sureness, is_lenient=True, running_text=_running_text
)
