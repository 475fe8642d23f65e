import json
from collections import Counter
from itertools import combinations

import numpy as np
import pytest

import vlmcapp
from tests.helpers import shared_file
from vlmcapp import Corpus, InputError
from vlmcapp.analyses.groups.likeness import average_linkage
from vlmcapp.cli import main


def test_bits_and_distances_are_those_of_scoring_each_group():
    drawn = [
        *vlmcapp.simulate("model1", 32, 66),
        *vlmcapp.simulate("model2", 32, 60),
        *np.random.default_rng(0).choice(["0", "1"], (32, 57)).tolist(),
    ]
    corpus = Corpus(drawn).with_field("kind", "x" * 32 + "y" * 32 + "z" * 32)
    result = vlmcapp.compare_groups(corpus, "kind", shuffles=99)
    texts = [corpus.where("kind", name) for name in "xyz"]
    own = [vlmcapp.score(text).bits_per_symbol for text in texts]
    assert result.bits_per_symbol == pytest.approx(own)
    assert result.mean_length == [66, 60, 57]
    for pair in combinations(range(3), 2):
        extra = [
            vlmcapp.score(texts[b], on=texts[a]).bits_per_symbol - own[a]
            for a, b in (pair, pair[::-1])
        ]
        for a, b in pair, pair[::-1]:
            assert result.distances[a][b] == pytest.approx(max(0, np.mean(extra)))


def test_the_length_test_agrees_with_listing_every_arrangement():
    lengths = np.array([3, 4, 9, 5, 6, 8, 12, 7, 15, 10])
    corpus = Corpus([("ab" * 9)[:n] for n in lengths]).with_field("kind", "xxxxyyyyyy")
    gaps = [abs(np.mean(four) - lengths.mean()) for four in combinations(lengths, 4)]
    exact = np.mean(np.array(gaps) >= gaps[0] - 1e-9)
    error = (exact * (1 - exact) / 9999) ** 0.5
    assert vlmcapp.compare_groups(corpus, "kind").p_length == pytest.approx(exact, abs=4 * error)


def test_blocks_are_not_said_to_differ_in_length():
    corpus = Corpus(["ab" * 50, "ab" * 200]).with_field("kind", "xy").cut(10)
    result = vlmcapp.compare_groups(corpus, "kind", shuffle="sequence", shuffles=99)
    assert result.p_length < 0.05
    assert "length" not in result.verdict
    assert "pieces of longer ones" in str(result)


def test_groups_of_one_sequence_have_distances_unless_it_is_too_short():
    texts = ["aab" * 200, "aab" * 150, "abb" * 200, "ab"]
    result = vlmcapp.compare_groups(Corpus(texts).with_field("kind", "wxyz"), "kind")
    assert (result.p_length, result.accuracy, result.bits_per_symbol[3]) == (None, None, None)
    assert result.distances[0][1] < 0.05 < 1 < result.distances[0][2]
    assert result.distances[3] == [None, None, None, 0]
    assert result.figure("distances").layout.yaxis.ticktext == tuple(f"kind = {n}" for n in "wxy")


def test_two_speakers_differ_in_length_and_the_third_is_not_drawn(capsys):
    path = shared_file("data/formats/yue_hkcancor_FC-001.cha")
    corpus = vlmcapp.read(path)
    result = vlmcapp.compare_groups(corpus, "speaker", shuffles=999)
    assert "differ in the length of their sequences" in result.verdict
    assert "7.7 symbols in XXB, against 5.8 in XXA" in str(result)
    figure = result.figure()
    assert [trace.name for trace in figure.data] == ["XXA", "XXB"]
    assert "r → q" not in figure.layout.yaxis.ticktext  # Only the third sets it apart.
    with pytest.raises(InputError, match="three groups with enough text"):
        result.figure("distances")

    assert main(["compare", str(path), "--by=speaker", "--shuffles=999", "--json"]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert (answer["p_length"], answer["distances"]) == (result.p_length, result.distances)
    for group, bits in zip(answer["groups"], result.bits_per_symbol, strict=True):
        lengths = list(map(len, corpus.where("speaker", group["name"])))
        assert (group["mean_length"], group["bits_per_symbol"]) == (np.mean(lengths), bits)


def test_eight_languages_fall_into_their_families():
    corpus = vlmcapp.read(shared_file("data/studies/eight_languages.tsv"))
    result = vlmcapp.compare_groups(corpus, "language", shuffles=99)
    joins = average_linkage(np.array(result.distances))
    named = [(result.names[first], result.names[second]) for first, second, _ in joins]
    assert named[:3] == [("es", "pt"), ("es", "fr"), ("cs", "ru")]
    assert named[-1][1] == "tr"


def test_two_languages_that_are_cut_short_do_not_become_the_nearest():
    corpus = vlmcapp.read(shared_file("data/studies/eight_languages.tsv"))
    field, cut, seen = "language", ("cs", "ru"), Counter()
    language = corpus.fields[field]
    kept = [seen.update([name]) or name not in cut or seen[name] <= 60 for name in language]
    short = corpus.with_field("kept", map(str, kept)).where("kept", "True")
    whole, less = (vlmcapp.compare_groups(each, field, shuffles=99) for each in (corpus, short))
    one, other = map(less.names.index, cut)
    distances = np.array(less.distances)[np.triu_indices(8, 1)]
    assert less.distances[one][other] > distances.min()
    assert np.corrcoef(np.ravel(whole.distances), np.ravel(less.distances))[0, 1] > 0.8
