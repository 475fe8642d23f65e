import pytest

from tests.helpers import notices, read, reading, rows
from tests.readers.samples import CELLS, LONG, WIDE, workbook
from vlmcapp import InputError
from vlmcapp.base.notes import codes_of

CLEAN = {
    WIDE: ["ã é ç ã", "é é ã", "ç ã ç é"],
    LONG: ["ADV VERB NOUN", "PRON VERB"],
    CELLS: ["C V C V", "V C C V V", "C V"],
}
HABITS = {
    "clean": lambda text: text,
    "semicolons": lambda text: text.replace(",", ";"),
    "tabs": lambda text: text.replace(",", "\t"),
    "Excel's hint": lambda text: "sep=;\n" + text.replace(",", ";"),
    "blank rows": lambda text: "\n" + text.replace("\n", "\n,,\n\n"),
    "title": lambda text: "Field notes\n" + text,
    "padded title": lambda text: "Field notes,,\nExported,2020-01-01,\n,,\n" + text,
    "note below": lambda text: text + "\nSource: our survey\n",
    "stray spaces": lambda text: text.replace(",", " , ").replace("\n", " \n"),
    "quoted": lambda text: '"' + text.strip().replace(",", '" , "').replace("\n", '"\n"') + '"',
    "blank first column": lambda text: "," + text.replace("\n", "\n,"),
    "repeated header": lambda text: text + text.partition("\n")[0],
}


@pytest.mark.parametrize("habit", HABITS)
@pytest.mark.parametrize("text", CLEAN, ids=["wide", "long", "cells"])
def test_each_layout_is_detected_however_it_was_saved(text, habit):
    assert rows(read("a.csv", HABITS[habit](text))) == CLEAN[text]


@pytest.mark.parametrize("text", CLEAN, ids=["wide", "long", "cells"])
def test_a_workbook_reads_like_its_csv(text):
    cells = [["Field notes"], [], *(line.split(",") for line in text.splitlines())]
    corpus = read("a.XLSX", workbook(data=cells))
    assert rows(corpus) == CLEAN[text]
    assert "row 1 was left out as a title" in notices(corpus)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a,b,a\nb,b\nb,a,a,b", ["a b a", "b b", "b a a b"]),
        ("a\nb,b,a\nb,a,a,b", ["a", "b b a", "b a a b"]),
        ("0,1,2\n2,1,0\n1,1,2", ["0 1 2", "2 1 0", "1 1 2"]),
        ("1,2,3,4\n2,1,1,2\n1,1,2,2", ["2 1 1 2", "1 1 2 2"]),
        ("s1,a,b,a,c\ns2,b,b,a,a\ns3,c,a,b,a", ["a b a c", "b b a a", "c a b a"]),
        ("C,V,C,V,V", ["C V C V V"]),
        ("01101\n11000\n01011", ["0 1 1 0 1", "1 1 0 0 0", "0 1 0 1 1"]),
        ("id,seq\n1,t͡ʃãt͡ʃãã\n2,ãt͡ʃãã", ["t͡ʃ ã t͡ʃ ã ã", "ã t͡ʃ ã ã"]),
        ("id,path\n1,A-B-B-A\n2,B-A-A-A", ["A B B A", "B A A A"]),
        ('id,path\n1,"A, B, B, A"\n2,"B, A, A, A"', ["A B B A", "B A A A"]),
        ("1,a\n1,b\n1,a\n2,b\n2,b", ["a b a", "b b"]),
        ("tag\nN\nV\n\nV\nN", ["N V", "V N"]),
        ("id,state\n1,a\n2,b\n1,c\n2,d", ["a c", "b d"]),
        ("id,state\nx,a\n,b\n,a\ny,b\n,b", ["a b a", "b b"]),
        ("id,state\n1,a\n1,b\n2,b\n2,b\n1,a\n1,a", ["a b", "b b", "a a"]),
        ("1,0,2,1\n2,2,1,0\n3,1,0,2\n4,2,1,1", ["0 2 1", "2 1 0", "1 0 2", "2 1 1"]),
        ("id,a,b,c\n2,1,2,2\n1,2,1,1", ["1 2 2", "2 1 1"]),
        ("V1\tV2\tV3\n1\tD\tN\tV\n2\tN\tV\tD", ["D N V", "N V D"]),
        ('"V1" "V2" "V3"\n"1" "D" "N" "V"\n"2" "N" "V" "D"', ["D N V", "N V D"]),
        (",0,1,2\n0,a,b,a\n1,b,a,a\n2,a,a,b", ["a b a", "b a a", "a a b"]),
        ("text1,text2,text3\na,b,a\nb,b,a\na,,b", ["a b a", "b b", "a a b"]),
        ("id,tones\n1,H* L-L% H-H%\n2,L- H* L-L%", ["H* L-L% H-H%", "L- H* L-L%"]),
        ("id,tags\n1,\"['D', 'N', 'V', 'D']\"\n2,\"['N', 'V', 'D', 'N']\"", ["D N V D", "N V D N"]),
        ("metre\n" + "wswswsws\n" * 3, ["w s w s w s w s"] * 3),
        ("text,pos\nthe,D\ncat,N\nthe,D\ncat,N", ["D N D N"]),
        ("sent_id,token_id,pos\n1,1,D\n1,3,N\n2,1,N\n2,3,V", ["D N", "N V"]),
        (
            "id,wave,state\n"
            + "".join(f"{i},{w},{s}\n" for w, s in enumerate("ab") for i in "123"),
            ["a b"] * 3,
        ),
        ("Who,,When\nid,sex,t1,t2,t3\nx,f,a,b,a\ny,m,b,b,a\nTotal,,2,2,2", ["a b a", "b b a"]),
        ('id\tword\n1\t"\n1\tno\n1\t"', ['" no "']),
    ],
)
def test_shapes(text, expected):
    assert rows(read("a.csv", text)) == expected


def test_numbers_are_symbols_as_the_sheet_shows_them():
    assert rows(read("a.xlsx", workbook(s=[[1, 2.0, 1.5, "1"], [2, 1, 1, 2]])))[0] == "1 2 1.5 1"
    assert read("a.csv", "t1,t2,t3\n1,2.0,1.0\n2,1.0,\n").symbols == ("1", "2")
    assert read("a.csv", "t1,t2,t3\n1.0,1.1,1.10\n").symbols == ("1.0", "1.1", "1.10")


def test_na_is_a_symbol_until_named_a_gap():
    text = "t1,t2,t3,t4\nNA,null,None,NA\nnull,NA,None,None"
    assert read("a.csv", text).frequencies == {"NA": 3, "None": 3, "null": 2}
    assert "--missing NA" in notices(read("a.csv", text))
    assert rows(read("a.csv", text, missing="NA")) == ["null None", "null", "None None"]


def test_a_blank_cell_breaks_its_row():
    corpus = read("a.csv", "id,t1,t2,t3,t4\nx,a,,b,a\ny,,b,a,")
    assert (rows(corpus), corpus.names) == (["a", "b a", "b a"], ("x, part 1", "x, part 2", "y"))
    assert "broken at 1 gap (the first in x)" in notices(corpus)


@pytest.mark.parametrize("columns", ["t2:t4", "4:6", "T2:"])
def test_columns_by_name_or_number(columns):
    assert rows(read("a.csv", WIDE, columns=columns)) == ["é ç ã", "é ã", "ã ç é"]


def test_two_naming_columns_give_sentences_and_documents():
    text = "doc,sent,tag\nA,1,x\nA,1,y\nA,2,y\nB,2,x\nB,2,x"
    assert rows(read("a.csv", text)) == ["x y", "y", "x x"]
    assert rows(read("a.csv", text, unit="document")) == ["x y EOS y EOS", "x x EOS"]


def test_rows_out_of_order_are_reported():
    assert "time goes down" in notices(read("a.csv", "id,time,state\n1,2,a\n1,1,b\n1,3,a"))


def test_files_are_matched_by_column_name():
    files = {"a.csv": "id,tag\n1,x\n1,y", "b.csv": "tag;id\ny;1\ny;1"}
    corpus = reading(files).corpus
    assert (rows(corpus), corpus.names) == (["x y", "y y"], ("a.csv, 1", "b.csv, 1"))


def test_a_wider_file_keeps_its_extra_columns_among_their_neighbours():
    files = {"a.csv": "t1,t2,t3,note\na,b,a,x", "b.csv": "t1,t2,t3,t4,note\nb,b,a,a,y"}
    assert rows(reading(files).corpus) == ["a b a", "b b a a"]


@pytest.mark.parametrize(
    ("text", "notice"),
    [
        ("t1,t2,t3\n(s),(s),(s)\n" + "a,b,a\n" * 4, "row 2 shares no symbol"),
        ("t1,t2,t3\na,b,.\nb,a,a", "--missing ."),
        ("p,q,r\n" + "a,b,a\nb,a,a\n" * 50, "--layout tall"),
    ],
)
def test_doubtful_tables_are_announced(text, notice):
    assert notice in notices(read("a.csv", text))


def test_columns_that_are_numbered_out_of_order_are_announced():
    assert "columns-out-of-order" in codes_of(read("a.csv", "t1,t10,t2\na,b,a\nb,a,a").warnings)


def test_marks_between_symbols_and_between_cells_can_be_named():
    assert rows(read("a.csv", "id,word\n1,CV.CVC", tier="word", separator="dot")) == ["CV CVC"]
    vertical = "the D\ncat N\nsat V\n\n" * 4
    assert "--format table" in notices(read("a.txt", "a b\nb b\n" * 5))
    assert rows(read("a.txt", vertical, format="table", tier="2")) == ["D N V"] * 4


def test_a_few_accents_are_taken_as_western():
    for encoding in "cp1252", "mac-roman":
        assert rows(read("a.csv", WIDE.encode(encoding))) == CLEAN[WIDE]


def test_sheets():
    book = workbook(empty=[], notes=[["a", "b", "a"]], data=[["b", "b", "b", "a"]])
    assert "sheets notes and data" in notices(read("a.xlsx", book))
    assert rows(read("a.xlsx", book)) == ["b b b a"]
    assert rows(read("a.xlsx", book, sheet="notes")) == ["a b a"]


def test_cells_pasted_from_a_spreadsheet():
    assert rows(read("pasted text", LONG.replace(",", "\t"))) == CLEAN[LONG]


@pytest.mark.parametrize(
    ("name", "content", "options", "message"),
    [
        ("a.csv", "id,hand,face\n1,a,x\n1,b,y", {}, "not clear which column .*'face' \\(--tier\\)"),
        ("a.csv", WIDE, {"columns": "t3:t1"}, "not FIRST:LAST, left to right"),
        ("a.csv", 'a,b\nc,"d\ne,f', {}, "a.csv, row 2: a quotation mark"),
        ("a.csv", ",,\n", {}, "no filled cells"),
        ("a.csv", "a,b,c", {"header": "yes"}, "only a header"),
        ("a.xlsx", workbook(s=[[1]])[:200], {}, "damaged"),
        ("a.xlsx", workbook(s=[["seq"], [2.130302104e19]]), {}, "format that column as text"),
        ("a.xlsx", "a,b", {}, "no workbook"),
    ],
)
def test_faults_are_named(name, content, options, message):
    with pytest.raises(InputError, match=message):
        read(name, content, **options)


@pytest.mark.parametrize(
    ("cells", "symbols"),
    [
        (["v n", "det n v", "n", "v det n"], ("det", "n", "v")),
        (["high rise", "low fall", "very high fall"], ("high rise", "low fall", "very high fall")),
    ],
)
def test_short_sequences_that_repeat_are_told_from_labels_of_several_words(cells, symbols):
    lines = [f"{speaker}\t{cell}" for speaker in "AB" for cell in cells * 4]
    assert read("talk.tsv", "\n".join(["speaker\ttags", *lines])).symbols == symbols
