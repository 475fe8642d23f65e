import io

import numpy as np
import pandas as pd
import pytest

import vlmcapp
from tests.helpers import reading
from vlmcapp import Corpus, InputError
from vlmcapp.analyses.surprisal.result import advised_depth
from vlmcapp.analyses.surprisal.scoring import score
from vlmcapp.base.notes import codes_of
from vlmcapp.findings.table import as_csv
from vlmcapp.readers.new_text import read_like, typed_like

MIXED = Corpus(["abababab", "aabbaabb"] * 6).with_field("kind", "xy" * 6)


def test_a_sequence_is_never_predicted_from_itself_however_long():
    odd = score(Corpus(["ab" * 100, "ba" * 100, "c" * 2000])).sequences[2]
    assert odd.surprisal.min() > 2
    assert odd.bits == pytest.approx(odd.surprisal.sum())


def test_among_few_sequences_held_out_is_training_on_the_others(model1):
    texts = list(model1)
    apart = score(Corpus(texts[1:]), Corpus(texts[:1])).bits_per_symbol
    assert score(model1).sequences[0].bits_per_symbol == pytest.approx(apart)


def test_a_single_sequence_is_scored_in_blocks_and_says_so():
    scores = score(Corpus(["ab" * 200]))
    assert codes_of(scores.warnings)[0] == "score-one-sequence"
    assert scores.bits_per_symbol < 0.1


def test_each_depth_of_the_curve_is_what_scoring_at_that_depth_gives(model1):
    curve = score(model1, depth=4).bits_by_depth
    assert curve[1:] == pytest.approx(
        [score(model1, depth=d).bits_per_symbol for d in (1, 2, 3, 4)]
    )


@pytest.mark.parametrize(("model", "depth"), [("model1", 6), ("model2", 6)])
def test_the_curve_levels_off_at_the_true_depth(model, depth):
    assert advised_depth(score(vlmcapp.simulate(model, 10, 5000), depth=9)) == depth


def test_noise_needs_no_past():
    noise = np.random.default_rng(0).choice(list("abcde"), (50, 200)).tolist()
    assert advised_depth(score(Corpus(noise))) == 0


def test_a_new_sequences_score_does_not_depend_on_the_other_new_ones():
    alone, among = (score(MIXED, Corpus(["abzab", *more])) for more in ([], ["ayxw" * 9]))
    assert alone.sequences[0].surprisal == pytest.approx(among.sequences[0].surprisal)
    assert "never has z" in alone.warnings[0]


def test_new_text_that_missed_the_steps_is_warned_of_until_they_are_replayed():
    corpus, new = MIXED.mark_ends(), Corpus(["abab"])
    as_it_is, replayed = score(corpus, new), score(corpus, corpus.replay(new))
    assert "replay" in as_it_is.warnings[0]
    assert replayed.warnings == ()
    assert [len(each.sequences[0].surprisal) for each in (as_it_is, replayed)] == [4, 5]


def test_text_in_other_symbols_is_refused():
    with pytest.raises(InputError, match="in the corpus's symbols"):
        score(MIXED, Corpus(["xyz"]))


def test_a_groups_bits_are_those_of_a_predictor_trained_on_it_alone():
    new = Corpus(["ababab", "bbaabb"])
    scores = score(MIXED, new, by="kind").sequences
    assert [each.group for each in scores] == ["x", "y"]
    alone = score(Corpus(["aabbaabb"] * 6), new).sequences
    assert [e.bits_by_group["y"] for e in scores] == pytest.approx([e.bits for e in alone])
    assert "".join(each.group for each in score(MIXED, by="kind").sequences) == "xy" * 6


def test_the_tidy_table_has_a_row_a_symbol_with_its_fields():
    scores = score(MIXED.with_field("symbol", "pq" * 6))
    table = pd.read_csv(io.BytesIO(as_csv(scores.to_frame("symbols"))))
    assert len(table) == 96
    row = table.iloc[10]
    assert (row.sequence, row.position, row.symbol, row.kind, row.field_symbol) == (
        2,
        3,
        "b",
        "y",
        "q",
    )
    assert row.surprisal == pytest.approx(scores.sequences[1].surprisal[2])


@pytest.mark.parametrize(
    "text",
    [
        "DET NOUN\nVERB\n",
        "det noun\r\nverb",
        "sentence,word,upos\n1,the,DET\n1,cat,NOUN\n2,go,VERB\n",
    ],
)
def test_new_files_are_read_into_the_corpuss_symbols(text):
    old = reading({"old.tsv": "id\tupos\n1\tDET NOUN VERB\n2\tNOUN VERB DET NOUN\n"}, tier="upos")
    name = "new.csv" if "," in text else "new.txt"
    assert list(read_like(old.corpus, old, [(name, text.encode())])) == [("DET", "NOUN"), ("VERB",)]


def test_typed_prose_is_coded_as_the_corpus_was_and_marked_ends_are_added():
    old = reading({"a.txt": "O sol brilha forte agora."}, language="pt")
    assert list(typed_like(old.corpus, old, "O sol brilha.")) == [tuple("21304")]
    assert list(typed_like(MIXED.mark_ends(), None, "ab")) == [("a", "b", "END")]


def test_among_many_sequences_held_out_is_close_to_that():
    texts = list(vlmcapp.simulate("model1", 40, 200))
    apart = score(Corpus(texts[1:]), Corpus(texts[:1])).bits_per_symbol
    assert score(Corpus(texts)).sequences[0].bits_per_symbol == pytest.approx(apart, abs=0.005)


def test_a_groups_only_sequence_and_one_with_no_group_are_scored_under_the_others():
    scores = score(MIXED.with_field("kind", ["z", "", *"xy" * 5]), by="kind")
    lone, ungrouped = scores.sequences[:2]
    assert (lone.bits_by_group["z"], lone.group, ungrouped.group) == (None, "x", "y")
    assert codes_of(scores.warnings)[0] == "score-lone-in-group"


def test_a_known_symbol_is_not_taken_apart():
    old = reading({"old.txt": "v n vn\nn v vn v"})
    assert list(read_like(old.corpus, old, [("new.txt", b"vn")])) == [("vn",)]


def test_new_files_follow_the_corpuss_recoding():
    old = reading({"old.txt": "n:prop v n\nv n:prop"})
    corpus = old.corpus.recode({"n:prop": "n"}).mark_ends()
    assert list(read_like(corpus, old, [("new.txt", b"n:prop v")])) == [("n", "v", "END")]


def test_a_marked_end_makes_no_word_longer():
    words = vlmcapp.Corpus(["abab", "abba", "ababa", "babab", "ab"]).mark_ends()
    headline = vlmcapp.score(words).finding(5).headline
    assert headline.startswith("A symbol, or an end, brings")
    assert headline.endswith("of the 2 sequences of 5 symbols or more.")


def test_a_speaker_is_scored_without_anything_that_they_said():
    texts = list(map("".join, np.random.default_rng(0).choice(list("abc"), (12, 30)))) * 3
    corpus = Corpus(texts).with_field("speaker", np.arange(36) % 12)
    held_out, by_sequence = score(corpus), score(corpus.with_sampling_unit("sequence"))
    assert held_out.bits_per_symbol > 1.5 > 0.8 > by_sequence.bits_per_symbol
    assert len({each.bits for each in held_out.sequences[::12]}) == 1
    assert "Each speaker was held out" in held_out.finding().methods
