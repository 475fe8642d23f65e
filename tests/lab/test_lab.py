import math

import pytest

import vlmcapp
from tests.listing import Listing, as_listed
from vlmcapp import InputError, ProbabilisticTree, Settings
from vlmcapp.base.paths import ASSETS
from vlmcapp.lab import editing, simulation_study
from vlmcapp.lab.walk import STEPS, Walk
from vlmcapp.model.simulation import MODELS


def test_model_2_is_built_from_model_1_and_back():
    grown = editing.grow(MODELS["model1"], tuple("01111"))
    assert (grown.tree.renewal_states, editing.true_renewal_states(grown)) == ((), ("0",))
    edited = editing.set_probability(grown, tuple("101111"), "0", 0.75)
    assert edited.probabilities == MODELS["model2"].probabilities
    assert editing.true_renewal_states(edited) == ()
    assert editing.prune(edited, tuple("01111")).tree == MODELS["model1"].tree


def test_a_context_that_cannot_occur_breaks_no_renewal():
    model = ProbabilisticTree("ab", {"aa": (0, 1), "ba": (0, 1), "ab": (1, 0), "bb": (0.5, 0.5)})
    assert editing.true_renewal_states(model) == ("a",)  # bb can follow bb.
    model = ProbabilisticTree(
        "abc",
        {"a": (0, 1, 0), "ab": (0.5, 0, 0.5), "bb": (1, 0, 0), "cb": (0, 0, 1), "c": (1, 0, 0)},
    )
    assert editing.true_renewal_states(model) == ("a", "b", "c")


def test_a_symbol_that_is_never_emitted_breaks_no_renewal():
    even = (0.5, 0.5, 0)
    model = ProbabilisticTree(
        "012", {"00": even, "10": even, "20": (1, 0, 0), "1": even, "2": even}
    )
    assert "0" in editing.true_renewal_states(model)


def test_a_row_stays_a_distribution_and_a_tree_stays_small():
    model = ProbabilisticTree("abc", dict.fromkeys("abc", (1, 0, 0)))
    assert editing.set_probability(model, ("a",), "a", 0.5).probabilities[("a",)] == (
        0.5,
        0.25,
        0.25,
    )
    with pytest.raises(InputError, match="The Lab takes trees of up to"):
        for depth in range(1, 12):
            model = editing.grow(model, ("a",) * depth)


def test_the_walk_shows_true_ratios_and_closes_on_the_posterior():
    corpus, settings = vlmcapp.simulate("model1", 1, 200), Settings(depth=4)
    walk = Walk(corpus, settings)
    exact = Listing(["".join(corpus[0])], [], 4, "distinct", 0.5, settings.penalty(2)).reported()
    for before, proposal, after in zip(
        walk.trees[:200], walk.proposals, walk.trees[1:], strict=False
    ):
        proposed = before ^ {proposal.branch}
        old, new = (exact[as_listed(walk.context_tree(tree))] for tree in (before, proposed))
        assert math.exp(proposal.log_fit_ratio + proposal.log_prior_ratio) == pytest.approx(
            new / old
        )
        assert after == (proposed if proposal.accepted else before)
    assert walk.distance(STEPS) < walk.distance(100) / 3
    assert walk.shares(STEPS) == pytest.approx([r.probability for r in walk.likeliest], abs=0.05)


def test_the_simulation_study_has_the_papers_design_under_either_engine():
    cells = simulation_study.run(
        Settings.preset("paper-formula", engine="mh", iterations=50, burn_in=0)
    )
    assert len({(c.model, c.state, c.sequences, c.length, c.train_size) for c in cells}) == 72
    assert {(c.model, c.state) for c in cells if c.renews} == {("model1", "0")}
    for cell in cells:
        assert len(cell.result.exact.log10_pbf) == math.comb(cell.sequences, cell.train_size)
        if cell.sequences == 25 and cell.length == 5000:
            assert (cell.result.exact.log10_gibf > 0) == cell.renews


def test_the_english_examples_tree_is_cut_to_what_the_lab_takes():
    corpus = vlmcapp.read(ASSETS / "examples" / "english_phonemes.dict")
    weighed = vlmcapp.posterior(corpus, vlmcapp.Settings.preset("graded"))
    model, said = editing.fit_lab_tree(weighed)
    assert editing.require_lab_size(model).tree.inner_nodes < weighed.top(1)[0].tree.inner_nodes
    assert said.endswith(f"the Lab takes the {len(model.tree.inner_nodes) - 1} clearest.")
    assert "AH" not in editing.true_renewal_states(model)
