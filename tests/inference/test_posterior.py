import pytest
from scipy import stats

import vlmcapp
from tests.helpers import PAPER_BRAZILIAN_TREE
from vlmcapp import ContextTree, Corpus, InputError, Settings, posterior
from vlmcapp.base.notes import codes_of
from vlmcapp.corpus.transitions import violations


@pytest.mark.parametrize("preset", ["paper-prior", "paper-formula"])
def test_most_probable_brazilian_tree_is_the_papers(folha, preset):
    (best,) = posterior(folha, Settings.preset(preset)).top(1)
    assert str(best.tree) == PAPER_BRAZILIAN_TREE
    assert best.tree.renewal_states == ("2", "3", "4")


def test_transitions_are_dirichlet_marginals_over_allowed_symbols():
    corpus = Corpus(["aabacaab", "cab"]).forbid(("b", "b"), ("b", "c"), ("c", "c"))
    rows = posterior(corpus, Settings(depth=1)).transitions(ContextTree("abc"))
    by_pair = {(row.context[0], row.symbol): row for row in rows}
    assert list(by_pair) == [("a", "a"), ("a", "b"), ("a", "c"), ("b", "a"), ("c", "a"), ("c", "b")]
    row = by_pair["a", "b"]
    assert (row.count, row.probability) == (3, pytest.approx(3.5 / 7.5))
    assert (row.low, row.high) == pytest.approx(stats.beta(3.5, 4).interval(0.95))
    assert (by_pair["b", "a"].probability, by_pair["b", "a"].low) == (1, 1)


def test_transitions_use_an_alpha_function():
    fitted = posterior(Corpus(["aabb"]), Settings(depth=1), alpha=lambda _, s: 3 if s == "a" else 1)
    assert fitted.transitions(ContextTree("ab"))[0].probability == pytest.approx(4 / 6)


def test_a_bad_alpha_function_is_refused(model1):
    with pytest.raises(InputError, match=r"alpha\(\('0',\), '0'\) must be a number"):
        posterior(model1, alpha=lambda context, symbol: 0)
    with pytest.raises(InputError, match="alpha must be a function"):
        posterior(model1, alpha=-0.5)


@pytest.mark.parametrize("method", ["transitions", "fit"])
def test_a_foreign_tree_is_refused(model1, method):
    with pytest.raises(InputError, match="pass a tree from top"):
        getattr(posterior(model1, Settings(depth=1)), method)(ContextTree(["0", "01", "11"]))


def test_leaving_out_unseen_transitions_changes_no_other_row():
    fitted, tree = posterior(Corpus(["aabacaab"]), Settings(depth=1)), ContextTree("abc")
    seen = fitted.transitions(tree, seen_only=True)
    assert seen == [row for row in fitted.transitions(tree) if row.count]


def test_a_chain_lost_among_very_many_trees_says_so(model1):
    settings = Settings(depth=12, branch_penalty=0, engine="mh", iterations=20_000)
    fitted = posterior(model1, settings)
    cautions = fitted.finding().notes
    assert "trust the exact engine" in " ".join(cautions)
    assert "improbable-tree" in codes_of(cautions)


def test_a_tree_too_large_to_fit_is_refused():
    fitted = posterior(Corpus([map(str, range(2000))]), Settings(depth=1))
    with pytest.raises(InputError, match="merge symbols"):
        fitted.fit(fitted.top(1)[0].tree)


def test_a_fitted_tree_simulates_no_prohibited_transition(folha):
    fitted = posterior(folha)
    model = fitted.fit(fitted.top(1)[0].tree)
    assert model.tree.is_full
    assert not violations(vlmcapp.simulate(model, 5, 5000).forbid(*folha.forbidden))


def test_fitting_a_dead_end_is_refused():
    fitted = posterior(Corpus(["aaaz"]).forbid(("z", "a"), ("z", "z")), Settings(depth=1))
    with pytest.raises(InputError, match="Nothing may follow z"):
        fitted.fit(fitted.top(1)[0].tree)


def test_one_symbol_gives_the_one_tree_and_says_so():
    fitted = posterior(Corpus(["aaaaaaaa"]))
    assert [(str(r.tree), r.probability) for r in fitted.top(3)] == [("a", 1)]
    assert codes_of(fitted.warnings)[0] == "one-symbol"


def test_no_sequence_longer_than_the_depth_names_a_depth_that_works():
    with pytest.raises(InputError, match=r"lower the depth to 3 or less \(--depth"):
        posterior(Corpus(["abab", "ba"]))
