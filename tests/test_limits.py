"""Past a limit comes a refusal that names the setting, with too little memory to do otherwise."""

import gzip
import io
import json
import math
import subprocess
import sys
import zipfile

import numpy as np
import openpyxl
import pytest

import vlmcapp
from tests.helpers import ROOT, read, reading
from tests.readers.samples import zipped
from vlmcapp import InputError
from vlmcapp.base import limits
from vlmcapp.base.notes import flag
from vlmcapp.cli import main
from vlmcapp.inference.settings import REAL_RANGES, WHOLE_RANGES
from vlmcapp.study.parts import Setup, Source
from vlmcapp.study.study import Study

# Runs each command with 400 MB more address space than the libraries and one small test took.
CAPPED = """
import contextlib, io, json, resource, sys
from vlmcapp.cli import main

def run(arguments):
    out, err = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        return main(arguments), out.getvalue() + err.getvalue()

run(["test", "forty.txt", "--max-subsets", "4"])
used = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + 400 * 10**6,) * 2)
print(json.dumps({line: run(line.split()) for line in sys.argv[1:]}))
"""
REFUSED = {
    "test fifty.txt --depth 12 --trees allowed": "lower the depth to 4 or less (--depth 4)",
    "tree fifty.txt --depth 12 --trees allowed": "VLMCAPP_MAX_NODES",
    "compare fifty.txt fifty.txt --depth 12 --trees allowed": "--trees",
    "test forty.txt --depth 101": "--depth",
    "test forty.txt --engine mh --iterations 1000000000": "VLMCAPP_MAX_SAMPLER_STEPS",
    "test forty.txt --train-size 21 --max-subsets 1000000": "--max-subsets",
    "test words.txt": "--keep",
    "inspect bomb.zip": "VLMCAPP_MAX_UNPACKED_MB",
    "inspect bomb.xlsx": "VLMCAPP_MAX_UNPACKED_MB",
    "inspect bomb.vlmc": "VLMCAPP_MAX_UNPACKED_MB",
    "inspect bomb.gz": "VLMCAPP_MAX_UNPACKED_MB",
    "inspect far.xlsx": "VLMCAPP_MAX_TABLE_CELLS",
    "inspect far.ods": "VLMCAPP_MAX_TABLE_CELLS",
    "simulate model1 --sequences 1000 --length 1000000": "--length",
}
WORKS = "test forty.txt --train-size 20 --json", "test fifty.txt --depth 12 --json"
FAR_ODS = (
    '<table:table-row table:number-rows-repeated="1000000"><table:table-cell '
    'table:number-columns-repeated="1000" office:value-type="float" office:value="1"/>'
)


def write_inputs(folder):
    rng = np.random.default_rng(0)
    for name, symbols, shape in (
        ("fifty", 50, (10, 500)),
        ("forty", 3, (40, 200)),
        ("words", 10**5, (4, 5000)),
    ):
        lines = (" ".join(map(str, row)) for row in rng.integers(symbols, size=shape))
        (folder / f"{name}.txt").write_text("\n".join(lines))
    with (
        zipfile.ZipFile(
            buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1
        ) as archive,
        archive.open("a.txt", "w") as member,
    ):
        for _ in range(60):
            member.write(bytes(10**7))
    for extension in "zip", "xlsx", "vlmc":
        (folder / f"bomb.{extension}").write_bytes(buffer.getvalue())
    (folder / "bomb.gz").write_bytes(gzip.compress(bytes(10**7)) * 200)
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1048576"] = "a"
    book.save(folder / "far.xlsx")
    (folder / "far.ods").write_bytes(zipped({"content.xml": FAR_ODS}))


@pytest.fixture(scope="module")
def capped(tmp_path_factory):
    if sys.platform != "linux":
        pytest.skip("only Linux enforces a cap on address space")
    write_inputs(folder := tmp_path_factory.mktemp("limits"))
    command = [
        sys.executable,
        "-c",
        f"import sys; sys.path.insert(0, {str(ROOT)!r})\n{CAPPED}",
        *REFUSED,
        *WORKS,
    ]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


@pytest.mark.parametrize("line", REFUSED)
def test_refusals_under_a_memory_cap(capped, line):
    status, said = capped[line]
    assert (status, said.count("\n")) == (2, 1)
    assert REFUSED[line] in said


@pytest.mark.parametrize("line", WORKS)
def test_large_but_sensible_requests_work_under_the_cap(capped, line):
    status, said = capped[line]
    assert status == 0
    assert len(json.loads(said)["states"]["0"]["log10_pbf"]) == (1000 if "forty" in line else 45)


def test_a_limit_moves_with_its_variable_and_covers_all_archives_together(monkeypatch):
    files = {
        name: zipped({"a.txt": symbols * 300_000})
        for name, symbols in [("a.zip", "ab"), ("b.zip", "ba")]
    }
    assert len(reading(files).corpus) == 2
    monkeypatch.setenv("VLMCAPP_MAX_UNPACKED_MB", "1")
    assert "With b.zip, the data come to more than 1 MB" in reading(files).corpus.warnings[0]
    monkeypatch.setenv("VLMCAPP_MAX_UNPACKED_MB", "lots")
    with pytest.raises(InputError, match="set it to a whole number"):
        read("a.zip", files["a.zip"])


def test_the_early_count_of_nodes_refuses_nothing_that_fits(monkeypatch):
    corpus, settings = vlmcapp.simulate("model1", 3, 500), vlmcapp.Settings(depth=12)
    texts = list(map("".join, corpus))
    nodes = len({t[i - k : i] for t in texts for i in range(12, 500) for k in range(13)})
    monkeypatch.setenv("VLMCAPP_MAX_NODES", str(nodes))
    assert vlmcapp.renewal_test(corpus, settings)["1"].log10_bf < -2
    monkeypatch.setenv("VLMCAPP_MAX_NODES", str(nodes - 1))
    with pytest.raises(InputError, match="to 11 or less"):
        vlmcapp.renewal_test(corpus, settings)


def test_a_study_holds_only_so_many_corpora(monkeypatch):
    monkeypatch.setenv("VLMCAPP_MAX_CORPORA", "1")
    study = Study()
    study.open(Source("a", (("a", b"ab"),)))
    study.reread(symbols="token")
    with pytest.raises(InputError, match="remove one"):
        study.open(Source("b", (("b", b"ba"),)))
    assert list(study.held) == ["a"]


def test_every_limit_is_documented_with_its_default():
    manual = "".join(page.read_text("utf-8") for page in (ROOT / "docs").rglob("*.md"))
    for limit in limits.ALL:
        assert any(
            limit.variable in line and f"{limit.default:,}" in line for line in manual.split("\n")
        )


@pytest.mark.parametrize("name", [*WHOLE_RANGES, *REAL_RANGES])
def test_settings_out_of_range_are_refused_everywhere(name, capsys):
    _, low, high = (WHOLE_RANGES | REAL_RANGES)[name]
    for value in math.nan, math.inf, -math.inf, low - 1, high + 1:
        is_mistyped = name in WHOLE_RANGES and isinstance(value, float)
        for configure in vlmcapp.Settings, Setup(vlmcapp.Settings()).configure:
            with pytest.raises(InputError, match=f"^{name} must" if is_mistyped else flag(name)):
                configure(**{name: value})
        assert (
            main(["test", str(ROOT / "assets/examples/model1.txt"), f"{flag(name)}={value}"]) == 2
        )
        assert flag(name) in capsys.readouterr().err
