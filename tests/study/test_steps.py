import json

import pytest

import vlmcapp
from tests.helpers import rows
from tests.readers.samples import zipped
from tests.report.reading import commands_of
from tests.study.test_file import SAMPLE, SAMPLE_2, SAMPLE_3, everything, members
from vlmcapp import Corpus, InputError
from vlmcapp.analyses.questions import Compare, Find, Repeats, Score, Walk
from vlmcapp.cli import main
from vlmcapp.readers.new_text import read_like, typed_like
from vlmcapp.readers.options import Options
from vlmcapp.report.document import document
from vlmcapp.study import reporting
from vlmcapp.study.file import from_bytes, load, to_bytes
from vlmcapp.study.parts import Source
from vlmcapp.study.study import Study

EDITED_2 = SAMPLE.with_name("study_format_2_edited.vlmc")
SONGS = b"a SIL a b SIL c c\nb SIL b a c\nc a SIL a b\n"
TALKS = "talk,place,speaker,act\n" + "".join(
    f"{place}-{n},{place},{'AB'[i % 2]},{act}\n"
    for place, acts in {"home": "ask NA tell tell um ask", "work": "tell ask um NA tell"}.items()
    for n in (1, 2, 3)
    for i, act in enumerate(acts.split()[n % 2 :])
)


def songs(*edits, kind="files"):
    study = Study()
    study.open(Source("songs", (("songs.txt", SONGS),), kind=kind))
    for edit in edits:
        study.edit("edit", edit)
    return study


def add(study, finding):
    study.arrange_report(
        "add", [*study.added, reporting.report_entry(finding, {study.name: study.current})]
    )


def talks():
    """``samples/study_format_3.vlmc`` is this study, as 0.2.0 saved it."""
    study, options = Study(), Options(tier="act", group="talk")
    study.open(Source("talks", (("talks.csv", TALKS.encode()),), options, "pasted"))
    study.edit("drop", lambda corpus: corpus.drop("um").collapse_repeats())
    add(study, vlmcapp.find(study.corpus, "ask").finding())
    study.edit("label", lambda corpus: corpus.label({"ask": "question"}).forbid(("NA", "NA")))
    study.edit("ends", lambda corpus: corpus.mark_ends())
    question = Compare(by="place", groups=["home", "work"], shuffle="sequence")
    study.current.setup.questions = {Compare.title: question}
    return study


EDITS = [
    lambda corpus: corpus.drop("SIL"),
    lambda corpus: corpus.collapse_repeats(),
    lambda corpus: corpus.pool(2),
    lambda corpus: corpus.mark_ends(),
    lambda corpus: corpus.label({"a": "trill"}),
]


@pytest.mark.parametrize("place", range(len(EDITS)))
def test_removing_any_step_is_as_if_it_had_never_been_made(place):
    study = songs(*EDITS)
    study.remove_step(place)
    assert everything(study) == everything(songs(*EDITS[:place], *EDITS[place + 1 :]))
    study.undo()
    assert everything(study) == everything(songs(*EDITS))


def test_a_step_that_needed_the_removed_one_is_taken_back():
    study = songs(lambda c: c.merge(["a", "b"], "V"), lambda c: c.drop("V"), EDITS[0])
    study.remove_step(0)
    assert list(map(str, study.corpus.steps)) == ["Dropped SIL: 4 of 17 symbols."]
    assert list(map(str, study.current.taken_back)) == ["Dropped V: 9 of 17 symbols."]


def test_removing_a_step_brings_back_the_warning_that_it_answered():
    study = from_bytes("a.vlmc", to_bytes(songs(EDITS[0])))
    assert study.corpus.warnings == ()
    study.remove_step(0)
    assert "SIL was kept" in study.corpus.warnings[0]


@pytest.mark.parametrize(
    "edits",
    [
        [lambda c: c.recode({"a": "b", "b": "a"})],
        [lambda c: c.merge(["a", "b"], "V"), lambda c: c.cut(2)],
        [lambda c: c.merge(["a", "b"], "a"), lambda c: c.drop("SIL")],
    ],
    ids=["swap", "merge and cut", "merge and drop"],
)
def test_the_corpuss_own_file_as_new_text_is_the_corpus(edits):
    study = from_bytes("a.vlmc", to_bytes(songs(*edits)))
    corpus, reading = study.corpus, study.source.reading
    assert list(read_like(corpus, reading, [("new.txt", SONGS)])) == list(corpus)
    assert list(typed_like(corpus, reading, SONGS.decode())) == list(corpus)


def test_steps_findings_and_the_choices_for_comparing_are_saved():
    study = talks()
    opened = from_bytes("a.vlmc", to_bytes(study))
    assert everything(opened) == everything(study)
    assert to_bytes(opened) == to_bytes(study)


def test_format_3_opens_whole(capsys):
    study = load(SAMPLE_3)
    kinds = ["drop", "collapse_repeats", "label", "prohibit", "mark_ends"]
    assert [step.kind for step in study.corpus.steps] == kinds
    assert str(study.corpus.steps[0]) == "Dropped um: 6 of 29 symbols."
    assert rows(study.corpus.join("speaker"))[0] == "NA:A tell:B ask:A END"
    assert (study.corpus.labels["ask"], study.corpus.forbidden) == ("question", {("NA", "NA")})
    assert study.current.setup.questions == talks().current.setup.questions
    assert study.corpus.warnings[0].remedies[0].options == {"missing": "NA"}
    (added,) = study.added
    assert added.section.headline.startswith("ask occurs 7 times")
    assert b"Dropped um" in document("Talks", [added.section])
    (copy,) = added.corpora  # The corpus as it was then, with no END.
    assert main(["find", str(SAMPLE_3), f"--corpus={copy}", "--pattern=ask", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["ends"] == 3
    study.remove_step(0)
    assert "um" in study.corpus.symbols


def test_format_4_opens_whole():
    study = load(SAMPLE.with_name("study_format_4.vlmc"))
    kinds = ["distinct", "cut", "sampling_unit"]
    assert [step.kind for step in study.corpus.steps] == kinds
    assert study.corpus.sampling_unit == "place"
    assert study.current.setup.questions == {
        "find": Find(pattern="ask *", by="place"),
        "repeats": Repeats(tokens=True),
        "score": Score(items=[("items.csv", b"ask tell,3\n")], depth=2),
    }
    assert study.lab.questions == {"walk": Walk(depth=3)}
    assert study.corpus.coded.parents.tolist() == [1, 1, 2, 2, 3, 3, 4, 4]


@pytest.mark.parametrize(
    "damage", [{"step": "shuffle"}, {"symbols": "um"}, {"split": 1}, {"unknown": 1}]
)
def test_a_damaged_step_is_refused(damage):
    files = members(SAMPLE_3)
    index = json.loads(files["study.json"])
    index["corpora"][0]["steps"][0].update(damage)
    with pytest.raises(InputError, match="damaged"):
        from_bytes("a.vlmc", zipped(files | {"study.json": json.dumps(index)}))


def test_two_orders_of_the_findings_are_two_versions_of_the_study():
    study = songs()
    for pattern in "abc":
        add(study, vlmcapp.find(study.corpus, pattern).finding())
    a, b, c = study.added
    study.arrange_report("move a finding", [b, a, c])
    saved = study.version
    study.undo()
    study.arrange_report("move a finding", [a, c, b])
    assert study.version != saved


@pytest.mark.parametrize("saved_again", [False, True])
@pytest.mark.parametrize(
    ("sample", "name"), [(SAMPLE, "tags"), (SAMPLE_2, "tags"), (EDITED_2, "songs")], ids="12e"
)
def test_earlier_formats_say_that_their_edits_are_unknown(sample, name, saved_again):
    study = from_bytes("a.vlmc", to_bytes(load(sample))) if saved_again else load(sample)
    study.use(name)
    corpus, source = study.corpus, study.source
    assert str(corpus.steps[0]).startswith("Unknown edits: ")
    add(study, vlmcapp.find(corpus, corpus.symbols[0]).finding())
    report = document("Old", [study.added[0].section]).decode()
    assert "(1) Unknown edits: " in report
    assert commands_of(report)[0].startswith("find study.vlmc ")
    for new in (
        read_like(corpus, source.reading, source.files),
        typed_like(corpus, source.reading, " ".join(corpus[0])),
        corpus.replay(source.corpus),
    ):
        said = [*new.warnings, *vlmcapp.score(corpus, on=new, depth=1).warnings]
        assert sum("edits that were not recorded" in note for note in said) == 1
    unprepared = vlmcapp.score(corpus, on=Corpus([corpus[0]]), depth=1)
    assert "edits that were not recorded" in unprepared.warnings[0]


@pytest.mark.parametrize("sample", [SAMPLE, SAMPLE_2])
def test_an_earlier_corpus_that_was_never_edited_has_no_steps(sample):
    assert load(sample).held["prose"].corpus.steps == ()


def test_the_unknown_edits_outlast_a_later_step_and_can_be_removed():
    study = load(EDITED_2)
    saved = list(study.corpus)
    assert (study.corpus.labels, study.corpus.forbidden) == ({"c": "call"}, {("b", "b")})
    study.remove_step(2)
    assert (list(study.corpus), study.corpus.forbidden) == (saved, frozenset())
    study.remove_step(0)
    assert list(study.corpus) == list(study.source.corpus) != saved


@pytest.mark.parametrize(
    "edit, told",
    [
        (lambda corpus: corpus.drop(["X", "SIL"]), "Dropped SIL: 4 of 17 symbols."),
        (lambda corpus: corpus.label({"X": "vowel", "c": "stop"}), "Labelled c as “stop”."),
        (lambda corpus: corpus.merge(["X", "c"], "c"), None),
        (lambda corpus: corpus.forbid(("X", "c")), None),
    ],
)
def test_a_step_names_no_symbol_that_a_removed_merge_had_made(edit, told):
    study = songs(lambda corpus: corpus.merge(["a", "b"], "X"), edit)
    study.remove_step(0)
    assert list(map(str, study.corpus.steps)) == ([told] if told else [])
    assert len(study.current.taken_back) == (0 if told else 1)


def test_a_step_allows_no_transition_that_a_removed_step_had_prohibited():
    study = songs(
        lambda corpus: corpus.forbid(("b", "b")),
        lambda corpus: corpus.drop("SIL"),
        lambda corpus: corpus.allow(("b", "b")).forbid(("c", "b")),
    )
    assert str(study.corpus.steps[2]).endswith("Allowed 1 transition: b → b.")
    study.remove_step(0)
    assert str(study.corpus.steps[1]) == "Prohibited 1 transition: c → b."
