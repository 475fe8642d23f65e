"""Symbols and file names that Markdown, HTML, Plotly, LaTeX or a spreadsheet could act on."""

import csv

import numpy as np
from playwright.sync_api import expect

from tests.browser.driver import downloaded, exported, go, ranked_boxes, select, settle
from tests.test_invariance import AWKWARD
from vlmcapp.findings.latex import escape_latex

SYMBOLS = AWKWARD[:-2]
FILE = "$x$ _a_ [b](c) %.txt"


def shown(page, selector):
    """Without the invisible joiners that keep Streamlit from rewriting text."""
    return [text.replace("\u2060", "") for text in page.locator(selector).all_text_contents()]


def test_awkward_text_shows_as_typed_everywhere(page, url, tmp_path):
    rows = np.random.default_rng(0).choice(SYMBOLS, (4, 2000))
    # One symbol repeats the one before it, so it does not renew.
    for row, i in np.ndindex(4, 1998):
        rows[row, i + 2] = rows[row, i if rows[row, i + 1] == "=1+1" != rows[row, i] else i + 2]
    (tmp_path / FILE).write_text("\n".join(map(" ".join, rows)), "utf-8")
    page.goto(f"{url}/data")
    page.locator("input[type=file]").set_input_files(tmp_path / FILE)
    expect(page.locator(".ytick").first).to_be_visible()
    settle(page)
    assert f"In use: {FILE}" in shown(page, "h3")
    assert set(SYMBOLS) <= {text.strip("“”") for text in shown(page, ".ytick")}

    go(page, "Alphabet")
    expect(page.get_by_role("gridcell")).to_have_count(len(SYMBOLS) ** 2)
    assert set(shown(page, "thead bdi")) == set(shown(page, "tbody bdi")) == set(SYMBOLS)

    go(page, "Renewal test")
    expect(ranked_boxes(page)).to_have_count(len(SYMBOLS))
    names = {symbol if any(map(str.isalnum, symbol)) else f"“{symbol}”" for symbol in SYMBOLS}
    assert names <= set(map(str.strip, shown(page, ".textpoint text")))
    table = csv.DictReader(exported(page, "verdicts.csv").read_text("utf-8-sig").splitlines())
    assert {row["state"] for row in table} == {"'" * (s[0] in "+-=") + s for s in SYMBOLS}
    latex = exported(page, "verdicts.tex").read_text("utf-8")
    assert all(f"\n{escape_latex(symbol)} & " in latex for symbol in SYMBOLS)
    select(page, "Which symbol", "=1+1")
    assert any(text.startswith("After =1+1, the next symbol is") for text in shown(page, "p"))

    go(page, "Context tree")
    drawing = page.get_by_test_id("stGraphVizChart")
    expect(drawing.locator("text").first).to_be_visible()
    assert "=1+1" in shown(drawing, "text")

    go(page, "Save")
    assert FILE in shown(page, "strong")
    page.goto(downloaded(page, "Report (HTML)").rename(tmp_path / "report.html").as_uri())
    assert {FILE, *SYMBOLS} <= set(shown(page, "td"))
