"""A text's commonest small words tell whether it is prose, and in which language.

Besides the three that can be coded, the languages here are those most easily taken for them. A
statistical identifier knows more, but its model would be loaded at every reading.
"""

import re
from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple


class _LanguageProfile(NamedTuple):
    name: str
    words: str


_PROFILES = {
    "pt": _LanguageProfile(
        "Portuguese",
        "o a os as um uma de do da dos das em no na nos nas ao aos à com sem por para pelo pela e "
        "ou mas que se não é são foi era está tem há ser eu ele ela eles você me lhe seu sua seus "
        "suas meu minha isso isto esta este como quando quem mais muito já só também nem depois",
    ),
    "en": _LanguageProfile(
        "English",
        "the a an of to in on at by for from with as and or but if that this not no is are was "
        "were be been has have had do will would shall can i you he she it we they me him her "
        "them my your his its their what which who when there all so one",
    ),
    "es": _LanguageProfile(
        "Spanish",
        "el la los las lo un una de del al a en con sin por para y o ni pero que qué si se no es "
        "son fue era está tiene hay ha había ser yo él ella me te le les su sus mi tu eso esto "
        "esta este como cuando quien donde más muy ya también porque todo todos nada",
    ),
    "fr": _LanguageProfile(
        "French",
        "le la les l un une de d du des au aux à en dans sur par pour avec sans et ou où mais que "
        "qu qui si se ne n pas plus est sont était a ont être je j tu il elle ils on nous vous me "
        "lui y son sa ses leur mon ce c cette ces comme tout tous",
    ),
    "it": _LanguageProfile(
        "Italian",
        "il lo la i gli le l un una di del della dell dei delle al alla all a da dal in nel nella "
        "con su per e ed o ma che chi se si non è sono era ha ho essere io lui lei mi ti ci suo "
        "sua mio questo come quando più anche ogni cosa perché tutto tutti",
    ),
    "ca": _LanguageProfile(
        "Catalan",
        "el la els les l un una de d del dels al als a en amb sense per pel i o ni però que què "
        "qui si es no és són va era té ha hi ho ser jo ell ella em li seu seva això aquest "
        "aquesta com quan més molt també perquè tot tota tots",
    ),
    "gl": _LanguageProfile(
        "Galician",
        "o a os as un unha de do da dos das en no na nos nas ao á con coa sen por para polo pola e "
        "ou pero que se non é son foi era está ten hai ser eu el ela eles me lle seu súa seus súas "
        "meu miña iso isto esta este como cando quen máis moi xa só tamén nin despois",
    ),
    "ro": _LanguageProfile(
        "Romanian",
        "un o de din la în pe cu fără prin pentru și şi sau dar că să se ce care nu este e sunt a "
        "au fost fi eu el ea al ale lui lor sa său mai ca când orice",
    ),
    "la": _LanguageProfile(
        "Latin",
        "in ad ab a ex e de cum per pro sine et ac atque aut vel sed nec neque ut si non est sunt "
        "erat esse qui quae quod quam se me te eius hoc enim autem etiam",
    ),
    "de": _LanguageProfile(
        "German",
        "der die das den dem des ein eine einen in im an auf aus mit von zu für und oder aber dass "
        "daß wenn nicht ist sind war was hat sein werden ich du er sie es wir man sich so als wie",
    ),
    "nl": _LanguageProfile(
        "Dutch",
        "de het een van in op aan met voor te door en of maar dat die als niet is zijn was heeft "
        "worden zal ik je hij zij ze we er zich ook wat",
    ),
}
_WORDS = {code: frozenset(profile.words.split()) for code, profile in _PROFILES.items()}
_CODED = ("pt", "en", "es")
_SAMPLE = 30_000  # Characters.
_FEWEST_WORDS = 4
_LEAST_SHARE = 0.2  # Of a text's words. Its own language's list usually has about 0.4.
_LEAST_VARIETY = 6  # Small words. A foreign text can owe its share to one or two lookalikes.
_CLEAR_LEAD = 2  # Words.
_ENOUGH_TO_RULE_OUT = 40  # Words.


@dataclass(frozen=True)
class _WordCounts:
    """Counts how many words were looked at, and how many of them are on each language's list."""

    words: Counter[str]
    hits: dict[str, int]

    @property
    def best(self) -> str:
        """Return the likeliest language: in a tie, a language that can be coded."""
        return max(self.hits, key=self.hits.__getitem__)

    def fits(self, code: str) -> bool:
        total = self.words.total()
        variety = len(_WORDS[code] & self.words.keys())
        enough = variety >= min(_LEAST_VARIETY, total / 12)
        return total > 0 and enough and self.hits[code] >= _LEAST_SHARE * total


def _sample(text: str) -> str:
    middle = max(0, len(text) - _SAMPLE) // 2  # A book's front matter can be in another language.
    return text[middle : middle + _SAMPLE]


def _tally(text: str) -> _WordCounts:
    # What follows an apostrophe in English (I'd, don't) would pass for a French or Italian word.
    plain = re.sub(r"['’](?:s|d|t|m|ll|re|ve)\b", "", _sample(text).lower())
    words = Counter(re.findall(r"[^\W\d_]+", plain))
    return _WordCounts(
        words, {code: sum(words[word] for word in own) for code, own in _WORDS.items()}
    )


def _language(text: str) -> str | None:
    if not re.search(r"[a-z][.,!?]", _sample(text)):
        return None
    tally = _tally(text)
    if tally.words.total() < _FEWEST_WORDS or sum(len(word) > 3 for word in tally.words) < 3:
        return None
    return tally.best if tally.fits(tally.best) else None


def guess_language(text: str) -> str | None:
    """Return the code of the text's language, if it is prose in one that can be coded."""
    return code if (code := _language(text)) in _CODED else None


def uncoded_language(text: str) -> str | None:
    """Return the name of the text's language, if it is prose in a known one that cannot be
    coded."""
    code = _language(text)
    return _PROFILES[code].name if code and code not in _CODED else None


def other_language(text: str, code: str) -> str | None:
    """Return the name of the language that a text is in, if that is clearly not this one.

    It is "another language" where none of the lists fits.
    """
    tally = _tally(text)
    if tally.fits(tally.best) and tally.hits[tally.best] >= tally.hits[code] + _CLEAR_LEAD:
        return _PROFILES[tally.best].name
    if tally.words.total() >= _ENOUGH_TO_RULE_OUT and not tally.fits(code):
        return "another language"
    return None
