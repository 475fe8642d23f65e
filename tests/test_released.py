import json
import re
from collections import defaultdict

import pytest

from tests.helpers import ROOT
from tests.released import CALLS, numbers

RELEASED = {
    call: values
    for commit in CALLS
    for call, values in json.loads(
        (ROOT / "tests" / "samples" / f"numbers_{commit}.json").read_text()
    ).items()
}


@pytest.mark.parametrize("call", RELEASED)
def test_a_released_call_gives_its_released_numbers(call):
    today, released = numbers(call), RELEASED[call]
    for path, value in released.items():
        if is_corrected(call, path):
            continue
        if "/memory_" in path and value is not None:
            assert_corrected_memory(path, today, released)
        else:
            close = pytest.approx(value, rel=1e-9, abs=1e-9) if isinstance(value, float) else value
            assert today[path] == close, path


@pytest.mark.parametrize("call", [call for call in RELEASED if call.startswith("compare")])
def test_a_listed_difference_keeps_its_counts_wherever_it_now_stands(call):
    today, released = differences(numbers(call)), differences(RELEASED[call])
    for key in today.keys() & released.keys():
        assert today[key] == pytest.approx(released[key])
    assert len(today.keys() & released.keys()) >= 0.8 * len(released)


def differences(values):
    """Each one's figures but its p-value, by its list, context and symbol."""
    entries = defaultdict(dict)
    for path, value in values.items():
        if match := re.fullmatch(r"/(\w*differences)/(\d+)/(?!p_adjusted)(.*)", path):
            entries[match[1], match[2]][match[3]] = value
    return {
        (kind, *(v for v in entry.values() if isinstance(v, str))): [
            v for v in entry.values() if not isinstance(v, str)
        ]
        for (kind, _), entry in entries.items()
    }


def is_corrected(call, path):
    """Those that docs/upgrading.md lists. The differences are ordered by the corrected test."""
    return "differences/" in path or (path.startswith("/stability") and "graded" in call)


def assert_corrected_memory(path, today, released):
    """The mixture can only raise a memory, and keeps its interval's half-width."""
    bits, low, high = (f"{path.rpartition('_')[0]}_{end}" for end in ("bits", "low", "high"))
    margin = released[high] - released[bits]
    assert today[bits] >= max(0, released[bits] - 1e-9), path
    interval = [max(0, today[bits] - margin), today[bits] + margin]
    assert [today[low], today[high]] == pytest.approx(interval, abs=1e-9), path
