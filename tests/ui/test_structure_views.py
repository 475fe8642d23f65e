"""Units on the Blocks page and changes on Compare, through to the study file and the report."""

import json
import shlex

from tests.structure.test_changes import drawn
from tests.structure.test_units import LINES, WORDS
from tests.ui.test_pages import choose, control, open_tab, opened, press, shown, wait_for_results  # noqa: F401
from vlmcapp.cli import main
from vlmcapp.examples.catalogue import ALICE
from vlmcapp.study.file import from_bytes, to_bytes
from vlmcapp.ui.shell import path
from vlmcapp.ui.views.block_views import SCORED_BREAKS


def add_to_report(app):
    for menu in [key for key in app.session_state if key.startswith("export_")]:
        app.session_state[menu] = True
    press(app.run(), "Add to report")


def repeated(study, folder, monkeypatch, capsys):
    """The last finding of a reopened study, and what its command gives."""
    monkeypatch.chdir(folder)
    for name, content in ("study.vlmc", to_bytes(study)), *study.current.source.files:
        (folder / name).write_bytes(content)
    reopened = from_bytes("study.vlmc", to_bytes(study))
    assert reopened.corpus.steps == study.corpus.steps
    section = reopened.added[-1].section
    assert main([*shlex.split(section.commands[0])[1:], "--json"]) == 0
    return section, json.loads(capsys.readouterr().out)


def test_the_breaks_are_scored_and_the_units_become_a_corpus(tmp_path, monkeypatch, capsys):
    lines = (" ".join(f"{' '.join(word)} ;eword" for word in line) for line in LINES)
    app, study = opened("blocks", "\n".join(lines), depth=2)
    press(app, "Tokens")
    app.selectbox[0].select(SCORED_BREAKS).run()
    assert "100% of them are true words" in shown(app.markdown)
    boundaries = sum(len(line) - 1 for line in LINES)
    gaps = sum(len("".join(line)) - 1 for line in LINES)
    assert f"against {boundaries / gaps:.0%} for random cuts" in shown(app.markdown)
    assert "only 150 sequences" in shown(app.warning)
    add_to_report(app)
    assert repeated(study, tmp_path, monkeypatch, capsys)[1]["token_f"] == 1

    press(app, "Make the units a corpus")
    assert (len(study.held), set(study.corpus.symbols)) == (2, set(WORDS))
    add_to_report(app)
    section, _ = repeated(study, tmp_path, monkeypatch, capsys)
    assert "Hid the word boundaries, cut the text at the breaks" in section.corpora[0].preparation


def test_what_changed_is_described_and_leaves_the_corpus_alone(tmp_path, monkeypatch, capsys):
    lines = [drawn(share, 80) for share in [0.2] * 10 + [0.7] * 10]
    app, study = opened("compare", "\n".join(lines), depth=2)
    assert "the text changes once" in shown(app.markdown)
    add_to_report(app)
    _, answer = repeated(study, tmp_path, monkeypatch, capsys)
    assert [change["position"] for change in answer["changes"]] == [800]

    before = study.corpus
    said = shown(choose(app, "changes.opened", "See what changed").markdown)
    assert "p-value is no test" in said and "line 1 to 10" in said and "line 11 to 20" in said
    assert "differ in what follows" not in said and study.corpus is before
    app.session_state["export_contexts"] = True
    press(app.run(), "Add to report")
    section, answer = repeated(study, tmp_path, monkeypatch, capsys)
    assert "Made the field stretch from the 1 change" in section.corpora[0].preparation
    assert "no test" in " ".join(answer["warnings"])


def test_breaks_are_shown_where_the_test_refuses_the_corpus():
    app, study = opened("blocks", "abaabbab\nabbbaab")
    study.edit("prohibit", lambda corpus: corpus.forbid(("a", "b")))
    assert "The text falls into" in shown(app.run().markdown)
    assert "prohibited" in shown(app.error)
    assert "This state is untested" in shown(app.selectbox[0].select("a").run().warning)


def test_alice_has_phonemes_alone_and_her_words_are_still_scored():
    app, study = opened("home")
    study.open_example(ALICE)
    assert ";eword" not in study.corpus.symbols
    words = ALICE.content().decode().count(";eword")
    assert f"of the {words:,} words." in shown(app.switch_page(path("blocks")).run().markdown)
