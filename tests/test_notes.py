"""Every note has a code of its own, which it keeps wherever it goes."""

import ast
import copy
import pickle
import re
from collections import defaultdict

import pytest

from tests.helpers import ROOT, read
from vlmcapp.base.notes import Note, Remedy, codes_of, in_words, prefix_note, statement
from vlmcapp.study.file import from_bytes, load, to_bytes
from vlmcapp.study.parts import Source
from vlmcapp.study.study import Study

# These make refusals, or copy a note that has its code already.
WITHOUT_LITERAL_CODES = ("base/errors.py", "base/notes.py", "study/entries.py")
TITLED_TABLE = "Field notes\nt1,t2,t3\na,b,NA\nb,a,a\n"


def codes_in_the_source():
    """Yield the place of each call that makes a note, with its code if that is a literal."""
    for path in sorted((ROOT / "vlmcapp").rglob("*.py")):
        name = path.relative_to(ROOT / "vlmcapp").as_posix()
        if name in WITHOUT_LITERAL_CODES:
            continue
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Call):
                called = ast.unparse(node.func).rpartition(".")[2]
                code = next((each.value for each in node.keywords if each.arg == "code"), None)
                if called == "Note" or (called == "prefix_note" and code):
                    literal = code.value if isinstance(code, ast.Constant) else ""
                    yield f"{name}:{node.lineno}", literal


def test_every_note_has_a_literal_code():
    codes = dict(codes_in_the_source())
    assert codes
    assert not [at for at, code in codes.items() if not re.fullmatch("[a-z]+(-[a-z0-9]+)*", code)]


def test_no_two_notes_share_a_code():
    places = defaultdict(list)
    for place, code in codes_in_the_source():
        places[code].append(place)
    assert not {code: shared for code, shared in places.items() if code and len(shared) > 1}


@pytest.mark.parametrize("end", [".", ""])
@pytest.mark.parametrize("again", [copy.deepcopy, lambda note: pickle.loads(pickle.dumps(note))])
def test_a_copy_of_a_note_is_the_same_note(again, end):
    note = Note("NA was kept", Remedy("drop it", drop="NA"), about=["NA"], end=end, code="kept")
    assert again(note) == f"NA was kept; drop it (--drop NA){end}"
    assert vars(again(note)) == vars(note)


def test_a_note_that_closes_on_a_quotation_gains_no_full_stop():
    note = read("a.csv", TITLED_TABLE).warnings[0]
    assert note.endswith(": Field notes")
    assert statement(note) == in_words(note) == prefix_note("", note) == note


@pytest.mark.parametrize("refusal", ["It is empty.", "Is it empty?", Note("It is", Remedy("go"))])
def test_a_refusal_becomes_a_warning_word_for_word(refusal):
    note = prefix_note("Left out. ", refusal, code="left-out")
    assert (note, note.code) == (f"Left out. {refusal}", "left-out")
    assert prefix_note("a.txt: ", note).code == "left-out"


def test_a_study_file_keeps_the_codes():
    study = Study()
    study.open(Source("table", (("a.csv", TITLED_TABLE.encode()),)))
    warnings = from_bytes("a.vlmc", to_bytes(study)).corpus.warnings
    assert warnings == study.corpus.warnings
    assert codes_of(warnings) == codes_of(study.corpus.warnings)
    assert {"margin-row", "gap-kept"} <= set(codes_of(warnings))


def test_notes_that_were_saved_without_codes_have_empty_ones():
    study = load(ROOT / "tests" / "samples" / "study_format_3.vlmc")
    notes = [note for held in study.held.values() for note in held.corpus.coded.notices]
    assert set(codes_of(notes)) == {""}
    assert all(note.endswith(".") for note in notes)
