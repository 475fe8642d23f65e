"""CHAT's marks, gaps and phonetic tiers."""

import pytest

from tests.helpers import notices, read, rows
from vlmcapp import InputError
from vlmcapp.base.notes import codes_of


def chat(*lines, **options):
    body = "".join(line.replace(": ", ":\t", 1) + "\n" for line in lines)
    return read("a.cha", f"@UTF8\n@Begin\n{body}@End\n", **options)


@pytest.mark.parametrize(
    "speech",
    [
        "we:: sa:w fish .",
        "we s↑aw fi^sh ↓ .",
        "≠we ˈsaw ↫f-f↫fish ↫m-m↫ .",
        "°we saw° ∆fish∆ ⇗ .",
        "+≈ ⌈2 we ⌉2 s⌊aw ∙&=breath fish ≈ .",
        "we # saw #1_5 fish$n .",
        "\x02\x01we\x02\x02 s\x02\x01a\x02\x02:w \x02\x03fish\x02\x04 .",
        "we saw fish . 1200_3400",
        "we 0_12 saw\n\tfish . ·12_34·",
        'we saw fish . %snd:"tape"_12_34',
        "we: ↑ [/] we sawed [: saw] &*MOT:yes fish@s:eng .",
    ],
)
def test_marks_and_times_are_no_part_of_the_words(speech):
    corpus = chat(f"*CHI: {speech}")
    assert (rows(corpus), corpus.warnings) == (["we saw fish ."], ())


def test_what_only_resembles_a_mark_stays():
    assert rows(chat("*CHI: Ἡρώ xxl 1:30 ice+cream a_b .")) == ["Ἡρώ xxl 1:30 ice+cream a_b ."]


@pytest.mark.parametrize("gap", ["xx", "yy", "www", "°xxx°", "xxx:", "“xxx”", "xxx@a"])
def test_unintelligible_speech_is_a_gap_on_every_tier(gap):
    lines = (
        f"*CHI: it's {gap} big .",
        "%mor: pro|it~cop|be adj|big .",
        "%gra: 1|2|SUBJ 2|0|ROOT 3|2|PRED 4|2|PUNCT",
    )
    assert rows(chat(*lines, tier="words")) == ["it's", "big ."]
    assert rows(chat(*lines)) == ["pro cop", "adj"]
    assert rows(chat(*lines, tier="%gra")) == ["SUBJ ROOT", "PRED PUNCT"]


def test_a_gap_that_has_an_item_of_its_own():
    lines = "*CHI: a xx ran .", "%mor: det|a unk|xx v|run .", "%gra: 1|2|DET 2|3|SUBJ 3|0|ROOT"
    assert rows(chat(*lines)) == ["det", "v"]
    assert rows(chat(*lines, tier="%gra")) == ["DET", "ROOT"]
    assert "misaligned-tier" not in codes_of(chat(*lines).warnings)


def test_relations_are_placed_past_omitted_words_and_without_mor():
    gra = "%gra: 1|2|DET 2|3|SUBJ 3|2|LP 4|0|ROOT 5|4|PUNCT"
    omitted = chat(
        "*CHI: 0the dog , xxx ran .", "%mor: 0det|the n|dog cm|cm v|run .", gra, tier="gra"
    )
    assert rows(omitted) == ["DET SUBJ LP", "ROOT PUNCT"]
    assert rows(chat("*CHI: the dog , xxx ran .", gra, tier="gra")) == rows(omitted)
    assert "%gra does not match the words in 1" in notices(chat("*CHI: a xxx .", gra, tier="gra"))


def test_quotation_marks_are_not_tags():
    corpus = chat("*MOT: say “fish” , Ana .", "%mor: v|say bq|bq n|fish eq|eq cm|cm n:prop|Ana .")
    assert (rows(corpus), corpus.warnings) == (["v n n:prop"], ())
    assert "".join(corpus.coded.words) == "say fish Ana "


def test_pho_by_word_or_by_phone():
    lines = "*CHI: two xxx cheese and tea .", "%pho: ˈtʰuː * ‹t͡ʃi.zə ⁿdã› (.) ti^"
    assert list(chat(*lines, tier="%pho")) == [("ˈtʰuː",), ("t͡ʃi.zə", "ⁿdã", "(.)", "ti^")]
    phones = chat(*lines, tier="%pho", symbols="character")
    assert rows(phones) == ["tʰ uː", "t͡ʃ i z ə ⁿd ã (.) t i"]
    assert "".join(phones.coded.words).startswith("ˈtʰuː t͡ʃi.zə ")


def test_a_stray_control_character_is_reported_and_a_zero_byte_refused():
    corpus = chat("*CHI: we\x7f saw .")
    assert rows(corpus) == ["we saw ."]
    assert "U+007F, in line 3" in notices(corpus)
    with pytest.raises(InputError, match="control character U\\+0000"):
        chat("*CHI: we\x00 saw .")
