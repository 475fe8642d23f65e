"""Whatever shows a reading option follows from its one declaration."""

import inspect
import subprocess
import sys

import pytest

import vlmcapp
from tests.helpers import ROOT
from vlmcapp.cli.arguments import reading_options
from vlmcapp.cli.parser import parser
from vlmcapp.readers.options import READING_OPTIONS, Options, button_label
from vlmcapp.report import command_line

SAMPLES = {
    "text": "a",
    "whole": 3,
    "column": "a",
    "texts": ("a", "b"),
    "columns": ("a", "b"),
    "words": ("a", "b"),
    "corrections": {"agora": "a-GO-ra"},
}


def test_the_signature_of_read_has_every_option_as_a_keyword():
    paths, *keywords, unknown = inspect.signature(vlmcapp.read).parameters.values()
    assert (paths.kind, unknown.kind) == (paths.VAR_POSITIONAL, paths.VAR_KEYWORD)
    assert [each.name for each in keywords] == list(READING_OPTIONS)
    assert all(each.kind is each.KEYWORD_ONLY and each.default is None for each in keywords)


@pytest.mark.parametrize("name", READING_OPTIONS)
def test_each_option_comes_back_from_its_flag(name):
    option = READING_OPTIONS[name]
    options = Options(**{name: next(iter(option.choices or [SAMPLES[option.kind]]))})
    words = command_line.arguments(["a.txt"], command_line.reading_options(options))
    assert reading_options(parser().parse_args(["inspect", *words])) == options


def test_phrases_have_an_order():
    ranks = [option.phrase_rank for option in READING_OPTIONS.values() if option.phrase]
    assert sorted(ranks) == list(range(1, len(ranks) + 1))


@pytest.mark.parametrize(
    ("options", "label"),
    [
        ({"sort_by": "time"}, "Sort by time"),
        ({"sort_by": ""}, "Keep the file's order"),
        ({"missing": "NA"}, "Make NA a gap"),
        ({"missing": ("NA", "?")}, "Make them gaps"),
        ({"format": "prose", "language": "pt"}, "Code its rhythm as Portuguese"),
        ({"encoding": "utf-8"}, ""),
        ({"drop": "SIL"}, ""),
    ],
)
def test_a_remedy_has_a_label(options, label):
    assert button_label(options) == label


def test_the_flags_are_declared_without_loading_a_reader():
    script = (
        "import sys; from vlmcapp.cli.parser import parser; parser()\n"
        "assert not {'numpy', 'vlmcapp.readers.registry'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script], check=True, cwd=ROOT)
