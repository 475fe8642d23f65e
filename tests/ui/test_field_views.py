from tests.study.test_fields import TREEBANK
from tests.ui.test_pages import opened, press, shown


def run(app, box):
    """AppTest does not keep a popover open from one run to the next."""
    app.session_state[box] = True
    assert not app.run().exception


def labelled(elements, label):
    return next(each for each in elements if each.label.replace("\\", "").startswith(label))


def test_a_field_is_derived_in_two_clicks_then_grouped_and_filtered_by():
    app, study = opened("data", TREEBANK)
    run(app, "deriving")
    assert "This gives 2 values." in shown(app.markdown)
    labelled(app.button, "Add the field").click()
    run(app, "deriving")
    assert study.corpus.fields["group"] == ("news", "mail", "news")
    assert labelled(app.selectbox, "Group by").value == "group"

    run(app, "filtering")
    labelled(app.selectbox, "Keep the sequences").select("group")
    run(app, "filtering")
    labelled(app.checkbox, "news (2)").check()
    run(app, "filtering")
    labelled(app.button, "Keep 2 of 3").click()
    run(app, "filtering")
    assert len(study.corpus) == 2
    assert "whose group is news" in shown(app.markdown)
    app.button(key="remove_step_1").click().run()
    assert len(study.corpus) == 3


def test_a_pattern_is_previewed_or_its_fault_is_named():
    app, _ = opened("data", TREEBANK)
    run(app, "deriving")
    way = labelled(app.selectbox, "Take")
    way.select(way.options[-1])
    run(app, "deriving")
    labelled(app.text_input, "Pattern").set_value("(")
    run(app, "deriving")
    assert "not a regular expression" in shown(app.error)
    labelled(app.text_input, "Pattern").set_value("-([ab])")
    run(app, "deriving")
    assert "2 values, and none for 1 sequence" in shown(app.markdown)


def test_the_first_letters_of_ids_make_a_field_in_one_click():
    ids = ["n01001", "n01002", "n01003", "w01001", "w01002"]
    row = "1\tyes\tyes\tINTJ\t_\t_\t0\troot\t_\t_\n"
    text = "".join(f"# sent_id = {id}\n{row}\n" for id in ids)
    app, study = opened("data", text)
    labelled(app.button, "Group by the first letters of each name: n (3) and w (2)").click().run()
    assert study.corpus.fields["group"] == tuple("nnnww")
    assert not [button for button in app.button if button.label.startswith("Group by")]


def test_the_sampling_unit_is_shown_and_can_be_changed():
    rows = (f"{i // 4},{i // 2},a b {'c ' * i}a" for i in range(8))
    app, study = opened("data", "speaker,file,tags\n" + "\n".join(rows))
    box = labelled(app.selectbox, "Sampled independently")
    assert box.options[0] == "2 speakers, 4 files, 8 sequences"
    assert not box.select("file").run().exception
    assert study.corpus.sampling_unit == "file"


def test_many_repeats_bring_a_question_before_any_answer():
    words = [f"{n * 7919 % 4096:012b}" for n in range(60)]
    app, study = opened("renewal_test", "\n".join(words * 2))
    assert "Types or tokens?" in shown(app.markdown) and "earlier past" not in shown(app.markdown)
    press(app, "Types")
    assert len(study.corpus) == 60 and "Types or tokens?" not in shown(app.markdown)
