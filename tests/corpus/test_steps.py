import json

import numpy as np
import pytest

import vlmcapp
from tests.helpers import read, rows
from vlmcapp import Corpus, InputError
from vlmcapp.base.notes import codes_of
from vlmcapp.corpus import history
from vlmcapp.corpus.bulk_recoding import Replace
from vlmcapp.corpus.by_options import ORDER, after_options, options_for
from vlmcapp.corpus.corpus import after, with_coded_parts

CORPUS = Corpus(["aab,c", "Abb,", "caa"], ["news-1", "news-2", "mail-1"])
CORPUS = CORPUS.with_field("who", ["x", "y", ""])
CORPUS = with_coded_parts(CORPUS, tiers={"hand": np.array(list("llrrrrrlllll"), object)})

# An edit, the sequences after it, and what is said of it.
EDITS = [
    (
        lambda corpus: corpus.derive("genre", at="-"),
        "a a b , c | A b b , | c a a",
        "Made the field genre from each sequence's name, taking the part before the first “-”: "
        "2 values.",
    ),
    (
        lambda corpus: corpus.where("who", "x", ""),
        "a a b , c | c a a",
        "Kept the sequences whose who is x or (no value): 2 of 3 sequences.",
    ),
    (
        lambda corpus: corpus.recode({"a": "b", "b": "a"}),
        "b b a , c | A a a , | c b b",
        "Recoded a as b; b as a: 7 of 12 symbols.",
    ),
    (
        lambda corpus: corpus.merge(["b", "c"], "C"),
        "a a C , C | A C C , | C a a",
        "Merged b and c into C: 5 of 12 symbols.",
    ),
    (
        lambda corpus: after(corpus, Replace("[bc]", "C")),
        "a a C , C | A C C , | C a a",
        "Recoded b and c as C: 5 of 12 symbols.",
    ),
    (
        lambda corpus: corpus.merge_case(),
        "a a b , c | a b b , | c a a",
        "Merged symbols that differ only in case: rewrote 1 of 12 symbols.",
    ),
    (
        lambda corpus: corpus.drop(","),
        "a a b c | A b b | c a a",
        "Dropped “,”: 2 of 12 symbols.",
    ),
    (
        lambda corpus: corpus.drop(",", split=True),
        "a a b | c | A b b | c a a",
        "Dropped “,”, breaking the sequence at each: 2 of 12 symbols.",
    ),
    (
        lambda corpus: corpus.only(["a", "A"]),
        "a a | A | a a",
        "Kept only A and a: 5 of 12 symbols.",
    ),
    (
        lambda corpus: corpus.join("who"),
        "a:x a:x b:x ,:x c:x | A:y b:y b:y ,:y | c a a",
        "Joined who to each symbol, as in “a:x”: 5 distinct symbols became 9; 3 of 12 symbols had "
        "no who.",
    ),
    (
        lambda corpus: corpus.join("hand", relative=True),
        "a:first a:same b:other ,:same c:same | A:first b:same b:other ,:same | "
        "c:first a:same a:same",
        "Joined to each symbol whether its hand is the same as before: 7 same, 2 other and "
        "3 first.",
    ),
    (
        lambda corpus: corpus.pool(2),
        "a a b OTHER OTHER | OTHER b b OTHER | OTHER a a",
        "Kept the 2 commonest symbols, and pooled 3 more as OTHER: 5 of 12 symbols.",
    ),
    (
        lambda corpus: corpus.collapse_repeats(),
        "a b , c | A b , | c a",
        "Collapsed each run of one symbol into one: removed 3 of 12 symbols.",
    ),
    (
        lambda corpus: corpus.mark_ends(),
        "a a b , c END | A b b , END | c a a END",
        "Marked the end of each sequence with END: added 3 symbols.",
    ),
    (
        lambda corpus: corpus.cut(2),
        "a a | b , c | A b | b , | c | a a",
        "Cut each sequence into 2 blocks: 3 sequences became 6.",
    ),
    (
        lambda corpus: corpus.label({"a": "vowel"}).label({",": "pause"}),
        "a a b , c | A b b , | c a a",
        "Labelled a as “vowel” and “,” as “pause”.",
    ),
    (
        lambda corpus: corpus.forbid(("c", "c"), ("b", "a")).allow(("c", "c")),
        "a a b , c | A b b , | c a a",
        "Prohibited 1 transition: b → a.",
    ),
    (
        lambda corpus: corpus.with_sampling_unit("who"),
        "a a b , c | A b b , | c a a",
        "Took each who value as sampled independently: 3 who values.",
    ),
    (
        lambda corpus: corpus.distinct(),
        "a a b , c | A b b , | c a a",
        "Kept each sequence once: 3 of 3 sequences.",
    ),
]
EDITED = [edit(CORPUS) for edit, _, _ in EDITS]
KINDS = [corpus.steps[0].kind for corpus in EDITED]


def test_every_kind_of_step_is_tried_here():
    assert {*KINDS, "units", "stretches"} == set(history.KINDS)  # Those are in tests/structure/.


@pytest.mark.parametrize(("edit", "sequences", "said"), EDITS, ids=KINDS)
def test_a_step_says_what_it_did_with_counts(edit, sequences, said):
    edited = edit(CORPUS)
    assert (" | ".join(rows(edited)), list(map(str, edited.steps))) == (sequences, [said])


@pytest.mark.parametrize("edited", EDITED, ids=KINDS)
def test_a_step_is_plain_data(edited):
    (step,) = edited.steps
    assert history.from_json(json.dumps(history.as_data(step))) == step


@pytest.mark.parametrize("edited", EDITED, ids=KINDS)
def test_the_options_for_a_step_make_it_again(edited):
    options = options_for(CORPUS, edited)
    given = {name: [value for each, value in options if each == name] for name in ORDER}
    (again,) = after_options([("", CORPUS)], given)
    assert (list(again), again.names, again.fields) == (list(edited), edited.names, edited.fields)


def test_steps_out_of_the_options_order_are_spelled_out():
    everyday = options_for(CORPUS, CORPUS.drop("b").collapse_repeats())
    assert everyday == [("drop", "b"), ("collapse_repeats", True)]
    base = Corpus(["aba"])
    assert [name for name, _ in options_for(base, base.collapse_repeats().drop("b"))] == [
        "step"
    ] * 2


def test_an_edit_that_is_taken_back_at_once_leaves_no_step():
    assert CORPUS.forbid(("c", "c")).allow(("c", "c")).steps == ()


def test_collapsing_stops_at_a_sequences_end_and_keeps_the_words():
    assert rows(Corpus(["baa", "aab"]).collapse_repeats()) == ["b a", "a b"]
    tagged = read("a.txt", "big/ADJ red/ADJ dog/N\nold/ADJ cat/N\n", format="tagged")
    assert tagged.collapse_repeats().to_frame()["word"].tolist() == ["big red", "dog", "old", "cat"]


def test_a_second_tier_is_joined_symbol_by_symbol_after_a_drop():
    table = "talk,speaker,act\n1,A,ask\n1,B,um\n1,B,tell\n2,B,ask\n2,A,tell\n2,A,um\n"
    joined = read("a.csv", table, tier="act", group="talk").drop("um").join("speaker")
    assert rows(joined) == ["ask:A tell:B", "ask:B tell:A"]


@pytest.mark.parametrize("answer", [lambda c: c.drop("SIL"), lambda c: c.recode({"SIL": "rest"})])
def test_a_readers_warning_goes_when_a_step_answers_it(answer):
    corpus = read("a.txt", "A SIL B SIL A\nB SIL A B\n")
    assert "SIL was kept" in corpus.warnings[0]
    assert corpus.drop("A").warnings == corpus.warnings
    assert answer(corpus).warnings == ()


TEXT = vlmcapp.simulate("model1", 3, 120, seed=1)
TEXT = Corpus("".join(row).replace("11", "1c").replace("00", "0d") for row in TEXT)


@pytest.mark.parametrize(
    "edit",
    [
        lambda corpus: corpus.recode({"0": "1", "1": "0"}),
        lambda corpus: corpus.merge(["0", "d"], "V").cut(2),
        lambda corpus: corpus.merge(["0", "d"], "V").drop("c"),
        lambda corpus: corpus.drop("c").collapse_repeats().mark_ends(),
    ],
    ids=["swap", "merge and cut", "merge and drop", "drop, collapse and mark ends"],
)
def test_the_same_text_replayed_has_the_corpuss_own_bits(edit):
    corpus = edit(TEXT)
    replayed = vlmcapp.score(corpus, on=corpus.replay(TEXT), depth=3)
    assert replayed.bits_per_symbol == vlmcapp.score(corpus, on=corpus, depth=3).bits_per_symbol
    assert replayed.warnings == ()
    assert codes_of(vlmcapp.score(corpus, on=TEXT, depth=3).warnings)[0] == "different-steps"


def test_a_replay_keeps_what_the_corpuss_counts_decided_and_filters_nothing():
    corpus = CORPUS.where("who", "x", "y").merge_case().pool(2)
    assert rows(corpus.replay(Corpus(["AAAccccb", "z"]))) == [
        "a a a OTHER OTHER OTHER OTHER b",
        "OTHER",
    ]


def test_new_text_that_cannot_take_a_step_is_the_one_blamed():
    with pytest.raises(InputError, match=r"^The new text cannot take the step “join”: .* 'who'"):
        CORPUS.join("who").replay(Corpus(["ab"]))
