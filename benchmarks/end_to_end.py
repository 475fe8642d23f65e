"""Time what a user waits for: whole processes, and the dashboard in Chromium."""

import statistics
import subprocess
import sys
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from typing import Any

from playwright.sync_api import Browser, Page, expect

from benchmarks import measure
from benchmarks.measure import DATA, ROOT, Row, against, median_time, seconds
from tests.browser import driver

_LAPTOP = {"width": 1366, "height": 768}
# Records the milliseconds from the next key press to the frame that paints a new, whole plot.
_STOPWATCH = """count => {
    const boxes = () => [...document.querySelectorAll('.boxlayer path.box')];
    const marks = () => [...boxes(), ...document.querySelectorAll('.errorbar path')];
    const drawn = () => marks().map(mark => mark.getAttribute('d')).join();
    const before = drawn();
    window.waited = 0;
    addEventListener('keydown', () => {
        const began = performance.now();
        const look = () => boxes().length === count && drawn() !== before
            ? requestAnimationFrame(() => window.waited = performance.now() - began)
            : requestAnimationFrame(look);
        look();
    }, {once: true, capture: true});
}"""
_ONE_PLOT = """
import streamlit as st
st.slider("Depth", 1, 15, 5, key="depth")
boxes = [{"type": "box", "x": [0, i, st.session_state.depth, 30]} for i in range(5)]
st.plotly_chart({"data": boxes})
"""


def _run(*arguments: object) -> None:
    subprocess.run(
        [sys.executable, *map(str, arguments)], check=True, capture_output=True, cwd=ROOT
    )


def command_line(scratch: Path) -> Iterator[Row]:
    path = measure.real_path(scratch)
    ours, _ = median_time(partial(_run, "-m", "vlmcapp", "test", path), 5)
    plain, _ = median_time(partial(_run, "-m", "benchmarks.baselines", path))
    baseline = f"{seconds(plain)}, dense NumPy script"
    yield (
        "`vlmcapp test folha.txt`, whole process",
        seconds(ours),
        baseline,
        against("2 s", ours <= 2),
    )


def bare_streamlit(scratch: Path, script: str = _ONE_PLOT) -> tuple[str, ...]:
    """Return the command for an app with no computation: by default, one slider and one plot."""
    (scratch / "bare.py").write_text(script)
    quiet = (
        "--server.headless=true",
        "--server.address=127.0.0.1",
        "--browser.gatherUsageStats=false",
    )
    return (
        sys.executable,
        "-m",
        "streamlit",
        "run",
        str(scratch / "bare.py"),
        *quiet,
        "--server.port",
    )


def _slide(page: Page, keys: list[str], boxes: int) -> list[float]:
    times = []
    for key in keys:
        page.evaluate(_STOPWATCH, boxes)
        page.get_by_role("slider", name="Depth").press(key)
        times.append(page.wait_for_function("window.waited").json_value() / 1000)
        driver.settle(page)
    return times


def _slide_on_the_treebank(browser: Browser) -> list[float]:
    """Time the slider's moves to depths 4, 3, 6 and 7, none of them in the cache. One box is the
    chosen symbol's own."""
    with driver.serve() as (url, _), browser.new_page(viewport=_LAPTOP) as page:
        page.goto(f"{url}/data")
        driver.upload(page, DATA / "treebank" / "en_ewt-ud-test.conllu")
        driver.go(page, "Renewal test")
        expect(page.get_by_text("At depths 3, 5 and 7")).to_be_attached()
        times = _slide(page, ["ArrowLeft"] * 2, 18)
        _slide(page, ["ArrowRight"] * 2, 18)
        return times + _slide(page, ["ArrowRight"] * 2, 18)


def slider(scratch: Path) -> Iterator[Row]:
    with driver.chromium() as browser:
        with (
            driver.serve(bare_streamlit(scratch)) as (url, _),
            browser.new_page(viewport=_LAPTOP) as page,
        ):
            page.goto(url)
            expect(page.locator(".boxlayer path.box")).to_have_count(5)
            bare = statistics.median(_slide(page, ["ArrowRight"] * 9, 5))
        times = [time for _ in range(3) for time in _slide_on_the_treebank(browser)]
    usual = statistics.median(times)
    yield (
        "From moving Depth to the new figures, 25,000 tags",
        f"{seconds(usual)}; slowest of {len(times)}, {seconds(max(times))}",
        f"{seconds(bare)}, bare Streamlit",
        against("0.6 s", usual <= 0.6),
    )


def _launch(page: Page, command: tuple[str, ...], **options: Any) -> float:
    """Time the wait from starting the server to five boxplots, clicking as soon as there is a
    button."""
    page.set_viewport_size(_LAPTOP)
    began = time.perf_counter()
    with driver.serve(command, **options) as (url, _), page:
        page.goto(url)
        if command == driver.LAUNCHER:
            # A locator would look again only every half second.
            page.wait_for_function("document.body.textContent.includes('See a finished example')")
            page.get_by_role("button", name="See a finished example").click()
        page.wait_for_function("document.querySelectorAll('.boxlayer path.box').length >= 5")
        return time.perf_counter() - began


def launch(scratch: Path) -> Iterator[Row]:
    """Time the launch beside that of a bare app. The two apps take turns. At first the browser has
    nothing cached, and no kernel exists."""
    bare, port, ours = bare_streamlit(scratch), driver.free_port(), driver.LAUNCHER
    with driver.chromium() as browser:
        first = [
            (
                _launch(browser.new_page(), ours, NUMBA_CACHE_DIR=scratch / f"kernels{turn}"),
                _launch(browser.new_page(), bare),
            )
            for turn in range(3)
        ]
    with driver.chromium(scratch / "profile") as same:
        _, *later = [
            [_launch(same.new_page(), command, port=port) for command in (ours, bare)]
            for _ in range(8)
        ]
    for case, turns, target in ("The first launch", first, 2), ("A later launch", later, 1.25):
        usual, baseline = map(statistics.median, zip(*turns, strict=True))
        yield (
            f"{case}, to an example's boxplots",
            f"{usual:.1f} s; {usual / baseline:.2f}× as long",
            f"{baseline:.1f} s, bare Streamlit",
            against(f"{target}×", usual <= target * baseline),
        )
