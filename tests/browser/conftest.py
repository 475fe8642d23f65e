import pytest

from tests.browser.driver import chromium, chromium_path, serve, text_of


@pytest.fixture(scope="package")
def browser():
    if not chromium_path():
        pytest.skip("Chromium is not on PATH; install it, or name it in VLMCAPP_CHROMIUM")
    with chromium() as browser:
        yield browser


@pytest.fixture(scope="package")
def url(browser):
    with serve() as (address, log):
        yield address
        assert "Traceback" not in text_of(log)


@pytest.fixture
def page(browser):
    with browser.new_context(viewport={"width": 1366, "height": 1100}) as context:
        yield context.new_page()
