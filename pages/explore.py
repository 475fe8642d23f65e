"""Patterns, surprisal, and how far back the past helps."""

from functools import partial

from vlmcapp.analyses.questions import Exploring, Find
from vlmcapp.ui import address, shell, widgets
from vlmcapp.ui.views import frequent_views, pattern_views, reach_views, surprisal_views

study = shell.begin("Explore")
shell.need_corpus(study)
shell.types_or_tokens(study)
if study.current.setup.get(Exploring.tab) not in (None, "A pattern"):
    address.show(Find.pattern, None)
widgets.refusal()

widgets.tabs(
    Exploring.tab,
    {
        "A pattern": partial(pattern_views.show, study.corpus),
        "Common patterns": partial(frequent_views.show, study),
        "Odd sequences": partial(surprisal_views.odd_sequences, study),
        "New text": partial(surprisal_views.new_text, study),
        "How far back": partial(reach_views.show, study),
    },
)
shell.link("renewal_test", "Next: test for renewal states")
