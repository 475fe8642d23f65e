"""The exact engine against a listing of every tree, on small random problems."""

import math
from itertools import pairwise, product

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import vlmcapp
from tests.listing import Listing, as_listed, inner_nodes


def uneven_alpha(context, symbol):
    return 0.1 + 0.3 * len(context) + 0.2 * "abc".index(symbol) + (context[0] == "a")


@st.composite
def problems(draw):
    letters, depth = draw(
        st.sampled_from([("ab", 2), ("ab", 3), ("ab", 4), ("abc", 2), ("abc", 3)])
    )
    lengths = draw(st.lists(st.integers(depth + 1, 14), min_size=3, max_size=4))
    texts = [draw(st.text(letters, min_size=n, max_size=n)) for n in lengths]
    texts += draw(st.lists(st.text(letters, min_size=1, max_size=depth), max_size=1))
    occurring = sorted(set("".join(texts)))
    assume(len(occurring) > 1)
    seen = {pair for text in texts for pair in pairwise(text)}
    forbidden = [p for p in product(occurring, repeat=2) if p not in seen and draw(st.booleans())]
    chosen = vlmcapp.Settings(
        depth=depth,
        alpha=draw(st.sampled_from([0.001, 0.5, 3.0])),
        branch_penalty=draw(st.sampled_from([0, 0.7, "critical"])),
        trees=draw(st.sampled_from(["distinct", "allowed"])),
        score=draw(st.sampled_from(["updated", "fresh"])),
        train_size=draw(st.integers(1, 2)),
    )
    alpha = draw(st.sampled_from([None, uneven_alpha]))
    penalty = chosen.penalty(len(occurring))
    listing = Listing(texts, forbidden, depth, chosen.trees, alpha or chosen.alpha, penalty)
    assume(listing.trees)
    return vlmcapp.Corpus(texts).forbid(*forbidden), chosen, alpha, listing


@given(problems())
@settings(max_examples=150)
def test_renewal_figures(problem):
    corpus, chosen, alpha, listing = problem
    for state, found in vlmcapp.renewal_test(corpus, chosen, alpha=alpha).states.items():
        if not all(listing.sides(state)):
            assert "cannot be tested" in found.verdict
            assert found.log10_bf is found.log10_pbf is None
            continue
        odds = listing.log10_odds(state, listing.everything)
        assert found.log10_posterior_odds == pytest.approx(odds, abs=1e-9)
        assert found.log10_bf == pytest.approx(odds - listing.log10_odds(state, []), abs=1e-9)
        pbfs = listing.log10_pbfs(state, chosen.train_size, chosen.score)
        assert found.log10_pbf == pytest.approx(pbfs, abs=1e-9)


@given(problems())
@settings(max_examples=150)
def test_ranked_trees_and_split_probabilities(problem):
    corpus, chosen, alpha, listing = problem
    posterior, expected = vlmcapp.posterior(corpus, chosen, alpha=alpha), listing.reported()
    top = posterior.top(25)
    assert [r.probability for r in top] == pytest.approx([p for _, p in expected.most_common(25)])
    assert len({r.tree for r in top}) == len(top)
    for ranked in top:
        assert ranked.probability == pytest.approx(expected[as_listed(ranked.tree)])

    splits = {"".join(context): p for context, p in posterior.split_probabilities().items()}
    assert set(splits) == {node for tree in expected for node in inner_nodes(tree)} - {""}
    for node, probability in splits.items():
        total = math.fsum(p for tree, p in expected.items() if node in inner_nodes(tree))
        assert probability == pytest.approx(total)
