"""Seeded checks of the chain against distributions known from a listing of all trees."""

import math
from collections import Counter

import numpy as np
import pytest

import vlmcapp
from tests.listing import GradedListing, Listing, inner_nodes
from vlmcapp.inference.engines.factors import prior_over
from vlmcapp.inference.engines.sampler import Sampler
from vlmcapp.inference.priors.base import Weights

# 'c' always follows 'b', so 'distinct' has a run of only children, and 'allowed' unseen nodes.
TEXTS = ["abcabbcabcaab", "bbcabcbabcabb", "bcabbcabcbcab", "aabcbcabbcaba"]
FORBIDDEN = [("c", "c")]
DEPTH, ALPHA = 3, 0.5


def distance(shares, probabilities):
    """Total variation. Sampling noise over n trees and N steps is about sqrt(n / N)."""
    return sum(abs(shares[tree] - probabilities[tree]) for tree in {*shares, *probabilities}) / 2


def visited(settings, hypothesis, with_data, prior=None, texts=TEXTS, forbidden=FORBIDDEN):
    corpus = vlmcapp.Corpus(texts).forbid(*forbidden)
    laid = prior_over(corpus, settings)
    counts, sampler = laid.counts, Sampler(laid, settings, prior)
    weights = laid.whole if with_data else Weights.of_no_data(len(counts.tree))
    visits, _ = sampler.visits(hypothesis(sampler.branches), weights)
    shares = Counter()
    for grown, share in visits.most_common(10_000):
        tree = counts.tree.context_tree(sampler.branches.split_nodes(np.flatnonzero(grown)))
        seen = (c for c in tree.contexts if counts.seen[counts.tree.find(c)])
        shares[frozenset(map("".join, seen))] = share
    return shares


def constrained(listing, side, state):
    """The listed trees of a hypothesis, and how to ask the chain for the same one."""
    if side == "any":
        return listing.trees, lambda branches: branches.any_tree()
    trees = listing.sides(state)[side == "non_renewal_hypothesis"]
    return trees, lambda branches: getattr(branches, side)("abc".index(state))


HYPOTHESES = [
    ("any", None),
    *((h, s) for h in ("renewal_hypothesis", "non_renewal_hypothesis") for s in "abc"),
]


@pytest.mark.parametrize(("side", "state"), HYPOTHESES)
@pytest.mark.parametrize("with_data", [False, True])
@pytest.mark.parametrize("penalty", [0, 1.0])
@pytest.mark.parametrize("space", ["distinct", "allowed"])
def test_visits_follow_the_posterior(space, penalty, with_data, side, state):
    listing = Listing(TEXTS, FORBIDDEN, DEPTH, space, ALPHA, penalty)
    trees, hypothesis = constrained(listing, side, state)
    settings = vlmcapp.Settings(
        depth=DEPTH, trees=space, branch_penalty=penalty, iterations=500_000
    )
    expected = listing.reported(trees, None if with_data else [])
    shares = visited(settings, hypothesis, with_data)
    assert set(shares) <= set(expected)
    assert distance(shares, expected) < 0.03


@pytest.mark.parametrize(("side", "state"), HYPOTHESES)
@pytest.mark.parametrize("with_data", [False, True])
def test_visits_follow_the_graded_posterior(with_data, side, state):
    listing = GradedListing(TEXTS, DEPTH)
    trees, hypothesis = constrained(listing, side, state)
    settings = vlmcapp.Settings.preset("graded", depth=DEPTH, iterations=500_000)
    expected = listing.reported(trees, None if with_data else [])
    shares = visited(settings, hypothesis, with_data)
    assert set(shares) <= set(expected)
    assert distance(shares, expected) < 0.03


@pytest.mark.parametrize("score", ["updated", "fresh"])
def test_sampled_graded_pbfs_close_on_the_exact_ones(score):
    settings = vlmcapp.Settings.preset("graded", depth=3, score=score, engine="mh")
    for state in vlmcapp.renewal_test(vlmcapp.Corpus(TEXTS), settings).states.values():
        assert state.log10_pbf == pytest.approx(state.exact.log10_pbf, abs=0.03)
        assert state.memory_bits == state.exact.memory_bits is not None


def test_with_no_data_all_25_binary_trees_are_visited_equally():
    """A wrong Hastings ratio shows here as a pull towards some sizes of tree."""
    settings = vlmcapp.Settings(depth=3, trees="allowed", branch_penalty=0, iterations=10**6)
    shares = visited(settings, lambda b: b.any_tree(), False, None, ["aaababbbaaab"], [])
    assert list(shares.values()) == pytest.approx([1 / 25] * 25, abs=0.003)


def odd_prior(contexts):
    """Not a product over nodes, and 0 for some trees, the usual start among them."""
    inner = len(inner_nodes(contexts))
    return 0.0 if inner == 1 or inner > 6 else 1 / len(contexts) ** 2


def listed_with_odd_prior(space):
    def log_prior(tree):
        return math.log(odd_prior(tree)) if odd_prior(tree) else -math.inf

    return Listing(TEXTS, FORBIDDEN, DEPTH, space, ALPHA, log_prior)


@pytest.mark.parametrize(("side", "state"), [("any", None), ("non_renewal_hypothesis", "a")])
@pytest.mark.parametrize("with_data", [False, True])
@pytest.mark.parametrize("space", ["distinct", "allowed"])
def test_visits_under_any_prior(space, with_data, side, state):
    listing = listed_with_odd_prior(space)
    trees, hypothesis = constrained(listing, side, state)
    settings = vlmcapp.Settings(depth=DEPTH, trees=space, iterations=100_000, burn_in=500)
    expected = listing.reported(trees, None if with_data else [])
    shares = visited(settings, hypothesis, with_data, lambda tree: odd_prior(tree.contexts))
    assert set(shares) <= set(expected)
    assert distance(shares, expected) < 0.06


@pytest.mark.parametrize("score", ["updated", "fresh"])
@pytest.mark.parametrize("space", ["distinct", "allowed"])
def test_sampled_pbfs_close_on_the_exact_ones(space, score):
    corpus = vlmcapp.Corpus(TEXTS).forbid(*FORBIDDEN)
    settings = vlmcapp.Settings(depth=3, trees=space, score=score, engine="mh", iterations=10**6)
    result = vlmcapp.renewal_test(corpus, settings, alpha=lambda context, _: len(context) / 2)
    for state in result.states.values():
        assert state.log10_pbf == pytest.approx(state.exact.log10_pbf, abs=0.03)
        assert all(0 < rate < 1 for rate in state.acceptance_rates)


def test_sampled_pbfs_under_any_prior():
    def prior(tree):
        return 1 / len(tree.contexts) ** 2

    listing = Listing(TEXTS, FORBIDDEN, 3, "distinct", ALPHA, lambda t: -2 * math.log(len(t)))
    settings = vlmcapp.Settings(depth=3, engine="mh", iterations=30_000, burn_in=500, train_size=3)
    corpus = vlmcapp.Corpus(TEXTS).forbid(*FORBIDDEN)
    state = vlmcapp.renewal_test(corpus, settings, states=["a"], prior=prior)["a"]
    assert state.log10_pbf == pytest.approx(listing.log10_pbfs("a", 3, "updated"), abs=0.05)
    assert state.exact is state.log10_bf is None


@pytest.mark.parametrize("space", ["distinct", "allowed"])
def test_sampled_posterior_stands_beside_the_exact_one(space):
    corpus = vlmcapp.Corpus(TEXTS).forbid(*FORBIDDEN)
    exact = vlmcapp.posterior(corpus, vlmcapp.Settings(depth=3, trees=space))
    settings = vlmcapp.Settings(depth=3, trees=space, engine="mh", iterations=500_000)
    sampled = vlmcapp.posterior(corpus, settings)
    probability_of = {ranked.tree: ranked.probability for ranked in exact.top(50)}
    for ranked in sampled.top(3):
        assert ranked.exact_probability == pytest.approx(probability_of[ranked.tree])
        assert ranked.probability == pytest.approx(ranked.exact_probability, abs=0.01)
    assert sampled.split_probabilities() == pytest.approx(exact.split_probabilities(), abs=0.01)
    assert sampled.warnings == exact.warnings


def test_chain_finds_the_posterior_of_a_real_corpus(folha):
    settings = vlmcapp.Settings(engine="mh", iterations=10**6)
    top = vlmcapp.posterior(folha, settings).top(3)
    assert np.allclose([r.probability for r in top], [r.exact_probability for r in top], atol=0.05)
