import json
import math
import random
from collections import Counter
from itertools import groupby, pairwise, product

import numpy as np
import pytest
from scipy.stats import chi2_contingency

import vlmcapp
from tests.helpers import ROOT, shared_file
from vlmcapp import Corpus, InputError, Settings
from vlmcapp.analyses.long_range.copies import TreeSource, shuffle_sequences
from vlmcapp.analyses.long_range.information import by_distance, exceeds
from vlmcapp.analyses.long_range.runs import chain_counts, chi_squared, run_lengths
from vlmcapp.cli import main
from vlmcapp.findings.drawings import drawing
from vlmcapp.report.command_line import arguments


def plain_information(texts, distance, most=None):
    pairs = [(t[i], t[i + distance]) for t in texts for i in range(len(t) - distance)][:most]
    first, second, n = Counter(a for a, _ in pairs), Counter(b for _, b in pairs), len(pairs)
    return sum(
        k / n * math.log2(k * n / (first[a] * second[b])) for (a, b), k in Counter(pairs).items()
    )


def random_texts(count, longest):
    rng = random.Random(0)
    return ["".join(rng.choices("aabc", k=rng.randint(1, longest))) for _ in range(count)]


def test_the_information_is_a_plain_counts_and_stops_where_pairs_are_few():
    texts = random_texts(80, 12)
    order = vlmcapp.long_range(Corpus(texts))
    plain = [plain_information(texts, d + 1) for d in range(len(order.bits))]
    assert order.bits == pytest.approx(plain)
    assert order.to_frame()["pairs"].min() >= 100
    assert f"Distances stop at {len(plain)}." in str(order)


def test_a_copy_is_measured_on_just_the_pairs_that_are_asked_for():
    coded = Corpus(texts := random_texts(30, 12)).coded
    plain = [plain_information(texts, 1, 50), plain_information(texts, 2, 31)]
    assert by_distance(coded.codes, coded.starts, [50, 31, 10**6]) == pytest.approx(plain)


def test_shuffling_keeps_each_sequences_symbols_and_favours_no_order():
    codes = shuffle_sequences(Corpus(["abc"] * 6000), np.random.default_rng(0))
    orders = Counter(map(tuple, codes.reshape(-1, 3).tolist()))
    assert len(orders) == 6
    assert all(abs(n - 1000) < 4 * math.sqrt(1000) for n in orders.values())


def test_simulated_sequences_begin_go_on_and_end_as_the_tree_says():
    source = TreeSource(Corpus(["abac", "abac", "d"] * 100), Settings.preset("graded"))
    codes, starts = source.simulate(np.random.default_rng(0))
    drawn = Counter("".join("abcd"[c] for c in codes[a:b]) for a, b in pairwise(starts[:-1]))
    assert set(drawn) == {"abac", "d"}
    assert drawn["d"] / drawn.total() == pytest.approx(1 / 3, abs=0.06)


def test_of_twenty_curves_at_most_one_stands_out_from_the_rest():
    curves = np.random.default_rng(0).random((20, 100))
    assert sum(exceeds(curves[i], np.delete(curves, i, 0)).any() for i in range(20)) == 1
    assert not exceeds(np.zeros(5), np.zeros((19, 5))).any()


def test_an_echo_beyond_the_trees_depth_is_missed_at_its_distance():
    rng = random.Random(0)
    texts = ["".join(rng.choices("abc", k=12)) * 2 for _ in range(60)]
    assert vlmcapp.long_range(Corpus(texts), depth=2).missed == [12]


def test_sequences_that_only_differ_in_their_symbols_are_not_said_to_have_order():
    rng = random.Random(0)
    texts = ["".join(rng.choices("ab", [1, w], k=60)) for w in (0.25, 4) * 20]
    order = vlmcapp.long_range(Corpus(texts), depth=1)
    assert not order.missed
    assert "as when sequences differ in which symbols they use" in str(order)


def test_too_little_text_is_refused():
    with pytest.raises(InputError, match="add more text"):
        vlmcapp.long_range(Corpus(["abab"]))


def test_runs_are_a_plain_counts():
    texts = random_texts(200, 12)
    plain = Counter((s, len(list(run))) for text in texts for s, run in groupby(text))
    runs = run_lengths(Corpus(texts).coded)
    assert {(s, i + 1): n for s in runs for i, n in enumerate(runs[s].observed) if n} == plain


def test_a_chains_runs_are_cut_off_by_the_end_of_the_sequence():
    expected, rooms = np.zeros(4), [1, 3, 3, 4]
    for room in rooms:
        for stays in product([True, False], repeat=room - 1):
            length = [*stays, False].index(False) + 1
            expected[length - 1] += math.prod(0.7 if stay else 0.3 for stay in stays)
    assert chain_counts(0.7, np.array(rooms), 4) == pytest.approx(expected)
    assert chain_counts(0.7, np.array(rooms), 2) == pytest.approx(expected[:2])


def test_the_test_of_runs_is_scipys_after_pooling():
    found = chi_squared(np.array([50, 30, 4, 0]), np.array([70, 20, 26, 4]))
    assert found == pytest.approx((chi2_contingency([[50, 30, 4], [70, 20, 30]]).statistic, 2))
    assert chi_squared(np.array([10, 0]), np.array([0, 0])) == (0, 0)


def test_runs_that_only_show_who_repeats_more_do_not_hold_within_speakers():
    random = np.random.default_rng(0)
    texts = [random.choice(["a", "b"], 500, p=[p, 1 - p]).tolist() for p in (0.2, 0.8) * 5]
    order = vlmcapp.long_range(Corpus(texts), depth=2)
    assert (order.runs["a"].p_adjusted < 1e-6, order.runs["a"].holds_within) == (True, False)
    assert order.finding("runs").headline.startswith("No symbol's runs clearly differ")


def test_the_canarys_figures_are_the_manuals_and_its_commands_give_them(capsys):
    path = shared_file("data/studies/canary_songs.zip")
    corpus = vlmcapp.read(path).drop("SIL")
    order = vlmcapp.long_range(corpus)
    assert order.bits[9] == pytest.approx(plain_information(list(corpus), 10))
    manual = " ".join((ROOT / "docs/how-to/how-far-back.md").read_text("utf-8").split())
    answers = {}
    for finding in order.finding(), order.finding("runs"):
        assert finding.headline in manual
        assert all(drawing(each.picture(), "svg") for each in finding.figures.values())
        (command,) = finding.commands
        options = [("drop", "SIL"), *command.options, ("json", True)]
        assert main([command.name, *arguments([str(path)], options)]) == 0
        answers |= json.loads(capsys.readouterr().out)
    assert [row["simulated"] for row in answers["distances"]] == pytest.approx(order.simulated)
    assert {row.pop("symbol"): row for row in answers["runs"]} == {
        symbol: vars(each) for symbol, each in order.runs.items()
    }
