"""Cut the corpus: into independent blocks at a renewal state, or else into units at its breaks."""

from vlmcapp.ui import shell, widgets
from vlmcapp.ui.views import block_views, renewal_progress, unit_views

study = shell.begin("Blocks")
shell.need_corpus(study)
shell.types_or_tokens(study)
corpus = study.corpus

controls, results = widgets.workbench()
choice, testing = controls.container(), controls.container()
with testing:  # Breaks need no test, so its progress or its refusal stands aside.
    test = renewal_progress.exact_result(corpus, study.settings)
with choice:
    cut = block_views.choose(corpus, test)
with results:
    if cut in (block_views.BREAKS, block_views.SCORED_BREAKS):
        unit_views.show(study, cut == block_views.SCORED_BREAKS, controls)
    else:
        block_views.show(corpus, cut, study.settings, controls)
    shell.link("compare", "Next: compare this corpus with another")
