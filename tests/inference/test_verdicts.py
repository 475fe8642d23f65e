"""Which figure each preset's verdicts are read from, and what is said of them."""

import re
from itertools import product

import pytest

import vlmcapp
from tests.helpers import shared_file, treebank_rows
from vlmcapp import Corpus, Settings, renewal_test
from vlmcapp.base.notes import codes_of
from vlmcapp.inference.result import doubt, favours_renewal, grade, own_factor
from vlmcapp.inference.wording.extremes import extremes
from vlmcapp.inference.wording.summary import (
    about_stars,
    starred_symbols,
    summary,
    supported_states,
)


@pytest.fixture(scope="module")
def sample():
    return Corpus(treebank_rows("upos")[::166])


def test_the_flat_preset_keeps_its_figures_and_reads_its_verdicts_from_the_graded_factor(sample):
    result = renewal_test(sample)
    tested = [state for state in result.states.values() if state.graded_log10_bf is not None]
    assert sum(favours_renewal(own_factor(state)) is True for state in tested) > len(tested) / 2
    for state in tested:
        assert state.renewal == favours_renewal(state.graded_log10_bf) is not True
        assert state.evidence == grade(state.graded_log10_bf)
        assert "no longer matters" not in state.verdict
    assert codes_of(result.warnings)[0] == "read-from-graded"
    assert "--preset graded" in result.warnings[0]


@pytest.mark.parametrize(
    "options",
    [
        {"settings": Settings.preset("paper-prior")},
        {"settings": Settings(alpha=0.4)},
        {"alpha": lambda context, symbol: 0.5, "settings": Settings()},
    ],
)
def test_other_priors_keep_their_verdicts_and_carry_the_graded_priors_doubts(options):
    sample = Corpus(treebank_rows("upos")[::55])
    result = renewal_test(sample, **options)
    assert {"contradicted", "not confirmed"} <= set(map(doubt, result.states.values()))
    for state in result.states.values():
        assert state.renewal == favours_renewal(own_factor(state))
        assert ("contradicts" in state.verdict) == (doubt(state) == "contradicted")
    assert re.search(r" renewal .* not confirmed ", str(result))
    assert "but the graded prior refutes that" in summary(result).lead


def test_sequences_too_short_for_a_flat_prior_still_get_the_graded_verdict():
    state = renewal_test(Corpus(["axb", "cxd"] * 30))["x"]
    assert state.log10_bf is None
    assert state.renewal is False
    assert "no sequence is longer than the depth" in state.verdict


def test_a_graded_tree_past_the_size_limit_leaves_the_flat_figures(monkeypatch):
    corpus, settings = Corpus(["abaabbab", "babbaaba", "bbbabaab", "aaababba"]), Settings(depth=7)
    whole = renewal_test(corpus, settings)["a"]
    monkeypatch.setenv("VLMCAPP_MAX_NODES", "30")
    state = renewal_test(corpus, settings)["a"]
    assert state.log10_bf == whole.log10_bf is not None
    assert state.graded_log10_bf is state.renewal is None
    assert "past the size limit" in state.verdict


def test_the_summary_of_a_treebank_agrees_with_its_states():
    corpus = vlmcapp.read(shared_file("data/treebank/en_ewt-ud-test.conllu"))
    result = renewal_test(corpus, Settings.preset("graded"))
    most, least = extremes(result)
    for more, less in product(map(result.states.get, most), map(result.states.get, least)):
        assert more.memory_low * min(1, less.occurrences / more.occurrences) > less.memory_high
    assert f"matters more after {most[0]}" in summary(result).lead
    assert summary(result).rest == (
        "The earlier past still matters after 16 of the 17 symbols, decisively after 13. After "
        "INTJ, that rests on one sequence. The evidence leaves X undecided."
    )
    assert "too little data" not in result["X"].verdict  # It is seen 32 times.
    assert [s for s, state in result.states.items() if state.renewal is not False] == ["X"]


def test_a_tree_gets_no_star_that_the_test_does_not_confirm(sample, folha):
    graded = Settings.preset("graded")
    tree, result = vlmcapp.posterior(sample, graded).top(1)[0].tree, renewal_test(sample, graded)
    assert len(tree.renewal_states) > 8
    assert starred_symbols(tree, result) == supported_states(result) == []
    assert "★" not in about_stars(tree, result)

    papers = Settings.preset("paper-prior")
    tree = vlmcapp.posterior(folha, papers).top(1)[0].tree
    assert tree.renewal_states == ("2", "3", "4")
    assert starred_symbols(tree, renewal_test(folha, papers)) == ["4"]
