"""Seeded checks that simulated data follow their model, and that the method recovers it."""

import math
from collections import Counter

import pytest

import vlmcapp
from tests.helpers import spelled
from vlmcapp.model.simulation import MODELS


@pytest.mark.parametrize("name", MODELS)
def test_next_symbols_follow_the_model(name):
    (text,) = spelled(vlmcapp.simulate(name, 1, 200_000, seed=3))
    for context, (_, one) in MODELS[name].probabilities.items():
        past = "".join(context)
        after = Counter(text[t] for t in range(6, len(text)) if text.endswith(past, 0, t))
        error = math.sqrt(one * (1 - one) / after.total())
        assert after["1"] / after.total() == pytest.approx(one, abs=4 * error)


@pytest.mark.parametrize(("name", "renewing"), [("model1", ("0",)), ("model2", ())])
def test_tree_and_renewal_states_are_recovered(name, renewing):
    corpus, settings = vlmcapp.simulate(name, 10, 5000, seed=4), vlmcapp.Settings(depth=6)
    assert MODELS[name].tree.renewal_states == renewing
    assert vlmcapp.posterior(corpus, settings).top(1)[0].tree == MODELS[name].tree
    for state, found in vlmcapp.renewal_test(corpus, settings).states.items():
        assert (found.log10_gibf_trimmed > 0) == (state in renewing)


def test_credible_intervals_cover_the_truth_as_often_as_they_claim():
    model, covered = MODELS["model1"], []
    for seed in range(100):
        corpus = vlmcapp.simulate(model, 1, 3000, seed)
        for row in vlmcapp.posterior(corpus, vlmcapp.Settings(depth=6)).transitions(
            model.tree, 0.9
        ):
            if row.symbol == "1":
                covered.append(row.low <= model.probabilities[row.context][1] <= row.high)
    assert sum(covered) / len(covered) == pytest.approx(0.9, abs=4 * math.sqrt(0.09 / len(covered)))
