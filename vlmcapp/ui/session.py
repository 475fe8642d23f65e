"""This browser session's study and jobs."""

import streamlit as st

from vlmcapp.study.study import Study
from vlmcapp.ui.jobs import Jobs


def study() -> Study:
    if "study" not in st.session_state:
        st.session_state["study"] = Study()
    return st.session_state["study"]


def jobs() -> Jobs:
    if "jobs" not in st.session_state:
        st.session_state["jobs"] = Jobs(study())
    return st.session_state["jobs"]
