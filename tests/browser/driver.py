"""Starting the real server, and driving it in Chromium. The benchmarks use this too."""

import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager

from playwright.sync_api import expect, sync_playwright

LAUNCHER = (sys.executable, "-m", "vlmcapp", "--no-browser", "--port")
expect.set_options(timeout=60_000)


def chromium_path():
    names = (os.environ.get("VLMCAPP_CHROMIUM"), "chromium", "chromium-browser", "google-chrome")
    return next((path for name in names if name and (path := shutil.which(name))), None)


@contextmanager
def chromium(profile=None):
    """A browser or, given a profile folder, a context that keeps its cache there."""
    flags = ["--disable-gpu", "--disable-quic", "--disable-background-networking"]
    # With a debugger attached, V8 would otherwise parse Plotly five times at each visit.
    flags.append("--js-flags=--no-enable-lazy-source-positions")
    options = {"executable_path": chromium_path(), "args": flags}
    with sync_playwright() as playwright:
        if profile:
            browser = playwright.chromium.launch_persistent_context(profile, **options)
        else:
            browser = playwright.chromium.launch(**options)
        yield browser
        browser.close()


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


@contextmanager
def serve(command=LAUNCHER, cwd=None, port=None, **environment):
    """Run a command that ends in a port option; yield its address and its log file."""
    port = port or free_port()
    with tempfile.TemporaryFile("a+") as log, tempfile.TemporaryDirectory() as studies:
        environment = {"VLMCAPP_STUDY_DIR": studies} | environment
        server = subprocess.Popen(
            [*map(str, command), str(port)],
            cwd=cwd,
            env=os.environ | {name: str(value) for name, value in environment.items()},
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=log,
        )
        try:
            for _ in range(3000):
                with socket.socket() as probe:
                    if probe.connect_ex(("127.0.0.1", port)) == 0 or server.poll() is not None:
                        break
                time.sleep(0.02)
            assert server.poll() is None, text_of(log)
            yield f"http://127.0.0.1:{port}", log
        finally:
            server.terminate()
            server.wait(30)


def text_of(log):
    log.seek(0)
    return log.read()


def at_rest(page):
    """Wait until the script has finished, and the browser has loaded every element's code. Until
    then an element can move between the press and the release of a click, which is then lost."""
    expect(page.get_by_test_id("stApp")).to_have_attribute("data-test-script-state", "notRunning")
    expect(page.get_by_test_id("stSkeleton").filter(visible=True)).to_have_count(0)


def settle(page):
    """Wait for the run that an action began, and check that it raised nothing."""
    page.wait_for_timeout(300)
    at_rest(page)
    expect(page.get_by_test_id("stException")).to_have_count(0)


def press(page, element):
    expect(element).to_be_visible()
    at_rest(page)
    element.click()


def centre(mark, shift=0):
    """Of a mark in a chart, or so many pixels to its right."""
    expect(mark).to_be_visible()
    box = mark.bounding_box()
    return box["x"] + box["width"] / 2 + shift, box["y"] + box["height"] / 2


def click_chart(page, mark, shift=0):
    """Marks lie under the layer that takes a chart's clicks, so they are clicked by their place."""
    expect(mark).to_be_visible()
    at_rest(page)
    page.mouse.click(*centre(mark, shift))


def go(page, title, heading=None):
    page.get_by_test_id("stTopNavLink").filter(has_text=title).filter(visible=True).click()
    expect(page.get_by_role("heading", name=heading or title, exact=True)).to_be_visible()
    settle(page)


def click(page, name):
    press(page, page.get_by_role("button", name=name).filter(visible=True).first)
    settle(page)


def choose(page, option):
    press(page, page.get_by_test_id("stRadio").get_by_text(option, exact=True))
    settle(page)


def enter(page, label, value):
    field = page.get_by_role("spinbutton", name=label, exact=True)
    field.fill(str(value))
    field.press("Enter")
    settle(page)


def upload(page, *paths):
    page.locator("input[type=file]").set_input_files(paths)
    expect(page.get_by_role("heading", name=f"In use: {paths[0].name}")).to_be_visible()
    settle(page)


def paste(page, text):
    press(page, page.get_by_role("tab", name="Paste"))
    page.get_by_role("textbox").fill(text)
    click(page, "Read this text")


def select(page, label, option):
    box = page.get_by_role("combobox", name=label).filter(visible=True)
    if box.get_attribute("aria-expanded") != "true":  # A list of several choices stays open.
        press(page, box)
    page.get_by_role("option", name=option).first.click()
    settle(page)


def tab(page, name):
    press(page, page.get_by_role("tab", name=name))
    settle(page)


def downloaded(page, button):
    with page.expect_download() as download:
        click(page, button)
    return download.value.path()


@contextmanager
def settings(page):
    click(page, "Settings")
    yield
    close_menu(page)


def use_preset(page, name):
    with settings(page):
        choose(page, name)


def close_menu(page):
    page.keyboard.press("Escape")
    expect(page.get_by_test_id("stPopoverBody")).to_have_count(0)
    settle(page)


def ranked_boxes(page):
    """Those of the Renewal test page's rows, without the chosen symbol's own."""
    return page.locator(".st-key-overview .boxlayer path.box")


def exported(page, file):
    """Download a file of this name from the page's Export menu."""
    click(page, "Export")
    with page.expect_download() as download:
        press(page, page.locator(f".st-key-get_{file.replace('.', '-')}").get_by_role("button"))
    assert download.value.suggested_filename == file
    close_menu(page)
    return download.value.path()


def start_a_long_run(page, url, steps):
    page.goto(url)
    click(page, "See a finished example")
    with settings(page):
        choose(page, "Sampled (Metropolis–Hastings)")
        enter(page, "Steps", steps)
    page.get_by_role("button", name="Run the sampler").click()
    expect(page.get_by_text("% done")).to_be_visible()
