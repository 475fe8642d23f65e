import json
import pickle
import re
from dataclasses import fields, is_dataclass
from html import escape

import graphviz
import numpy as np
import pandas as pd
import plotly.graph_objects as go
import pytest

import vlmcapp
from tests.api.public import public_names, result_classes
from tests.helpers import ROOT
from vlmcapp import Corpus, InputError, Settings
from vlmcapp.findings.result import Result

TAG = "<i>x"
GRADED = Settings.preset("graded", depth=3)


@pytest.fixture(scope="module")
def corpus():
    drawn = vlmcapp.simulate("model1", 12, 150).recode({"0": TAG})
    return drawn.with_field("kind", [TAG, "y"] * 6)


@pytest.fixture(scope="module")
def results(corpus):
    comparison = vlmcapp.compare(corpus, corpus.cut(2), GRADED, names=(TAG, "b"), shuffles=99)
    selection = vlmcapp.smallest_maximizer(corpus, GRADED, state=TAG, resamples=20)
    return [
        vlmcapp.renewal_test(corpus),
        vlmcapp.renewal_test(corpus, Settings(depth=2, engine="mh", iterations=50, burn_in=5)),
        vlmcapp.posterior(corpus, GRADED),
        vlmcapp.robustness(corpus, GRADED),
        vlmcapp.robustness(corpus, Settings(depth=2)),
        vlmcapp.bootstrap(corpus, TAG, replicates=20),
        vlmcapp.compare_groups(corpus, "kind", shuffles=99),
        vlmcapp.find(corpus, [TAG]),
        vlmcapp.find(corpus, [TAG, "...", f"!{TAG}"], by="kind"),
        vlmcapp.long_range(corpus, depth=2),
        vlmcapp.score(corpus, by="kind"),
        vlmcapp.context_algorithm(corpus),
        vlmcapp.champions(corpus),
        vlmcapp.classes(corpus),
        vlmcapp.segment(corpus),
        vlmcapp.changes(Corpus(["abab"] * 9 + ["aabb"] * 9, [TAG] * 18), GRADED),
        vlmcapp.posterior(corpus, GRADED).alike(),
        vlmcapp.open_study(ROOT / "tests" / "samples" / "study_format_2.vlmc"),
        *(comparison, comparison.groups, *comparison.results),
        *(selection, selection.tree, selection.champions, *selection.champions[:1]),
    ]


def test_every_kind_of_result_is_tried_and_nested_ones_are_public(results):
    assert all(isinstance(result, Result) for result in results)
    assert all(any(isinstance(r, kind) for r in results) for kind in result_classes())


def test_every_attribute_is_there_and_survives_pickling(results):
    for result in results:
        copy = pickle.loads(pickle.dumps(result))
        assert str(copy) == str(result)
        assert all(hasattr(copy, name) for name in public_names(type(result)))
        pd.testing.assert_frame_equal(copy.to_frame(), result.to_frame())


@pytest.mark.parametrize("kind", [Corpus, *result_classes()])
def test_the_public_names_are_the_released_ones_and_these(kind):
    earlier, released = (
        json.loads((ROOT / "tests" / "samples" / f"names_{commit}.json").read_text())
        for commit in ("88a0490", "d2829c4")
    )
    added = {
        "Corpus": ["distinct", "sampling_unit", "with_sampling_unit"],
        "RenewalResult": ["provisional"],
        "SymbolClasses": ["p_value"],
    }
    assert {*earlier, *released} <= {each.__name__ for each in (Corpus, *result_classes())}
    assert set(earlier.get(kind.__name__, ())) <= public_names(kind)
    assert public_names(kind) == {*released.get(kind.__name__, ()), *added.get(kind.__name__, ())}


def test_a_posterior_with_a_lambda_for_alpha_survives_pickling(corpus):
    weighed = vlmcapp.posterior(corpus, Settings(depth=2), alpha=lambda context, _: len(context))
    pd.testing.assert_frame_equal(
        pickle.loads(pickle.dumps(weighed)).to_frame(), weighed.to_frame()
    )


def containers(value):
    """The lists, dicts and arrays in a value, through all its levels."""
    if isinstance(value, list | dict | np.ndarray):
        yield value
    if is_dataclass(value) and not isinstance(value, Result):
        value = [getattr(value, field.name) for field in fields(value) if field.name[0] != "_"]
    if isinstance(value, list | tuple | dict):
        for item in value.values() if isinstance(value, dict) else value:
            yield from containers(item)


def test_a_result_cannot_be_changed(results):
    with pytest.raises(AttributeError, match="warnings"):
        results[0].warnings = ()
    with pytest.raises(TypeError, match="never changes"):
        results[0].states.clear()
    for result in results:
        for name in public_names(type(result)):
            is_a_copy = getattr(result, name) is not getattr(result, name)
            for held in () if is_a_copy else containers(getattr(result, name)):
                with pytest.raises((TypeError, ValueError), match=r"never changes|read-only"):
                    held.fill(0) if isinstance(held, np.ndarray) else held.clear()


def test_a_pickled_result_cannot_be_changed_either(results):
    copy = pickle.loads(pickle.dumps(results[0]))
    with pytest.raises(ValueError, match="read-only"):
        copy.training_subsets.fill(0)


def test_the_terminal_and_a_notebook_show_the_finding(results):
    for result in results:
        finding, text, html = result.finding(), str(result), result._repr_html_()
        for sentence in finding.headline, *finding.details, *finding.notes:
            assert sentence in text
            assert escape(sentence[:200]) in html
        assert all(t.title in text for t in finding.tables.values() if t.most and t.cells(1).rows)
        assert re.fullmatch(rf"<{type(result).__name__}: .{{1,250}}>", repr(result))


def test_a_notebook_gets_an_escaped_table(corpus, results):
    for shown in corpus, *results:
        html = shown._repr_html_()
        assert "</td>" in html
        assert "<i>" not in html
    assert "&lt;i&gt;x" in corpus._repr_html_()


def test_a_notebook_gets_a_bounded_table():
    corpus, longer = (Corpus(["ab" * 200] * 300, names=["n" * n] * 300) for n in (5000, 9000))
    own, *of_results = (
        shown._repr_html_() for shown in (corpus, vlmcapp.find(corpus, "a"), vlmcapp.score(corpus))
    )
    assert own == longer._repr_html_()
    assert max(map(len, of_results)) < 30_000
    for html in own, *of_results:
        assert html.count("<tr>") == 51
        assert "to_frame() gives all" in html


def test_figures_and_graphs(results):
    figures = [result.figure() for result in results if hasattr(result, "figure")]
    assert all(isinstance(figure, go.Figure) and figure.data for figure in figures)
    assert not [figure for figure in figures if "Click" in figure.to_json()]
    graphs = [result.graph() for result in results if hasattr(result, "graph")]
    assert all(isinstance(graph, graphviz.Digraph) and "->" in graph.source for graph in graphs)
    assert (len(figures), len(graphs)) == (25, 5)


def test_tables_agree_with_a_plain_count():
    corpus = Corpus(["abac", "ba", "aab"])
    table = vlmcapp.posterior(corpus, Settings.preset("graded", depth=1)).to_frame()
    after_a = table[table["context"] == "a"]
    assert dict(zip(after_a["next"], after_a["count"], strict=True)) == {"a": 1, "b": 2, "c": 1}
    assert len(vlmcapp.find(corpus, "a").to_frame()) == 5


def test_an_empty_table_keeps_its_columns(corpus):
    full, empty = (vlmcapp.context_algorithm(corpus, cutoff=c).to_frame() for c in (1, 1e9))
    assert (list(empty), len(empty)) == (list(full), 0)


def test_champions_know_their_own_trees(corpus):
    champion_trees = vlmcapp.champions(corpus)
    assert (champion_trees.index(champion_trees[1]), champion_trees.count(champion_trees[0])) == (
        1,
        1,
    )
    assert vlmcapp.champions(corpus.cut(2))[0] not in champion_trees


def test_only_a_test_gives_a_tree_its_stars():
    corpus = vlmcapp.simulate("model1", 10, 5000)
    settings = Settings.preset("graded", depth=6)
    weighed, test = vlmcapp.posterior(corpus, settings), vlmcapp.renewal_test(corpus, settings)
    assert "★" not in weighed.graph().source
    assert "★" in weighed.graph(test=test).source


def test_nothing_to_draw_is_said():
    with pytest.raises(InputError, match="does not occur"):
        vlmcapp.find(Corpus(["abab"]), "a a").figure()
    with pytest.raises(InputError, match="not a context here"):
        vlmcapp.posterior(Corpus(["abababab"])).graph(vlmcapp.ContextTree(["aa", "ba", "b"]))
