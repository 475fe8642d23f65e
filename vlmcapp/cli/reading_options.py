"""Declare the options that say how files are read, and what is done to the corpus afterwards."""

import argparse
import os
import re
from typing import Any

from vlmcapp.base.notes import flag
from vlmcapp.readers.options import READING_OPTIONS, ReadingOption, Section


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
    _add_section(parser.add_argument_group("sequences (detected unless given)"), "sequences")
    _add_section(parser.add_argument_group("prose to rhythm code"), "prose")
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
    reading = parser.add_argument_group("reading (detected unless given)")
    reading.add_argument(
        "--corpus",
        action="append",
        metavar="NAME",
        help="which of a saved study's corpora; twice, to compare two",
    )
    _add_section(reading, "reading")
    _add_section(parser.add_argument_group("tables (detected unless given)"), "tables")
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


def _add_section(group: "argparse._ArgumentGroup", section: Section) -> None:
    """Add a flag for each reading option of this section."""
    parsing: dict[str, dict[str, Any]] = {
        "whole": {"type": int},
        "texts": {"action": "append"},
        "columns": {"action": "append"},
        "words": {"type": str.split},
        "corrections": {"action": "append", "type": _parse_correction},
    }
    for name, option in READING_OPTIONS.items():
        if option.section == section:
            how = parsing.get(option.kind, {})
            group.add_argument(
                flag(name),
                dest=name,
                choices=option.choices,
                metavar=option.metavar,
                help=_help_text(option) + ("; repeatable" if "action" in how else ""),
                **how,
            )


def _help_text(option: ReadingOption) -> str:
    """Return the help with the choices' meanings, or with their names if a metavar hides those."""
    text = option.help.replace("%", "%%")
    if option.choices is None:
        return text
    if option.metavar:
        return f"{text}: %(choices)s"  # Filled in late, since listing the formats loads them all.
    meanings = [f"{value}: {said}" for value in option.choices if (said := option.meaning(value))]
    return "; ".join([text, *meanings])


class _EndSymbol(argparse.Action):
    """This action stores the symbol, or True for the usual one. It hands back a file that it was
    given in place of a symbol, as in ``--mark-ends a.txt``."""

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
    """Tell a path by its extension or by its being there. A bare dot or slash is more likely a
    symbol."""
    has_extension = re.search(r"[\w*?]\.[A-Za-z]\w*$", text) is not None
    return has_extension or (any(map(str.isalnum, text)) and os.path.exists(text))  # noqa: PTH110


def _parse_correction(text: str) -> tuple[str, str]:
    word, equals, said = text.rpartition("=")
    if not equals or not word:
        raise argparse.ArgumentTypeError(f"write {text!r} as WORD=SYLLABLES, like agora=a-GO-ra")
    return word, said
