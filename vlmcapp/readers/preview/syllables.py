"""The syllables of coded prose are found in its text."""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from typing import NamedTuple

from vlmcapp.corpus.coded import Coded
from vlmcapp.readers.preview.marks import Mark, Trace
from vlmcapp.rhythm.book import end_of_header

_MOST_SYLLABLES, _MOST_CHARACTERS = 400, 30_000
_MOST_RESPELLED = 2  # Words in a row that are not written as they are said, as numbers are not.
_WORD = re.compile(r"[^\W_]+(?:['’][^\W_]+)*")
_STOP = re.compile(r"[^\w\n]*?([.!?…]+)")


class _SpokenWord(NamedTuple):
    first: int
    syllables: list[str]
    ends_sentence: bool


def trace(text: str, coded: Coded) -> Trace:
    """Mark the syllables.

    The words of the code are matched with those of the text, of which some were left out.
    """
    said = list(_said(coded))
    spoken = [_letters("".join(word.syllables)) for word in said]
    start = end_of_header(text)
    written = list(_WORD.finditer(text, start, start + _MOST_CHARACTERS))
    matcher = SequenceMatcher(None, spoken, [_letters(word[0]) for word in written], False)
    marks: list[Mark] = []
    for change, a, a_end, b, b_end in matcher.get_opcodes():
        if change == "equal":
            for word, place in zip(said[a:a_end], written[b:b_end], strict=True):
                marks += _of_word(word, place)
                marks += _of_stop(text, word, place.end())
        elif change == "replace" and b_end - b <= _MOST_RESPELLED:
            last, end = said[a_end - 1], written[b_end - 1].end()
            length = last.first + len(last.syllables) - said[a].first
            marks += [Mark(written[b].start(), end, said[a].first, length)]
            marks += _of_stop(text, last, end)
        elif change == "replace" or a_end - a > 2 * _MOST_RESPELLED:
            break
    if not marks:
        return Trace([], 0)
    is_done = marks[-1].first + marks[-1].length == len(coded.codes)
    return Trace(marks, len(text) if is_done else marks[-1].end)


def _said(coded: Coded) -> Iterator[_SpokenWord]:
    syllables = [] if coded.words is None else coded.words[:_MOST_SYLLABLES].tolist()
    first = 0
    for place, syllable in enumerate(syllables):
        if syllable.endswith(" "):
            if syllable != ". ":
                ends = syllables[place + 1 : place + 2] == [". "]
                yield _SpokenWord(first, syllables[first : place + 1], ends)
            first = place + 1


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, text)).lower()


def _of_word(word: _SpokenWord, written: re.Match[str]) -> list[Mark]:
    letters = [written.start() + i for i, letter in enumerate(written[0]) if letter.isalnum()]
    sizes = [len(_letters(syllable)) for syllable in word.syllables]
    if 0 in sizes or sum(sizes) != len(letters):
        return [Mark(*written.span(), word.first, len(sizes))]
    cuts = [*(letters[sum(sizes[:i])] for i in range(len(sizes))), written.end()]
    return [Mark(cuts[i], cuts[i + 1], word.first + i) for i in range(len(sizes))]


def _of_stop(text: str, word: _SpokenWord, end: int) -> list[Mark]:
    """Mark a sentence's end.

    The end of a sentence is a symbol, whether or not it has a full stop.
    """
    if not word.ends_sentence:
        return []
    stop = _STOP.match(text, end)
    start, end = stop.span(1) if stop else (end, end)
    return [Mark(start, end, word.first + len(word.syllables))]
