"""Whether a text is prose, and in which language, by its commonest small words."""

import re

_TELLTALES = {
    "pt": "o os e é não um uma do da dos das em com ao na mas ele ela eu você foi seu sua",
    "en": "the and of to is in that it was you for with she his her not this are at",
    "es": "el la los las y es un una del en con al pero él ella yo su muy fue lo le sus",
}
_SAMPLE = 30_000  # Characters.
_FEWEST_WORDS, _LEAST_SHARE = 4, 0.08


def guess_language(text: str) -> str | None:
    middle = max(0, len(text) - _SAMPLE) // 2  # A book's front matter can be in another language.
    sample = text[middle : middle + _SAMPLE]
    words = re.findall(r"[^\W\d_]+", sample.lower())
    long_words = {word for word in words if len(word) > 3}
    if not re.search(r"[a-z][.,!?]", sample) or len(words) < _FEWEST_WORDS or len(long_words) < 3:
        return None
    hits = {
        code: sum(map(set(own.split()).__contains__, words)) for code, own in _TELLTALES.items()
    }
    best = max(hits, key=hits.__getitem__)
    return best if hits[best] >= _LEAST_SHARE * len(words) else None
