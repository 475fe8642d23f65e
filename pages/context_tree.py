"""A context tree of the corpus, and what follows each context."""

from vlmcapp.ui import shell, widgets
from vlmcapp.ui.views import tree_methods

study = shell.begin("Context tree")
corpus = shell.testable_corpus(study)
shell.types_or_tokens(study)

settings, results = widgets.workbench()
tree_methods.show(study, corpus, settings, results)

with results:
    shell.link("blocks", "Next: cut the corpus into blocks")
