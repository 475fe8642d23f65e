"""The registry's scores, the rival readings, and the roles of a table's columns."""

import pytest

from tests.helpers import read, reading, rows
from tests.readers.samples import ALL
from vlmcapp import InputError
from vlmcapp.readers import registry
from vlmcapp.readers.format import FileSample
from vlmcapp.readers.formats.table import roles
from vlmcapp.readers.options import Options
from vlmcapp.readers.rivals import rival_readings

NAMED = "s1 a b\ns2 b a\ns3 a a\n"
UNCLEAR = "colour,shape\n" + "red,dot\nblue,bar\nblue,dot\n" * 3
TABLE = "song,rank,word,tag,mood\n1,2,la,b,x\n1,1,do,a,x\n2,1,re,a,y\n2,2,mi,c,y\n"


def rivals(name, content, **options):
    data = content.encode() if isinstance(content, str) else content
    return rival_readings([(name, data)], Options(**options))


def test_the_order_of_the_registry_changes_no_score(monkeypatch):
    file = FileSample("a.txt", NAMED.encode())
    scores = list(registry.scores(file).items())
    monkeypatch.setattr(registry, "FORMATS", dict(reversed(registry.FORMATS.items())))
    assert list(registry.scores(file).items()) == scores
    assert [name for name, _ in scores] == ["lexicon", "text"]


@pytest.mark.parametrize("name", ALL)
def test_a_clear_file_has_no_rival(name):
    assert rivals(name, ALL[name]) == []


def test_a_rival_has_the_options_that_give_it():
    (rival,) = rivals("a.txt", NAMED, missing="b")
    assert (rival.label, rival.options) == ("As plain text", {"format": "text", "missing": ("b",)})
    assert rows(rival.reading.corpus) == rows(read("a.txt", NAMED, **rival.options))


def test_what_the_user_settled_has_no_rival():
    assert rivals("a.txt", NAMED, format="lexicon") == []


@pytest.mark.parametrize("options", [{}, {"tier": "size"}])
def test_a_question_is_answered_with_its_choices(options):
    with pytest.raises(InputError):
        read("a.csv", UNCLEAR, **options)
    offered = rivals("a.csv", UNCLEAR, **options)
    assert [rival.label for rival in offered] == ["Symbols from colour", "Symbols from shape"]


def test_a_refusal_is_answered_with_its_remedy():
    assert [rival.options for rival in rivals("a.csv", "t1,t2,t3\n")] == [{"header": "no"}]


def test_of_a_large_file_only_the_start_is_read():
    first, _ = rivals("a.csv", UNCLEAR + "red,dot\nblue,bar\n" * 100_000)
    assert first.is_partial
    assert first.reading.corpus.lengths.sum() < 20_000


def test_a_reading_gives_each_column_its_role():
    table = reading({"a.csv": TABLE}, sort_by="rank", ignore="mood")
    assert list(table.roles.values()) == ["sequence", "order", "words", "symbols", "ignored"]
    assert (rows(table.corpus), list(table.corpus.fields)) == (["a b", "a c"], ["song"])


@pytest.mark.parametrize("role", roles.ROLES)
@pytest.mark.parametrize("column", ["song", "rank"])
def test_a_column_takes_the_role_that_it_is_given(column, role):
    changes = roles.options_for(reading({"a.csv": TABLE}).choices, column, role)
    assert reading({"a.csv": TABLE}, **changes).roles[column] == role


def test_an_ignored_column_is_skipped_among_the_symbols():
    assert rows(read("a.csv", "t1,t2,t3,t4\na,b,c,a\nb,a,c,b\n", ignore=[3])) == ["a b a", "b a b"]


def test_cells_are_joined_in_order_by_their_sequence():
    content = "text,line,tags,said\nx,2,V N,see it\nx,1,N V,we go\ny,1,N N V,we all go\n"
    corpus = read("a.csv", content, tier="tags", group="text", sort_by="line", words="said")
    assert rows(corpus) == ["N V EOS V N EOS", "N N V EOS"]


def test_a_format_that_fails_gives_way_to_the_next():
    content = "1\tgo\tgo\tVERB\t_\t_\t0\troot\t_\t_\n3\tgo\tgo\tVERB\t_\t_\t0\troot\t_\t_\n"
    assert {"format": "table"} in [rival.options for rival in rivals("a.tsv", content)]
