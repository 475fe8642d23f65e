"""Each reading option is declared here, once. Whatever a user leaves unsaid is detected.

From the declaration follow an option's flag, its check and its help in ``vlmcapp.read``, its phrase
in a methods section, and its words on the page. This module imports nothing heavy.
"""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import KW_ONLY, dataclass, field, fields, replace
from typing import Any, Literal

UNITS = ("sentence", "passage", "chapter", "document")
LAYOUTS = {
    "wide": "a sequence a row",
    "long": "a symbol a row",
    "cells": "a sequence a cell",
    "tall": "a sequence a column",
    "timed": "a timed label a row",
}
DELIMITERS = {"tab": "\t", "semicolon": ";", "comma": ",", "bar": "|", "space": " "}
SEPARATORS = {
    "space": " ",
    "comma": ",",
    "semicolon": ";",
    "arrow": ">",
    "bar": "|",
    "hyphen": "-",
    "dot": ".",
}
LIFECYCLES = {"once": "once", "all": "once for each row"}
COMMENTS = {"skip": "comments", "keep": "data"}
LANGUAGES = {"pt": "Portuguese", "en": "English", "es": "Spanish"}
FINAL_VOWELS = {"diphthong": "his-tó-ria (3 syllables)", "hiatus": "his-tó-ri-a (4 syllables)"}
HEADERS = {"yes": "column names", "no": "data"}
SYMBOLS = {"character": "a character", "token": "a token between spaces"}
SPLITS = {
    "line": "a line",
    "marker": "the text between > marks",
    "paragraph": "the text between blank lines",
    "file": "a file",
}

# A column is a name or a number. On the command line, "texts" and "columns" repeat their flag,
# and "words" stand in one argument.
ValueKind = Literal["text", "whole", "column", "texts", "columns", "words", "corrections"]
Section = Literal["sequences", "prose", "reading", "tables"]


class _FormatNames(Mapping[str, str]):
    """Maps each format's name to its noun. It loads the readers only when it is asked."""

    def _nouns(self) -> dict[str, str]:
        from vlmcapp.readers.registry import FORMATS

        return {name: format.noun for name, format in FORMATS.items()}

    def __getitem__(self, name: str) -> str:
        return self._nouns()[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._nouns())

    def __len__(self) -> int:
        return len(self._nouns())


@dataclass(frozen=True)
class ReadingOption:
    """Declares one reading option.

    ``choices`` may map each value to its meaning. ``phrase`` says what was chosen, in the sentence
    on how files were read, where ``phrase_rank`` gives its place; see ``Reading.description``.
    """

    kind: ValueKind
    section: Section  # Of the command line's help.
    help: str  # For the command line and for ``vlmcapp.read``.
    _: KW_ONLY
    choices: Iterable[str] | None = None
    metavar: str | None = None
    implies_table: bool = False  # Giving it says that the file is a table.
    phrase: str = ""
    phrase_rank: int = 0
    button: str = ""  # Of a remedy that sets it, with {} for the value.
    button_for_several: str = ""
    button_for_none: str = ""
    tooltip: str | None = None  # Of its control on the Data page.

    @property
    def takes_several(self) -> bool:
        return self.kind in ("texts", "columns", "words")

    def meaning(self, value: str) -> str:
        """Return what one of the choices means, or "" where its name says it all."""
        return self.choices[value] if isinstance(self.choices, Mapping) else ""


def _declare(kind: ValueKind, section: Section, help: str, **details: Any) -> Any:
    """Return a field of ``Options`` that carries its declaration."""
    return field(default=None, metadata={"option": ReadingOption(kind, section, help, **details)})


@dataclass(frozen=True)
class Options:
    """Holds what the user said of how files are read. None leaves an option to detection."""

    format: str | None = _declare(
        "text",
        "reading",
        "the format of the files",
        choices=_FormatNames(),
        metavar="NAME",
        button="Read it as {}",
    )
    encoding: str | None = _declare(
        "text", "sequences", "the encoding, such as utf-8, cp1252 or mac-roman", metavar="NAME"
    )
    tier: str | None = _declare(
        "column",
        "reading",
        "the tier or column that holds the symbols, such as XPOS; a column by name, or by number "
        "from 1",
        metavar="NAME",
        phrase="the symbols from {used}",
        phrase_rank=3,
        button="Take the symbols from {}",
    )
    group: tuple[str, ...] | None = _declare(
        "columns",
        "reading",
        "a tier or column that tells sequences apart; '' for none",
        metavar="NAME",
        button="Group by {}",
        tooltip="A new sequence starts wherever one of these changes.",
    )
    speakers: tuple[str, ...] | None = _declare(
        "texts",
        "reading",
        "in CHAT: a speaker to keep, such as CHI",
        metavar="CODE",
        phrase="only the utterances of {used}",
        phrase_rank=2,
        tooltip="With none picked, everyone's utterances are read.",
    )
    unit: str | None = _declare(
        "text",
        "sequences",
        "what one sequence is: a sentence (or utterance, row or record); or, with an end symbol "
        "after each sentence, a passage, a chapter of prose or a document",
        choices=UNITS,
        phrase="{meaning} as a sequence",
        phrase_rank=9,
        button="Make each {} a sequence",
        tooltip="Join sentences into longer sequences to test whether their end is a renewal "
        "state.",
    )
    sentences: int | None = _declare(
        "whole", "sequences", "sentences in a passage (default: 50)", metavar="N"
    )
    end_symbol: str | None = _declare(
        "text",
        "reading",
        "what marks the ends of joined sentences (default: EOS; '' for none)",
        metavar="S",
        phrase="{used} as the {label}",
        phrase_rank=10,
        tooltip="It is the usual candidate for renewal. Leave this empty to have none.",
    )
    missing: tuple[str, ...] | None = _declare(
        "texts",
        "reading",
        "a symbol that means a gap, where the sequence breaks",
        metavar="S",
        phrase="each {used} counted as a gap",
        phrase_rank=11,
        button="Make {} a gap",
        button_for_several="Make them gaps",
        tooltip="A sequence breaks at each of these, so that no transition crosses the gap.",
    )
    symbols: str | None = _declare(
        "text",
        "reading",
        "what a symbol is, in text, a cell or CHAT's %pho",
        choices=SYMBOLS,
        phrase="{meaning} as a symbol",
        phrase_rank=5,
        button="Make each {} a symbol",
    )
    split: str | None = _declare(
        "text",
        "reading",
        "what a sequence is in plain text",
        choices=SPLITS,
        phrase="{meaning} as a sequence",
        phrase_rank=8,
        button="Make each {} a sequence",
    )
    sheet: str | None = _declare(
        "text",
        "tables",
        "the sheet of a workbook, or an object in an R or JSON file (default: the largest that is "
        "not hidden)",
        metavar="NAME",
        implies_table=True,
    )
    delimiter: str | None = _declare(
        "text", "tables", "what stands between cells", choices=tuple(DELIMITERS), implies_table=True
    )
    header: str | None = _declare(
        "text",
        "tables",
        "whether the first row names the columns",
        choices=tuple(HEADERS),
        implies_table=True,
        button="Read the first row as data",
    )
    layout: str | None = _declare(
        "text",
        "tables",
        "how the table is laid out",
        choices=LAYOUTS,
        implies_table=True,
        button="Use the {} layout",
    )
    columns: str | None = _declare(
        "text",
        "tables",
        "the columns of a wide or tall table, as FIRST:LAST, by name or by number from 1",
        metavar="FIRST:LAST",
        implies_table=True,
        phrase="the symbols from {values[0]} to {values[1]}",
        phrase_rank=4,
    )
    separator: str | None = _declare(
        "text",
        "tables",
        "what stands between symbols in a line or cell; an arrow is >, ->, => or →",
        choices=tuple(SEPARATORS),
        phrase="{meaning} between symbols",
        phrase_rank=6,
        button="Split at each {}",
    )
    language: str | None = _declare(
        "text",
        "prose",
        "read the files as prose in this language, and code its rhythm",
        choices=LANGUAGES,
        phrase="the rhythm coded as {meaning}",
        phrase_rank=1,
        button="Code its rhythm as {}",
    )
    final_vowels: str | None = _declare(
        "text",
        "prose",
        "how two unstressed vowels end a Portuguese word (default: diphthong)",
        choices=FINAL_VOWELS,
        tooltip="Whether two unstressed vowels at the end of a word make one syllable or two.",
    )
    function_words: tuple[str, ...] | None = _declare(
        "words",
        "prose",
        "in prose: the words that replace the usual list of unstressed ones",
        metavar="'WORD ...'",
    )
    corrections: Mapping[str, str] = _declare(
        "corrections",
        "prose",
        "in prose: how a word is said, with the stressed syllable in capitals, as a-GO-ra for "
        "agora",
        metavar="WORD=SYL-LA-bles",
    )
    lifecycle: str | None = _declare(
        "text",
        "tables",
        "in a log with START and STOP rows: count each event once (default), or all its rows",
        choices=tuple(LIFECYCLES),
        button="Keep every row",
    )
    comments: str | None = _declare(
        "text",
        "reading",
        "what to do with remarks on lines that begin with # (default: skip)",
        choices=tuple(COMMENTS),
        button="Keep those lines",
    )
    sort_by: str | None = _declare(
        "column",
        "tables",
        "the column that puts each sequence's rows in order, by number or date; '' keeps the "
        "file's order",
        metavar="NAME",
        implies_table=True,
        phrase="rows in the order of {used}",
        phrase_rank=7,
        button="Sort by {}",
        button_for_none="Keep the file's order",
    )
    words: str | None = _declare(
        "column",
        "tables",
        "the column with the words to show beside the symbols; '' for none",
        metavar="NAME",
        implies_table=True,
    )
    ignore: tuple[str, ...] | None = _declare(
        "columns", "tables", "a column to leave out", metavar="NAME", implies_table=True
    )

    def __post_init__(self) -> None:
        for name, option in READING_OPTIONS.items():
            if option.takes_several and (value := getattr(self, name)) is not None:
                items = [value] if isinstance(value, str) else value
                object.__setattr__(self, name, tuple(filter(None, items)))  # '' stands for none.
        object.__setattr__(self, "corrections", dict(self.corrections or {}))

    def given(self) -> dict[str, object]:
        """Return the options that were set."""
        values = {each.name: getattr(self, each.name) for each in fields(self)}
        return {name: value for name, value in values.items() if value not in (None, {})}

    def without(self, names: Iterable[str]) -> "Options":
        """Return a copy with these options left to detection again."""
        unset: dict[str, Any] = dict.fromkeys(names)
        return replace(self, **unset)


READING_OPTIONS: dict[str, ReadingOption] = {
    each.name: each.metadata["option"] for each in fields(Options)
}
OF_TABLES = {name for name, option in READING_OPTIONS.items() if option.implies_table}


def button_label(options: Mapping[str, Any]) -> str:
    """Return the label of a button that sets these options, or "" if they get no button.

    The first option names the button, unless a language is among them.
    """
    name, value = next(iter(options.items()))
    if not (options.keys() <= READING_OPTIONS.keys() and READING_OPTIONS[name].button):
        return ""
    if language := options.get("language"):
        name, value = "language", LANGUAGES[language]
    option = READING_OPTIONS[name]
    if isinstance(value, tuple) and option.button_for_several:
        return option.button_for_several
    if not value and option.button_for_none:
        return option.button_for_none
    return option.button.format(value)
