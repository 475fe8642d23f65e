import math

import pytest

import vlmcapp
from tests.helpers import shared_file
from tests.listing import Listing, log_sum
from vlmcapp import Corpus, InputError, Settings
from vlmcapp.analyses.two_corpora.result import split_only_in
from vlmcapp.base.notes import codes_of
from vlmcapp.corpus import rhythm_code

FIRST, SECOND = ["abaabbabaabbbab", "bbabaabab"], ["abcabbcab", "bcbabab"]


@pytest.mark.parametrize("space", ["distinct", "allowed"])
def test_the_bayes_factor_is_that_of_a_listing_on_the_pooled_space(space):
    listing = Listing(FIRST + SECOND, [("c", "c")], 2, space, 0.5, 0.4)

    def log_evidence(subset):
        log_q = listing.log_q(subset)
        total = log_sum(listing.log_h[tree] + log_q[tree] for tree in listing.trees)
        return total - log_sum(listing.log_h.values())

    expected = log_evidence(range(4)) - log_evidence([0, 1]) - log_evidence([2, 3])
    first, second = Corpus(FIRST), Corpus(SECOND).forbid(("c", "c"))
    settings = Settings(depth=2, branch_penalty=0.4, trees=space)
    for pair in (first, second), (second, first):
        comparison = vlmcapp.compare(*pair, settings)
        assert comparison.log10_bf_one_source == pytest.approx(expected / math.log(10))


@pytest.mark.parametrize("space", ["distinct", "allowed"])
def test_a_symbol_of_one_corpus_only_is_not_tested_in_the_other(space):
    comparison = vlmcapp.compare(Corpus(FIRST), Corpus(SECOND), Settings(depth=2, trees=space))
    assert "never occurs" in comparison.results[0]["c"].verdict
    assert codes_of(comparison.warnings)[0] == "compare-unshared-symbols"


def test_a_prohibition_that_the_other_corpus_breaks_is_lifted_aloud():
    comparison = vlmcapp.compare(
        Corpus(FIRST), Corpus(SECOND).forbid(("a", "a")), Settings(depth=2)
    )
    assert "a → a is prohibited in one corpus" in comparison.warnings[0]


def test_a_corpus_too_short_for_the_depth_is_named():
    with pytest.raises(InputError, match="No sequence of second is longer"):
        vlmcapp.compare(Corpus(FIRST), Corpus(["ab"]))


def test_the_portuguese_pair_has_the_papers_table_and_trees(folha):
    publico = rhythm_code.apply(vlmcapp.read(shared_file("data/portuguese/publico.txt")))
    comparison = vlmcapp.compare(folha, publico, Settings.preset("paper-prior"))
    assert [result["2"].renewal for result in comparison.results] == [True, False]
    assert [split_only_in(comparison, side) for side in (0, 1)] == [[("0", "1", "0")], [("2",)]]


def test_corpora_with_nothing_in_common_are_refused():
    with pytest.raises(InputError, match="no context in common"):
        vlmcapp.compare(Corpus(["ab" * 50]), Corpus(["cd" * 50]))
