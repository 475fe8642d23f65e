import json
from collections import Counter
from itertools import pairwise

from tests.ui.test_pages import CORPORA, control, open_tab, opened, press, shown
from vlmcapp.study.parts import Source
from vlmcapp.study.study import Study
from vlmcapp.ui.views.transition_grid import MOST_SYMBOLS, Receipt

PHONES = "B AH0 N AE1 N AH0\nK AH1 B\nN AE1 B\n" * 3


def grid_data(app):
    return json.loads(app.get("bidi_component")[0].proto.json)


def test_the_grid_has_the_counts_within_sequences():
    app, study = opened("alphabet", PHONES)
    counts = Counter(pair for line in PHONES.splitlines() for pair in pairwise(line.split()))
    symbols = study.corpus.symbols
    assert grid_data(app)["counts"] == [[counts[a, b] for b in symbols] for a in symbols]
    assert f"Of these 36 pairs, {36 - len(counts)} never occur" in shown(app.markdown)


def test_a_large_alphabet_says_what_the_grid_shows():
    app, _ = opened("alphabet", CORPORA["many symbols"])
    assert len(grid_data(app)["symbols"]) == MOST_SYMBOLS
    picker = next(each for each in app.multiselect if "60 of the 90 symbols" in each.label)
    picker.set_value(["3", "7"]).run()
    assert grid_data(app)["symbols"] == ["3", "7"]


def test_a_click_that_is_sent_again_counts_once():
    study, receipt = Study(), Receipt()
    study.open(Source("sample", (("sample.txt", b"abab\nabb"),)))
    first = {"number": 1, "pair": ["a", "a"], "prohibit": True}
    second = {"number": 2, "pair": ["b", "b"], "prohibit": True}
    receipt.apply(study, {"grid": "one", "clicks": [first]})
    study.undo()
    receipt.apply(study, {"grid": "one", "clicks": [first, second]})
    assert study.corpus.forbidden == {("b", "b")}
    receipt.apply(study, {"grid": "drawn afresh", "clicks": [first]})
    assert study.corpus.forbidden == {("a", "a"), ("b", "b")}


def test_a_recoding_is_previewed_then_applied_and_undone():
    app, study = opened("alphabet", PHONES)
    before = study.corpus
    open_tab(app, "alphabet", "Recode, or find classes")
    control(app.radio, "edit.recoding").set_value("Remove digits").run()
    assert "renames 3 of the 6 symbols, and leaves an alphabet of 5" in shown(app.markdown)
    assert app.table[0].value.to_numpy().tolist() == [["AH", "AH0 AH1", "9"], ["AE", "AE1", "6"]]
    assert study.corpus is before
    press(app, "Recode")
    assert study.corpus.symbols == ("AE", "AH", "B", "K", "N")
    assert not app.table
    press(app, "Undo")
    assert study.corpus is before


def test_a_table_is_refused_until_it_is_mended():
    app, study = opened("alphabet", PHONES)
    open_tab(app, "alphabet", "Recode, or find classes")
    control(app.radio, "edit.recoding").set_value("Paste a table").run()
    control(app.text_area, "edit.table").set_value("V: AH0 AH1 AE1 N\nC: B K N")
    press(app, "Preview")
    assert "N becomes V on line 1, and C on line 2" in shown(app.error)
    assert "Recode" not in [button.label for button in app.button]
    control(app.text_area, "edit.table").set_value("V: AH0 AH1 AE1\nC: B K N")
    press(app, "Preview")
    press(app, "Recode")
    assert "".join(study.corpus[0]) == "CVCVCV"
