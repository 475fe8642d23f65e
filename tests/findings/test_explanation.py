from dataclasses import replace

import numpy as np
import pytest

import vlmcapp
from tests.helpers import shared_file
from tests.listing import Listing, inner_nodes
from vlmcapp.analyses.renewal.outliers import odd_texts
from vlmcapp.analyses.renewal.result import renewal_test
from vlmcapp.analyses.why.explanation import FEWEST, breaches, describe_breach
from vlmcapp.corpus import rhythm_code
from vlmcapp.corpus.alphabet import START
from vlmcapp.inference.result import StateResult
from vlmcapp.inference.weighing import TreePosterior

REFUTED = StateResult(verdict="", occurrences=100, renewal=False, evidence="decisive")


def test_in_european_portuguese_what_follows_2_depends_on_what_came_before():
    corpus = rhythm_code.apply(vlmcapp.read(shared_file("data/portuguese/publico.txt")))
    first = breaches(TreePosterior(corpus, vlmcapp.Settings.preset("paper-prior")), "2")[0]
    assert (first.context, sorted(map("".join, first.pasts))) == (("2",), ["02", "12", "32", "42"])
    assert first.probability > 0.5
    texts = ["".join(sequence) for sequence in corpus]
    counted = sum(text[i - 2 : i + 1] == "321" for text in texts for i in range(2, len(text)))
    total = first.counts[first.pasts.index(("3", "2"))].sum()
    assert f"({counted} of {total:,}) when 3" in describe_breach(first, REFUTED)


def test_a_deep_dependence_is_traced_to_its_context():
    weighing = TreePosterior(vlmcapp.simulate("model2", 10, 5000), vlmcapp.Settings(depth=6))
    first = breaches(weighing, "0")[0]
    assert sorted(map("".join, first.pasts)) == ["001111", "101111"]


@pytest.mark.parametrize("space", ["distinct", "allowed"])
def test_probabilities_are_those_of_a_listing(space):
    texts = ["abaabbabaabbbab" * 3, "bbabaabab" * 4]
    settings = vlmcapp.Settings(depth=3, branch_penalty=0.3, trees=space)
    trees = Listing(texts, [], 3, space, 0.5, 0.3).reported()
    listed = breaches(TreePosterior(vlmcapp.Corpus(texts), settings), "a")
    assert {"".join(breach.context) for breach in listed} >= {"a", "ab"}
    for breach in listed:
        expected = sum(
            p for tree, p in trees.items() if "".join(breach.context) in inner_nodes(tree)
        )
        assert breach.probability == pytest.approx(expected)


def test_on_a_treebank_the_pasts_shown_are_common_and_their_counts_are_a_plain_scans():
    corpus = vlmcapp.read(shared_file("data/treebank/en_ewt-ud-test.conllu"))
    weighing, texts = TreePosterior(corpus, vlmcapp.Settings.preset("graded")), list(corpus)
    for state in corpus.symbols:
        listed = breaches(weighing, state)
        evidence = [breach.log10_evidence for breach in listed]
        assert evidence == sorted(evidence, reverse=True)
        assert all(state in b.context and b.counts.sum(axis=1).min() >= FEWEST for b in listed)
    first = breaches(weighing, "PRON")[0]
    assert first.context == ("PRON",)
    for past, row in zip(first.pasts, first.counts, strict=True):
        marked = [(START, *text, "the end") for text in texts]
        after = [m[t] for m in marked for t in range(2, len(m)) if m[t - 2 : t] == past]
        assert row.tolist() == list(map(after.count, [*corpus.symbols, "the end"]))


def test_a_text_from_another_source_is_flagged_and_ordinary_ones_are_not():
    ordinary = list(vlmcapp.simulate("model1", 15, 1000, seed=3))
    stranger = np.random.default_rng(0).choice(["0", "1"], 1000).tolist()
    corpus = vlmcapp.Corpus([*ordinary, stranger])
    result = renewal_test(corpus, vlmcapp.Settings(depth=6))
    odd = odd_texts(corpus, result.training_subsets, result["1"].log10_pbf)
    assert [text.sequence for text in odd] == ["sequence 16"]


def test_a_rare_past_that_causes_the_split_is_the_one_shown():
    text = "".join(f"{letter}qu" * 30 for letter in "abcdefghijk") + "zqv" * 20
    corpus = vlmcapp.Corpus([text])
    first = breaches(TreePosterior(corpus, vlmcapp.Settings(depth=2)), "q")[0]
    assert "when z came before" in describe_breach(first, REFUTED)


def test_an_improbable_split_is_not_stated_as_a_fact(model1):
    first = breaches(TreePosterior(model1, vlmcapp.Settings(depth=6)), "0")[0]
    assert "That may be chance" in describe_breach(first, replace(REFUTED, renewal=None))
