"""Compile the test's kernels, or load them from disk, while the browser opens the first page.

This module imports nothing heavy at its top, so that the launcher can call it first.
"""

import gc
import os
import subprocess
import sys
import threading
from functools import cache
from pathlib import Path

from vlmcapp.base.paths import PACKAGE
from vlmcapp.base.threads import in_background

exact_engine_ready = threading.Event()
_TEXT = ["aababbaab"] * 3


def _use_the_engine() -> None:
    from vlmcapp.corpus.corpus import Corpus
    from vlmcapp.inference.running.run import RenewalRun
    from vlmcapp.inference.settings import Settings

    RenewalRun(Corpus(_TEXT), Settings.preset("graded", depth=2), bare=True).run()


def _use_the_predictor() -> None:
    from vlmcapp.corpus.corpus import Corpus
    from vlmcapp.prediction.memory import memories

    memories(Corpus(_TEXT), 2)


_HALVES = {"engine": _use_the_engine, "predictor": _use_the_predictor}


@cache
def compilers() -> list[subprocess.Popen[bytes]]:
    """On the first launch, start a process for each half: within one, Numba compiles on a single
    core.

    What they fail to leave on disk, this process compiles when it needs it.
    """
    kept = Path(os.environ.get("NUMBA_CACHE_DIR") or PACKAGE / "prediction")
    if any(kept.rglob("memory.*.nbi")) or (kept.exists() and not os.access(kept, os.W_OK)):
        return []
    return [
        subprocess.Popen(
            [sys.executable, "-m", __name__, half], cwd=PACKAGE.parent, stderr=subprocess.DEVNULL
        )
        for half in _HALVES
    ]


@cache
def start() -> None:
    """Begin once in each process."""
    gc.freeze()  # The libraries are here to stay, and need not hold up every later collection.
    in_background(_load)


def _load() -> None:
    from numba.core.compiler_lock import global_compiler_lock

    try:
        with global_compiler_lock:  # So that a page waits for their work, and does not repeat it.
            for compiler in compilers():
                compiler.wait()
        for use in _HALVES.values():
            use()
    finally:
        exact_engine_ready.set()


if __name__ == "__main__":
    _HALVES[sys.argv[1]]()
