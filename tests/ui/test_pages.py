"""Every page, on the corpora and settings that could trip it."""

import threading

import numpy as np
import pytest
from streamlit.testing.v1 import AppTest

from tests.helpers import ROOT, shared_file
from tests.mirror import mirror
from vlmcapp.analyses.questions import Verdict
from vlmcapp.corpus import rhythm_code
from vlmcapp.inference.running.run import RenewalRun
from vlmcapp.study import store
from vlmcapp.study.parts import Source
from vlmcapp.ui import desks, tasks, warm_up
from vlmcapp.ui.shell import PAGES, path

RANDOM = np.random.default_rng(0)
CORPORA = {
    "single sequence": "abaabbab" * 40,
    "two sequences": "abaabbab" * 20 + "\n" + "abbbaab" * 20,
    "all too short": "abc\nca\nbba",
    "one symbol": "aaaaaaaaaa\n" * 3,
    "seen only last": "abaabbabab\n" * 3 + "abbaabbaz",
    "many symbols": "\n".join(" ".join(map(str, RANDOM.integers(90, size=200))) for _ in range(4)),
    "awkward symbols": 'from to_0 count <b> " \\ $x$ :red[a] * _ from count\n' * 4,
}
TABS = {
    "alphabet": "edit.tab",
    "context_tree": "view.tab",
    "blocks": "cut.tab",
    "compare": "compare.tab",
    "lab": "lab.tab",
    "explore": "explore.tab",
}
FOLDS = (
    "More on the chosen symbol: contexts and examples",
    "All the figures, as tables",
    "Other priors and depths",
)


@pytest.fixture(autouse=True)
def wait_for_results(monkeypatch):
    monkeypatch.setattr(tasks, "PATIENCE", 60)


def opened(page, text=None, preset="graded", **settings):
    app = AppTest.from_file(ROOT / "app.py", default_timeout=60)
    app.session_state["desk_id"] = id = store.new_id()
    study = desks.desk(id, "test", lambda: True).study
    if text:
        study.open(Source("sample", (("sample.txt", text.encode()),)))
        study.current.setup.use_preset(preset)
        study.current.setup.configure(**settings)
    app.run().switch_page(path(page)).run()
    assert not app.exception
    return app, study


def press(app, label):
    next(button for button in app.button if button.label.startswith(label)).click().run()
    assert not app.exception


def control(widgets, name):
    """The widget that shows a setting or a declared option, whatever corpus its key belongs to."""
    return next(each for each in widgets if (each.key or "").partition("@")[0] == name)


def choose(app, key, value):
    """Choose as the page's address would, for what AppTest cannot operate, such as a tab."""
    app.query_params[key] = value
    assert not app.run().exception
    return app


def edit(app, way, *symbols):
    """Send one of the Alphabet page's forms."""
    open_tab(app, "alphabet", "Drop, merge or join")
    control(app.radio, "edit.way").set_value(way).run()
    if symbols:
        control(app.multiselect, "edit.symbols").set_value(symbols)
    press(app, way)


def open_tab(app, page, label):
    choose(app, TABS[page], label)


def shown(elements):
    return " ".join(element.value for element in elements).replace("\\", "")


@pytest.mark.parametrize("page", ["alphabet", "renewal_test", "context_tree", "blocks"])
def test_a_page_opened_before_any_data_offers_an_example(page):
    app, _ = opened(page)
    assert "no corpus yet" in shown(app.info)
    press(app, "Use an example")
    assert "Brazilian-like" in shown(app.caption)


@pytest.mark.parametrize(
    "settings", [{}, {"preset": "flat"}, {"preset": "paper-formula", "depth": 2, "engine": "mh"}]
)
@pytest.mark.parametrize("corpus", CORPORA)
def test_no_page_raises(corpus, settings):
    app, study = opened("home", CORPORA["two sequences"], **settings)
    chosen = study.settings
    study.open(Source("other", (("other.txt", CORPORA[corpus].encode()),)))
    study.current.setup.settings = chosen
    unaffected = {"lab", "home", "data", "alphabet", "explore"} if settings else {"lab"}
    for page in set(PAGES) - unaffected:
        app.session_state["settings"] = True
        study.current.setup.set(Verdict.opened, FOLDS)
        app.switch_page(path(page)).run()
        assert not app.exception
        assert app.header
        for label in [tab.label for tab in app.tabs][1:] if page in TABS else []:
            open_tab(app, page, label)


def test_a_single_sequence_gets_whole_corpus_figures_and_can_be_cut():
    app, study = opened("renewal_test", CORPORA["single sequence"])
    assert "read at ◇, the whole corpus’s factor" in shown(app.caption)
    assert "--blocks" not in shown(app.warning)
    press(app, "Cut into blocks")
    assert len(study.corpus) == 10
    press(app, "Tokens")  # The blocks of so regular a sequence are alike.
    assert "45 partial Bayes factors" in shown(app.caption)


def test_two_sequences_can_train_on_one():
    app, _ = opened("renewal_test", CORPORA["two sequences"])
    press(app, "Train on 1")
    assert "2 partial Bayes factors" in shown(app.caption)


@pytest.mark.parametrize("page", ["renewal_test", "context_tree"])
def test_short_sequences_are_explained(page):
    app, _ = opened(page, CORPORA["all too short"], "flat")
    assert "100.0% of the symbols (8 of 8) go uncounted" in shown([*app.warning, *app.error])


def test_changing_a_presets_value_unselects_it():
    def run_with_settings():
        app.session_state["settings"] = True
        app.run()

    app, study = opened("renewal_test", CORPORA["seen only last"])
    run_with_settings()
    control(app.radio, "preset").set_value("paper-formula")
    run_with_settings()
    assert control(app.select_slider, "alpha").value == 0.001
    assert control(app.radio, "trees").value == "allowed"
    control(app.select_slider, "alpha").set_value(1.0)
    run_with_settings()
    assert control(app.radio, "preset").value is None
    assert study.settings.alpha == 1


def test_merge_drop_and_undo_with_a_state_selected():
    app, study = opened("renewal_test", CORPORA["seen only last"])
    app.session_state["settings"] = True
    control(app.run().multiselect, "test.state").set_value(["b", "z"]).run()
    app.switch_page(path("alphabet")).run()
    edit(app, "Merge")
    assert "Choose the symbols to merge" in shown(app.error)
    edit(app, "Merge", "a")
    assert "at least two symbols" in shown(app.error)
    edit(app, "Merge", "a", "z")
    edit(app, "Drop", "a+z")
    assert study.corpus.symbols == ("b",)
    press(app, "Undo")
    assert study.corpus.symbols == ("a+z", "b")
    app.session_state["settings"] = True
    app.switch_page(path("renewal_test")).run()
    assert control(app.multiselect, "test.state").value == ["b"]


def test_prohibit_everything_never_seen():
    app, study = opened("alphabet", "abab\nabb")
    press(app, "Prohibit everything never seen")
    assert study.corpus.forbidden == {("a", "a")}


def test_reading_can_be_overridden_and_a_bad_upload_keeps_the_corpus():
    app, study = opened("data", "ab ba\nba ab")
    press(app, "**Letters:** a · b · b · a")
    assert study.corpus.symbols == ("a", "b")
    app.file_uploader[0].upload("sound.wav", b"RIFF\x01\x02\x03").run()
    assert "is a picture or a recording" in shown(app.error)
    assert study.corpus.symbols == ("a", "b")


def test_the_tree_page_warns_of_renewal_states_that_mean_nothing():
    app, _ = opened("context_tree", "abaabbabab\n" * 9 + "abzab", depth=1)
    assert "by construction" in shown(app.warning)
    assert "too rarely to judge: z (1 time)" in shown(app.warning)


def test_someone_who_arrives_before_the_kernels_are_compiled_sees_progress(monkeypatch):
    compiled, compute = threading.Event(), RenewalRun._compute
    monkeypatch.setattr(warm_up, "start", lambda: None)
    monkeypatch.setattr(warm_up, "exact_engine_ready", compiled)
    monkeypatch.setattr(RenewalRun, "_compute", lambda run: compiled.wait(60) and compute(run))
    monkeypatch.setattr(tasks, "PATIENCE", 0)
    app, _ = opened("renewal_test", CORPORA["seen only last"], seed=99)
    assert "Compiling for this computer" in app.get("progress")[0].proto.text
    compiled.set()
    monkeypatch.setattr(tasks, "PATIENCE", 60)
    assert "leaves a and b undecided; each is seen under 20 times" in shown(app.run().markdown)


def test_a_rare_state_that_passes_is_not_taken_for_a_finding():
    app, _ = opened("renewal_test", "abaabbababzab\nbbaabazbabab\nabababbbaabb", depth=2)
    control(app.selectbox, "verdict.state").set_value("z").run()
    assert "too rare to show a dependence" in shown(app.markdown)


def test_offline_the_portuguese_pair_falls_back_to_stand_ins_and_says_so(monkeypatch, tmp_path):
    monkeypatch.setenv("VLMCAPP_CACHE_DIR", str(tmp_path))
    with mirror({}) as site:
        monkeypatch.setenv("VLMCAPP_CORPUS_URL", site)
        app, study = opened("compare")
        press(app, "Brazilian and European")
    assert "simulated stand-ins" in shown(app.warning)
    assert all("simulated" in name for name in study.compared)


def test_the_real_corpus_is_one_button_away(monkeypatch, tmp_path, folha_path):
    with mirror({"folha.txt": folha_path.read_bytes()}) as site:
        monkeypatch.setenv("VLMCAPP_CORPUS_URL", site)
        monkeypatch.setenv("VLMCAPP_CACHE_DIR", str(tmp_path))
        app, _ = opened("data")
        app.button(key="folha.txt").click().run()
        app.button(key="publico.txt").click().run()
    assert "publico.txt could not be downloaded" in shown(app.error).replace("\u2060", "")
    assert "97,750 symbols" in shown(app.markdown)


def test_a_verdict_that_a_preset_overturns_is_marked():
    text = shared_file("data/portuguese/publico.txt").read_text()
    app, study = opened("home", text, "paper-prior")
    study.edit("prohibit", rhythm_code.apply)
    app.switch_page(path("renewal_test")).run()
    app.query_params["verdict.opened"] = FOLDS[2]
    words = shown(app.run().markdown).replace("\u2060", "")
    assert "for 2 (unstressed word start) to renewal with the paper-formula preset; for 3" in words


def test_the_lab_grows_prunes_and_starts_from_a_fitted_tree():
    app, study = opened("lab", CORPORA["two sequences"])
    assert "truly renews after the symbol 0." in shown(app.markdown)
    press(app, "Grow")
    assert ("1", "0") in study.lab_model.tree.contexts
    assert "makes no difference until" in shown(app.caption)
    app.selectbox(key="lab_Prune").set_value(("1",))
    press(app, "Prune")
    assert "truly renews after the symbols 0 and 1." in shown(app.markdown)
    press(app, "The tree fitted")
    assert study.lab_model.tree.symbols == ("a", "b")
    press(app, "Undo")
    press(app, "Use this simulation")
    assert (study.name, len(study.corpus)) == ("simulation", 10)


def test_the_labs_trap_catches_the_flat_prior_and_not_the_graded_one():
    app, _ = opened("lab")
    open_tab(app, "lab", "Two traps")
    table = app.dataframe[0].value
    fooled = (table["truth"] == "not renewal") & table["flat prior"].str.endswith("✗ wrong")
    assert fooled.sum() > 7
    assert f"calls {fooled.sum()} renewal, and the graded prior none." in shown(app.markdown)
    app.query_params["lab.trap"] = "Speakers who differ"
    open_tab(app, "lab", "Two traps")
    assert "wrongly refutes all of the 6 symbols" in shown(app.markdown)


def test_blocks_offers_no_state_that_the_test_does_not_support():
    app, _ = opened("blocks", CORPORA["two sequences"])
    assert "supports no renewal state" in shown(app.caption)
    assert "The text falls into" in shown(app.markdown)
    app.selectbox[0].set_value("a").run()
    open_tab(app, "blocks", "Bootstrap")
    assert "may not be independent" in shown(app.warning)


def test_a_study_with_settings_beyond_the_sliders_still_shows():
    app, _ = opened(
        "renewal_test",
        CORPORA["two sequences"],
        "flat",
        depth=20,
        alpha=0.3,
        branch_penalty=0.7,
        trim=0.49,
    )
    app.session_state["settings"] = True
    assert not app.run().exception
    assert control(app.select_slider, "alpha").value == 0.3


def test_a_click_on_a_page_that_another_tab_has_outdated_does_nothing():
    app, study = opened("data", CORPORA["two sequences"])
    study.open(Source("from the other tab", (("b.txt", b"xyxy"),)))
    press(app, "Remove")
    assert "changed in another tab" in shown(app.error)
    assert len(study.held) == 2
    press(app, "Remove")
    assert list(study.held) == ["sample"]


def test_an_upload_past_the_limit_names_the_setting_and_keeps_the_corpus(monkeypatch):
    monkeypatch.setenv("VLMCAPP_MAX_UPLOAD_MB", "1")
    app, study = opened("data", CORPORA["two sequences"])
    app.file_uploader[0].set_value([(name, b"ab" * 300_000, "text/plain") for name in "xy"]).run()
    assert "VLMCAPP_MAX_UPLOAD_MB" in shown(app.error)
    assert list(study.held) == ["sample"]
