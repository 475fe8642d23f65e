"""Here each word of a sentence has several annotations, of which one gives the symbols."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from vlmcapp.corpus.corpus import Corpus
from vlmcapp.corpus.sampling import DOCUMENT
from vlmcapp.readers.assembly import GAP, Document, Sentence, assemble, describe_tier
from vlmcapp.readers.choices import Choices, ExtractedText
from vlmcapp.readers.fields import ORIGIN
from vlmcapp.readers.formats.table.frame import place_of

_FULL_STOPS = {*".!?…。！？؟।", "...", "?!"}
_CLOSERS = {*")]”»’」", "''"}
_NOT_TO_JOIN = ("HEAD", "PHEAD", "both")  # Numbers of words, and a word with its tag.


@dataclass
class Block:
    """Holds a sentence, with a row for each word. ``columns`` names the cells of a row."""

    name: str
    columns: Sequence[str]
    rows: list[list[str]] = field(default_factory=list)
    text: str = ""  # As it was written, where the file says.
    fields: dict[str, str] = field(default_factory=dict)
    comments: Sequence[str] = ()

    def column(self, name: str) -> list[str]:
        if name not in self.columns:
            return [GAP] * len(self.rows)
        index = self.columns.index(name)
        return [row[index] if index < len(row) else GAP for row in self.rows]

    def annotations(self, name: str) -> list[str]:
        """Return a column, with nothing for the _ that stands for no value."""
        cells = self.column(name)
        return ["" if cell == "_" else cell for cell in cells] if "_" in cells else cells


Documents = list[tuple[str, list[Block]]]


def corpus_of(
    documents: Documents, tiers: Sequence[str], default: str, word: str, choices: Choices
) -> Corpus:
    """Ask for the tier. The column ``word`` is kept beside the symbols, for concordances."""
    blocks = [block for _, own in documents for block in own]
    columns = list(blocks[0].columns)
    if (given := choices.options.tier) and (place := place_of(given, columns)) is not None:
        choices.options = replace(choices.options, tier=columns[place])
    described = {
        tier: describe_tier(tier, [s for b in blocks for s in b.column(tier)]) for tier in tiers
    }
    tier = choices.one("tier", "Column with the symbols", described, default)

    def sentence(block: Block) -> Sentence:
        words = [f"{form} " for form in block.column(word)] if word in block.columns else None
        return Sentence(block.name, block.column(tier), words, block.fields, block.annotations)

    _tell_documents_apart(blocks)
    made = [Document(name, list(map(sentence, own))) for name, own in documents]
    others = [name for name in tiers if name not in (tier, *_NOT_TO_JOIN)]
    corpus = assemble(made, choices, "a sentence", "a document", tiers=others)
    if "_" in corpus.symbols and tier not in (word, "FEATS", "LEMMA"):
        choices.likely_gaps.append("_")
    return corpus


def _tell_documents_apart(blocks: Sequence[Block]) -> None:
    """Rename documents that share a name, since each file can number its own from 1."""
    stated = [block.fields for block in blocks if DOCUMENT in block.fields]
    files = Counter(title for title, _ in {(own[DOCUMENT], own[ORIGIN]) for own in stated})
    for own in stated:
        if files[own[DOCUMENT]] > 1:
            own[DOCUMENT] += f" ({own[ORIGIN]})"


def cut_at_full_stops(block: Block, word: str) -> list[Block]:
    """Cut a block at its full stops, for files that do not mark their sentences.

    A closing quote stays with its sentence.
    """
    parts: list[list[list[str]]] = [[]]
    ended = False
    for row, form in zip(block.rows, block.column(word), strict=True):
        if ended and form not in _FULL_STOPS and form not in _CLOSERS:
            parts.append([])
            ended = False
        parts[-1].append(row)
        ended = ended or form in _FULL_STOPS
    if len(parts) == 1:
        return [block]
    return [
        Block(f"{block.name}, sentence {number}", block.columns, rows, fields=dict(block.fields))
        for number, rows in enumerate(parts, 1)
    ]


def sentences(blocks: Sequence[Block], word: str) -> list[str]:
    """Return the sentences as running text."""
    return [block.text or " ".join(block.column(word)) for block in blocks]


def running_text(documents: Documents, word: str) -> bytes:
    written = (sentence for _, blocks in documents for sentence in sentences(blocks, word))
    return ExtractedText("\n\n".join(written).encode())
