"""CHAT's %mor and %gra tiers are laid beside the words, so that the gaps in speech fall in
place."""

import re
from collections import deque
from collections.abc import Sequence
from functools import lru_cache

from vlmcapp.readers.assembly import GAP
from vlmcapp.readers.formats.chat.marks import UNINTELLIGIBLE

# A word and its item on %mor. A gap has no word, and may have no item either.
Pair = tuple[str, str]

_PUNCTUATION = re.compile(r'[-+.,;?!/"“”„‡…=^<]+')
_PUNCTUATION_TAGS = ("", "cm", "beg", "end", "bq", "eq", "bq2", "eq2")
_CLITIC = re.compile(r"[~$]")


@lru_cache(1 << 16)
def tags(item: str) -> tuple[str, ...]:
    """Return the parts of speech of a word and its clitics, without prefixes.

    Punctuation has none, and nor has a word that a 0 marks as omitted.
    """
    if _is_gap(item):
        return (GAP,)
    if item.startswith("0"):
        return ()
    parts = (part.partition("|")[0] for part in _CLITIC.split(item) if "|" in part)
    found = (re.sub(r"^(\w+#)+(?=.)", "", part) for part in parts)
    return tuple(tag for tag in found if tag not in _PUNCTUATION_TAGS)


def _is_gap(item: str) -> bool:
    """Tell whether an item stands for a gap.

    Older transcripts give unintelligible speech an item, such as unk|xxx.
    """
    return not item or item.removeprefix("unk|").removeprefix("?|") in UNINTELLIGIBLE


def pair_with_words(words: Sequence[str], items: Sequence[str]) -> list[Pair] | None:
    """Pair each word with its item, or return None if their numbers differ.

    Either can leave out punctuation.
    """
    waiting = deque(words)
    pairs: list[Pair] = []

    def pass_over(punctuation: bool) -> None:
        while waiting and (not waiting[0] or (punctuation and _PUNCTUATION.fullmatch(waiting[0]))):
            if waiting.popleft() == GAP:
                pairs.append((GAP, ""))

    for item in items:
        word = ""
        if tags(item) and not _PUNCTUATION.fullmatch(item.partition("|")[2]):
            pass_over(punctuation=True)
            if _is_gap(item):
                if pairs and pairs[-1] == (GAP, ""):
                    pairs.pop()
            elif not waiting:
                return None
            else:
                word = waiting.popleft()
        elif not item.startswith(("0", "bq", "eq")):  # The words have none of these.
            pass_over(punctuation=False)
            if waiting and _PUNCTUATION.fullmatch(waiting[0]):
                word = waiting.popleft()
        pairs.append((word, item))
    pass_over(punctuation=True)
    return None if waiting else pairs


def relations(line: str) -> list[str]:
    return [GAP if item in UNINTELLIGIBLE else item.rpartition("|")[2] for item in line.split()]


def with_gaps(found: Sequence[str], pairs: Sequence[Pair]) -> list[str] | None:
    """Return %gra's relations with the gaps in place, or None unless it has one for each item of
    %mor and each clitic."""
    places = sum(len(_CLITIC.split(item)) for _, item in pairs if item)
    if len(found) not in (places, places - 1):  # The final stop may have none.
        return None
    waiting, placed = deque(found), []
    for _, item in pairs:
        taken = [waiting.popleft() for _ in _CLITIC.split(item) if item and waiting]
        placed += [GAP] if _is_gap(item) else taken
    return placed
