"""Data flow one way, and imports point back along it."""

import ast
import re
import subprocess
import sys

import pytest

import vlmcapp
from tests.helpers import ROOT

LAYERS = [
    *("base", "corpus", "rhythm", "readers", "model", "prediction", "inference", "figures"),
    *("findings", "analyses", "lab", "examples", "report", "study", "ui", "cli"),
]
# The command line itself, and the start of the server, which has Streamlit's options.
WITH_FLAGS = ("vlmcapp/cli/", "vlmcapp/ui/launch.py")


def imports(folder):
    for path in folder.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Import | ast.ImportFrom):
                base = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
                yield from (base + alias.name for alias in node.names)


def sources():
    return [*(ROOT / "vlmcapp").rglob("*.py"), *(ROOT / "pages").glob("*.py")]


def test_every_folder_is_a_layer_and_the_docs_list_them_in_order():
    assert {path.parent.name for path in ROOT.glob("vlmcapp/*/__init__.py")} == set(LAYERS)
    page = (ROOT / "docs" / "architecture.md").read_text("utf-8")
    assert re.findall(r"^\| `(\w+)/` \|", page.partition("\n## Adding")[0], re.MULTILINE) == LAYERS


@pytest.mark.parametrize("layer", LAYERS)
def test_a_layer_imports_no_later_one_and_no_streamlit(layer):
    later = [f"vlmcapp.{name}." for name in LAYERS[LAYERS.index(layer) + 1 :]]
    barred = tuple(later if layer == "ui" else [*later, "streamlit"])
    assert not [name for name in imports(ROOT / "vlmcapp" / layer) if name.startswith(barred)]


def test_no_view_or_command_reaches_into_a_results_workings():
    folders = ROOT / "pages", ROOT / "vlmcapp" / "ui", ROOT / "vlmcapp" / "cli"
    paths = [path for folder in folders for path in folder.rglob("*.py")]
    assert not [path.name for path in paths if ".workings" in path.read_text("utf-8")]


def test_no_string_outside_the_command_line_holds_a_flag():
    """A remedy names its option as data, since a page must show it as a button."""
    places = []
    for path in sources():
        if not (name := path.relative_to(ROOT).as_posix()).startswith(WITH_FLAGS):
            nodes = list(ast.walk(ast.parse(path.read_text("utf-8"))))
            docstrings = {node.value for node in nodes if isinstance(node, ast.Expr)}
            places += [
                f"{name}, line {node.lineno}"
                for node in nodes
                if isinstance(node, ast.Constant)
                and node not in docstrings
                and re.search(r"(?<![\w-])(?<!var\()--[a-z]", str(node.value))
            ]
    assert places == []


def test_no_module_reaches_into_anothers_underscore_names():
    of_named_tuples = {"_asdict", "_fields", "_make", "_replace"}
    for path in sources():
        source = path.read_text("utf-8")
        own = set(re.findall(r"(?:self\.|cls\.|def |^ +)(_\w+)", source, re.MULTILINE))
        for node in ast.walk(ast.parse(source)):
            if isinstance(node, ast.Attribute) and re.match("_[a-z]", node.attr):
                assert node.attr in own | of_named_tuples, f"{path}, line {node.lineno}"


def test_pages_have_no_means_to_compute():
    assert {name.split(".")[0] for name in imports(ROOT / "pages")} == {
        "functools",
        "streamlit",
        "vlmcapp",
    }


def test_the_package_imports_no_public_name_from_its_top():
    public = {f"vlmcapp.{name}" for name in vlmcapp.__all__}
    assert [layer for layer in LAYERS if public & set(imports(ROOT / "vlmcapp" / layer))] == []


def test_pandas_and_plotly_wait_until_a_table_or_figure_is_asked_for():
    script = (
        "import sys, vlmcapp, vlmcapp.cli\n"
        "assert 'numpy' not in sys.modules\n"
        "for name in vlmcapp.__all__: getattr(vlmcapp, name)\n"
        "print(vlmcapp.renewal_test(vlmcapp.simulate('model1', 3, 50)))\n"
        "assert not {'pandas', 'plotly', 'matplotlib', 'streamlit'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script], check=True, cwd=ROOT, capture_output=True)
