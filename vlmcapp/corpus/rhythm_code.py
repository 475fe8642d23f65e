"""The rhythm code of Galves and others (2012) has five symbols, and rules out some transitions."""

from vlmcapp.corpus.corpus import Corpus

LABELS = {
    "0": "unstressed, inside a word",
    "1": "stressed, inside a word",
    "2": "unstressed word start",
    "3": "stressed word start",
    "4": "end of sentence",
}

# A prosodic word has exactly one stress, and a sentence starts with a word.
FORBIDDEN = (
    ("1", "1"),
    ("2", "2"),
    ("2", "3"),
    ("2", "4"),
    ("3", "1"),
    ("4", "0"),
    ("4", "1"),
    ("4", "4"),
)


def fits(corpus: Corpus) -> bool:
    """Is the corpus written in exactly the code's five symbols?"""
    return corpus.symbols == tuple(LABELS)


def apply(corpus: Corpus) -> Corpus:
    """Set the code's table of prohibitions, and label the symbols that have no label yet."""
    present = set(corpus.symbols)  # A short text may lack some.
    forbidden = [pair for pair in FORBIDDEN if present.issuperset(pair)]
    labels = {symbol: label for symbol, label in LABELS.items() if symbol in present}
    return corpus.allow(*corpus.forbidden).forbid(*forbidden).label(labels | corpus.labels)
