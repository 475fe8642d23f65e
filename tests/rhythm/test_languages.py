"""Telling a text's language, and saying when it is not the one that was coded."""

import pytest

from tests.helpers import notices, read, reading
from vlmcapp import InputError
from vlmcapp.base.notes import codes_of

TEXTS = {
    "Portuguese": "A vizinha não quis abrir a porta, mas o gato já estava em cima do muro.",
    "English": "The neighbour would not open the door, but her cat was already on the wall.",
    "Spanish": "La vecina no quiso abrir la puerta, pero el gato ya estaba en lo alto del muro.",
    "French": "La voisine ne voulait pas ouvrir la porte, mais le chat était déjà sur le mur.",
    "Italian": "La vicina non voleva aprire la porta, ma il gatto era già in cima al muro.",
    "another language": "Naapuri ei halunnut avata ovea, mutta kissa istui jo muurilla. " * 5,
}
CODES = {"Portuguese": "pt", "English": "en", "Spanish": "es"}


@pytest.mark.parametrize("coded", CODES)
@pytest.mark.parametrize("written", TEXTS)
def test_a_wrong_language_gets_the_first_warning(written, coded):
    corpus = read("a.txt", TEXTS[written], language=CODES[coded])
    if written == coded:
        assert not {"other-language", "uncodable-language"} & set(codes_of(corpus.warnings))
    else:
        assert f"coded as {coded}, but looks like {written};" in corpus.warnings[0]


@pytest.mark.parametrize("written", CODES)
def test_the_language_is_detected(written):
    assert f"taken to be {written}" in notices(read("a.txt", TEXTS[written], format="prose"))


@pytest.mark.parametrize("written", ["French", "Italian"])
def test_a_neighbouring_language_is_neither_coded_nor_offered(written):
    with pytest.raises(InputError, match=f"looks like {written}, whose rhythm cannot be coded"):
        read("a.txt", TEXTS[written], format="prose")
    assert "--language es" not in notices(read("a.txt", TEXTS[written]))


def test_each_file_is_checked_without_its_boilerplate():
    licence = "\n*** END OF THE PROJECT GUTENBERG EBOOK\n" + TEXTS["English"] * 9
    files = {"a.txt": TEXTS["Spanish"] + licence, "b.txt": TEXTS["Italian"]}
    found = notices(reading(files, language="es").corpus)
    assert "The text of b.txt was coded as Spanish, but looks like Italian" in found
    assert "like English" not in found
