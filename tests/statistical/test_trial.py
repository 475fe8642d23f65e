"""A small, seeded part of ``python -m benchmarks.trial``: each claim under a hard nuisance."""

import pytest
from scipy.stats import binom

from benchmarks.trial import real
from benchmarks.trial.claims import ANALYSES
from benchmarks.trial.running import rates
from tests.helpers import shared_file

# An analysis, a nuisance, and the number of corpora in which its claims are false.
CELLS = [
    ("groups", "unequal units", 20),
    ("groups", "shared files", 20),
    ("two corpora", "listed twice", 10),
    ("nearest", "unequal groups", 10),
    ("changes", "speakers differ", 20),
    ("refusal", "plain", 10),
    ("renewal", "unequal units", 10),
    ("ranking", "rare symbols", 10),
    ("memory", "Zipf tokens", 10),
    ("branches", "speakers differ", 20),
    ("bootstrap", "speakers differ", 5),
    ("classes", "listed twice", 20),
    ("patterns", "speakers differ", 20),
    ("absence", "Zipf tokens", 10),
    ("runs", "speakers differ", 20),
    ("long range", "speakers differ", 20),
    ("depth", "listed twice", 5),
    ("ratings", "Zipf tokens", 20),
]


def most_by_chance(corpora):
    """Claims that are false 5% of the time exceed this count in under 1% of trials."""
    return binom.ppf(0.99, corpora, 0.05)


def test_every_analysis_is_tried():
    assert {name for name, _, _ in CELLS} == set(ANALYSES)


@pytest.mark.parametrize(("name", "nuisance", "corpora"), CELLS)
def test_a_claim_is_seldom_made_where_it_is_false(name, nuisance, corpora):
    assert max(rates(name, nuisance, False, corpora)) * corpora <= most_by_chance(corpora)


@pytest.mark.parametrize("name", [name for name, each in ANALYSES.items() if each.true])
def test_a_claim_is_made_where_it_is_true(name):
    assert rates(name, "plain", True, 2)[0] > 0


def test_real_reviews_in_long_and_short_documents_seldom_differ():
    shared_file("data/treebank")
    design = next(iter(real.DESIGNS))
    assert sum(real.said_to_differ(design, seed) for seed in range(20)) <= most_by_chance(20)
