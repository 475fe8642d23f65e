"""In plain text a symbol is a character or a token, and sequences are split as ``layout`` says."""

from collections.abc import Sequence
from itertools import compress

import numpy as np

from vlmcapp.base.arrays import Ints
from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.words import counted
from vlmcapp.corpus.alphabet import Alphabet
from vlmcapp.corpus.boundaries import word_ends
from vlmcapp.corpus.characters import characters
from vlmcapp.corpus.coded import Coded, encode
from vlmcapp.corpus.corpus import Corpus, corpus_of
from vlmcapp.readers import advice, comments, missing, notation, plausibility
from vlmcapp.readers.assembly import Document, Sentence, build, tidy
from vlmcapp.readers.choices import Choices, ExtractedText, File
from vlmcapp.readers.decoding import opening
from vlmcapp.readers.fields import ORIGIN, of_file
from vlmcapp.readers.format import PLAUSIBLE, POSSIBLE, FileSample, Format
from vlmcapp.readers.formats.plain_text import layout
from vlmcapp.readers.options import LANGUAGES, SPLITS, SYMBOLS
from vlmcapp.rhythm.identify import guess_language, uncoded_language

_END = "\x00"  # Follows each sequence. No decoded text holds it.
_SAMPLE = 20_000  # Characters.
_MOST_STATES = 200  # In a matrix of counts.


def read(files: Sequence[File], choices: Choices) -> Corpus:
    texts = choices.each(files, lambda name, data: _without_comments(name, data, choices))
    empty = {name for name, text in texts if not text or text.isspace()}
    choices.notices += [
        Note(f"{name} is empty and was left out", code="empty-file") for name in sorted(empty)
    ]
    texts = [file for file in texts if file[0] not in empty]
    if not (choices.options.format or choices.options.symbols or choices.options.split):
        texts = choices.each(texts, _unless_counts)
    corpus = _parse(texts, choices) if texts else None
    if corpus is None:
        raise InputError(
            f"There are no symbols in {choices.subject}",
            Remedy("give a text with a sequence a line"),
        )
    return corpus


def _without_comments(name: str, data: bytes, choices: Choices) -> str:
    """Return the text without its remarks. The headings of a document begin with # too."""
    text = choices.text(name, data)
    is_document = isinstance(data, ExtractedText)
    return (
        text
        if is_document
        else comments.blank_remarks(text, comments.choose_remarks(name, text, choices))
    )


def _unless_counts(name: str, text: str) -> str:
    lines = text[:_SAMPLE].strip().split("\n", _MOST_STATES)
    if len(lines) <= min(_MOST_STATES, 2 * len(lines[0].split()) + 2):  # Roughly square.
        rows = [row for row in map(str.split, lines) if row]
        plausibility.refuse_counts(name, rows, Remedy("read it as plain text", format="text"))
    return text


def _first_lines(text: str) -> list[str]:
    """Return the filled lines of the opening.

    One that is cut short ends at its last whole symbol.
    """
    head = text[:_SAMPLE]
    if len(text) > _SAMPLE:
        head = head.rpartition("\n")[0] or head.rstrip(" ,;>=-")
    return list(filter(None, map(str.strip, head.split("\n"))))


def _separator(files: Sequence[tuple[str, str]], choices: Choices) -> str | None:
    """Return the mark between symbols, unless it is a space.

    It is not guessed if ``symbols`` is set.
    """
    given = choices.options
    if given.symbols == "character" or (given.split == "marker" and not given.separator):
        return None
    likely = notation.detect([line for _, text in files[:20] for line in _first_lines(text)])
    if not (likely or given.separator):
        return None
    separator = notation.choose(choices, likely if likely and not given.symbols else "space")
    if separator != "space" and not given.separator:
        choices.notices.append(
            Note(
                f"Each {'>' if separator == 'arrow' else separator} was taken to stand between "
                "two symbols",
                Remedy("if it does not, change what a symbol is", symbols=None),
                Remedy("change what a sequence is", split=None),
                code="guessed-separator",
            )
        )
    return None if separator == "space" else separator


def _parse(files: Sequence[tuple[str, str]], choices: Choices) -> Corpus | None:
    given = choices.options
    if separator := _separator(files, choices):
        symbols, split, guesses = "token", "line", list[str]()
    else:
        texts = [text for _, text in files]
        symbols, split, guesses = layout.detect(texts, given.symbols, given.split)
    kinds = SYMBOLS | ({"token": "a token between marks"} if separator else {})
    symbols = choices.one("symbols", "A symbol is", kinds, symbols)
    split = choices.one("split", "A sequence is", SPLITS, split)
    names, bodies, origins = [], [], []
    for file, text in files:
        pieces = [
            (i, p) for i, p in enumerate(layout.pieces(text, split), 1) if p and not p.isspace()
        ]
        bodies += [piece for _, piece in pieces]
        origins += [file] * len(pieces)
        if len(pieces) == 1:
            names.append(file)
        elif split == "line":
            names += [f"{file}, line {number}" for number, _ in pieces]
        else:
            names += [f"{file}, text {number}" for number in range(1, len(pieces) + 1)]
    if not bodies:
        return None
    if separator:
        return _read_with_separator(names, bodies, origins, separator, choices)

    tiers = {}
    if symbols == "token":
        distinct, codes = encode(f" {_END} ".join([*bodies, ""]).split())
    else:
        distinct, codes = characters("".join(_END.join([*bodies, ""]).split()))
        guesses += plausibility.about_tokens(files[0][1][:_SAMPLE].split())
        if spaced := sum(len(line.split(None, 1)) > 1 for b in bodies for line in b.split("\n")):
            tiers = word_ends(" ".join(bodies).split(), len(codes) - len(bodies))
            spaces = f"Spaces inside {counted(spaced, 'line')}"
            if tiers and choices.options.symbols:
                guesses.append(
                    Note(
                        f"{spaces} are no symbols, but were kept as word boundaries",
                        code="spaces-as-boundaries",
                    )
                )
            else:
                guesses.append(
                    Note(
                        f"{spaces} were ignored, since a character is a symbol",
                        Remedy(
                            "if they separate symbols, change what a symbol is", symbols="token"
                        ),
                        code="spaces-ignored",
                    )
                )

    end = distinct.index(_END)
    is_end = codes == end
    starts = np.concatenate([[0], np.flatnonzero(is_end) - np.arange(len(bodies))])
    codes = codes[~is_end]
    codes -= codes > end
    alphabet = Alphabet(distinct[:end] + distinct[end + 1 :])
    origin = {ORIGIN: np.array(origins, object)}
    corpus = corpus_of(Coded(alphabet, codes, starts, tuple(names), fields=origin, tiers=tiers))
    choices.prose_language = language = guess_language(files[0][1])
    if language and given.symbols is None:
        guesses = [
            _about_prose(language, choices),
            *plausibility.about_tokens(files[0][1][:_SAMPLE].split(), alphabet.symbols),
        ]
    elif given.symbols is None and (other := uncoded_language(files[0][1])):
        guesses = [
            Note(
                f"This looks like {other} prose, for which there is no rhythm code, so each "
                f"{symbols} was read as a symbol",
                Remedy("if that is not what you want, code the text first"),
                code="uncodable-prose",
            )
        ]
    else:
        guesses += _doubts(alphabet, codes, symbols) or advice.on_spelled_words(corpus)
    choices.notices += guesses
    return corpus


def _read_with_separator(
    names: list[str], bodies: list[str], origins: list[str], separator: str, choices: Choices
) -> Corpus:
    lines = [list(filter(None, map(tidy, body.split("\n")))) for body in bodies]
    notation.require_room(choices.subject, [line for own in lines for line in own])
    documents = [
        Document(
            name, [Sentence(name, notation.states(line, separator)) for line in own], of_file(file)
        )
        for name, own, file in zip(names, lines, origins, strict=True)
    ]
    return build(documents, choices)


def _about_prose(language: str, choices: Choices) -> Note:
    """Note that the text looks like prose.

    A format that was named outranks the language, so it has to change too.
    """
    format = {"format": "prose"} if choices.options.format else {}
    return Note(
        f"This looks like {LANGUAGES[language]} prose, and its words or letters were read as the "
        "symbols",
        Remedy("you can code its rhythm instead", **format, language=language),
        code="looks-like-prose",
    )


def _doubts(alphabet: Alphabet, codes: Ints, symbols: str) -> list[Note]:
    """Return signs that the text was not meant to be read this way."""
    doubts = []
    frequencies = np.bincount(codes, minlength=len(alphabet))
    if symbols == "token" and len(alphabet) > max(10, len(codes) / 2):
        doubts.append(
            Note(
                f"Most of the {len(alphabet):,} distinct tokens occur only once",
                Remedy(
                    "if each character is a symbol, change what a symbol is", symbols="character"
                ),
                about=compress(alphabet.symbols, frequencies == 1),
                code="mostly-unique-tokens",
            )
        )
    for separator, name in (",", "Commas"), (";", "Semicolons"), ("|", "Vertical bars"):
        holding = [separator in s and not advice.BOUNDARY_TAG.match(s) for s in alphabet.symbols]
        if frequencies[holding].sum() > 0.15 * len(codes):
            doubts.append(
                Note(
                    f"{name} were read as symbols or parts of them",
                    Remedy(
                        "if they only separate symbols, read the file as a table", format="table"
                    ),
                    about=compress(alphabet.symbols, holding),
                    code="separators-as-symbols",
                )
            )
    return doubts


def as_text(corpus: Corpus) -> str:
    """Write a sequence a line, with spaces between symbols where any is longer than a character."""
    return "\n".join(map(corpus.coded.alphabet.spell, corpus))


def _sureness(file: FileSample) -> float:
    """Score a file as plain text.

    Spells such as (a,2)-(b,1) are cut evenly by commas, and are no table.
    """
    if file.suffix in (".csv", ".tsv"):
        return 0
    return PLAUSIBLE + 0.05 if notation.are_spells(file.head.split(None, 50)[:50]) else POSSIBLE


def _running_text(name: str, data: bytes, choices: Choices) -> bytes:
    choices.notices += plausibility.about_tokens(opening(data).split())
    return data


FORMAT = Format(
    "text",
    "plain text, already in symbols",
    read,
    _sureness,
    is_lenient=True,
    gap_marks=missing.in_text,
    running_text=_running_text,
)
