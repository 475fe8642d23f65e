"""The most probable context trees, and what follows each context."""

from vlmcapp.ui import settings_panel, shell, tree_views, widgets

study = shell.begin("Context tree")
corpus = shell.testable_corpus(study)

settings, results = widgets.workbench()
with settings:
    settings_panel.main_settings(study)
    settings_panel.more_settings(study, for_test=False)
    widgets.refusal()

with results:
    if ranking := tree_views.rank(corpus, study.settings):
        ranked = tree_views.choose(ranking)
        tree_views.summary(corpus, ranking, ranked)
        tree_views.drawing(corpus, ranking, ranked.tree)

        contexts, splits, bic = widgets.tabs(
            "tree_tab", "Contexts of this tree", "How sure is each branch?", "Beside the BIC tree"
        )
        if contexts.open:
            with contexts:
                tree_views.contexts_table(corpus, ranking, ranked.tree)
        if splits.open:
            with splits:
                tree_views.splits_table(corpus, ranking)
        if bic.open:
            with bic:
                tree_views.beside_bic(corpus, ranking, ranked.tree)
        shell.link("blocks", "Next: cut the corpus at a renewal state")
