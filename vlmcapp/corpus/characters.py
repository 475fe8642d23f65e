"""Split text into characters as readers see them: ã is one, and so is t͡ʃ."""

import numpy as np
import regex

from vlmcapp.base.arrays import Bools, Ints, pair_keys, rank
from vlmcapp.corpus.coded import encode

_TIES = "\u035c\u0361"
# A Unicode grapheme cluster. A tie bar also binds the next letter.
CHARACTER = regex.compile(rf"\X(?:(?<=[{_TIES}]\p{{M}}*)(?=\p{{L}})\X)*")
_STANDS_ALONE = regex.compile(r"[\p{GCB=Other}\p{GCB=LV}\p{GCB=LVT}\x00]")
_DIACRITIC = regex.compile(r"[\u0300-\u036f]")
_LONGEST_BY_ARRAYS = 16


def characters(text: str) -> tuple[tuple[str, ...], Ints]:
    """Return the distinct characters, and the code of each character of the text.

    ``CHARACTER`` is the definition. Text that needs no more than diacritics, as IPA does, takes a
    path by arrays that is several times faster.
    """
    points = np.frombuffer(text.encode("utf-32-le"), np.int32)
    distinct, places = rank(points, int(points.max()) + 1)
    names = list(map(chr, distinct.tolist()))
    is_mark = np.array([bool(_DIACRITIC.match(name)) for name in names])
    if not all(_STANDS_ALONE.match(name) or _DIACRITIC.match(name) for name in names):
        return encode(CHARACTER.findall(text))
    if is_mark.any():
        starts = np.flatnonzero(~_continues(names, places, is_mark))
        lengths = np.diff(starts, append=len(places))
        if lengths.max() > _LONGEST_BY_ARRAYS:
            return encode(CHARACTER.findall(text))
        names, places = _join(names, places, starts, lengths)
    symbols, codes = encode(names)
    return symbols, codes[places]


def _continues(names: list[str], places: Ints, is_mark: Bools) -> Bools:
    """Mark the code points that belong to the character before them."""
    continues = is_mark[places]
    is_letter = np.array([name.isalpha() for name in names])
    after_tie = np.flatnonzero(np.array([name in _TIES for name in names])[places[:-1]]) + 1
    while len(after_tie):  # Step over further marks to what the tie binds.
        continues[after_tie[is_letter[places[after_tie]]]] = True
        after_tie = after_tie[is_mark[places[after_tie]] & (after_tie + 1 < len(places))] + 1
    continues[0] = False
    if "\x00" in names:  # Nothing attaches to a control character.
        continues[1:] &= places[:-1] != names.index("\x00")
    return continues


def _join(names: list[str], places: Ints, starts: Ints, lengths: Ints) -> tuple[list[str], Ints]:
    """Name each run of code points, extending the longer runs by one code point at a time."""
    size, names, codes = len(names), names.copy(), places[starts]
    longer = np.flatnonzero(lengths > 1)
    for offset in range(1, int(lengths.max())):
        keys = pair_keys(codes[longer], places[starts[longer] + offset], len(names), size)
        pairs, pair_places = rank(keys, len(names) * size)
        codes[longer] = len(names) + pair_places
        names += [names[pair // size] + names[pair % size] for pair in pairs.tolist()]
        longer = longer[lengths[longer] > offset + 1]
    used, codes = rank(codes, len(names))
    return [names[code] for code in used.tolist()], codes
