"""Faults that Streamlit invites, and that only a real browser shows."""

from playwright.sync_api import expect

from tests.browser.driver import (
    centre,
    choose,
    click,
    enter,
    go,
    paste,
    press,
    ranked_boxes,
    select,
    settings,
    settle,
    tab,
)

ROW = 35


def with_text(page, url, text):
    page.goto(f"{url}/data")
    expect(page.get_by_text("Drop in a file as it is")).to_be_visible()
    settle(page)
    paste(page, text)


def label_cell(page, row):
    """The table is a canvas, so a cell is found by its place."""
    box = page.get_by_test_id("stDataFrame").bounding_box()
    return box["x"] + box["width"] - 60, box["y"] + ROW * (row + 1.5)


def pair(page, first, then):
    return page.get_by_role("gridcell", name=f"{first} → {then} ")


def test_settings_survive_page_changes(page, url):
    page.goto(url)
    click(page, "See a finished example")
    with settings(page):
        choose(page, "paper-formula")
        enter(page, "Seed", 7)
    page.get_by_role("slider", name="Depth").press("ArrowLeft")
    settle(page)
    for title in "Context tree", "Data", "Renewal test":
        go(page, title)
        if title != "Data":
            expect(page.get_by_role("slider", name="Depth")).to_have_value("4")
            with settings(page):
                expect(page.get_by_role("radio", name="paper-formula")).to_be_checked()
                expect(page.get_by_label("Seed", exact=True)).to_have_value("7")


def test_every_quick_edit_of_the_grid_counts_keeps_focus_and_can_be_undone(page, url):
    with_text(page, url, "cabaabbab\ncbabba\ncaabab")
    go(page, "Alphabet")
    for first in "abc":
        pair(page, first, "c").click()
    for key in "ArrowLeft", "Space", "Space", "Home", "Enter":
        page.keyboard.press(key)
    expect(page.get_by_role("button", name="Undo: prohibit c → a")).to_be_visible()
    expect(page.get_by_text("; 4 prohibited transitions")).to_be_visible()
    settle(page)
    expect(pair(page, "c", "a")).to_be_focused()
    expect(page.get_by_role("grid").locator("td[tabindex='0']")).to_have_count(1)
    click(page, "Undo")
    expect(page.get_by_role("gridcell", selected=True)).to_have_text(["✕"] * 3)
    go(page, "Data")
    go(page, "Alphabet")
    pair(page, "b", "c").click()
    expect(page.get_by_text("; 2 prohibited transitions")).to_be_visible()


def test_every_label_counts_and_shows_as_typed(page, url):
    labels = ["$x$ *a*", ":red[a] <b>", "a->b :smile:"]
    with_text(page, url, "abcabbcaacbcabca\n" * 3)
    go(page, "Alphabet")
    tab(page, "Label")
    for row, label in enumerate(labels):
        page.mouse.dblclick(*label_cell(page, row), delay=50)
        field = page.locator("#portal textarea")
        field.fill(label)
        field.press("Enter")
        settle(page)
    go(page, "Renewal test")
    expect(ranked_boxes(page)).to_have_count(3)
    for symbol, label in zip("abc", labels, strict=True):
        expect(page.locator(".textpoint text", has_text=f"{symbol} ({label})")).to_be_visible()
    for symbol, label in zip("abc", labels, strict=True):
        select(page, "Which symbol", f"{symbol} ({label})")
        text = page.get_by_test_id("stMain").inner_text().replace("\u2060", "")
        assert f"After {symbol} ({label})," in text


def test_prohibiting_what_occurs_blocks_the_test_until_settled(page, url):
    with_text(page, url, "abacabbac\n" * 3)
    go(page, "Alphabet")
    pair(page, "a", "c").click()
    expect(page.get_by_text("a → c is prohibited, but occurs 6 times")).to_be_visible()
    expect(pair(page, "a", "c")).to_have_text("! 6")
    click(page, "Where")
    expect(page.get_by_text("pasted text, line 1, symbol 3: ab [ac] abbac")).to_be_visible()
    go(page, "Renewal test")
    expect(page.get_by_text("Nothing can be computed")).to_be_visible()
    expect(page.get_by_role("combobox", name="Which symbol")).to_have_count(0)
    go(page, "Alphabet")
    click(page, "Allow what occurs")
    go(page, "Renewal test")
    expect(page.get_by_role("combobox", name="Which symbol")).to_be_visible()


def test_a_click_on_a_chart_counts_however_the_hand_moves(page, url):
    with_text(page, url, "abcabbcaacbcabca\n" * 3)
    go(page, "Renewal test")
    chosen, mouse = page.get_by_role("combobox", name="Which symbol"), page.mouse
    screen = page.context.new_cdp_session(page)

    def still_moving(x, y):
        mouse.move(x, y + 60)
        mouse.move(x, y, steps=3)
        mouse.click(x, y, delay=80)

    def slipping(x, y):
        mouse.move(x, y)
        mouse.down()
        mouse.move(x + 12, y, steps=2)
        mouse.up()

    def tapping(x, y):
        for kind, fingers in ("touchStart", [{"x": x, "y": y}]), ("touchEnd", []):
            screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})

    expect(page.get_by_text("At depths 3, 5 and 7")).to_be_attached()
    for hand in still_moving, slipping, tapping:
        other = "b" if chosen.input_value() == "a" else "a"
        hand(*centre(page.locator(".textpoint").get_by_text(other, exact=True).first, 70))
        expect(chosen).to_have_value(other)
        settle(page)


def test_an_open_list_outlasts_a_change_of_the_text_above_it(page, url):
    """The browser then scrolls, to keep the list's box in its place."""
    page.set_viewport_size({"width": 1366, "height": 500})
    with_text(page, url, "abcabbcaacbcabca\n" * 3)
    go(page, "Renewal test")
    chosen = page.get_by_role("combobox", name="Which symbol")
    expect(page.get_by_text("At depths 3, 5 and 7")).to_be_attached()
    page.get_by_test_id("stMain").evaluate("main => main.scrollTo(0, 140)")
    press(page, chosen)
    expect(page.get_by_role("option")).to_have_count(3)
    scrolled = page.get_by_test_id("stMain").evaluate(
        """async main => {
            const frame = () => new Promise(requestAnimationFrame).then(() => main.scrollTop);
            const before = await frame();
            main.querySelector("h2").append(document.createElement("br"), "A second line");
            await frame();
            return await frame() - before;
        }"""
    )
    assert scrolled > 0
    page.get_by_role("option", name="c").click()
    expect(chosen).to_have_value("c")
