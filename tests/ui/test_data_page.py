"""What the Data page asks and offers about a file."""

from tests.ui.test_pages import opened, press, shown


def uploaded(name, text):
    app, _ = opened("data")
    assert not app.file_uploader[0].upload(name, text.encode()).run().exception
    return app


def test_a_click_makes_a_pause_a_gap_and_undo_brings_it_back():
    labels = ["sil", "m", "a", "t", "a", "sp", "t", "a", "m", "sil"]
    lines = [f"{n / 4:.2f}\t{(n + 1) / 4:.2f}\t{label}\n" for n, label in enumerate(labels)]
    app = uploaded("labels.txt", "".join(lines))
    assert "1 sequence, 10 symbols, 5 distinct" in shown(app.markdown)
    assert "sil and sp were kept as symbols" in shown(app.warning)
    assert "was kept as a symbol" not in shown(app.warning)
    press(app, "Make them gaps")
    assert "2 sequences, 7 symbols, 3 distinct" in shown(app.markdown)
    assert "kept as" not in shown(app.warning)
    press(app, "Undo")
    press(app, "Drop them")
    assert "1 sequence, 7 symbols, 3 distinct" in shown(app.markdown)


def test_several_long_file_names_make_a_short_title():
    app, study = opened("data")
    names = [f"recording_of_the_child_at_{month}_months.txt" for month in (18, 24, 30)]
    app.file_uploader[0].set_value([(name, b"abab\nbaab", "text/plain") for name in names]).run()
    assert study.name == f"{names[0]} and 2 more files"
    assert "In use: recording_of_the_child_a…xt and 2 more files" in shown(app.subheader)


def test_the_sequences_are_listed_again_only_once_a_step_has_changed_them():
    app, study = opened("data", "abcab\nbcaab")
    assert not app.dataframe
    study.edit("drop c", lambda corpus: corpus.drop("c"))
    assert list(app.run().dataframe[-1].value["symbols"]) == ["a b a b", "b a a b"]
