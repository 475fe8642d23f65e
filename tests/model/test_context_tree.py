import pytest

from vlmcapp import ContextTree, InputError

FIGURE_I = "0 01 011 0111 01111 11111"
FIGURE_II = "0 001 101 011 00111 10111 01111 11111"
FIGURE_III = "0 1 002 102 202 302 12 22 32 03 13 023 123 223 323 33"


def tree(contexts, symbols=None):
    return ContextTree(contexts.split(), symbols)


@pytest.mark.parametrize(
    ("contexts", "renewal_states"), [(FIGURE_I, ("0",)), (FIGURE_II, ()), (FIGURE_III, ("1",))]
)
def test_trees_of_the_papers_first_figure(contexts, renewal_states):
    assert tree(contexts).renewal_states == renewal_states
    assert tree(contexts).is_full
    assert tree(contexts).is_irreducible


def test_pruning_02_from_tree_iii_makes_0_a_renewal_state():
    assert tree(FIGURE_III.replace("002 102 202 302", "02")).renewal_states == ("0", "1")


def test_suffix_property_is_enforced():
    with pytest.raises(InputError, match="'1' also ends a longer context"):
        tree("0 1 11")


def test_irreducible_and_full_are_told_apart():
    assert not tree("0 01").is_irreducible
    assert tree("0 011 111").is_irreducible
    assert not tree("0 011 111").is_full
    assert not tree("0 1", "012").is_full


def test_a_prohibited_transition_may_stand_in_a_leaf_only():
    assert tree("0 01 11").is_allowed([("1", "1")])
    assert not tree("0 01 011 111").is_allowed([("1", "1")])
    assert tree("0 11 001 101").is_allowed([("1", "0")])


def test_depth_order_and_long_symbols():
    found = ContextTree([("VERB", "NOUN"), ("VERB",), ("NOUN", "NOUN")])
    assert (found.depth, str(found)) == (2, "VERB, NOUN NOUN, VERB NOUN")


@pytest.mark.parametrize(
    ("contexts", "symbols"), [([], None), ([""], None), ([[1]], None), ("ab", "a")]
)
def test_malformed_trees_are_refused(contexts, symbols):
    with pytest.raises(InputError):
        ContextTree(contexts, symbols)
