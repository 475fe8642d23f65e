"""A report says all that was done to a corpus, and to which files."""

import hashlib
import shlex

import pytest

import vlmcapp
from tests.report.reading import commands_of, words_of
from tests.report.test_document import report_of
from tests.study.test_steps import add
from vlmcapp.cli import main
from vlmcapp.corpus.steps import Recode
from vlmcapp.readers.options import Options
from vlmcapp.study.file import from_bytes, to_bytes
from vlmcapp.study.parts import Source
from vlmcapp.study.study import Study

PROSE = "O sol brilha forte agora. O livro é gratuito."
SOUNDS = [f"s{i:02}" for i in range(40)]


def opened(text, **options):
    study = Study()
    study.open(Source("a", (("a.txt", text.encode()),), Options(**options)))
    return study


def methods_of(study):
    """Return a report's words, without its commands and its tables of data."""
    add(study, vlmcapp.find(study.corpus, "*").finding())
    return words_of(report_of(study)).split("\nMethods\n")[1].split("To repeat it")[0]


@pytest.mark.parametrize(
    "options, told",
    [
        ({"corrections": {"gratuito": "gra-tu-I-to"}}, "“gratuito” as gra-tu-I-to"),
        ({"function_words": ("o", "é")}, "function words was replaced with: o, é."),
        ({"function_words": ()}, "No word was taken for a function word."),
    ],
)
def test_edits_to_the_coding_of_prose_are_told(options, told):
    methods = methods_of(opened(PROSE, language="pt", **options))
    assert told in methods
    assert "Nothing was edited" not in methods


def test_prose_that_was_coded_as_it_stood_is_said_to_be_unedited():
    assert "Nothing was edited." in methods_of(opened(PROSE, language="pt"))


def test_the_command_lines_report_tells_corrections(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.txt").write_text(PROSE * 9, "utf-8")
    reading = ["a.txt", "--language=pt", "--correct=gratuito=gra-tu-I-to"]
    assert main(["test", *reading, "--report=report.html"]) == 0
    assert "“gratuito” as gra-tu-I-to" in (tmp_path / "report.html").read_text("utf-8")


@pytest.mark.parametrize(
    "edit",
    [
        lambda corpus: corpus.recode(dict.fromkeys(SOUNDS, "C")),
        lambda corpus: corpus.recode({sound: sound.upper() for sound in SOUNDS}),
        lambda corpus: corpus.merge(SOUNDS, "C"),
        lambda corpus: corpus.drop(SOUNDS),
        lambda corpus: corpus.only(SOUNDS),
        lambda corpus: corpus.label(dict.fromkeys(SOUNDS, "a sound")),
        lambda corpus: corpus.forbid(*((sound, sound) for sound in SOUNDS)),
        lambda corpus: corpus.derive("who", pattern=".+").where("who", *corpus.names[:7]),
    ],
)
def test_a_long_step_is_told_in_full_even_from_a_saved_study(edit):
    study = opened(f"{' '.join(SOUNDS)} a\n" * 9)
    study.edit("edit", edit)
    step = study.corpus.steps[-1]
    assert " more" in str(step)
    methods = methods_of(from_bytes("a.vlmc", to_bytes(study)))
    assert " more" not in methods
    assert all(name in methods for name in (step.values if step.kind == "filter" else SOUNDS))


def test_a_recoding_that_an_earlier_release_saved_is_told_in_full():
    names = tuple((sound, "C") for sound in SOUNDS)
    step = Recode(names, said="Recoded s00 and 39 more as C: 40 of 41 symbols.")
    assert "s37, s38 and s39 as C" in step.in_full()
    assert Recode(names[:1], said="Recoded s00 as C.").in_full() == "Recoded s00 as C."


def test_files_of_one_name_are_told_apart():
    study, contents = Study(), [b"a b a b\n" * 9, b"b b a b\n" * 9]
    for content in contents:
        study.open(Source("data.txt", (("data.txt", content),)))
        add(study, vlmcapp.find(study.corpus, "a").finding())
    report = report_of(study)
    findings = words_of(report).split("\nData\n")[0].split("\nMethods\n")[1:]
    for name, content, finding in zip(study.held, contents, findings, strict=True):
        digest = hashlib.sha256(content).hexdigest()
        assert f"Its file data.txt is the one whose SHA-256 begins {digest[:8]}." in finding
        assert f"data.txt{name}{digest}" in words_of(report).replace("\n", "")


def test_a_file_with_a_name_of_its_own_needs_no_checksum_in_the_methods():
    assert "SHA-256" not in methods_of(opened("a b a b\n" * 9))


def test_a_corpus_from_two_files_of_one_name_is_repeated_from_the_study():
    study = Study()
    study.open(Source("data", (("data.txt", b"a b a b\n" * 9), ("data.txt", b"b b a b\n" * 9))))
    add(study, vlmcapp.find(study.corpus, "a").finding())
    assert shlex.split(commands_of(report_of(study))[0])[1] == "study.vlmc"
