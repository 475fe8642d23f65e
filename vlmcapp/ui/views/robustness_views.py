"""How far the verdicts hold under other priors and depths."""

import streamlit as st

from vlmcapp.analyses.robustness import about_robustness, robustness
from vlmcapp.study.parts import Request
from vlmcapp.ui import export_menu, finding_view, tasks, widgets


def summary(request: Request) -> None:
    label, arguments = "Checking the verdicts under other priors…", _arguments(request)
    if said := tasks.obtain(label, about_robustness, *arguments, request.states, background=True):
        st.markdown(widgets.text(said))


def _arguments(request: Request) -> tuple[object, ...]:
    return request.corpus, request.exact.settings


def show(request: Request) -> None:
    label = "Testing again under other priors and depths…"
    if not (swept := tasks.obtain(label, robustness, *_arguments(request), states=request.states)):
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
