"""In Portuguese, ``silabificador`` divides a word, and the rules here mend it and place the
stress."""

import re
from functools import partial

from silabificador import syllabify

from vlmcapp.rhythm.language import Language, Word, cut, table, words

_VOWELS = "aeiouáéíóúâêôãõàèìòùï"
_ACCENT = re.compile("[áéíóúâêô]")
_STRESSED_ENDING = re.compile(r"([ãõ][eo]?s?|õem|[iuy]s?|[iuo]m|[iuo]ns|ps|[^aeiouysm])$")
_OWN_STRESS = re.compile(r"(mente|zinh[oa]s?|zit[oa]s?)$")
# Letters that the library would not know, as those that divide alike. Lengths must not change.
_STAND_INS = str.maketrans("üywöäëñ", "uivoaen")
_FOREIGN = re.compile(r"[kwy]|[^a-záéíóúâêôãõàçü]|([bdfglmnptz])\1|[pst]h|[bcdfgptv]$|ee[^mn]|oo.")
_OLD_SPELLING = re.compile(r"\b(ell[ea]s?|aquell[ea]s?|ha|tambem|ninguem|alguem|annos?|ahi|tres)\b")
_NEW_SPELLING = re.compile(r"\b(el[ea]s?|aquel[ea]s?|há|também|ninguém|alguém|anos?|aí|três)\b")
_NEEDS_ACCENT = re.compile(r"\b(nao|voce|entao|sao|ja|[a-z]+cao)\b")


def say(word: str, hiatus: bool = False) -> Word:
    """Divide and stress a word.

    With ``hiatus``, two vowels after the stress count apart: his-tó-ri-a.
    """
    syllables = _divide(word)
    stress = _stress(word, syllables)
    if (
        not hiatus
        and stress == len(syllables) - 3
        and re.search(r"[eiou]-[aeo]s?$", "-".join(syllables[-2:]))
    ):
        syllables[-2:] = ["".join(syllables[-2:])]
    doubt = "foreign or old spelling" if _FOREIGN.search(word) else ""
    return Word(tuple(syllables), stress, doubt=doubt)


def _divide(word: str) -> list[str]:
    plain = re.sub(f"^y(?=[{_VOWELS}])", "j", word).translate(_STAND_INS).replace("'", "h")
    marked = "-".join(syllabify(plain))
    if marked.replace("-", "") != plain:
        return [word]
    marked = re.sub(r"^a-(os?)$", r"a\1", marked)  # ao, aos
    marked = re.sub(rf"(?<=[{_VOWELS}])-?i-u$", "-iu", marked)  # sa-iu, con-clu-iu
    marked = re.sub(r"(?<=i)(?=i)|(?<=[^gq]u)(?=u)", "-", marked)  # xi-i-ta
    marked = re.sub(rf"^([^{_VOWELS}-]+)-", r"\1", marked)  # A syllable needs a vowel.
    return list(cut(word, map(len, marked.split("-"))))


def _stress(word: str, syllables: list[str]) -> int:
    last = len(syllables) - 1
    accented = [i for i, syllable in enumerate(syllables) if _ACCENT.search(syllable)]
    # A suffix takes the stress from a tilde or an old accent before it: cãozinho, sómente.
    if accented and not _OWN_STRESS.search(word):
        return accented[-1]
    return last if _STRESSED_ENDING.search(word) else max(0, last - 1)


def lacks_accents(text: str) -> bool:
    """Is the text from before the spelling reforms, or typed without accents?"""
    lowered = text.lower()
    old = len(_OLD_SPELLING.findall(lowered)) + len(_NEEDS_ACCENT.findall(lowered))
    return old >= 2 and old > len(_NEW_SPELLING.findall(lowered)) / 2


def language(hiatus: bool = False) -> Language:
    return Language(
        code="pt",
        say=partial(say, hiatus=hiatus),
        # Articles, unstressed prepositions and their contractions, conjunctions and clitics.
        function_words=words(
            "o a os as um uma uns umas de do da dos das dum duma em no na nos nas num numa ao aos "
            "à às por pelo pela pelos pelas para pra com sem sob e ou mas nem que se me te lhe "
            "lhes vos"
        ),
        enclitics=words(
            "me te se lhe lhes nos vos o a os as lo la los las no na nas mo ma mos mas to ta tos "
            "tas lho lha lhos lhas"
        ),
        letters=words(
            "á bê cê dê é efe gê agá i jota cá ele eme ene ó pê quê erre esse tê u vê dáblio xis "
            "ípsilon zê"
        ),
        titles=table(
            "sr senhor, sra senhora, srs senhores, sras senhoras, srta senhorita, snr senhor, "
            "dr doutor, dra doutora, drs doutores, prof professor, profa professora, d dom, dª "
            "dona, exmo excelentíssimo, exma excelentíssima, eng engenheiro, sto santo, sta "
            "santa, av avenida, pág página, págs páginas, pp páginas, nº número, vol volume, séc "
            "século, cf conferir, fig figura, tel telefone, gen general, cel coronel, "
            "ca. cerca de, aprox. aproximadamente"
        ),
        abbreviations=table(
            "etc etcétera, ltda limitada, lda limitada, jr júnior, exa excelência, "
            "km quilômetros, kg quilos, cm centímetros"
        ),
        signs=table(
            "% por cento, & e, R$ reais, US$ dólares, $ dólares, € euros, £ libras, ° graus"
        ),
        decimal_mark=",",
    )
