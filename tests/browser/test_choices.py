"""Every declared option, changed in its widget: it must outlast everything, and touch no other."""

import json
import re
import zipfile

import numpy as np
from playwright.sync_api import expect

from tests.browser.driver import click, close_menu, downloaded, go, press, settle, upload
from tests.helpers import shared_file
from vlmcapp.analyses.questions import QUESTIONS

PROSE = """The old man saw a little boat on the water. He went down to meet it. Nobody was in it.
There was a basket of apples under the seat. Who had left them there? He could not tell.
So he took one, and sat down on the sand. The sun was warm that morning. After a while he slept.
When he woke, the boat had gone. His daughter laughed at the story. She never believed a word.
"""
TYPED = {
    "find.pattern": "a *",
    "score.typed": "a b a c",
    "edit.merged_name": "both",
    "edit.table": "X: a b",
    "edit.pattern": "^r",
    "edit.replacement": "R",
    "classes.names": "first",
    "data.word": "boat",
}
# Each scene is a page, and what to press there: a tab or a fold, or a choice in a list or radio.
SCENES = [
    ("Data",),
    ("Alphabet", "Prohibit transitions"),
    ("Alphabet", "Recode, or find classes", ("edit.recoding", "Find which symbols are alike")),
    ("Alphabet", ("edit.recoding", "Paste a table")),
    ("Alphabet", ("edit.recoding", "Write a pattern")),
    ("Alphabet", "Drop, merge or join", ("edit.way", "Drop")),
    ("Alphabet", ("edit.way", "Merge")),
    ("Alphabet", ("edit.way", "Join")),
    ("Explore", "A pattern"),
    ("Explore", "Common patterns"),
    ("Explore", "Odd sequences"),
    ("Explore", "New text", "Depth, weights and groups"),
    ("Explore", "How far back", ("explore.reach", "How much past helps?")),
    ("Renewal test", "More on the chosen symbol"),
    ("Context tree", ("view.method", "Most probable tree"), "How sure is each branch?"),
    ("Context tree", ("view.method", "Context algorithm")),
    ("Context tree", ("view.method", "Champion trees")),
    ("Context tree", ("view.method", "Smallest Maximizer Criterion")),
    ("Blocks", ("cut.at", "at its breaks")),
    ("Blocks", ("cut.at", "after each a"), "Bootstrap"),
    ("Compare", ("compare.by", "by genre"), "Symbols"),
    ("Compare", ("compare.by", "along the text")),
    ("Lab", "Build a source"),
    ("Lab", "Two traps", "A small sample"),
    ("Lab", "Speakers who differ"),
    ("Lab", "Which method finds the tree?"),
    ("Lab", "The paper's simulation study"),
    ("Lab", "Watch the sampler"),
]
WAYS_THERE = {step[0] for scene in SCENES for step in scene if isinstance(step, tuple)}
# Only a script, or a note's button, sets these.
WITHOUT_A_WIDGET = {
    *("test.robustness", "test.why", "tree.method", "tree.top", "tree.bic", "tree.alike"),
    *("find.lines", "bootstrap.state", "compare.shuffles", "compare.shuffle"),
}
DECLARED = {
    option.key for kind in QUESTIONS.values() if kind.page for option in kind.options().values()
} - WITHOUT_A_WIDGET
SHOWN = """box => [...box.querySelectorAll('input, textarea, [role=slider], button[aria-checked]')]
    .map(e => [e.value, e.checked, e.ariaValueText, e.ariaChecked].join()).join() + box.innerText"""


def words(folder):
    """Twelve speakers of three genres. Each sentence has a rare symbol, and the halves differ."""
    random, rows = np.random.default_rng(0), ["speaker\tgenre\tage\tcount\tsymbols"]
    for i in range(480):
        motifs = ["a b c", "a c b", "b b", "c a a"] if i < 240 else ["a b a", "c c", "b c", "a c c"]
        said = " ".join(random.choice(motifs, random.integers(2, 5)))
        about = f"s{i // 40}\t{'xyz'[i // 40 % 3]}\t{20 + i // 40}\t{1 + i % 7}"
        rows.append(f"{about}\t{said} r{i % 64}")
    (path := folder / "words.tsv").write_text("\n".join(rows))
    return path


def box(page, key):
    return page.locator(f"[class*='st-key-{key.replace('.', '-')}-']").filter(visible=True).first


def on_screen(page):
    """The options that have a control in sight, apart from tabs, folds and the ways to a scene."""
    classes = page.evaluate(
        "[...document.querySelectorAll('.stElementContainer[class*=st-key-]')]"
        ".filter(e => e.checkVisibility()).map(e => e.className).join(' ')"
    )
    keys = dict.fromkeys(map(".".join, re.findall(r"st-key-([a-z]+)-([a-z_]+)-", classes)))
    return [key for key in keys if key in DECLARED - WAYS_THERE - {"score.items"}]


def pick(page, key, label):
    control = box(page, key)
    if control.get_by_test_id("stRadio").count():
        press(page, control.get_by_text(label, exact=True))
    else:
        press(page, control.get_by_role("combobox"))
        control.get_by_role("combobox").fill(label)
        page.get_by_role("option", name=label).first.click()


def enter(page, title, *steps):
    if not page.get_by_role("heading", name=title, exact=True).count():
        go(page, title)
    finish(page)
    for step in steps:
        if isinstance(step, tuple):
            pick(page, *step)
        elif (tab := page.get_by_role("tab", name=step)).count():
            press(page, tab)
        elif (fold := page.locator("details:not([open]) > summary", has_text=step)).count():
            press(page, fold)
        finish(page)


def finish(page):
    """Wait for any work in the background. The Lab's controls do not depend on its results."""
    settle(page)
    if "/lab" not in page.url and (stop := page.locator("[class*=st-key-stop_]")).count():
        expect(stop).to_have_count(0)
        settle(page)


def change(page, key):
    control = box(page, key)
    if key in TYPED:
        control.get_by_role("textbox").fill(TYPED[key])
        control.get_by_role("textbox").blur()
    elif control.get_by_test_id("stNumberInput").count():
        control.get_by_role("spinbutton").press("ArrowUp")
        control.get_by_role("spinbutton").press("Enter")
    elif control.get_by_role("slider").count():
        control.get_by_role("slider").press("ArrowLeft")
    elif control.get_by_test_id("stMultiSelect").count():
        for _ in range(2):
            if not page.get_by_role("option").count():
                press(page, control.get_by_role("combobox"))
            page.get_by_role("option", name=re.compile(r"^[abcxyz]$"), selected=False).first.click()
            settle(page)
        page.keyboard.press("Escape")
    elif control.get_by_role("combobox").count():
        press(page, control.get_by_role("combobox"))
        page.get_by_role("option", selected=False).first.click()
    else:
        press(page, control.locator("label:has(input), button[aria-checked]").last)
    finish(page)


def values(page):
    return {key: box(page, key).evaluate(SHOWN) for key in on_screen(page)}


def change_all(page, changed):
    while waiting := [key for key in on_screen(page) if key not in changed]:
        before = box(page, key := waiting[0]).evaluate(SHOWN)
        change(page, key)
        assert box(page, key).evaluate(SHOWN) != before, key
        changed.add(key)


def open_and_close_menus(page):
    for menu in page.get_by_test_id("stPopoverButton").filter(visible=True).all()[:2]:
        press(page, menu)
        expect(page.get_by_test_id("stPopoverBody")).to_be_visible()
        settle(page)
        close_menu(page)


def saved_choices(path):
    with zipfile.ZipFile(path) as archive:
        index = json.loads(archive.read("study.json"))
    holders = {each["name"]: each["questions"] for each in index["corpora"]}
    return {
        name: {f"{title}.{option}" for title, given in questions.items() for option in given}
        for name, questions in (holders | {"lab": index["lab_questions"]}).items()
    }


def test_every_choice_outlasts_tabs_pages_corpora_a_reload_and_a_saved_study(page, url, tmp_path):
    (items := tmp_path / "items.csv").write_text(
        "item,rating,ease\n" + "".join(f"a {'b ' * i}c,{i % 5},{i % 3}\n" for i in range(1, 25))
    )
    (prose := tmp_path / "prose.txt").write_text(PROSE)
    page.goto(f"{url}/data")
    upload(page, words(tmp_path))
    changed, expected = set(), []
    for scene in SCENES:
        enter(page, *scene)
        change_all(page, changed)
        if "New text" in scene:
            page.locator("input[type=file]").set_input_files(items)
            enter(page, "Explore", "Depth, weights and groups", "Symbol by symbol")
            change_all(page, changed)
        elif scene[0] == "Renewal test":
            click(page, "Settings")
            change_all(page, changed)
            close_menu(page)
            finish(page)
        elif ("compare.by", "along the text") in scene:
            enter(page, "Compare", "See what changed")
        elif "Watch the sampler" in scene:
            click(page, "One step")
        expected.append(values(page))
    enter(page, "Explore", ("explore.reach", "How long are runs?"))

    go(page, "Data")
    open_and_close_menus(page)
    upload(page, prose)
    click(page, "Code its rhythm")
    change_all(page, changed)
    enter(page, "Data", "Function words")
    for title in "Alphabet", "Explore", "Renewal test", "Context tree", "Blocks", "Compare":
        enter(page, title)
        open_and_close_menus(page)
    go(page, "Save")
    study = downloaded(page, "Save the study").rename(tmp_path / "study.vlmc")
    saved = saved_choices(study)
    assert saved["prose.txt"] == {"data.tab", "data.from_sentence", "data.word"}
    assert saved["words.tsv"] | saved["prose.txt"] | saved["lab"] == DECLARED

    page.context.clear_cookies()
    page.goto(f"{url}/data")
    page.locator("input[type=file]").set_input_files(study)
    expect(page.get_by_role("tab", name="Function words", selected=True)).to_be_visible()
    pick(page, "in_use", "words.tsv")
    expect(page.get_by_role("heading", name="In use: words.tsv")).to_be_visible()
    page.goto(f"{url}/explore")
    expect(page.get_by_text("A run is one symbol over and over")).to_be_visible()
    page.goto(f"{url}/lab")
    expect(page.get_by_role("heading", name="Step 2:")).to_be_visible()
    for scene, before in zip(SCENES, expected, strict=True):
        enter(page, *scene)
        assert values(page) == before, scene


def test_a_menu_that_was_looked_at_does_not_read_the_next_corpus_its_way(page, url):
    page.goto(f"{url}/data")
    upload(page, shared_file("data/portuguese/folha.txt"))
    open_and_close_menus(page)
    click(page, "Keep this corpus, and start another")
    upload(page, shared_file("data/studies/canary_songs.zip"))
    click(page, "Drop SIL")
    expect(page.get_by_text("150 sequences, 5,363 symbols, 29 distinct")).to_be_visible()
    expect(page.get_by_role("heading", name="In use: canary_songs.zip")).to_be_visible()


def test_an_unrelated_file_in_a_full_box_becomes_a_corpus_of_its_own(page, url, tmp_path):
    (fasta := tmp_path / "gene.fasta").write_text(">one\nACGTACGTTACG\n>two\nGGCATTACGA\n")
    page.goto(f"{url}/data")
    upload(page, words(tmp_path))
    upload(page, fasta)
    expect(page.get_by_role("heading", name="In use: gene.fasta", exact=True)).to_be_visible()
    pick(page, "in_use", "words.tsv")
    expect(page.get_by_role("heading", name="In use: words.tsv", exact=True)).to_be_visible()


def test_going_back_does_not_give_one_corpus_the_pattern_of_another(page, url, tmp_path):
    (other := tmp_path / "other.txt").write_text("xyxxyxyy\nyxyyxxyx\n")
    page.goto(f"{url}/data")
    upload(page, other)
    click(page, "Keep this corpus, and start another")
    upload(page, words(tmp_path))
    go(page, "Explore")
    change(page, "find.pattern")
    go(page, "Alphabet")
    pick(page, "in_use", "other.txt")
    settle(page)
    page.go_back()
    expect(page.get_by_role("textbox", name="Pattern")).to_have_value(re.compile("^[xy] [xy]$"))
