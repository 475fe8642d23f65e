"""A token a row, in its many dialects, and word/TAG text."""

import pytest

from tests.helpers import notices, read, reading, rows, spelled
from vlmcapp import InputError
from vlmcapp.base.notes import codes_of

SENTENCES = [
    [pair.split("/") for pair in sentence.split()]
    for sentence in (
        "The/DET river/NOUN bends/VERB ,/PUNCT and/CCONJ the/DET café/NOUN floods/VERB ./PUNCT",
        "Boats/NOUN pass/VERB the/DET low/ADJ bridge/NOUN ./PUNCT",
        "She/PRON rows/VERB a/DET narrow/ADJ boat/NOUN ./PUNCT",
    )
]
TAGS = [" ".join(tag for _, tag in sentence) for sentence in SENTENCES]
WORDS = [" ".join(word for word, _ in sentence) for sentence in SENTENCES]


def laid_out(row, before="", after="\n", head="", foot=""):
    def sentence(pairs):
        return "".join(row.format(n=n, w=w, t=t, l=w.lower()) for n, (w, t) in enumerate(pairs, 1))

    return head + "".join(before + sentence(pairs) + after for pairs in SENTENCES) + foot


TEN = "{n}\t{w}\t{l}\t{t}\t_\t_\t0\tdep\t_\t_\n"
DIALECTS = {
    "2000.conll": laid_out("{w} {t} B-NP\n"),
    "2003.train": laid_out("{w} {t} I-NP O\n", head="-DOCSTART- -X- -X- O\n\n"),
    "2003 german.txt": laid_out("{w} {l} {t} I-NC O\n", head="-DOCSTART- -X- -X- -X- O\n\n"),
    "2009.txt": laid_out("{n}\t{w}\t{l}\t{l}\t{t}\tX\t_\t_\t0\t0\tROOT\tROOT\t_\t_\t_\n"),
    "2009 bare.conll": laid_out("{n}\t{w}\t_\t_\t{t}\t_\t_\t_\t0\t_\tROOT\t_\t_\t_\n"),
    "2012.gold_conll": laid_out(
        "nw/a/01   0   {n}   {w}   {t}   *   -   -   -   -   *   -\n",
        head="#begin document (nw/a/01); part 000\n",
        foot="#end document\n",
    ),
    "x.conll": laid_out(TEN, "<s>\n", "</s>\n"),
    "x.txt": laid_out(TEN),
    "x of eight.conll": laid_out("{n}\t{w}\t{l}\t{t}\t{t}\t_\t0\tdep\n", "# sent_id = 1\n"),
    "plus.conllup": laid_out("{n}\t{w}\t{t}\n", head="# global.columns = ID FORM UPOS\n"),
    "plus with no id.txt": laid_out("{t}\t{w}\n", head="# global.columns = UPOS FORM\n"),
    "malt.tab": laid_out("{w}\t{t}\t0\tdep\n"),
    "numbered.tsv": laid_out("{n}\t{w}\t{t}\n", "#\tsource\t[2020-01-01]\n"),
    "pairs.tsv": laid_out("{w}\t{t}\n"),
    "cwb.vrt": laid_out("{w}\t{t}\t{l}\n", "<s>\n", "</s>\n", '<text id="a">\n', "</text>\n"),
    "cwb.xml": laid_out(
        "{w}\t{l}\t{t}\n", '<s n="1">\n', "</s>\n", '<?xml version="1.0"?>\n<doc>\n', "</doc>\n"
    ),
    "glued.vert": laid_out("{w}\t{t}\t{l}-n\n<g/>\n", "<p>\n<s>\n", "</s>\n</p>\n"),
    "declared.vrt": laid_out(
        "{n}\t{w}\tsg\t{t}\n",
        "<sentence>\n",
        "</sentence>\n",
        "<!-- #vrt positional-attributes: ref word msd/ pos -->\n",
    ),
    "treetagger.txt": laid_out("{w}\t{t}\t{l}\n", after=""),
    "paragraphs.txt": laid_out("{w}\t{t}\t{l}\n", after="", head="<p>\n", foot="</p>\n"),
    "unknown lemmas.txt": laid_out("{w}\t{t}\t<unknown>\n", after=""),
    "slashes.txt": laid_out("{w}/{t} "),
    "brown": laid_out("{w}/{t} ", "\n\t", "\n\n"),
    "underscores.txt": laid_out("{w}_{t} "),
    "bars.txt": laid_out("{w}|{t} "),
    "one line.txt": laid_out("{w}/{t} ", after=""),
    "chunks.pos": laid_out("[ {w}/{t} ]\n", after="======\n"),
    "marked.txt": laid_out("{w}_{t} ", '<s n="1"> ', "</s>\n"),
}


@pytest.mark.parametrize("name", DIALECTS)
def test_the_tags_are_the_symbols_and_the_words_are_kept(name):
    corpus = read(name, DIALECTS[name])
    assert rows(corpus) == TAGS
    assert "".join(corpus.coded.words).split() == " ".join(WORDS).split()


@pytest.mark.parametrize("name", DIALECTS)
def test_as_prose_only_the_words_are_coded(name):
    expected = spelled(read("a.txt", "\n".join(WORDS), language="en"))
    assert spelled(read(name, DIALECTS[name], language="en")) == expected


@pytest.mark.parametrize(
    ("name", "tier", "first"),
    [
        ("cwb.vrt", "lemma", "the"),
        ("cwb.vrt", "1", "The"),
        ("2000.conll", "3", "B-NP"),
        ("2009.txt", "ppos", "X"),
        ("declared.vrt", "msd", "sg"),
        ("slashes.txt", "word", "The"),
        ("slashes.txt", "both", "The/DET"),
    ],
)
def test_any_column_can_be_the_tier(name, tier, first):
    assert read(name, DIALECTS[name], tier=tier)[0][0] == first


def test_options_of_a_table_or_of_plain_text_still_apply():
    found = reading({"a.tsv": DIALECTS["pairs.tsv"]}, tier="column 2", header="no")
    assert (found.choices.made["format"].used, rows(found.corpus)) == ("table", TAGS)
    assert rows(read("a.conll", DIALECTS["2000.conll"], format="table", tier="2")) == TAGS
    assert read("a.txt", DIALECTS["slashes.txt"], symbols="token")[0][0] == "The/DET"


def test_markup_and_docstart_give_documents():
    text = DIALECTS["cwb.vrt"] + DIALECTS["cwb.vrt"].replace('id="a"', 'id="b &amp; c"')
    assert read("a.vrt", text, unit="document").names == ("a", "b & c")
    assert len(read("a.txt", DIALECTS["2003.train"] * 2, unit="document")) == 2


def test_words_that_look_like_comments_quotes_or_markup_are_words():
    text = '<s>\n#\tSYM\n"\tQUOTE\n&lt;\tSYM\n<\tSYM\nNew York\tNAME\n</s>\n'
    assert read("a.vrt", text, tier="word")[0] == ("#", '"', "<", "<", "New York")
    spaced = "# # B-NP\n#tag NOUN O\n" + DIALECTS["2000.conll"]
    assert read("a.conll", spaced)[0][:3] == ("#", "NOUN", "DET")


def test_named_entities_are_the_symbols_where_there_is_nothing_else():
    text = "Ana B-PER\nsaw O\nLima B-LOC\n\nRui B-PER\nleft O\ntoday O\n"
    assert rows(read("a.txt", text)) == ["B-PER O B-LOC", "B-PER O O"]


def test_plus_offers_its_own_columns_and_a_treebank_without_upos_its_other_tags():
    plus = "# global.columns = ID FORM UPOS PARSEME:MWE\n1\tgive\tVERB\t1:VPC\n2\tup\tADP\t1\n"
    assert rows(read("a.cupt", plus, tier="PARSEME:MWE")) == ["1:VPC 1"]
    corpus = read("a.conll", laid_out("{n}\t{w}\t_\t_\t{t}\t_\t0\tdep\t_\t_\n"))
    assert rows(corpus) == TAGS
    assert "no UPOS tags, so XPOS was read" in notices(corpus)


def test_guesses_are_announced():
    assert "unmarked-sentences" in codes_of(read("a.txt", DIALECTS["treetagger.txt"]).warnings)
    corpus = read("a.txt", DIALECTS["slashes.txt"].replace("low/ADJ", "low 1/2/NUM"))
    assert rows(corpus)[1:3] == ["NOUN VERB DET", "NUM NOUN PUNCT"]
    assert "1 word with no tag: low" in notices(corpus)


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("cwb.vrt", "low\tADJ\tlow", "low", "line 14: the row 'low' of this sentence has no tag"),
        ("plus.conllup", "low\tADJ", "low", "line 15: a CoNLL-U row has 3 columns"),
    ],
)
def test_a_short_row_is_refused(name, old, new, message):
    with pytest.raises(InputError, match=message):
        read(name, DIALECTS[name].replace(old, new))
