import vlmcapp
from tests.ui.test_pages import control, opened, wait_for_results  # noqa: F401

TEXT = "aab" * 100 + "\n" + "aabc" * 100


def drawn(app):
    return app.get("graphviz_chart")[0].proto.spec


def test_the_part_and_the_number_of_branches_change_the_drawing():
    app, study = opened("context_tree", TEXT, depth=2)
    assert "now" in drawn(app) and "any other" not in drawn(app)
    assert "any other" in drawn(control(app.number_input, "tree.branches").set_value(2).run())
    control(app.selectbox, "view.part").set_value(("a",)).run()
    control(app.selectbox, "view.part").set_value(("a", "a")).run()
    assert "now" not in drawn(app) and '"a a\\n"' in drawn(app)

    study.current.setup.configure(depth=1)  # The chosen part leaves the tree.
    assert control(app.run().selectbox, "view.part").value == ("a",)


def test_the_table_has_the_plain_shares_of_the_drawing():
    app, _ = opened("context_tree", TEXT, depth=2)
    table = app.dataframe[0].value.set_index(["context", "next"])
    assert table.loc[("a a", "b"), ["count", "share"]].tolist() == [200, 1]
    assert "pattern=a+a&" in table.loc[("a a", "b"), "explore"]


def test_only_the_exported_drawing_has_a_white_ground():
    app, study = opened("context_tree", TEXT, depth=2)
    assert "bgcolor=transparent" in drawn(app)
    assert "bgcolor=white" in vlmcapp.posterior(study.corpus).graph().source
