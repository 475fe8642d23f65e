"""Ratings and weights, as people write them."""

import numpy as np
import pytest

import vlmcapp
from tests.helpers import notices, read, reading
from vlmcapp import Corpus, InputError
from vlmcapp.analyses.surprisal.numeric import (
    likely_rating,
    number_notes,
    numbers_of,
    numeric_fields,
    rating_fields,
)
from vlmcapp.readers.new_text import read_like

WORDS = ["P AA T", "T AA P IY", "K IY P", "P IY K AA", "T IY T", "K AA K IY T"]
LEXICON = reading({"words.txt": "\n".join(WORDS)})


def items(**fields):
    corpus = Corpus([word.split() for word in WORDS[: len(next(iter(fields.values())))]])
    for name, cells in fields.items():
        corpus = corpus.with_field(name, cells)
    return corpus


@pytest.mark.parametrize(
    ("cells", "numbers"),
    [
        (["3.5", "?", "-", "NA", "2"], [3.5, np.nan, np.nan, np.nan, 2]),
        (["59", "4,335", "8"], [59, 4335, 8]),
        (["0.5", "4,335"], [0.5, 4335]),
        (["1,204,335", "4,335"], [1204335, 4335]),
        (["3,8", "4,335", "."], [3.8, 4.335, np.nan]),
        (["0,125", "4,335"], [0.125, 4.335]),
        (["4 335", "4'336", "−2"], [4335, 4336, -2]),
    ],
)
def test_numbers_are_read_as_the_column_writes_them(cells, numbers):
    corpus = items(n=cells)
    assert numeric_fields(corpus) == ["n"]
    np.testing.assert_array_equal(numbers_of(corpus, "n"), numbers)


@pytest.mark.parametrize(
    "cells",
    [["3", "good", "4"], ["3", "4,335", "4"], ["3.5", "3,8", "4"], ["3", "1,2,3", "4"]],
)
def test_a_stray_cell_is_named_and_does_not_hide_its_field(cells):
    assert numeric_fields(items(n=cells)) == ["n"]
    with pytest.raises(InputError, match=f"n of sequence 2 is '{cells[1]}'"):
        numbers_of(items(n=cells), "n")


def test_text_and_constants_are_not_numeric():
    assert numeric_fields(items(a=["x", "y", "1"], b=["2", "2.0", "?"])) == []


def test_a_comma_that_could_mean_two_things_is_told():
    (note,) = number_notes(items(n=["59", "4,335", "8"]), "n")
    assert "sequence 2, 4,335, was read as 4335" in note
    assert number_notes(items(n=["3,8", "2"]), "n") == []


def test_a_question_mark_leaves_out_one_rating_and_is_refused_as_a_weight():
    rated = items(rating=["1", "?", "4", "2", "6", "3"])
    scores = vlmcapp.score(LEXICON.corpus, on=rated, against="rating")
    assert scores.pearson is not None
    assert "1 item with no rating: sequence 2." in notices(scores)
    with pytest.raises(InputError, match=r"rating of sequence 2 is '\?'"):
        vlmcapp.score(rated, weight="rating")


@pytest.mark.parametrize("heading", ["", "word,count\n"])
def test_a_number_that_the_delimiter_cuts_is_told(heading):
    rows = [f"{word},{n}" for word, n in zip(WORDS, [59, 8, "4,335", 12, 7, 30], strict=True)]
    text = heading + "\n".join(rows)
    assert "4,335 was cut at its comma" in notices(read("a.csv", text))
    assert "comma" not in notices(read("a.csv", text.replace("4,335", '"4,335"')))


@pytest.mark.parametrize(
    ("name", "cells"), [("item", "1 2 3"), ("x", "4 5 6"), ("item", "7 2 9"), ("word_id", "7 2 9")]
)
def test_a_column_that_numbers_the_items_is_no_rating(name, cells):
    both = items(**{name: cells.split(), "mean": ["3.5", "1", "2"]})
    assert rating_fields(both) == ["mean", name]
    assert likely_rating(both, of_words=True) == "mean"
    assert likely_rating(both, of_words=False) is None
    assert likely_rating(items(**{name: cells.split()}), of_words=True) is None


def test_a_column_named_like_ratings_comes_first():
    rated = items(length=["3", "4", "3"], rating=["1", "2", "3"])
    assert likely_rating(rated, of_words=False) == "rating"


@pytest.mark.parametrize("mark", [",", "\t"])
@pytest.mark.parametrize("lowered", [6, 3])
def test_items_in_lower_case_keep_their_heading_and_ratings(mark, lowered):
    words = [word.lower() for word in WORDS[:lowered]] + WORDS[lowered:]
    rows = [f"word{mark}rating", *(f"{word}{mark}{n}.5" for n, word in enumerate(words))]
    new = read_like(LEXICON.corpus, LEXICON, [("r.csv", "\n".join(rows).encode())])
    assert list(new) == list(LEXICON.corpus)
    assert rating_fields(new) == ["rating"]
    assert "aa as AA" in notices(new)
