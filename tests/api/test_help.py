import doctest
import inspect
import pydoc
import re

import pytest

import vlmcapp
from tests.api.public import callables, public_names, result_classes
from vlmcapp.inference.settings import PRESET_NAMES
from vlmcapp.readers import options, registry
from vlmcapp.study.file import to_bytes
from vlmcapp.study.parts import Source
from vlmcapp.study.study import Study

CALLABLES = callables()


def described(thing):
    """The names in the Parameters section that have a description under them."""
    section = inspect.getdoc(thing).partition("Parameters\n----------\n")[2].split("\n\n")[0]
    return set(re.findall(r"\w+", " ".join(re.findall(r"^(\S.*)\n    \S", section, re.MULTILINE))))


@pytest.mark.parametrize("name", [name for name in CALLABLES if name != "InputError"])
def test_the_parameters_and_the_result_are_described(name):
    thing = CALLABLES[name]
    parameters = set(inspect.signature(thing).parameters) - {"self"}
    assert described(thing) == parameters
    assert inspect.isclass(thing) or "Returns\n-------\n" in inspect.getdoc(thing)


@pytest.mark.parametrize("name", CALLABLES)
def test_the_example_runs_in_an_empty_folder(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    example = inspect.getdoc(CALLABLES[name]).partition("Examples\n--------\n")[2]
    if "my_study.vlmc" in example:  # Only the dashboard saves a study.
        study = Study()
        study.open(
            Source(
                "folha", (("a.txt", b"0110101101\n1101011010\n1011010110\n"),), options.Options()
            )
        )
        (tmp_path / "my_study.vlmc").write_bytes(to_bytes(study))
    test = doctest.DocTestParser().get_doctest(example, {}, name, None, 0)
    run = [each.source for each in test.examples if not each.options.get(doctest.SKIP)]
    assert name.split(".")[-1] in "".join(run)
    assert doctest.DocTestRunner(verbose=False).run(test).failed == 0


def test_help_lists_every_choice():
    tables = "UNITS", "LAYOUTS", "DELIMITERS", "SEPARATORS", "LANGUAGES", "FINAL_VOWELS"
    others = registry.FORMATS, options.SPLITS, options.SYMBOLS
    for table in [*(getattr(options, name) for name in tables), *others]:
        assert not [value for value in table if f'"{value}"' not in vlmcapp.read.__doc__]
    assert all(f'"{name}"' in vlmcapp.Settings.preset.__doc__ for name in PRESET_NAMES)


@pytest.mark.parametrize("kind", result_classes())
def test_help_explains_every_attribute_of_a_result(kind):
    page = pydoc.render_doc(kind, renderer=pydoc.plaintext)
    for name in public_names(kind).intersection(dir(kind)):
        if name not in kind.__dataclass_fields__:
            assert inspect.getdoc(getattr(kind, name)).splitlines()[0] in page
    attributes = " ".join(re.findall(r"^(\S.*)\n    \S", inspect.getdoc(kind), re.MULTILINE))
    own = public_names(kind).intersection(kind.__dataclass_fields__)
    assert own <= set(re.findall(r"\w+", attributes))
