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
