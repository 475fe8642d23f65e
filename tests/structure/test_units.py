import json
from itertools import pairwise, product

import numpy as np
import pytest

import vlmcapp
from tests.helpers import ROOT, shared_file
from vlmcapp import Corpus, InputError
from vlmcapp.analyses.segments import guesses, lattice, scores
from vlmcapp.cli import main
from vlmcapp.corpus.boundaries import at_ends, hide_word_boundaries
from vlmcapp.corpus.corpus import with_coded_parts
from vlmcapp.corpus.discovered import as_symbols
from vlmcapp.findings.drawings import drawing

WORDS = ["tupi", "go", "labu", "bidaku", "pa", "doti"]
RANDOM = np.random.default_rng(0)
LINES = [RANDOM.choice(WORDS, RANDOM.integers(1, 6)).tolist() for _ in range(150)]


def spans(units):
    return set(pairwise(np.cumsum([0, *map(len, units)]).tolist()))


def test_the_sum_over_cuts_equals_a_listing_of_all_cuts():
    reach = np.array([3, 3, 3, 2, 1, 3, 2, 1])  # Two sequences, and units of up to 3.
    weights = RANDOM.random((8, 3)) * (np.arange(3) < reach[:, None])
    expected = np.zeros((8, 3))
    for marks in product([0, 1], repeat=7):
        units = [(a, b - a - 1) for a, b in pairwise([0, *np.flatnonzero(marks) + 1, 8])]
        if all(extra < reach[first] for first, extra in units):
            places = tuple(zip(*units, strict=True))
            expected[places] += weights[places].prod()
    expected /= expected[0].sum()
    strengths = lattice.sum_over_cuts(weights, reach)
    assert weights == pytest.approx(expected)
    assert strengths == pytest.approx([np.fliplr(expected).trace(2 - i) for i in range(8)])


def test_one_round_equals_plain_counting():
    lines = [[word[:2] if i % 7 else word for word in line] for i, line in enumerate(LINES[:40])]
    coded, truth, *_ = hide_word_boundaries(Corpus(lines).coded)
    text, tokens = lattice.text_of(coded), [word for line in lines for word in line]
    letter = dict(zip(coded.stretch(0, len(truth)), text.letters.tolist(), strict=True))
    vowels, edge = set("aiou"), len(letter)
    if text.next_shape[0, letter["a"]] < 3:  # Here the two classes are equally common.
        vowels = set(letter) - vowels

    def steps(word):
        had, since, before = 0, 0, edge
        for symbol in word:
            yield 3 * had + since, before, letter[symbol]
            had, since = (min(had + 1, 2), 0) if symbol in vowels else (had, min(since + 1, 2))
            before = letter[symbol]
        yield 3 * had + since, before, edge

    seen = np.zeros((9, edge + 1, edge + 1))
    for step in (step for word in set(tokens) for step in steps(word)):
        seen[step] += 1
    model, weights = lattice.spelling_model(seen), np.zeros(text.unit.shape)
    whole, own = "".join(tokens), spans(tokens)
    for first, reach in enumerate(text.reach):
        for stop in range(first + 1, first + reach + 1):
            word = whole[first:stop]
            count = tokens.count(word) - ((first, stop) in own)
            new = 2 * len(set(tokens)) * np.prod([model[step] for step in steps(word)])
            weight = (max(count - 2, 0) + new) / len(tokens)
            weights[first, len(word) - 1] = weight if vowels & set(word) else weight / 10
    expected = lattice.sum_over_cuts(weights, text.reach)
    assert lattice.gap_strengths(text, truth, 1) == pytest.approx(expected)


def test_the_chance_of_an_ending_equals_plain_counting():
    lines = ["".join(line) for line in LINES[:12]]
    places = [("^^^" + s[: i + 1], i == len(s) - 1) for s in lines for i in range(len(s))]
    expected = []
    for past, ends in places:
        chance = len(lines) / len(places)
        for size in 1, 2, 3, 4:
            alike = [end for other, end in places if other[-size:] == past[-size:]]
            chance = (sum(alike) - ends + 5 * chance) / (len(alike) - 1 + 5)
        expected.append(np.log(chance))
    coded = Corpus(lines).coded
    logs = guesses.log_ending(coded.codes, at_ends(coded), len(coded.alphabet))
    assert logs == pytest.approx(expected)


def test_every_way_to_mark_words_gives_the_cuts_of_the_bare_text():
    bare = Corpus(map("".join, LINES))
    tagged = [[s for word in line for s in (*word, ";esyll", ";eword")] for line in LINES]
    tokens = [word for line in LINES for word in line]
    letters = [text for word in tokens for text in (*word[:-1], f"{word[-1]} ")]
    at_first = [text for word in tokens for text in (f"{word} ", *[""] * (len(word) - 1))]
    worded = [
        with_coded_parts(bare, words=np.array(texts, object)) for texts in (letters, at_first)
    ]
    blind = vlmcapp.segment(bare)
    assert blind.token_f is None
    for corpus in Corpus(LINES), Corpus(tagged), *worded:
        result = vlmcapp.segment(corpus, gold=True)
        assert (result.sequences, result.token_f) == (blind.sequences, 1)
        assert list(map(list, result.to_corpus())) == LINES
        lexicon = result.finding().tables["lexicon"]
        assert all(vlmcapp.find(corpus, lexicon.pattern(row)).count for row in lexicon.rows())


def test_other_true_boundaries_change_the_score_alone():
    moved = [["".join(line)[:1], "".join(line)[1:]] for line in LINES]
    right, wrong = (vlmcapp.segment(Corpus(lines), gold=True) for lines in (LINES, moved))
    assert (wrong.strengths == right.strengths).all()
    assert wrong.token_f == wrong.boundary_f == 0


def test_one_unbroken_stream_of_an_artificial_language_is_cut_into_its_words():
    stream = np.random.default_rng(0).choice(["tupiro", "golabu", "bidaku", "padoti"], 300).tolist()
    assert vlmcapp.segment(Corpus([stream]), gold=True).token_f == 1


def test_the_scores_of_a_small_case():
    cuts, truth, is_last = (np.array(list(m)) == "|" for m in (".|.||.|", ".|..|||", "....|.|"))
    assert scores.of_tokens(cuts, truth) == (1, 4, 4)
    assert scores.of_boundaries(cuts, truth, is_last) == (1, 2, 2)


def test_the_words_of_speech_to_children(capsys):
    path = shared_file("data/studies/brent_phonemes.txt")
    assert main(["segment", str(path), "--gold", "--json"]) == 0
    answer, lines = json.loads(capsys.readouterr().out), path.read_text().splitlines()
    units = [list(map("".join, sequence)) for sequence in answer["sequences"]]
    assert list(map("".join, units)) == [line.replace(" ", "") for line in lines]
    pairs = [(spans(own), spans(line.split())) for own, line in zip(units, lines, strict=True)]
    token_f = 2 * sum(len(a & b) for a, b in pairs) / sum(len(a) + len(b) for a, b in pairs)
    assert answer["token_f"] == pytest.approx(token_f)
    assert token_f > 0.86
    assert answer["lexicon"][0] == {"unit": ["y", "u"], "count": sum(u.count("yu") for u in units)}


def test_the_shipped_example():
    corpus = vlmcapp.read(ROOT / "assets" / "examples" / "alice_phonemes.txt")
    result = vlmcapp.segment(corpus, gold=True)
    assert (round(result.token_f, 2), result.warnings) == (0.78, ())
    assert {"ðə", "taɪm"} < set(result.to_corpus().symbols)


def test_input_that_does_not_suit_is_said_to():
    long = vlmcapp.segment(Corpus([["bidaku", "golabu", "bidaku"] * 200]), gold=True)
    assert "only 1 sequence" in long.warnings[0]
    assert "average 6.0 symbols" in long.warnings[1]
    assert np.isfinite(long.strengths).all()
    assert b"<svg" in drawing(long.finding().figures["cut_text"].picture(), "svg")


@pytest.mark.parametrize(
    ("lines", "gold", "message"),
    [
        (["aaaa"], False, "one symbol repeated"),
        (["a", "b"], False, "no gap"),
        (["abab", "ba"], True, "no word boundaries"),
        ([["ab"], ["ba"]], True, "no word boundaries"),
        (["ab" * 11], False, "at most 20 .* VLMCAPP_MAX_SEGMENTED"),
    ],
)
def test_refusals(lines, gold, message, monkeypatch):
    monkeypatch.setenv("VLMCAPP_MAX_SEGMENTED", "20")
    with pytest.raises(InputError, match=message):
        vlmcapp.segment(Corpus(lines), gold=gold)


def test_units_as_symbols_stay_apart():
    assert as_symbols([("t", "ʃ"), ("tʃ",)]) == ["t_ʃ", "tʃ"]
    assert as_symbols([("DET", "NOUN")]) == ["DET_NOUN"]


def test_the_units_fit_no_other_text():
    units = vlmcapp.segment(Corpus(map("".join, LINES))).to_corpus()
    with pytest.raises(InputError, match="found in another text"):
        units.replay(Corpus(["tupigo"]))
