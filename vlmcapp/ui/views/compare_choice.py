"""What the Compare page compares: the groups of one corpus, two corpora, or one along its text."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial

import streamlit as st

from vlmcapp.analyses.groups import about_units, compare_groups
from vlmcapp.analyses.questions import Compare
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.corpus.discovered import about_stretches
from vlmcapp.corpus.grouping import by_field, grouping_fields
from vlmcapp.corpus.sampling import SEQUENCE
from vlmcapp.study.parts import Setup
from vlmcapp.study.study import Study
from vlmcapp.ui import finding_view, remedies, tasks, widgets
from vlmcapp.ui.remedies import Reach
from vlmcapp.ui.sharing import shared
from vlmcapp.ui.views import group_views

TWO_CORPORA, ALONG = "", "=along"  # No field has these names.
_NAMES = {TWO_CORPORA: "two corpora", ALONG: "along the text"}


def choose(study: Study) -> str | None:
    """Return a field of the corpus in use, ``TWO_CORPORA`` or ``ALONG``. None if there is no
    corpus."""
    if not study.held:
        return None
    options = [
        *grouping_fields(study.corpus),
        *([TWO_CORPORA] if len(study.held) > 1 else []),
        ALONG,
    ]
    # A change of what there is to compare, such as a new field, leads to what is likely meant.
    setup, (name, before) = study.current.setup, st.session_state.get("comparable", (None, []))
    st.session_state["comparable"] = study.name, options
    new = [option for option in options if option not in before] if name == study.name else []
    if new:
        setup.set(Compare.by, new[0])
    by: str = widgets.choice(
        Compare.by,
        st.selectbox,
        "Compare",
        options=options,
        format_func=lambda field: _NAMES.get(field) or f"by {field}",
    )
    if options == [ALONG]:
        st.caption("To compare groups, make a *New field*. To compare two corpora, load another.")
    return by


def groups(study: Study, field: str) -> list[str]:
    """Return those that the user narrowed the comparison to. None picked means all."""
    if len(names := by_field(study.corpus, field).names) == 2:
        return []
    label = "Only these groups"
    return widgets.choice(Compare.groups, st.multiselect, label, options=names, placeholder="all")


def units(setup: Setup, fields: Iterable[str]) -> str | None:
    """Return the units that a note's button or a saved study asked for, with a way back."""
    if (shuffle := setup.get(Compare.shuffle)) not in (SEQUENCE, *fields):
        return None
    named = "single sequences" if shuffle == SEQUENCE else f"by {shuffle}"
    st.caption(widgets.text(f"Shuffling {named}."))
    going_back = widgets.guarded(partial(setup.set, Compare.shuffle, None))
    st.button("Use the sampling unit", on_click=going_back)
    return shuffle


@shared
def _narrowed(corpus: Corpus, field: str, only: tuple[str, ...]) -> Corpus:
    return corpus.where(field, *only) if only else corpus


def show_groups(study: Study, field: str, only: list[str], shuffle: str | None) -> None:
    corpus, settings = study.corpus, study.settings
    if len(only) == 1:
        st.info("Pick a second group, or none for all of them.")
        return

    chosen = _narrowed(corpus, field, tuple(sorted(only)))
    comparison = tasks.obtain(
        "Shuffling…", compare_groups, chosen, field, settings, shuffle=shuffle
    )
    if comparison:
        finding = comparison.finding()
        reversing = about_stretches(corpus.steps, field) if comparison.p_value else []
        widgets.warnings(reversing)
        finding_view.answer(finding, {study.name: replace(study.current, corpus=chosen)})
        if comparison.p_value is None:  # What would give a test stands by the answer.
            remedies.warnings(reversing := about_units(comparison), Reach.of(study))
        widgets.tabs(Compare.tab, group_views.tabs(comparison, finding, field))
        remedies.notes([n for n in finding.notes if n not in reversing], Reach.of(study))
