import threading
import time
from dataclasses import replace

import pytest

import vlmcapp
from vlmcapp.base import threads
from vlmcapp.inference.running.run import RenewalRun
from vlmcapp.study import store
from vlmcapp.study.parts import Request, Source
from vlmcapp.ui import desks
from vlmcapp.ui.jobs import Status
from vlmcapp.ui.task import Task

SAMPLED = vlmcapp.Settings(engine="mh", iterations=2000, burn_in=0)
ENDLESS = replace(SAMPLED, iterations=10**9)


def seated(corpus, settings, connected=lambda: True):
    desk = desks.desk(store.new_id(), "session", connected)
    desk.study.open_simulation(corpus, settings)
    return desk


def until(condition):
    for _ in range(3000):
        if condition():
            return
        time.sleep(0.02)
    pytest.fail("it never happened")


def test_a_run_goes_on_from_its_finished_subsets_to_the_same_figures(model1):
    whole = RenewalRun(model1, SAMPLED).run()
    part = whole.rows(whole.subsets[:, 0] == 1)
    part.acceptance[:] = -1  # Marks the rows that must not be made again.
    resumed = RenewalRun(model1, SAMPLED, earlier=part).run()
    assert resumed.sampled_log10_pbf.tolist() == whole.sampled_log10_pbf.tolist()
    assert ((resumed.acceptance == -1).all(axis=(1, 2)) == (whole.subsets[:, 0] == 1)).all()


def test_a_desk_made_from_the_store_resumes_the_running_job(model1):
    desk = seated(model1, ENDLESS)
    desk.jobs.start(desk.study.request)
    desk.save(closing=True)
    again = desks.Desk(desk.id)
    assert again.jobs.status(again.study.request).run
    for each in again, desk:
        each.close()


def test_abandoned_work_ends_and_the_study_is_still_there(model1, monkeypatch):
    def spin(tick):
        while True:
            tick(0)
            time.sleep(0.01)

    present = [True]
    gone, stays = seated(model1, ENDLESS, lambda: present[0]), seated(model1, ENDLESS)
    gone.tasks["spin"] = Task("key", None, spin)
    for desk in gone, stays:
        desk.jobs.start(desk.study.request)
    monkeypatch.setattr(desks, "ABANDONED", 0.2)
    present[0] = False
    until(
        lambda: (
            (kept := store.load(gone.id))
            and kept.held
            and not kept.running
            and not gone.jobs.working("mh")
        )
    )
    assert isinstance(gone.tasks["spin"].future.exception(60), threads.Stopped)
    assert stays.jobs.working("mh")
    back = desks.desk(gone.id, "later", lambda: True)
    assert back is not gone and list(back.study.corpus) == list(model1)
    stays.close()


def test_a_short_run_finishes_while_endless_ones_hold_every_core(model1):
    hogs = [seated(model1, replace(ENDLESS, seed=seed)) for seed in range(2)]
    for hog in hogs:
        hog.jobs.start(hog.study.request)
    desk = seated(model1, SAMPLED)
    assert not desk.jobs.ensure(desk.study.request, patience=120).measured.partial
    assert all(hog.jobs.working("mh") for hog in hogs)
    for hog in hogs:
        hog.close()


def test_turns_go_in_order_of_arrival():
    turns, order = threads.Turns(1), []

    def take(name):
        with turns:
            order.append(name)

    with turns:
        waiting = [threading.Thread(target=take, args=[name]) for name in "abc"]
        for count, thread in enumerate(waiting, 1):
            thread.start()
            until(lambda count=count: len(turns._waiting) == count)
        time.sleep(0.05)
        turns.share()
        order.append("first again")
    assert order == ["a", "b", "c", "first again"]


def test_erasing_leaves_no_file_job_or_cached_figure():
    corpus = vlmcapp.simulate("model2", 4, 300, seed=123)
    desk, request = seated(corpus, ENDLESS), Request(corpus, vlmcapp.Settings(), corpus.symbols)
    assert desk.jobs.ensure(request, patience=60).measured
    jobs = desk.jobs
    jobs.start(desk.study.request)
    desk.save(closing=True)
    desk.erase()
    desk.save(closing=True)
    assert (store.load(desk.id), desk.study.held, jobs.working("mh")) == (None, {}, None)
    assert desk.jobs.status(request) == Status()


def test_a_save_that_fails_is_reported_to_its_owner(model1, monkeypatch):
    monkeypatch.setenv("VLMCAPP_STORE_MB", "0")
    desk = seated(model1, SAMPLED)
    desk.save(closing=True)
    assert "store of studies is full" in desk.unsaved


def with_file(desk, name):
    desk.study.open(Source(name, ((name, b"abab"),)))
    desk.save(closing=True)
    return desk


def kept_corpora(id):
    return sorted(each.corpora() for each in store.kept(id))


def test_two_copies_that_part_ways_keep_a_study_each():
    id = with_file(desks.Desk(store.new_id(), 1), "old").id
    first, second = desks.Desk(id, 1), desks.Desk(id, 2)
    for desk, name in (first, "a"), (second, "b"), (first, "c"):
        with_file(desk, name)
    assert kept_corpora(id) == [["old", "a", "c"], ["old", "b"]]
    again = desks.Desk(id, 2)
    assert list(again.study.held) == ["old", "b"]
    assert "More than one study" in again.notice
    first.erase()
    assert kept_corpora(id) == [["old", "b"]]


def test_work_that_another_copy_goes_on_from_stays_kept_unless_it_is_erased():
    first = with_file(desks.Desk(store.new_id(), 1), "a")
    second = desks.Desk(first.id, 2)
    second.study.remove()
    with_file(second, "b")
    first.save(closing=True)
    assert kept_corpora(first.id) == [["a"], ["b"]]
    for port in 1, 2:
        desks.Desk(first.id, port).erase()
    first.save(closing=True)
    assert kept_corpora(first.id) == []


def test_switching_loses_neither_study_and_copies_another_browsers(monkeypatch):
    theirs, mine = (with_file(desks.Desk(store.new_id()), name) for name in ("theirs", "mine"))
    assert mine.others(everyones=False) == []
    (other,) = (each for each in mine.others(everyones=True) if each.belongs_to(theirs.id))
    mine.switch_to(other)
    assert (kept_corpora(mine.id), kept_corpora(theirs.id)) == (
        [["mine"], ["theirs"]],
        [["theirs"]],
    )
    assert list(desks.Desk(mine.id).study.held) == ["theirs"]

    monkeypatch.setenv("VLMCAPP_STORE_MB", "0")
    with pytest.raises(vlmcapp.InputError, match="could not be kept first"):
        with_file(mine, "unsaved").switch_to(other)
    assert "unsaved" in mine.study.held
