from collections import Counter
from itertools import combinations

import numpy as np
import pytest
from scipy.stats import chi2_contingency

import vlmcapp
from tests.helpers import shared_file
from vlmcapp import Corpus, InputError, Settings
from vlmcapp.analyses.groups import comparison, wording
from vlmcapp.analyses.groups.comparison import compare_groups
from vlmcapp.corpus.alphabet import START

TEXTS = [
    "abcabcabba",
    "aabcbcab",
    "cabcabcc",
    "abcabbca",
    "bacbacba",
    "cbacbaab",
    "abacbacb",
    "ccabcba",
]

UNLIKE = [text + ending for ending in "abc" for text in TEXTS]


def grouped(texts, groups, **fields):
    corpus = Corpus(texts).with_field("kind", groups)
    for name, values in fields.items():
        corpus = corpus.with_field(name, values)
    return corpus


def plain_g2(contexts, texts, groups):
    """By context, from counts that are made by scanning the texts."""
    statistics = []
    for context in map("".join, contexts):
        rows = {group: Counter() for group in groups}
        for text, group in zip(texts, groups, strict=True):
            rows[group].update(
                s for i, s in enumerate(text) if (START + text[:i]).endswith(context)
            )
        seen = set().union(*rows.values())
        table = [[row[s] for s in seen] for row in rows.values() if row]
        statistics.append(
            chi2_contingency(table, correction=False, lambda_="log-likelihood").statistic
        )
    return np.array(statistics)


def counts_after(contexts, texts):
    """By context, text and next symbol."""
    return np.array(
        [
            [
                [
                    sum(s == k and (START + t[:i]).endswith(c) for i, s in enumerate(t))
                    for k in "abc"
                ]
                for t in texts
            ]
            for c in map("".join, contexts)
        ]
    )


def plain_statistic(tables, groups):
    """Each context's T over the root of V, term by term from the definitions."""
    terms, variance, groups = [], 0, np.array(list(groups))
    for x in tables:
        x = x[:, x.any(axis=0)]
        n, total = x.sum(axis=1), x.sum()
        terms.append(0)
        if np.count_nonzero(n) < 2:
            continue
        p = x.sum(axis=0) / total
        e = (x - np.outer(n, p)) / np.sqrt(p)
        q, within, sums = (e**2).sum(axis=1) / (1 - n / total), 0, []
        for own in (groups == g for g in set(groups) if n[groups == g].any()):
            w = 1 / n[own].sum() - 1 / total
            terms[-1] += (e[own].sum(axis=0) ** 2).sum() / n[own].sum() - w * q[own].sum()
            within += w**2 * (q[own].sum() ** 2 - (q[own] ** 2).sum())
            sums.append(q[own].sum())
        between = (sum(sums) ** 2 - sum(np.square(sums))) / total**2
        variance += (within + between) / max(len(p) - 1, 1)
    return np.array(terms) / np.sqrt(variance)


def leaves_of(result):
    return list(map(result.workings.leaves.context, range(len(result.workings.leaves.nodes))))


@pytest.mark.parametrize("groups", ["xxxxyyyy", "zxzyzxyz", "xyyxyyxy"])
def test_the_statistic_is_that_of_its_definition(groups):
    result = compare_groups(grouped(TEXTS, groups), "kind", Settings(depth=2), shuffles=99)
    plain = plain_statistic(counts_after(leaves_of(result), TEXTS), groups)
    assert result.workings.shuffled.leaves.real == pytest.approx(plain)


def test_p_values_are_those_of_listing_every_way_to_deal_the_units():
    result = compare_groups(grouped(TEXTS, "xxxxyyyy"), "kind", Settings(depth=2), shuffles=40_000)
    contexts = leaves_of(result)
    tables = counts_after(contexts, TEXTS)
    deals = [["xy"[i in second] for i in range(8)] for second in combinations(range(8), 4)]
    every = np.array([plain_statistic(tables, deal) for deal in deals])
    own = plain_statistic(tables, "xxxxyyyy")
    assert result.p_value == pytest.approx(np.mean(every.sum(axis=1) >= own.sum() - 1e-9), abs=0.01)
    assert result.differences
    for difference in result.differences:
        reached = every.max(axis=1) >= own[contexts.index(difference.context)] - 1e-9
        assert difference.p_adjusted == pytest.approx(np.mean(reached), abs=0.01)


def test_three_uneven_groups_have_the_g2_and_shares_of_a_plain_count():
    result = compare_groups(grouped(TEXTS, "zxzyzxyz"), "kind", Settings(depth=2), shuffles=99)
    for difference in result.differences:
        assert [difference.g2] == pytest.approx(plain_g2([difference.context], TEXTS, "zxzyzxyz"))
    a = next(d for d in result.symbol_differences if d.symbol == "a")
    assert (a.counts[0], a.occurrences[0]) == ((TEXTS[1] + TEXTS[5]).count("a"), 16)


def test_documents_move_whole_so_one_odd_text_proves_nothing():
    texts = ["aabb" * 3] * 10 + ["abab" * 3] * 70
    corpus = grouped(texts, "x" * 40 + "y" * 40, document=np.arange(80) // 10)
    by_document, by_sequence = (
        compare_groups(corpus, "kind", shuffle=s) for s in (None, "sequence")
    )
    assert (by_document.unit, by_document.p_value) == ("document", 1)
    assert by_sequence.p_value < 0.01


@pytest.mark.parametrize(
    ("fields", "unit", "units"),
    [
        ({"file": np.arange(24) // 4}, "file", 6),  # Too few, and still not given up.
        ({"speaker": np.arange(24) // 3}, "speaker", 8),
        ({"doc": np.arange(24) // 3}, "document", 8),
        ({"file": np.arange(24) // 12}, "sequence", 24),
    ],
)
def test_the_units_are_the_largest_that_are_known(fields, unit, units):
    result = compare_groups(grouped(UNLIKE, "x" * 12 + "y" * 12, **fields), "kind", shuffles=99)
    assert (result.unit, len(result.workings.design)) == (unit, units)
    assert result.workings.design.within is None


def test_the_pieces_of_a_sequence_move_together():
    corpus = grouped(TEXTS, "xxxxyyyy").cut(2).drop("c", split=True)
    assert len(compare_groups(corpus, "kind", shuffles=99).workings.design) == 8
    assert len(
        compare_groups(corpus, "kind", shuffle="sequence", shuffles=99).workings.design
    ) == len(corpus)


def test_a_field_that_gathers_the_units_is_pointed_out():
    corpus = grouped(TEXTS * 3, "x" * 12 + "y" * 12, village=np.arange(24) // 3)
    assert "--sampling-unit village" in compare_groups(corpus, "kind", shuffles=99).warnings[0]


def test_speakers_who_share_files_are_shuffled_within_them():
    """The files differ, and x speaks most in the first. Within each, the speakers are alike."""
    texts, speakers = ["aabb" * 3] * 20 + ["abab" * 3] * 20, "x" * 18 + "yyxx" + "y" * 18
    result = compare_groups(grouped(texts, speakers, file=np.arange(40) // 20), "kind")
    assert (result.unit, result.p_value) == ("sequence", 1)
    assert "within each file" in wording.method(result)


@pytest.mark.parametrize(
    ("groups", "tested"), [("xxxyyy", False), ("xyyyyyyy", False), ("xxxxyyyy", True)]
)
def test_too_few_units_are_described_only(groups, tested):
    result = compare_groups(grouped(TEXTS[: len(groups)], groups), "kind", shuffles=99)
    assert (result.p_value is not None) == tested
    assert ("too few sequences" in result.verdict) != tested
    assert all((d.p_adjusted is not None) == tested for d in result.differences)
    assert result.differences


def test_a_held_out_unit_is_assigned_by_order_where_frequencies_cannot_tell():
    result = compare_groups(grouped(["abababab", "aabbaabb"] * 6, "xy" * 6), "kind", shuffles=99)
    assert (result.confusion, result.accuracy) == ([[6, 0], [0, 6]], 1)
    assert result.accuracy_by_frequency <= 0.5


def test_a_groups_memory_is_its_own_corpuss_and_a_large_group_is_cut_to_size():
    small, large = vlmcapp.simulate("model1", 6, 800), vlmcapp.simulate("model2", 30, 800)
    result = compare_groups(grouped([*small, *large], "x" * 6 + "y" * 30), "kind", shuffles=99)
    alone = vlmcapp.renewal_test(small, Settings.preset("graded"))["1"]
    assert result.memory["x"]["1"] == pytest.approx(
        (alone.memory_bits, alone.memory_low, alone.memory_high)
    )
    assert "random sample from kind = y: about 4,800" in wording.about_memory(result)


def test_the_number_of_threads_changes_nothing(monkeypatch):
    corpus, results = grouped(TEXTS, "xxxxyyyy"), []
    for cores in 1, 3:
        monkeypatch.setattr("vlmcapp.base.threads.cores", lambda cores=cores: cores)
        results.append(comparison.compare_groups(corpus, "kind").p_value)
    assert results[0] == results[1]


def test_sequences_with_no_group_are_left_out_aloud_and_one_group_is_refused():
    result = compare_groups(grouped(TEXTS, ["x", "y", ""] * 2 + ["x", "y"]), "kind")
    assert "no kind: 2 sequences" in result.warnings[0]
    with pytest.raises(InputError, match="makes no groups"):
        compare_groups(grouped(TEXTS, "x" * 8), "kind")


def test_the_newspapers_differ_in_one_context_and_not_clearly_overall(folha):
    publico = vlmcapp.read(shared_file("data/portuguese/publico.txt"))
    result = vlmcapp.compare(folha, publico, Settings(max_subsets=2))
    assert (result.unit, result.p_value) == ("sequence", pytest.approx(0.06, abs=0.01))
    assert result.accuracy < 0.6
    context, _, _, _, _ = first = min(result.differences, key=lambda each: each.p_adjusted)
    assert context == tuple("200") and first.p_adjusted < 0.05
    assert all(0 < difference.p_adjusted <= 1 for difference in result.differences)


def test_titles_that_look_like_pieces_are_still_sequences():
    names = [f"{who} letters, part {n}" for who in ("Ann", "Bob") for n in range(1, 5)]
    result = compare_groups(Corpus(TEXTS, names).with_field("kind", "xxxxyyyy"), "kind")
    assert len(result.workings.design) == 8 and result.p_value is not None


def test_each_talkers_part_of_a_shared_file_moves_whole():
    """One talker of each file has a habit, and that is as often x as y."""
    talk = ["aabb" * 3] * 9 + ["abab" * 3] * 3
    groups = ("x" * 9 + "y" * 3) * 5 + ("y" * 9 + "x" * 3) * 3
    result = compare_groups(grouped(talk * 8, groups, file=np.arange(96) // 12), "kind")
    assert len(result.workings.design) == 16 and result.p_value > 0.5
    assert "within each file" in wording.method(result)


def test_a_headline_says_how_far_too_few_speakers_reach():
    texts = [*vlmcapp.simulate("model1", 8, 300), *vlmcapp.simulate("model2", 8, 300)]
    corpus = grouped(texts, "x" * 8 + "y" * 8, child=np.arange(16) // 8, file=np.arange(16) // 2)
    assert compare_groups(corpus, "kind").verdict.startswith("In these 2 children, ")


def test_the_thirteen_languages_differ():
    corpus = vlmcapp.read(shared_file("data/studies/thirteen_languages.tsv"))
    assert compare_groups(corpus, "Language_ID", shuffles=99).p_value == 0.01


def test_the_reach_is_stated_where_coarser_units_were_passed_over():
    corpus = grouped(UNLIKE, "x" * 12 + "y" * 12, speaker=np.arange(24) // 6)
    singly = compare_groups(corpus, "kind", shuffle="sequence", shuffles=99)
    assert singly.verdict.startswith("In these 4 speakers, ") and not singly.warnings
    villages = grouped(UNLIKE, "x" * 12 + "y" * 12, village=np.arange(24) // 6)
    assert compare_groups(villages, "kind").verdict.startswith("In these 4 village values, ")


def test_two_corpora_of_the_same_speakers_are_shuffled_within_each():
    pair = [Corpus(t).with_field("speaker", range(8)) for t in (UNLIKE[:8], UNLIKE[8:16])]
    assert vlmcapp.compare(*pair, Settings(max_subsets=2), shuffles=99).groups.within == "speaker"


def test_copies_move_together_only_where_they_stay_in_one_group():
    random = np.random.default_rng(0)
    words = list(map("".join, random.choice(list("abcdef"), (60, 8))))
    twice = compare_groups(grouped(words * 2, "xy" * 60), "kind", shuffles=99)
    tokens = compare_groups(grouped(random.choice(words, 300), "xy" * 150), "kind", shuffles=99)
    assert [len(each.workings.design) for each in (twice, tokens)] == [60, 300]
