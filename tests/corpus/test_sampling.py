import json

import numpy as np
import pytest

import vlmcapp
from tests.helpers import read, rows, shared_file
from vlmcapp import Corpus, InputError
from vlmcapp.cli import main
from vlmcapp.corpus.repeats import beyond_chance
from vlmcapp.corpus.sampling import census, levels

PLACES = np.arange(24)


def having(**fields):
    corpus = Corpus(["abcab"] * 24)
    for name, values in fields.items():
        corpus = corpus.with_field(name, values)
    return corpus


@pytest.mark.parametrize(
    ("fields", "said"),
    [
        ({"genre": PLACES // 12}, "24 sequences"),
        ({"file": PLACES // 2, "Speaker_ID": PLACES // 6}, "4 speakers, 12 files, 24 sequences"),
        ({"file": PLACES // 4, "speaker": "AB" * 12}, "6 files, 24 sequences"),
        ({"file": PLACES // 12, "doc": PLACES // 4 % 3}, "2 files, 6 documents, 24 sequences"),
        ({"speaker": ["Ann"] * 24, "file": PLACES // 8}, "3 files, 24 sequences"),
        ({"speaker": ["Ann"] * 11 + ["Bob"] * 11 + [""] * 2}, "3 speakers, 24 sequences"),
        ({"doc": PLACES % 3, "learner_code": PLACES // 3}, "8 learners, 24 sequences"),
        ({"speaker_age": PLACES // 12}, "24 sequences"),
    ],
)
def test_the_default_is_the_coarsest_source_that_is_no_role(fields, said):
    assert census(having(**fields).coded) == said


def test_the_user_can_name_any_field_or_the_sequence():
    corpus = having(village=PLACES // 8, speaker=PLACES // 2)
    assert corpus.sampling_unit == "speaker"
    by_village = corpus.with_sampling_unit("village")
    assert census(by_village.coded) == "3 village values, 12 speakers, 24 sequences"
    assert census(corpus.with_sampling_unit("sequence").coded) == "24 sequences"
    assert by_village.coded.key() != corpus.coded.key()
    with pytest.raises(InputError, match=r"no field 'town'.*village"):
        corpus.with_sampling_unit("town")


def test_pieces_stay_one_unit_through_later_steps():
    pieces = Corpus(["abxabxab", "baxba", "aabb"]).drop("x", split=True).cut(2).mark_ends()
    assert levels(pieces.coded)[0].of_sequence.tolist() == [0] * 6 + [1] * 4 + [2] * 2


def test_each_sequence_once_keeps_the_first_copy_in_its_place():
    once = Corpus(["ab", "ba", "ab", "abb", "ba"], "vwxyz").distinct()
    assert (rows(once), list(once.names)) == (["a b", "b a", "a b b"], ["v", "w", "y"])


def test_each_sequence_once_favours_no_speaker():
    words = [f"{n:08b}" for n in range(200)]
    once = Corpus(words * 2).with_field("speaker", "x" * 200 + "y" * 200).distinct()
    assert len(once) == 200 and 70 < once.fields["speaker"].count("x") < 130


def test_repeats_are_counted_against_those_of_a_chain():
    random = np.random.default_rng(0)
    short, long = (random.choice(list("abcd"), (600, n)).tolist() for n in (3, 12))
    assert beyond_chance(Corpus(short).coded) is None
    assert beyond_chance(Corpus(long).coded) is None
    assert beyond_chance(Corpus(long + long[:60]).coded)[:2] == (60, 0)


def test_a_script_is_told_of_repeats_and_can_count_types(tmp_path, capsys):
    words = list(map("".join, np.random.default_rng(0).choice(list("abcdefgh"), (900, 7))))
    path = tmp_path / "words.txt"
    path.write_text("\n".join(words + words[:400]))

    def run(*options):
        assert main([options[0], str(path), *options[1:], "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    assert run("inspect")["repeats"] == 1300 - len(set(words))
    assert run("inspect", "--distinct")["repeats"] == 0
    tokens, types = (run("test", "--preset=graded", *more) for more in ([], ["--distinct"]))
    assert "--distinct" in " ".join(tokens["warnings"])
    assert "repeat" not in " ".join(types["warnings"])
    refuted = [
        sum(s["renewal"] is False for s in each["states"].values()) for each in (tokens, types)
    ]
    assert refuted[0] == 8 and refuted[1] <= 1


def test_an_absence_is_weighed_among_types():
    text = shared_file("data/studies/brent_phonemes.txt").read_text()
    words = read("words.txt", "\n".join(text.split()), symbols="character")
    said = vlmcapp.find(words, "h I s").finding().rest
    assert "distinct sequences, too few for these counts to show a ban" in said
