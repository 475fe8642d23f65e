"""Spanish spelling fixes both the syllables and the stress."""

import re
from itertools import pairwise

from vlmcapp.rhythm.language import Language, Word, table, words

# A nucleus is an open or accented vowel with any unaccented i and u beside it, or two of those.
# The u of que and gui is silent, and y is a vowel unless one follows.
_CLOSE = r"(?:[iü]|(?<!q)(?:(?<!g)u|u(?![eiéí]))|y(?![aeiouáéíóú]))"
_NUCLEUS = re.compile(
    rf"(?:{_CLOSE}h?(?![^aeoáéó]))?[aeoáéóàèòâêôäëöãõ](?:h?{_CLOSE}(?![aeoáéó]))?"
    rf"|(?!ii|uu){_CLOSE}(?:{_CLOSE}(?![aeoáéó])|[íú])|{_CLOSE}|[íúï]"
)
_ONSET = re.compile(r"(ch|ll|rr|[pbfcgk][lr]|[td]r|[qg]u|.)$")
_FOREIGN = re.compile(r"[kw]|[^a-záéíóúüñ]|([bdfgmpstz])\1|[pst]h|[bcfgmptv]$")


def say(word: str) -> Word:
    nuclei = list(_NUCLEUS.finditer(word))
    starts = [0]
    for before, after in pairwise(nuclei):
        onset = _ONSET.search(word, before.end(), after.start())
        starts.append(onset.start() if onset else after.start())
    syllables = tuple(word[start:stop] for start, stop in pairwise([*starts, len(word)]))
    last = len(syllables) - 1
    accented = [i for i, syllable in enumerate(syllables) if re.search("[áéíóú]", syllable)]
    if accented and not word.endswith("mente"):  # An adverb's main stress is on its suffix.
        stress = accented[-1]
    else:
        stress = last - 1 if last and re.search(r"[aeiou][ns]?$|[^aeiou]y$", word) else last
    return Word(syllables, stress, doubt="foreign spelling" if _FOREIGN.search(word) else "")


def language() -> Language:
    return Language(
        code="es",
        say=say,
        # The words that Spanish grammars list as unstressed. The indefinite article is not one.
        function_words=words(
            "el la lo los las al del a ante bajo con contra de desde en entre hacia hasta para "
            "por sin sobre tras y e ni o u pero sino mas que si porque aunque pues como cuando "
            "conque mientras donde adonde quien quienes cuyo cuya cuyos cuyas cuanto cuanta "
            "cuantos cuantas me te se nos os le les mi mis tu tus su sus tan"
        ),
        enclitics=(),
        letters=words(
            "a be ce de e efe ge hache i jota ka ele eme ene o pe cu erre ese te u uve uvedoble "
            "equis ye zeta"
        ),
        titles=table(
            "sr señor, sra señora, sres señores, srta señorita, dr doctor, dra doctora, d don, "
            "dña doña, prof profesor, lic licenciado, sto santo, sta santa, av avenida, "
            "avda avenida, pág página, págs páginas, núm número, nº número, vol volumen, "
            "ca. circa, aprox. aproximadamente"
        ),
        abbreviations=table(
            "etc etcétera, ud usted, uds ustedes, vd usted, cía compañía, km kilómetros, kg kilos, "
            "cm centímetros"
        ),
        signs=table("% por ciento, & y, US$ dólares, $ pesos, € euros, £ libras, ° grados"),
        decimal_mark=",",
    )
