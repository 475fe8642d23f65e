import threading
import time
from dataclasses import replace

import pytest

import vlmcapp
from vlmcapp import threads
from vlmcapp.inference.run import RenewalRun
from vlmcapp.study import store
from vlmcapp.study.parts import Request
from vlmcapp.ui import desks
from vlmcapp.ui.jobs import Status, Task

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
    gone.tasks["spin"] = Task("key", spin)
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
    assert not desk.jobs.ensure(desk.study.request, patience=120).figures.partial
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
    assert desk.jobs.ensure(request, patience=60).figures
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
