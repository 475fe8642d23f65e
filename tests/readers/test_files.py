"""What holds for every format: habits of saving, archives, and damage."""

import gzip
import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import vlmcapp
from tests.helpers import notices, read, reading, rows
from tests.readers import samples
from tests.readers.samples import ALL, CONLLU, zipped
from tests.readers.test_archives import tarred
from vlmcapp import InputError
from vlmcapp.base.notes import codes_of

HABITS = {
    "BOM": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "decomposed": lambda text: unicodedata.normalize("NFD", text),
    "stray spaces": lambda text: text.replace("\n", "  \n"),
    "blank lines": lambda text: "\n" + text.replace("\n", "\n\n"),
    "no final newline": str.rstrip,
}


@pytest.mark.parametrize("habit", HABITS)
@pytest.mark.parametrize("name", ALL)
def test_habits_of_saving_change_nothing(name, habit):
    assert list(read(name.upper(), HABITS[habit](ALL[name]))) == list(read(name, ALL[name]))


@pytest.mark.parametrize("encoding", ["cp1252", "mac-roman"])
@pytest.mark.parametrize(("name", "tier"), [("a.conllu", "FORM"), ("long.csv", "word")])
def test_legacy_encodings(name, tier, encoding):
    corpus = read(name, ALL[name].encode(encoding), tier=tier)
    assert list(corpus) == list(read(name, ALL[name], tier=tier))
    assert "guessed-encoding" in codes_of(corpus.warnings)


PORTUGUESE = "a ação não é fácil e você já sabe que o coração também dói\n"


@pytest.mark.parametrize(
    ("opening", "end", "encoding"),
    [
        (PORTUGUESE, "“sim” – disse…", "cp1252"),
        ("każdy człowiek ma prawo do wolności myśli i są równi\n", "śpią źle", "iso8859-2"),
        ("plain words and no accent at all in a line\n", "não há ação", "cp1252"),
        (
            "plain words and no accent at all in a line\n",
            "мы читали эту книгу вчера вечером",
            "cp1251",
        ),
    ],
)
def test_an_encoding_is_judged_by_more_than_the_opening(opening, end, encoding):
    corpus = read("a.txt", (opening * 6000 + end).encode(encoding), split="line")
    assert rows(corpus)[-1] == end


@pytest.mark.parametrize("name", ["a.conllu", "a.TextGrid", "a.eaf", "a.cha", "long.csv"])
def test_a_format_is_known_without_its_extension(name):
    assert list(read("a.txt", ALL[name])) == list(read(name, ALL[name]))


def test_a_zip_keeps_its_good_files_and_reports_the_rest():
    content = {
        "c/10.conllu": CONLLU.replace("ADV", "INTJ"),
        "c/2.conllu": CONLLU,
        "c/bad.conllu": "1\tshort",
        "c/2.wav": b"RIFF\0",
        "c/notes.txt": "some notes",
        "c/README.md": "about",
        "c/.DS_Store": b"\0\1",
        "__MACOSX/c/._2.conllu": b"\0\5",
    }
    corpus = read("all.ZIP", zipped(content))
    assert rows(corpus)[1::3] == ["ADV", "INTJ"]
    for name in "bad.conllu, line 1", "2.wav", "notes.txt", "README.md":
        assert name in notices(corpus)
    assert len(corpus.warnings) == 4


def test_folders_and_gzip(tmp_path):
    (tmp_path / "deep").mkdir()
    (tmp_path / "deep" / "a.conllu.gz").write_bytes(gzip.compress(CONLLU.encode()))
    (tmp_path / ".hidden").write_text("abc")
    assert list(vlmcapp.read(tmp_path)) == list(read("a.conllu", CONLLU))


def test_case_variants_and_large_alphabets_are_pointed_out_until_recoded():
    corpus = read("a.txt", "Noun noun verb noun\n" + " ".join(f"w{i}" for i in range(200)))
    assert "Noun/noun" in notices(corpus)
    assert "--keep" in notices(corpus)
    recoded = corpus.merge_case().pool(2)
    assert recoded.frequencies == {"OTHER": 200, "noun": 3, "verb": 1}
    assert "--keep" not in notices(recoded)
    assert "--merge-case" not in notices(recoded)


BINARY = {
    **{name: text.encode() for name, text in ALL.items()},
    "a.xlsx": samples.workbook(s=[["a", "b", "a"]]),
    "a.zip": zipped({"a.txt": "abab"}),
    "a.tar": tarred([("a.txt", b"abab")])[:2048],
    "prose.txt": "O Sr. Sá deu-lhe R$ 1.500,20.\n\nI\n\n— Não! disse o PT.".encode(),
}


@pytest.mark.parametrize("name", BINARY)
@settings(max_examples=60)
@given(st.data())
def test_a_damaged_file_gives_a_sound_corpus_or_our_own_error(name, data):
    content = BINARY[name]
    for _ in range(data.draw(st.integers(1, 3))):
        start = data.draw(st.integers(0, len(content)))
        noise = st.binary(max_size=4) | st.text('\t\n ",;-.019e<>[]*%|', max_size=4).map(str.encode)
        content = (
            content[:start] + data.draw(noise) + content[start + data.draw(st.integers(0, 40)) :]
        )
    try:
        corpus = reading({name: content}, language="pt" if "prose" in name else None).corpus
    except InputError:
        return
    assert corpus.lengths.min() > 0
    assert len(corpus.lengths) == len(corpus.names)
    assert corpus.coded.words is None or len(corpus.coded.words) == corpus.lengths.sum()
