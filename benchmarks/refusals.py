"""How soon a request past a limit is refused."""

import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import pytest

import vlmcapp
from benchmarks.measure import Row, against, random_corpus, seconds, timed
from tests.test_limits import REFUSED, write_inputs


def refusals(scratch: Path) -> Iterator[Row]:
    def whole_process(*arguments: str) -> float:
        command = [sys.executable, "-m", "vlmcapp", *arguments]
        return timed(partial(subprocess.run, command, cwd=scratch, capture_output=True))[0]

    write_inputs(scratch)
    slowest = max(whole_process(*line.split()) for line in REFUSED)
    yield (
        f"Slowest of the {len(REFUSED)} refusals in `tests/test_limits.py`, whole process",
        seconds(slowest),
        f"{seconds(whole_process('inspect', 'forty.txt'))}, inspecting a small file",
        against("2 s", slowest <= 2),
    )
    corpus = random_corpus(10**7, 100, 50)
    test = partial(vlmcapp.renewal_test, corpus, vlmcapp.Settings(depth=12))
    ours, _ = timed(partial(pytest.raises, vlmcapp.InputError, test))
    yield (
        "Refusing 10^7 symbols of noise, m = 50, at depth 12",
        seconds(ours),
        "–",
        against("2 s", ours <= 2),
    )
