import json
import shlex
from pathlib import Path

import pytest

from tests.report.reading import commands_of
from tests.study.test_steps import EDITED_2
from vlmcapp.cli import main


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("songs.txt").write_text("a SIL a b SIL c c\nb SIL b a c\nc a SIL a b\n")
    Path("acts.csv").write_text("talk,speaker,act\n1,A,ask\n1,B,tell\n2,B,ask\n2,B,tell\n2,A,ask\n")

    def run(line):
        status = main(shlex.split(line))
        out, err = capsys.readouterr()
        return err if status else json.loads(out) if "--json" in line else out

    return run


def test_inspect_tells_the_reading_and_the_steps_in_the_order_in_which_they_apply(run):
    assert "(--drop SIL)" in run("inspect songs.txt --json")["warnings"][0]
    answer = run("inspect songs.txt --collapse-repeats --drop SIL --json")
    assert answer["reading"].startswith("songs.txt was read as plain text, with ")
    assert answer["steps"] == [
        "Dropped SIL: 4 of 17 symbols.",
        "Collapsed each run of one symbol into one: removed 4 of 13 symbols.",
    ]
    assert (answer["alphabet"], answer["warnings"]) == ({"a": 3, "b": 3, "c": 3}, [])
    assert "\n".join(answer["steps"]) in run("inspect songs.txt --drop SIL --collapse-repeats")


@pytest.mark.parametrize(
    ("options", "alphabet"),
    [
        ("songs.txt --drop SIL --drop c", {"a": 5, "b": 4}),
        ("songs.txt --collapse-repeats --only a --only c", {"a": 3, "c": 3}),
        (
            "acts.csv --tier act --group talk --join speaker",
            {"ask:A": 2, "ask:B": 1, "tell:B": 2},
        ),
        (
            """songs.txt --step '{"step": "merge", "symbols": ["a", "b"], "into": "V"}' --only V""",
            {"V": 9},
        ),
    ],
)
def test_the_options_for_steps(run, options, alphabet):
    assert run(f"inspect {options} --json")["alphabet"] == alphabet


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--drop z", "'z' is not in the corpus"),
        ("--only z", "'z' is not in the corpus"),
        ("--drop a --drop b --drop c --drop SIL", "would drop every symbol"),
        ("--join speaker", "no field or other tier 'speaker'"),
        ("--step drop", "drop is no step"),
        ("--step '[]'", "[] is no step"),
        ("""--step '{"step": "drop", "symbols": "SIL"}'""", "is no step"),
    ],
)
def test_refusals(run, options, message):
    assert message in run(f"inspect songs.txt {options}")


def test_swapping_two_symbols_does_not_change_the_bits_of_the_same_file(run):
    Path("swap.txt").write_text("a -> b\nb -> a\n")
    plain, swapped = (
        run(f"score songs.txt --on songs.txt --drop SIL {more} --json")
        for more in ("", "--recode swap.txt")
    )
    assert swapped["bits_per_symbol"] == pytest.approx(plain["bits_per_symbol"])


def test_two_corpora_lose_a_symbol_that_only_one_has(run):
    Path("other.txt").write_text("a b c a\nb a c\n")
    printed = run("compare songs.txt other.txt --drop SIL --depth 1")
    assert "songs.txt: Dropped SIL: 4 of 17 symbols." in printed
    assert "other.txt: Dropped nothing: 0 of 7 symbols." in printed


def test_the_reports_command_lifts_a_studys_prohibition_again(run):
    Path("old.vlmc").write_bytes(EDITED_2.read_bytes())
    lifting = """--step '{"step": "prohibit", "pairs": [], "lifted": [["b", "b"]]}'"""
    first = run(f"test old.vlmc {lifting} --report r.html --json")
    command = commands_of(Path("r.html").read_text("utf-8"))[0]
    again = run(f"{command} --json")
    assert (again["states"], again["settings"]["forbid"]) == (first["states"], [])
