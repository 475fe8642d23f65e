"""Gaps, repeats and negations; splitting by a field; and the other speaker."""

import csv
import json
import random
import re
from collections import Counter
from itertools import groupby

import pytest

import vlmcapp
from tests.helpers import ROOT, read, rows, shared_file
from vlmcapp import Corpus, InputError, find
from vlmcapp.analyses.patterns.places import backward_extensions
from vlmcapp.cli import main
from vlmcapp.report.command_line import arguments

CLASSES = {"a": "a", "b": "b", "*": ".", "a|c": "[ac]", "!a": "[^a]", "!a|b": "[^ab]"}
GAPS = {"...": ".{0,10}?", "...1": ".{0,1}?", "...3": ".{0,3}?"}
TALK = "talk,speaker,act\n1,A,q\n1,A,s\n1,,um\n1,B,y\n1,B,q\n2,B,q\n2,A,n\n"


def random_pattern(rng):
    """As typed, and as a regular expression that looks ahead from each position."""
    words = [rng.choice(list(CLASSES)) + rng.choice(["", "+"]) for _ in range(rng.randint(1, 3))]
    words = [*rng.choice([[], [], ["^"]]), *words, *rng.choice([[], [], ["$"]])]
    for place in range(len(words) - 1, 0, -1):
        if rng.random() < 0.4:
            words.insert(place, rng.choice(list(GAPS)))
    signs = CLASSES | GAPS | {f"{word}+": f"{each}+" for word, each in CLASSES.items()}
    once = f"(?<!{CLASSES[words[0][:-1]]})" if words[0].endswith("+") else ""
    return " ".join(words), f"{once}(?=({''.join(signs.get(word, word) for word in words)}))"


def test_matches_are_those_of_a_plain_scan():
    rng = random.Random(0)
    for _ in range(250):
        texts = ["abc", *("".join(rng.choices("aabc", k=rng.randint(1, 16))) for _ in range(5))]
        typed, expression = random_pattern(rng)
        plain = [
            (m.start() + 1, " ".join(m[1]), text[m.end(1) : m.end(1) + 1] or None)
            for text in texts
            for m in re.finditer(expression, text)
        ]
        matches = find(Corpus(texts), typed)
        assert [(each.position, each.match, each.next) for each in matches.lines()] == plain, typed
        assert matches.next == Counter(after for _, _, after in plain if after)
        assert matches.last == Counter(match[-1] for _, match, _ in plain)


@pytest.mark.parametrize("pattern", ["a+ b", "a ...2 !b", "!c b+", "a ... $"])
def test_each_row_of_a_growing_pattern_is_what_finding_it_gives(pattern):
    corpus = Corpus(["aabcabbbac", "caab", "abbca"])
    for row in backward_extensions(find(corpus, pattern).workings):
        assert row.lines(None) == find(corpus, str(row.pattern)).lines()


def test_a_pattern_that_would_make_a_backtracker_hang_is_matched():
    assert find(Corpus(["a" * 200_000, "b"]), "a a+ ...100000 a+ ... b").count == 0


@pytest.mark.parametrize(
    ("symbols", "typed", "understood", "count"),
    [
        ("sd + + ^2 %", "sd +", "sd +", 1),
        ("sd + + ^2 %", "sd ++ ^2+ !+", "sd ++ ^2+ !+", 1),
        ("sd sd sd+ ny", "sd+", "sd+", 1),
        ("sd sd sd+ ny", "sd (repeat)", "sd (repeat)", 1),
        ("sd !ny ny", "!ny", "!ny", 1),
        ("sd !ny ny", "(not) ny", "(not) ny", 2),
        ("qy ... ny", "qy ...", "qy ...", 1),
        ("qy ... sd ny", "qy (gap) ny", "qy (gap) ny", 1),
        ("qy . sd ny", "QY ...2 ny", "qy ...2 ny", 1),
        ("a + ! . . .", "a+!...", "a + ! . . .", 1),
        ("a . c b", "a (gap2) b", "a ...2 b", 1),
        ("1 1 0 2", "1+...2", "1+ ... 2", 1),
        ("1 1 0 2", "!0*+", "!0 (any)+", 2),
        ("qy:A sd:B qy:B", "qy:* *:B", "qy:* *:B", 1),
        ("qy:* qy:A", "qy:*", "qy:*", 1),
    ],
)
def test_a_sign_that_is_a_symbol_stays_that_symbol(symbols, typed, understood, count):
    corpus = Corpus([symbols.split()])
    for matches in find(corpus, typed), find(corpus, understood):
        assert (matches.pattern, matches.count) == (understood, count)


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("qy ...", "each side"),
        ("... qy", "each side"),
        ("qy ...0 ny", "greatest length"),
        ("+ qy", "just before"),
        ("qy !", "just after"),
        ("!* qy", "just after"),
        ("!zz+", "'zz' is not in"),
        ("qy:*", r"'qy:\*' is not in"),
    ],
)
def test_a_bad_pattern_is_refused(typed, message):
    with pytest.raises(InputError, match=message):
        find(Corpus([["qy", "ny"]]), typed)


def test_each_group_has_what_its_own_sequences_give():
    corpus = Corpus(["aab", "ba", "abca", "c", "aa"]).with_field("kind", ["x", "y", "x", "z", ""])
    groups = find(corpus, "a+", by="kind").groups
    assert {value: tuple(vars(group).values()) for value, group in groups.items()} == {
        "x": (3, 7, {"b": 2}, 1, {"a": 3}),
        "y": (1, 2, {}, 1, {"a": 1}),
        "": (1, 2, {}, 1, {"a": 1}),
        "z": (0, 1, {}, 0, {}),
    }
    assert find(corpus, "$", by="kind").groups["x"].count == 2
    with pytest.raises(InputError, match="choose among kind"):
        find(corpus, "a", by="genre")


def test_a_speaker_is_the_same_as_the_last_one_known_in_the_sequence_or_another():
    talk = read("a.csv", TALK, tier="act", group="talk")
    assert rows(talk.join("speaker", relative=True)) == [
        "q:first s:same um y:other q:same",
        "q:first n:other",
    ]
    with pytest.raises(InputError, match="never “other”"):
        talk.join("talk", relative=True)


def test_what_the_other_speaker_does_after_a_question(capsys):
    path = shared_file("data/studies/switchboard_acts.tsv")
    replies, askers = Counter(), Counter()
    table = csv.DictReader(path.read_text("utf-8").splitlines(), delimiter="\t")
    for _, conversation in groupby(table, lambda row: row["conversation"]):
        turns = [(row["speaker"], row["act"]) for row in conversation]
        for i, (asker, act) in enumerate(turns):
            if act == "qy":
                askers[asker] += 1
                replies.update([reply for who, reply in turns[i + 1 : i + 12] if who != asker][:1])

    corpus = vlmcapp.read(path).join("speaker", relative=True)
    matches = find(corpus, "qy:* ... *:other", by="speaker")
    assert matches.last == {f"{act}:other": n for act, n in replies.items()}
    assert {s: g.count for s, g in find(corpus, "qy:*", by="speaker").groups.items()} == askers

    manual = " ".join(
        (ROOT / "docs/how-to/patterns.md").read_text("utf-8").replace(">", "").split()
    )
    assert matches.finding().headline in manual
    assert f"{askers.total():,} questions" in manual
    for act, n in replies.most_common(4):
        assert f"| `{act}` | {n} | {n / replies.total():.0%} |" in manual

    (command,) = matches.finding().commands
    options = [*corpus.steps[0].options, *command.options, ("json", True), ("lines", 0)]
    assert main([command.name, *arguments([str(path)], options)]) == 0
    answer = json.loads(capsys.readouterr().out)
    assert answer["last"] == matches.last
    assert answer["groups"]["A"] == vars(matches.groups["A"])
