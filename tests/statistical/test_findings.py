"""The comparison and the bootstrap against sources that are known."""

import pytest

import vlmcapp
from benchmarks.findings import coverage, known_pairs
from vlmcapp import Settings


@pytest.mark.parametrize("preset", ["recommended", "paper-prior", "paper-formula"])
@pytest.mark.parametrize("seed", range(5))
def test_halves_are_one_source_and_the_two_models_are_two(seed, preset):
    settings = Settings.preset(preset, depth=6)
    half, rest, other = known_pairs(5000, seed)
    assert vlmcapp.compare(half, rest, settings).log10_bf_one_source > 2
    apart = vlmcapp.compare(half, other, settings)
    assert apart.log10_bf_one_source < -2
    assert "".join(apart.differences[0].context) == "101111"


def test_bootstrap_intervals_cover_the_true_probabilities():
    covered = coverage(100, 200)
    assert len(covered) > 600
    error = (0.95 * 0.05 / len(covered)) ** 0.5
    assert sum(covered) / len(covered) == pytest.approx(0.95, abs=3 * error)
