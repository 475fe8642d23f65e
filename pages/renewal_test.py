"""After which symbols the past matters, and which are renewal states; and one symbol, close up."""

from vlmcapp.ui import shell, widgets
from vlmcapp.ui.views import (
    copies_view,
    renewal_progress,
    renewal_views,
    settings_panel,
)

study = shell.begin("Renewal test")
about, checking, settings = widgets.toolbar()
with about:
    corpus = shell.testable_corpus(study)
shell.types_or_tokens(study)

with settings:
    settings_panel.for_test(study)
widgets.refusal()

if result := renewal_progress.obtain(study, renewal_views.so_far):
    with checking:
        checked = copies_view.checked(study, result)
    shown = checked or copies_view.provisional(result)
    renewal_views.first_screen(shown)
    renewal_views.further_down(study, shown, is_settled=checked is not None)
    shell.link("context_tree", "Next: see the context tree")
