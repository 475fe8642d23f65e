import math

import numpy as np
import pytest
from scipy.stats import t as student

import vlmcapp
from tests.helpers import treebank_rows
from tests.listing import Listing, as_listed
from vlmcapp import Corpus, InputError, Settings
from vlmcapp.analyses.bootstrap.blocks import cut_at
from vlmcapp.base.notes import codes_of
from vlmcapp.lab import small_sample
from vlmcapp.model.counts import count
from vlmcapp.model.positions import Positions


def test_whole_blocks_follow_the_state_and_end_with_it():
    blocks = cut_at(Corpus(["ab.a.ab.b", ".ab..", "bb"]), ".")
    finding = blocks.finding()
    assert finding.downloads[-1].content().splitlines() == ["a.", "ab.", "ab.", "."]
    assert blocks.lengths.tolist() == [2, 3, 3, 1]
    assert finding.tables["commonest_blocks"].cells(1).rows == [["a b .", "2", "50.0%"]]


def test_reweighting_positions_equals_counting_repeated_sequences():
    first, second = "abaabbabaabbbab", "bbabaabab"
    counts = count(Positions(Corpus([first, second]), 3, from_start=False), "allowed")
    again = counts.reweighted(np.repeat([1, 3], [len(first) - 3, len(second) - 3]))
    repeated = count(
        Positions(Corpus([first, second, second, second]), 3, from_start=False), "allowed"
    )
    assert again.cell_count.tolist() == repeated.cell_count.tolist()


def test_the_bootstrap_follows_the_seed_and_warns_of_a_state_that_does_not_renew(model1):
    first, same, other = (
        vlmcapp.bootstrap(model1, "0", Settings(depth=6, seed=seed), replicates=50)
        for seed in (1, 1, 2)
    )
    assert first.transitions == same.transitions != other.transitions
    assert (first.stability[("1",)], first.warnings) == (1, ())
    assert (
        codes_of(vlmcapp.bootstrap(model1, "1", replicates=20).warnings)[0]
        == "bootstrap-not-renewal"
    )
    with pytest.raises(InputError, match="choose a commoner state"):
        vlmcapp.bootstrap(Corpus(["abababazababab"]), "z")


@pytest.mark.parametrize("space", ["distinct", "allowed"])
@pytest.mark.parametrize("seed", range(4))
def test_the_bic_tree_is_the_best_of_a_listing(seed, space):
    texts = list(map("".join, vlmcapp.simulate("model1", 2, 150 * (seed + 1), seed)))
    listing = Listing(texts, [], 4, "distinct", 0.5, 0)
    counts, n = listing.counts(listing.everything), sum(len(text) - 4 for text in texts)

    def bic(tree):
        rows = [counts[context] for context in tree]
        fit = sum(k * math.log(k / row.total()) for row in rows for k in row.values())
        return -fit + len(tree) / 2 * math.log(n)

    result = vlmcapp.posterior(Corpus(texts), Settings(depth=4, trees=space)).bic_tree()
    assert as_listed(result) == frozenset(min(listing.trees, key=bic))


def test_a_state_that_the_tree_leaves_alone_for_lack_of_data_gets_a_warning():
    corpus, graded = Corpus(treebank_rows("upos")[::166]), vlmcapp.Settings.preset("graded")
    result = vlmcapp.bootstrap(corpus, "ADV", graded, replicates=20)
    assert "ADV" in result.tree.renewal_states
    assert "do not support ADV as a renewal state" in result.warnings[0]


def test_repeated_blocks_do_not_pass_for_dependence_under_the_graded_prior():
    corpus, graded = (
        vlmcapp.simulate(small_sample.source(), 1500, 15),
        Settings.preset("graded", depth=3),
    )
    stability = vlmcapp.bootstrap(corpus, "B", graded, replicates=40).stability
    spurious = [
        context for context in stability if len(context) > 1 or context[0] in small_sample.RENEWING
    ]
    assert all(stability[context] < 0.1 for context in spurious)
    assert stability["A",] == 1


def speakers(shares):
    random = np.random.default_rng(0)
    return Corpus(random.choice(["a", "b"], 2000, p=[p, 1 - p]).tolist() for p in shares)


def test_the_interval_between_units_is_about_students_for_equal_units():
    corpus = speakers([0.4, 0.6, 0.5] * 4)
    result = vlmcapp.bootstrap(corpus, "a", Settings(depth=1), replicates=50)
    share = result.transitions[0]
    own = [
        vlmcapp.find(text, "a a").count / sum(vlmcapp.find(text, "a").next.values())
        for text in (Corpus([each]) for each in corpus)
    ]
    margin = student.ppf(0.975, 11) * np.std(own, ddof=1) / 12**0.5
    assert (share.high_between - share.low_between) / 2 == pytest.approx(margin, rel=0.1)
    assert share.high - share.low < margin
    assert result.finding().headline.startswith("The shares")


@pytest.mark.parametrize("shares", [[0.4, 0.6, 0.5], np.linspace(0.3, 0.7, 24)])
def test_too_few_units_or_drifting_ones_speak_only_for_themselves(shares):
    result = vlmcapp.bootstrap(speakers(shares), "a", Settings(depth=1), replicates=50)
    assert (result.transitions[0].low_between is None) == (len(shares) == 3)
    assert result.finding().headline.startswith(f"In these {len(shares)} sequences, the shares")
