import re
from dataclasses import replace

import numpy as np
import pytest

import vlmcapp
from vlmcapp.base.notes import codes_of
from vlmcapp.inference.engines import metropolis
from vlmcapp.inference.engines.branches import Branches
from vlmcapp.inference.engines.metropolis import Chain, Target
from vlmcapp.model.counts import count
from vlmcapp.model.positions import Positions

SAMPLED = vlmcapp.Settings(engine="mh", iterations=3000, burn_in=100)


@pytest.fixture(params=["distinct", "allowed"])
def new_chain(request, model1):
    branches = Branches(count(Positions(model1, 6, from_start=False), request.param).tree)
    gains = np.random.default_rng(0).normal(size=(2, len(branches))) * [[1], [400]]
    hypothesis, target = branches.non_renewal_hypothesis(0), Target(*gains)
    return lambda: Chain(hypothesis, target, np.random.default_rng(1)), gains[1]


def path(chain, lengths):
    records = [np.full(steps, -1, np.int32) for steps in lengths]
    log_sums = [chain.advance(len(record), record)[0] for record in records]
    return np.concatenate(records), np.logaddexp.reduce(log_sums)


def test_a_chain_resumes_where_it_paused(new_chain):
    whole, pieces = path(new_chain[0](), [2000]), path(new_chain[0](), [1] * 300 + [1700])
    assert np.array_equal(whole[0], pieces[0])
    assert whole[1] == pytest.approx(pieces[1])


def test_compiled_chain_equals_the_same_code_interpreted(new_chain, monkeypatch):
    compiled = path(new_chain[0](), [500, 500])
    monkeypatch.setattr(metropolis, "_advance", metropolis._advance.py_func)
    interpreted = path(new_chain[0](), [500, 500])
    assert np.array_equal(compiled[0], interpreted[0])
    assert compiled[1] == pytest.approx(interpreted[1])


def test_running_sum_of_scores_equals_a_sum_over_the_trees_visited(new_chain):
    chain, score_gains = new_chain[0](), new_chain[1]
    tree, scores = set(chain.start.tolist()), []
    record, log_sum = path(chain, [2000])
    for branch in record.tolist():
        tree ^= {branch} - {-1}
        scores.append(score_gains[list(tree)].sum())
    assert log_sum == pytest.approx(np.logaddexp.reduce(scores))


def test_alternative_starts_from_the_smallest_tree_that_splits_the_state(model1):
    branches = Branches(count(Positions(model1, 4, from_start=False), "allowed").tree)
    start = branches.split_nodes(branches.non_renewal_hypothesis(1).start)
    assert str(branches.tree.context_tree(start)) == "0, 01, 11"
    assert branches.renewal_hypothesis(1).start.tolist() == [0]


def test_result_depends_on_the_seed_but_not_on_threads_or_other_states(model1):
    def pbfs(settings, **options):
        return vlmcapp.renewal_test(model1, settings, **options)["1"].log10_pbf

    one_thread = pbfs(SAMPLED, jobs=1)
    assert np.array_equal(one_thread, pbfs(SAMPLED, jobs=5))
    assert np.array_equal(one_thread, pbfs(SAMPLED, states=["1"]))
    assert not np.array_equal(one_thread, pbfs(replace(SAMPLED, seed=1)))


def test_a_hypothesis_of_one_tree_is_handled(model1):
    corpus = vlmcapp.Corpus(["abaabaaab", "aabababaa", "abaaabaab"])  # Only 'a' can be split.
    state = vlmcapp.renewal_test(corpus, replace(SAMPLED, depth=2))["a"]
    assert state.log10_pbf == pytest.approx(state.exact.log10_pbf)
    assert state.acceptance_rates == (0, 0)


def test_a_sampled_figure_far_from_the_exact_one_is_flagged(folha):
    settings = vlmcapp.Settings.preset("paper-formula", engine="mh", max_subsets=10)
    result = vlmcapp.renewal_test(folha, settings, states=["1"])
    assert abs(result["1"].log10_gibf_trimmed - result["1"].exact.log10_gibf_trimmed) > 2
    assert "unreliable-sampler" in codes_of(result.warnings)
    assert re.search(rf"\n1 +exact .* {result['1'].exact.log10_gibf_trimmed:.2f}", str(result))


@pytest.mark.parametrize(
    ("settings", "prior", "message"),
    [
        (vlmcapp.Settings(), lambda tree: 1, "engine='mh'"),
        (SAMPLED, lambda tree: -1, "prior of a tree must be a number"),
        (SAMPLED, lambda tree: float("nan"), "prior of a tree must be a number"),
        (replace(SAMPLED, depth=3), lambda tree: 0, "give some small tree a positive prior"),
    ],
)
def test_unusable_priors_are_refused(model1, settings, prior, message):
    for function in vlmcapp.renewal_test, vlmcapp.posterior:
        with pytest.raises(vlmcapp.InputError, match=message):
            function(model1, settings, prior=prior)
