"""How the user's files were read: the controls, the picture, other readings and the warnings."""

from collections.abc import Sequence

import streamlit as st

from vlmcapp.base.notes import Remedy, remedies_of
from vlmcapp.readers.missing import offered_together
from vlmcapp.readers.rivals import Rival
from vlmcapp.study.parts import Source
from vlmcapp.study.study import Study
from vlmcapp.ui import corpus_list, remedies, widgets
from vlmcapp.ui.remedies import Reach
from vlmcapp.ui.views import reading_controls, reading_picture, step_list


def has_own_files(study: Study) -> bool:
    """An example is always read as it ships."""
    return study.source is not None and study.source.kind != "example"


def show(study: Study) -> None:
    source = study.source
    assert source is not None
    with st.container():
        if source.problem:
            _problem(study, source, source.problem)
        else:
            corpus_list.heading(study)
    reading_controls.show(study, source)
    with st.container():
        reading_picture.show(study, source)
    rivals = _rivals(source)
    with st.container():
        reading_picture.rivals(study, rivals)
    if not source.problem:
        notices(study, rivals)
        step_list.show(study)


def _problem(study: Study, source: Source, problem: str) -> None:
    """Show why the files could not be read, or what must be settled first."""
    words = widgets.message(problem)
    if source.choices.undecided == "tier" and source.choices.roles:
        words = widgets.text(
            f"{source.choices.subject}: it is not clear which column holds the symbols. Set its "
            "role to Symbols, under its name."
        )
    if study.failed and study.held:
        words += widgets.text(f" Meanwhile, {study.name} stays in use as it was.")
    with st.container(horizontal=True, vertical_alignment="center"):
        if source.choices.undecided or source.rivals:
            st.info(words, icon=":material/help:")
        else:
            st.error(words, icon=":material/error:")
        if study.failed:
            remedies.buttons(problem, Reach(study))


def _rivals(source: Source) -> list[Rival]:
    """Return the rivals, without those that only cut the symbols otherwise, as the controls above
    show each."""
    used = source.used_options.given()
    cutting = {"symbols", "separator"} if source.cuts else set()
    return [
        rival
        for rival in source.rivals
        if {name for name, value in rival.options.items() if used.get(name) != value} - cutting
    ]


def notices(study: Study, rivals: Sequence[Rival] = ()) -> None:
    """Show what was guessed or left out. Those that need a button of their own stand apart."""

    def needs_button(remedy: Remedy) -> bool:
        is_shown = any(remedy.options.items() <= rival.options.items() for rival in rivals)
        return remedy.is_ready and not is_shown

    reach = Reach() if study.failed else Reach.of(study)
    warnings = offered_together(study.corpus.warnings)
    ready = [note for note in warnings if any(map(needs_button, remedies_of(note)))]
    with st.container(gap="xsmall"):
        remedies.warnings(ready, reach)
        if lines := [note for note in warnings if note not in ready]:
            bullet = "- " if len(lines) > 1 else ""
            st.warning("\n".join(bullet + widgets.message(line) for line in lines))
