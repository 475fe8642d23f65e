from tests.ui.test_pages import CORPORA, control, open_tab, opened, press, shown, wait_for_results  # noqa: F401

FIND, ALIKE = "Find which symbols are alike", "Contexts that predict alike"
RECODE = "Recode, or find classes"


def test_classes_are_named_applied_and_undone():
    app, study = opened("alphabet", "patipakita\ntapitikaki\nkapatati\npikapi\n")
    before = study.corpus
    open_tab(app, "alphabet", RECODE)
    control(app.radio, "edit.recoding").set_value(FIND).run()
    assert "the 5 symbols fall into 2 classes" in shown(app.markdown)
    vowels = next(field for field in app.text_input if field.label.endswith("a i"))
    vowels.set_value("a vowel")
    press(app, "Recode")
    assert "without spaces" in shown(app.error) and study.corpus is before
    app.text_input(key=vowels.key).set_value("V")
    press(app, "Recode")
    assert study.corpus[2] == ("p-like", "V") * 4
    press(app, "Undo")
    assert study.corpus is before


def test_one_symbol_has_no_classes():
    app, _ = opened("alphabet", CORPORA["one symbol"])
    open_tab(app, "alphabet", RECODE)
    assert "only one distinct symbol" in shown(
        control(app.radio, "edit.recoding").set_value(FIND).run().error
    )


def test_every_tab_on_contexts_has_the_answer():
    app, _ = opened("context_tree", "aab" * 100, depth=2)
    control(app.selectbox, "view.method").set_value(ALIKE).run()
    for tab in [each.label for each in app.tabs]:
        app.query_params["view.tab"] = tab
        assert not app.run().exception
        assert "3 contexts fall into 2 classes" in shown(app.markdown)
