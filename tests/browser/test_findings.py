"""From a verdict to a finding, and out of the app, as a user does it."""

import re

from playwright.sync_api import expect

from tests.browser.driver import (
    click,
    click_chart,
    downloaded,
    enter,
    exported,
    go,
    press,
    ranked_boxes,
    select,
    serve,
    settle,
    tab,
    upload,
    use_preset,
)
from tests.helpers import shared_file
from tests.mirror import mirror


def test_the_portuguese_pair_from_home_to_its_reasons_and_blocks(page, tmp_path):
    files = {
        n: shared_file(f"data/portuguese/{n}").read_bytes() for n in ("folha.txt", "publico.txt")
    }
    with (
        mirror(files) as site,
        serve(VLMCAPP_CORPUS_URL=site, VLMCAPP_CACHE_DIR=tmp_path) as (url, _),
    ):
        page.goto(url)
        click(page, "Compare Brazilian and European Portuguese")
        expect(page.get_by_role("heading", name="finds no overall difference")).to_be_visible()
        tab(page, "Renewal states")
        expect(page.locator(".boxlayer path.box")).to_have_count(10)
        use_preset(page, "paper-prior")
        latex = exported(page, "comparison.tex").read_text("utf-8")
        assert "European Portuguese (real) & 2 &" in latex
        tab(page, "Trees")
        expect(page.locator("svg text", has_text="only in European")).to_have_count(4)
        assert exported(page, "both_trees.pdf").read_bytes().startswith(b"%PDF")

        go(page, "Renewal test")
        use_preset(page, "paper-prior")
        expect(page.get_by_text("but the graded prior refutes that for 3")).to_be_visible()
        select(page, "Which symbol", "2 (unstressed")
        expect(
            page.get_by_text(re.compile("the next symbol is 1 .* in 50% of cases"))
        ).to_be_visible()

        go(page, "Blocks")
        expect(page.get_by_text("cuts the corpus into 2,233 blocks")).to_be_visible()
        tab(page, "Bootstrap")
        expect(page.get_by_role("heading", name="commonest transitions")).to_be_visible()
        expect(page.locator(".st-key-intervals .errorbar").first).to_be_attached()
        assert "low,high" in exported(page, "intervals.csv").read_text("utf-8")


def test_a_treebank_is_answered_on_one_screen_and_a_row_leads_to_its_reasons(page, url):
    def all_on_screen(rows):
        expect(ranked_boxes(page)).to_have_count(rows)
        for part in "overview", "two_pasts", "boxplot":
            expect(page.locator(f".st-key-{part} .main-svg").first).to_be_in_viewport(ratio=1)

    page.set_viewport_size({"width": 1366, "height": 768})
    page.goto(f"{url}/data")
    upload(page, shared_file("data/treebank/en_ewt-ud-test.conllu"))
    go(page, "Renewal test")
    for words in "or unconfirmed (?,", "Memory, in bits":
        expect(page.locator(".st-key-overview").get_by_text(words)).to_be_in_viewport()
    all_on_screen(17)
    expect(page.get_by_text("Its memory is at least 0.")).to_be_in_viewport()
    expect(page.get_by_text("At depths 3, 5 and 7")).to_be_attached()  # All work has ended.
    settle(page)

    click_chart(page, page.locator(".st-key-overview .barlayer .point path").nth(1))
    expect(page.get_by_text("After CCONJ, the earlier past still matters")).to_be_in_viewport()
    expect(page.locator(".st-key-chosen").get_by_text("as in “")).to_be_in_viewport()
    press(page, page.get_by_role("link", name="Its part of the tree"))
    expect(page.get_by_role("link", name="Verdict on CCONJ")).to_be_visible()

    go(page, "Data")
    select(page, "Column with the symbols", "XPOS")
    go(page, "Renewal test")
    all_on_screen(48)


def test_a_saved_study_opens_elsewhere_with_its_sampled_result(page, url, browser, tmp_path):
    page.goto(f"{url}/lab")
    enter(page, "Length of each", 500)
    click(page, "Use this simulation as a corpus")
    click(page, "Settings")
    click(page, "As in the paper")
    expect(page.get_by_text("sampled (upper)")).to_be_visible()
    expect(page.get_by_role("button", name="Stop")).to_have_count(0)
    expect(page.get_by_text("Partial result")).to_have_count(0)
    go(page, "Save")
    study = downloaded(page, "Save the study").rename(tmp_path / "study.vlmc")
    report = downloaded(page, "Report (HTML)").rename(tmp_path / "report.html")

    with browser.new_context() as context:
        other = context.new_page()
        other.goto(f"{url}/save")
        other.locator("input[type=file]").set_input_files(study)
        expect(other.get_by_text("Opened study.vlmc")).to_be_visible()
        go(other, "Renewal test")
        expect(other.get_by_text("of moves accepted")).to_be_visible()

        context.set_offline(True)
        other.goto(report.as_uri())
        assert other.evaluate("[...document.images].map(i => i.naturalWidth > 100)") == [True] * 3


def test_the_lab_takes_a_typed_probability_plays_a_chain_and_runs_the_study(page, url):
    page.goto(f"{url}/lab")
    grid = page.get_by_test_id("data-grid-canvas").first
    expect(page.locator(".boxlayer path.box")).to_have_count(2)
    box = grid.bounding_box()
    page.mouse.dblclick(box["x"] + box["width"] / 2, box["y"] + 52)
    page.locator("#portal input").fill("0.9")
    page.keyboard.press("Enter")
    settle(page)
    expect(page.locator("svg text", has_text="90%")).to_have_count(1)
    expect(page.locator("svg text", has_text="10%")).to_have_count(1)

    tab(page, "Watch the sampler")
    click(page, "One step")
    expect(page.get_by_text("Step 2: the proposal")).to_be_visible()
    click(page, "Play")
    expect(page.get_by_text(re.compile(r"Step ([5-9]|\d\d+): the proposal"))).to_be_visible()
    click(page, "Pause")
    click(page, "To the end")
    expect(page.get_by_text("Step 20,000")).to_be_visible()
    tab(page, "The paper's simulation study")
    expect(page.get_by_text(re.compile(r"right in \d+ of 72 cases"))).to_be_visible()
    expect(page.locator(".boxlayer path.box")).to_have_count(72)
