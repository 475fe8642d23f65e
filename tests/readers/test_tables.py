import pytest

from tests.helpers import notices, read, reading, rows
from tests.readers.samples import CELLS, LONG, WIDE, workbook
from vlmcapp import InputError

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


def test_sheets():
    book = workbook(empty=[], one=[["a", "b", "a"]], two=[["b", "b", "b"]])
    assert "sheets one and two" in notices(read("a.xlsx", book))
    assert rows(read("a.xlsx", book, sheet="two")) == ["b b b"]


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
        ("a.xlsx", "a,b", {}, "no workbook"),
    ],
)
def test_faults_are_named(name, content, options, message):
    with pytest.raises(InputError, match=message):
        read(name, content, **options)
