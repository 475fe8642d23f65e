import json

import numpy as np
import pytest
from scipy.special import gammaln

import vlmcapp
from benchmarks.structure import shuffled_cuts
from tests.helpers import shared_file
from vlmcapp import Corpus, InputError
from vlmcapp.analyses.changes import evidence
from vlmcapp.cli import main
from vlmcapp.corpus.discovered import sequence_order
from vlmcapp.corpus.grouping import grouping_fields
from vlmcapp.findings.drawings import drawing

RANDOM = np.random.default_rng(0)


def drawn(share, length):
    return "".join(RANDOM.choice(["a", "b"], length, p=[share, 1 - share]))


def test_a_scan_equals_the_dirichlet_multinomial_formula():
    leaf_of_cell = np.array([0, 0, 0, 0, 1, 1, 2])
    cells = RANDOM.choice([0, 1, 3, 4, 5, 6], 90)  # Cell 2 is not in this stretch.
    edges, order = np.array([0, 7, 30, 31, 60, 90]), np.array([3, 0, 4, 2, 1])

    def log_probability(part):
        total = 0
        for own in [0, 1, 3], [4, 5], [6]:
            whole, counts = (np.bincount(each, minlength=7)[own] for each in (cells, part))
            kappa = max(len(own) - 1, 1) / (2 * 0.03 * np.log(2))
            prior = kappa * whole / whole.sum()
            total += (gammaln(prior + counts) - gammaln(prior)).sum()
            total -= gammaln(kappa + counts.sum()) - gammaln(kappa)
        return total

    text = np.concatenate([cells[edges[unit] : edges[unit + 1]] for unit in order])
    expected = [
        log_probability(text[:cut]) + log_probability(text[cut:]) - log_probability(text)
        for cut in np.cumsum([0, *np.diff(edges)[order]])
    ]
    scanned = evidence.scores(evidence.stretch_of(cells, leaf_of_cell), edges, order)
    assert scanned == pytest.approx(expected, abs=1e-9)


def test_one_sequence_is_cut_near_its_joins_and_becomes_stretches():
    corpus = Corpus([drawn(0.2, 2030) + drawn(0.7, 1500) + drawn(0.2, 1000)])
    result = vlmcapp.changes(corpus)
    assert result.unit == "block"
    for change, join in zip(result.changes, [2030, 3530], strict=True):
        assert change.low <= join <= change.high < change.low + 100
    stretches = result.to_corpus()
    assert stretches.fields == {"stretch": ("1", "2", "3")}
    assert np.cumsum(stretches.lengths)[:2].tolist() == [c.position for c in result.changes]
    assert "no test" in vlmcapp.compare_groups(stretches, "stretch", shuffles=99).warnings[0]
    assert stretches.replay(Corpus(["ab"])).fields == {}
    assert b"<svg" in drawing(result.finding().figures["evidence_for_a_cut"].picture(), "svg")


def test_along_a_field_it_cuts_between_values_and_shuffles_documents():
    months = RANDOM.permutation(np.repeat(np.arange(1, 21), 4))
    corpus = Corpus([drawn(0.2 if month < 10 else 0.7, 50) for month in months] + ["ab"])
    ages = [*(f"2;{month}" for month in months), ""]
    result = vlmcapp.changes(corpus.with_field("age", ages).with_field("doc", ages), order="age")
    assert result.unit == "document"
    assert [change.position for change in result.changes] == [9 * 4 * 50]
    assert result.changes[0].sequence == corpus.names[ages.index("2;10")]
    assert "changes once: at age 2;10." in str(result)
    assert result.warnings == ("Left out for having no age: 1 sequence.",)
    assert result.to_corpus().fields["stretch"] == (*("1" if m < 10 else "2" for m in months), "")


def test_numbers_are_ordered_by_value():
    corpus = Corpus(list("abcd")).with_field("x", ["10", "-2", "1.5", "1.25"])
    assert sequence_order(corpus.coded, "x").tolist() == [1, 3, 2, 0]


def test_many_stretches_are_still_offered_as_groups():
    corpus = Corpus(letter * 20 for letter in "abcdefghijklmn" for _ in range(12))
    stretches = vlmcapp.changes(corpus, vlmcapp.Settings(depth=1)).to_corpus()
    assert len(set(stretches.fields["stretch"])) == 14
    assert grouping_fields(stretches) == ["stretch"]


def test_the_lambda_genome_changes_where_other_methods_say(capsys):
    assert main(["changes", str(shared_file("data/studies/lambda_phage.txt")), "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    positions = np.array([change["position"] for change in answer["changes"]])
    assert (answer["unit"], len(positions) <= 5) == ("block", True)
    assert all(abs(positions - cut).min() < 485 for cut in (22_590, 27_830, 37_950, 46_730))


def test_shuffled_documents_are_seldom_cut_though_they_differ():
    shares = np.repeat(RANDOM.uniform(0.2, 0.8, 30), 3)
    corpus = Corpus(drawn(share, 40) for share in shares).with_field("document", shares)
    assert sum(shuffled_cuts(corpus, 100)) <= 4  # At 1%, more happens 3 times in 1,000.


def test_degenerate_text_is_not_cut():
    for lines in ["a" * 100], ["aaa"] * 30, ["a", "b"] * 20:
        result = vlmcapp.changes(Corpus(lines))
        assert not result.changes
        assert result.figure().data and result.to_frame().empty


def test_refusals(monkeypatch):
    corpus = Corpus(["abab"] * 3).with_field("age", "222")
    for order, message in (None, "VLMCAPP_MAX_SEARCHED"), ("age", "1 value"), ("x", "no field"):
        monkeypatch.setenv("VLMCAPP_MAX_SEARCHED", "99" if order else "11")
        with pytest.raises(InputError, match=message):
            vlmcapp.changes(corpus, order=order)
    with pytest.raises(InputError, match="too short"):
        vlmcapp.changes(Corpus(["ab"]))


def test_a_sorted_word_list_is_called_sorted():
    words = [initial + vowel * 3 for initial, vowel in zip("ptkbdg", "aeiouy", strict=True)]
    listed = Corpus([word for word in words for _ in range(20)])
    finding = vlmcapp.changes(listed).finding()
    assert finding.headline.startswith("The sequences look sorted")
    assert finding.details[0] == "96% begin like the one before, where chance gives 17%."


def children(files_each, share):
    """Twelve children, whose files say a with the chance that ``share`` gives by child and file."""
    places = [(child, file) for child in range(12) for file in range(files_each)]
    corpus = Corpus(drawn(share(*place), 300) for place in places)
    corpus = corpus.with_field("child", [child for child, _ in places])
    return corpus.with_field("file", range(len(places))), places


def test_children_who_differ_do_not_change_with_age():
    corpus, places = children(4, lambda child, _: 0.3 if child % 3 else 0.7)
    by_age = corpus.with_field("age", [20 + 4 * child + file for child, file in places])
    found = vlmcapp.changes(by_age, order="age")
    assert (found.unit, found.changes) == ("child", ())


def test_children_who_are_followed_over_the_same_ages_are_shuffled_within_themselves():
    corpus, places = children(4, lambda child, file: 0.2 + 0.04 * child + 0.2 * (file > 1))
    found = vlmcapp.changes(corpus.with_field("age", [f for _, f in places]), order="age").finding()
    assert found.headline == "In order of age, the text changes once: at age 2."
    assert "within each child" in found.rest and "a run of similar files" in found.rest


def test_a_list_that_is_sorted_from_its_ends_is_noticed():
    words = map("".join, RANDOM.choice(list("abcdefgh"), (1500, 6)))
    found = vlmcapp.changes(Corpus(sorted(words, key=lambda word: word[::-1])))
    assert "reverse dictionary" in found.finding().headline


def test_a_child_who_talks_more_has_not_changed():
    turns = [(file, "CHI" if turn <= file else "MOT") for file in range(14) for turn in range(16)]
    corpus = Corpus(drawn(0.8 if who == "CHI" else 0.3, 30) for _, who in turns)
    files, speakers = zip(*turns, strict=True)
    corpus = corpus.with_field("file", files).with_field("speaker", speakers)
    assert vlmcapp.changes(corpus).changes == ()


def test_a_cut_where_another_field_changes_says_so():
    corpus = Corpus(drawn(0.2 if i < 20 else 0.8, 50) for i in range(40))
    found = vlmcapp.changes(corpus.with_field("village", np.arange(40) // 10)).finding()
    assert found.headline.startswith("In file order, and only where village changes too, ")
