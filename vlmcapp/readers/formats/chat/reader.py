"""This reads CHAT transcripts, as in CHILDES and TalkBank: the words, or a dependent tier's
tags."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.words import counted
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.readers.assembly import GAP, Document, Sentence, assemble, describe_tier, tidy
from vlmcapp.readers.choices import Choices, File, find
from vlmcapp.readers.decoding import STRAY_CONTROLS, without_controls
from vlmcapp.readers.fields import SPEAKER, Fields, of_file
from vlmcapp.readers.format import SIGNED, Format
from vlmcapp.readers.formats.chat import marks as chat_marks
from vlmcapp.readers.formats.chat import tags as chat_tags

_WORDS = "words"
_TIER_LINE = re.compile(r"^[^\S\n]*([*%][^\s:]+):[^\S\n]*", re.MULTILINE)
_STRAY_LINE = re.compile(r"^(?![\s@]|[*%][^\s:]+:\t|\Z)", re.MULTILINE)
_PHONETIC = ("%pho", "%mod", "%xpho", "%xmod")
_PHONETIC_SYMBOLS = {"token": "a word", "character": "a phone"}
_FREE_TEXT = {"%com", "%act", "%sit", "%exp", "%add", "%gpx", "%err", "%eng", "%tim", "%wor"}
_HEADER = re.compile(r"^@(Participants|ID|(Age|Sex|Group) of ([^\s:]+)):(.*(?:\n[ \t].*)*)", re.M)
_TARGET = "Target_Child"
_CODE_IN_ID = 2
_PLACES_IN_ID = {"role": 7, "age": 3, "sex": 4, "group": 5}


@dataclass(frozen=True)
class _Utterance:
    name: str
    speaker: str
    words: list[str]
    tiers: dict[str, str]
    fields: Fields


def read(files: Sequence[File], choices: Choices) -> Corpus:
    parsed = choices.each(files, lambda name, data: _parse(name, data, choices))
    everything = [utterance for _, utterances in parsed for utterance in utterances]
    speakers = Counter(utterance.speaker for utterance in everything)
    names = [_WORDS, *sorted({tier for u in everything for tier in u.tiers} - _FREE_TEXT)]
    asked = choices.options.tier
    if not find(asked, names) and (speaker := find(asked, speakers)):  # A speaker's tier, as *CHI.
        choices.options = replace(choices.options, tier=_WORDS, speakers=(speaker,))
    tiers = {
        name: describe_tier(name, [s for u in everything for s in _symbols_on_tier(u, name)])
        for name in names
    }
    tier = choices.one(
        "tier", "Tier with the symbols", tiers, "%mor" if "%mor" in tiers else _WORDS
    )
    described = {name: f"{name} ({counted(n, 'utterance')})" for name, n in speakers.items()}
    chosen = choices.many("speakers", "Speakers", described) or speakers
    by_phone = (
        tier in _PHONETIC
        and choices.one("symbols", "A symbol is", _PHONETIC_SYMBOLS, "token") == "character"
    )

    odd = []

    def sentence(utterance: _Utterance) -> Sentence:
        if not (worded := _sentence(utterance, tier, by_phone)):
            odd.append(utterance.name)
            worded = Sentence(utterance.name, _symbols_on_tier(utterance, tier) or [GAP])
        return Sentence(worded.name, worded.symbols, worded.words, utterance.fields)

    documents = [
        Document(name, [sentence(u) for u in utterances if u.speaker in chosen], of_file(name))
        for name, utterances in parsed
    ]
    if odd:
        choices.notices.append(
            Note(
                f"{tier} does not match the words in {counted(len(odd), 'utterance')} (first in "
                f"{odd[0]}); the tags were read as they stand",
                code="misaligned-tier",
            )
        )
    return assemble(documents, choices, "an utterance", end="end of utterance")


def _parse(name: str, data: bytes, choices: Choices) -> list[_Utterance]:
    text = chat_marks.HIDDEN.sub("", choices.text(name, data, spared=STRAY_CONTROLS))
    text = _TIER_LINE.sub("\\1:\t", without_controls(name, text, choices.notices))
    if stray := _STRAY_LINE.search(text):
        raise InputError(
            f"{name}, line {text.count(chr(10), 0, stray.start()) + 1}: a CHAT line begins with "
            "@, *SPEAKER:, %tier: or a tab",
            Remedy("mend the line"),
            Remedy("name another format", format=None),
        )
    marked = chat_marks.for_parser(re.sub(r"\n\s*?\n", "\n", text))
    from rustling.chat import CHAT  # Slow to load.

    transcript = CHAT.from_strs(
        [marked], parallel=False, strict=False, mor_tier=None, gra_tier=None
    )
    spoken = [u for u in transcript.utterances() if u.participant is not None]
    if not spoken:
        raise InputError(
            f"{name} has no utterances", Remedy("check the file, or its format", format=None)
        )
    if "@Begin" in text and "@End" not in text:
        choices.notices.append(
            Note(f"{name} has no @End line, so it may have been cut short", code="no-end-line")
        )
    stated = _speaker_fields(text)
    codes = {str(u.participant) for u in spoken}
    about = {code: {SPEAKER: code} | stated.get(code, {}) for code in codes}
    return [
        _Utterance(
            f"{name}, utterance {number} ({u.participant})",
            str(u.participant),
            chat_marks.words([token.word for token in u.tokens or ()]),
            {tier: line for tier, line in (u.tiers or {}).items() if tier.startswith("%")},
            about[str(u.participant)],
        )
        for number, u in enumerate(spoken, 1)
    ]


def _symbols_on_tier(utterance: _Utterance, tier: str) -> list[str]:
    """Return an utterance's symbols as they stand on a tier."""
    if tier == _WORDS:
        return utterance.words
    line = utterance.tiers.get(tier, "")
    if tier == "%mor":
        return [tag for item in line.split() for tag in chat_tags.tags(item)]
    if tier == "%gra":
        return chat_tags.relations(line)
    if tier in _PHONETIC:
        return chat_marks.phonetic_words(line)
    return [GAP if item in chat_marks.UNINTELLIGIBLE[:3] else item for item in line.split()]


def _sentence(utterance: _Utterance, tier: str, by_phone: bool) -> Sentence | None:
    """Return an utterance as a sentence, or None if its tier has to be laid beside the words and
    does not match them."""
    symbols = _symbols_on_tier(utterance, tier)
    if by_phone:
        return _sentence_of_words(
            utterance.name, [(word, chat_marks.phones(word)) for word in symbols]
        )
    if tier == "%mor" and tier in utterance.tiers:
        pairs = chat_tags.pair_with_words(utterance.words, utterance.tiers[tier].split())
        if pairs is None:
            return None
        return _sentence_of_words(
            utterance.name, [(word, chat_tags.tags(item)) for word, item in pairs]
        )
    if tier == "%gra" and symbols and GAP in utterance.words and GAP not in symbols:
        if "%mor" in utterance.tiers:
            pairs = chat_tags.pair_with_words(utterance.words, utterance.tiers["%mor"].split())
        else:  # Each word stands for its own item.
            pairs = [(word, word) for word in utterance.words]
        placed = chat_tags.with_gaps(symbols, pairs) if pairs else None
        return Sentence(utterance.name, placed) if placed else None
    return Sentence(utterance.name, symbols or [GAP])


def _sentence_of_words(name: str, words: Sequence[tuple[str, Sequence[str]]]) -> Sentence:
    """Build a sentence from each word and its symbols."""
    symbols = [symbol for _, own in words for symbol in own]
    texts = ["" if place else f"{word} " for word, own in words for place in range(len(own))]
    return Sentence(name, symbols or [GAP], texts)


def _speaker_fields(text: str) -> dict[str, dict[str, str]]:
    """Return the fields by a speaker's code. All of them get the name of the child who was studied.

    Older transcripts have lines such as ``@Age of CHI``.
    """
    speakers: dict[str, dict[str, str]] = defaultdict(dict)
    children = []
    for header, older, code, body in _HEADER.findall(text):
        if older:
            speakers[code][older.lower()] = tidy(body)
        elif header == "Participants":  # Each is a code, perhaps a name, and a role.
            for words in map(str.split, body.split(",")):
                if len(words) > 1:
                    speakers[words[0]].setdefault("role", words[-1])
                if len(words) > 2 and words[-1] == _TARGET and words[1] not in (_TARGET, "Child"):
                    children.append(" ".join(words[1:-1]))
        elif len(parts := list(map(tidy, body.split("|")))) > _CODE_IN_ID:
            stated = ((key, parts[i]) for key, i in _PLACES_IN_ID.items() if i < len(parts))
            speakers[parts[_CODE_IN_ID]] |= {key: value for key, value in stated if value}
    child = {"child": children[0]} if len(children) == 1 else {}
    return {code: stated | child for code, stated in speakers.items()}


FORMAT = Format(
    "chat",
    "a CHAT transcript",
    read,
    lambda file: SIGNED if re.match(r"\s*@(UTF8|Begin)\s", file.head) else 0,
    (".cha",),
)
