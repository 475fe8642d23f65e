import re
from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.helpers import read, shared_file
from vlmcapp import Corpus, InputError
from vlmcapp.analyses.patterns.matches import find
from vlmcapp.analyses.patterns.parsing import extend_pattern
from vlmcapp.analyses.patterns.places import backward_extensions, of_context, usual_words
from vlmcapp.corpus.alphabet import START

TEXTS = st.lists(st.text("abc", min_size=1, max_size=8), max_size=5).map(lambda t: ["abc", *t])


@given(
    TEXTS,
    st.lists(st.sampled_from(["a", "b", "*", "a|c"]), min_size=1, max_size=4),
    st.booleans(),
    st.booleans(),
)
def test_counts_are_those_of_a_regular_expression(texts, slots, at_start, at_end):
    body = "".join({"*": ".", "a|c": "[ac]"}.get(slot, slot) for slot in slots)
    opening, closing = "^" if at_start else "", "$" if at_end else ""
    places = [
        (t, m.start()) for t in texts for m in re.finditer(f"{opening}(?={body}{closing})", t)
    ]
    after = Counter(t[i + len(slots) : i + len(slots) + 1] for t, i in places)
    before = Counter(t[max(i - 1, 0) : i] for t, i in places)
    matches = find(Corpus(texts), " ".join([opening, *slots, closing]))
    assert (matches.count, matches.ends, matches.starts) == (
        len(places),
        after.pop("", 0),
        before.pop("", 0),
    )
    assert (matches.next, matches.previous) == (after, before)
    assert [line.position for line in matches.lines()] == [i + 1 for _, i in places]


@given(TEXTS, st.sampled_from(["a", "b a", "^ a", "* b"]))
def test_each_row_of_a_growing_pattern_is_what_finding_it_gives(texts, pattern):
    corpus = Corpus(texts)
    for row in backward_extensions(find(corpus, pattern).workings):
        alone = find(corpus, str(row.pattern)).workings
        assert row.lines(None) == alone.lines(None)
        assert row.next_counts.tolist() == alone.next_counts.tolist()
        assert row.previous_counts.tolist() == alone.previous_counts.tolist()


def test_the_start_alone_is_followed_by_the_first_symbols():
    assert find(Corpus(["ab", "ba", "a"]), "^").next == {"a": 2, "b": 1}


@pytest.mark.parametrize(
    ("typed", "understood"),
    [
        ("nn $", "NN $"),
        ("NN (end)", "NN (end)"),
        ("^ * nn|$", "(start) (any) NN|$"),
        ("high rise NN", "high rise NN"),
        (["high rise", "*"], "high rise (any)"),
        ("a|b", "a|b"),
    ],
)
def test_a_sign_that_is_a_symbol_means_that_symbol(typed, understood):
    assert find(Corpus([["NN", "$", "high rise", "a|b"]]), typed).pattern == understood


def test_one_character_symbols_may_be_run_together():
    assert find(Corpus(["2001"]), "^20*").pattern == "(start) 2 0 (any)"


@pytest.mark.parametrize(
    ("typed", "message"),
    [("", "empty"), ("a ^ b", "only first"), ("a z", "'z' is not in"), ("a|", "not in")],
)
def test_a_bad_pattern_is_refused(typed, message):
    with pytest.raises(InputError, match=message):
        find(Corpus(["ab"]), typed)


def test_clicked_words_keep_the_start_first_and_the_end_last():
    typed = ""
    for word in "a", "(end)", "(start)", "b", "(start)", "(end)":
        typed = extend_pattern(typed, word)
    assert typed == "(start) a b (end)"


def test_lines_stay_within_their_sequence_and_carry_words():
    matches = find(read("a.txt", "O sol brilha forte agora.", language="pt"), "3 0")
    first, second = matches.lines()
    assert (first.match, first.next, first.position) == ("brilha", "3", 3)
    assert second[:3] == ("o sol brilha", "forte", "agora .")
    assert usual_words(matches.workings) == "brilha"


@pytest.mark.parametrize(("context", "count"), [("ab", 0), ("ba", 1), ("a", 3), (START + "a", 1)])
def test_a_context_is_the_past_of_some_symbol(context, count):
    assert of_context(Corpus(["aab", "bab"]), tuple(context)).count == count


def test_on_a_treebank_the_count_is_a_plain_scans():
    corpus = read("a.conllu", shared_file("data/treebank/en_ewt-ud-test.conllu").read_bytes())
    after = Counter(
        s[i + 2] for s in corpus for i in range(len(s) - 2) if s[i : i + 2] == ("AUX", "VERB")
    )
    assert find(corpus, "AUX VERB").next == after


@given(
    TEXTS,
    st.sampled_from(["", "^ "]),
    st.sampled_from(["c", "b c", "*", "a *", "!a", "a|c", "b+", "!a+", "a ...2 c", "a ...1"]),
)
def test_marking_the_ends_changes_no_match_at_the_end(texts, opening, body):
    corpus, pattern = Corpus(texts), f"{opening}{body} $"
    bare, marked = find(corpus, pattern), find(corpus.mark_ends(), pattern)
    assert (marked.count, marked.previous, marked.last) == (bare.count, bare.previous, bare.last)


@pytest.mark.parametrize(
    "pattern, count",
    [("END $", 3), ("b END $", 2), ("a ... END $", 2), ("b|END $", 3), ("a b|END $", 2), ("$", 3)],
)
def test_a_pattern_may_name_the_end_mark(pattern, count):
    assert find(Corpus(["ab", "ba", "b"]).mark_ends(), pattern).count == count


def test_the_end_mark_is_known_after_other_steps():
    marked = Corpus(["abab", "ab"]).mark_ends("#")
    for corpus in marked.recode({"#": "STOP"}), marked.label({"#": "stop"}):
        assert find(corpus, "b $").count == 2
    assert list(marked.cut(2)) == [("a", "b"), ("a", "b", "#"), ("a",), ("b", "#")]
    assert find(marked.cut(2), "b $").count == 3


def test_a_symbol_that_only_happens_to_be_last_is_no_end_mark():
    assert find(Corpus([["a", "END"], ["b", "END"]]), "a $").count == 0


def test_an_absence_at_a_marked_end_blames_no_part_that_occurs():
    finding = find(Corpus(["ab", "cb", "ca", "aab"]).mark_ends(), "a a $").finding()
    assert finding.rest.startswith("From its parts, a a and a (end),")
