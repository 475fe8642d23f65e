from itertools import product

import pytest

import vlmcapp
from vlmcapp import ContextTree
from vlmcapp.figures.tree_graph import tree_graph
from vlmcapp.figures.tree_outline import outline


@pytest.mark.parametrize(("symbols", "depth"), [("ab", 9), ("abcdefg", 3), (range(60), 1)])
def test_a_large_tree_is_folded_and_every_context_is_accounted_for(symbols, depth):
    tree = ContextTree(product(map(str, symbols), repeat=depth))
    occurrences = {context: rank for rank, context in enumerate(tree.contexts)}
    part = outline(tree, occurrences, (), 40)
    assert len(part.leaves) + len(part.folded) <= 40
    assert len(part.leaves) + sum(part.folded.values()) == len(tree.contexts)


def test_the_commonest_branch_is_opened_first_and_any_can_be_focused():
    tree = ContextTree(["aa", "ba", "ab", "bb"])
    occurrences = {context: 9 if context[1] == "b" else 1 for context in tree.contexts}
    assert outline(tree, occurrences, (), 3).folded == {("a",): 2}
    assert outline(tree, occurrences, ("a",), 3).leaves == [("a", "a"), ("b", "a")]


@pytest.mark.parametrize("upright", [True, False])
def test_graph_marks_renewal_states_and_escapes_symbols(upright):
    corpus = vlmcapp.Corpus([["<b>", "\\N", "\\N"] * 30])
    posterior = vlmcapp.posterior(corpus, vlmcapp.Settings(depth=2))
    tree = posterior.top(1)[0].tree
    part = outline(tree, dict.fromkeys(tree.contexts, 1), (), 40)
    estimates = posterior.transitions(tree)
    source = tree_graph(part, corpus._alphabet, estimates, tree.renewal_states, upright).source
    assert source.count("★") == source.count("&lt;b&gt; ★") == 1
    assert "<b>" not in source
    assert "\\N" not in source
    assert source.count("98%") == len(tree.contexts) == 3
