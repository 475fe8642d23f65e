import inspect

import pytest

import vlmcapp
from tests.api.public import NAMED

ANALYSES = [
    name
    for name, thing in NAMED.items()
    if inspect.isfunction(thing) and thing.__module__.startswith("vlmcapp.analyses.")
]


@pytest.fixture(scope="module")
def corpus():
    sample = vlmcapp.simulate("model1", sequences=12, length=150, seed=1)
    return sample.with_field("kind", "xy" * 6)


@pytest.mark.parametrize("name", ANALYSES)
def test_progress_runs_from_0_to_1_and_changes_no_result(name, corpus):
    arguments, options = {
        "bootstrap": (["0"], {"replicates": 20}),
        "compare": ([corpus], {"shuffles": 99}),
        "compare_groups": (["kind"], {"shuffles": 99}),
        "find": (["0 1"], {}),
    }.get(name, ([], {}))
    shares = []
    followed = NAMED[name](corpus, *arguments, **options, progress=shares.append)
    plain = NAMED[name](corpus, *arguments, **options)
    assert (shares[0], shares[-1]) == (0, 1)
    assert shares == sorted(shares)
    untimed = {"seconds": None}
    assert followed.as_json() | untimed == plain.as_json() | untimed
    assert followed.to_frame().equals(plain.to_frame())
