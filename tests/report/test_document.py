import json
import re
import shlex

import pandas as pd
import pytest

import vlmcapp
from tests.helpers import shared_file
from tests.readers.samples import CONLLU
from tests.report.reading import commands_of, words_of
from tests.study.test_steps import add, songs
from vlmcapp.cli import main
from vlmcapp.findings.finding import Finding
from vlmcapp.findings.table import Table
from vlmcapp.report.document import document
from vlmcapp.study.file import from_bytes, to_bytes
from vlmcapp.study.parts import Source
from vlmcapp.study.study import Study


def report_of(study):
    return document("Findings", [each.section for each in study.added]).decode()


@pytest.fixture
def answers_to(capsys):
    def answers_to(report):
        for command in commands_of(report):
            assert main([*shlex.split(command), "--json"]) == 0
            yield json.loads(capsys.readouterr().out)

    return answers_to


def canaries(path):
    """A study with three findings, and the results that they came from."""
    study = Study()
    study.open(Source(path.name, ((path.name, path.read_bytes()),)))
    study.edit("drop", lambda corpus: corpus.drop("SIL"))
    study.edit("collapse", lambda corpus: corpus.collapse_repeats())
    test = vlmcapp.renewal_test(study.corpus, study.settings)
    add(study, test.finding())
    study.edit("derive", lambda corpus: corpus.derive("day", "file", at="_", part=4))
    study.edit("filter", lambda corpus: corpus.where("day", "25", "26"))
    groups = vlmcapp.compare_groups(study.corpus, "day", study.settings, shuffles=199)
    add(study, groups.finding())
    matches = vlmcapp.find(study.corpus, "J1 J2")
    add(study, matches.finding())
    return study, test, groups, matches


def test_one_report_on_the_canary_songs_tells_every_step_and_can_be_repeated(
    answers_to, monkeypatch
):
    path = shared_file("data/studies/canary_songs.zip")
    study, test, groups, matches = canaries(path)
    report = report_of(from_bytes("a.vlmc", to_bytes(study)))
    words = words_of(report)
    assert "(1) Dropped SIL: 3,248 of 8,611 symbols. (2) Collapsed each run" in words
    assert "removed 500 of 5,363 symbols" in words
    assert "(4) Kept the sequences whose day is 25 or 26" in words
    assert "kept as a symbol" not in words
    assert all(result.finding().headline in words for result in (test, groups, matches))
    assert "Finding 3 holds stretches of the sequences." in words
    assert "study.vlmc" not in words

    monkeypatch.chdir(path.parent)
    tested, compared, matched = answers_to(report)
    for symbol, state in test.states.items():
        again = tested["states"][symbol]
        assert (again["verdict"], again["memory_bits"]) == (state.verdict, state.memory_bits)
        assert again["log10_gibf_trimmed"] == state.log10_gibf_trimmed
    assert (compared["p_value"], compared["accuracy"]) == (groups.p_value, groups.accuracy)
    assert (matched["count"], matched["next"]) == (matches.count, matches.next)


def test_a_finding_on_pasted_text_can_be_repeated_after_later_edits(
    answers_to, tmp_path, monkeypatch
):
    study = songs(lambda corpus: corpus.drop("SIL"), kind="pasted")
    add(study, vlmcapp.find(study.corpus, "a a").finding())
    study.edit("collapse", lambda corpus: corpus.collapse_repeats())
    study.remove()
    monkeypatch.chdir(tmp_path)
    (tmp_path / "study.vlmc").write_bytes(to_bytes(study))
    report = report_of(study)
    assert [answer["count"] for answer in answers_to(report)] == [2]
    assert "Keep it with this report" in report
    assert "Collapsed" not in report


def test_a_report_says_whether_it_holds_the_corpuss_words():
    study = Study()
    study.open(Source("a.conllu", (("a.conllu", CONLLU.encode()),)))
    add(study, vlmcapp.renewal_test(study.corpus, study.settings).finding())
    assert "This report holds none of the sequences." in report_of(study)
    assert "Gosto" not in report_of(study)
    add(study, vlmcapp.find(study.corpus, "VERB").finding())
    assert "Finding 2 holds words of the corpus." in report_of(study)
    assert "Gosto" in report_of(study)


def test_a_long_table_is_folded():
    study = Study()
    study.open(Source("a", (("a.txt", b"a b a b\n" * 9),)))
    tables = [Table.of_frame("t", "Rows", pd.DataFrame({"n": range(n)})) for n in (20, 21)]
    add(study, Finding("Title", "Headline.", parts=tables))
    assert re.findall("<summary>(.*?)<", report_of(study)) == ["A table of 21 rows"]
