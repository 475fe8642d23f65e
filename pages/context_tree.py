"""The most probable context trees, and what follows each context."""

from functools import partial

from vlmcapp.ui import shell, widgets
from vlmcapp.ui.views import settings_panel, tree_views

study = shell.begin("Context tree")
corpus = shell.testable_corpus(study)

settings, results = widgets.workbench()
with settings:
    settings_panel.main_settings(study.current.setup)
    settings_panel.more_settings(study.current.setup, corpus, for_test=False)
    widgets.refusal()

with results:
    if ranking := tree_views.rank(corpus, study.settings):
        ranked = tree_views.choose(ranking)
        tree_views.summary(corpus, ranking, ranked)
        tree = ranked.tree
        tree_views.drawing(corpus, ranking, tree)

        widgets.tabs(
            "tree_tab",
            {
                "Contexts of this tree": partial(tree_views.contexts_table, corpus, ranking, tree),
                "How sure is each branch?": partial(tree_views.splits_table, corpus, ranking),
                "Beside the BIC tree": partial(tree_views.beside_bic, corpus, ranking, tree),
            },
        )
        shell.link("blocks", "Next: cut the corpus at a renewal state")
