"""Syllables and stress. The expected forms in this file are model-labelled."""

import pytest

from benchmarks import accuracy
from tests.helpers import shared_file
from vlmcapp.rhythm import english, portuguese, spanish

PORTUGUESE = """AO AOS sa-IU con-clu-IU ca-IU se-GUIU ou-VIU a-güen-TAR lin-GÜI-ça cão-ZI-nho
pãe-ZI-nhos ra-pi-da-MEN-te só-MEN-te ra-I-nha ru-IM ÓR-gão ir-MÃS pro-PÕEM JO-vens his-TÓ-ria
SÉ-rie MÁ-goa Á-gua pe-RÍ-o-do ba-Í-a psi-co-lo-GI-a xi-I-ta D'Á-gua POR-que a-QUI"""
SPANISH = """pa-ÍS ciu-DAD RE-yes GUE-rra pin-GÜI-no BUEY a-HO-ra BÚ-ho ha-BÍ-a e-XA-men a-QUÍ
ins-truc-CIÓN CA-lle le-ER a-É-re-o a-ve-ri-GUÁIS rá-pi-da-MEN-te ro-BOTS BÍ-ceps pa-ra-GUAY"""
ENGLISH = """BEAU-ti-ful i-DE-a WALKED WAN-ted COUL-dn't CO-lour CU-ri-ou-ser SOME-thing"""


@pytest.mark.parametrize(
    ("language", "said"),
    [
        (language, said)
        for language, words in [(portuguese, PORTUGUESE), (spanish, SPANISH), (english, ENGLISH)]
        for said in words.split()
    ],
    ids=lambda value: getattr(value, "__name__", value),
)
def test_words(language, said):
    word = said.replace("-", "").lower()
    assert str(language.say(word)) == said


def test_two_vowels_after_the_stress_can_count_apart():
    assert str(portuguese.say("história", hiatus=True)) == "his-TÓ-ri-a"


@pytest.mark.parametrize(
    ("word", "shape"),
    [("rabbitish", (3, 0)), ("unteapotted", (4, 1)), ("flurbation", (3, 1)), ("snarbe", (1, 0))],
)
def test_english_words_in_no_dictionary(word, shape):
    said = english.say(word)
    assert (len(said.syllables), said.stress, said.doubt) == (*shape, "not in the dictionary")


def test_portuguese_against_a_published_lexicon():
    right, total = accuracy.portuguese(shared_file("data/prose/pt_stress_lexicon_psl_3000.tsv"))
    assert total == 3000
    assert right / total >= 0.99
