"""Find the word boundaries that a file brings, and take them out of a corpus."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from vlmcapp.base.arrays import Bools, Ints, Texts
from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Remedy
from vlmcapp.corpus import edits
from vlmcapp.corpus.alphabet import Alphabet
from vlmcapp.corpus.characters import CHARACTER
from vlmcapp.corpus.coded import Coded, encode

_WORD_TAGS = {";eword", "WORD_BOUNDARY"}
_TAGS = {*_WORD_TAGS, ";esyll"}
_WORD_END = "word end"  # A tier.
MOST_SOUNDS = 100  # An alphabet with more symbols is likely one of words.


class UnsegmentedCorpus(NamedTuple):
    """This is a corpus with its word boundaries hidden. For each symbol of ``coded``, it has
    whether a word truly ``ends`` there, and its ``origin``, a position in the corpus that had the
    boundaries."""

    coded: Coded
    ends: Bools
    origin: Ints
    is_spelled: bool = False  # Were that corpus's symbols the words?


def at_ends(coded: Coded) -> Bools:
    """Mark the last symbol of each sequence."""
    marks = np.zeros(len(coded.codes), np.bool_)
    marks[coded.starts[1:] - 1] = True
    return marks


def word_ends(words: Sequence[str], symbols: int) -> dict[str, Texts]:
    """Return the word ends as a tier, for words that were read as so many characters. Groups of one
    length, as in a printed genome, are no words."""
    size = {word: len(CHARACTER.findall(word)) for word in set(words)}
    sizes = np.array([size[word] for word in words])
    if np.bincount(sizes).max() > 0.8 * len(sizes) or sizes.sum() != symbols:
        return {}
    marks = np.full(symbols, "", object)
    marks[sizes.cumsum() - 1] = "end"
    return {_WORD_END: marks}


def are_marked(coded: Coded) -> bool:
    """Does the corpus say where words of several symbols end?"""
    if _WORD_END in coded.tiers or not _WORD_TAGS.isdisjoint(coded.alphabet.symbols):
        return True
    if coded.words is None:
        return False
    inner = _ends_of(coded.words)[~at_ends(coded)]
    return bool(inner.any() and inner.mean() < 0.9)  # A few words have two tags, as "don't" does.


def has_words_as_symbols(coded: Coded) -> bool:
    symbols = coded.alphabet.symbols
    is_long = [len(CHARACTER.findall(symbol)) > 1 for symbol in symbols]
    return sum(is_long) > MOST_SOUNDS and bool(coded.lengths.max() > 1) and not are_marked(coded)


def hide_word_boundaries(coded: Coded) -> UnsegmentedCorpus:
    """Hide a corpus's word boundaries. The boundaries are its tags; or else its words' ends; or
    else each symbol is a word."""
    if not _WORD_TAGS.isdisjoint(coded.alphabet.symbols):
        hidden = _without_tags(coded, _TAGS.intersection(coded.alphabet.symbols))
    elif _WORD_END in coded.tiers:
        hidden = UnsegmentedCorpus(coded, coded.tiers[_WORD_END] != "", np.arange(len(coded.codes)))
    elif coded.words is not None and are_marked(coded):
        hidden = UnsegmentedCorpus(coded, _ends_of(coded.words), np.arange(len(coded.codes)))
    elif coded.words is not None and len(coded.alphabet) <= MOST_SOUNDS:
        raise InputError(
            "Each symbol is the tag of a word, so there are no boundaries to hide",
            Remedy("read the words themselves", tier=None),
        )
    else:
        hidden = _spell_out_words(coded)
    is_last = at_ends(hidden.coded)
    if hidden.ends.all() or not hidden.ends[~is_last].any():
        raise InputError(
            "The corpus has no word boundaries to score against",
            Remedy("give words with spaces between them, read as tokens", symbols="token"),
            Remedy("give symbols with ;eword after each word"),
        )
    return hidden._replace(ends=hidden.ends | is_last)


def _ends_of(words: Texts) -> Bools:
    """Mark the last symbol of each word. A symbol with no text belongs to the word of the symbol
    before it."""
    texts = np.flatnonzero(words != "")
    ends = np.zeros(len(words), np.bool_)
    ends[np.append(texts[1:], len(words))[: len(texts)] - 1] = [t[-1] == " " for t in words[texts]]
    return ends


def drop_keeping_word_ends(coded: Coded, dropped: Collection[str]) -> Coded:
    """Drop symbols. Where the boundary tags all go, a tier takes their place, so units can still be
    scored."""
    tags = _TAGS.intersection(coded.alphabet.symbols)
    if _WORD_TAGS.isdisjoint(tags) or not tags.issubset(dropped):
        return edits.drop_symbols(coded, dropped, split=False)
    bare, ends, *_ = _without_tags(coded, dropped)
    marks = np.where(ends | at_ends(bare), "end", "").astype(object)
    return replace(bare, tiers={**bare.tiers, _WORD_END: marks})


def _without_tags(coded: Coded, dropped: Collection[str]) -> UnsegmentedCorpus:
    symbols = coded.alphabet.symbols
    origin = np.flatnonzero(np.array([s not in dropped for s in symbols])[coded.codes])
    word = np.cumsum(np.array([s in _WORD_TAGS for s in symbols])[coded.codes])[origin]
    bare = edits.drop_symbols(coded, dropped, split=False)
    return UnsegmentedCorpus(bare, np.diff(word, append=-1) != 0, origin)


def _spell_out_words(coded: Coded) -> UnsegmentedCorpus:
    spellings = [CHARACTER.findall(symbol) for symbol in coded.alphabet.symbols]
    symbols, letters = encode([letter for spelling in spellings for letter in spelling])
    sizes = np.array(list(map(len, spellings)))
    origin = np.repeat(np.arange(len(coded.codes)), sizes[coded.codes])
    stops = np.cumsum(sizes[coded.codes])
    to_end = stops[origin] - np.arange(len(origin))
    spelled = replace(
        coded,
        alphabet=Alphabet(symbols),
        codes=letters[np.cumsum(sizes)[coded.codes[origin]] - to_end],
        starts=np.append(0, stops)[coded.starts],
        words=None,
        tiers={},
    )
    return UnsegmentedCorpus(spelled, to_end == 1, origin, True)
