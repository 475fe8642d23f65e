import pytest

from vlmcapp import Corpus, InputError
from vlmcapp.base.notes import codes_of
from vlmcapp.corpus import bulk_recoding
from vlmcapp.corpus.bulk_recoding import names_from_pattern, names_from_table
from vlmcapp.corpus.recoding import READY_PATTERNS

PHONES = ["AA", "AE", "B", "K"]
CLASSES = {"AA": "V", "AE": "V", "B": "C", "K": "C"}


@pytest.mark.parametrize("header", ["", "phone\tits class\n", "phone,class\n", "My classes\n"])
@pytest.mark.parametrize(
    "table",
    [
        "AA\tV\nAE\tV\nB\tC\nK\tC\n",
        "AA,V\r\nAE, V\r\n\r\nB,C\r\nK,C",
        '"AA";"V"\n"AE";"V"\nB;C\nK;C',
        "AA V\nAE  V\nB C\nK C",
        "AA -> V\nAE->V\nB → C\nK => C",
        "AA AE -> V\nB, K -> C",
        "V: AA AE\nC: B K",
        "V : AA, AE\nC:\tB\tK",
    ],
)
def test_every_layout_gives_the_same_names(header, table):
    recoding = names_from_table(header + table, PHONES)
    assert recoding.names == CLASSES
    assert codes_of(recoding.notes) == (["recoding-header"] if header else [])


@pytest.mark.parametrize(
    "table",
    [
        ',\tP\n:\tP\n""""\tP\nn:prop\tn\na:\ta',
        ',,P\n:,P\n",P\nn:prop,n\na:,a',
        '",",P\n:,P\n"""",P\nn:prop,n\na:,a',
        ', P\n: P\n" P\nn:prop n\na: a',
        ', : " -> P\nn:prop -> n\na: -> a',
        'P: , : "\nn: n:prop\na: a:',
    ],
)
def test_symbols_may_be_the_signs_of_a_layout(table):
    names = {",": "P", ":": "P", '"': "P", "n:prop": "n", "a:": "a"}
    assert names_from_table(table, list(names)).names == names


def test_commas_in_a_list_are_not_the_comma_symbol():
    assert names_from_table("N: NN, NNS", [",", "NN", "NNS"]).names == {"NN": "N", "NNS": "N"}


def test_a_usual_header_is_one_even_among_words():
    assert names_from_table("from\tto\nthe\tDET", ["from", "the"]).names == {"the": "DET"}


def test_accents_match_however_they_are_encoded():
    assert names_from_table("e\u0301 -> e", ["é", "a"]).names == {"é": "e"}


def test_a_table_that_reads_both_ways_is_refused():
    with pytest.raises(InputError, match="either of its symbols"):
        names_from_table("a: a\ne: e", ["a", "a:", "e", "e:"])


def test_names_can_be_swapped():
    names = names_from_table("a -> b\nb -> a", "ab").names
    assert list(Corpus(["aab"]).recode(names)) == [("b", "b", "a")]


def test_notes_say_what_was_merged_unknown_and_left_out():
    recoding = names_from_table("AA\tV\nOY\tV\nB\t\nK\tK", ["AA", "B", "K", "V"])
    assert recoding.names == {"AA": "V"}
    assert [note.split(": ")[1] for note in recoding.notes] == ["V.", "OY.", "B and V."]


@pytest.mark.parametrize(
    ("table", "reason"),
    [
        (" \n", "is empty"),
        ("V: AA AE\nC: B AA", "AA becomes V on line 1, and C on line 2"),
        ("V\tAA\nC\tB", "put the old symbols first"),
        ("x -> y", "renames none"),
        ("AA\tlow vowel", "has a space"),
        ("AA -> V\nAE\nB -> C", "Line 2"),
        ("AA\nAE -> V", "Line 1"),
        ("V: AA AE\nB -> C\nK -> C", "Line 1"),
        ("AA,V\nAE,V,front", "Line 2"),
        ("AA\tV\tback\nB\tC\tstop", "two columns"),
    ],
)
def test_a_bad_table_is_refused(table, reason):
    with pytest.raises(InputError, match=reason):
        names_from_table(table, PHONES)


@pytest.mark.parametrize(
    ("pattern", "replacement", "names"),
    [
        (r"\d", "", {"AH0": "AH", "AH1": "AH"}),
        (r"(.+?):.*", r"\1", {"n:prop": "n"}),
        (r"^[AEIOU].*", "V", {"AH0": "V", "AH1": "V"}),
    ],
)
def test_patterns(pattern, replacement, names):
    assert names_from_pattern(pattern, replacement, ["AH0", "AH1", "n:prop", ":"]).names == names


def test_the_ready_patterns_empty_no_symbol():
    symbols = ["AH0", "ma55", "42", ":", "::", "n:prop:x"]
    assert [names_from_pattern(each, "", symbols).names for each in READY_PATTERNS.values()] == [
        {"AH0": "AH", "ma55": "ma"},
        {"n:prop:x": "n"},
    ]


def test_a_pattern_that_matches_nothing_says_so():
    assert codes_of(names_from_pattern("z", "", PHONES).notes) == ["recoding-changes-nothing"]


@pytest.mark.parametrize(
    ("pattern", "replacement", "reason"),
    [
        ("", "x", "is empty"),
        ("[BK]", "", "leave nothing of B and K"),
        ("(", "", "not a regular expression"),
        ("B", r"\1", "does not fit"),
        ("B", r"\g<name>", "does not fit"),
        ("B", "a b", "has a space"),
        ("(A{1000}){1000}", "", "repeats too much"),
        ("(x|xx)+$", "", "takes too long"),
    ],
)
def test_a_bad_pattern_is_refused(pattern, replacement, reason, monkeypatch):
    monkeypatch.setattr(bulk_recoding, "_SECONDS", 0.2)
    with pytest.raises(InputError, match=reason):
        names_from_pattern(pattern, replacement, [*PHONES, "x" * 80 + "!"])
