from vlmcapp import Settings
from vlmcapp.examples.catalogue import SIMULATED
from vlmcapp.ui.study import Source, Study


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
    study.open(source(b"x y", "b.csv"))
    assert "looks like a table" in study.unreadable
    assert study.corpus.symbols == ("a", "b", "c")
    study.reread(symbols="token")
    assert (study.corpus.symbols, study.unreadable) == (("x", "y"), None)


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
