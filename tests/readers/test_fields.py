import gzip
from collections import Counter

import pytest

import vlmcapp
from tests.helpers import read, reading, rows, shared_file
from tests.readers.samples import ALL, CELLS, WIDE, conllu_row, textgrid, zipped

WORD = conllu_row(1, "Sim", "INTJ") + "\n"
TREEBANK = (
    "# global.Entity = x\n# newdoc id = d1\n# year = 1994\n# newpar id = p1\n# sent_id = a\n"
    "# meta::genre = news\n# speaker = Ana\n# text = Sim\n# text_en = Yes\n# translit = sim\n"
    f"# text_type = title\n# a remark\n{WORD}"
    f"# sent_id = b\n# speaker = Bia\n{WORD}"
    f"# newdoc id = d2\n# sent_id = c\n# speaker = Ana\n{WORD}"
    f"# sent_id = d\n# speaker = Ana\n{WORD}"
)


def test_conllu_comments_hold_for_their_sentence_paragraph_or_document():
    assert read("a.conllu", TREEBANK).fields == {
        "document": ("d1", "d1", "d2", "d2"),
        "year": ("1994", "1994", "", ""),
        "genre": ("news", "news", "", ""),
        "paragraph": ("p1", "p1", "", ""),
        "sent_id": ("a", "b", "c", "d"),
        "speaker": ("Ana", "Bia", "Ana", "Ana"),
        "text_type": ("title", "", "", ""),
    }


@pytest.mark.parametrize("options", [{"unit": "document"}, {"sentences": 2}])
def test_joined_sentences_keep_what_they_agree_on(options):
    fields = read(
        "a.conllu", f"{TREEBANK}# newdoc id = d3\n# sent_id = e\n{WORD}", **options
    ).fields
    assert fields["document"] == ("d1", "d2", "d3")
    assert fields["speaker"] == ("", "Ana", "")
    assert "sent_id" not in fields


def test_a_treebank_coded_for_rhythm_keeps_its_documents():
    corpus = read("a.conllu", TREEBANK, language="pt", unit="chapter")
    assert corpus.fields["document"] == ("d1", "d2")


def test_documents_of_one_id_in_two_files_stay_apart():
    files = {f"{name}.conllu": f"# newdoc id = 1\n{WORD * n}" for n, name in enumerate("ab", 1)}
    documents = reading(files).corpus.fields["document"]
    assert documents == ("1 (a.conllu)", "1 (b.conllu)", "1 (b.conllu)")


def test_vertical_attributes():
    text = (
        '<text id="t1" type="news &amp; more">\n<sp who=\'Ana\'>\n<s id="1" type="q" '
        'text="Paris">\n<ne kind="place">\nParis\tPROPN\n</ne>\n</s>\n</sp>\n'
        '<s id="2">\ngo\tVERB\n</s>\n</text>\n'
        '<text id="t2">\n<s>\nstop\tVERB\n</s>\n</text>\n'
    )
    assert read("a.vrt", text).fields == {
        "document": ("t1", "t1", "t2"),
        "text_id": ("t1", "t1", "t2"),
        "type": ("news & more", "news & more", ""),
        "who": ("Ana", "", ""),
        "s_id": ("1", "2", ""),
        "s_type": ("q", "", ""),
    }


def test_an_element_that_covers_part_of_a_sentence_gives_no_field():
    text = '<doc id="a">\n<ne kind="place">\nParis\tPROPN\n</ne>\nsleeps\tVERB\n</doc>\n'
    assert list(read("a.vrt", text).fields) == ["document", "doc_id"]


def test_chat_speakers_are_described_and_pieces_keep_their_fields():
    text = (
        "@UTF8\n@Begin\n@Participants:\tCHI Eve Target_Child,\n\tMOT Mother\n"
        "@ID:\teng|Brown|CHI|1;06.00|female|TD||Target_Child|||\n@Age of MOT:\t30;\n"
        "*CHI:\tmore xxx juice .\n*MOT:\tno .\n@End\n"
    )
    assert read("a.cha", text).fields == {
        "speaker": ("CHI", "CHI", "MOT"),
        "role": ("Target_Child", "Target_Child", "Mother"),
        "age": ("1;06.00", "1;06.00", "30;"),
        "sex": ("female", "female", ""),
        "group": ("TD", "TD", ""),
        "child": ("Eve", "Eve", "Eve"),
    }


def test_other_columns_of_wide_and_packed_tables():
    assert read("a.csv", WIDE).fields == {"id": ("p1", "p2", "p3"), "sex": ("f", "m", "f")}
    assert read("a.csv", CELLS).fields == {
        "speaker": ("João", "Inês", "Zé"),
        "age": ("31", "28", "40"),
    }


def test_another_tier_is_no_field_but_a_name_with_spaces_is():
    text = "author,tags,words\nJane Austen,D N V,the dog ran\nAnne Brontë,N V V A,we do run far\n"
    assert list(read("a.csv", text, tier="tags", layout="cells").fields) == ["author"]


def test_a_long_table_gives_the_columns_that_are_constant_within_a_sequence():
    text = "id,sex,mood,state\n1,f,good,a\n,,bad,b\n1,f,bad,a\n2,m,good,b\n2,m,good,a\n"
    corpus = read("a.csv", text, tier="state", group="id")
    assert corpus.fields == {"id": ("1", "2"), "sex": ("f", "m")}


def test_a_tall_table_gives_the_columns_that_never_change():
    text = "t,site,text1,text2\n1,x,a,b\n2,x,b,b\n"
    corpus = read("a.csv", text, layout="tall", columns="text1:text2")
    assert corpus.fields == {"site": ("x", "x")}


def test_a_timed_table_gives_the_columns_that_are_constant_within_a_stretch():
    text = (
        "start,end,label,speaker,sex,pitch\n0.1,0.2,a,Ana,f,low\n0.2,0.3,b,Ana,f,high\n"
        "0.1,0.2,b,Rui,m,low\n"
    )
    assert read("a.csv", text, layout="timed").fields == {
        "speaker": ("Ana", "Rui"),
        "sex": ("f", "m"),
    }


def test_a_tiers_speaker():
    grid = textgrid([("Ana - phones", ["a", "b"]), ("Rui - phones", ["b", "", "a"])])
    pooled = read("a.TextGrid", grid, tier="phones of all speakers")
    assert pooled.fields == {"speaker": ("Ana", "Rui", "Rui")}
    assert read("a.TextGrid", grid, tier="Ana - phones").fields == {"speaker": ("Ana",)}


def test_an_elan_tier_has_its_parents_participant():
    text = """<ANNOTATION_DOCUMENT><TIME_ORDER><TIME_SLOT TIME_SLOT_ID="a" TIME_VALUE="0"/>
    <TIME_SLOT TIME_SLOT_ID="b" TIME_VALUE="9"/></TIME_ORDER>
    <TIER TIER_ID="talk" PARTICIPANT="Inês"><ANNOTATION><ALIGNABLE_ANNOTATION ANNOTATION_ID="1"
    TIME_SLOT_REF1="a" TIME_SLOT_REF2="b"/></ANNOTATION></TIER>
    <TIER TIER_ID="pos" PARENT_REF="talk"><ANNOTATION><REF_ANNOTATION ANNOTATION_ID="2"
    ANNOTATION_REF="1"><ANNOTATION_VALUE>N</ANNOTATION_VALUE></REF_ANNOTATION></ANNOTATION></TIER>
    </ANNOTATION_DOCUMENT>"""
    assert read("a.eaf", text, tier="pos").fields == {"speaker": ("Inês",)}


def test_a_lexicons_weights_and_remarks():
    corpus = read("a.dict", "read 0.75 R IY D\naarhus AA HH UW S # place, danish\n")
    assert rows(corpus) == ["R IY D", "AA HH UW S"]
    assert corpus.fields == {"weight": ("0.75", ""), "remark": ("", "place, danish")}


MORE = {
    "a.txt": "abab\nbba\n",
    "arrows.txt": "home > cart > home\ncart > home > pay\n",
    "tagged.txt": "the/DET dog/NOUN ran/VERB home/ADV\nsome/DET cats/NOUN\n",
    "a.vrt": "<s>\nthe\tDET\ndog\tNOUN\n</s>\n",
    "a.dict": "read R IY D\nred R EH D\n",
    "a.lab": "0.0 0.5 a\n0.5 1.0 b\n",
    "a.html": "<html><p>The cat was on the mat, and it was not going to get off.</p></html>",
}


@pytest.mark.parametrize("name", ALL | MORE)
def test_every_format_names_its_files_and_folders_when_there_are_several(name):
    content = (ALL | MORE)[name]
    options = {"language": "en"} if name.endswith("html") else {}
    alone = read(name, content, **options)
    assert not {"file", "folder"} & set(alone.fields)
    assert all(field.isprintable() for field in alone.fields)
    packed = zipped({f"all/x/1{name}": content, f"all/y/2{name}": content})
    both = read("a.zip", packed, **options)
    assert Counter(both.fields["file"]) == {f"1{name}": len(alone), f"2{name}": len(alone)}
    assert Counter(both.fields["folder"]) == {"x": len(alone), "y": len(alone)}
    assert ("document" in both.fields) == ("document" in alone.fields) == name.endswith("conllu")


def test_folders_on_disk(tmp_path):
    (tmp_path / "child").mkdir()
    (tmp_path / "child" / "a.txt").write_text("abab")
    (tmp_path / "child" / "b.txt.gz").write_bytes(gzip.compress(b"abba"))
    (tmp_path / "more.zip").write_bytes(zipped({"c.txt": "bba"}))
    (tmp_path / "z.txt").write_text("aab")
    assert vlmcapp.read(tmp_path).fields == {
        "file": ("a.txt", "b.txt", "c.txt", "z.txt"),
        "folder": ("child", "child", "more.zip", "."),
    }
    assert vlmcapp.read(tmp_path / "child").fields == {"file": ("a.txt", "b.txt")}
    (tmp_path / "a.txt").write_text("bb")
    namesakes = vlmcapp.read(tmp_path / "a.txt", tmp_path / "child" / "a.txt")
    assert namesakes.fields["file"] == ("a.txt", "child/a.txt")


def test_a_column_called_file_keeps_its_name():
    table = "file,t1,t2,t3\nx.wav,a,b,a\n"
    fields = reading({"a.csv": table, "b.csv": table}).corpus.fields
    assert fields == {"file": ("x.wav", "x.wav"), "file (2)": ("a.csv", "b.csv")}


def test_too_many_fields_are_not_dropped_silently(monkeypatch):
    monkeypatch.setenv("VLMCAPP_MAX_TABLE_CELLS", "100")
    corpus = read("a.conllu", "".join(f"# sent_id = {i}\n# key{i} = x\n{WORD}" for i in range(30)))
    assert "sent_id" in corpus.fields
    assert f"left out ({31 - len(corpus.fields)} fields)" in corpus.warnings[0]


def test_real_files():
    for name in "mvad.csv", "mvad.xlsx":
        fields = vlmcapp.read(shared_file(f"data/formats/{name}")).fields
        assert (len(fields), Counter(fields["male"])) == (14, {"yes": 370, "no": 342})
    path = shared_file("data/treebank/en_ewt_tags.tsv")
    documents, genres, *_ = zip(
        *(line.split("\t") for line in path.read_text().splitlines()), strict=True
    )
    assert vlmcapp.read(path).fields == {"document": documents[1:], "genre": genres[1:]}
