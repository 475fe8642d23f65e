"""Verdicts, warnings, and the ordinary cases that need a helpful answer."""

import math
import threading
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

import vlmcapp
from vlmcapp import Corpus, InputError, Settings, renewal_test
from vlmcapp.analyses.renewal.result import interpret
from vlmcapp.base.notes import codes_of
from vlmcapp.inference.result import averages, grade
from vlmcapp.inference.running.run import RenewalRun
from vlmcapp.inference.running.subsets import training_subsets


def warned(result, text):
    return any(text in warning for warning in result.warnings)


def test_paper_prior_gives_the_papers_brazilian_verdicts(folha):
    result = renewal_test(folha, Settings.preset("paper-prior"))
    assert [state.renewal for state in result.states.values()] == [False, False, True, True, True]
    assert result["4"].verdict == (
        "After 4 (end of sentence), the earlier past no longer matters: decisive evidence."
    )
    assert not result.warnings
    assert result["2"].verdict.endswith(
        "But the graded prior contradicts this: it finds that the past still matters "
        "(log10 Bayes factor -24.60)."
    )


def test_drift_with_depth_is_flagged_and_the_critical_penalty_removes_it(folha):
    settings = Settings.preset("paper-formula", depth=7, max_subsets=50)
    drifting = renewal_test(folha, settings, states=["1"])
    assert drifting["1"].log10_gibf_trimmed > 2 > -2 > drifting["1"].log10_posterior_odds
    assert "opposed-odds" in codes_of(drifting.warnings)
    steady = renewal_test(folha, replace(settings, branch_penalty="critical"), states=["1"])
    assert steady["1"].renewal is False
    assert not steady.warnings


def test_threads_do_not_change_exact_figures():
    corpus = vlmcapp.simulate("model2", 8, 6000)
    one, many = (renewal_test(corpus, Settings(score="fresh"), jobs=n) for n in (1, 4))
    assert np.array_equal(one["0"].log10_pbf, many["0"].log10_pbf)


def test_counts_beyond_the_log_gamma_table_give_the_same_figures(model1, monkeypatch):
    tabled = renewal_test(model1, Settings(score="fresh"))
    monkeypatch.setattr("vlmcapp.inference.priors.dirichlet._TABLE_ENTRIES", 1)
    direct = renewal_test(model1, Settings(score="fresh"))
    assert direct["1"].log10_pbf == pytest.approx(tabled["1"].log10_pbf, abs=1e-9)


def test_single_sequence_gets_whole_corpus_figures_and_an_offer_of_blocks():
    corpus = vlmcapp.simulate("model1", 1, 5000)
    result = renewal_test(corpus)
    assert result["1"].log10_pbf is result["1"].log10_gibf_trimmed is None
    assert result["1"].log10_bf < -2
    assert "whole-corpus Bayes factor alone" in result["1"].verdict
    assert warned(result, "cut long ones into blocks")
    assert len(renewal_test(corpus.cut(5))["1"].log10_pbf) == 10


def test_too_few_sequences_names_a_training_size_that_works():
    result = renewal_test(vlmcapp.simulate("model1", 2, 500))
    assert "need 3 sequences, and the corpus has 2" in result["0"].verdict
    assert warned(result, "lower the training size (--train-size 1)")


def test_the_true_share_of_uncounted_symbols_is_in_a_warning():
    result = renewal_test(Corpus(["abaabbab" * 2] * 3 + ["ab", "abbab"]))
    assert warned(result, "40.0% of the symbols (22 of 55) go uncounted")
    assert warned(result, "2 of 5 sequences have no more")


@pytest.mark.parametrize("engine", ["exact", "mh"])
@pytest.mark.parametrize(
    ("texts", "options", "state", "reason"),
    [
        (["abab", "bba"], {}, "a", "no sequence is longer than the depth, 5"),
        (["a" * 9] * 3, {}, "a", "it is the only symbol"),
        (["a" * 9] * 3, {"trees": "allowed"}, "a", "it is the only symbol"),
        (["abbaab"] * 3, {"depth": 1}, "a", "raise the depth"),
        (["abbaabz"] * 3, {"depth": 2}, "z", "only last in a sequence"),
        (["abbaab", "abzabb", "bbaaba"], {"depth": 2}, "z", "only once"),
        (["abzaabzbbz"] * 3, {"depth": 2}, "z", "always comes after the same symbols"),
        (["baaa", "aaaa", "baaab"], {"depth": 3}, "a", "every tree of the corpus looks past it"),
    ],
)
def test_untestable_states_say_why(texts, options, state, reason, engine):
    settings = Settings(engine=engine, iterations=10, burn_in=0, **options)
    result = renewal_test(Corpus(texts), settings)
    assert "cannot be tested" in result[state].verdict
    assert reason in result[state].verdict
    assert result[state].log10_bf is result[state].log10_pbf is result[state].renewal is None
    assert "not tested" in str(result)


def test_rare_symbol_that_can_be_tested_on_paper_is_flagged():
    corpus = Corpus(["abbaab" * 9, "abbabb" * 9, "aabbab" * 9 + "z"])
    assert warned(renewal_test(corpus, Settings(trees="allowed", depth=2)), "z (0 times)")


def test_a_prohibited_transition_that_occurs_blocks_the_test(model1):
    for function in renewal_test, vlmcapp.posterior:
        with pytest.raises(InputError, match=r"0 → 0 occurs \d+ times \(first in sequence 1, at"):
            function(model1.forbid(("0", "0")))


def test_unknown_state_is_refused(model1):
    with pytest.raises(InputError, match="'7' is not in the corpus; choose among '0' and '1'"):
        renewal_test(model1, states=["7"])


def test_all_subsets_come_in_the_order_of_combinations():
    subsets = training_subsets(6, Settings(train_size=3))
    assert list(map(tuple, subsets.tolist())) == list(combinations(range(6), 3))


@pytest.mark.parametrize(("sequences", "size"), [(40, 20), (46, 2), (15, 2), (10**6, 1000)])
def test_too_many_subsets_are_sampled_with_the_seed(sequences, size):
    settings = Settings(train_size=size, max_subsets=100)
    rows = training_subsets(sequences, settings).tolist()
    assert rows == sorted(rows) == training_subsets(sequences, settings).tolist()
    assert len(set(map(tuple, rows))) == 100
    assert all(len(set(row)) == size for row in rows)
    assert rows != training_subsets(sequences, replace(settings, seed=1)).tolist()


def test_trimming_drops_the_floor_of_the_share_from_each_end():
    values = np.arange(100.0) ** 2
    assert averages(values, 0.29)["log10_gibf_trimmed"] == values[29:71].mean()
    assert averages(values[:9], 0.1)["log10_gibf_trimmed"] == values[:9].mean()
    assert averages(values, 0)["log10_aibf"] == pytest.approx(99**2 - math.log10(100))


def test_kass_raftery_grades():
    grades = [grade(value) for value in (0, -0.49, 0.5, -1.5, 2.1)]
    assert grades == ["inconclusive", "inconclusive", "substantial", "strong", "decisive"]


def test_a_stopped_run_keeps_finished_subsets_and_is_marked_partial():
    corpus = vlmcapp.simulate("model1", 40, 200)
    settings = Settings(engine="mh", iterations=10**6)
    run = RenewalRun(corpus, settings)
    measured = run.run(lambda run: run.stop() if len(run.measured().subsets) else None)
    result = interpret(corpus, settings, measured)
    assert result.partial
    assert 0 < len(result["0"].log10_pbf) == len(result["0"].exact.log10_pbf) < 780
    assert np.isfinite(result["0"].log10_pbf).all()
    assert "partial" in result["0"].verdict
    assert warned(result, "of 780 training subsets")


def test_stop_reaches_into_a_long_chain(model1):
    settings = Settings(engine="mh", iterations=10**9)
    run = RenewalRun(model1, settings)
    threading.Timer(0.3, run.stop).start()
    result = interpret(model1, settings, run.run())
    assert "no partial Bayes factor is finished" in result["0"].verdict
