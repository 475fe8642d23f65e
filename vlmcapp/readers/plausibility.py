"""These checks find signs that what was read is no corpus of symbols, each with its likely
cause."""

import re
from collections.abc import Iterable, Sequence
from itertools import pairwise

from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.words import listed, shortened
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.readers.formats.table.shape import NUMBER

_SAMPLED = 5000  # Symbols.
_MARKUP = re.compile(r"""</(?!s>)[\w:.-]+>|^[\w:.-]+=["']|^"[^"]+":|^\\[a-z]{2,}\{|&[a-z]{2,6};""")
_TIME = re.compile(
    r"[0-9]{1,2}:[0-9]{2}\b|^[\[(]?-?[0-9]+\.[0-9]+[\])]?,?$|^[0-9]{4}-[0-9]{2}-[0-9]"
)
_PAIR = re.compile(r"\([^(),]+,\s*[0-9]+\)")
_EDGE_NAMES = re.compile(r"(?i)(from|source)\n(to|target)\n(n|counts?|freq\w*|weight|p|prob\w*)")


def doubts(corpus: Corpus) -> list[Note]:
    sample = corpus.coded.stretch(0, _SAMPLED)
    firsts = [
        corpus.symbols[code] for code in corpus.coded.codes[corpus.coded.starts[:-1][:_SAMPLED]]
    ]
    notes = about_tokens(sample, corpus.symbols)
    if _count_up(firsts) or _count_up([symbol for symbol in sample if symbol.isdecimal()]):
        notes.append(
            Note(
                "Running numbers were read as symbols",
                Remedy("if they number the rows, leave that column out", columns=None),
                Remedy("name the format", format=None),
                about=filter(str.isdecimal, corpus.symbols),
                code="running-numbers",
            )
        )
    elif not notes and _are_measurements(sample):
        notes.append(
            Note(
                "Many symbols are numbers that seldom recur, as times, counts and measurements are",
                Remedy("give categories instead"),
                Remedy("choose the column that has them", tier=None),
                about=filter(NUMBER.fullmatch, corpus.symbols),
                code="measurements",
            )
        )
    if len(corpus.symbols) == 1 and len(corpus.coded.codes) > 1:
        notes.append(
            Note(
                f"Every symbol is {shortened(corpus.symbols[0], 30)}, so there is nothing to test",
                Remedy("check the file"),
                Remedy("choose another column", tier=None),
                about=corpus.symbols,
                code="constant-symbol",
            )
        )
    if len(corpus) >= 3 and (corpus.lengths == 1).mean() >= 0.9:
        options = dict.fromkeys(["symbols", "split", "unit", "group"])
        notes.append(
            Note(
                "Nearly all sequences have one symbol, and so no transitions",
                Remedy("check what a symbol and a sequence are in this file", **options),
                code="no-transitions",
            )
        )
    return notes


def about_tokens(tokens: Sequence[str], symbols: Sequence[str] = ()) -> list[Note]:
    """Note what the text between spaces shows, whether or not it was then cut into characters.

    Where the tokens became ``symbols``, each note is about those of its kind.
    """
    notes = []
    if markup := _tokens_that_match(_MARKUP, tokens, 0.01):
        notes.append(
            Note(
                f"Markup such as {_examples(markup)} was read with the text",
                Remedy("remove it, or export the file as a table"),
                about=_tokens_that_match(_MARKUP, symbols),
                code="markup",
            )
        )
    if len(set(stamps := _tokens_that_match(_TIME, tokens, 0.03))) > max(4, len(stamps) / 3):
        notes.append(
            Note(
                f"Times or measurements such as {_examples(stamps)} were read with the rest",
                Remedy("remove them"),
                Remedy("choose the column that has the labels", format="table", tier=None),
                about=_tokens_that_match(_TIME, symbols),
                code="timestamps",
            )
        )
    if pairs := _tokens_that_match(_PAIR, tokens, 0.9):
        notes.append(
            Note(
                f"Pairs such as {_examples(pairs)} were each read as one symbol",
                Remedy(
                    "if they give a state and its duration, join those of a sequence with "
                    "hyphens, as in (a,2)-(b,1)"
                ),
                about=_tokens_that_match(_PAIR, symbols),
                code="pairs-as-symbols",
            )
        )
    return notes


def refuse_counts(name: str, rows: Sequence[Sequence[str]], override: Remedy) -> None:
    """Refuse counts of transitions: they have lost the order of the symbols, so no sequence can be
    had."""
    if _is_matrix(rows) or (rows and _EDGE_NAMES.fullmatch("\n".join(rows[0]))):
        raise InputError(
            f"{name} is a matrix or list of transition counts, which holds no sequences",
            Remedy("give the sequences that were counted"),
            override,
        )


def _is_matrix(rows: Sequence[Sequence[str]]) -> bool:
    """Tell whether the rows hold numbers, with the same states along the top and down the side."""
    if len(rows) < 3 or not all(rows) or max(map(len, rows)) > 2 * len(rows):
        return False
    top, side = set(rows[0]) - {""}, {row[0] for row in rows[1:]}
    cells = [cell for row in rows[1:] for cell in row[1:] if cell not in ("", "-", "NA")]
    # TraMineR writes the states as [a ->] and [-> a].
    top, side = ({label.strip("[]-> ") for label in labels} for labels in (top, side))
    if len(side) < len(rows) - 1 or len(top & side) < max(2, 0.6 * max(len(top), len(side))):
        return False
    if len(cells) < 2 * len(side) or not all(map(_is_figure, cells)):
        return False
    # Numbered rows and columns of a few digits are a table of sequences.
    return not all(map(_is_figure, top & side)) or len(set(cells)) > max(5, len(cells) / 2)


def _is_figure(cell: str) -> bool:
    return NUMBER.fullmatch(re.sub(r"[eE][-+][0-9]+$|%$", "", cell)) is not None


def _tokens_that_match(
    pattern: re.Pattern[str], tokens: Sequence[str], share: float = 0
) -> list[str]:
    """Return the tokens that match, if they make up this share."""
    kinds = {token for token in set(tokens) if pattern.search(token[:200])}
    matches = [token for token in tokens if token in kinds]
    return matches if len(matches) >= share * len(tokens) else []


def _examples(tokens: Iterable[str]) -> str:
    return listed([shortened(token, 20) for token in dict.fromkeys(tokens)][:2])


def _count_up(symbols: Sequence[str]) -> bool:
    """Tell whether the symbols are running numbers.

    Codes from 1 to 5 can follow each other in order too, but then they come round again.
    """
    numbers = [int(symbol) for symbol in symbols if symbol.isdecimal() and len(symbol) < 10]
    distinct = len(set(numbers))
    if len(numbers) < 0.9 * len(symbols) or distinct < (6 if distinct == len(numbers) else 13):
        return False
    return sum(b == a + 1 for a, b in pairwise(numbers)) >= 0.8 * (len(numbers) - 1)


def _are_measurements(sample: Sequence[str]) -> bool:
    numbers = [symbol for symbol in sample if NUMBER.fullmatch(symbol)]
    distinct = len(set(numbers))
    seldom_recur = distinct > max(15, 0.8 * len(numbers)) or distinct > max(100, len(numbers) / 4)
    return len(numbers) >= 0.15 * len(sample) and seldom_recur
