"""The other speaker, a split pattern, and long-range order, on the pages."""

from tests.ui.test_pages import control, open_tab, opened, shown, wait_for_results  # noqa: F401
from vlmcapp.study.parts import Source
from vlmcapp.ui.shell import path

TURNS = [("A", "qy"), ("A", "sd"), ("A", "sd"), ("B", "ny"), ("B", "qy"), ("A", "nn")]
TALK = "conversation,speaker,act\n" + "".join(
    f"{i},{who},{act}\n" for i in range(30) for who, act in TURNS
)


def with_talk(page):
    app, study = opened("home")
    study.open(Source("talk", (("talk.csv", TALK.encode()),)))
    return app.switch_page(path(page)).run(), study


def test_the_other_speakers_reply_is_counted_and_split_by_who_asked():
    app, study = with_talk("alphabet")
    open_tab(app, "alphabet", "Drop, merge or join")
    control(app.radio, "edit.way").set_value("Join").run()
    control(app.selectbox, "edit.joined").select_index(1)
    next(button for button in app.button if button.label == "Join").click().run()
    assert study.corpus[0][:2] == ("qy:first", "sd:same")
    app.switch_page(path("explore")).run()
    app.text_input[0].set_value("qy:* ... *:other").run()
    answer = shown(app.markdown).replace("\u2060", "")
    assert "Its last symbol is nn:other in 50% and ny:other in 50%" in answer
    next(box for box in app.selectbox if box.label == "Split by").set_value("speaker").run()
    assert "500.0 times where speaker is B and 250.0 times where" in shown(app.markdown)


def test_how_far_back_has_distances_and_runs():
    app, _ = with_talk("explore")
    for question, answer in [
        ("Are distant symbols related?", "no order shows that the tree misses"),
        ("How long are runs?", "For sd, whether a run goes on depends on how long it has lasted"),
    ]:
        app.query_params["explore.reach"] = question
        open_tab(app, "explore", "How far back")
        assert answer in shown(app.markdown)
