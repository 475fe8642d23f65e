"""CHAT transcripts, as in CHILDES and TalkBank: the words, or the tags of a dependent tier."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from rustling.chat import CHAT

from vlmcapp.corpus.corpus import Corpus
from vlmcapp.errors import InputError
from vlmcapp.readers.assembly import GAP, Document, Sentence, assemble, sized
from vlmcapp.readers.choices import Choices, File, find
from vlmcapp.words import counted

_WORDS = "words"
_TIER_LINE = re.compile(r"^[^\S\n]*([*%][^\s:]+):[^\S\n]*", re.MULTILINE)
_STRAY_LINE = re.compile(r"^(?![\s@]|[*%][^\s:]+:\t|\Z)", re.MULTILINE)
_TIME_MARK = re.compile("\x15[^\x15\n]*\x15")
# The parser drops unintelligible speech, which is a gap. So it goes in under another name.
_UNINTELLIGIBLE, _STAND_IN = re.compile(r"(?<![^\s<])(xxx|yyy|www)(?![^\s>,.?!])"), "ǂǂǂ"
_FREE_TEXT = {"%com", "%act", "%sit", "%exp", "%add", "%gpx", "%err", "%eng", "%tim", "%wor"}


@dataclass(frozen=True)
class _Utterance:
    name: str
    speaker: str
    words: list[str]
    tiers: dict[str, str]


def read(files: Sequence[File], choices: Choices) -> Corpus:
    parsed = choices.each(files, lambda name, data: _parse(name, data, choices))
    everything = [utterance for _, found in parsed for utterance in found]
    speakers = Counter(utterance.speaker for utterance in everything)
    names = [_WORDS, *sorted({tier for u in everything for tier in u.tiers} - _FREE_TEXT)]
    asked = choices.options.tier
    if not find(asked, names) and (speaker := find(asked, speakers)):  # As in --tier '*CHI'.
        choices.options = replace(choices.options, tier=_WORDS, speakers=(speaker,))
    tiers = {name: sized(name, [s for u in everything for s in _on(u, name)]) for name in names}
    tier = choices.one(
        "tier", "Tier with the symbols", tiers, "%mor" if "%mor" in tiers else _WORDS
    )
    described = {name: f"{name} ({counted(n, 'utterance')})" for name, n in speakers.items()}
    chosen = choices.many("speakers", "Speakers", described) or speakers

    kept = [(name, [u for u in found if u.speaker in chosen]) for name, found in parsed]
    odd = [u.name for _, found in kept for u in found if "%mor" in u.tiers and not _fits(u)]
    if odd and tier == "%mor":
        choices.notices.append(
            f"%mor does not match the words in {counted(len(odd), 'utterance')} (first in "
            f"{odd[0]}); the tags were read as they stand."
        )
    documents = [Document(name, [_sentence(u, tier) for u in found]) for name, found in kept]
    return assemble(documents, choices, "an utterance", end="end of utterance")


def _parse(name: str, data: bytes, choices: Choices) -> list[_Utterance]:
    text = _TIER_LINE.sub("\\1:\t", _TIME_MARK.sub("", choices.text(name, data, spared="\x15")))
    if stray := _STRAY_LINE.search(text):
        raise InputError(
            f"{name}, line {text.count(chr(10), 0, stray.start()) + 1}: a CHAT line begins with "
            "@, *SPEAKER:, %tier: or a tab; mend the line, or name another format (--format)."
        )
    marked = _UNINTELLIGIBLE.sub(_STAND_IN, re.sub(r"\n\s*?\n", "\n", text))
    transcript = CHAT.from_strs(
        [marked], parallel=False, strict=False, mor_tier=None, gra_tier=None
    )
    spoken = [u for u in transcript.utterances() if u.participant is not None]
    if not spoken:
        raise InputError(f"{name} has no utterances; check the file, or its format (--format).")
    if "@Begin" in text and "@End" not in text:
        choices.notices.append(f"{name} has no @End line, so it may have been cut short.")
    return [
        _Utterance(
            f"{name}, utterance {number} ({u.participant})",
            str(u.participant),
            [GAP if _STAND_IN in token.word else token.word for token in u.tokens or ()],
            {tier: line for tier, line in (u.tiers or {}).items() if tier.startswith("%")},
        )
        for number, u in enumerate(spoken, 1)
    ]


def _on(utterance: _Utterance, tier: str) -> list[str]:
    """An utterance's symbols on a tier."""
    if tier == _WORDS:
        return utterance.words
    items = utterance.tiers.get(tier, "").split()
    if tier == "%mor":
        return [tag for item in _spoken(utterance) for tag in _tags(item)]
    if tier == "%gra":
        return [item.rpartition("|")[2] for item in items]
    return [GAP if item == _STAND_IN else item for item in items]


def _tags(item: str) -> list[str]:
    """The parts of speech of a word and its clitics, without prefixes. Punctuation has none."""
    parts = (part.partition("|")[0] for part in re.split(r"[~$]", item) if "|" in part)
    tags = (re.sub(r"^(\w+#)+(?=.)", "", part) for part in parts)
    return [tag for tag in tags if tag not in ("", "cm", "beg", "end")]


def _spoken(utterance: _Utterance) -> list[str]:
    """The items of %mor, but for words that a 0 marks as omitted."""
    return [item for item in utterance.tiers.get("%mor", "").split() if not item.startswith("0")]


def _fits(utterance: _Utterance) -> bool:
    return len(_spoken(utterance)) == sum(map(bool, utterance.words))


def _sentence(utterance: _Utterance, tier: str) -> Sentence:
    if tier != "%mor" or not _fits(utterance):
        return Sentence(utterance.name, _on(utterance, tier) or [GAP])
    items = iter(_spoken(utterance))
    symbols, words = [], []
    for word in utterance.words:
        tags = _tags(next(items)) if word else [GAP]
        symbols += tags
        words += [f"{word} ", *[""] * len(tags)][: len(tags)]
    return Sentence(utterance.name, symbols or [GAP], words)
