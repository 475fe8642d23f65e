"""Which symbols are renewal states: the answer, the picture, then the numbers."""

import streamlit as st

from vlmcapp.ui import (
    data_inputs,
    renewal_progress,
    renewal_views,
    settings_panel,
    shell,
    widgets,
)

study = shell.begin("Renewal test")
shell.need_corpus(study)
shell.need_no_violation(study)
corpus = study.corpus

settings, results = st.columns([1, 3], gap="medium")
with settings:
    settings_panel.main_settings(study)
    settings_panel.states(study)
    settings_panel.more_settings(study, for_test=True)
    widgets.refusal()

with results:
    if result := renewal_progress.obtain(study):
        renewal_views.summary(corpus, result)
        widgets.warnings(result.warnings)
        data_inputs.offer_blocks(study)
        renewal_views.boxplots(corpus, result)
        st.subheader("Verdicts", anchor=False)
        renewal_views.sentences(result)
        renewal_views.table(corpus, result)
        renewal_views.downloads(corpus, result)
        shell.link("context_tree", "Next: see the context tree")
