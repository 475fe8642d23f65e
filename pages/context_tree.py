"""The most probable context trees, and what follows each context."""

import streamlit as st

from vlmcapp.ui import settings_panel, shell, tree_views, widgets

study = shell.begin("Context tree")
shell.need_corpus(study)
shell.need_no_violation(study)
corpus = study.corpus

settings, results = st.columns([1, 3], gap="medium")
with settings:
    settings_panel.main_settings(study)
    settings_panel.more_settings(study, for_test=False)
    widgets.refusal()

with results:
    if ranking := tree_views.rank(study):
        ranked = tree_views.choose(ranking)
        tree_views.summary(corpus, ranking, ranked)
        tree_views.drawing(corpus, ranking, ranked.tree)

        contexts, splits = st.tabs(["Contexts of this tree", "How sure is each branch?"])
        with contexts:
            tree_views.contexts_table(corpus, ranking, ranked.tree)
        with splits:
            tree_views.splits_table(corpus, ranking)
        shell.link("renewal_test", "One tree is not a test: weigh the evidence over all trees")
