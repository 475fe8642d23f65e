"""The Export menu, and the Save page's list of the findings that were added there."""

from tests.ui.test_exploring_pages import with_speakers
from tests.ui.test_pages import control, opened, press, shown, wait_for_results  # noqa: F401
from vlmcapp.study.study import Study
from vlmcapp.ui.shell import path


def export(app):
    """AppTest does not keep a popover open from one run to the next."""
    (menu,) = (key for key in app.session_state if key.startswith("export_"))
    app.session_state[menu] = True
    assert not app.run().exception
    return menu


def add_pattern(app, pattern):
    control(app.text_input, "find.pattern").set_value(pattern).run()
    app.session_state[export(app)] = True
    press(app, "Add to report")


def listed(app):
    lines = (shown([each]) for each in app.markdown)
    return [line.split("**")[1] for line in lines if ":small[" in line]


def test_findings_are_added_once_then_ordered_removed_and_brought_back():
    app, _ = with_speakers("explore")
    for pattern in "D N", "N V", "V D", "N V":
        add_pattern(app, pattern)
    assert "in the report already" in shown(app.toast)

    app.switch_page(path("save")).run()
    assert listed(app) == ["1. The pattern D N.", "2. The pattern N V.", "3. The pattern V D."]
    assert "stretches of the sequences" in shown(app.caption)
    assert app.button(key="finding_Up_0").disabled and app.button(key="finding_Down_2").disabled
    app.button(key="finding_Up_2").click().run()
    app.button(key="finding_Down_0").click().run()
    assert listed(app) == ["1. The pattern V D.", "2. The pattern D N.", "3. The pattern N V."]
    app.button(key="finding_1").click().run()
    assert listed(app) == ["1. The pattern V D.", "2. The pattern N V."]
    press(app, "Undo: remove a finding")
    assert len(listed(app)) == 3

    for _ in range(3):
        app.button(key="finding_0").click().run()
    assert "To choose what it holds" in shown(app.markdown)


def test_a_figure_shares_a_row_with_its_table_and_an_empty_table_is_not_offered():
    app, _ = with_speakers("explore")
    export(app)
    assert [each.value for each in app.markdown].count("After it") == 1
    assert "CSV" in [button.proto.label for button in app.get("download_button")]
    control(app.text_input, "find.pattern").set_value("V D").run()
    export(app)
    assert "Examples" not in [each.value for each in app.markdown]


def test_save_offers_to_undo_only_what_is_done_there():
    app, study = opened("lab")
    press(app, "Model 2")
    assert not any("Undo" in each.label for each in app.switch_page(path("save")).run().button)
    study.become(Study(), "open a study")
    press(app.run(), "Undo: open a study")
    assert study.history[-1].action == "start from Model 2"
