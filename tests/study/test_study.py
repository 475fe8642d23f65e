from vlmcapp import Settings
from vlmcapp.examples.catalogue import SIMULATED
from vlmcapp.study.study import Source, Study


def source(content, name="a.txt"):
    return Source(name, ((name, content),))


def test_undo_walks_back_through_edits_and_readings():
    study = Study()
    study.open(source(b"abc"))
    study.edit("drop c", lambda corpus: corpus.drop("c"))
    study.open(source(b"xy"))
    alphabets = []
    for _ in range(3):
        study.undo()
        alphabets.append("".join(study.corpus.symbols))
    assert alphabets == ["ab", "abc", "abc"]


def test_a_refused_file_leaves_the_corpus_and_can_be_read_with_other_options():
    study = Study()
    study.open(source(b"abc"))
    study.open(source(b"x y", "b.json"))
    assert "not known here" in study.failure.message
    assert study.corpus.symbols == ("a", "b", "c")
    study.reread(format="text")
    assert (study.corpus.symbols, study.failure) == (("x", "y"), None)


def test_rereading_keeps_labels_and_forgets_options_that_no_longer_apply():
    study = Study()
    study.open(source(b"id,tag\n1,a\n1,b\n2,b\n2,a", "a.csv"))
    study.edit("label", lambda corpus: corpus.label({"a": "first"}))
    study.reread(unit="passage", sentences=2, end_symbol="")
    assert (len(study.corpus), study.corpus.labels) == (1, {"a": "first"})
    study.reread(unit="sentence")
    assert study.source.options.given() == {"unit": "sentence"}


def test_an_examples_settings_leave_with_it_unless_the_user_changed_them():
    study = Study()
    study.open_example(SIMULATED[0])
    study.open(source(b"ab"))
    assert study.settings == Settings()
    study.open_example(SIMULATED[0])
    study.configure(depth=3)
    study.open(source(b"ab"))
    assert study.settings == Settings.preset("paper-prior", depth=3)


def test_undoing_an_example_brings_back_the_users_settings():
    study = Study()
    study.open(source(b"ab"))
    study.configure(depth=3)
    study.open_example(SIMULATED[0])
    study.edit("drop 4", lambda corpus: corpus.drop("4"))
    study.undo()
    assert study.settings == SIMULATED[0].settings
    study.undo()
    assert study.settings == Settings(depth=3)
