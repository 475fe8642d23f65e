import pytest

import vlmcapp

WORDS = vlmcapp.Corpus(["tan"] * 10 + ["ata"] * 10 + ["an"])


@pytest.mark.parametrize(
    ("pattern", "said"),
    [
        (
            "^ n",
            "(start) and n, about 3.7 occurrences would be expected, which suggests a ban.",
        ),  # 21 · 11 / 62
        (
            "t $",
            "t and (end), about 6.8 occurrences would be expected, which suggests a ban.",
        ),  # 20 · 21 / 62
        (
            "a a",
            "a and a, about 10.2 occurrences would be expected, which suggests a ban.",
        ),  # 21 · 20 / 41
        (
            "^ t a $",
            "(start) t a and t a (end), about 5.0 occurrences would be expected, "
            "which suggests a ban.",
        ),
        ("^ a t n", "Nor does its part a t n."),
    ],
)
def test_an_absent_pattern_is_set_beside_what_its_parts_predict(pattern, said):
    assert vlmcapp.find(WORDS, pattern).finding().details[0].endswith(said)


def test_a_gap_in_little_data_may_be_an_accident():
    (said,) = vlmcapp.find(vlmcapp.Corpus(["tan", "ata"]), "^ n").finding().details
    assert said.endswith("too few for these counts to show a ban.")
