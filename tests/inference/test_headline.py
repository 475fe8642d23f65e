"""What the summary claims, against states whose figures are given."""

from dataclasses import replace

import numpy as np

from vlmcapp import Corpus, Settings
from vlmcapp.inference.result import StateResult, Verdicts, favours_renewal, grade
from vlmcapp.inference.wording.summary import leading_state, summary


def state(factor, bits=0.0, margin=0.05, occurrences=500, **more):
    figures = {"memory_bits": bits, "memory_low": max(0, bits - margin)}
    figures |= {"memory_high": bits + margin, "log10_bf": factor, "log10_posterior_odds": factor}
    words = {"verdict": "", "renewal": favours_renewal(factor), "evidence": grade(factor)}
    return StateResult(occurrences=occurrences, **words, **figures | more)


def result(within=None, **states):
    fixed = {"settings": Settings.preset("graded"), "training_subsets": np.zeros((0, 2))}
    return Verdicts(
        corpus=Corpus([list(states)]), states=states, partial=False, within=within, **fixed
    )


def test_the_two_ends_of_a_ranking_are_named_as_lower_bounds():
    test = result(a=state(-9, 1.0), b=state(-9, 0.95), d=state(-9, 0.1))
    assert summary(test, "An example.") == (
        "The earlier past matters more after a and b (at least 0.90 bits) than after d.",
        "An example. No symbol is a renewal state: the earlier past still matters after a, b and "
        "d.",
    )


def test_nothing_is_ranked_that_the_intervals_or_the_frequencies_cannot_rank():
    wide = result(a=state(-9, 0.3, 0.2), b=state(-9, 0.2, 0.2))
    rarer = result(a=state(-9, 0.9), b=state(-9, 0.3, occurrences=200))
    commoner = result(a=state(-9, 0.9), b=state(-9, 0.3, occurrences=2000))
    assert ["more after" in summary(t).lead for t in (wide, rarer, commoner)] == [0, 0, 1]


def test_a_symbol_that_the_trees_do_not_look_past_is_not_ranked_first():
    rare = state(-3, 2.0, log10_posterior_odds=0.4)
    test = result(a=state(-9, 1.0), b=state(-9, 0.1), z=rare)
    assert summary(test).lead.startswith("The earlier past matters more after a (")
    assert leading_state(test) == "a"


def test_a_renewal_state_is_named_after_the_ranking():
    test = result(a=state(-9, 1.0), b=state(-9, 0.1), c=state(1.5))
    assert summary(test).lead.endswith("than after b, and stops mattering after c.")


def test_one_mild_refusal_among_many_symbols_may_be_chance():
    others = {name: state(0.1) for name in "bcdefghij"}
    assert summary(result(a=state(-1.5), **others)).lead == (
        "The evidence is against renewal after a, but among 10 symbols chance can give as much."
    )
    assert "still matters after a" in summary(result(a=state(-2.5), **others)).lead


def test_a_headline_is_provisional_until_its_copies_are_made():
    test = replace(result(a=state(-9), b=state(0.1)), provisional=True)
    assert summary(test).lead == "Provisional: The earlier past still matters after a."


def test_neither_undecided_nor_unconfirmed_symbols_are_counted_as_refuted():
    states = {"a": state(-1), "b": state(0.1), "c": state(-9, holds_within=False)}
    assert summary(result("speaker", **states)) == (
        "The earlier past still matters after a, though not decisively.",
        "What looks like memory after c cannot be told from differences between speakers. The "
        "evidence leaves b undecided.",
    )
