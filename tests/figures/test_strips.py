import numpy as np

from vlmcapp import Corpus
from vlmcapp.figures import strips
from vlmcapp.figures.corpus_summary import frequency_bars


def drawn(corpus, field=None):
    arranged = strips.lay_out_strips(corpus, field)
    traces = strips.figure(arranged).to_dict()["data"]
    legend = [trace for trace in traces if trace["type"] == "scatter"]
    return arranged.caption, legend, traces[len(legend) :]


def test_each_cell_has_its_own_symbols_colour_in_its_groups_panel():
    corpus = Corpus(["ccb", "ac", "cb", "bcc"], "wxyz").with_field("kind", "pqqq")
    caption, legend, panels = drawn(corpus, "kind")
    assert [list(panel["y"]) for panel in panels] == [["y", "z", "x"], ["w"]]
    for panel in panels:
        for name, row in zip(panel["y"], panel["z"], strict=True):
            symbols = tuple(legend[shade]["name"] for shade in row if shade is not None)
            assert symbols == corpus["wxyz".index(name)]
    assert caption == "A row is a sequence, and rows are sorted by how they begin."


def test_all_that_is_left_out_is_said_and_no_colour_has_two_meanings():
    rows = np.random.default_rng(0).integers(60, size=(900, 70)).astype(str).tolist()
    corpus = Corpus(rows).with_field("kind", [str(i % 9) for i in range(900)])
    caption, legend, panels = drawn(corpus, "kind")
    height, width = np.shape(panels[0]["z"])
    assert f"the {len(panels)} largest of 9 groups" in caption
    assert f"sample of {height} sequences of each group" in caption
    assert f"cut off after {width} symbols" in caption
    assert len({entry["marker"]["color"] for entry in legend}) == len(legend)
    assert legend[-1]["name"] == f"{61 - len(legend)} other symbols"


def test_frequency_bars_are_sorted_by_count():
    bars = frequency_bars(Corpus(["abbbcc"])).to_dict()
    assert list(bars["data"][0]["x"]) == [3, 2, 1]
    assert list(bars["layout"]["yaxis"]["ticktext"]) == ["b", "c", "a"]
