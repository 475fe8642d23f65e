"""What a drawing says, against plain counts of the sequences."""

import math
from collections import Counter
from itertools import product

import numpy as np
import pytest

import vlmcapp
from tests.helpers import PAPER_BRAZILIAN_TREE, ROOT
from vlmcapp.analyses.posterior.result import posterior
from vlmcapp.base.words import rough_percent
from vlmcapp.corpus.alphabet import START, short_context_text
from vlmcapp.figures.trees import icicle, tree_layout
from vlmcapp.figures.trees.gains import CountedTree
from vlmcapp.figures.trees.geometry import arrange, rough_width
from vlmcapp.model.counts import count
from vlmcapp.model.positions import Positions

RANDOM = np.random.default_rng(0)


def sentence():
    """Letters at random, but that "c" follows "a b" whenever it can."""
    row = RANDOM.choice(list("abcdef"), RANDOM.integers(3, 20)).tolist()
    for i in range(2, len(row)):
        row[i] = "c" if row[i - 2 : i] == ["a", "b"] else row[i]
    return row


ROWS = [sentence() for _ in range(1500)]
CORPUS = vlmcapp.Corpus(ROWS)
COUNTS = count(Positions(CORPUS, 3, from_start=True), "seen")


def following(context):
    counts = Counter()
    for row in ROWS:
        padded = (START, *row, "end")
        for i in range(max(1, len(context)), len(padded)):
            if padded[i - len(context) : i] == context:
                counts[padded[i]] += 1
    return counts


def keeping(*contexts):
    kept = np.zeros(len(COUNTS.tree), bool)
    kept[[0, *(COUNTS.tree.find(tuple(context)) for context in contexts)]] = True
    return kept


def titles(layout):
    return [card[0].text for card in layout.cards]


def context_of(title):
    return tuple(START if word == "(start)" else word for word in title.split())


def check_against_plain_counts(node, context):
    """Returns the counts on the cards under a node."""
    total = Counter()
    for child in node.children:
        if child.symbol == "any other":
            total += check_card(child.card, following(context) - total)
        else:
            total += check_against_plain_counts(child, context_of(child.symbol) + context)
    if node.card:
        assert context_of(node.card[0].text) == context
        return check_card(node.card, following(context))
    assert total == following(context)
    return total


def check_card(card, plain):
    shares = [
        rough_percent(plain[s] / plain.total()) if plain[s] else "" for s in [*"abcdef", "end"]
    ]
    assert [cell.text for cell in card[1:9]] == [f"{plain.total():,}", *shares]
    return plain


@pytest.mark.parametrize(("top", "most"), [((), 2), ((), 9), ((), 18), (("b",), 5), (("a",), 18)])
def test_cards_are_plain_counts_and_account_for_everything(top, most):
    tree = CountedTree(COUNTS, COUNTS.seen)
    layout = tree_layout.part(tree, top, (), most)
    assert 2 <= len(layout.cards) <= most
    check_against_plain_counts(layout.root, top)
    folded = [int(card[-1].text or 1) for card in layout.cards]
    assert sum(folded) == sum(not len(COUNTS.tree.children(v)) for v in under(top))


def under(top):
    return [v for v in range(len(COUNTS.tree)) if COUNTS.tree.context(v)[::-1][: len(top)] == top]


@pytest.mark.parametrize("context", [("a",), ("a", "b"), (START, "c"), ("f", "a", "b")])
def test_the_gain_is_the_bits_saved_over_the_parent(context):
    own, parent = following(context), following(context[1:])
    del own["end"], parent["end"]
    bits = sum(n * math.log2(n / own.total() * parent.total() / parent[s]) for s, n in own.items())
    assert CountedTree(COUNTS, COUNTS.seen).gain(context) == pytest.approx(bits)


def test_the_branch_that_matters_comes_first():
    layout = tree_layout.fitted_tree_layout(COUNTS, COUNTS.seen, most=3)
    assert titles(layout) == ["a b", "(any other) b", "(any other)"]


def test_a_large_alphabets_drawing_shows_where_memory_is_long():
    corpus = vlmcapp.read(ROOT / "assets" / "examples" / "english_phonemes.dict")
    weighed = posterior(corpus, vlmcapp.Settings.preset("graded"))
    layout = tree_layout.fitted_tree_layout(*weighed.workings.nodes_of(weighed.top(1)[0].tree))
    named = [title for title in titles(layout) if "any other" not in title]
    assert "EY SH AH" in named  # As in "nation".
    assert all(len(title.split()) > 1 for title in named)


def test_siblings_like_their_parent_are_pooled_though_there_is_room():
    layout = tree_layout.part(CountedTree(COUNTS, COUNTS.seen), ("a", "b"), (), 18)
    assert len(layout.cards) == 2 and titles(layout)[1] == "(any other) a b"


def test_a_node_may_keep_some_of_its_children_or_the_root_none():
    layout = tree_layout.fitted_tree_layout(COUNTS, keeping("b", "ab"))
    assert titles(layout) == ["a b", "(any other) b", "(any other)"]
    check_against_plain_counts(layout.root, ())
    (card,) = tree_layout.fitted_tree_layout(COUNTS, keeping()).cards
    check_card(card, following(()))


def test_only_an_unsplit_symbol_that_was_named_has_a_star():
    kept = keeping("a", "b", "c", "ab")
    layout = tree_layout.fitted_tree_layout(COUNTS, kept, stars=["a", "b"])
    assert [node.text for node in layout.root.walk() if node.starred] == ["a ★"]
    blocks = icicle.blocks(CountedTree(COUNTS, kept), (), ["a", "b"])
    assert [block.context for block in blocks if "★" in block.label] == [("a",)]
    assert "★" not in tree_layout.fitted_tree_layout(COUNTS, kept).caption


def test_a_starred_symbol_is_not_pooled_for_being_like_its_parent():
    every_triple = vlmcapp.Corpus(map("".join, product("abcd", repeat=3)))  # Nothing gains.
    counts = count(Positions(every_triple, 2, from_start=False), "seen")
    kept = (counts.tree.lengths < 2) | (counts.tree.newest == 0)
    assert titles(tree_layout.fitted_tree_layout(counts, kept, most=5)) == ["a", "(any other)"]
    assert titles(tree_layout.fitted_tree_layout(counts, kept, ["c"], 5)) == [
        "c",
        "a",
        "(any other)",
    ]


def test_the_papers_tree_stands_whole_and_says_what_it_leaves_out():
    corpus = vlmcapp.read(ROOT / "assets" / "examples" / "brazilian_like.txt")
    found = posterior(corpus, vlmcapp.Settings.preset("graded"))
    layout = tree_layout.fitted_tree_layout(*found.workings.nodes_of(found.top(1)[0].tree))
    assert set(titles(layout)) == set(map(" ".join, PAPER_BRAZILIAN_TREE.split(", ")))
    assert arrange(layout, rough_width, 75)[1].upright
    drawn = sum(int(card[1].text.replace(",", "")) for card in layout.cards)
    assert f"Not drawn: {corpus.lengths.sum() + len(corpus) - drawn} cases" in layout.caption


@pytest.mark.parametrize(
    ("context", "text"),
    [("HE FE FE FE FE", "HE FE ×4"), ("0 0 0 0", "0 0 0 0"), ("NOUN NOUN X", "NOUN ×2 X")],
)
def test_long_runs_are_shortened(context, text):
    assert short_context_text(tuple(context.split())) == text


def test_the_overview_nests_and_its_widths_are_shares():
    blocks = icicle.blocks(CountedTree(COUNTS, COUNTS.seen), ("b",))
    assert [block.context for block in blocks if not block.row] == [(), ("b",)]
    named = {block.context: block for block in blocks if block.row and block.label}
    for context, block in named.items():
        own, whole = (following(c).total() - following(c)["end"] for c in (context, ("b",)))
        assert block.width == pytest.approx(own / whole)
        if parent := named.get(context[1:]):
            assert -1e-9 <= block.left - parent.left <= parent.width - block.width + 1e-9
    assert max(named.values(), key=lambda block: block.shade).context == ("a", "b")


def test_the_overview_pools_what_is_too_thin_to_see():
    counts = count(Positions(CORPUS, 8, from_start=True), "seen")
    blocks = icicle.blocks(CountedTree(counts, counts.seen), ())
    assert len(counts.tree) > 20_000 and len(blocks) < 500
    assert sum(block.width for block in blocks if block.row == 1) == pytest.approx(1)


def test_an_overlay_of_large_trees_shows_the_difference_that_matters():
    deep, shallow = vlmcapp.ContextTree(product("abcdef", repeat=3)), vlmcapp.ContextTree("abcdef")
    layout = tree_layout.overlay_layout([shallow, deep], ["one", "two"], [CORPUS, CORPUS], 3)
    assert [[cell.text for cell in card] for card in layout.cards] == [
        ["a b", "only in two", "6"],
        ["(any other) b", "only in two", "30"],
        ["(any other)", "differs within", "180"],
    ]
    assert "differ in 252 nodes; the 1 drawn" in layout.caption


def test_a_large_source_is_folded_and_claims_no_pooled_probability():
    symbols = [f"s{i}" for i in range(200)]
    model = vlmcapp.ProbabilisticTree(symbols, {(s,): [1 / 200] * 200 for s in symbols})
    cards = tree_layout.source(model, ()).cards
    assert len(cards) == 60
    assert [cell.text for cell in cards[-1]] == ["(any other)", "", "", "", "141"]
