"""Measure how soon a request past a limit is refused."""

import subprocess
import sys
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from benchmarks.measure import Row, against, median_time, seconds
from tests.test_limits import REFUSED, write_inputs


def refusals(scratch: Path) -> Iterator[Row]:
    def whole_process(*arguments: str) -> float:
        command = [sys.executable, "-m", "vlmcapp", *arguments]
        return median_time(partial(subprocess.run, command, cwd=scratch, capture_output=True))[0]

    write_inputs(scratch)
    slowest = max(whole_process(*line.split()) for line in REFUSED)
    yield (
        f"A command refused at a limit, the slowest of {len(REFUSED)}",
        seconds(slowest),
        f"{seconds(whole_process('inspect', 'forty.txt'))}, inspecting a small file",
        against("2 s", slowest <= 2),
    )
