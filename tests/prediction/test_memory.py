import numpy as np
import pytest
from scipy import stats

import vlmcapp
from benchmarks.calibration import restitch_sentences
from tests.helpers import treebank_rows
from vlmcapp import Corpus
from vlmcapp.prediction.memory import LAMBDAS, memories
from vlmcapp.prediction.predictor import Predictor, between, seen_counts, split_long_units


def test_it_is_the_best_mixtures_gain_over_the_past_cut_before_the_latest_occurrence():
    rng = np.random.default_rng(0)
    texts = ["".join(rng.choice(list("aabc"), rng.integers(1, 15))) for _ in range(60)]
    corpus, depth = Corpus(texts), 4
    predictor = Predictor(
        seen_counts(corpus, depth),
        split_long_units(between(corpus.coded.starts)),
        len(corpus.symbols),
    )
    log2 = np.hstack([chances for _, chances in predictor.held_out()])
    by_text = np.split(log2, np.cumsum(corpus.lengths)[:-1], axis=1)
    for state, interval in zip(corpus.symbols, memories(corpus, depth), strict=True):
        by_unit, occurrences = [], []
        for text, own in zip(texts, by_text, strict=True):
            if state in text[:-1]:
                places = range(text.index(state) + 1, len(text))
                kept = {t: min(depth, t - text.rindex(state, 0, t)) for t in places}
                by_unit.append([own[depth, t] - own[length, t] for t, length in kept.items()])
                occurrences.append(text[:-1].count(state))
        ratios, gains = np.exp2(np.concatenate(by_unit)), np.array(list(map(sum, by_unit)))
        bits = max(np.log2(w * ratios + 1 - w).sum() for w in LAMBDAS) / sum(occurrences)
        residuals = gains - gains.sum() / sum(occurrences) * np.array(occurrences)
        margin = stats.t.ppf(0.975, len(gains) - 1) * stats.sem(residuals) / np.mean(occurrences)
        assert interval == pytest.approx([bits, max(0, bits - margin), bits + margin])


def test_a_true_renewal_state_of_real_text_has_none_and_no_false_certainty():
    rows = restitch_sentences(treebank_rows("upos")[:3000], "NOUN", np.random.default_rng(0))
    bits, low, high = memories(corpus := Corpus(rows), 5)[corpus.symbols.index("NOUN")]
    assert 0 == low <= bits < 0.01
    assert high > bits


def test_one_bit_that_is_carried_across_a_state_is_measured():
    rng = np.random.default_rng(0)
    found = memories(Corpus(rng.choice(["axb", "cxd"], 400).tolist()), 3)
    assert found[4] == pytest.approx([1, 1, 1], abs=0.02)
    assert np.isnan(found[1]).all()  # Nothing ever follows b.


@pytest.mark.parametrize(("sequences", "length"), [(25, 2500), (1, 62_500)])
def test_the_papers_models_have_their_known_memories(sequences, length):
    """Model 2's state 0 has 0.026 bits, and Model 1's has none."""
    none, some = (
        memories(vlmcapp.simulate(m, sequences, length), 6)[0] for m in ("model1", "model2")
    )
    assert none[0] == pytest.approx(0, abs=0.003)
    assert none[1] == 0
    assert some[0] == pytest.approx(0.026, abs=0.008)
    assert 0.002 < some[2] - some[0] < 0.006


def test_brazilian_portuguese(folha):
    assert memories(folha, 5)[:, 0] == pytest.approx([0.89, 0.02, 0.01, 0.02, 0], abs=0.012)
