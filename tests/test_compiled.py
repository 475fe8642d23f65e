import os
import shutil
import subprocess
import sys

import pytest

from tests.helpers import ROOT

PROGRAM = """
import vlmcapp
from vlmcapp.model.simulation import _draw
vlmcapp.simulate("model1", 1, 5)
print(vlmcapp.__file__, sum(_draw.stats.cache_hits.values()))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="XDG_CACHE_HOME moves the cache on Linux only")
@pytest.mark.parametrize(("user_cache_is_writable", "hits"), [(True, "1"), (False, "0")])
def test_kernels_work_where_the_package_folder_is_read_only(tmp_path, user_cache_is_writable, hits):
    package = tmp_path / "vlmcapp"
    shutil.copytree(ROOT / "vlmcapp", package, ignore=shutil.ignore_patterns("__pycache__"))
    # A file in a folder's place stops even root from writing there.
    (package / "model" / "__pycache__").touch()
    if not user_cache_is_writable:
        (tmp_path / "cache").touch()
    environment = os.environ | {"XDG_CACHE_HOME": str(tmp_path / "cache"), "NUMBA_CACHE_DIR": ""}
    command = [sys.executable, "-c", PROGRAM]
    outputs = [
        subprocess.check_output(command, cwd=tmp_path, env=environment, text=True) for _ in "12"
    ]
    assert [output.split() for output in outputs] == [
        [str(package / "__init__.py"), "0"],
        [str(package / "__init__.py"), hits],
    ]


FIRST_LAUNCH = """
import vlmcapp
from vlmcapp.ui import warm_up
compilers = warm_up.compilers()
import vlmcapp.inference.priors.graded as graded, vlmcapp.prediction.memory as memory
warm_up.start()
warm_up.exact_engine_ready.wait()
vlmcapp.renewal_test(vlmcapp.simulate("model1", 4, 50), vlmcapp.Settings.preset("graded"))
kernels = graded._weigh, graded._weigh_apart, memory._add_gains
warm_up.compilers.cache_clear()
print(len(compilers), sum(len(k.stats.cache_misses) for k in kernels), len(warm_up.compilers()))
"""


def test_on_a_first_launch_two_processes_compile_all_that_the_test_needs(tmp_path):
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
    command = [sys.executable, "-c", FIRST_LAUNCH]
    output = subprocess.check_output(command, cwd=ROOT, env=environment, text=True)
    assert output.split() == ["2", "0", "0"]
