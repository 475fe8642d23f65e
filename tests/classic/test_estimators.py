import json
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import vlmcapp
from tests.classic import plain
from tests.helpers import shared_file, spelled
from vlmcapp import ContextTree, Corpus, InputError, Settings
from vlmcapp.analyses.classic.champion_trees import champions
from vlmcapp.base.notes import codes_of
from vlmcapp.model.counts import count
from vlmcapp.model.positions import Positions

TEXTS = st.lists(st.text("abc", min_size=1, max_size=40), max_size=5).map(lambda t: [*t, "abcabb"])


def expected(kind):
    return json.loads(shared_file("expected_classic.json").read_text())[kind]


@pytest.mark.parametrize("case", range(3))
def test_the_context_algorithm_gives_the_nodes_of_the_r_package(folha, case):
    values = expected("context")[case]
    joined = Corpus(["".join(spelled(folha))])
    tree = vlmcapp.context_algorithm(
        joined, Settings(depth=values["depth"]), cutoff=values["cutoff"]
    )
    assert list(map("".join, tree.nodes)) == values["nodes"].split()


@pytest.mark.parametrize("case", range(2))
def test_the_first_champions_are_those_of_an_independent_implementation(case):
    values = expected("champions")[case]
    corpus = vlmcapp.read(shared_file(f"data/portuguese/{values['corpus']}"))
    corpus = corpus.forbid(*(pair.split(":") for pair in values["forbid"]))
    estimate = vlmcapp.champions(corpus, Settings(depth=values["depth"]))
    for ours, theirs in zip(estimate[:8], values["first_eight"], strict=True):
        assert list(map("".join, ours.contexts)) == theirs["contexts"].split()
        assert ours.free_probabilities == theirs["free_probabilities"]
        assert ours.log_likelihood == pytest.approx(theirs["log_likelihood"], abs=1e-6)


@given(TEXTS, st.integers(1, 5), st.sampled_from([0, 0.3, 1, 2.5]))
def test_the_context_algorithm_equals_pruning_leaf_by_leaf(texts, depth, cutoff):
    tree = vlmcapp.context_algorithm(Corpus(texts), Settings(depth=depth), cutoff=cutoff)
    assert plain.spelled(tree.nodes) == plain.context_algorithm(texts, depth, cutoff)


@settings(max_examples=60)
@given(TEXTS, st.integers(1, 3), st.sampled_from(["flat", "graded"]), st.booleans())
def test_champions_are_the_hull_of_a_listing_of_all_trees(texts, depth, preset, forbid):
    texts = [text.replace("c", "ca").replace("aa", "a") for text in texts] if forbid else texts
    corpus = Corpus(texts).forbid(*([("c", "c"), ("c", "b")] if forbid else []))
    free = {"a": 2, "b": 2, "c": 0 if forbid else 2, "^": 2}
    counts = plain.counts_of(texts, depth, depth if preset == "flat" else 0)
    estimate = champions(corpus, Settings.preset(preset, depth=depth))
    for ours, (size, fit, tree) in zip(estimate, plain.champions(counts, free), strict=True):
        assert (ours.free_probabilities, ours.log_likelihood) == (size, pytest.approx(fit))
        assert (
            plain.spelled(ours.workings.counts.tree.contexts(ours.workings.is_predicting)) == tree
        )
    assert estimate.workings.sizes.tolist() == [len(champion.contexts) for champion in estimate]


@pytest.mark.parametrize("preset", ["flat", "graded"])
def test_each_champion_wins_within_its_penalties_and_one_is_the_bic_tree(model1, preset):
    chosen = Settings.preset(preset, depth=7)
    estimate = champions(model1, chosen)
    assert estimate[estimate.bic].contexts == vlmcapp.posterior(model1, chosen).bic_tree().contexts
    log_n = math.log(estimate.workings.counts.positions.total)
    for i, champion in enumerate(estimate[1:], 1):
        price = np.mean(champion.penalties) * log_n
        assert np.argmax([c.log_likelihood - price * c.free_probabilities for c in estimate]) == i


def test_the_default_cutoff_is_half_a_chi_square_quantile(folha):
    assert vlmcapp.context_algorithm(folha).cutoff == pytest.approx(9.487729 / 2)


def test_a_context_that_was_not_kept_is_saved_with_its_parents_shares():
    corpus = Corpus(["ab" * 30 + "ac" * 30 + "bbcc" * 2]).forbid(("a", "a"))
    tree = vlmcapp.context_algorithm(corpus, Settings(depth=2), cutoff=10)
    counts, rows = plain.counts_of(spelled(corpus), 2), tree.fit().probabilities
    assert plain.spelled(tree.nodes) == {"a", "b", "c", "ba", "ca"}
    for context, source in ("ba", "ba"), ("aa", "a"), ("b", "b"):
        shares = [counts[source][symbol] / counts[source].total() for symbol in "abc"]
        assert rows[tuple(context)] == pytest.approx(shares)
    bare = vlmcapp.context_algorithm(corpus, cutoff=1000)
    assert (bare.nodes, bare.fit().probabilities[("a",)][0]) == ((), 0)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: vlmcapp.context_algorithm(Corpus(["abab"]), cutoff=-1), "cutoff"),
        (lambda: vlmcapp.context_algorithm(Corpus(["abab"]), cutoff=math.nan), "cutoff"),
        (lambda: vlmcapp.context_algorithm(Corpus(["a", "b"])), "one symbol only"),
        (lambda: vlmcapp.champions(Corpus(["abab"])), "choose the graded preset"),
        (lambda: vlmcapp.champions(Corpus(["abab" * 9]).forbid(("a", "b"))), "prohibited"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(InputError, match=message):
        call()


@given(TEXTS, st.integers(1, 4))
def test_a_tree_read_off_the_nodes_equals_one_that_is_checked_and_sorted(texts, depth):
    tree = count(Positions(Corpus(texts), depth, from_start=True), "seen").tree
    quick = tree.context_tree(tree.may_split)
    assert quick == ContextTree(reversed(quick.contexts), quick.symbols)


@pytest.mark.parametrize(("m", "depth"), [(2, 17), (15, 4), (255, 2), (256, 2)])
def test_counting_several_steps_at_a_time_equals_a_plain_scan(m, depth):
    letters = [chr(0x100 + code) for code in range(m)]
    rng = np.random.default_rng(0)
    texts = ["".join(letters), *("".join(rng.choice(letters, n)) for n in (1, 3, 1100))]
    counts = count(Positions(Corpus(texts), depth, from_start=True), "seen")
    contexts = map(counts.tree.context, range(len(counts.tree)))
    ours = {plain.spelled([c]).pop(): n for c, n in zip(contexts, counts.node_count, strict=True)}
    assert ours == {c: row.total() for c, row in plain.counts_of(texts, depth).items()}


def test_the_default_cutoff_says_that_it_keeps_branches_by_chance(model1):
    usual, strict = (vlmcapp.context_algorithm(model1, cutoff=cutoff) for cutoff in (None, 12))
    assert codes_of(usual.warnings)[0] == "context-chance-branches"
    assert "chance" not in strict.finding().headline
    assert "context-chance-branches" not in codes_of(strict.warnings)
