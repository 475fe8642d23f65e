"""Symbols that stand for a missing value. They stay symbols until the user says so."""

from vlmcapp.corpus.corpus import Corpus
from vlmcapp.readers.choices import Choices
from vlmcapp.words import counted, listed

_WRITTEN_BY_SOFTWARE = ("NA", "N/A", "n/a", "#N/A", "NaN", "nan", "null", "NULL", "None")
_PADDING = (".", "-", "?", "*", "%", "-9", "-99", "-999", "999", "#DIV/0!", "#VALUE!", "#REF!")
_MOST_OFFERED = 200


def as_gaps(corpus: Corpus, choices: Choices) -> Corpus:
    """Break the sequences at the symbols that the user named."""
    given = choices.options.missing
    in_rows = "columns" in choices.made
    likely = [
        symbol for symbol in _WRITTEN_BY_SOFTWARE + _PADDING * in_rows if symbol in corpus.symbols
    ]
    offered = [*likely, *corpus._commonest(_MOST_OFFERED), *(given or ())]
    chosen = choices.many("missing", "Symbols that mean a gap", {s: s for s in offered})
    if likely and given is None and choices.made["format"].used == "table":
        choices.notices.append(
            f"{likely[0]} was kept as a symbol; if it stands for a missing value, count it as a "
            f"gap (--missing {likely[0]})."
        )
    if absent := [symbol for symbol in chosen if symbol not in corpus.symbols]:
        choices.notices.append(f"Named as a gap, but found nowhere: {listed(absent)}.")
    if not (gaps := [symbol for symbol in chosen if symbol not in absent]):
        return corpus
    broken = corpus.drop(gaps, split=True)
    times = counted(len(corpus._codes) - len(broken._codes), "time")
    choices.notices += [f"Sequences were broken at {listed(gaps)}, {times}.", *broken._notices]
    return broken
