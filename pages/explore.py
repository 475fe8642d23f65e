"""Patterns, surprisal, and how far back the past helps."""

from functools import partial

from vlmcapp.ui import shell, widgets
from vlmcapp.ui.views import frequent_views, pattern_views, reach_views, surprisal_views

study = shell.begin("Explore")
shell.need_corpus(study)
shell.types_or_tokens(study)
pattern_views.arrive(study.corpus)
widgets.refusal()

widgets.tabs(
    pattern_views.TABS,
    {
        pattern_views.TAB: partial(pattern_views.show, study.corpus),
        "Common patterns": partial(frequent_views.show, study),
        "Odd sequences": partial(surprisal_views.odd_sequences, study),
        "New text": partial(surprisal_views.new_text, study),
        "How far back": partial(reach_views.show, study),
    },
)
shell.link("renewal_test", "Next: test for renewal states")
