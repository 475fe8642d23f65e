import json
from collections import Counter
from itertools import combinations, pairwise
from math import log

import numpy as np
import pytest

import vlmcapp
from tests.helpers import ROOT
from vlmcapp import Corpus, InputError
from vlmcapp.analyses.classes.symbols import MOST_SYMBOLS, join_symbols
from vlmcapp.cli import main
from vlmcapp.figures.dendrogram import Join, among
from vlmcapp.findings.drawings import drawing

PHONEMES = ROOT / "assets" / "examples" / "english_phonemes.dict"


def information(corpus, classes):
    number = {symbol: i for i, members in enumerate(classes) for symbol in members}
    pairs = [pair for each in corpus for pair in pairwise([-1, *map(number.get, each), -1])]
    firsts, seconds = map(Counter, zip(*pairs, strict=True))
    return sum(
        n * log(n * len(pairs) / firsts[a] / seconds[b]) for (a, b), n in Counter(pairs).items()
    )


@pytest.mark.parametrize("seed", range(3))
def test_each_join_is_the_best_by_a_plain_count(seed):
    random = np.random.default_rng(seed)
    shares = random.dirichlet([3] * 8)
    corpus = Corpus([random.choice(list("abcdefgh"), n, p=shares).tolist() for n in range(1, 30)])
    plain, symbols = [[symbol] for symbol in corpus.symbols], join_symbols(corpus)
    whole = information(corpus, plain)
    while len(plain) > 1:
        tried = (
            [sorted(a + b), *(c for c in plain if c not in (a, b))]
            for a, b in combinations(plain, 2)
        )
        plain = max(tried, key=lambda classes: information(corpus, classes))
        result = symbols.cut(len(plain))
        assert sorted(result.classes) == sorted(plain)
        assert result.information_kept == pytest.approx(information(corpus, plain) / whole)


def test_the_phonemes_fall_into_vowels_and_consonants(capsys):
    assert main(["classes", str(PHONEMES), "--json"]) == 0
    vowels, consonants = json.loads(capsys.readouterr().out)["classes"]
    assert {symbol[0] for symbol in vowels} == set("AEIOU")
    assert not {symbol[0] for symbol in consonants} & set("AEIOU")
    assert ["HH", "L", "R", "W", "Y"] in vlmcapp.classes(vlmcapp.read(PHONEMES), 6).classes


@pytest.mark.parametrize(
    ("sequences", "count", "message"),
    [
        (["aaa"], 1, "only one distinct symbol"),
        (["a", "b"], 2, "no symbol has a neighbour"),
        (["abc"], 4, r"from 1 to 3, not 4 \(--count\)"),
        ([list(map(str, range(MOST_SYMBOLS + 1)))], 2, "at most 500 .* pool the rest"),
    ],
)
def test_refusals_name_the_cause(sequences, count, message):
    with pytest.raises(InputError, match=message):
        vlmcapp.classes(Corpus(sequences), count)


def test_a_large_alphabet_is_drawn_in_part_and_listed_in_full():
    symbols = [f"<{i}$" for i in range(70)]
    result = vlmcapp.classes(Corpus([symbols, symbols[::-3]]), 3)
    assert sorted(s for members in result.classes for s in members) == sorted(symbols)
    chart = result.finding().figures["classes"].picture()
    assert "Only the 60 commonest" in chart.caption
    assert drawing(chart, "svg").count(b"&lt;") == len(chart.plot().layout.xaxis.ticktext) == 60


def test_hidden_leaves_pass_their_joins_on():
    joins = [Join(0, 3, 1.0), Join(1, 2, 2.0), Join(0, 1, 3.0)]
    assert among([2, 3], joins) == [Join(0, 1, 3.0)]
    assert among([3, 1, 2], joins) == [Join(1, 2, 2.0), Join(0, 1, 3.0)]


def test_the_classes_of_noise_are_nothing_beyond_chance():
    noise = Corpus(np.random.default_rng(0).choice(list("abcdefgh"), (200, 8)).tolist())
    assert "nothing beyond chance" in vlmcapp.classes(noise.mark_ends()).finding().headline
    assert vlmcapp.classes(vlmcapp.read(PHONEMES)).p_value == 1 / 200
