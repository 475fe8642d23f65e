import io
import json
import shlex
import zipfile
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import vlmcapp
from tests.helpers import ROOT, spelled
from tests.readers.samples import CONLLU, zipped
from vlmcapp import InputError
from vlmcapp.analyses.questions import RenewalTest
from vlmcapp.analyses.renewal.result import interpret
from vlmcapp.cli import main
from vlmcapp.inference.running.run import RenewalRun
from vlmcapp.inference.settings import preset_of, with_preset
from vlmcapp.lab.editing import grow
from vlmcapp.readers.options import Options
from vlmcapp.study import reporting
from vlmcapp.study.file import from_bytes, load, to_bytes
from vlmcapp.study.parts import Source
from vlmcapp.study.study import Study

SAMPLE = ROOT / "tests" / "samples" / "study_format_1.vlmc"
SAMPLE_2 = SAMPLE.with_name("study_format_2.vlmc")
SAMPLE_3 = SAMPLE.with_name("study_format_3.vlmc")
PROSE = "O sol brilha forte agora. A casa é gratuita. Muito bem, disse-lhe o menino. Sim.\n"


def full_study():
    study = Study()
    study.open(Source("tags", (("a.conllu", CONLLU.encode()),), Options(unit="document")))
    study.edit("merge", lambda corpus: corpus.merge(["DET", "ADP"], "t͡ʃ").label({"t͡ʃ": "small"}))
    options = Options(
        language="pt",
        sentences=1,
        corrections={"gratuita": "gra-tu-I-ta"},
        function_words=("o", "a"),
    )
    study.open(Source("prose", (("a.txt", PROSE.encode()),), options))
    study.current.setup.use_preset("flat")
    study.current.setup.configure(
        depth=2, alpha=0.25, engine="mh", iterations=200, burn_in=10, seed=5, train_size=1
    )
    study.current.setup.set(RenewalTest.state, ["0", "4"])
    study.compare("prose", "tags")
    study.pair_setup.configure(depth=1)
    study.held["tags"].setup.configure(depth=2, train_size=1, smallest_size=0.03)
    study.change_lab_model("grow", grow(study.lab_model, ("0",)))
    graded = replace(study.request, settings=with_preset(study.settings, "graded"))
    for request in study.request, graded:
        run = RenewalRun(request.corpus, request.settings, request.states)
        study.keep_sampled(request, run.run())
    return study


def everything(study):
    corpora = [
        (
            name,
            list(c),
            c.names,
            c.labels,
            c.forbidden,
            c.warnings,
            c.fields,
            c.sampling_unit,
            c.coded.parents.tolist(),
            [(step, str(step)) for step in c.steps],
            None if c.coded.words is None else list(c.coded.words),
        )
        for name, c in ((name, held.corpus) for name, held in study.held.items())
    ]
    sources = [(h.source.title, h.source.files, h.source.options) for h in study.held.values()]
    sampled = {
        key: str(interpret(request.corpus, request.settings, figures))
        for key, (request, figures) in study.sampled.items()
    }
    picks = study.name, study.compared, study.lab_model.probabilities
    setups = (
        [(held.setup.settings, held.setup.questions) for held in study.held.values()],
        (pair := study.own_pair_setup) and (pair.settings, pair.questions),
        study.lab.questions,
    )
    report = [(each.section, list(each.corpora)) for each in study.added]
    return corpora, sources, sampled, picks, setups, report


def test_saving_then_opening_changes_nothing():
    study = full_study()
    opened = from_bytes("a.vlmc", to_bytes(study))
    assert everything(opened) == everything(study)
    assert to_bytes(opened) == to_bytes(study)
    assert from_bytes("a.vlmc", to_bytes(Study())).held == {}


@given(
    st.lists(
        st.lists(st.text(min_size=1, max_size=3), min_size=1, max_size=5), min_size=1, max_size=3
    )
)
def test_any_symbols_survive(rows):
    study = Study()
    study.open_simulation(vlmcapp.Corpus(rows).label({rows[0][0]: "first"}), vlmcapp.Settings())
    assert everything(from_bytes("a.vlmc", to_bytes(study))) == everything(study)


def test_format_1_opens_whole():
    study = load(SAMPLE)
    tags, prose = (held.corpus for held in study.held.values())
    assert (study.name, study.compared, study.current.chosen_states) == (
        "prose",
        ("prose", "tags"),
        ("0", "4"),
    )
    assert tags[0] == ("VERB", "t͡ʃ", "t͡ʃ", "NOUN", "EOS", "ADV", "EOS")
    assert (tags.labels["t͡ʃ"], tags.coded.words[0]) == ("small", "Gosto ")
    assert (spelled(prose)[1], len(prose.forbidden)) == ("210320104", 8)
    assert (study.settings.alpha, study.settings.engine) == (0.25, "mh")
    assert (study.held["tags"].setup.settings.alpha, study.pair_setup.settings.depth) == (0.5, 1)
    assert ("1", "0") in study.lab_model.tree.contexts
    figures = study.sampled[study.request.key][1]
    assert figures.sampled_log10_pbf.shape == (4, 2)
    assert np.isfinite(figures.sampled_log10_pbf[:, 0]).all()
    assert study.source.options.corrections == {"gratuita": "gra-tu-I-ta"}
    study.reread(unit="document", sentences=None)
    assert "210320104" in spelled(study.corpus)[0]
    assert list(vlmcapp.open_study(SAMPLE).corpora) == ["tags", "prose"]


def test_format_1_keeps_its_flat_settings_and_its_sampled_result_gains_the_graded_factor():
    study = load(SAMPLE)
    assert preset_of(study.held["tags"].setup.settings) == "flat"
    assert {study.settings.prior, study.pair_setup.settings.prior} == {"flat"}
    request, figures = study.sampled[study.request.key]
    again = RenewalRun(request.corpus, request.settings, request.states).run()
    assert figures.graded_log10_bf.tolist() == again.graded_log10_bf.tolist()
    assert figures.sampled_log10_pbf == pytest.approx(again.sampled_log10_pbf, nan_ok=True)


def test_format_2_opens_whole():
    study = load(SAMPLE_2)
    tags = study.held["tags"].setup.settings
    assert (tags.prior, tags.smallest_size, study.settings.alpha) == ("graded", 0.03, 0.25)
    flat, graded = (figures for _, figures in study.sampled.values())
    assert (flat.graded_log10_bf.shape, graded.memory.shape) == ((2,), (2, 3))
    assert np.isfinite(graded.memory[0]).all()
    assert everything(study)[0][0][:5] == everything(load(SAMPLE))[0][0][:5]


def test_a_script_that_sets_alpha_on_a_graded_study_gets_a_flat_prior(capsys):
    assert main(["tree", str(SAMPLE_2), "--corpus=tags", "--alpha=0.1", "--json"]) == 0
    used = json.loads(capsys.readouterr().out)["settings"]
    assert (used["prior"], used["alpha"], used["depth"]) == ("flat", 0.1, 2)


def members(sample=SAMPLE):
    with zipfile.ZipFile(io.BytesIO(sample.read_bytes())) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def test_a_newer_or_foreign_file_is_refused():
    newer = members() | {"study.json": '{"format": "vlmcapp-study", "format_version": 5}'}
    with pytest.raises(InputError, match=r"format version 5.*upgrade"):
        from_bytes("a.vlmc", zipped(newer))
    for data in zipped({"a.txt": "ab"}), SAMPLE.read_bytes()[:-40], b"":
        with pytest.raises(InputError, match=r"a\.vlmc is damaged"):
            from_bytes("a.vlmc", data)


@settings(max_examples=300)
@given(st.data())
def test_any_one_changed_value_gives_a_usable_study_or_our_own_error(data):
    files = members(data.draw(st.sampled_from([SAMPLE, SAMPLE_2, SAMPLE_3])))
    last = max(name for name in files if name.endswith("sequences.json"))
    name = data.draw(st.sampled_from(["study.json", "study.json", last]))
    holder, key = [json.loads(files[name])], 0
    root = holder
    while (
        isinstance(holder[key], dict | list)
        and holder[key]
        and (holder is root or data.draw(st.integers(0, 4)))
    ):
        holder = holder[key]
        key = data.draw(
            st.sampled_from(list(holder) if isinstance(holder, dict) else range(len(holder)))
        )
    holder[key] = data.draw(
        st.sampled_from([None, -1, 0, 10**20, 1.5, "", "x", [], [[]], {}, True])
    )
    try:
        study = from_bytes("a.vlmc", zipped(files | {name: json.dumps(root[0])}))
    except InputError:
        return
    assert everything(from_bytes("a.vlmc", to_bytes(study))) == everything(study)
    assert all(held.source.reading or held.source.problem for held in study.held.values())


def test_opening_a_study_can_be_undone():
    study = Study()
    study.open(Source("mine", (("a.txt", b"abab"),)))
    before = everything(study)
    study.become(load(SAMPLE), "open")
    assert everything(study) == everything(load(SAMPLE))
    study.undo()
    assert everything(study) == before


@pytest.mark.parametrize("name", ["prose", "tags"])
def test_the_reports_command_repeats_the_test(name, tmp_path, monkeypatch, capsys):
    study = full_study()
    study.use(name)
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.txt").write_text(PROSE, "utf-8")
    (tmp_path / "a.conllu").write_text(CONLLU, "utf-8")
    expected = vlmcapp.renewal_test(study.corpus, study.settings, states=study.request.states)
    added = reporting.report_entry(expected.finding(), {name: study.current})
    study.arrange_report("add", [added])
    (tmp_path / "study.vlmc").write_bytes(to_bytes(study))
    (command,) = added.section.commands
    assert ("--step=" in command) == (name == "tags")  # Only that corpus was edited.
    assert main([*shlex.split(command)[1:], "--json"]) == 0
    states = json.loads(capsys.readouterr().out)["states"]
    assert {s: state["log10_gibf"] for s, state in states.items()} == {
        s: state.log10_gibf for s, state in expected.states.items()
    }


def test_the_command_line_reuses_a_saved_sampled_result(monkeypatch, capsys):
    monkeypatch.delattr(RenewalRun, "run")
    assert main(["test", str(SAMPLE), "--json"]) == 0
    assert list(json.loads(capsys.readouterr().out)["states"]) == ["0", "4"]
