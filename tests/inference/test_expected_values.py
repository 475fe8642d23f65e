"""Every value of ../shared/expected.json, which an independent implementation computed."""

import json

import pytest

import vlmcapp
from tests.helpers import shared_file
from tests.listing import as_listed

CASES = 10
SETTINGS = ("depth", "alpha", "branch_penalty", "trees", "score", "train_size", "trim")


@pytest.fixture(params=range(CASES))
def case(request):
    cases = json.loads(shared_file("expected.json").read_text())
    assert len(cases) == CASES
    case = cases[request.param]
    source = case["corpus"]
    if isinstance(source, str):
        corpus = vlmcapp.read(shared_file(f"data/portuguese/{source}"))
    else:
        corpus = vlmcapp.Corpus(source)
    corpus = corpus.forbid(*(pair.split(":") for pair in case["forbid"]))
    return corpus, vlmcapp.Settings(**{name: case[name] for name in SETTINGS}), case


def test_figures(case):
    corpus, settings, expected = case
    result = vlmcapp.renewal_test(corpus, settings)
    assert list(result.states) == list(expected["states"])
    for state, figures in expected["states"].items():
        for key, value in figures.items():
            first_three = key == "log10_pbf_first_three"
            found = result[state].log10_pbf[:3] if first_three else getattr(result[state], key)
            assert found == pytest.approx(value, abs=1e-6, rel=0), (state, key)


def test_most_probable_trees(case):
    corpus, settings, expected = case
    top = vlmcapp.posterior(corpus, settings).top(30)
    probability_of = {as_listed(ranked.tree): ranked.probability for ranked in top}
    for ranked, tree in zip(top, expected["top_trees"], strict=False):
        # Tied trees may come in any order, so rank and identity are checked apart.
        assert ranked.probability == pytest.approx(tree["probability"], rel=1e-6)
        found = probability_of[frozenset(tree["contexts"].split())]
        assert found == pytest.approx(tree["probability"], rel=1e-6)
