"""The corpora that a study holds: which is in use, and renaming or removing it."""

from typing import Any

import streamlit as st

from vlmcapp.corpus.sampling import SEQUENCE, levels
from vlmcapp.study.study import Study
from vlmcapp.ui import widgets

LONGEST_NAME = 44  # Characters that fit in a page's header.


def brief(name: str) -> str:
    """Return a name as Markdown. A long name loses its middle, since its end often tells it from
    others."""
    return widgets.text(name if len(name) <= LONGEST_NAME else f"{name[:24]}…{name[-19:]}")


def switcher(study: Study) -> None:
    if len(study.held) > 1:
        options: dict[str, Any] = {
            "options": list(study.held),
            "width": 340,
            "label_visibility": "collapsed",
        }
        widgets.bound(st.selectbox, "Corpus in use", "in_use", study.name, study.use, **options)


def heading(study: Study) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.subheader(f"In use: {brief(study.name)}", anchor=False, width="content")
        coded = study.corpus.coded
        sources = [f"{units.counted}, " for units in levels(coded) if units.name != SEQUENCE]
        st.markdown(widgets.text("".join(sources)) + coded.summary)
        switcher(study)
        with st.popover("Rename", type="tertiary"):
            widgets.bound(st.text_input, "Name", "corpus_name", study.name, study.rename)
        st.button("Remove corpus", type="tertiary", on_click=widgets.guarded(study.remove))
