"""Every page on a phone, in the dark theme: the answer first, and nothing squeezed or cut off."""

from playwright.sync_api import expect

from tests.browser.driver import click, settle, tab
from vlmcapp.ui.shell import PAGES

SPILLS = """() => {
    const main = document.querySelector('[data-testid=stMain]');
    return main.scrollWidth > main.clientWidth;
}"""


def test_on_a_narrow_screen(browser, url):
    with browser.new_context(
        viewport={"width": 390, "height": 800}, color_scheme="dark"
    ) as context:
        page = context.new_page()
        page.goto(f"{url}/compare")
        click(page, "Models 1 and 2")
        for name in PAGES:
            page.goto(f"{url}/{name}".removesuffix("home"))
            expect(page.get_by_test_id("stPageLink").first).to_be_visible()  # A next step.
            settle(page)
            assert not page.evaluate(SPILLS), name

        page.goto(f"{url}/renewal_test")
        tab(page, "How robust")
        answer, preset = page.get_by_role("heading", level=4), page.get_by_test_id("stRadio").first
        assert answer.bounding_box()["y"] < preset.bounding_box()["y"]
        picture = page.locator(".st-key-robustness .main-svg").first
        expect(picture).to_be_visible()
        assert picture.bounding_box()["width"] >= 690
