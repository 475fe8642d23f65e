"""Word the line that every command begins with: how its files were read, and the first symbols."""

import shlex
from argparse import Namespace
from collections.abc import Sequence
from itertools import islice

from vlmcapp.base.words import shortened
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.readers.files import Reading
from vlmcapp.readers.options import Options
from vlmcapp.readers.rivals import Rival, rival_readings
from vlmcapp.report import command_line

_SYMBOLS, _SEQUENCES, _WIDTH = 8, 3, 24


def line(how: str, corpus: Corpus) -> str:
    return f"{how.removesuffix('.')}; it begins {_first_symbols(corpus)}."


def _first_symbols(corpus: Corpus) -> str:
    """Show the first symbols, with each sequence in brackets. A symbol that holds a space is in
    quotes."""
    room, parts = _SYMBOLS, []
    for begin, length in islice(zip(corpus.coded.starts, corpus.lengths, strict=False), _SEQUENCES):
        if room > 0:
            symbols = corpus.coded.stretch(begin, begin + min(length, room))
            shown = [shortened(each, _WIDTH) for each in symbols]
            words = [f'"{each}"' if " " in each else each for each in shown]
            parts.append(f"[{' '.join(words)}{' …' if length > room else ''}]")
            room -= length
    return " ".join(parts)


def rivals(reading: Reading, options: Options) -> list[Rival]:
    return rival_readings(reading.files, options, reading.choices)


def rival_flags(rival: Rival) -> list[str]:
    return command_line.arguments((), command_line.reading_options(Options(**rival.options)))


def describe_reading(reading: Reading, options: Options) -> list[str]:
    """Return the opening line of a reading, and a line for each rival."""
    others = [
        f"  Or: {rival.label[0].lower()}{rival.label[1:]} "
        f"({' '.join(map(shlex.quote, rival_flags(rival)))}), "
        f"{_first_symbols(rival.reading.corpus)}"
        for rival in rivals(reading, options)
    ]
    return [line(reading.description, reading.corpus), *others]


def add_lines(options: Namespace, lines: Sequence[str]) -> None:
    """Keep lines for ``main`` to print above the command's answer, so no command can forget to."""
    options.opening = [*getattr(options, "opening", ()), *lines]
