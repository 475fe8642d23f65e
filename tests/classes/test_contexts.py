import json
from collections import Counter
from itertools import combinations
from math import log

import numpy as np
import pytest

import vlmcapp
from tests.helpers import ROOT, shared_file
from vlmcapp import Corpus, InputError, Settings
from vlmcapp.analyses.classes import contexts, merging
from vlmcapp.base.threads import unwatched
from vlmcapp.cli import main
from vlmcapp.figures.dendrogram import branches


def plain_bic(classes, after, free):
    n = sum(row.total() for row in after.values())
    rows = [sum((after[leaf] for leaf in members), Counter()) for members in classes]
    fit = sum(k * log(k / row.total()) for row in rows for k in row.values())
    return -2 * fit + len(classes) * free * log(n)


def plain_partition(after, free):
    classes = [{leaf} for leaf in after]
    while True:
        tried = (
            [a | b, *(c for c in classes if c not in (a, b))] for a, b in combinations(classes, 2)
        )
        best = min([classes, *tried], key=lambda each: plain_bic(each, after, free))
        if best is classes:
            return set(map(frozenset, classes))
        classes = best


@pytest.mark.parametrize("seed", range(4))
def test_the_joins_are_those_of_trying_every_pair(seed):
    random = np.random.default_rng(seed)
    table = np.array(
        [random.multinomial(random.integers(5, 200), random.dirichlet([1] * 4)) for _ in range(16)]
    )
    prices = np.full(16, 3 / 2 * log(table.sum()))
    joins = merging.joins(table, np.zeros(16, np.int64), prices, unwatched)
    after = {leaf: +Counter(dict(enumerate(row))) for leaf, row in enumerate(table.tolist())}
    assert 0 < len(joins) < 15
    assert set(map(frozenset, branches(range(16), joins))) == plain_partition(after, 3)


@pytest.mark.parametrize("name", ["folha", "publico"])
def test_the_portuguese_trees_against_a_plain_count(name):
    corpus = vlmcapp.read(shared_file(f"data/portuguese/{name}.txt"))
    weighed = vlmcapp.posterior(corpus, Settings.preset("paper-prior", depth=4))
    after = {context: Counter() for context in weighed.top(1)[0].tree.contexts}
    for gram, n in Counter(s[i : i + 5] for s in corpus for i in range(len(s) - 4)).items():
        after[next(gram[i:4] for i in range(4) if gram[i:4] in after)][gram[4]] += n
    result, plain = weighed.alike(), plain_partition(after, 4)
    assert set(map(frozenset, result.partition)) == plain
    assert result.bic == pytest.approx(plain_bic(plain, after, 4))
    assert result.tree_bic == pytest.approx(plain_bic([[leaf] for leaf in after], after, 4))
    assert {tuple("100"), tuple("300")} in plain
    assert name == "folha" or {tuple("21"), tuple("201")} in plain


def test_contexts_with_different_prohibitions_stay_apart():
    corpus, settings = Corpus(["acbc" * 30]), Settings(depth=1)
    assert vlmcapp.posterior(corpus, settings).alike().partition == [[("a",), ("b",)], [("c",)]]
    apart = vlmcapp.posterior(corpus.forbid(("a", "b")), settings).alike()
    assert (len(apart.partition), apart.bic) == (3, apart.tree_bic)
    assert "none to join" in str(apart)


def test_the_command_parts_the_trees_own_contexts_and_marks_the_drawing(capsys, tmp_path):
    file, picture = ROOT / "assets" / "examples" / "european_like.txt", tmp_path / "tree.dot"
    options = ["--preset=graded", "--alike", "--json", f"--draw={picture}"]
    assert main(["tree", str(file), *options]) == 0
    answer = json.loads(capsys.readouterr().out)
    listed = [context for members in answer["partition"] for context in members]
    assert sorted(listed) == sorted(answer["trees"][0]["contexts"])
    assert answer["partition_bic"] < answer["tree_bic"]
    assert "Rows of one class predict alike" in picture.read_text("utf-8")
    assert main(["tree", str(file), "--alike", "--method=context"]) == 2


def test_the_drawing_marks_the_leaves_that_share_a_class():
    result = vlmcapp.posterior(Corpus(["aab" * 20])).alike()
    cards = result.finding().figures["tree"].picture().cards
    assert {card[0].text: card[1].text for card in cards} == {"b": "1", "b a": "1", "a a": ""}


def test_a_large_tree_is_drawn_by_leaves_that_share_a_class():
    words = vlmcapp.read(ROOT / "assets" / "examples" / "english_phonemes.dict")
    result = vlmcapp.posterior(words, Settings.preset("graded", depth=2)).alike()
    cards = result.finding().figures["tree"].picture().cards
    marks = Counter(card[1].text for card in cards if card[1].text)
    assert sum(n for n in marks.values() if n > 1) >= len(cards) / 2


def test_too_large_a_tree_is_refused(monkeypatch):
    monkeypatch.setattr(contexts, "MOST_LEAVES", 2)
    with pytest.raises(InputError, match=r"has 3 contexts, .* at most 2 .* lower the depth"):
        vlmcapp.posterior(Corpus(["aab" * 20])).alike()
