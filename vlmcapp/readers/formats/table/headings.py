"""A column's heading can say what it holds. ``Case ID``, ``case_id`` and ``caseId`` are alike."""

import re
from collections.abc import Iterable, Sequence
from functools import lru_cache

_ID = r"( ?(id|no|nr|n|num|number|name|key))?"
_KINDS = {
    "event": r"((dialog(ue)?|speech|damsl) ?)?acts?( ?(tag|label|type))?|da( tag)?|concept name"
    r"|(activity|behaviou?r|action)( ?(name|code|label))?|(event|action) ?(name|type)"
    r"|atividade|actividad|comportamento",
    "symbol": r"symbols?|s[ií]mbolo|states?|estado|u?pos( tags?)?|tags?|codes?|c[oó]digo"
    r"|label|category|event|phones?|phonemes?|segment|tone|stress",
    "label": r".* (label|tag|act|state|symbol)s?|syllable|syll|chord|note|call( type)?|gesture|move"
    r"|task|page|element|emotion|intent|aoi",
    "transcription": r"(.* )?(transcriptions?|ipa|pron|pronunciations?|phon|phones|phonemes"
    r"|phonology|phonemic|phonetic|sampa|arpabet|klattese)( form)?",
    "case": rf"(case|trace|conversation|conv|dialog|dialogue|meeting|observation|bout|caso){_ID}"
    r"|case concept name",
    "sentence": rf"(sent|sentence|frase|utterance|utt){_ID}",
    "group": r"(.* )?id|(seq|sequence|sequ[eê]ncia|secuencia|texto?|doc|document|file|speaker"
    r"|subject|participant|person|trial|session|song)( ?(id|no|n))?",
    "actor": rf"(user|student|learner|visitor|customer|patient|animal|bird|individual|piece){_ID}"
    r"|user full name",
    "visit": rf"(user )?(session|visit){_ID}",
    "subject": rf"(subject|focal|animal|individual){_ID}",
    "within": r"(token|word|phone|row|event) ?id|texto?",  # Seldom a sequence's name.
    "beat": r"m[cn]|bar|measure|beat|time|date|day",  # These come in runs, and name no sequence.
    "order": r"pos|position|posi[cç][aã]o|order|index|t|wave|step",
    "time": r"(start|onset|begin|time ?stamp|time ?created|time)( time)?( m?s| sec| seconds)?",
    "clock": r"(begin |end )?time\b.*",
    "words": r"words?|form|token|text|palavra|palabra|mot|utterance|transcript",
    "text": r"(.* )?(text|utterance|transcript|sentence|message)s?",
    "other": r"(.* )?(freq|frequency|count|weight|rating|score|date|name|gloss|meaning|lemma"
    r"|spelling|orthography|item|stimulus|stimuli|onset|entry|headword|path|sequences|value)s?",
}
_PATTERNS = {kind: re.compile(pattern) for kind, pattern in _KINDS.items()}
GROUPS = ("case", "sentence", "group", "visit", "actor")


@lru_cache(4096)
def _kinds(heading: str) -> frozenset[str]:
    parted = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", heading[:80])
    words = " ".join(re.findall(r"[^\W_]+", parted.lower()))
    return frozenset(kind for kind, pattern in _PATTERNS.items() if pattern.fullmatch(words))


def says(heading: str, *kinds: str) -> bool:
    return not _kinds(heading).isdisjoint(kinds)


def is_known(heading: str) -> bool:
    """Is it a name that columns have? A letter or two could as well be a symbol."""
    return bool(_kinds(heading)) and (len(heading) > 2 or heading.lower() == "id")


def among(names: Sequence[str], columns: Iterable[int], *kinds: str) -> list[int]:
    return [i for i in columns if says(names[i], *kinds)]


def symbol_column(names: Sequence[str], candidates: Sequence[int]) -> int | None:
    """Return the one candidate, or the one whose name says most plainly that it holds symbols."""
    if len(candidates) == 1:
        return candidates[0]
    if events := among(names, candidates, "event"):  # A log can have its activity twice.
        return events[0]
    by_kind = (among(names, candidates, kind) for kind in ("symbol", "transcription", "label"))
    named = next(filter(None, by_kind), [])
    return named[0] if len(named) == 1 else None
