"""The runner that serves every page, and the choices that an address gives."""

import threading

import pytest

from tests.ui.test_pages import choose, opened, press, shown, wait_for_results  # noqa: F401
from vlmcapp import Corpus, Settings
from vlmcapp.analyses.questions import Bootstrap, Find, Score
from vlmcapp.base.threads import Stopped
from vlmcapp.examples.catalogue import SIMULATED
from vlmcapp.ui.sharing import key_of
from vlmcapp.ui.task import Task


def test_outdated_work_never_starts_and_its_successor_waits():
    started, may_end, began = [], threading.Event(), threading.Event()

    def work(name):
        def run(tick):
            started.append(name)
            began.set()
            return may_end.wait(60)

        return run

    first = Task("1", None, work("first"))
    assert began.wait(60)
    second = Task("2", None, work("second"), first)
    second.abandon()
    third = Task("3", None, work("third"), second)
    assert started == ["first"]
    may_end.set()
    assert third.future.result(60) and started == ["first", "third"]
    with pytest.raises(Stopped):
        second.future.result()


def test_a_key_has_values_by_value_and_a_corpus_by_identity():
    corpus, twin = Corpus(["abab"]), Corpus(["abab"], ["another name"])

    def key(*arguments):
        return key_of(len, arguments, {})

    assert key(corpus, Settings(), Find(by="x")) == key(corpus, Settings(), Find(by="x"))
    assert key(corpus) != key(twin) and key(corpus, 1) != key(corpus, 2)
    one, other = (Score(items=[("a.csv", content)]) for content in (b"1", b"2"))
    assert key(corpus, one) != key(corpus, other)


def test_an_address_gives_a_choice_once_and_a_bad_one_is_refused():
    app, study = opened("blocks", "abaabbab\nabbbaab")
    choose(app, "replicates", "40")
    assert study.current.setup.get(Bootstrap.replicates) == 40 and not app.query_params
    assert "from 20 to 100,000, not 3" in shown(choose(app, "replicates", "3").error)
    assert "must be a number" in shown(choose(app, "replicates", "many").error)
    assert study.current.setup.get(Bootstrap.replicates) == 40


def test_an_example_that_is_opened_again_keeps_its_settings():
    _, study = opened("home")
    study.open_example(SIMULATED[0])
    study.current.setup.configure(depth=2)
    study.open_example(SIMULATED[0])
    assert (len(study.held), study.settings.depth) == (1, 2)


def test_a_refused_merge_keeps_its_form():
    app, study = opened("alphabet", "abc\ncba")
    choose(choose(choose(app, "tab", "Drop, merge or join"), "way", "Merge"), "symbols", "a")
    press(app, "Merge")
    assert "at least two" in shown(app.error) and app.multiselect[0].value == ["a"]
    assert not study.corpus.steps


def test_another_corpuss_address_is_passed_over():
    app, study = opened("explore", "abaabbab\nabbbaab")
    address = dict(choose(app, "pattern", "a a b").query_params)
    study.open_example(SIMULATED[0])
    app.switch_page("pages/data.py").run().switch_page("pages/explore.py")
    app.query_params.update(address)
    assert not app.run().exception and study.current.setup.get(Find.pattern) is None
