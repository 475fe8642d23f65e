"""How far the verdicts hold under other priors and depths."""

import streamlit as st

from vlmcapp.analyses.robustness.result import Robustness
from vlmcapp.analyses.robustness.sweeping import sweep
from vlmcapp.base.threads import Tick
from vlmcapp.study.parts import Request
from vlmcapp.ui import export_menu, finding_view, tasks, widgets
from vlmcapp.ui.cache import Cache

_SWEEPS: Cache[Robustness] = Cache(max_bytes=32 << 20)  # For all sessions, as in ``jobs``.


def _key(request: Request, slot: str) -> str:
    return request.corpus.coded.key(
        request.exact.settings, request.states, slot, request.corpus.labels
    )


def _swept(request: Request, slot: str, label: str) -> Robustness | None:
    key, background = _key(request, slot), slot == "marks"

    def work(tick: Tick) -> Robustness:
        if background:
            tasks.wait_for_quiet()
        return _SWEEPS.obtain(
            key,
            lambda: sweep(
                request.corpus, request.settings, request.states, tick, marks_only=background
            ),
            lambda swept: sum(values.nbytes for values in swept.log10_factors.values()),
        )

    return _SWEEPS.get(key) or tasks.obtain(slot, key, work, label, background=background)


def stop_outdated(request: Request) -> None:
    """So that checks of the last settings do not slow the test of these."""
    for slot in "marks", "robustness":
        tasks.has(slot, _key(request, slot))


def marks(request: Request) -> Robustness | None:
    return _swept(request, "marks", "Checking the verdicts under other priors…")


def show(request: Request) -> None:
    swept = _swept(request, "robustness", "Testing again under other priors and depths…")
    if swept is None:
        return
    finding = swept.finding()
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        st.markdown(
            f"**{widgets.text(finding.headline)}** {widgets.text(finding.rest)}", width="stretch"
        )
        export_menu.show(finding)
    finding_view.figure(finding.figures["robustness"], wide=True)
    if swept.settings.prior == "flat":  # Its picture has no room for the marks or the presets.
        finding_view.table(finding.tables["marks"])
