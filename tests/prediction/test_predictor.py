import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import vlmcapp
from benchmarks import prediction
from tests.helpers import shared_file
from vlmcapp import Corpus
from vlmcapp.model.counts import count
from vlmcapp.model.positions import Positions
from vlmcapp.prediction import smoothing
from vlmcapp.prediction.predictor import between, split_long_units
from vlmcapp.prediction.sightings import TrainingCounts

TEXTS = ["abacabbacaba", "bbacb", "c", "cababbabcaab", "ab", "abcabacbbabacca"] * 2


@pytest.mark.parametrize("past", ["", "a", "cab", "ccc", "abacabb", "zab", "abz"])
def test_chances_are_positive_and_leave_a_little_for_symbols_never_seen(past):
    new = Corpus([past + symbol for symbol in "abcyz"])
    scores = vlmcapp.score(Corpus(TEXTS), new, depth=3)
    chances = np.array([2 ** -each.surprisal[-1] for each in scores.sequences])
    assert 0 < chances[3] == chances[4] < chances[:3].min()
    assert chances[:4].sum() == pytest.approx(1)  # All unknown symbols share one place.


@given(st.lists(st.text("abc", min_size=1, max_size=12), min_size=2, max_size=5), st.integers(1, 4))
def test_taking_a_sequence_out_equals_never_counting_it(texts, depth):
    counts = count(Positions(Corpus(texts), depth, from_start=True), "seen")
    starts = counts.sequence_starts
    stretches = np.column_stack([starts[:-1], starts[1:]])
    together = TrainingCounts(counts).look_up(stretches, take_out=True)
    for start, stop in stretches:
        others = counts.reweighted(~np.isin(np.arange(starts[-1]), range(start, stop)))
        alone = TrainingCounts(others).look_up(np.array([[start, stop]]), take_out=False)
        assert np.array_equal(together.counts[..., start:stop], alone.counts)
    sampled = TrainingCounts(counts).look_up(stretches, take_out=True, step=3)
    assert np.array_equal(sampled.counts, together.counts[..., ::3])


def test_the_tuning_follows_the_true_gradient():
    counts = count(Positions(Corpus(TEXTS[:6]), 3, from_start=True), "seen")
    seen = TrainingCounts(counts).look_up(
        split_long_units(between(counts.sequence_starts)), take_out=True
    )
    rng = np.random.default_rng(0)
    chances, point = rng.uniform(0.1, 0.6, (2, len(seen.reach))), rng.normal(size=7)

    def fit(at):
        gradient, constants = np.zeros(7), smoothing._constants(at)
        value = smoothing._log_likelihood(chances, seen, 2, constants, gradient, np.zeros((7, 7)))
        return value, gradient

    slopes = [(fit(point + nudge)[0] - fit(point - nudge)[0]) / 2e-6 for nudge in 1e-6 * np.eye(7)]
    assert fit(point)[1] == pytest.approx(slopes, abs=1e-6)


def test_only_a_sequence_that_is_much_of_the_corpus_is_cut_into_blocks():
    assert len(split_long_units(between(np.arange(0, 5001, 500)))) == 10
    blocks = split_long_units(between(np.array([0, 4000])))
    assert np.diff(blocks).ravel().tolist() == [100] * 40


def test_it_matches_the_better_baseline_on_each_corpus_and_beats_it_on_average():
    shared_file("data")
    ratios = [
        prediction.bits(rows) / min(rivals) for rows, *rivals in prediction.corpora().values()
    ]
    assert len(ratios) == 5
    assert max(ratios) < 1.002
    assert np.mean(ratios) < 0.99
