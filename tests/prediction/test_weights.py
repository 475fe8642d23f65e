"""Weights, depth 0, and the chances of every symbol."""

import numpy as np
import pytest

import vlmcapp
from vlmcapp import Corpus, InputError
from vlmcapp.base.notes import codes_of
from vlmcapp.prediction.predictor import between, seen_counts
from vlmcapp.prediction.sightings import TrainingCounts

RNG = np.random.default_rng(0)
WORDS = ["".join(RNG.choice(list("aabc"), RNG.integers(1, 8))) for _ in range(40)]
TIMES = RNG.integers(1, 9, len(WORDS))
FRACTIONS = RNG.choice([0, 0.25, 0.6, 1, 3.5], len(WORDS))
NEW = Corpus(["abca", "ccb", "bzab"])


def weighted(weights, words=WORDS):
    return Corpus(words).with_field("n", weights[: len(words)])


def surprisals(scores):
    return np.concatenate([each.surprisal for each in scores.sequences])


@pytest.mark.parametrize("scale", [1, 100, 1000])  # The larger two are tuned on samples.
def test_a_weight_equals_that_many_copies(scale):
    copies = Corpus(np.repeat(WORDS, scale * TIMES).tolist())
    scores = vlmcapp.score(weighted(scale * TIMES), NEW, depth=3, weight="n")
    assert surprisals(scores) == pytest.approx(surprisals(vlmcapp.score(copies, NEW, depth=3)))


def test_groups_are_weighted_too():
    groups = ["x", "y"] * 20
    copies = Corpus(np.repeat(WORDS, TIMES).tolist()).with_field("g", np.repeat(groups, TIMES))
    ours = vlmcapp.score(weighted(TIMES).with_field("g", groups), NEW, by="g", weight="n")
    plain = vlmcapp.score(copies, NEW, by="g")
    assert ours.workings.bits_by_group == pytest.approx(plain.workings.bits_by_group)


def test_a_sequence_is_held_out_with_all_its_weight():
    counts = seen_counts(Corpus(WORDS), 3)
    units = between(counts.sequence_starts)
    times = np.repeat(FRACTIONS, np.diff(units).ravel())
    together = TrainingCounts(counts, times).look_up(units, take_out=True).counts
    for start, stop in units:
        others = np.where(np.isin(np.arange(len(times)), range(start, stop)), 0, times)
        alone = TrainingCounts(counts, others).look_up(np.array([[start, stop]]), take_out=False)
        assert np.array_equal(together[..., start:stop], alone.counts)
    heavy = vlmcapp.score(weighted([10**10, *TIMES], ["cbcbcbc", *WORDS]), weight="n")
    assert heavy.sequences[0].bits > 7


@pytest.mark.parametrize("depth", [0, 3])
@pytest.mark.parametrize("weight", [None, "n"])
@pytest.mark.parametrize("past", ["a", "cab", "abzcc"])
def test_entropy_and_the_likeliest_next_agree_with_scoring_each_symbol(depth, weight, past):
    corpus, rivals = weighted(FRACTIONS), Corpus([past + symbol for symbol in "abcz"])
    scores = vlmcapp.score(corpus, rivals, depth=depth, weight=weight)
    chances = np.array([2 ** -each.surprisal[-1] for each in scores.sequences])
    assert chances.sum() == pytest.approx(1)
    assert scores.to_frame("symbols").entropy.iloc[-1] == pytest.approx(-chances @ np.log2(chances))
    (likeliest,) = vlmcapp.score(corpus, Corpus([past]), depth=depth, weight=weight).likeliest_next
    assert likeliest == pytest.approx(dict(zip("abc", chances[:3], strict=True)))
    assert list(likeliest.values()) == sorted(likeliest.values(), reverse=True)


def test_held_out_entropy_does_not_see_its_own_sequence():
    frame = vlmcapp.score(Corpus(["ab"] * 20 + ["ac"] * 20 + ["de"])).to_frame("symbols")
    assert frame.entropy.iloc[1] == pytest.approx(1, abs=0.1)
    assert frame.entropy.iloc[-1] > 1  # Nothing else says what follows d.


def test_depth_0_goes_by_frequency_alone():
    corpus = Corpus(WORDS * 20).with_field("g", ["x", "y"] * 400)
    scores = vlmcapp.score(corpus, Corpus(["abc", "cba"]), depth=0, by="g")
    shares = [corpus.frequencies[symbol] / corpus.lengths.sum() for symbol in "abc"]
    first, second = scores.sequences
    assert 2**-first.surprisal == pytest.approx(shares, abs=0.005)
    assert first.bits_by_group == pytest.approx(second.bits_by_group)
    assert len(scores.bits_by_depth) == 1


@pytest.mark.parametrize(
    ("weights", "message"),
    [
        (["3", ""], "n of sequence 2 is missing"),
        (["3", "-1"], "a weight is a number of times"),
        (["1,010", "2"], "write a plain number"),
        (["0", "0"], "none would train"),
        (["1e20", "1"], "too large"),
    ],
)
def test_what_is_no_weight_is_refused(weights, message):
    with pytest.raises(InputError, match=message):
        vlmcapp.score(weighted(weights, ["ab", "ba"]), weight="n")


def test_a_weight_of_0_is_told():
    scores = vlmcapp.score(weighted([0, 2], ["ab", "ba"]), weight="n")
    assert scores.warnings == ("The predictor did not learn from 1 sequence whose n is 0.",)
    assert np.isfinite(scores.bits_per_symbol)


def test_logarithmic_weights_have_mean_1_and_raw_ones_get_a_note():
    logs = np.log1p(TIMES**3) / np.log1p(TIMES**3).mean()
    scores = vlmcapp.score(weighted(TIMES**3), NEW, weight="n", log_weights=True)
    assert surprisals(scores) == pytest.approx(
        surprisals(vlmcapp.score(weighted(logs), NEW, weight="n"))
    )
    raw = vlmcapp.score(weighted(TIMES**3), NEW, weight="n")
    assert "score-raw-weights" not in codes_of(scores.warnings)
    assert "score-raw-weights" in codes_of(raw.warnings)
    with pytest.raises(InputError, match="need a field"):
        vlmcapp.score(NEW, log_weights=True)


def test_a_held_out_speaker_takes_out_each_sequences_own_weight():
    corpus = weighted(FRACTIONS).with_field("speaker", np.arange(40) // 4)
    counts, units = seen_counts(corpus, 2), between(corpus.coded.starts[::4])
    times = np.repeat(FRACTIONS, corpus.lengths)
    held_out = TrainingCounts(counts, times).look_up(units[:1], take_out=True)
    times[: units[0, 1]] = 0
    never_seen = TrainingCounts(counts, times).look_up(units[:1], take_out=False)
    assert np.array_equal(held_out.counts, never_seen.counts)
