"""What is refused by name, and what is read with a warning."""

import pytest

from tests.helpers import notices, read, reading, rows
from tests.readers.samples import textgrid
from vlmcapp import InputError
from vlmcapp.base.notes import codes_of

MATRIX = ",N,V,D\nN,3,41,7\nV,12,0,30\nD,55,1,0\n"


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.trs", '<?xml version="1.0"?>\n<Trans>\n<Turn>\nso\n</Turn>\n</Trans>', "Transcriber"),
        ("a.flextext", "<document>\n<interlinear-text>\n</interlinear-text>", "FLEx"),
        ("a.txt", '<TEI xmlns="x"><text>\n<p>It rains.</p>\n</text></TEI>', "TEI XML"),
        ("a.csv", "<rows><row>a,b</row></rows>", "XML in a format that is not known"),
        ("a.dat", '<?xml version="1.0"?>\n<a b="c"/>'.encode("utf-16"), "XML"),
        ("a.txt", b"%PDF-1.7\n1 0 obj", "a PDF; copy its text"),
        ("a.txt", r"{\rtf1\ansi so}", "RTF"),
        ("a.txt", '{"name": "settings", "depth": 3}', "JSON"),
        ("a.txt", "X:1\nT:A reel\nM:4/4\nK:D\nA2 FA dAFA|B2 GB dBGB|\n", "ABC"),
        ("a.txt", "Composer: Nobody\nTime Signature: 4/4\n\nm1 C: I b3 V\nm2 I\n", "RomanText"),
        ("a.mrg", "( (S\n  (NP-SBJ (PRP It))\n  (VP (VBZ rains))))", "bracketed trees"),
        ("a.txt", "(ROOT (S (NP (PRP It)) (VP (VBZ rains))))", "bracketed trees"),
        ("a.txt", "\\lx rain\n\\ps n\n\\ge chuva\n", "Toolbox"),
        ("a.lab", "0 50 x^x-pau+m=a@1/A:0\n50 900 x^pau-m+a=t@1/A:0\n", "full-context labels"),
        ("a.sbv", "0:00:01.000,0:00:03.000\nIt rains.\n", "SubViewer"),
        ("a.lrc", "[ti:Rain]\n[00:01.00]It rains.\n", "lyrics"),
        ("a.rttm", "SPEAKER a 1 0.00 1.10 <NA> <NA> Ana <NA>\n", "RTTM"),
        ("a.txt", '"<rains>"\n\t"rain" V\n', "Constraint Grammar"),
        ("a.txt", "雨\t名詞,一般\nだ\t助動詞,*\nEOS\n", "MeCab"),
        ("a.txt", "id\tt1\tt2\tt3\n", "only a header"),
        ("a.csv", MATRIX, "transition counts"),
        ("a.txt", MATRIX.replace(",", " "), "transition counts"),
        ("a.csv", "from,a,b\na,0.25,0.75\nb,0.5,0.5\n", "transition counts"),
        ("a.csv", ",0,1,2\n0,14,52,9\n1,33,8,21\n2,17,40,6\n", "transition counts"),
        ("a.csv", "from,to,count\na,b,3\nb,a,4\n", "transition counts"),
        ("a.csv", "id,age,t1,t2,t3\n", "only a header"),
        ("a.csv", "speaker;word;tag\n", "only a header"),
    ],
)
def test_refused_by_name(name, content, message):
    with pytest.raises(InputError, match=message):
        read(name, content)


def test_a_refusal_holds_for_prose_and_gives_way_to_a_named_format():
    content = "<a><b>It rains on the hills.</b></a>"
    with pytest.raises(InputError, match="XML"):
        read("a.txt", content, format="prose", language="en")
    assert "markup" in codes_of(read("a.txt", content, format="text", symbols="token").warnings)
    assert rows(read("a.csv", MATRIX, header="yes", columns="N:D"))[0] == "3 41 7"


@pytest.mark.parametrize("language", [None, "en"])
def test_time_stamps_in_prose_are_pointed_out(language):
    text = "".join(f"Ana 00:1{n} It rains on the hills, and the river rises.\n" for n in range(6))
    assert "Times or measurements such as 00:10" in notices(read("a.txt", text, language=language))


def test_headings_make_a_table_of_columns_between_spaces():
    assert rows(read("a.txt", "id t1 t2 t3\np1 a b a\np2 b b a\n")) == ["a b a", "b b a"]
    assert rows(read("a.txt", "id time state\n1 1 a\n1 2 b\n2 1 b\n2 2 b\n")) == ["a b", "b b"]


def test_a_matrix_among_tables_is_left_out():
    corpus = reading({"a.csv": "t1,t2,t3\nN,V,N\n", "counts.csv": MATRIX}).corpus
    assert rows(corpus) == ["N V N"]
    assert "counts.csv is a matrix" in notices(corpus)


@pytest.mark.parametrize(
    ("name", "content", "notice"),
    [
        ("a.txt", "so <hi>it</hi> goes\nand <hi>so</hi> on", "Markup such as <hi>it</hi>"),
        ("a.txt", "".join(f"{s} at 10:0{n} {s}\n" for n, s in enumerate("abbab")), "Times"),
        ("a.txt", "".join(f"{n * 0.37:.3f}\n" for n in range(9)), "Times or measurements"),
        ("a.txt", " ".join(f"{n} a b" for n in range(1, 9)), "Running numbers"),
        (
            "a.csv",
            "t1,t2,t3\n" + "".join(f"{n * 7},{n * n},{99 - n}\n" for n in range(9)),
            "counts",
        ),
        ("a.csv", "start,end,source\n0.5,0.7,a.wav\n0.9,1.2,a.wav\n", "Every symbol is a.wav"),
        ("a.csv", "tag\na\n\nb\n\nb\n\na\n", "Nearly all sequences have one symbol"),
        ("a.csv", 't1,t2,t3\n"(a,2)","(b,1)","(a,2)"\n', "a state and its duration"),
    ],
)
def test_an_implausible_reading_names_its_cause(name, content, notice):
    assert notice in notices(read(name, content))


@pytest.mark.parametrize(
    "text", ["1 2 3 4 5 " * 9, "0.5 1.0 0.5 1.5 " * 9, "<s> a b </s>\n<s> b </s>", "a%b\nab%\nb%%"]
)
def test_codes_raise_no_doubts(text):
    assert read("a.txt", text).warnings == ()


def test_a_row_that_stays_in_a_state_of_its_own_is_data():
    assert read("a.csv", "t1,t2,t3\nz,z,z\n" + "a,b,a\n" * 4).warnings == ()


@pytest.mark.parametrize(
    ("name", "content", "marks"),
    [
        ("a.TextGrid", textgrid([("t", ["sil", "a", "<p:>", "b", "_"])]), ["sil", "<p:>", "_"]),
        ("a.phn", "0 900 h#\n900 1500 a\n1500 2000 pau\n2000 2700 b\n", ["pau", "h#"]),
        ("a.txt", "a NA b", ["NA"]),
        ("a.txt", "a % %\nb % %\na b a", ["%"]),
        ("a.csv", "t1,t2,t3\na,*,b\nb,a,%\n", ["*", "%"]),
    ],
)
def test_pauses_and_padding_stay_symbols_until_named_as_gaps(name, content, marks):
    corpus = read(name, content)
    offers = [note for note in corpus.warnings if "was kept as a symbol" in note]
    assert [note.about for note in offers] == [(mark,) for mark in marks]
    assert set(marks) < set(corpus.symbols)
    assert notices(corpus).count("--missing") == len(marks)
    assert notices(read(name, content, missing=marks[0])).count("--missing") == len(marks) - 1
    assert read(name, content, missing=marks).symbols == ("a", "b")
    assert "--missing" not in notices(read(name, content, missing=""))


@pytest.mark.parametrize("order", [(0, 1, 2), (0, 2, 1)])
def test_a_lemma_beside_the_tag_is_not_taken_for_it(order):
    words = ["Birds NNS bird", "sang VBD sing", "to IN to", "a DT a", "cats NNS cat", ". . ."]
    line = " ".join("/".join(word.split()[i] for i in order) for word in words)
    assert rows(read("a.txt", f"{line}\n" * 3)) == ["NNS VBD IN DT NNS ."] * 3


def test_a_spelling_dictionary_is_refused_by_name():
    with pytest.raises(InputError, match="Hunspell"):
        read("xx.dic", "12\nant\nbee/MS\ncrow/DG\ndeer\n")
