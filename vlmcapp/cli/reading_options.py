"""The options that say how files are read, and what is done to the corpus afterwards."""

import argparse
import os
import re
from collections.abc import Iterator
from typing import Any

from vlmcapp.readers.layout import SPLITS, SYMBOLS
from vlmcapp.readers.options import (
    COMMENTS,
    DELIMITERS,
    FINAL_VOWELS,
    LANGUAGES,
    LAYOUTS,
    LIFECYCLES,
    SEPARATORS,
    UNITS,
)


def add_files(parser: argparse.ArgumentParser) -> argparse.Action:
    files = parser.add_argument(
        "files",
        nargs="+",
        action="extend",
        metavar="FILE",
        help="files, folders or archives; or one saved study, whose settings and chosen states"
        " are then the defaults (a flat prior's option turns a graded study flat)",
    )
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    add = parser.add_argument_group("sequences (detected unless given)").add_argument
    add(
        "--unit",
        choices=UNITS,
        help="what one sequence is: a sentence (or utterance, row or record); or, with an end "
        "symbol after each sentence, a passage, a chapter of prose or a document",
    )
    add("--sentences", type=int, metavar="N", help="sentences in a passage (default: 50)")
    add("--encoding", metavar="NAME", help="such as utf-8, cp1252 or mac-roman")
    add = parser.add_argument_group("prose to rhythm code").add_argument
    add("--language", choices=LANGUAGES, help="read the files as prose in this language")
    add(
        "--final-vowels",
        choices=FINAL_VOWELS,
        help="in Portuguese: his-tó-ria (default) or his-tó-ri-a",
    )
    add(
        "--correct",
        action="append",
        type=_correction,
        dest="corrections",
        metavar="WORD=SYL-LA-bles",
        help="how a word is said, with the stressed syllable in capitals, as in agora=a-GO-ra;"
        " repeatable",
    )
    add(
        "--function-words",
        type=str.split,
        metavar="'WORD ...'",
        help="replaces the usual list of unstressed words",
    )
    add = parser.add_argument_group("fields (each option is repeatable)").add_argument
    add(
        "--derive",
        action="append",
        default=[],
        metavar="NEW=[FIELD:]PART:MARKS",
        help="a field from part of each name, or of FIELD: genre=first:- or age=file:2:_ "
        "or year=pattern:[0-9]{4}. The text is cut at each of MARKS, and PART is first, last "
        "or a number; a pattern gives its first group, or else its match",
    )
    add(
        "--where",
        action="append",
        default=[],
        metavar="FIELD=VALUE",
        help="keep only these sequences; values of one field are alternatives, and different "
        "fields must all hold; 'inspect' lists the fields",
    )
    return files


def add_reading(parser: argparse.ArgumentParser) -> None:
    files = add_files(parser)
    add = parser.add_argument_group("reading (detected unless given)").add_argument
    add(
        "--corpus",
        action="append",
        metavar="NAME",
        help="which of a saved study's corpora; twice, to compare two",
    )
    add("--format", choices=_FormatNames(), metavar="NAME", help="%(choices)s")
    add(
        "--tier",
        metavar="NAME",
        help="the tier or column that holds the symbols, such as XPOS; a column by name, or by"
        " number from 1",
    )
    add(
        "--group",
        action="append",
        metavar="NAME",
        help="a tier or column that tells sequences apart; repeatable; '' for none",
    )
    add(
        "--speaker",
        action="append",
        dest="speakers",
        metavar="CODE",
        help="in CHAT: a speaker to keep, such as CHI; repeatable",
    )
    add("--end-symbol", metavar="S", help="marks joined sentences (default: EOS; '' for none)")
    add(
        "--missing",
        action="append",
        metavar="S",
        help="a symbol that means a gap, where the sequence breaks; repeatable",
    )
    add("--symbols", choices=SYMBOLS, help="what a symbol is, in text, a cell or CHAT's %%pho")
    add("--comments", choices=COMMENTS, help="remarks on lines that begin with # (default: skip)")
    add("--split", choices=SPLITS, help="what separates sequences in plain text; the marker is >")
    add = parser.add_argument_group("tables (detected unless given)").add_argument
    add("--layout", choices=LAYOUTS, help="; ".join(LAYOUTS.values()))
    add(
        "--columns",
        metavar="FIRST:LAST",
        help="of a wide or tall table, by name or by number from 1",
    )
    add("--sort-by", metavar="NAME", help="the column that orders the rows; '' for none")
    add("--words", metavar="NAME", help="the column with each symbol's words; '' for none")
    add("--ignore", action="append", metavar="NAME", help="a column to leave out; repeatable")
    add(
        "--lifecycle",
        choices=LIFECYCLES,
        help="in a log with START and STOP rows: count each event once (default), or all its rows",
    )
    add(
        "--sheet",
        metavar="NAME",
        help="of a workbook, or an object in an R or JSON file (default: the largest that is "
        "not hidden)",
    )
    add("--header", choices=("yes", "no"), help="does the first row name the columns?")
    add("--delimiter", choices=DELIMITERS, help="what stands between cells")
    add(
        "--separator",
        choices=SEPARATORS,
        help="what stands between symbols in a line or cell; an arrow is >, ->, => or →",
    )
    add = parser.add_argument_group(
        "after reading, in this order (two corpora take the same steps, by their counts together)"
    ).add_argument
    add(
        "--step",
        action="append",
        metavar="JSON",
        help="any step as a study file holds it, for another order than this one; repeatable",
    )
    add(
        "--recode",
        metavar="FILE",
        help="rename symbols by a table, with lines like 'AA,vowel', 'AA AE -> vowel' or "
        "'vowel: AA AE'",
    )
    add(
        "--replace",
        action="append",
        default=[],
        metavar="PATTERN=TEXT",
        help="rewrite each symbol by a regular expression, which the last = ends: '[0-9]=' "
        "removes digits; repeatable",
    )
    add(
        "--merge-case",
        action="store_true",
        help="merge symbols that differ only in case, into the commonest spelling",
    )
    add(
        "--drop",
        action="append",
        metavar="S",
        help="remove a symbol, so that its neighbours meet (but see --missing); repeatable",
    )
    add("--only", action="append", metavar="S", help="remove every other symbol; repeatable")
    add(
        "--join",
        action="append",
        metavar="FIELD",
        help="join a field or a tier to each symbol, as in ask:A; repeatable",
    )
    add(
        "--join-relative",
        action="append",
        metavar="TIER",
        help="join a tier as same or other, by its value at the symbol before; repeatable",
    )
    add(
        "--keep",
        type=int,
        metavar="N",
        help="keep the N commonest symbols, and write OTHER for the rest",
    )
    add("--collapse-repeats", action="store_true", help="write each run of one symbol once")
    add(
        "--mark-ends",
        action=_EndSymbol,
        files=files,
        metavar="SYMBOL",
        help="add a symbol at the end of each sequence, so that ending is predicted too "
        "(default: END)",
    )
    add("--distinct", action="store_true", help="keep each sequence once: types, not tokens")
    add("--blocks", type=int, metavar="N", help="cut each sequence into N nearly equal blocks")
    add(
        "--sampling-unit",
        metavar="FIELD",
        help="what was sampled independently: a field, or sequence (default: the coarsest of "
        "speaker, file and document)",
    )


class _FormatNames:
    """The registry loads every reader, so it waits until a format is named or help is asked."""

    def __iter__(self) -> Iterator[str]:
        from vlmcapp.readers.registry import FORMATS

        return iter(FORMATS)


class _EndSymbol(argparse.Action):
    """Stores the symbol, or True for the usual one. It hands back a file that it was given in
    place of a symbol, as in ``--mark-ends a.txt``."""

    def __init__(self, files: argparse.Action, **options: Any):
        super().__init__(nargs="?", **options)
        self._files = files

    def __call__(
        self,
        parser: argparse.ArgumentParser,
        namespace: argparse.Namespace,
        values: Any,
        option_string: str | None = None,
    ) -> None:
        if values is None or not _is_path(values):
            namespace.mark_ends = True if values is None else values
        elif namespace.files:
            parser.error(
                f"{values} after --mark-ends looks like a file; put it beside the other files, "
                "or name another end symbol"
            )
        else:
            namespace.files, namespace.mark_ends, self._files.required = [values], True, False


def _is_path(text: str) -> bool:
    """By its extension or by being there. A bare dot or slash is more likely a symbol."""
    has_extension = re.search(r"[\w*?]\.[A-Za-z]\w*$", text) is not None
    return has_extension or (any(map(str.isalnum, text)) and os.path.exists(text))  # noqa: PTH110


def _correction(text: str) -> tuple[str, str]:
    word, equals, said = text.rpartition("=")
    if not equals or not word:
        raise argparse.ArgumentTypeError(f"write {text!r} as WORD=SYLLABLES, like agora=a-GO-ra")
    return word, said
