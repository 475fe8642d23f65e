"""Some symbols stand for a pause or a missing value. They stay symbols until the user says so."""

from collections.abc import Sequence

import numpy as np

from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.words import counted, listed
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.corpus.recoding import MANY_SYMBOLS
from vlmcapp.readers.choices import Choices

_WRITTEN_BY_SOFTWARE = ("NA", "N/A", "n/a", "#N/A", "NaN", "nan", "null", "NULL", "None", "<NA>")
_PADDING = (".", "-", "?", "*", "%", "-9", "-99", "-999", "999", "#DIV/0!", "#VALUE!", "#REF!")
_PAUSES = (
    *("sil", "SIL", "<sil>", "<SIL>", "[SIL]", "{SL}", "silB", "silE", "sp", "<sp>", "spn", "SPN"),
    *("pau", "h#", "epi", "<p:>", "<p>", "<eps>", "<nib>", "<usb>", "<pad>", "<PAD>", "[PAD]"),
)
_PAUSES_IN_TIME = ("_", "SP", "#", "silence", "pause")  # Elsewhere these are often true symbols.
_MOST_OFFERED = 200


def as_gaps(corpus: Corpus, marks: Sequence[str], choices: Choices) -> Corpus:
    """Break the sequences at the symbols that the user named, and point out other likely ones."""
    given = choices.options.missing
    likely = [s for s in dict.fromkeys([*choices.likely_gaps, *marks]) if s in corpus.symbols]
    offered = [*likely, *corpus.coded.commonest(_MOST_OFFERED), *(given or ())]
    chosen = choices.many("missing", "Symbols that mean a gap", {s: s for s in offered})
    if given != ():
        choices.notices += [
            _note_kept_gap(symbol, corpus) for symbol in likely if symbol not in chosen
        ]
    if absent := [symbol for symbol in chosen if symbol not in corpus.symbols]:
        choices.notices.append(
            Note(f"Named as a gap, but found nowhere: {listed(absent)}", code="absent-gaps")
        )
    if not (gaps := [symbol for symbol in chosen if symbol not in absent]):
        return corpus
    broken = corpus.drop(gaps, split=True)
    times = counted(len(corpus.coded.codes) - len(broken.coded.codes), "time")
    choices.notices += [
        Note(f"Sequences were broken at {listed(gaps)}, {times}", code="broken-at-missing"),
        *broken.coded.notices,
    ]
    return broken


def _note_kept_gap(symbol: str, corpus: Corpus) -> Note:
    """Note that a likely gap was kept as a symbol.

    A gap is not offered where it would leave most symbols alone in their sequences.
    """
    places = np.flatnonzero(corpus.coded.codes == corpus.symbols.index(symbol))
    between = np.diff(places) - 1
    if len(places) > 5 and (between == 1).sum() > max(
        (between > 1).sum(), len(corpus.coded.codes) / 5
    ):
        return Note(
            f"{symbol} stands between most other symbols, and was kept as a symbol",
            Remedy("if it stands for a pause, drop it", drop=symbol),
            about=[symbol],
            code="pause-kept",
        )
    return _offered_as_gap(symbol)


def _offered_as_gap(symbol: str) -> Note:
    return Note(
        f"{symbol} was kept as a symbol",
        Remedy("if it stands for a pause or a missing value, count it as a gap", missing=symbol),
        Remedy("drop it", drop=symbol),
        about=[symbol],
        code="gap-kept",
    )


def offered_together(notes: Sequence[str]) -> list[str]:
    """Return the notes with one note for all the likely gaps, so that one button settles them."""
    about = [note.about[0] for note in notes if isinstance(note, Note) and note.about]
    symbols = tuple(dict.fromkeys(each for each in about if _offered_as_gap(each) in notes))
    if len(symbols) < 2:
        return list(notes)
    together = Note(
        f"{listed(symbols)} were kept as symbols",
        Remedy("if they stand for pauses or missing values, count them as gaps", missing=symbols),
        Remedy("drop them", drop=symbols),
        code="gaps-kept",
    )
    singly = set(map(_offered_as_gap, symbols))
    return [together, *(note for note in notes if note not in singly)]


def in_time(corpus: Corpus, choices: Choices) -> list[str]:
    return [*_PAUSES, *_PAUSES_IN_TIME, "NA", "NaN"]


def in_table(corpus: Corpus, choices: Choices) -> list[str]:
    if choices.timed:
        return in_time(corpus, choices)
    in_wide = _PADDING if "columns" in choices.made else ()
    return [*_WRITTEN_BY_SOFTWARE, *in_wide, *_PAUSES, *_padding(corpus)]


def in_text(corpus: Corpus, choices: Choices) -> list[str]:
    """Return the likely gaps of plain text. Among many words, such marks are words."""
    are_few = len(corpus.symbols) <= MANY_SYMBOLS
    return [*((*_WRITTEN_BY_SOFTWARE, *_PAUSES) if are_few else ()), *_padding(corpus)]


def _padding(corpus: Corpus) -> list[str]:
    return [mark for mark in ("%", "*", "_") if _pads(corpus, mark)]


def _pads(corpus: Corpus, mark: str) -> bool:
    """Does it stand only at the ends of sequences, and fill them out to one length?"""
    if mark not in corpus.symbols or np.ptp(corpus.lengths) > 0:
        return False
    marked = (corpus.coded.codes == corpus.symbols.index(mark)).reshape(len(corpus), -1)
    return not (marked[:, :-1] & ~marked[:, 1:]).any() and not marked[:, -1].all()
