"""The first thing that a visit runs. It imports nothing heavy until the browser has work to do."""

from pathlib import Path

import plotly.graph_objects as go
import streamlit as st

_STYLE = Path(__file__).with_suffix(".css")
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
