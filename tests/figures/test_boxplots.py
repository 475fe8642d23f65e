import numpy as np
import pytest

import vlmcapp
from vlmcapp.figures.boxplots import boxplots, by_engine


@pytest.fixture(scope="module")
def tested():
    corpus = vlmcapp.simulate("model1", 30, 400).label({"0": "<b>weak"})
    return corpus, vlmcapp.renewal_test(corpus, vlmcapp.Settings.preset("paper-prior"))


def test_each_state_has_a_box_of_its_quartiles_on_its_own_scale(tested):
    corpus, result = tested
    figure = boxplots(by_engine(corpus, result), ["0", "1"]).to_dict()
    boxes = [trace for trace in figure["data"] if trace["type"] == "box"]
    for box, axis, state in zip(boxes, ["xaxis", "xaxis2"], result.states.values(), strict=True):
        quartiles = np.quantile(state.log10_pbf, [0.25, 0.5, 0.75])
        assert [*box["q1"], *box["median"], *box["q3"]] == pytest.approx(quartiles)
        low, high = figure["layout"][axis]["range"]
        assert low < state.log10_pbf.min() < state.log10_pbf.max() < high
    assert figure["layout"]["xaxis2"]["range"][1] < 0 < figure["layout"]["xaxis"]["range"][1]
    texts = [note["text"] for note in figure["layout"]["annotations"]]
    assert "decisive against" in texts
    assert any(text.startswith("<b>0 (&lt;b&gt;weak)</b>") for text in texts)


def test_only_the_extremes_are_sent_unless_every_point_is_asked_for(tested):
    corpus, result = tested
    few, every = (
        boxplots(by_engine(corpus, result), ["1"], ask).to_dict()["data"][1]
        for ask in (False, True)
    )
    assert 2 <= len(few["x"]) < 100
    assert len(every["x"]) == 435
    lowest = result["1"].log10_pbf.argmin()
    names = " and ".join(corpus.names[i] for i in result.training_subsets[lowest])
    assert few["text"][np.argmin(few["x"])] == names
