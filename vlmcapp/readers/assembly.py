"""Documents of sentences become sequences here. Every format but plain text ends this way."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import compress, groupby, pairwise, repeat

import numpy as np

from vlmcapp.base.arrays import Texts
from vlmcapp.base.errors import InputError, whole_number
from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.words import counted, listed
from vlmcapp.corpus.alphabet import Alphabet
from vlmcapp.corpus.coded import Coded, encode
from vlmcapp.corpus.corpus import Corpus, corpus_of
from vlmcapp.readers import fields
from vlmcapp.readers.choices import Choices
from vlmcapp.readers.fields import Fields
from vlmcapp.readers.formats.table import shape

GAP = ""  # Stands where a symbol is missing.
END = "EOS"
PASSAGE = 50  # Sentences: about one text of the paper's corpus.
_MOST_VALUES = 200  # Of a tier that can be joined to the symbols.
_MOST_FIELDS = 50  # That become tiers.


@dataclass(frozen=True)
class Sentence:
    """Holds a sentence's symbols.

    ``words`` has the source's text for each symbol, with a space wherever a word ends.

    ``on_tier`` gives each symbol's value on another tier. It is a function, so that a tier which
    proves to be of no use is never gathered.
    """

    name: str
    symbols: Sequence[str]
    words: Sequence[str] | None = None
    fields: Fields = field(default_factory=dict)
    on_tier: Callable[[str], Sequence[str]] | None = None
    is_end: bool = False
    rows: Sequence[int] = ()  # In a table: the number of each symbol's row, or one for them all.


@dataclass(frozen=True)
class Document:
    """Holds a document's sentences.

    Its fields hold for each sentence that does not say otherwise.
    """

    name: str
    sentences: Sequence[Sentence]
    fields: Fields = field(default_factory=dict)


def assemble(
    documents: Sequence[Document],
    choices: Choices,
    sentence: str,
    document: str = "a file",
    *,
    end: str = "end of sentence",
    between: bool = False,
    likely: str = "sentence",
    tiers: Iterable[str] = (),
) -> Corpus:
    """Ask for the unit and build the corpus. The nouns say what the units are in this format.

    Joined sentences are each followed by a symbol labelled ``end``, or only have one ``between``.
    ``tiers`` has the names that the sentences' ``on_tier`` takes.
    """
    units = {"sentence": sentence, "document": document, "passage": "a fixed number of these"}
    unit = choose_unit(choices, units, likely)
    if unit == "sentence":
        return build(one_a_sentence(documents), choices, tiers)
    mark = choices.free("end_symbol", f"Symbol for each {end}", END)
    if not isinstance(mark, str) or mark.split() not in ([], [mark]):
        raise InputError("Give the end symbol a name without spaces", Remedy(end_symbol=None))
    if mark and any(mark in s.symbols for d in documents for s in d.sentences):
        raise InputError(
            f"{choices.subject}: {mark} is already a symbol, so it cannot mark each {end}",
            Remedy("name another end symbol", end_symbol=None),
        )
    joined = passages(documents, choices) if unit == "passage" else documents
    corpus = build([_with_end_marks(d, mark, last=not between) for d in joined], choices, tiers)
    return corpus.label({mark: end}) if mark in corpus.symbols else corpus


def choose_unit(choices: Choices, units: Mapping[str, str], default: str) -> str:
    counted_out = choices.options.sentences is not None
    return choices.one("unit", "A sequence is", units, "passage" if counted_out else default)


def one_a_sentence(documents: Sequence[Document]) -> list[Document]:
    return [Document(s.name, [s], d.fields) for d in documents for s in d.sentences]


def passages(documents: Sequence[Document], choices: Choices) -> list[Document]:
    """Cut each document after every so many sentences."""
    size = choices.free("sentences", "How many in each sequence", PASSAGE)
    size = whole_number("The number of sentences in a sequence", size, 1, 10**9, "sentences")
    return [
        Document(
            f"{d.name}, passage {start // size + 1}", d.sentences[start : start + size], d.fields
        )
        for d in documents
        for start in range(0, len(d.sentences), size)
    ]


def _with_end_marks(document: Document, mark: str, last: bool) -> Document:
    """Put the mark after each sentence that has a symbol or, unless ``last``, between them."""
    marked, ending = [], Sentence("", [mark], ["‖ "], is_end=True)
    for sentence in document.sentences:
        marked += [sentence, ending] if mark and any(sentence.symbols) else [sentence]
    if not last and marked and marked[-1] is ending:
        marked.pop()
    return replace(document, sentences=marked)


def build(documents: Sequence[Document], choices: Choices, tiers: Iterable[str] = ()) -> Corpus:
    """Build a sequence for each document, broken at its gaps."""
    tokens: list[str] = []
    words: list[str] = []
    worded = any(s.words and s.name for d in documents for s in d.sentences)
    starts, names, broken, empty = [0], [], [], []
    described: list[Fields] = []
    pieces: list[int] = []
    for document, own in zip(documents, _fields(documents), strict=True):
        symbols = [symbol for sentence in document.sentences for symbol in sentence.symbols]
        lengths = _runs(symbols)
        _note_rows(document, len(tokens), choices)
        tokens += filter(None, symbols)
        if worded:
            words += _words(document)
        for part, length in enumerate(lengths, 1):
            starts.append(starts[-1] + length)
            names.append(f"{document.name}, part {part}" if len(lengths) > 1 else document.name)
        described += [own] * len(lengths)
        pieces.append(len(lengths))
        broken += [document.name] * (len(lengths) - 1)
        if not lengths:
            empty.append(document.name)
    if not tokens:
        raise InputError(
            f"There are no symbols in {choices.subject} as it was read",
            Remedy("check the file"),
            Remedy("choose another tier or column", tier=None),
        )
    if broken:
        choices.notices.append(
            Note(
                f"Sequences were broken at {counted(len(broken), 'gap')} "
                f"(the first in {broken[0]}), so that no transition crosses a gap",
                code="broken-at-gaps",
            )
        )
    if empty:
        choices.notices.append(
            Note(f"Left out for having no symbols: {listed(empty, 3)}", code="empty-sequences")
        )
    alphabet, codes = encode(tokens)
    source = np.array(words, object) if worded else None
    coded = Coded(
        Alphabet(alphabet),
        codes,
        np.array(starts),
        tuple(names),
        words=source,
        fields=fields.columns(described, choices),
        tiers=_tiers(documents, tiers),
        parents=np.repeat(np.arange(len(pieces)), pieces),
    )
    return corpus_of(coded)


def _note_rows(document: Document, first: int, choices: Choices) -> None:
    if not choices.top.body:
        return
    for sentence in document.sentences:
        if (
            sentence.fields.get(fields.ORIGIN, document.fields.get(fields.ORIGIN))
            == choices.top.name
        ):
            choices.top.note(sentence.rows, sentence.symbols, first)
        first += len(sentence.symbols) - sentence.symbols.count(GAP)


def _tiers(documents: Sequence[Document], names: Iterable[str]) -> dict[str, Texts]:
    """Return the tiers that are of use to join: those named, and the fields that change within a
    document.

    Gaps have no place on them, and end marks have no value.
    """
    sentences = [s for d in documents for s in d.sentences if not s.is_end]
    columns = {name: _of_field(documents, name) for name in _changing_fields(documents)}
    columns |= {name: _of_tier(sentences, name) for name in names}
    if not any(columns.values()):
        return {}
    filled = [bool(symbol) for s in sentences for symbol in s.symbols]
    is_own = np.array(
        [not s.is_end for d in documents for s in d.sentences for x in s.symbols if x]
    )
    tiers = {}
    for name, column in columns.items():
        if len(set(values := list(compress(column, filled)))) > 1:
            tiers[name] = np.full(len(is_own), "", object)
            tiers[name][is_own] = np.array(values, object)
    return tiers


def _of_tier(sentences: Sequence[Sentence], name: str) -> list[str]:
    """Return a value for each symbol or gap, or none at all for a tier of no use."""
    values: list[str] = []
    distinct: dict[str, str] = {}  # Equal values share one string.
    for sentence in sentences:
        assert sentence.on_tier
        own = sentence.on_tier(name)
        values += map(distinct.setdefault, own, own)
        if len(distinct) > _MOST_VALUES:
            return []
    return [] if _are_running_numbers(values) else values


def _of_field(documents: Sequence[Document], name: str) -> list[str]:
    """Return a field's value for each symbol or gap.

    One that never recurs, as an id or a time, is of no use and gives none.
    """
    sentences = [(d, s) for d in documents for s in d.sentences if not s.is_end]
    values = [s.fields.get(name, d.fields.get(name, "")) for d, s in sentences]
    distinct = len(set(values))
    if distinct > _MOST_VALUES or distinct == len(values) > 2 or _are_running_numbers(values):
        return []
    return [value for value, (_, s) in zip(values, sentences, strict=True) for _ in s.symbols]


def _changing_fields(documents: Sequence[Document]) -> list[str]:
    changes: Counter[str] = Counter()
    for document in documents:
        if len(document.sentences) > 1:
            for a, b in pairwise(s.fields for s in document.sentences if not s.is_end):
                if a != b:
                    changes.update(key for key in {**a, **b} if a.get(key) != b.get(key))
    del changes[fields.ORIGIN]
    return [name for name, _ in changes.most_common(_MOST_FIELDS)]


def _are_running_numbers(values: Sequence[str]) -> bool:
    return all(map(str.isdecimal, filter(None, values))) and shape.counts_up(values)


def _fields(documents: Sequence[Document]) -> list[Fields]:
    """Return each document's own fields, and those on which its sentences agree.

    A field on which no two joined sentences agree, such as their id, is not kept for the
    documents that happen to have a single sentence.
    """
    by_sequence: list[Fields] = []
    differing: set[str] = set()
    shared: set[str] = set()
    for document in documents:
        sentences = document.sentences
        if len(sentences) == 1:
            by_sequence.append({**document.fields, **sentences[0].fields})
            continue
        parts = [s.fields for s in sentences if s.name and any(s.symbols)]  # An end has no name.
        agreed = fields.shared_fields(parts)
        by_sequence.append({**document.fields, **agreed})
        if len(parts) > 1:
            differing.update(parts[0].keys() - agreed.keys())
            shared.update(by_sequence[-1])
    if ids := differing - shared:
        return [{key: value for key, value in own.items() if key not in ids} for own in by_sequence]
    return by_sequence


def _runs(symbols: Sequence[str]) -> list[int]:
    """Return the lengths of the stretches between gaps."""
    if GAP not in symbols:
        return [len(symbols)] if symbols else []
    return [len(list(run)) for filled, run in groupby(symbols, bool) if filled]


def _words(document: Document) -> Iterator[str]:
    for sentence in document.sentences:
        pairs = zip(sentence.symbols, sentence.words or repeat(""), strict=False)
        yield from (word for symbol, word in pairs if symbol)


def tidy(label: str) -> str:
    """Return a label without stray spaces or line breaks. A blank one becomes a gap."""
    return " ".join(label.split())


def describe_tier(name: str, symbols: Sequence[str]) -> str:
    """Return a tier's name, with what it holds."""
    filled = [symbol for symbol in symbols if symbol]
    return f"{name} ({counted(len(filled), 'symbol')}, {len(set(filled)):,} distinct)"
