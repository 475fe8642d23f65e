from collections import Counter

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from vlmcapp import Corpus, InputError
from vlmcapp.arrays import rank
from vlmcapp.model.counts import count


@given(
    st.lists(st.text("abcd", min_size=1, max_size=30), max_size=4),
    st.integers(1, 4),
    st.sampled_from(["distinct", "allowed", "allowed, seen"]),
)
def test_every_node_has_the_counts_of_a_plain_scan(texts, depth, space):
    corpus = Corpus([*texts, "abcab"])
    counts = count(corpus, depth, space)
    for node in range(1, len(counts.tree)):
        context = counts.tree.context(node)
        expected = Counter(
            text[t]
            for text in (*texts, "abcab")
            for t in range(depth, len(text))
            if text.endswith("".join(context), 0, t)
        )
        assert counts.after(node).tolist() == [expected[symbol] for symbol in corpus.symbols]
        assert counts.tree.find(context) == node


def wide_corpus():
    return Corpus([[str(code) for code in np.random.default_rng(0).integers(50, size=3000)]])


def test_size_of_distinct_follows_the_data():
    assert len(count(wide_corpus(), 40, "distinct").tree) < 2 * 3000


def test_too_large_a_tree_is_refused_with_a_depth_that_fits():
    with pytest.raises(InputError, match=r"distinct trees .* \(--depth\) to 4 or less"):
        count(wide_corpus(), 12, "allowed")


@pytest.mark.parametrize("bound", [50, 10**12])
def test_rank_equals_unique(bound):
    keys = np.random.default_rng(0).integers(bound, size=200)
    for found, expected in zip(
        rank(keys, bound), np.unique(keys, return_inverse=True), strict=True
    ):
        assert np.array_equal(found, expected)
