"""Shared fixtures. With VLMCAPP_NO_SKIP set, as in CI, a skipped test fails."""

import gc
import os

import pytest
from hypothesis import HealthCheck, settings
from streamlit.components.v2 import manifest_scanner

import vlmcapp
from tests.helpers import shared_file
from vlmcapp.corpus import rhythm_code

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=HealthCheck
)
settings.load_profile("seeded")
# Each AppTest would search every installed package for components. Ours are in none.
manifest_scanner.scan_component_manifests = list
gc.set_threshold(100_000)

_SLOWER = ["statistical", "ui", "browser"]


def pytest_collection_modifyitems(items):
    """The quick tests run first. They also leave the kernels compiled for the servers."""

    def slowness(item):
        folder = item.path.parent.name
        return _SLOWER.index(folder) if folder in _SLOWER else -1

    items.sort(key=slowness)


def pytest_collection_finish():
    gc.freeze()  # Or each collection of garbage would walk through every library and test.


def pytest_make_parametrize_id(val, argname):
    """Workers must agree on the tests' names, and a zip file's bytes hold the time."""
    return argname if isinstance(val, bytes) else None


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    report = yield
    if report.skipped and os.environ.get("VLMCAPP_NO_SKIP"):
        report.outcome = "failed"
        report.longrepr = f"No test may be skipped here. {report.longrepr[-1]}"
    return report


@pytest.fixture(scope="session", autouse=True)
def keep_studies_out_of_the_users_folder(tmp_path_factory):
    os.environ["VLMCAPP_STUDY_DIR"] = str(tmp_path_factory.mktemp("studies"))


@pytest.fixture(scope="session")
def folha_path():
    return shared_file("data/portuguese/folha.txt")


@pytest.fixture(scope="session")
def folha(folha_path):
    return rhythm_code.apply(vlmcapp.read(folha_path))


@pytest.fixture(scope="session")
def model1():
    return vlmcapp.simulate("model1", 6, 800, seed=1)
