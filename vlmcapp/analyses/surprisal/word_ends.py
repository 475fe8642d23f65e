"""Tell whether a corpus is a list of words, and whether their ends are scored."""

from itertools import islice

from vlmcapp.base.arrays import Ints
from vlmcapp.base.notes import Note, Remedy
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.corpus.steps import END, Cut, MarkEnds

_FEWEST_WORDS, _LONGEST_MEAN, _LONGEST_WORD = 10, 12, 45
_SAMPLED, _DISTINCT = 2000, 0.8


def end_mark(corpus: Corpus) -> str | None:
    """Return the symbol that a step put at each end or, failing that, an END that came with the
    text."""
    marks = [step.symbol for step in corpus.steps if isinstance(step, MarkEnds)]
    return next((mark for mark in (*reversed(marks), END) if mark in corpus.symbols), None)


def unmarked_lengths(corpus: Corpus) -> Ints:
    """Return the sequences' lengths. A mark that a step put at each end makes no word longer."""
    if end_mark(corpus) and any(isinstance(step, MarkEnds) for step in corpus.steps):
        return (corpus.lengths - 1).clip(1)
    return corpus.lengths


def can_mark_ends(corpus: Corpus) -> bool:
    """Say whether the ends can be marked. Where a block ends means nothing."""
    return end_mark(corpus) is None and not any(isinstance(step, Cut) for step in corpus.steps)


def are_words(corpus: Corpus) -> bool:
    """Say whether these are short sequences that seldom repeat, and are no sentences with words of
    their own.

    A tier, or classes of symbols, make a list repeat; so after such steps repeats are allowed.
    """
    lengths = corpus.lengths
    is_short = lengths.mean() <= _LONGEST_MEAN and lengths.max() <= _LONGEST_WORD
    if len(corpus) < _FEWEST_WORDS or not is_short or corpus.coded.words is not None:
        return False
    sample = list(islice(corpus, _SAMPLED))
    is_edited = any(step.changes_text for step in corpus.steps)
    return is_edited or len(set(sample)) >= _DISTINCT * len(sample)


def about_ends(corpus: Corpus) -> list[str]:
    if not (can_mark_ends(corpus) and are_words(corpus)):
        return []
    return [
        Note(
            "The sequences look like words, and their ends are not scored, so the first half of a "
            "word is at least as probable as the whole",
            Remedy("mark the ends", mark_ends=True),
            code="score-unmarked-ends",
        )
    ]
