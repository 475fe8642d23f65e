"""Use a renewal state: cut the corpus into independent blocks, and resample them."""

from functools import partial

from vlmcapp.inference.settings import exact_only
from vlmcapp.ui import shell, widgets
from vlmcapp.ui.views import block_views, tree_views

study = shell.begin("Blocks")
corpus = shell.testable_corpus(study)

if ranking := tree_views.rank(corpus, exact_only(study.settings)):
    state = block_views.choose(corpus, ranking.top[0].tree)
    if blocks := block_views.summary(corpus, state):
        widgets.tabs(
            "blocks_tab",
            {
                "The blocks": partial(block_views.inventory, blocks),
                "Bootstrap": partial(block_views.bootstrap, corpus, state, study.settings),
            },
        )
shell.link("compare", "Next: compare this corpus with another")
