"""Two corpora side by side: one source or two, and where they differ."""

from functools import partial

import streamlit as st

from vlmcapp.ui import shell, widgets
from vlmcapp.ui.views import compare_views, example_pairs, settings_panel

study = shell.begin("Compare")
if len(study.held) < 2:
    st.info(
        "A comparison needs two corpora. Load them on the Data page, or try a pair of examples."
    )
    example_pairs.offer(study)
    shell.end_with_link("data", "Load a corpus")

settings, results = widgets.workbench()
with settings:
    compare_views.choose(study)
    settings_panel.main_settings(study.pair_setup, exact_only=True)
    settings_panel.more_settings(
        study.pair_setup, study.held[study.compared[0]].corpus, for_test=True
    )
    widgets.refusal()
    with st.expander("Example pairs"):
        example_pairs.offer(study)

with results:
    example_pairs.notice(study)
    if found := compare_views.obtain(study):
        compare_views.summary(found)
        widgets.tabs(
            "compare_tab",
            {
                "Renewal states": partial(compare_views.verdicts, found),
                "Trees": partial(compare_views.trees, found),
                "One source or two": partial(compare_views.sources, found),
            },
        )
        shell.link("save", "Next: save the study")
