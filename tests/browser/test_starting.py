"""The ways to start the app, each on a cold server."""

import subprocess
import sys
import zipfile

from playwright.sync_api import expect

from tests.browser.driver import click, ranked_boxes, serve, text_of
from tests.helpers import ROOT
from vlmcapp.ui.shell import PAGES

STREAMLIT_RUN = (sys.executable, "-m", "streamlit", "run", "app.py")


def check_private(url, log):
    """Listening on 127.0.0.1 alone, with usage statistics off."""
    assert f"URL: {url}" in text_of(log)
    assert "Network URL" not in text_of(log)
    assert "usage statistics" not in text_of(log)


def check_whole_app(page, title):
    expect(page).to_have_title(f"{title} · vlmcapp")
    expect(page.get_by_test_id("stTopNavLink").filter(visible=True)).to_have_count(len(PAGES))
    expect(page.get_by_test_id("stException")).to_have_count(0)


def test_a_deep_link_after_a_cold_start_gets_the_whole_app(page):
    command = (*STREAMLIT_RUN, "--server.headless=true", "--server.port")
    with serve(command, cwd=ROOT) as (url, log):
        page.goto(f"{url}/context_tree")
        check_whole_app(page, "Context tree")
        check_private(url, log)


def test_the_wheel_starts_the_same_app_from_any_folder(page, tmp_path):
    build = [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path]
    subprocess.run(build, cwd=ROOT, check=True, capture_output=True)
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    (tmp_path / "elsewhere").mkdir()
    with serve(cwd=tmp_path / "elsewhere", PYTHONPATH=tmp_path / "site") as (url, log):
        page.goto(url)
        check_whole_app(page, "Home")
        expect(page.get_by_role("img", name="Two different pasts")).to_be_visible()
        click(page, "See a finished example")
        expect(ranked_boxes(page)).to_have_count(5)
        check_private(url, log)
    assert list((tmp_path / "site").rglob("exact.*.nbi")), (
        "the wheel's own code ran, and was cached"
    )
