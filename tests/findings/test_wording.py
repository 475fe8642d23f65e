"""Sentences on trees and comparisons that must stand alone when they are quoted."""

import re

import pytest

import vlmcapp
from tests.helpers import ROOT
from vlmcapp import Corpus, Settings
from vlmcapp.analyses.two_corpora.result import about_sources


@pytest.fixture(scope="module")
def words():
    return vlmcapp.read(ROOT / "assets" / "examples" / "english_phonemes.dict")


def test_of_very_many_large_trees_each_is_told_by_how_it_differs_from_the_first(words):
    weighed = vlmcapp.posterior(words, Settings.preset("graded", depth=3))
    first, second = top = weighed.top(2)
    finding = weighed.finding(top)
    assert first.probability < 0.001
    assert finding.headline.startswith("The most probable tree has")
    said = list(finding.tables["trees"].rows())[1]["contexts"]
    differing = first.tree.inner_nodes ^ second.tree.inner_nodes
    assert said.startswith("as tree 1, but")
    assert set(re.findall(r"[A-Z][A-Z ]*[A-Z]|[A-Z]", said)) == set(map(" ".join, differing))


def test_only_the_headline_gives_the_size_of_a_tree(words):
    finding = vlmcapp.context_algorithm(words, Settings(depth=2)).finding()
    caption = finding.figures["tree"].picture().caption
    assert "Only the branches that gain most" in caption and not re.search(r"\d contexts", caption)


def test_a_comparison_names_its_groups_if_there_is_room():
    corpus = Corpus(["abababab"] * 6 + ["aabbaabb"] * 6 + ["aaabaaab"] * 6)

    def finding(*names):
        grouped = corpus.with_field("group", [name for name in names for _ in range(6)])
        return vlmcapp.compare_groups(grouped, "group", shuffles=99).finding()

    short = finding("email", "news", "blog")
    assert short.title == "Comparison by group"
    assert short.headline.startswith("The 3 groups (blog, email, news) differ")
    assert finding("x" * 30, "y" * 30, "news").headline.startswith("The 3 groups differ")


@pytest.mark.parametrize(("factor", "how"), [(9, "better"), (-9, "worse"), (0.2, "about as well")])
def test_one_source_or_two_is_said_in_words(factor, how):
    assert about_sources(factor).startswith(f"One shared model suits the corpora {how}")
