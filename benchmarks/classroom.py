"""Simulate thirty people on one server, each opening an example and getting its exact test."""

import asyncio
import time
from collections.abc import Awaitable, Callable, Iterator
from itertools import starmap
from pathlib import Path

import numpy as np
import psutil
from playwright.sync_api import Browser, expect
from streamlit.proto.BackMsg_pb2 import BackMsg
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg
from websockets.asyncio.client import ClientConnection, connect

from benchmarks.end_to_end import bare_streamlit
from benchmarks.measure import Row, against
from tests.browser import driver

STUDENTS = 30
_ANSWER = "the earlier past"
_EXAMPLES = "brazilian_like", "european_like", "model1", "model2"
Work = Callable[["Student", int], Awaitable[None]]
_ONE_CLICK = """
import plotly.graph_objects as go
import streamlit as st

if st.button("See a finished example"):
    st.plotly_chart(go.Figure(go.Box(y=[1, 2, 3])))
    st.markdown("Drawn")
else:  # So that Plotly is loaded beforehand, as it is in vlmcapp.
    st.plotly_chart(go.Figure())
"""
_STOPWATCH = """delay => { window.waited = new Promise(done => setTimeout(() => {
    const began = performance.now();
    new MutationObserver(() => {
        if (document.querySelector('.boxlayer path.box')) done(performance.now() - began);
    }).observe(document.body, {childList: true, subtree: true});
    const buttons = [...document.querySelectorAll('button')];
    buttons.find(button => button.innerText.includes('finished example')).click();
}, delay - Date.now())) }"""


class Student:
    """A student is a browser session without the browser: it speaks Streamlit's protocol, and draws
    nothing."""

    def __init__(self, socket: ClientConnection):
        self._socket, self._buttons, self.errors = socket, {}, 0

    async def run(self, page: str, until: str, click: str = "") -> None:
        message = BackMsg()
        message.rerun_script.page_name = page
        if click:
            widget = next(id for id, label in self._buttons.items() if click in id + label)
            message.rerun_script.widget_states.widgets.add(id=widget, trigger_value=True)
        text = ""
        while until not in text:  # A progress bar asks again, as the browser's timer would.
            await self._socket.send(message.SerializeToString())
            text = await self._page()
            message.rerun_script.ClearField("widget_states")
            await asyncio.sleep(0.7 * (until not in text))

    async def _page(self) -> str:
        text = ""
        while True:
            message = ForwardMsg.FromString(await self._socket.recv())
            element = message.delta.new_element
            text += element.markdown.body + element.heading.body + element.button.label
            self.errors += element.HasField("exception")
            if element.HasField("button"):
                self._buttons[element.button.id] = element.button.label
            if message.HasField("script_finished") and message.script_finished == 0:
                return text


async def _open_and_test(student: Student, number: int) -> None:
    """From the click on an example to the whole test page."""
    await student.run("data", "In use", click=_EXAMPLES[number % len(_EXAMPLES)])
    await student.run("renewal_test", _ANSWER)


async def _click_for_a_plot(student: Student, number: int) -> None:
    await student.run("", "Drawn", click="See a finished example")


async def _at_once(url: str, page: str, work: Work) -> tuple[list[float], int]:
    """Each student has this page open, and then does the work."""
    address = url.replace("http", "ws") + "/_stcore/stream"
    students = [Student(await connect(address, max_size=None, proxy=None)) for _ in range(STUDENTS)]
    for student in students:
        await student.run(page, until="Open" if page else "finished example")

    async def time_student(number: int, student: Student) -> float:
        began = time.perf_counter()
        await work(student, number)
        return time.perf_counter() - began

    times = await asyncio.gather(*starmap(time_student, enumerate(students)))
    return times, sum(student.errors for student in students)


def _server_megabytes(url: str) -> float:
    port = url.rpartition(":")[2]
    server = next(p for p in psutil.Process().children() if p.cmdline()[-1:] == [port])
    status = Path(f"/proc/{server.pid}/status")
    if status.exists():
        return int(status.read_text().split("VmHWM:")[1].split()[0]) * 1024 / 1e6
    return server.memory_info().rss / 1e6


def _slow(times: list[float]) -> float:
    """Return the time within which 95% were answered."""
    return float(np.quantile(times, 0.95, method="inverted_cdf"))


def _row(case: str, times: list[float], errors: int, megabytes: float, bare: float) -> Row:
    slow = _slow(times)
    return (
        f"A class of {STUDENTS}, {case}",
        f"95% within {slow:.1f} s; {errors} errors; server {megabytes:.0f} MB",
        f"{bare:.1f} s, bare Streamlit",
        against("3 s, 2 GB", slow <= 3 and not errors and megabytes < 2000),
    )


def _warm(browser: Browser, url: str) -> None:
    """Open the app as a teacher would, so that the kernels are loaded. Nothing is tested yet."""
    with browser.new_page() as page:
        page.goto(f"{url}/data")
        driver.paste(page, "abaabbabab\n" * 4)
        driver.go(page, "Renewal test")
        expect(page.get_by_text("At depths 3, 5 and 7")).to_be_attached()


def _one_class(busy: bool) -> tuple[list[float], int, float]:
    with driver.serve() as (url, log):
        with driver.chromium() as browser:
            _warm(browser, url)
            if busy:
                driver.start_a_long_run(browser.new_page(), url, 10_000_000)
        times, errors = asyncio.run(_at_once(url, "data", _open_and_test))
        return times, errors + driver.text_of(log).count("Traceback"), _server_megabytes(url)


def server_alone(scratch: Path) -> Iterator[Row]:
    """Time five classes, each on a new server, since single bursts vary."""
    with driver.serve(bare_streamlit(scratch, _ONE_CLICK)) as (url, _):
        bare = _slow(asyncio.run(_at_once(url, "", _click_for_a_plot))[0])
    for busy, case in (False, "server alone"), (True, "the same during a long sampled run"):
        classes, errors, sizes = zip(*(_one_class(busy) for _ in range(5)), strict=True)
        times = [time for one in classes for time in one]
        yield _row(case, times, sum(errors), max(sizes), bare)


def _time_clicks(browser: Browser, url: str, seconds: float) -> tuple[list[float], int]:
    """Time the wait from each click to its boxplots, with the clicks spread over so many
    seconds."""
    pages = [browser.new_context().new_page() for _ in range(STUDENTS)]
    for page in pages:
        page.goto(url)
        expect(page.get_by_role("button", name="See a finished example")).to_be_visible()
        page.wait_for_load_state("networkidle")
    start = time.time() + 5
    for i, page in enumerate(pages):
        page.evaluate(_STOPWATCH, 1000 * (start + seconds * i / STUDENTS))
    times = [page.evaluate("window.waited") / 1000 for page in pages]
    return times, sum(page.get_by_test_id("stException").count() for page in pages)


def with_browsers(scratch: Path) -> Iterator[Row]:
    """Time a class in real browsers. The thirty Chromium sessions share the server's cores, which
    no real class does."""
    with (
        driver.serve(bare_streamlit(scratch, _ONE_CLICK)) as (url, _),
        driver.chromium() as browser,
    ):
        bare = _slow(_time_clicks(browser, url, 60)[0])
    with driver.serve() as (url, log), driver.chromium() as browser:
        _warm(browser, url)
        times, errors = _time_clicks(browser, url, 60)
        errors += driver.text_of(log).count("Traceback")
        yield _row(
            "in Chromium, clicking over a minute", times, errors, _server_megabytes(url), bare
        )
