"""Explore and Compare, on a corpus with fields and words."""

import pytest

from tests.ui.test_pages import control, open_tab, opened, press, shown, wait_for_results  # noqa: F401
from vlmcapp.analyses.patterns.concordance import Line
from vlmcapp.examples.catalogue import PHONEMES
from vlmcapp.study.parts import Source
from vlmcapp.ui.running_text import concordance_lines
from vlmcapp.ui.shell import path

ROWS = [("child", "N V"), ("mother", "D N V")] * 8
TABLE = "speaker\ttags\n" + "".join(f"{who}\t{text}\n" for who, text in ROWS)


def with_speakers(page):
    app, study = opened("home")
    study.open(Source("talk", (("talk.tsv", TABLE.encode()),)))
    assert not app.switch_page(path(page)).run().exception
    return app, study


def test_a_pattern_comes_from_a_link_from_typing_and_from_clicks():
    app, _ = with_speakers("explore")
    app.query_params["pattern"] = "(start) D"
    assert "(start) D occurs 8 times, in 8 sequences. After it comes N in 100%" in shown(
        app.run().markdown
    )
    press(app, "Remove last")
    app.button_group(key="pattern_key").set_value("V").run()
    assert app.text_input[0].value == "(start) V"
    app.text_input[0].set_value("V Q").run()
    assert "'Q' is not in the corpus" in shown(app.error)


def test_ends_are_marked_in_one_click():
    app, study = with_speakers("explore")
    open_tab(app, "explore", "Common patterns")
    next(b for b in app.button if b.label.startswith("Mark each end")).click().run()
    assert study.corpus[0] == ("N", "V", "END")


def scored(app, text):
    app.query_params["score.typed"] = text
    open_tab(app, "explore", "New text")
    return shown(app.markdown)


def test_typed_text_is_given_its_group():
    assert "most like mother" in scored(with_speakers("explore")[0], "d n v")


def test_bnick_is_odder_than_blick():
    app, study = opened("explore")
    study.open_example(PHONEMES)
    assert "Most surprising is N, symbol 2 of line 2" in scored(app.run(), "B L IH K\nB N IH K")


@pytest.mark.parametrize("tab", ["Contexts", "Symbols", "Memory", "Alike or apart"])
def test_groups_are_compared_with_no_click(tab):
    app, _ = with_speakers("compare")
    app.query_params["compare.tab"] = tab
    assert not app.run().exception
    assert "child and mother differ in what follows what" in shown(app.markdown)


def test_a_group_that_is_a_number_is_named_with_its_field():
    app, study = opened("explore")
    table = TABLE.replace("speaker", "age").replace("child", "30").replace("mother", "31")
    study.open(Source("talk", (("talk.tsv", table.encode()),)))
    assert "most like age = 31" in scored(app.run(), "D N V")


def test_a_concordance_line_keeps_its_number_and_not_the_file_that_all_share():
    lines = [Line("a", "b", "c", "c", f"talk.cha, utterance {n}", 2) for n in (7, 12)]
    assert "<bdi>utterance 12</bdi>" in concordance_lines(lines)
    lines.append(lines[0]._replace(sequence="other.cha, utterance 1"))
    assert "<bdi>talk.cha, utterance 12</bdi>" in concordance_lines(lines)


def test_a_pattern_is_not_offered_a_split_by_word_frequency():
    app, study = opened("explore")
    rows = "".join(f"{who}\t{text}\t{n}.5\n" for n, (who, text) in enumerate(ROWS * 7))
    study.open(Source("talk", (("talk.tsv", f"speaker\ttags\tfrequency\n{rows}".encode()),)))
    assert "frequency" in study.corpus.coded.fields
    assert app.run().selectbox[0].options == ["split by no field", "split by speaker"]
