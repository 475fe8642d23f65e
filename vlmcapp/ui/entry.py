"""The first thing that a visit runs. It imports nothing heavy until the browser has work to do."""

import threading
from pathlib import Path

import plotly.graph_objects as go
import streamlit as st

_STYLE = Path(__file__).with_suffix(".css")
_SCRIPT = f"<script>{Path(__file__).with_suffix('.js').read_text('utf-8')}</script>"
# Plotly looks into NumPy and pandas once they are in ``sys.modules``, and fails on one that another
# thread is still importing. So both are loaded here, while nobody else draws.
_LOADING = threading.Lock()


def run() -> None:
    st.html(_STYLE)
    with _LOADING, st.container(key="preload"):
        st.html(_SCRIPT, unsafe_allow_javascript=True)
        if "navigated" not in st.session_state:
            # A hidden chart has the browser load Plotly's 5 MB while the server imports.
            st.plotly_chart(go.Figure({"layout": {"template": {}}}, _validate=False), theme=None)
        import pandas  # noqa: F401

        from vlmcapp.ui import shell

    shell.run()
