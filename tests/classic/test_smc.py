from collections import Counter
from itertools import pairwise

import numpy as np
import pytest
from scipy import stats

import vlmcapp
from tests.classic import plain
from tests.helpers import spelled
from vlmcapp import Corpus, InputError, Settings
from vlmcapp.analyses.bootstrap.blocks import cut_at
from vlmcapp.analyses.classic import smc
from vlmcapp.analyses.classic.agreement import agreement
from vlmcapp.analyses.classic.champion_trees import champions
from vlmcapp.analyses.classic.context import context_algorithm
from vlmcapp.analyses.classic.resampling import Resampler
from vlmcapp.analyses.renewal.result import renewal_test
from vlmcapp.base.notes import codes_of
from vlmcapp.findings.drawings import drawing
from vlmcapp.lab import recovery
from vlmcapp.model.simulation import MODELS

GRADED = Settings.preset("graded", depth=3)


def resampler_of(candidates, cuts):
    return Resampler(candidates.workings.counts, candidates.workings.entry, len(candidates), cuts)


def plain_gains(candidates, counts):
    leaves = (
        plain.spelled(c.workings.counts.tree.contexts(c.workings.is_predicting)) for c in candidates
    )
    return np.diff([plain.log_likelihood(counts, contexts) for contexts in leaves])


def test_the_criterion_on_short_sequences_equals_a_plain_one():
    corpus = vlmcapp.simulate("model1", 60, 9)
    candidates, texts = champions(corpus, GRADED), spelled(corpus)
    resampler, rng = resampler_of(candidates, corpus.coded.starts), np.random.default_rng(4)
    gains = []
    for _ in range(20):
        drawn = [texts[i] for i in resampler.draw(rng, 486)]
        samples = {n: [*drawn[: n // 9], drawn[n // 9][: n % 9]] for n in (162, 486)}
        gains.append(
            [plain_gains(candidates, plain.counts_of(s, 3)) / n**0.9 for n, s in samples.items()]
        )
    early, late = np.swapaxes(gains, 0, 1)
    p_values = stats.ttest_ind(late, early, equal_var=False, alternative="greater").pvalue
    chosen = smc.select(candidates, None, 20, range(4, 5))
    columns = early.mean(0), late.mean(0), early.std(0, ddof=1), late.std(0, ddof=1), p_values
    assert np.array(chosen.steps)[:, :5] == pytest.approx(np.transpose(columns))


def test_gains_that_do_not_look_past_the_state_are_those_of_blocks_laid_end_to_end():
    text = "0" + spelled(vlmcapp.simulate("model1", 1, 3000))[0] + "0"
    corpus = Corpus([text])
    candidates, cuts = champions(corpus, GRADED), cut_at(corpus, "0").starts
    resampler = resampler_of(candidates, cuts)
    drawn = np.random.default_rng(0).integers(1, resampler.pieces, size=900)
    blocks = [text[start:stop] for start, stop in pairwise(cuts)]
    joined = "000" + "".join(blocks[i] for i in drawn)[:1001]
    steps = sum("0" in champion.renewal_states for champion in candidates) - 1
    theirs = plain_gains(candidates, plain.counts_of([joined], 3, skipped=3))
    assert steps > 0
    assert resampler.gains(drawn, 1001)[:steps] == pytest.approx(theirs[:steps])


def test_blocks_stay_inside_their_sequences_and_hold_only_counted_symbols():
    corpus = Corpus(["ab.ab", "b", "a.b.aab"])
    lengths = {
        preset: resampler_of(
            champions(corpus, Settings.preset(preset, depth=2)), cut_at(corpus, ".").starts
        )._lengths.tolist()
        for preset in ("graded", "flat")
    }
    assert lengths == {"graded": [3, 2, 1, 2, 2, 3], "flat": [1, 2, 2, 3]}


def test_the_last_step_that_passes_gives_its_larger_tree():
    assert smc.largest_passing(np.array([True, False, True, False])) == 3
    assert smc.largest_passing(np.array([False])) == smc.largest_passing(np.zeros(0, bool)) == 0


def test_rare_contexts_do_not_draw_the_choice_past_the_true_tree():
    corpus = vlmcapp.simulate("model1", 10, 3000)
    choice = smc.select(champions(corpus, Settings(depth=10)), "0", 200, range(1))
    assert choice.tree.contexts == MODELS["model1"].tree.contexts
    assert choice.chosen_with_rare > choice.chosen == choice.chosen_by_seed[0]
    assert codes_of(choice.warnings)[0] == "smc-rare-steps"


def test_the_portuguese_corpus_is_cut_at_the_end_of_a_sentence(folha):
    choice = vlmcapp.smallest_maximizer(folha, Settings(depth=4))
    assert (choice.state, len(choice.tree.contexts), choice.warnings) == ("4", 13, ())
    assert choice.chosen_with_rare == choice.chosen
    assert "chooses 13 contexts" in str(choice)


def test_a_seed_gives_the_same_choice_wherever_it_stands(model1):
    candidates = champions(model1, Settings(depth=6))
    together = smc.select(candidates, "0", 20, range(6)).chosen_by_seed
    assert together == {
        s: smc.select(candidates, "0", 20, range(s, s + 1)).chosen for s in range(6)
    }
    assert len(set(together.values())) > 1
    agreeing = list(together.values()).count(together[0])
    assert f"({agreeing} of 6 seeds)" in str(smc.select(candidates, "0", 20, range(6)))


def test_a_state_that_the_test_does_not_support_is_warned_of(model1):
    choice = vlmcapp.smallest_maximizer(model1, state="1", resamples=20)
    assert "does not support 1" in choice.warnings[0]


def test_with_no_supported_state_whole_sequences_are_drawn_if_there_are_enough():
    choice = vlmcapp.smallest_maximizer(Corpus(["aabb" * 9] * 25), resamples=20)
    assert (choice.state, len(choice.tree.contexts)) == (None, 4)
    assert codes_of(choice.warnings)[0] == "smc-no-renewal-state"
    with pytest.raises(InputError, match=r"supports no renewal state.*needs 20, not 3"):
        vlmcapp.smallest_maximizer(Corpus(["aabb" * 9] * 3))
    with pytest.raises(InputError, match="choose a commoner state"):
        vlmcapp.smallest_maximizer(Corpus(["aabb" * 9 + "zab"] * 3), state="z")


def test_agreement_puts_what_is_shared_first():
    corpus = Corpus(["aabb" * 9 + "c"] * 3)
    large, small = context_algorithm(corpus), champions(corpus)[0]
    finding = agreement({"large": large, "small": small}, [], large.workings.counts, [])
    split = finding.tables["agreement"].rows()
    assert [(row["context"], row["seen"]) for row in split] == [("a", 54), ("b", 54)]
    assert next(finding.tables["agreement_on_symbols"].rows())["symbol"] == "c"
    assert finding.rest == "Symbols that none looks past: c."
    assert finding.headline == "The 2 methods disagree on 2 contexts, and none is split by all."
    assert small.finding(renewal_test(corpus, GRADED)).rest == (
        "It never looks past the last symbol. That is no evidence of renewal, and the test finds "
        "none there."
    )


def test_the_printed_charts_have_plain_figures_on_their_axes(model1):
    champion_trees = champions(model1, Settings(depth=6))
    figures = (
        champion_trees.finding().figures
        | smc.select(champion_trees, "0", 20, range(1)).finding().figures
    )
    figures |= agreement(
        {"a": champion_trees[0], "b": champion_trees[1]}, [], champion_trees.workings.counts, []
    ).figures
    for name in "champion_curve", "step_gains", "stops":
        svg = drawing(figures[name].picture(), "svg")
        assert b"<text" in svg and b"$" not in svg


def test_methods_recover_a_tree_from_much_text_and_not_from_little():
    done = []
    runs = recovery.run(MODELS["model2"], 0, done.append, sizes=(100, 60_000), runs=2)
    for method in "Most probable tree", "BIC tree", "Smallest Maximizer":
        assert (runs.right(method), runs.size_needed(method)) == ([0, 2], 60_000)
    assert (done, runs.tally.total()) == ([0, 0.25, 0.5, 0.75], 16)
    outcomes = (recovery.outcome(set(tree), set("ab")) for tree in ("ab", "a", "abc", "ac"))
    assert Counter(outcomes) == Counter(recovery.OUTCOMES)
