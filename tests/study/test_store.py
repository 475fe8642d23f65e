import hashlib
import os
import signal
import subprocess
import sys
import time

import pytest

from tests.helpers import ROOT
from tests.study.test_file import everything, full_study
from vlmcapp import InputError
from vlmcapp.study import file, store
from vlmcapp.study.study import Study


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("VLMCAPP_STUDY_DIR", str(tmp_path / "kept"))
    return tmp_path / "kept"


def test_a_study_is_found_by_its_id_alone_and_can_be_erased(folder):
    study, id = full_study(), store.new_id()
    store.save(id, study)
    assert everything(store.load(id)) == everything(study)
    assert store.load(store.new_id()) is None
    (path,) = folder.iterdir()
    assert id not in path.name
    assert os.name == "nt" or (path.stat().st_mode & 0o077, folder.stat().st_mode & 0o077) == (0, 0)
    store.erase(id)
    assert not list(folder.iterdir())


def test_a_study_kept_by_an_earlier_release_is_found_and_gone_on_from(folder):
    id, study = store.new_id(), full_study()
    folder.mkdir()
    (folder / f"{hashlib.sha256(id.encode()).hexdigest()}.vlmc").write_bytes(file.to_bytes(study))
    found, path = store.resume(id, 8501)
    assert everything(found) == everything(study)
    assert store.kept(None)[0].corpora() == list(study.held)
    assert [store.save(id, found, path, 8501)] == list(folder.iterdir())


def test_a_port_gets_its_own_study_and_a_new_port_the_newest():
    id = store.new_id()
    first, second = (store.save(id, Study(), port=port) for port in (1, 2))
    assert [store.resume(id, port)[1] for port in (1, 2, 3)] == [first, second, second]


def test_only_a_long_random_id_is_taken():
    assert store.is_id(store.new_id())
    assert not any(map(store.is_id, [None, "", "1", "../" * 14 + "a", store.new_id() + "'"]))


def test_studies_expire_and_other_files_are_left_alone(folder):
    old, fresh = store.new_id(), store.new_id()
    store.save(old, Study())
    (folder / "mine.vlmc").write_text("not the store's")
    for path in folder.iterdir():
        os.utime(path, (0, time.time() - 31 * 86_400))
    store.save(fresh, Study())
    assert store.load(old) is None
    store.erase_expired()
    assert len(list(folder.iterdir())) == 2
    assert store.load(fresh) and (folder / "mine.vlmc").exists()


def test_a_full_store_refuses_and_zero_days_keeps_nothing(folder, monkeypatch):
    first = store.new_id()
    store.save(first, Study())
    monkeypatch.setenv("VLMCAPP_STORE_MB", "0")
    with pytest.raises(InputError, match="raise VLMCAPP_STORE_MB"):
        store.save(store.new_id(), Study())
    assert store.load(first)
    monkeypatch.setenv("VLMCAPP_KEEP_DAYS", "0")
    store.save(store.new_id(), Study())
    store.erase_expired()
    assert len(list(folder.iterdir())) == 1


def test_zero_days_leaves_an_earlier_study_however_old(folder, monkeypatch):
    id = store.new_id()
    path = store.save(id, Study())
    os.utime(path, (0, time.time() - 400 * 86_400))
    monkeypatch.setenv("VLMCAPP_KEEP_DAYS", "0")
    store.erase_expired()
    study, resumed = store.resume(id)
    store.save(id, study, replacing=resumed)
    assert list(folder.iterdir()) == [path] == [resumed]


def test_a_kept_file_that_will_not_open_is_never_overwritten(folder):
    id = store.new_id()
    store.save(id, Study())
    next(folder.iterdir()).write_bytes(b"from the future")
    with pytest.raises(InputError, match="set aside"):
        store.load(id)
    store.save(id, Study())
    assert b"from the future" in [path.read_bytes() for path in folder.iterdir()]


KILLED_WHILE_SAVING = """
import os, signal, sys
from vlmcapp.study import store
from vlmcapp.study.study import Study

def die(descriptor):
    os.ftruncate(descriptor, 100)
    os.kill(os.getpid(), signal.SIGTERM)

os.fsync = die
store.save(sys.argv[1], Study())
"""


def test_a_kill_in_the_middle_of_saving_leaves_the_earlier_copy_whole(folder):
    study, id = full_study(), store.new_id()
    store.save(id, study)
    killed = subprocess.run([sys.executable, "-c", KILLED_WHILE_SAVING, id], cwd=ROOT)
    assert abs(killed.returncode) == signal.SIGTERM
    assert len(list(folder.iterdir())) == 2  # The torn draft is there too.
    assert everything(store.load(id)) == everything(study)
