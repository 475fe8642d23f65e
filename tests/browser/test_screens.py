"""Every page of a class server on a student's phone, in the dark theme."""

import pytest
from playwright.sync_api import expect

from tests.browser.driver import LAUNCHER, click, go, press, serve, text_of
from tests.ui.test_access import WATCH
from vlmcapp.ui.shell import PAGES

SPILLS = """() => {
    const main = document.querySelector('[data-testid=stMain]');
    return main.scrollWidth > main.clientWidth;
}"""


@pytest.fixture
def class_url(page, tmp_path):
    """Neither this server nor the page may ask anything of another host."""
    (tmp_path / "sitecustomize.py").write_text(WATCH)
    requested = []
    page.on("request", lambda request: requested.append(request.url))
    with serve((*LAUNCHER[:-1], "--host", "0.0.0.0", "--port"), PYTHONPATH=tmp_path) as (url, log):
        yield url
        assert "watching" in text_of(log)
        assert "OUTSIDE" not in text_of(log) and "Traceback" not in text_of(log)
    assert not [address for address in requested if not address.startswith((url, "blob:"))]


def test_every_page_fits_a_phone_and_makes_no_outside_request(page, class_url):
    def visit(title):
        """A phone folds the bar of pages away, and loading each page afresh is slow."""
        page.set_viewport_size({"width": 1366, "height": 800})
        go(page, title, "When does a sequence forget its past?" if title == "Home" else None)
        page.set_viewport_size({"width": 390, "height": 800})
        expect(page.get_by_test_id("stPageLink").first).to_be_visible()  # A next step.
        page.wait_for_function(f"() => !({SPILLS})()")  # Charts take a moment to shrink.

    page.emulate_media(color_scheme="dark")
    page.goto(f"{class_url}/compare")
    click(page, "Models 1 and 2")
    for title in sorted(PAGES.values(), key=lambda title: title == "Renewal test"):
        visit(title)

    expect(page.get_by_role("heading", level=4)).to_be_in_viewport()
    expect(page.get_by_text("Depth", exact=True).first).to_be_in_viewport(ratio=1)
    press(page, page.get_by_text("Other priors and depths"))
    picture = page.locator(".st-key-robustness .main-svg").first
    expect(picture).to_be_visible()
    assert picture.bounding_box()["width"] >= 690
