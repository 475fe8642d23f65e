"""Public files against counts made by Praat, R and Perl."""

import csv

import pytest

import vlmcapp
from tests.helpers import ROOT, shared_file
from vlmcapp.base.notes import codes_of

COUNTS = ROOT.parent / "shared" / "data" / "counts.tsv"
ROWS = (
    list(csv.DictReader(COUNTS.open(encoding="utf-8"), delimiter="\t")) if COUNTS.exists() else [{}]
)


def options_for(file, tier):
    if file.endswith((".TextGrid", ".eaf")):  # There, a whole tier counts as one sequence.
        return {"tier": tier, "unit": "document", "end_symbol": ""}
    if file.endswith(".cha"):
        kind, speaker = tier.split()[:2]
        speakers = None if speaker in ("all", "POS") else speaker[1:]
        return {"tier": "words" if kind == "main" else kind, "speakers": speakers}
    if file.startswith("mvad"):
        return {"columns": "15:86"}
    return {"tier": tier} if file.endswith(".conllu") else {}


@pytest.mark.parametrize("row", ROWS, ids=lambda row: " ".join(list(row.values())[:2]))
def test_independent_counts(row):
    shared_file("data/counts.tsv")
    path = shared_file(f"data/formats/{row['file']}")
    corpus = vlmcapp.read(path, **options_for(row["file"], row["tier_or_column"]))
    found = len(corpus), corpus.lengths.sum(), len(corpus.symbols)
    assert found == (int(row["sequences"]), int(row["symbols"]), int(row["distinct"]))
    if row["file"].startswith(("mvad", "ls_")):
        pairs = (entry.split("=") for entry in row["note"].split())
        assert corpus.frequencies == {symbol: int(count) for symbol, count in pairs}


def real(name, **options):
    return vlmcapp.read(shared_file(f"data/formats/{name}"), **options)


@pytest.mark.parametrize(
    ("name", "sequences", "symbols"),
    [
        ("mvad.csv", 712, 51264),
        ("mvad.xlsx", 712, 51264),
        ("pt_bosque_test_150docs.conllu", 693, 15180),
        ("yue_hkcancor_FC-001.cha", 245, 1636),
        ("en_aligned_long.TextGrid", 63, 1127),
    ],
)
def test_defaults(name, sequences, symbols):
    corpus = real(name)
    assert (len(corpus), corpus.lengths.sum()) == (sequences, symbols)


def test_documents_get_an_end_of_sentence():
    corpus = real("pt_bosque_test_150docs.conllu", unit="document")
    assert (len(corpus), corpus.frequencies["EOS"], corpus.names[0]) == (150, 693, "CF756")
    assert corpus.labels == {"EOS": "end of sentence"}


def test_the_three_forms_of_one_textgrid_agree():
    forms = "cs_H_long", "cs_H_long_utf16", "cs_H_short"
    long, *others = (list(real(f"{form}.TextGrid", tier="word")) for form in forms)
    assert others == [long, long]
    assert long[0][:3] == ("já", "ti", "řeknu")


def test_a_dependent_tier_takes_its_utterances_and_words_from_its_parents():
    assert "unannotated-intervals" in codes_of(real("en_elan_example.eaf", tier="W-POS").warnings)
    corpus = real("en_elan_example.eaf", tier="W-POS", group="W-Spch")
    assert (len(corpus), corpus.lengths.sum()) == (15, 96)
    assert (corpus[0][:2], list(corpus.coded.words[:2])) == (("pro", "v"), ["you ", "go "])


@pytest.mark.parametrize(
    ("name", "sequences", "symbols", "fields"),
    [
        ("switchboard_acts.tsv", 300, 66_430, ["conversation"]),
        ("english_lexicon.csv", 17_744, 112_370, ["column 2"]),
        ("polish_onsets.csv", 384, 901, ["column 2"]),
        ("english_ratings.csv", 96, 576, ["rating"]),
        ("polish_ratings.csv", 53, 106, ["rating"]),
    ],
)
def test_the_tables_of_published_studies_need_no_option(name, sequences, symbols, fields):
    corpus = vlmcapp.read(shared_file(f"data/studies/{name}"))
    assert (len(corpus), corpus.lengths.sum(), list(corpus.fields)) == (sequences, symbols, fields)
