"""Praat and ELAN keep tiers of labels in time, which are read here."""

import re
from bisect import bisect_right
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import groupby, pairwise
from operator import attrgetter
from typing import NamedTuple

from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.words import counted
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.readers.assembly import Document, Sentence, assemble, describe_tier
from vlmcapp.readers.choices import Choices, File
from vlmcapp.readers.fields import NONE, ORIGIN, SPEAKER, Fields, of_file, shared_fields

_SPEAKER_TIERS = (
    re.compile("(?P<speaker>.+) - (?P<kind>.+)"),
    re.compile("(?P<kind>.+)@(?P<speaker>.+)"),
)
_POOLED = " of all speakers"
_WORD_TIER = re.compile(r"(?i)(?<![a-z])(words?|ort|palavras?|palabras?|mots?)(?![a-z])")
_SILENCE_LABELS = {"silent", "sounding"}  # What Praat writes when it looks for silences.


class Label(NamedTuple):
    """Holds a label.

    Times are in seconds. A point starts where it ends, and a blank has no text.
    """

    start: float
    end: float
    text: str
    fields: Fields = NONE
    row: int = 0  # Its number, in a table.


Tiers = dict[str, list[Label]]


def read(
    files: Sequence[File],
    choices: Choices,
    parse: Callable[[str, bytes], Tiers],
    parents: Mapping[str, str] | None = None,
) -> Corpus:
    """Read timed tiers as a corpus.

    ``parents`` names the tier that each depends on. It is read once the files are parsed.
    """
    parsed = choices.each(files, parse)
    split = _by_speaker(parsed)
    owners = {", ".join(owner): owner for owner in split}
    parsed += [(name, split[owner]) for name, owner in owners.items()]
    texts: dict[str, list[str]] = {}  # Each tier's labels, with a blank after each file's.
    for _, tiers in parsed:
        for name, labels in tiers.items():
            texts.setdefault(name, []).extend([*(label.text for label in labels), ""])
    tier = _choose_tier(texts, choices)
    others = {
        name: name for name in texts if name != tier and (_POOLED in name) == (_POOLED in tier)
    }
    groups = choices.many("group", "Tiers whose intervals end a sequence", others)

    varying = {tier}  # The fields that change within a stretch.

    def document(name: str, tiers: Tiers) -> Document:
        if absent := [each for each in (tier, *groups) if each not in tiers]:
            raise InputError(
                f"{name} has no tier {absent[0]!r}", Remedy("name its tiers like the others")
            )
        named = _speaker_tier(tier)
        file, speaker = owners.get(name, (name, named["speaker"] if named else ""))
        own = {SPEAKER: speaker} | of_file(file)
        return Document(name, _stretches(name, tiers, tier, groups, varying), own)

    parsed = [pair for pair in parsed if any(_POOLED in n for n in pair[1]) == (_POOLED in tier)]
    documents = [_without(each, varying) for _, each in choices.each(parsed, document)]
    beside = dict.fromkeys([*others, *sorted(varying - {tier, ORIGIN})])
    if groups:
        return assemble(documents, choices, f"an interval of {' and '.join(groups)}", tiers=beside)
    corpus = assemble(
        documents, choices, "a stretch between blanks", end="pause", between=True, tiers=beside
    )
    pauses = sum(max(0, len(each.sentences) - 1) for each in documents)
    if pauses and choices.made["unit"].used == "sentence":
        choices.notices.append(_about_pauses(tier, pauses, texts[tier]))
    idle = sum(_count_unannotated_gaps(tiers.get(tier, [])) for _, tiers in parsed)
    if idle and others:
        choices.notices.append(
            Note(
                f"{tier} runs on across {counted(idle, 'unannotated interval')}",
                Remedy(
                    "to end sequences where utterances do, name the tier that has them", group=None
                ),
                code="unannotated-intervals",
            )
        )
    elif parents and (notice := _about_parents(tier, [tiers for _, tiers in parsed], parents)):
        choices.notices.append(notice)
    return corpus


def _without(document: Document, keys: set[str]) -> Document:
    def without_fields(sentence: Sentence) -> Sentence:
        if keys.isdisjoint(sentence.fields):
            return sentence
        return replace(sentence, fields={k: v for k, v in sentence.fields.items() if k not in keys})

    return replace(document, sentences=list(map(without_fields, document.sentences)))


def _choose_tier(texts: Mapping[str, Sequence[str]], choices: Choices) -> str:
    if not any(map(any, texts.values())):
        raise InputError(f"No tier of {choices.subject} has a label", Remedy("annotate it first"))
    likeliest = max(texts, key=lambda name: _rank_tier(texts[name]))
    described = {name: describe_tier(name, labels) for name, labels in texts.items()}
    tier = choices.one("tier", "Tier with the symbols", described, likeliest)
    if choices.options.tier is None and len(texts) > 1:
        passed_over = any(_repeats(labels) > _repeats(texts[tier]) for labels in texts.values())
        among = " among tiers with transitions to study" if passed_over else ""
        choices.notices.append(
            Note(
                f"Of the {len(texts)} tiers, {tier} was read, as its labels repeat most{among}",
                Remedy("you can choose another", tier=None),
                code="chosen-tier",
            )
        )
    return tier


def _rank_tier(texts: Sequence[str]) -> tuple[bool, bool, float]:
    """Rank a tier as the source of symbols.

    Symbols are labels that vary, follow each other and repeat. A tier of silences or of noises
    repeats more than any, so repeating counts last.
    """
    distinct, linked, repeats = set(filter(None, texts)), _are_linked(texts), _repeats(texts)
    lone_marks = not linked and not any(map(str.isalnum, "".join(distinct)))
    varied = len(distinct) > 1 and distinct != _SILENCE_LABELS and not lone_marks
    return varied, linked and repeats > 1, repeats


def _repeats(texts: Sequence[str]) -> float:
    filled = list(filter(None, texts))
    return len(filled) / max(1, len(set(filled)))


def _are_linked(texts: Sequence[str]) -> bool:
    """Does at least one label in five have another right after it?"""
    return 5 * sum(map(all, pairwise(texts))) >= sum(map(bool, texts))


def _about_pauses(tier: str, pauses: int, texts: Sequence[str]) -> Note:
    broken = f"{tier} was broken at {counted(pauses, 'gap')} with no label"
    if _are_linked(texts):
        return Note(
            f"{broken}, so that no transition crosses a gap",
            Remedy("to test the pause as a symbol, make a file one sequence", unit="document"),
            code="broken-at-pauses",
        )
    advice = "to join the labels, make a file one sequence with an empty end symbol"
    return Note(
        f"{broken}, which leaves most sequences one symbol long",
        Remedy(advice, unit="document", end_symbol=""),
        code="mostly-pauses",
    )


def ancestors(tier: str, parents: Mapping[str, str]) -> list[str]:
    """Return the tiers that one depends on, the outermost first."""
    above: list[str] = []
    while tier in parents and parents[tier] not in above:
        tier = parents[tier]
        above.insert(0, tier)
    return above


def _about_parents(tier: str, files: Sequence[Tiers], parents: Mapping[str, str]) -> Note | None:
    """Note that a wider tier could group the symbols.

    Utterances that touch leave no gap between their words, so nothing else would show.
    """
    pooled = {_pooled_name(child): _pooled_name(parent) for child, parent in parents.items()}
    for parent in ancestors(tier, pooled if _POOLED in tier else parents):
        steps = [
            before != after
            for tiers in files
            if tier in tiers and parent in tiers
            for (a, before), (b, after) in pairwise(
                zip(tiers[tier], _owners(tiers[tier], tiers[parent]), strict=True)
            )
            if a.text and b.text
        ]
        if any(steps) and not all(steps):
            everywhere = all(parent in tiers for tiers in files if tier in tiers)
            return Note(
                f"{tier} runs on from one annotation of {parent} into the next, "
                f"{counted(sum(steps), 'time')}",
                Remedy(
                    "to end sequences there, name that tier", group=parent if everywhere else None
                ),
                code="parent-tier",
            )
    return None


def _speaker_tier(name: str) -> re.Match[str] | None:
    return next(filter(None, (form.fullmatch(name) for form in _SPEAKER_TIERS)), None)


def _pooled_name(name: str) -> str:
    return named["kind"] + _POOLED if (named := _speaker_tier(name)) else name


def _by_speaker(parsed: Sequence[tuple[str, Tiers]]) -> dict[tuple[str, str], Tiers]:
    """Return tiers such as "Ana - phones" or "phones@Ana" again, as a file for each speaker in
    which they are all called "phones of all speakers"."""
    split: dict[tuple[str, str], Tiers] = {}
    for file, tiers in parsed:
        for name, labels in tiers.items():
            if named := _speaker_tier(name):
                split.setdefault((file, named["speaker"]), {})[_pooled_name(name)] = labels
    several = len({speaker for _, speaker in split}) > 1
    return split if several else {}


def _stretches(
    name: str, tiers: Tiers, tier: str, groups: Sequence[str], varying: set[str]
) -> list[Sentence]:
    """Return the labels within each interval of the groups or, with no groups, between blanks.

    A field that changes within one is added to ``varying``.
    """
    labels = tiers[tier]
    keys: Sequence[object] = [bool(label.text) for label in labels]
    if groups:
        keys = list(zip(*(_owners(labels, tiers[group]) for group in groups), strict=True))
    words = _words(labels, tiers, tier)
    sentences = []
    for _, run in groupby(range(len(labels)), keys.__getitem__):
        places = list(run)
        span = slice(places[0], places[-1] + 1)
        if any(symbols := [label.text for label in labels[span]]):
            title = f"{name}, {labels[span.start].start:.2f} s"
            stated = [label.fields for label in labels[span] if label.text]
            own = shared_fields(stated)
            varying.update(stated[0].keys() - own.keys())
            on_tier = partial(_on_tier, labels[span], tiers)
            rows = [label.row for label in labels[span]]
            sentences.append(
                Sentence(title, symbols, words and words[span], own, on_tier, rows=rows)
            )
    return sentences


def _on_tier(labels: Sequence[Label], tiers: Tiers, name: str) -> list[str]:
    """Return for each label its row's cell, in a table, or else the tier's interval at its
    middle."""
    other = tiers.get(name, [])
    return [
        label.fields.get(name) or _text_at((label.start + label.end) / 2, other) for label in labels
    ]


def _text_at(time: float, labels: Sequence[Label]) -> str:
    """Return the text of the last interval begun by then, unless it has ended.

    A point covers no time.
    """
    if not (begun := bisect_right(labels, time, key=attrgetter("start"))):
        return ""
    last = labels[begun - 1]
    return last.text if last.start < last.end and time <= last.end else ""


def _owners(labels: Sequence[Label], wider: Sequence[Label]) -> list[tuple[int, bool]]:
    """Return for each label's middle the last wider label begun by then, and whether it has
    ended."""
    starts = [label.start for label in wider]
    middles = [(label.start + label.end) / 2 for label in labels]
    places = [bisect_right(starts, middle) - 1 for middle in middles]
    return [
        (place, place < 0 or wider[place].start < wider[place].end < middle)
        for place, middle in zip(places, middles, strict=True)
    ]


def _words(labels: Sequence[Label], tiers: Tiers, tier: str) -> list[str] | None:
    """Return each word at its first label, from the word tier that has a word for most labels."""
    best, covered = None, len(labels) // 2
    for name in (name for name in tiers if name != tier and _WORD_TIER.search(name)):
        wider = tiers[name]
        owners = [
            None if ended or not label.text or not wider[place].text else place
            for label, (place, ended) in zip(labels, _owners(labels, wider), strict=True)
        ]
        if (count := len(owners) - owners.count(None)) > covered:
            covered = count
            best = [
                "" if place in (None, before) else f"{wider[place or 0].text} "
                for before, place in pairwise([None, *owners])
            ]
    return best


def _count_unannotated_gaps(labels: Sequence[Label]) -> int:
    """Count how often time passes between two intervals with not even a blank to fill it."""
    return sum(a.start < a.end < b.start - 1e-6 for a, b in pairwise(labels) if a.text and b.text)
