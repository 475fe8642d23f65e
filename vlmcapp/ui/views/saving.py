"""Saving and opening the whole study."""

import streamlit as st

from vlmcapp.base import limits
from vlmcapp.base.words import counted, listed
from vlmcapp.report.command_line import STUDY_FILE
from vlmcapp.study import file as study_file
from vlmcapp.study.study import Study
from vlmcapp.ui import session, widgets


def save(study: Study) -> None:
    st.subheader("The whole study, to go on later", anchor=False)
    st.markdown(
        "One file with every corpus and its source files, your steps, corrections and settings, "
        "the report's findings, the sampler's results and the Lab's tree."
    )
    st.caption(widgets.text(f"Corpora: {listed(study.held) or 'none yet'}."))
    widgets.download(
        "Save the study", STUDY_FILE, lambda: study_file.to_bytes(study), type="primary"
    )


def opener(study: Study) -> None:
    serial = st.session_state.setdefault("opener_serial", 0)

    def read() -> None:
        if upload := st.session_state[f"opener_{serial}"]:
            st.session_state["opener_serial"] += 1
            study.become(
                study_file.from_bytes(upload.name, upload.getvalue()), f"open {upload.name}"
            )
            st.session_state["opened"] = upload.name

    st.subheader("Open a saved study", anchor=False)
    label = "It replaces everything that you have here. Undo brings that back."
    st.file_uploader(
        label,
        key=f"opener_{serial}",
        on_change=widgets.guarded(read),
        max_upload_size=limits.UPLOAD_MB.value,
    )
    widgets.refusal()
    if opened := st.session_state.pop("opened", None):
        st.success(widgets.text(f"Opened {opened}: {listed(study.held) or 'it has no corpus'}."))


def was_last_to_act(study: Study) -> bool:
    """Would Undo take back a change to the report, or the opening of a study?"""
    last = study.history[-1]
    return not study.failed and (last.is_opening or "added" in last.displaced)


def keeping() -> None:
    st.subheader("Kept between visits", anchor=False)
    days = limits.KEEP_DAYS.value
    where = f"until {counted(days, 'day')} after your last visit" if days else "only while it runs"
    if session.is_private():
        st.markdown(
            f"This computer keeps your study {where}. Anyone who uses this computer can open it."
        )
    else:
        st.markdown(
            f"The computer that runs vlmcapp keeps your study for this browser, {where}. Anyone "
            "who uses this browser, or who runs that computer, can see it."
        )
        st.caption(
            "This server is shared, so only this browser's cookie leads to your study, and a "
            "browser can drop it within a week. Save the study before a long break."
        )
    with st.popover("Erase my study", icon=":material/delete:"):
        st.markdown(
            "This erases every corpus and result of the study that is open. It cannot be undone."
        )
        st.button("Erase everything", type="primary", on_click=widgets.guarded(session.erase))
