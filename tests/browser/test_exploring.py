"""From a treebank to a difference between genres, and from there to the pattern behind it."""

from playwright.sync_api import expect

from tests.browser.driver import click, click_chart, exported, go, press, select, settle, upload
from tests.helpers import shared_file


def test_genres_are_compared_and_a_difference_leads_to_its_pattern(page, url):
    page.goto(f"{url}/data")
    upload(page, shared_file("data/treebank/en_ewt-ud-test.conllu"))
    go(page, "Compare")
    click(page, "New field")
    click(page, "Add the field")
    expect(page.get_by_role("heading", name="newsgroup, reviews, weblog) differ")).to_be_visible()
    assert exported(page, "contexts.pdf").read_bytes().startswith(b"%PDF")

    press(page, page.get_by_role("link", name="Explore (start) PUNCT"))
    pattern = page.get_by_role("textbox", name="Pattern")
    expect(pattern).to_have_value("(start) PUNCT")
    expect(page.get_by_role("combobox", name="Split by")).to_have_value("split by group")
    select(page, "Split by", "split by no field")
    expect(page.locator(".lines b").first).to_be_visible()
    settle(page)
    click_chart(page, page.locator(".barlayer .point path").first)
    expect(pattern).to_have_value("(start) PUNCT PROPN")
    settle(page)
    page.reload()
    expect(pattern).to_have_value("(start) PUNCT PROPN")
