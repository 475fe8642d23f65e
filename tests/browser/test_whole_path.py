"""From uploading the real corpus to the paper's tree, as a user does it."""

import csv
import re

import pytest
from playwright.sync_api import expect

from tests.browser.driver import (
    click,
    exported,
    go,
    ranked_boxes,
    select,
    upload,
    use_preset,
)
from tests.helpers import PAPER_BRAZILIAN_TREE


def test_folha_from_upload_to_the_papers_tree(page, url, folha_path):
    requested = []
    page.on("request", lambda request: requested.append(request.url))
    page.goto(url)
    go(page, "Data")
    upload(page, folha_path)
    expect(page.get_by_text("40 sequences, 97,750 symbols, 5 distinct")).to_be_visible()

    go(page, "Alphabet")
    click(page, "Portuguese rhythm table")
    expect(page.get_by_text("8 prohibited transitions")).to_be_visible()

    go(page, "Renewal test")
    use_preset(page, "paper-prior")
    expect(page.get_by_text("Renewal: the past stops mattering (3)")).to_be_visible()
    expect(page.get_by_text("Not renewal: the past matters (2)")).to_be_visible()
    expect(page.get_by_text("‡ contradicted by the graded prior")).to_be_visible()
    select(page, "Which symbol", "4 (end")
    expect(page.get_by_text("the earlier past no longer matters: decisive")).to_be_visible()
    page.locator(".st-key-boxplot .scatterlayer .point").first.hover(force=True)
    expect(page.locator(".hovertext")).to_contain_text(re.compile(r"text \d+ and folha.txt, text"))

    rows = csv.DictReader(exported(page, "verdicts.csv").read_text("utf-8-sig").splitlines())
    figures = {row["state"]: float(row["log10_gibf_trimmed"]) for row in rows}
    assert figures["4"] == pytest.approx(6.64, abs=0.005)
    expect(ranked_boxes(page)).to_have_count(5)  # The download erased nothing.

    go(page, "Context tree")
    expect(page.get_by_text("Tree 1: 99.8%")).to_be_visible()
    tree = page.get_by_test_id("stGraphVizChart")
    titles = tree.locator("text[font-weight=bold]")
    expect(titles).to_have_count(16)
    assert set(titles.all_text_contents()) == set(map(" ".join, PAPER_BRAZILIAN_TREE.split(", ")))
    assert tree.locator("text", has_text="★").all_text_contents() == ["4 ★"]
    tree.locator("text[font-weight=bold]", has_text="2 0 1 0").click()  # To its last symbol.
    expect(page.get_by_text("After 0 (unstressed, inside a word), the earlier")).to_be_visible()
    assert not [address for address in requested if not address.startswith((url, "blob:"))]
