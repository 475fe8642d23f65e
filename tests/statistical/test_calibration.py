"""A quick, seeded part of benchmarks/calibration.py."""

from collections import Counter
from itertools import chain, pairwise

import numpy as np

from benchmarks.calibration import UNCORRECTED, Answers, calibrate, restitch_sentences
from tests.helpers import shared_file, treebank_rows


def test_the_graded_prior_seldom_errs_where_the_flat_one_mostly_does():
    shared_file("data/treebank")
    runs = [
        calibrate(column, size, 2, ["graded", "flat"])
        for column, size in [("upos", 100), ("upos", 1000), ("xpos", 100), ("xpos", 300)]
    ]
    graded, flat, uncorrected = (sum((r[name] for r in runs), Answers()) for name in runs[0])
    assert list(runs[0]) == ["graded", "flat", UNCORRECTED]
    for answers in graded, flat:
        assert answers.called_renewal < 0.01
        assert answers.wrongly_refuted < 0.05
        assert answers.rightly_refuted > uncorrected.rightly_refuted
    assert uncorrected.called_renewal > 0.5


def test_restitching_keeps_every_transition_and_changes_the_sentences():
    sentences = treebank_rows("upos")[:300]
    joined = restitch_sentences(sentences, "NOUN", np.random.default_rng(0))
    before, after = (Counter(chain(*map(pairwise, rows))) for rows in (sentences, joined))
    assert before == after
    assert sum(a != b for a, b in zip(sentences, joined, strict=True)) > 150
