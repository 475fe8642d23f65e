import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

import vlmcapp
from tests import helpers
from tests.helpers import shared_file, spelled
from vlmcapp import InputError
from vlmcapp.base.notes import codes_of
from vlmcapp.corpus.boundaries import are_marked, hide_word_boundaries


def read(content, name="a.txt", **options):
    return helpers.reading({name: content}, **options)


def parse(files):
    return helpers.reading(dict(files))


def rows(reading):
    return helpers.rows(reading.corpus)


@pytest.mark.parametrize(("name", "symbols"), [("folha.txt", 97_750), ("publico.txt", 105_326)])
def test_real_corpora(name, symbols):
    corpus = vlmcapp.read(shared_file(f"data/portuguese/{name}"))
    assert (len(corpus), corpus.lengths.sum(), corpus.symbols) == (40, symbols, tuple("01234"))
    assert not corpus.warnings


@pytest.mark.parametrize(
    ("text", "symbols", "split", "expected"),
    [
        ("0110\n\n 101 \n", "character", "line", ["0 1 1 0", "1 0 1"]),
        (">011> 10>\n", "character", "marker", ["0 1 1", "1 0"]),
        (
            "DET NOUN\tVERB\nPRON  VERB\nINTJ",
            "token",
            "line",
            ["DET NOUN VERB", "PRON VERB", "INTJ"],
        ),
        ("a b c > b a", "token", "marker", ["a b c", "b a"]),
        ("<s> a b </s>\n<s> b </s>", "token", "line", ["<s> a b </s>", "<s> b </s>"]),
        ("t͡ʃãe\u0301ʃ\nãɐ̃", "character", "line", ["t͡ʃ ã é ʃ", "ã ɐ̃"]),
        ("1 1.0 01\n01 1", "token", "line", ["1 1.0 01", "01 1"]),
    ],
)
def test_layout_is_detected(text, symbols, split, expected):
    reading = read(text)
    made = reading.choices.made
    assert (made["symbols"].used, made["split"].used, rows(reading)) == (symbols, split, expected)
    assert not reading.corpus.warnings


@pytest.mark.parametrize(
    ("text", "lengths", "code"),
    [
        ("0101 0\n0110\n1100\n0011", [5, 4, 4, 4], "spaces-ignored"),
        ("a\nb\na\nb\n", [4], "line-as-symbol"),
        ("DET\nNOUN\n" * 4 + "\n" + "NOUN\n" * 3, [8, 3], "line-as-symbol"),
        (("01" * 30 + "\n") * 3 + "011\n", [183], "wrapped-lines-joined"),
        ("01>10\n11>00", [2, 4, 2], "split-at-headers"),
        ("7\n12\n" * 10, [20], "line-as-symbol"),
        ("backchannel\nanswer\n" * 5, [11, 6] * 5, "repeated-lines"),
        ("NA null None\n1 1.0 01", [3, 3], "gap-kept"),
        ("a,b,a,\nb,b,a", [6, 5], "separators-as-symbols"),
        (" ".join(f"{n:08b}" for n in range(20)), [20], "mostly-unique-tokens"),
        ("ab\u200bab", [4], "invisible-characters"),
    ],
)
def test_doubtful_readings_are_announced(text, lengths, code):
    corpus = read(text).corpus
    assert corpus.lengths.tolist() == lengths
    assert code in codes_of(corpus.warnings)


def test_spaces_that_are_ignored_are_counted():
    assert "inside 1 line" in read("0101 0\n0110\n1100\n0011").corpus.warnings[0]


@pytest.mark.parametrize("mark", ["NA", "null", "None"])
def test_each_likely_gap_is_named(mark):
    assert f"(--missing {mark})" in " ".join(read("NA null None\n1 1.0 01").corpus.warnings)


def test_detection_can_be_overridden():
    text = "ab>c d\n\nba"
    assert rows(read(text, symbols="token", split="line")) == ["ab>c d", "ba"]
    assert rows(read(text, symbols="character", split="file")) == ["a b > c d b a"]
    assert rows(read(text, symbols="token", split="paragraph")) == ["ab>c d", "ba"]
    assert rows(read(text, symbols="token", split="marker")) == ["ab", "c d ba"]


def test_many_files_share_one_reading_and_name_their_sequences():
    corpus = parse([("a", b"x y x\n\ny y"), ("b", b"\n"), ("c", b"xy")]).corpus
    assert corpus.names == ("a, line 1", "a, line 3", "c")
    assert corpus[2] == ("xy",)
    assert corpus.warnings == ("b is empty and was left out.",)


def test_naming_the_detected_split_changes_nothing():
    text = "DET\nNOUN\n" * 4 + "\n" + "NOUN\n" * 3
    assert rows(read(text, split="paragraph")) == rows(read(text))


@pytest.mark.parametrize(
    ("first", "second", "code"),
    [
        (b"012\n210\n", b">01>10", "split-at-headers"),
        (b"0110\n", b"0110\n", "duplicate-file"),
        ((b"01" * 30 + b"\n") * 2 + b"0", b"0110\n0\n", "wrapped-lines-kept"),
    ],
)
def test_files_that_sit_badly_together_are_announced(first, second, code):
    assert code in codes_of(parse([("a", first), ("b", second)]).corpus.warnings)


PORTUGUESE = "não há ação sem coração\né só você e a avó\nirmã põe pão à mesa três vezes\n"


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac-roman"]
)
def test_files_as_people_save_them(encoding, ending):
    reading = read(PORTUGUESE.replace("\n", ending).encode(encoding))
    assert rows(reading) == PORTUGUESE.splitlines()
    guessed = "guessed-encoding" in codes_of(reading.corpus.warnings)
    assert guessed == (not encoding.startswith("utf"))


def test_decomposed_accents_and_a_named_encoding():
    assert rows(read(unicodedata.normalize("NFD", PORTUGUESE))) == PORTUGUESE.splitlines()
    assert spelled(read("žš".encode("cp1250"), encoding="cp1250").corpus) == ["žš"]


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        (" \n", {}, "no symbols in a.txt"),
        (">>", {}, "no symbols in a.txt"),
        (b"ab\nc\x01d", {}, "a.txt, line 2: the control character U\\+0001"),
        (b"ab\xff", {"encoding": "utf-8"}, "a.txt, byte 3: this is not utf-8"),
        (PORTUGUESE.encode() + b"a\xe9", {}, "a.txt, line 4: a byte is damaged"),
        ("ab", {"encoding": "klingon"}, "no text encoding 'klingon'"),
        ("ab", {"split": "word"}, "no split 'word'; choose among 'line'"),
        ("ab", {"name": "a.DOC"}, "a.DOC is a formatted document; save it as plain text"),
    ],
)
def test_bad_files_are_refused_with_a_remedy(content, options, message):
    with pytest.raises(InputError, match=message):
        read(content, **options)


def test_missing_file_and_folder(tmp_path):
    with pytest.raises(InputError, match="check the path"):
        vlmcapp.read(tmp_path / "nothing.txt")
    with pytest.raises(InputError, match="holds no data files"):
        vlmcapp.read(tmp_path)


@given(st.binary(max_size=60) | st.text("ab >\n\t\u0301\u0361\u0600\u200d\x85", max_size=30))
def test_any_bytes_give_a_sound_corpus_or_our_own_error(content):
    try:
        corpus = read(content).corpus
    except InputError:
        return
    assert corpus.lengths.min() > 0
    assert len(corpus.lengths) == len(corpus.names)
    assert min(corpus.frequencies.values()) > 0


def test_prose_in_a_language_with_no_rhythm_code_is_named():
    text = (
        "Le chat est dans la maison et il ne veut pas sortir, parce que les enfants sont dans le "
        "jardin avec leur chien. Nous avons une petite table pour le repas du soir.\n"
    )
    assert "looks like French prose" in read(text * 3).corpus.warnings[0]


def test_spaces_that_a_reading_by_characters_passes_over_are_kept_as_word_ends():
    words = read("yu want tu\nlUk D6 bUk\n", symbols="character").corpus
    assert hide_word_boundaries(words.coded).ends.nonzero()[0].tolist() == [1, 5, 7, 10, 12, 15]
    groups = read("ACGTA CCGTA\nAACGT ACGGT\n", symbols="character").corpus
    assert not are_marked(groups.coded)


def test_spaces_are_not_called_ignored_where_they_are_kept_as_word_boundaries(tmp_path):
    (tmp_path / "speech.txt").write_text("yu want D6 bUk\nlUk &t DIs")
    corpus = vlmcapp.read(tmp_path / "speech.txt", symbols="character")
    assert (
        "Spaces inside 2 lines are no symbols, but were kept as word boundaries." in corpus.warnings
    )
