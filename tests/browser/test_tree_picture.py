"""A click on the overview, and the keyboard, both change the drawing."""

import re

import numpy as np
from playwright.sync_api import expect

from tests.browser.driver import click, click_chart, go, settle, upload
from vlmcapp.figures.trees.tree_layout import BRANCHES


def test_zooming_in_by_mouse_and_out_by_keyboard(page, url, tmp_path):
    rows = np.random.default_rng(0).choice([f"T{i}" for i in range(20)], (20, 400))
    for i in range(2, 400):  # After T0, the symbol before it comes again.
        rows[:, i] = np.where(rows[:, i - 1] == "T0", rows[:, i - 2], rows[:, i])
    (tmp_path / "tags.txt").write_text("\n".join(map(" ".join, rows[:, 10:])))
    page.set_viewport_size({"width": 1366, "height": 768})
    page.goto(f"{url}/data")
    upload(page, tmp_path / "tags.txt")
    go(page, "Context tree")
    drawing = page.get_by_test_id("stGraphVizChart")
    root = drawing.get_by_text("now", exact=True)
    expect(root).to_be_visible()
    expect(page.get_by_text("no evidence of renewal")).to_be_visible()
    expect(drawing).to_be_in_viewport(ratio=0.95)

    click_chart(page, page.locator(".bartext").get_by_text("T0", exact=True).first)
    titles = drawing.locator("text[font-weight=bold]")
    expect(titles).to_have_text([re.compile(" T0$")] * BRANCHES)
    expect(root).to_have_count(0)
    expect(page.get_by_role("link", name="Explore T0")).to_be_visible()
    settle(page)

    click(page, "Export")  # The menu is in a fragment, which must leave the rest of the page.
    click(page, "Add to report")
    expect(page.get_by_text("as finding 1")).to_be_visible()
    expect(page.get_by_role("heading", name="Context tree")).to_be_visible()
    expect(page.get_by_test_id("stPopoverBody")).to_have_count(0)  # It hands the focus back.
    settle(page)

    page.get_by_role("combobox", name="Part to draw").fill("whole")
    expect(page.get_by_role("option")).to_have_text(["the whole tree"])
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    expect(root).to_be_visible()
