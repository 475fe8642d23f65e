"""The help explains every option of the command line, and the manual every key of its JSON."""

import json
import re

import pytest

from tests.helpers import ROOT
from vlmcapp.cli import main
from vlmcapp.cli.parser import parser

(SUBPARSERS,) = (each for each in parser()._actions if each.dest == "command")
PARSERS = {"vlmcapp": parser(), **SUBPARSERS.choices}
# Their own keys are symbols, fields or numbers.
MAPPINGS = {"alphabet", "fields", "roles", "next", "previous", "last"}
MAPPINGS |= {"bits_by_group", "log10_bf_by_alpha", "chosen_by_seed"}


def keys(value):
    if isinstance(value, list):
        for item in value:
            yield from keys(item)
    elif isinstance(value, dict):
        for key, inner in value.items():
            yield key
            if key in ("states", "why"):
                yield from keys(list(inner.values()))
            elif key != "settings" and key not in MAPPINGS:
                yield from keys(inner)


@pytest.mark.parametrize("command", PARSERS)
def test_the_help_says_what_every_option_does(command):
    """A bare default, or the word "repeatable", does not say it."""
    printed = PARSERS[command].format_help()
    for action in PARSERS[command]._actions:
        assert all(option in printed for option in action.option_strings)
        if action.dest != "command":
            assert re.sub(r"\(?default:.*|repeatable|\W", "", action.help or ""), action.dest


@pytest.mark.parametrize(
    "line",
    [
        "inspect",
        "find",
        "find --pattern 0 --lines 1",
        "long-range --depth 2",
        "long-range --runs",
        "score --by file --depth 2",
        "test --why --state 1 --depth 2 --max-subsets 2",
        "compare --shuffles 99 --depth 2",
        "compare --by file --shuffles 99 --depth 2",
        "classes",
        "segment --blocks 50 --collapse-repeats",
        "changes --depth 6",
        "tree --alike --depth 2",
        "tree --method context --depth 2",
        "tree --method smc --resamples 20 --depth 2",
    ],
)
def test_every_key_is_in_the_manual(line, capsys):
    command, *options = line.split()
    files = [str(ROOT / "assets" / "examples" / f"model{n}.txt") for n in (1, 2)]
    assert main([command, *files, *options, "--json"]) == 0
    documented = set(re.findall(r"`(\w+)`", (ROOT / "docs" / "command-line.md").read_text("utf-8")))
    assert set(keys(json.loads(capsys.readouterr().out))) <= documented
