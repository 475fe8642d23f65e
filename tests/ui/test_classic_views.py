from functools import partial

import pytest

from tests.helpers import ROOT
from tests.ui.test_pages import CORPORA, control, open_tab, opened, shown
from vlmcapp.lab import recovery
from vlmcapp.ui import tasks

MODEL1 = (ROOT / "assets" / "examples" / "model1.txt").read_text()


@pytest.fixture(autouse=True)
def wait_for_results(monkeypatch):
    monkeypatch.setattr(tasks, "PATIENCE", 60)


def change(widgets, label, value):
    app = next(widget for widget in widgets if widget.label == label).set_value(value).run()
    assert not app.exception
    return shown(app.markdown)


def test_each_method_answers_and_follows_its_controls():
    app, _ = opened("context_tree", MODEL1, depth=6)
    assert "A cutoff of 1.92 keeps" in change(app.selectbox, "Method", "Context algorithm")
    assert "10,000 keeps 0 nodes" in change(app.select_slider, "Cutoff", 10_000.0)
    assert "the BIC tree, has 7 contexts" in change(app.selectbox, "Method", "Champion trees")
    assert "Champion 0 has 2 contexts" in change(app.selectbox, "Champion", 0)

    answer = change(app.selectbox, "Method", "Smallest Maximizer Criterion")
    assert "chooses 7 contexts" in answer
    assert "supports renewal after 0 (★)" in answer
    for tab, column in ("Every step", "gain at 90%"), ("Other seeds", "seed"):
        app.query_params["view.tab"] = tab
        assert column in app.run().dataframe[0].value
    change(app.selectbox, "Cut after each", "1")
    assert "does not support 1" in shown(app.warning)

    assert "none looks past: 0" in change(app.selectbox, "Method", "Where the methods agree")
    assert app.dataframe[0].value["BIC tree"].tolist().count("split") == 5


@pytest.mark.parametrize(
    ("corpus", "preset"),
    [("all too short", "flat"), ("one symbol", "graded"), ("awkward symbols", "graded")],
)
def test_every_method_answers_or_says_why_not(corpus, preset):
    app, _ = opened("context_tree", CORPORA[corpus], preset)
    for method in control(app.selectbox, "view.method").options[1:]:
        said = change(app.selectbox, "Method", method)
        assert said.startswith(("**", "#### ")) or app.error


def test_the_lab_counts_each_methods_recoveries(monkeypatch):
    monkeypatch.setattr(recovery, "run", partial(recovery.run, sizes=(100, 20_000), runs=2))
    app, _ = opened("lab")
    open_tab(app, "lab", "Which method finds the tree?")
    assert "nine times in ten: 20,000 symbols" in shown(app.markdown)
    assert len(app.dataframe[0].value) == 8


@pytest.mark.parametrize("method", ["Champion trees", "Smallest Maximizer Criterion"])
def test_the_tree_comes_before_the_chart_of_its_choice(method):
    app, _ = opened("context_tree", MODEL1, depth=6)
    change(app.selectbox, "Method", method)
    pictures = [each.type for each in app.main if each.type.endswith("_chart")]
    assert pictures[-2:] == ["graphviz_chart", "plotly_chart"]
