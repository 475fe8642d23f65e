"""This browser session's study and jobs."""

import streamlit as st

from vlmcapp.ui.jobs import Jobs
from vlmcapp.ui.study import Study


def study() -> Study:
    if "study" not in st.session_state:
        st.session_state["study"] = Study()
    return st.session_state["study"]


def jobs() -> Jobs:
    if "jobs" not in st.session_state:
        st.session_state["jobs"] = Jobs()
    return st.session_state["jobs"]
