"""What the files say of each sentence becomes the fields of a corpus."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import chain, takewhile
from pathlib import PurePosixPath
from types import MappingProxyType

import numpy as np

from vlmcapp.base import limits
from vlmcapp.base.arrays import Texts
from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.words import counted
from vlmcapp.corpus.corpus import Corpus, with_coded_parts
from vlmcapp.readers.choices import Choices, numbered_apart

Fields = Mapping[str, str]

NONE: Fields = MappingProxyType({})
ORIGIN = "\0file"  # The file's name, until ``with_files`` has seen them all. No text holds a NUL.
SPEAKER = "speaker"
_TEXT_WORDS = re.compile(r"text[oe]?|trans(lit\w*|lations?|l|criptions?)?|gloss(es)?")
_ABOUT_WORDS = {"id", "no", "number", "name", "title", "type", "genre", "author", "date", "year"}


def of_file(name: str) -> dict[str, str]:
    return {ORIGIN: name}


def names_text(key: str) -> bool:
    """Is it the running text or a rendering of it, as text_en is and text_type is not?"""
    words = re.findall(r"[a-z]+", key.lower())
    return any(map(_TEXT_WORDS.fullmatch, words)) and _ABOUT_WORDS.isdisjoint(words)


def shared_fields(parts: Sequence[Fields]) -> Fields:
    """Return the fields that have one value in all the parts."""
    if len(parts) < 2:
        return parts[0] if parts else NONE
    first, *rest = parts
    return {key: value for key, value in first.items() if all(p.get(key) == value for p in rest)}


def columns(rows: Sequence[Fields], choices: Choices) -> dict[str, Texts]:
    """Return each field that has a value somewhere, with its value in each row."""
    uses = Counter(chain.from_iterable(rows))
    most = max(20, limits.TABLE_CELLS.value // len(rows))
    kept = dict(uses.most_common(most))
    if rare := len(uses) - len(kept):
        choices.notices.append(
            Note(
                "There were too many fields to keep, so the rarest were left out "
                f"({counted(rare, 'field')})",
                Remedy(f"to keep them, raise {limits.TABLE_CELLS.variable}"),
                code="too-many-fields",
            )
        )
    filled = ((key, [row.get(key, "") for row in rows]) for key in uses if key in kept)
    return {key: np.array(values, object) for key, values in filled if any(values)}


def with_files(corpus: Corpus, choices: Choices) -> Corpus:
    """Add ``file`` and ``folder``, each if there are several.

    Both are as seen from the folder that holds all the files, so they are alike on any machine.
    """
    fields = dict(corpus.coded.fields)
    origins = fields.pop(ORIGIN, ())
    paths = {name: PurePosixPath(choices.paths.get(name, name)) for name in set(origins) - {""}}
    levels = zip(*(path.parent.parts for path in paths.values()), strict=False)
    shared = len(list(takewhile(lambda names: len(set(names)) == 1, levels)))
    paths = {name: PurePosixPath(*path.parts[shared:]) for name, path in paths.items()}
    unique = len({path.name for path in paths.values()}) == len(paths)
    files = {name: path.name if unique else str(path) for name, path in paths.items()}
    folders = {name: str(path.parent) for name, path in paths.items()}
    for key, values in ("file", files), ("folder", folders):
        if len(set(values.values())) > 1:
            column = np.array([values.get(name, "") for name in origins], object)
            fields[numbered_apart([*fields, key])[-1]] = column
    return with_coded_parts(corpus, fields=fields)
