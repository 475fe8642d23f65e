"""English takes its stress from the CMU Pronouncing Dictionary, and guesses for the words that it
lacks."""

import gzip
import re
import string
import unicodedata
from collections.abc import Mapping
from functools import cache
from itertools import pairwise

from vlmcapp.base.paths import ASSETS
from vlmcapp.rhythm.language import Language, Word, table, words

Shape = tuple[int, int]  # The number of syllables, and the stressed one's place from 0.
Dictionary = Mapping[str, str]  # A word's shapes, the usual one first: "2.0 2.1" for record.

# Endings that leave the stress where it is, with the syllables that they add.
_SUFFIXES = {"'s": 0, "'ll": 0, "'d": 0, "'ve": 0, "'re": 0, "s": 0, "es": 0, "ed": 0, "ing": 1}
_SUFFIXES |= dict.fromkeys(["ly", "er", "est", "ness", "ful", "less", "ment", "ish", "y"], 1)
_SUFFIXES |= {"able": 2, "ism": 2, "ist": 1}
_PREFIXES = {"un": 1, "re": 1, "dis": 1, "mis": 1, "non": 1, "pre": 1, "over": 2, "under": 2}
_AMERICAN = (("our", "or"), ("is(?=[eia])", "iz"), ("re$", "er"), ("ll", "l"), ("ence$", "ense"))
_NUCLEUS = re.compile(r"(?<![cgst])i(?=[aou])|[aeiouy](?=ing)|(?:(?<!q)u|[aeio]|y(?![aeiou]))+")
_SILENT_E = re.compile(
    r"(?<![^aeiouy]l)e$|(?<![td])(?<![^aeiouyl]l)ed$|(?<![sxzcgh])(?<![^aeiouyl]l)es$"
)
_MORE_NUCLEI = ("[aeiouy]+(?<!e$)|n't|(?<=[sh])m|(?<=')[sl]", "[aiouy]|e(?!$)", "[aeiouy]")
_LAST = re.compile(r"(ee|eer|ese|ette|esque|ique|oon)s?$")
_SECOND_LAST = re.compile(r"(ic|[cgst]i(on|an|al|ous|ent)|[aio])s?$")
_ONSET = re.compile(r"([cpstw]h|[bcfgp][lr]|[dt]r|qu|[^x])$")


@cache
def dictionary() -> Dictionary:
    text = gzip.decompress((ASSETS / "english" / "stress.tsv.gz").read_bytes()).decode()
    return dict(line.split("\t") for line in text.splitlines())


def say(word: str) -> Word:
    plain = "".join(unicodedata.normalize("NFD", letter)[0] for letter in word)
    if shapes := listed_shapes(plain, dictionary()):
        (count, stress), doubt = shapes[0], "said in more than one way" if shapes[1:] else ""
    else:
        (count, stress), doubt = guess(plain, dictionary()), "not in the dictionary"
    return Word(_divide(word, plain, count), stress, doubt=doubt)


def listed_shapes(word: str, known: Dictionary) -> list[Shape]:
    pairs = (shape.split(".") for shape in known.get(word, "").split())
    return [(int(count), int(stress)) for count, stress in pairs]


def guess(word: str, known: Dictionary) -> Shape:
    """Guess a word's stress from a known word inside this one or, failing that, from its
    letters."""
    if derived := _shape_from_stem(word, known, 2):
        return derived
    count = max(1, len(_nuclei(word)))
    from_end = 1 if _LAST.search(word) else 2 if _SECOND_LAST.search(word) else 3
    return count, max(0, count - from_end)


def _shape_from_stem(word: str, known: Dictionary, steps: int) -> Shape | None:
    def stem(part: str) -> Shape | None:
        if len(part) < 3:
            return None
        shapes = listed_shapes(part, known)
        return (
            shapes[0] if shapes else _shape_from_stem(part, known, steps - 1) if steps > 1 else None
        )

    for british, american in _AMERICAN:
        if (other := re.sub(british, american, word)) != word and other in known:
            return listed_shapes(other, known)[0]
    for suffix, added in _SUFFIXES.items():
        if not word.endswith(suffix):
            continue
        base = word.removesuffix(suffix)
        # Before a vowel, a stem loses its e or doubles its consonant; y becomes i.
        spellings = [base, re.sub(r"(.)\1$", r"\1", base)]
        if suffix[0] in "aeiy":
            spellings.insert(0, base + "e")
        if shape := next(filter(None, map(stem, [*spellings, re.sub("i$", "y", base)])), None):
            hisses = suffix in ("s", "es", "'s") and re.search("([sxz]|[cs]h|[cgsz]e)$", base)
            voiced = hisses or (suffix == "ed" and base[-1] in "td")
            return shape[0] + added + bool(voiced), shape[1]
    for prefix, added in _PREFIXES.items():
        if word.startswith(prefix) and (shape := stem(word.removeprefix(prefix))):
            return shape[0] + added, shape[1] + added
    for i in range(4, len(word) - 3):  # A compound is stressed on its first part.
        first, second = listed_shapes(word[:i], known), listed_shapes(word[i:], known)
        if first and second and first[0][0] == 1:
            return first[0][0] + second[0][0], first[0][1]
    return None


def _nuclei(word: str) -> list[tuple[int, int]]:
    spans = [match.span() for match in _NUCLEUS.finditer(word)]
    silent = _SILENT_E.search(word)
    return spans[:-1] if silent and spans[1:] and spans[-1][0] == silent.start() else spans


def _divide(word: str, plain: str, count: int) -> tuple[str, ...]:
    """Divide the letters into this many parts. It is for display: only the count is coded."""
    spans = _nuclei(plain)
    for pattern in _MORE_NUCLEI:
        if len(spans) < count:
            spans = [match.span() for match in re.finditer(pattern, plain)]
    while len(spans) > count:  # The likeliest to be silent is a lone e.
        lone = [span for span in spans[1:] if plain[slice(*span)] == "e"]
        spans.remove(lone[0] if lone else spans[len(spans) // 2])
    starts = [0]
    for (_, end), (start, _) in pairwise(spans):
        onset = _ONSET.search(plain, end, start)
        starts.append(onset.start() if onset else start)
    parts = [word[start:stop] for start, stop in pairwise([*starts, len(word)])]
    return (*parts, *["ə"] * (count - len(parts)))


def language() -> Language:
    return Language(
        code="en",
        say=say,
        # Words that have a weak form or are usually unstressed.
        function_words=words(
            "a an the of to in on at by for from with as than and or but nor if that i you he she "
            "it we they me him her us them my your his its our their am is are was were be been "
            "has have had do does will would shall should can could must i'm i've i'll i'd you're "
            "you've you'll he's she's it's we're we've they're"
        ),
        enclitics=(),
        letters=string.ascii_lowercase,  # The dictionary has their names.
        titles=table(
            "mr mister, mrs missus, ms miss, dr doctor, prof professor, st saint, mt mount, "
            "rev reverend, capt captain, col colonel, lt lieutenant, sgt sergeant, vs versus, "
            "vol volume, pp pages, cf compare, ca. circa, approx. approximately"
        ),
        abbreviations=table(
            "etc etcetera, jr junior, sr senior, esq esquire, inc incorporated, ltd limited, "
            "km kilometers, kg kilograms, cm centimeters"
        ),
        signs=table("% percent, & and, US$ dollars, $ dollars, € euros, £ pounds, ° degrees"),
        decimal_mark=".",
        knows=lambda word: word in dictionary(),
    )
