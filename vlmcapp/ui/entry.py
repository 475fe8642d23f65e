"""The first thing that a visit runs. It imports nothing heavy until the browser has work to do."""

from pathlib import Path

import plotly.graph_objects as go
import streamlit as st

_STYLE = """<style>
[data-testid=stMainBlockContainer] {padding: 4.5rem min(3rem, 4vw) 4rem}
:has(> .st-key-preload), :has(> .st-key-cookie) {display: none}
@media (max-width: 640px) {  /* Where columns stack, the answer comes before its settings. */
  .st-key-workbench > * > [data-testid=stHorizontalBlock] {flex-direction: column-reverse}
}
[data-testid=stHeading] h2 {font-size: 1.75rem; padding: 0.25rem 0 0.5rem}
.st-key-answer h4 {font-size: 1.2rem; padding: 0 0 1.2rem}
.st-key-toolbar {margin: -0.9rem 0 -0.7rem}
.st-key-chosen p {font-size: 0.9rem; line-height: 1.4}
@media (max-width: 1100px) {.st-key-board [data-testid=stColumn] {min-width: 100%}}
/* A wide picture scrolls sideways on a narrow screen, where shrinking would make it unreadable. */
[class*=st-key-roomy_], [data-testid=stGraphVizChart] {overflow: auto hidden}
[class*=st-key-roomy_] > * {min-width: 700px}
@media (max-width: 640px) {
  [data-testid=stGraphVizChart] svg {max-width: none !important}
  [class*=st-key-roomy_]::before, :has(> * > [data-testid=stGraphVizChart])::before {
    content: "Swipe sideways to see it all →"; font-size: 0.8rem; opacity: 0.7
  }
}
</style>"""
_SCRIPT = f"<script>{Path(__file__).with_suffix('.js').read_text('utf-8')}</script>"


def run() -> None:
    st.html(_STYLE)
    # A hidden chart has the browser load Plotly's 5 MB while the server loads NumPy and Numba.
    with st.container(key="preload"):
        st.html(_SCRIPT, unsafe_allow_javascript=True)
        if "navigated" not in st.session_state:
            st.plotly_chart(go.Figure({"layout": {"template": {}}}, _validate=False), theme=None)

    from vlmcapp.ui import shell

    shell.run()
