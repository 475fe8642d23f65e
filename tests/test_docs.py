import inspect
import re
import shlex
import shutil

import pytest

import vlmcapp
from tests.api.public import public_names, result_classes
from tests.helpers import ROOT
from vlmcapp.analyses.classic.gains import Gain
from vlmcapp.analyses.groups.differences import GroupDifference
from vlmcapp.analyses.patterns.concordance import Line
from vlmcapp.analyses.posterior.estimates import TransitionEstimate
from vlmcapp.analyses.posterior.ranked import RankedTree
from vlmcapp.analyses.surprisal.surprisals import ScoredSequence
from vlmcapp.analyses.two_corpora.sources import Difference
from vlmcapp.cli import main
from vlmcapp.inference.result import StateResult
from vlmcapp.model.simulation import MODELS

PAGES = [ROOT / "README.md", ROOT / "assets" / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)


@pytest.mark.parametrize("page", ["README.md", "docs/api.md"])
def test_python_examples_run(page, monkeypatch, capsys):
    monkeypatch.chdir(ROOT)
    exec("\n".join(blocks(page, "python")), {})
    assert "the earlier past still matters" in capsys.readouterr().out


COMMANDS = [
    line
    for page in PAGES
    for line in "".join(blocks(page, "sh")).replace("\\\n", "").splitlines()
    if line.startswith("vlmcapp")
]


@pytest.mark.parametrize("line", COMMANDS, ids=lambda line: line[8:70])
def test_command_examples_run(line, monkeypatch, tmp_path, capsys):
    shutil.copytree(ROOT / "assets" / "examples", tmp_path / "assets" / "examples")
    monkeypatch.chdir(tmp_path)
    assert main(shlex.split(line)[1:]) == 0
    assert capsys.readouterr().out


def test_the_tree_file_example_can_be_simulated(tmp_path):
    (tmp_path / "tree.json").write_text(*blocks("docs/command-line.md", "json"))
    assert main(["simulate", str(tmp_path / "tree.json")]) == 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / file if file else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"^#+ (.*)", target.read_text("utf-8").lower(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).replace(" ", "-") for h in headings]


def test_the_readme_leads_to_every_page():
    linked = re.findall(r"\]\((docs/[^)#]*\.md)", (ROOT / "README.md").read_text("utf-8"))
    assert {ROOT / path for path in linked} == set((ROOT / "docs").rglob("*.md"))


def test_every_public_name_is_documented():
    code = re.findall(r"`([^`\n]+)`", (ROOT / "docs" / "api.md").read_text("utf-8"))
    words = set(re.findall(r"\w+", " ".join(code)))
    corpus, model = vlmcapp.Corpus(["ab"]), MODELS["model1"]
    for thing in vlmcapp, corpus, vlmcapp.Settings(), model, model.tree, *result_classes():
        assert not public_names(thing) - words, thing
    for row in (
        RankedTree,
        TransitionEstimate,
        GroupDifference,
        Difference,
        Line,
        ScoredSequence,
        Gain,
    ):
        assert not set(inspect.signature(row).parameters) - words, row


def test_every_figure_of_a_state_is_documented():
    keys = set(re.findall(r"`(\w+)`", (ROOT / "docs" / "command-line.md").read_text("utf-8")))
    assert not {name for name in StateResult.__annotations__ if not name.startswith("_")} - keys
