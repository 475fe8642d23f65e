import json
from collections import Counter
from itertools import pairwise

import numpy as np
import pytest

import vlmcapp
from tests.helpers import shared_file
from vlmcapp import Corpus, InputError, Settings
from vlmcapp.base.notes import codes_of
from vlmcapp.base.permutation import p_value
from vlmcapp.cli import main
from vlmcapp.corpus.corpus import corpus_of
from vlmcapp.inference.restitching.copies import adjusted_p_values, restitch_copy
from vlmcapp.inference.restitching.units import units_of
from vlmcapp.lab import speakers

GRADED = Settings.preset("graded", depth=3, max_subsets=20)


def copy_of(corpus, state, units, seed):
    rng, code = np.random.default_rng(seed), corpus.symbols.index(state)
    return corpus_of(restitch_copy(corpus.coded, code, np.array(units), rng))


def test_a_copy_keeps_openings_and_each_units_middles_and_endings():
    rng = np.random.default_rng(0)
    texts = ["".join(rng.choice(list("abx"), rng.integers(1, 12))) for _ in range(80)]
    units = rng.integers(3, size=80).tolist()
    copy = ["".join(row) for row in copy_of(Corpus(texts), "x", units, 1)]

    def kept(rows):
        pieces = [row.split("x") for row in rows]
        by_unit = list(zip(units, pieces, strict=True))
        return (
            [(parts[0], len(parts)) for parts in pieces],
            Counter((unit, middle) for unit, parts in by_unit for middle in parts[1:-1]),
            Counter((unit, parts[-1]) for unit, parts in by_unit if parts[1:]),
        )

    assert kept(copy) == kept(texts)
    assert sum(a != b for a, b in zip(copy, texts, strict=True)) > 30


def test_every_order_of_the_middles_is_equally_likely():
    corpus = Corpus(["xaxbxcx"])
    orders = Counter(copy_of(corpus, "x", [0], seed)[0] for seed in range(600))
    assert len(orders) == 6
    assert all(abs(count - 100) < 4 * np.sqrt(600 * 5 / 36) for count in orders.values())


def test_ties_count_against_a_refusal():
    assert p_value(3.0, np.array([3.0, 5.0, *[0.0] * 17])) == 3 / 20


def test_a_refusal_must_beat_the_copies_of_every_state():
    clear, slight = [-90, *range(19)], [-1, *range(19)]
    with_a_stray_copy = [5, -60, *range(18)]
    assert adjusted_p_values(np.array([clear, slight])) == [1 / 20, 1 / 20]
    factors = np.array([clear, slight, with_a_stray_copy], float)
    assert adjusted_p_values(factors)[:2] == [1 / 20, 2 / 20]
    assert adjusted_p_values(factors, factors > -50)[1] == 1 / 20


def test_a_copys_factor_is_that_of_the_plain_test_on_it():
    corpus = vlmcapp.simulate("model1", 3, 300)
    factors = vlmcapp.renewal_test(corpus, GRADED, restitch=True)["1"].restitched_log10_bf
    copy = copy_of(corpus, "1", [0, 1, 2], [GRADED.seed, 1, 4])
    assert factors[4] == pytest.approx(vlmcapp.renewal_test(copy, GRADED)["1"].log10_bf)
    alone = vlmcapp.renewal_test(corpus, GRADED, states="1", jobs=1, restitch=25)["1"]
    assert alone.restitched_log10_bf[:19].tolist() == factors.tolist()
    assert (alone.p_restitched, alone.holds_within) == (1 / 26, True)


def test_differences_between_speakers_are_not_reported_as_memory():
    corpus = speakers.simulate_pooled_speakers(1.0, 0)
    plain, checked = (vlmcapp.renewal_test(corpus, GRADED, restitch=r) for r in (False, True))
    assert [state.renewal for state in plain.states.values()] == [False] * 6
    assert codes_of(plain.warnings)[-1] == "units-differ"
    assert "--restitch" in plain.warnings[-1]
    assert not checked.warnings
    assert sum(state.holds_within for state in checked.states.values()) <= 1
    assert "cannot be told from differences between sequences" in str(checked)
    assert "still matters after all" not in str(checked)
    assert all(plain[s].verdict == checked[s].verdict for s in corpus.symbols)
    pooled = vlmcapp.renewal_test(corpus, GRADED, states="A", within="corpus")
    assert (pooled.within, pooled["A"].holds_within) == ("corpus", True)


def test_sequences_of_one_source_get_no_note():
    result = vlmcapp.renewal_test(vlmcapp.simulate("model2", 10, 2000), GRADED)
    assert result["1"].renewal is False
    assert not result.warnings


@pytest.mark.parametrize(
    ("length", "fields", "unit"),
    [
        (50, {"speaker": "aabbccdd"}, "sequence"),
        (25, {"speaker": "aabbccdd", "file": "aaaabbbb"}, "speaker"),
        (20, {"speaker": "aabbccdd", "file": "aaaabbbb"}, "file"),
        (20, {"genre": "aaaabbbb"}, "corpus"),
    ],
)
def test_the_default_unit_is_the_finest_that_is_long_enough(length, fields, unit):
    corpus = Corpus(["a" * length] * 8)
    for name, values in fields.items():
        corpus = corpus.with_field(name, values)
    assert units_of(corpus.coded).name == unit


def test_too_few_copies_and_unknown_units_are_refused(model1):
    with pytest.raises(InputError, match=r"copies must be .*19"):
        vlmcapp.renewal_test(model1, restitch=5)
    with pytest.raises(InputError, match=r"no field 'bird'.*sequence and corpus"):
        vlmcapp.renewal_test(model1, within="bird")


def test_life_courses_on_the_command_line(capsys):
    path = str(shared_file("data/formats/mvad.csv"))
    states = [word for s in ("HE", "school", "joblessness") for word in ("--state", s)]
    assert main(["test", path, *states, "--preset", "graded", "--json", "--restitch"]) == 0
    answer = json.loads(capsys.readouterr().out)
    holds = {symbol: state["holds_within"] for symbol, state in answer["states"].items()}
    assert holds == {"HE": None, "joblessness": True, "school": False}
    assert answer["within"] == "sequence"
    copies = answer["states"]["joblessness"]["restitched_log10_bf"]
    assert len(copies) == 19
    assert max(copies) < -40  # People differ, and that alone would refute it.


def test_a_refusal_that_rests_on_one_song_says_so():
    corpus = vlmcapp.read(shared_file("data/studies/canary_songs.zip")).drop("SIL")
    settings = Settings.preset("graded", max_subsets=50)
    result = vlmcapp.renewal_test(corpus, settings)
    assert result["J1"].rests_on is None
    assert f"rests on one sequence ({result['S'].rests_on})" in result["S"].verdict
    for symbol, state in result.states.items():
        if state.rests_on:
            rows = (r for r, n in zip(corpus, corpus.names, strict=True) if n != state.rests_on)
            assert (
                vlmcapp.renewal_test(Corpus(rows), settings, states=symbol)[symbol].renewal is None
            )


def test_a_copy_has_the_transitions_of_the_corpus(folha):
    copy = copy_of(folha, "2", list(range(40)), 0)
    assert [Counter(pairwise(row)) for row in copy] == [Counter(pairwise(row)) for row in folha]
