"""Take the work away: a report, or the whole study."""

import streamlit as st

from vlmcapp.ui import shell
from vlmcapp.ui.views import kept_studies, report_view, saving

study = shell.begin("Save")

report, whole = st.columns([3, 2], gap="large")
with report:
    report_view.show(study)
    kept_studies.show()
with whole:
    saving.save(study)
    saving.opener(study)
    saving.keeping()
    with st.container(horizontal=True, vertical_alignment="center"):
        shell.link("renewal_test", "Go to the test")
        if saving.was_last_to_act(study):
            shell.undo_button(study)
