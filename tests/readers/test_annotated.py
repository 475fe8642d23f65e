"""CoNLL-U, TextGrid, ELAN, CHAT and FASTA, with the traps of each."""

import pytest

from tests.helpers import notices, read, reading, rows
from tests.readers.samples import CHAT, CONLLU, ELAN, FASTA, TEXTGRID, textgrid
from vlmcapp import InputError
from vlmcapp.base.notes import codes_of


def test_conllu_skips_ranges_and_empty_nodes():
    corpus = read("a.conllu", CONLLU)
    assert rows(corpus) == ["VERB ADP DET NOUN", "ADV", "PRON VERB"]
    assert corpus.names == ("s1", "a.conllu, line 12", "a.conllu, line 15")
    assert rows(read("a.conllu", CONLLU, tier="form"))[1] == "Não"


def test_conllu_documents_under_both_spellings():
    corpus = read("a.conllu", CONLLU, unit="document")
    assert corpus.names == ("first", "second")
    assert rows(corpus) == ["VERB ADP DET NOUN EOS ADV EOS", "PRON VERB EOS"]
    assert rows(read("a.conllu", CONLLU, unit="document", end_symbol=""))[1] == "PRON VERB"
    assert rows(read("a.conllu", CONLLU, sentences=1, end_symbol="#"))[1] == "ADV #"


def test_words_follow_their_symbols_through_edits():
    corpus = read("a.conllu", CONLLU).drop("ADP", split=True).merge(["DET", "ADV"], "X").cut(2)
    assert "".join(corpus.coded.words) == "Gosto o pão Não Você vê "


def test_an_unannotated_word_is_a_symbol_until_named_a_gap():
    text = CONLLU.replace("\tADP\t", "\t_\t")
    assert "--missing _" in notices(read("a.conllu", text))
    assert rows(read("a.conllu", text, missing="_"))[:2] == ["VERB", "DET NOUN"]


@pytest.mark.parametrize("long", [False, True])
def test_textgrid_labels_can_hold_anything(long):
    labels = ['say "a"', "item [2]:", "! 3", "two\nlines", "IntervalTier"]
    corpus = read("a.TextGrid", textgrid([("t", labels)], long).rstrip())
    assert corpus[0] == ('say "a"', "item [2]:", "! 3", "two lines", "IntervalTier")


def test_a_blank_interval_breaks_the_sequence_or_becomes_a_pause():
    corpus = read("a.TextGrid", TEXTGRID)
    assert rows(corpus) == ["m ã", "t͡ʃ ã"]
    assert "broken at 1 gap" in notices(corpus)
    assert "".join(corpus.coded.words) == "mão tchá "
    joined = read("a.TextGrid", TEXTGRID, unit="document")
    assert (rows(joined), joined.labels) == (["m ã EOS t͡ʃ ã"], {"EOS": "pause"})


def test_another_tier_can_end_the_sequences():
    text = textgrid([("s", ["a", "b", "a", "", "b", "b"]), ("phrase", ["one", "two"])])
    assert rows(read("a.TextGrid", text, tier="s", group="phrase")) == ["a b a", "b b"]


def test_tiers_named_by_speaker_can_be_pooled():
    files = {
        "a.TextGrid": textgrid([("Ana - phones", ["a", "b"]), ("Bia - phones", ["b", "b"])]),
        "b.TextGrid": textgrid([("Rui - phones", ["b", "a"])]),
    }
    assert rows(reading(files, tier="phones of all speakers").corpus) == ["a b", "b b", "b a"]
    assert rows(reading(files, tier="Bia - phones").corpus) == ["b b"]


def test_tiers_of_one_name_stay_apart():
    text = textgrid([("t", ["a"]), ("t", ["b"])])
    corpus = read("a.TextGrid", text, tier="t (2)")
    assert rows(corpus) == ["b"]
    assert "repeated-tier-name" in codes_of(corpus.warnings)


@pytest.mark.parametrize("long", [False, True])
def test_a_textgrid_cut_anywhere_is_refused(long):
    text = textgrid([("t", ["a", "b"]), ("u", ["c"])], long).rstrip()
    for length in range(len(text)):
        with pytest.raises(InputError, match=r"a\.TextGrid"):
            read("a.TextGrid", text[:length])


def test_a_file_without_the_tier_is_left_out():
    files = {"a.TextGrid": TEXTGRID, "b.TextGrid": textgrid([("other", ["x"])])}
    corpus = reading(files, tier="phones").corpus
    assert len(corpus) == 2
    assert "b.TextGrid has no tier 'phones'" in notices(corpus)


@pytest.mark.parametrize(
    ("tier", "expected"),
    [("words", ("as", "mãos")), ("morphs", ("mão", "s")), ("gloss", ("N & co", "PL"))],
)
def test_elan_orders_annotations_that_have_no_times(tier, expected):
    assert list(read("a.eaf", ELAN, tier=tier)) == [expected]


def test_elan_in_the_encoding_that_it_declares():
    corpus = read("a.eaf", ELAN.replace("UTF-8", "ISO-8859-1").encode("latin-1"), tier="words")
    assert (rows(corpus), corpus.warnings) == (["as mãos"], ())


def test_chat_survives_a_misaligned_line_and_breaks_at_unintelligible_speech():
    corpus = read("a.cha", CHAT)
    assert rows(corpus) == ["pro v pro cop adv", "pro v", "v", "det"]
    assert "does not match the words in 1 utterance (first in a.cha, utterance 2" in notices(corpus)
    assert "".join(corpus.coded.words) == "I want it's here undo that "


@pytest.mark.parametrize("options", [{"tier": "words", "speakers": "CHI"}, {"tier": "*CHI"}])
def test_chat_by_speaker(options):
    assert rows(read("a.cha", CHAT, **options)) == ["I want it's here .", "undo", "that ."]


def test_an_utterance_without_the_tier_is_a_gap_in_its_document():
    text = CHAT.replace("%mor:\tpro|you v|want ?\n", "")
    assert rows(read("a.cha", text, unit="document")) == ["pro v pro cop adv EOS", "v", "det EOS"]


def test_fasta_joins_wrapped_lines_and_breaks_at_alignment_gaps():
    corpus = read("a.fa", FASTA)
    assert rows(corpus) == ["A C G T A C", "G G", "T A"]
    assert corpus.names == ("one first", "two, part 1", "two, part 2")


def test_fasta_is_told_from_text_with_markers():
    assert "looked like FASTA" in notices(read("a.txt", FASTA))
    assert rows(read("a.txt", ">0110\n>10\n>011")) == ["0 1 1 0", "1 0", "0 1 1"]
    assert rows(read("a.txt", ">ACG\nTA\n>GT\nCA")) == ["A C G T A", "G T C A"]


@pytest.mark.parametrize(
    ("name", "text", "options", "message"),
    [
        ("a.conllu", CONLLU.replace("\tADP\t_", "\tADP"), {}, "line 6: .* this has 9"),
        ("a.conllu", CONLLU.replace("3\to", "5\to"), {}, "line 7: word 5 stands where word 3"),
        ("a.conllu", CONLLU, {"tier": "POS"}, "no tier 'POS'; choose among 'UPOS'"),
        ("a.conllu", CONLLU, {"unit": "document", "end_symbol": "DET"}, "already a symbol"),
        ("a.conllu", CONLLU, {"sentences": 0}, "--sentences"),
        ("a.TextGrid", TEXTGRID.replace("size = 6", "size = 5"), {}, "more here than"),
        ("a.TextGrid", "ooBinaryFile\x08TextGrid", {}, "binary TextGrid"),
        ("a.eaf", ELAN[:400], {}, "a.eaf, line 9: the XML is damaged"),
        ("a.eaf", ELAN.replace('REF="m2"', 'REF="m9"'), {}, "rests on 'm9'"),
        ("a.cha", CHAT.replace("@End", "stray"), {}, "a.cha, line 11: a CHAT line"),
        ("a.cha", CHAT, {"speakers": "FAT"}, "choose among 'CHI' and 'MOT' \\(--speaker\\)"),
        ("a.fasta", "ACGT\n", {}, "--format text"),
    ],
)
def test_faults_are_named(name, text, options, message):
    with pytest.raises(InputError, match=message):
        read(name, text, **options)
