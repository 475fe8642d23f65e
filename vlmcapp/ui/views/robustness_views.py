"""How far the verdicts hold under other priors and depths."""

from collections.abc import Sequence

import streamlit as st

from vlmcapp.exports import finding_tables
from vlmcapp.figures.robustness_grid import READING_GUIDE, lay_out, robustness_grid
from vlmcapp.findings.robustness import Robustness, nearby_depths, sweep
from vlmcapp.inference.result import RenewalResult, commonest_states
from vlmcapp.study.parts import Request
from vlmcapp.threads import Tick
from vlmcapp.ui import downloads, tasks, widgets
from vlmcapp.ui.cache import Cache

_SWEEPS: Cache[Robustness] = Cache(max_bytes=32 << 20)  # For all sessions, as in ``jobs``.


def _key(request: Request, depths: Sequence[int]) -> str:
    return request.corpus._digest_with(request.exact.settings, request.states, depths)


def _swept(request: Request, depths: Sequence[int], slot: str, label: str) -> Robustness | None:
    key, background = _key(request, depths), slot == "marks"

    def work(tick: Tick) -> Robustness:
        if background:
            tasks.wait_for_quiet()
        with _SWEEPS.computing(key):
            found = _SWEEPS.get(key) or sweep(
                request.corpus, request.settings, request.states, depths, tick
            )
            _SWEEPS.put(key, found, found.log10_evidence.nbytes * (1 + len(request.states)))
        return found

    return _SWEEPS.get(key) or tasks.obtain(slot, key, work, label, background=background)


def stop_outdated(request: Request) -> None:
    """So that checks of the last settings do not slow the test of these."""
    depth = request.settings.depth
    tasks.has("marks", _key(request, [depth]))
    tasks.has("robustness", _key(request, nearby_depths(depth)))


def marks(request: Request) -> Robustness | None:
    return _swept(
        request, [request.settings.depth], "marks", "Checking the verdicts under other priors…"
    )


def show(request: Request, result: RenewalResult) -> None:
    depths, alphabet = nearby_depths(request.settings.depth), request.corpus._alphabet
    found = _swept(request, depths, "robustness", "Testing again under other priors and depths…")
    if found is None:
        return
    st.markdown(f"**{widgets.text(found._summary())}**")
    st.caption(
        "A prior is what is assumed before seeing the data: here, chiefly how much evidence a "
        "new branch needs."
    )
    grid = lay_out(found, alphabet, commonest_states(result))
    widgets.chart(
        robustness_grid(grid), "robustness", "Each state's evidence under other priors.", wide=True
    )
    st.caption(widgets.text(READING_GUIDE))
    st.markdown(widgets.text(found._favoured()))
    table = finding_tables.marks(alphabet, found)
    widgets.table(
        table, dict.fromkeys(table.columns[3:], st.column_config.NumberColumn(format="%.2f"))
    )
    st.caption(
        "A verdict depends on the prior if, at your depth, some cell or preset gives another "
        "answer: renewal (from +0.5), not renewal (from −0.5), or undecided."
    )
    with st.container(horizontal=True):
        downloads.table("Every cell", "robustness", lambda: finding_tables.robustness(found))
        downloads.plot(
            "Picture", "robustness", lambda printed, format: printed.robustness(grid, format)
        )
