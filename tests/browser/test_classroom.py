"""Nothing lost, and nothing shared."""

import re

from playwright.sync_api import expect

from tests.browser.driver import (
    click,
    free_port,
    go,
    paste,
    ranked_boxes,
    serve,
    settle,
    start_a_long_run,
    text_of,
    upload,
    use_preset,
)
from tests.readers.samples import zipped
from tests.ui.test_desks import until


def finished(page):
    return int(page.get_by_text("So far:").inner_text().split()[-4])


def test_a_long_run_outlasts_other_pages_a_reload_a_lost_connection_and_a_restart(page, tmp_path):
    port, sockets = free_port(), []
    page.route_web_socket(
        re.compile("stream"), lambda s: sockets.append((s, s.connect_to_server()))
    )
    with serve(port=port, VLMCAPP_STUDY_DIR=tmp_path) as (url, log):
        start_a_long_run(page, url, 2_000_000)
        expect(page.get_by_text(re.compile(r"% done, about .* left"))).to_be_visible()
        expect(ranked_boxes(page)).to_have_count(10)
        before = finished(page)

        go(page, "Data")
        go(page, "Renewal test")
        use_preset(page, "flat")
        expect(page.get_by_text("at work on other data or settings")).to_be_visible()
        expect(ranked_boxes(page)).to_have_count(5)
        use_preset(page, "graded")
        page.reload()
        assert finished(page) > before
        for end in sockets[-1]:
            end.close()
        before = finished(page)
        expect(page.get_by_text("So far:")).not_to_contain_text(f"So far: {before} of")
        before = finished(page)
        assert "Traceback" not in text_of(log)
    with serve(port=port, VLMCAPP_STUDY_DIR=tmp_path) as (url, log):
        page.reload()
        assert finished(page) >= before
        expect(page.get_by_text("Brazilian-like")).to_be_visible()
        click(page, "Stop")
        expect(page.get_by_role("heading", name="Partial result")).to_be_visible()
        expect(ranked_boxes(page)).to_have_count(10)

        go(page, "Save")
        click(page, "Erase my study")
        click(page, "Erase everything")
        page.goto(f"{url}/renewal_test")
        expect(page.get_by_text("There is no corpus yet")).to_be_visible()
        assert not list(tmp_path.iterdir())
        assert "Traceback" not in text_of(log)


def test_bad_files_leave_the_study_as_it_was_and_nobody_else_sees_it(page, url, browser, tmp_path):
    page.goto(f"{url}/data")
    paste(page, "mine secret mine\nsecret mine mine")
    page.get_by_role("tab", name="Upload").click()
    bad = {
        "newer.vlmc": (
            zipped({"study.json": '{"format": "vlmcapp-study", "format_version": 9}'}),
            "upgrade vlmcapp",
        ),
        "torn.vlmc": (b"PK\x03\x04", "is damaged"),
        "a.TextGrid": (b"\x00\x00\x02", "control character"),
    }
    for name, (content, message) in bad.items():
        (tmp_path / name).write_bytes(content)
        page.locator("input[type=file]").set_input_files(tmp_path / name)
        expect(page.get_by_text(message)).to_be_visible()
        settle(page)
        expect(page.get_by_role("heading", name="In use: pasted text")).to_be_visible()

    with browser.new_context() as context:
        other = context.new_page()
        other.goto(page.url)
        expect(other.get_by_role("tab", name="Upload")).to_be_visible()
        settle(other)
        assert "secret" not in other.content() and "In use" not in other.content()


def test_two_copies_keep_both_studies_and_only_a_local_visitor_finds_them_without_a_cookie(
    page, tmp_path
):
    kept = tmp_path / "kept"
    with (
        serve(VLMCAPP_STUDY_DIR=kept) as (local, _),
        serve(VLMCAPP_STUDY_DIR=kept, VLMCAPP_SHARED=1) as (shared, _),
    ):
        tabs = {"first.txt": (page, local), "second.txt": (page.context.new_page(), shared)}
        for each, url in tabs.values():
            each.goto(f"{url}/data")
            expect(each.get_by_role("tab", name="Upload")).to_be_visible()
        for name, (each, _) in tabs.items():
            (tmp_path / name).write_text("abab")
            upload(each, tmp_path / name)
        until(lambda: len(list(kept.glob("*.vlmc"))) == 2)

        page.context.clear_cookies()
        page.goto(f"{shared}/save")
        expect(page.get_by_text("This server is shared")).to_be_visible()
        assert "first.txt" not in page.content() and "second.txt" not in page.content()

        page.goto(local)
        page.get_by_role("link", name="Open a study that was kept earlier").click()
        expect(page.get_by_text("first.txt")).to_be_visible()
        page.get_by_role("button", name="Open", exact=True).first.click()
        expect(page.get_by_text("Opened the kept study: second.txt")).to_be_visible()


def test_a_file_uploaded_again_replaces_its_namesake(page, url):
    def drop(text, summary):
        file = {"name": "a.txt", "mimeType": "text/plain", "buffer": text.encode()}
        page.locator("input[type=file]").set_input_files(file)
        expect(page.get_by_text(summary).first).to_be_visible()
        settle(page)

    page.goto(f"{url}/data")
    drop("abab", "1 sequence, 4 symbols")
    drop("ababab", "1 sequence, 6 symbols")
    click(page, "Read both")
    expect(page.get_by_text("2 sequences, 10 symbols")).to_be_visible()

    page.reload()
    drop("aba", "1 sequence, 3 symbols")
    click(page, "Replace the earlier file")
    expect(page.get_by_role("heading", name="In use: a.txt", exact=True)).to_be_visible()
    expect(page.get_by_text("1 sequence, 3 symbols")).to_be_visible()
    expect(page.get_by_role("combobox", name="Corpus in use")).to_have_count(0)
