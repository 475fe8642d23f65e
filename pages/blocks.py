"""Use a renewal state: cut the corpus into independent blocks, and resample them."""

from vlmcapp.inference.settings import exact_only
from vlmcapp.ui import block_views, shell, tree_views, widgets

study = shell.begin("Blocks")
corpus = shell.testable_corpus(study)

if ranking := tree_views.rank(corpus, exact_only(study.settings)):
    state = block_views.choose(corpus, ranking.top[0].tree)
    if blocks := block_views.summary(corpus, state):
        inventory, bootstrap = widgets.tabs("blocks_tab", "The blocks", "Bootstrap")
        if inventory.open:
            with inventory:
                block_views.inventory(blocks)
        if bootstrap.open:
            with bootstrap:
                block_views.bootstrap(corpus, state, study.settings)
shell.link("compare", "Next: compare this corpus with another")
