import json
import subprocess
import sys

import pytest

import vlmcapp
from tests.helpers import PAPER_BRAZILIAN_TREE, ROOT
from tests.readers.samples import CONLLU
from tests.report.reading import words_of
from vlmcapp.cli import main
from vlmcapp.corpus.rhythm_code import FORBIDDEN
from vlmcapp.inference.result import STATISTICS

FORBID = [f"--forbid={first}:{then}" for first, then in FORBIDDEN]


@pytest.fixture
def run(capsys):
    def run(*arguments):
        status = main(list(map(str, arguments)))
        out, err = capsys.readouterr()
        assert status == 0
        assert err.count("\n") == (arguments[0] == "encode" and "--json" not in arguments)
        return json.loads(out, parse_constant=pytest.fail) if "--json" in arguments else out

    return run


@pytest.fixture
def sample(tmp_path, run):
    path = tmp_path / "sample.txt"
    path.write_text(run("simulate", "model1", "--sequences", 4, "--length", 600, "--seed", 2))
    return path


def test_inspect(run, folha_path):
    assert run("inspect", folha_path, "--json") == {
        "sequences": 40,
        "symbols": 97750,
        "alphabet": {"0": 44111, "1": 21830, "2": 21830, "3": 7909, "4": 2070},
        "warnings": [],
        "fields": {},
        "reading": "folha.txt was read as plain text, with a character as a symbol and the text "
        "between > marks as a sequence; it begins [2 1 0 2 1 2 1 3 …].",
        "roles": {},
        "rivals": [],
        "steps": [],
        "sampling_unit": "sequence",
        "repeats": 0,
    }
    assert "between > marks" in run("inspect", folha_path)


def test_test_gives_the_figures_of_the_api(run, sample):
    found = run("test", sample, "--preset", "paper-formula", "--alpha", 2, "--state", 1, "--json")
    settings = vlmcapp.Settings.preset("paper-formula", alpha=2)
    expected = vlmcapp.renewal_test(vlmcapp.simulate("model1", 4, 600, 2), settings)["1"]
    assert list(found["states"]) == ["1"]
    assert found["states"]["1"]["log10_pbf"] == expected.log10_pbf.tolist()
    assert all(
        found["states"]["1"][key] == getattr(expected, key) for key in [*STATISTICS, "verdict"]
    )
    assert (found["settings"]["alpha"], found["settings"]["trees"]) == (2, "allowed")
    assert found["seconds"] > 0
    assert expected.verdict in run("test", sample, "--preset", "paper-formula", "--alpha", 2)


def test_sampled_figures_carry_the_exact_ones(run, sample):
    exact = run("test", sample, "--json")["states"]["0"]
    sampled = run("test", sample, "--engine", "mh", "--iterations", 500, "--json")["states"]["0"]
    assert sampled["exact"] == exact
    assert len(sampled["acceptance_rates"]) == 2


def test_missing_figures_are_null(run, tmp_path):
    (tmp_path / "one.txt").write_text("abaabbabababbbaabz")
    states = run("test", tmp_path / "one.txt", "--json")["states"]
    assert states["a"]["log10_pbf"] is states["z"]["log10_bf"] is None
    assert states["a"]["log10_bf"] is not None
    assert run("test", tmp_path / "one.txt", "--blocks", 3, "--depth", 2, "--json")["states"]["a"][
        "log10_pbf"
    ]


def test_tree(run, folha_path):
    found = run("tree", folha_path, *FORBID, "--preset", "paper-prior", "--top", 2, "--json")
    best, _ = found["trees"]
    assert ", ".join(map("".join, best["contexts"])) == PAPER_BRAZILIAN_TREE
    assert best["renewal_states"] == ["2", "3", "4"]
    assert best["probability"] == pytest.approx(0.998, abs=0.001)


def test_a_saved_tree_can_be_simulated(run, sample, tmp_path):
    assert "never looks past" in run(
        "tree", sample, "--engine", "mh", "--save", tmp_path / "t.json"
    )
    lines = run("simulate", tmp_path / "t.json", "--sequences", 2, "--length", 9).splitlines()
    assert list(map(len, lines)) == [9, 9]


def test_forbid_takes_symbols_that_hold_colons(run, tmp_path):
    (tmp_path / "long.txt").write_text("a: b a: b b a: b\n" * 3)
    found = run("test", tmp_path / "long.txt", "--forbid", "a::a:", "--depth", 2, "--json")
    assert found["settings"]["forbid"] == ["a::a:"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("inspect missing.txt", "missing.txt cannot be read"),
        ("test {} --forbid 0:0", "sample.txt: The prohibited transition 0 → 0 occurs"),
        ("test {} --forbid 00", "write it as FROM:TO"),
        ("test {} --forbid 0:9", "'9' is not in the corpus"),
        ("test {} --state 9", "'9' is not in the corpus"),
        ("test {} --alpha nan", "not nan (--alpha)"),
        ("test {} --branch-penalty high", "'critical'"),
        ("test {} --depth five", "see 'vlmcapp test --help'"),
        ("test {} --jobs 0", "--jobs"),
        ("inspect {} --tier words", "--tier does not apply"),
        ("tree {0} --save {0}", "would overwrite the corpus"),
        ("tree {} --engine mh --iterations 100000000", "lower the steps"),
        ("tree {} --top 0", "--top"),
        ("tree {} --trees allowed --depth 40", "lower the depth"),
        ("tree {} --draw tree.gif", "must be one of svg"),
        ("compare {}", "Give two files"),
        ("compare {0} {0} --forbid 0:0", "sample.txt: The prohibited transition"),
        ("test {} --corpus x", "picks from a saved study"),
        ("test missing.vlmc", "missing.vlmc cannot be read"),
        ("bootstrap {} --state 0 --replicates 1", "--replicates"),
        ("simulate model9", "give model1, model2"),
        ("--port 99999", "--port"),
    ],
)
def test_bad_input_gets_one_line_and_status_2(sample, capsys, arguments, message):
    assert main([word.format(sample) for word in arguments.split()]) == 2
    out, err = capsys.readouterr()
    assert (out, err.count("\n")) == ("", 1)
    assert message in err


def imported_by(*arguments):
    command = [sys.executable, "-X", "importtime", "-m", "vlmcapp", *map(str, arguments)]
    lines = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True).stderr
    return {line.split("|")[-1].strip() for line in lines.splitlines()}


def test_commands_import_only_what_they_need(sample):
    assert "numpy" not in imported_by("--help")
    assert imported_by("test", sample) & {"numba", "streamlit", "pandas", "plotly"} == {"numba"}


def test_encode_prints_digits_and_warns_apart(run, tmp_path, capsys):
    path = tmp_path / "prose.txt"
    path.write_text("O sol brilha forte agora.", "utf-8")
    assert run("encode", path, "--language", "pt") == "2130302104\n"
    assert run("encode", path, "--language", "pt", "--correct", "sol=sol") == "2010302104\n"
    path.write_text("The 2 cats.")
    assert main(["encode", str(path), "--language", "en"]) == 0
    out, err = capsys.readouterr()
    assert (out, "unsure" in err) == ("2134\n", True)
    assert run("encode", path, "--language", "en", "--json")["unsure"] == [
        {"word": "2", "count": 1, "said": "TWO", "doubt": "number"}
    ]


def test_reading_options_reach_the_reader(run, tmp_path):
    (tmp_path / "a.conllu").write_text(CONLLU, "utf-8")
    options = "--tier", "UPOS", "--unit", "document", "--missing", "ADV", "--keep", 2, "--json"
    found = run("inspect", tmp_path / "a.conllu", *options)
    assert (found["sequences"], found["alphabet"]) == (3, {"EOS": 3, "OTHER": 4, "VERB": 2})


def test_compare(run, sample, tmp_path):
    other = tmp_path / "other.txt"
    other.write_text(run("simulate", "model2", "--sequences", 3, "--length", 500))
    found = run("compare", sample, other, "--depth", 3, "--draw", tmp_path / "both.dot", "--json")
    expected = vlmcapp.compare(vlmcapp.read(sample), vlmcapp.read(other), vlmcapp.Settings(depth=3))
    assert found["log10_bf_one_source"] == expected.log10_bf_one_source
    assert [side["name"] for side in found["corpora"]] == ["sample.txt", "other.txt"]
    assert "digraph" in (tmp_path / "both.dot").read_text("utf-8")
    assert f"p = {expected.p_value:.2g}" in run("compare", sample, other, "--depth", 3)


def test_robustness_and_report(run, sample, tmp_path):
    found = run("test", sample, "--robustness", "--report", tmp_path / "r.html", "--json")
    assert found["robustness"]["states"]["1"]["depends_on_prior"] is False
    assert "vlmcapp test sample.txt --preset=flat" in words_of(
        (tmp_path / "r.html").read_text("utf-8")
    )


def test_bic_drawing_and_bootstrap(run, sample, tmp_path):
    found = run("tree", sample, "--bic", "--draw", tmp_path / "t.PDF", "--json")
    assert found["bic_tree"]["renewal_states"] == ["0"]
    assert (tmp_path / "t.PDF").read_bytes().startswith(b"%PDF")
    first = run("bootstrap", sample, "--state", 0, "--replicates", 50, "--json")["transitions"][0]
    assert first["low"] < first["probability"] < first["high"]
    assert "split in" in run("bootstrap", sample, "--state", 0, "--replicates", 50)


def test_a_study_brings_its_settings_and_options_override_them(run):
    study = ROOT / "tests" / "samples" / "study_format_1.vlmc"
    assert run("inspect", study, "--corpus", "tags", "--json")["sequences"] == 2
    settings = run("test", study, "--engine", "exact", "--json")["settings"]
    assert (settings["alpha"], settings["depth"], len(settings["forbid"])) == (0.25, 2, 8)
    settings = run("tree", study, "--preset", "paper-prior", "--json")["settings"]
    assert (settings["alpha"], settings["depth"]) == (0.001, 2)
    same = run("compare", study, "--corpus", "tags", "--corpus", "tags", "--json")
    assert [side["name"] for side in same["corpora"]] == ["tags", "tags"]


def test_files_of_one_name_stay_apart_are_pooled_alike_and_are_not_overwritten(
    run, tmp_path, capsys
):
    for folder, text in ("A", "aaabbc" * 30), ("B", "aaaccb" * 20):
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "t.txt").write_text(text)
    paths = tmp_path / "A" / "t.txt", tmp_path / "B" / "t.txt"
    sides = run("compare", *paths, "--keep", 2, "--json")["corpora"]
    assert [(side["name"], list(side["states"])) for side in sides] == [
        (name, ["OTHER", "a", "b"]) for name in ("A/t.txt", "B/t.txt")
    ]
    assert main(["test", str(tmp_path / "A"), "--report", str(paths[0])]) == 2
    assert "would overwrite" in capsys.readouterr().err
