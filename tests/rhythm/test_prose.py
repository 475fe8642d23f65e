"""From running text to the code."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import vlmcapp
from benchmarks.accuracy import shares
from tests.helpers import notices, read, reading, shared_file, spelled
from vlmcapp import InputError
from vlmcapp.base.notes import codes_of
from vlmcapp.corpus.rhythm_code import FORBIDDEN, LABELS


def code(text, language="pt", **options):
    return "|".join(spelled(read("a.txt", text, language=language, **options)))


def said(text, language="pt"):
    """The syllables, with a full stop for each end of sentence."""
    return " ".join("".join(read("a.txt", text, language=language).coded.words).split())


def test_the_papers_sentence_comes_with_labels_and_prohibitions():
    corpus = read("a.txt", "O sol brilha forte agora.", language="pt")
    assert spelled(corpus) == ["2130302104"]
    assert (corpus.labels, corpus.forbidden, corpus.warnings) == (LABELS, set(FORBIDDEN), ())


@pytest.mark.parametrize(
    ("text", "language", "expected"),
    [
        ("Disse-lhe tudo.", "pt", "300304"),
        ("Dir-se-ia.", "pt", "30304"),
        ("Guarda-chuva.", "pt", "30304"),
        ("Dia-a-dia.", "pt", "302104"),
        ("Foi ao mar de barco.", "pt", "3212104"),
        ("Sei que, hoje, sim.", "pt", "303034"),
        ("E o?", "pt", "214"),
        ("Sim.", "pt", "34"),
        ("The cat sat on the table.", "en", "21320104"),
        ("Look at it!", "en", "3004"),
        ("Mientras come, cuyo pan, cuanto da.", "es", "20102012014"),
        ("El niño come en la casa.", "es", "2103020104"),
    ],
)
def test_prosodic_words(text, language, expected):
    assert code(text, language) == expected


@pytest.mark.parametrize(
    ("text", "language", "expected"),
    [
        ("O Sr. Silva saiu. D. Ana não.", "pt", "o senhor silva saiu . dona ana não ."),
        (
            "Viu J. Sá etc. Depois, etc. e tal.",
            "pt",
            "viu jota sá etcétera . depois etcétera e tal .",
        ),
        ("Deu R$ 1.500 a 21%.", "pt", "deu mil e quinhentos reais a vinte e um por cento ."),
        ("Deu R$ 2 milhões[1].", "pt", "deu dois milhões reais ."),
        ("O n.º 5 de D. Maria.", "pt", "o número cinco de dona maria ."),
        ("In the U.S. He left the FBI.", "en", "in the us . he left the fbi ."),
        ("On Jan. 5th, in the 1990s.", "en", "on jan fifth in the nineteen ninety ."),
        ("O 2º, de 3,5.", "pt", "o segundo de três vírgula cinco ."),
        ("O PT e a ONU no século XIV.", "pt", "o pêtê e a onu no século catorze ."),
        ("— Vem? perguntou ele.\n— Vou... Já!", "pt", "vem perguntou ele . vou . já ."),
        ("--Sim, disse.\n\n--Não", "pt", "sim disse . não ."),
        (
            "Uma frase que\ncontinua com a pala-\nvra e disse-\nlhe.",
            "pt",
            "uma frase que continua com a palavra e disse lhe .",
        ),
        ("Título sem ponto\nOutra linha.", "pt", "título sem ponto . outra linha ."),
        (
            "‘Oh!’ said Mr. Fox, VERY late in 1865.",
            "en",
            "oh said mister fox very late in eighteen sixty five .",
        ),
        ("Eram 5 000 e 1\xa0500.", "pt", "eram cinco mil e mil e quinhentos ."),
        (
            "Deu R$ 2\u202f000,5 em 1990 100 vezes.",
            "pt",
            "deu dois mil vírgula cinco reais em mil novecentos e noventa cem vezes .",
        ),
        ("Viveu ca. 20 anos. Vem ca. Sim.", "pt", "viveu cerca de vinte anos . vem ca . sim ."),
        ("Em 30 a. C. Roma caiu.", "pt", "em trinta ácê roma caiu ."),
        ("Murió en 2 d. C. Luego nada.", "es", "murió en dos dece . luego nada ."),
        ("Fue en 3 a. C. y, p. ej. hoy, no.", "es", "fue en tres ace y por ejemplo hoy no ."),
        ("Built ca. 900, at 5 p. m. or so.", "en", "built circa nine hundred at five pm or so ."),
        ("¿Vino la Sra. Ruiz? ¡Sí, a las 3!", "es", "vino la señora ruiz . sí a las tres ."),
    ],
)
def test_what_is_said(text, language, expected):
    assert said(text, language) == expected


def test_guesses_and_omissions_are_reported():
    found = reading({"a.txt": "O PT viu 2 shows em 東京 e www.a.org. O PT."}, language="pt")
    assert found.prose.unsure() == ["pt", "2", "shows", "東京", "www.a.org"]
    assert "no syllables here: 東京 and www.a.org" in notices(found.corpus)
    assert "3 words is unsure" in notices(found.corpus)


def test_corrections_and_function_words_apply_throughout():
    text = "Gratuito, muito gratuito."
    assert code(text) == "210302104"
    assert code(text, corrections={"GRATUITO": "gra-tu-I-to"}) == "20103020104"
    assert code(text, function_words=["muito"]) == "210200104"
    assert code("O PT.", corrections={"pt": "PÊ TÊ"}) == "2134"
    assert "not in the text: x" in notices(
        read("a.txt", text, language="pt", corrections={"x": "X"})
    )
    with pytest.raises(InputError, match="one of them in capitals"):
        code(text, corrections={"muito": "MUI-TO"})


def test_the_option_for_final_vowels():
    assert (code("História."), code("História.", final_vowels="hiatus")) == ("2104", "21004")


def test_a_table_of_contents_is_left_out_aloud():
    text = "Sim.\n\nÍNDICE\n\nCapítulo I Do título\nII Do livro\nIII O mar"
    corpus = read("a.txt", text, language="pt")
    assert spelled(corpus) == ["34"]
    assert "table of contents was left out (2 lines)" in notices(corpus)


def test_a_long_text_is_cut_at_chapters_or_sentence_ends():
    text = "CAPÍTULO I\n\nSim. Não.\n\nCAPÍTULO II\nO FIM\n\nMar.\n\nIII\n\nSol."
    corpus = read("a.txt", text, language="pt")
    assert corpus.names == ("CAPÍTULO I", "CAPÍTULO II", "III")
    assert code(text) == "3434|34|34"
    assert code(text, sentences=3) == "343434|34"
    assert code(text, unit="document") == "34343434"


@pytest.mark.parametrize("form", ["-{}-", "— {} —", "* {} *", "({})", "[{}]", "{}.-", "Parte {}"])
def test_a_decorated_numeral_is_a_heading(form):
    headings = tuple(map(form.format, ["I", "II", "III"]))
    corpus = read("a.txt", "".join(f"{h}\n\nSim.\n\n" for h in headings), language="pt")
    assert (corpus.names, spelled(corpus)) == (headings, ["34"] * 3)


def test_a_number_that_someone_says_is_no_heading():
    assert said("— Quantos?\n\n— 12.\n\nSim.") == "quantos . doze . sim ."


PIECES = (
    "o a de que e lhe se casa sol the of la PT Sr etc XIV 1 2,5 1º % R$ ç ü y 東 ' - -- . , ? …"
)


@pytest.mark.parametrize("language", ["pt", "en", "es"])
@given(
    st.lists(st.sampled_from([*PIECES.split(), " ", " ", "\n"]) | st.text(max_size=3), max_size=25)
)
def test_no_text_gives_a_prohibited_transition(language, pieces):
    try:
        corpus = read("a.txt", "".join(pieces), language=language, unit="document")
    except InputError:
        return
    text = "4" + spelled(corpus)[0]
    assert text.endswith("4")
    assert not [pair for pair in FORBIDDEN if "".join(pair) in text]
    assert text.count("1") == text.count("2")


@pytest.mark.parametrize(
    ("name", "language", "old"),
    [
        ("en_alice.txt", "en", False),
        ("pt_papeis_avulsos_modern.txt", "pt", False),
        ("pt_dom_casmurro_oldspelling_latin1.txt", "pt", True),
    ],
)
def test_real_books(name, language, old):
    path = shared_file(f"data/prose/{name}")
    assert f"(--language {language})" in notices(vlmcapp.read(path))
    corpus = vlmcapp.read(path, language=language)
    assert ("old-spelling" in codes_of(corpus.warnings)) == old
    assert "gutenberg" not in "".join(corpus.coded.words)
    assert vlmcapp.renewal_test(corpus)["0"].renewal is False
    assert len(corpus) == 12 if language == "en" else len(corpus) > 25


def test_newspaper_prose_has_the_shares_of_the_coded_corpus():
    ours = vlmcapp.read(shared_file("data/formats/pt_bosque_test_150docs.conllu"), language="pt")
    for name in "folha", "publico":
        theirs = vlmcapp.read(shared_file(f"data/portuguese/{name}.txt"))
        assert shares(ours) == pytest.approx(shares(theirs), abs=3)
