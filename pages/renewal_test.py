"""Which symbols are renewal states: the answer, then its evidence, causes and robustness."""

import streamlit as st

from vlmcapp.ui import (
    data_inputs,
    renewal_progress,
    renewal_views,
    robustness_views,
    settings_panel,
    shell,
    why_views,
    widgets,
)

study = shell.begin("Renewal test")
corpus = shell.testable_corpus(study)
robustness_views.stop_outdated(study.request)

settings, results = widgets.workbench()
with settings:
    settings_panel.main_settings(study)
    settings_panel.states(study)
    settings_panel.more_settings(study, for_test=True)
    widgets.refusal()

with results:
    if result := renewal_progress.obtain(study):
        renewal_views.summary(corpus, result)
        with st.container():
            widgets.warnings(result.warnings)
            data_inputs.offer_blocks(study)
        verdicts, why, robust = widgets.tabs("test_tab", "Verdicts", "Why", "How robust")
        if verdicts.open:
            with verdicts:
                renewal_views.boxplots(corpus, result)
                renewal_views.sentences(result, study.request)
                renewal_views.table(corpus, result)
                renewal_views.download_buttons(corpus, result)
        if why.open:
            with why:
                why_views.show(corpus, result)
        if robust.open:
            with robust:
                robustness_views.show(study.request, result)
        shell.link("context_tree", "Next: see the context tree")
