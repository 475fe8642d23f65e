"""``vlmcapp.read`` makes a corpus of files, from Python."""

import inspect
import textwrap
from collections.abc import Iterable, Mapping
from os import PathLike
from typing import Any, Never

from vlmcapp.base.checks import PATH, TEXT, WHOLE, Kind, items, refusal, require, strings
from vlmcapp.base.errors import ArgumentError
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.readers.files import read_paths
from vlmcapp.readers.options import READING_OPTIONS, Options, ReadingOption

_COLUMN = Kind("a name or a number", lambda value: TEXT.admits(value) or WHOLE.admits(value))
_SINGLE_VALUES = {"text": TEXT, "whole": WHOLE, "column": _COLUMN}


def read(
    *paths: str | PathLike[str],
    format: str | None = None,
    encoding: str | None = None,
    tier: str | int | None = None,
    group: str | int | Iterable[str | int] | None = None,
    speakers: str | Iterable[str] | None = None,
    unit: str | None = None,
    sentences: int | None = None,
    end_symbol: str | None = None,
    missing: str | Iterable[str] | None = None,
    symbols: str | None = None,
    split: str | None = None,
    sheet: str | None = None,
    delimiter: str | None = None,
    header: str | None = None,
    layout: str | None = None,
    columns: str | None = None,
    separator: str | None = None,
    language: str | None = None,
    final_vowels: str | None = None,
    function_words: str | Iterable[str] | None = None,
    corrections: Mapping[str, str] | None = None,
    lifecycle: str | None = None,
    comments: str | None = None,
    sort_by: str | int | None = None,
    words: str | int | None = None,
    ignore: str | int | Iterable[str | int] | None = None,
    **unknown: Never,
) -> Corpus:
    """Read files, folders and zip files as one corpus.

    Every option is given by keyword, and detected if it is not. One that means nothing for these
    files is refused.

    Parameters
    ----------
    *paths
        Files, folders or zip files. ``*`` and ``?`` stand for any characters.
    {options}
    **unknown
        Any other keyword is refused, with a list of the options.

    Returns
    -------
    Corpus
        Anything guessed or left out is in its ``warnings``.

    Examples
    --------
    >>> import vlmcapp
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "tags.txt")
    ...     _ = path.write_text("DET NOUN VERB")
    ...     vlmcapp.read(path, symbols="token")[0]
    ('DET', 'NOUN', 'VERB')
    """
    arguments = locals()
    items("paths", paths, "paths", PATH._replace(wanted="a path (unpack a list with *)"))
    if unknown:
        known = ", ".join(READING_OPTIONS)
        raise ArgumentError(f"read has no option {next(iter(unknown))}; use {known}.")
    options = {name: _check_option(name, arguments[name]) for name in READING_OPTIONS}
    return read_paths(paths, Options(**options)).corpus


def _check_option(name: str, value: Any) -> Any:
    """Return the value, or refuse its type. The reader that uses it checks it against the file."""
    option = READING_OPTIONS[name]
    if value is None:
        return None
    if option.kind == "columns":
        several = [value] if _COLUMN.admits(value) else value
        return items(name, several, "a name or a list of names", _COLUMN)
    if option.takes_several:
        return strings(name, value)
    if option.kind == "corrections":
        try:
            value = dict(value)
        except (TypeError, ValueError):
            raise refusal(name, "a dict from words to their syllables", value) from None
        strings(name, [*value, *value.values()])
    else:
        require(_SINGLE_VALUES[option.kind], **{name: value})
    return value


def _document_option(name: str, option: ReadingOption) -> str:
    """Return the option's entry under Parameters."""
    text = f"{option.help[0].upper()}{option.help[1:]}."
    if option.choices is not None:
        values = (
            f'"{value}" ({meaning})' if (meaning := option.meaning(value)) else f'"{value}"'
            for value in option.choices
        )
        text += f" One of {', '.join(values)}."
    if option.kind in ("texts", "columns"):
        text += " Give a list for several."
    if option.kind == "corrections":
        text += ' Give a dict, as in ``{"agora": "a-GO-ra"}``.'
    return f"{name}\n{textwrap.indent(textwrap.fill(text, 92), '    ')}"


read.__doc__ = inspect.cleandoc(read.__doc__ or "").replace(
    "{options}", "\n".join(_document_option(*each) for each in READING_OPTIONS.items())
)
