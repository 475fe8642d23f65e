"""What the Compare page compares: the groups of one corpus, two corpora, or one along its text."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial

import streamlit as st

from vlmcapp.analyses.groups.comparison import GroupComparison, compared
from vlmcapp.analyses.groups.wording import about_units
from vlmcapp.base.threads import Tick
from vlmcapp.corpus.discovered import about_stretches
from vlmcapp.corpus.grouping import by_field, grouping_fields
from vlmcapp.corpus.sampling import SEQUENCE
from vlmcapp.inference.settings import SHUFFLES
from vlmcapp.study.parts import Setup
from vlmcapp.study.study import Study
from vlmcapp.ui import finding_view, remedies, tasks, widgets
from vlmcapp.ui.remedies import Reach
from vlmcapp.ui.views import group_views

TWO_CORPORA, ALONG = "", "=along"  # No field has these names.
_NAMES = {TWO_CORPORA: "two corpora", ALONG: "along the text"}


def choose(study: Study) -> str | None:
    """A field of the corpus in use, ``TWO_CORPORA`` or ``ALONG``. None if there is no corpus."""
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
    if new or setup.compared_by not in options:
        setup.compare_by([*new, *options][0])
    widgets.bound(
        st.selectbox,
        "Compare",
        "compared_by",
        setup.compared_by,
        setup.compare_by,
        options=options,
        format_func=lambda field: _NAMES.get(field) or f"by {field}",
    )
    if options == [ALONG]:
        st.caption("To compare groups, make a *New field*. To compare two corpora, load another.")
    return setup.compared_by


def groups(study: Study, field: str) -> list[str]:
    """Those that the user narrowed the comparison to. None picked means all."""
    setup, names = study.current.setup, by_field(study.corpus, field).names
    if len(names) == 2:
        return []
    picked = [name for name in setup.groups if name in names]
    key, listing = f"only_{hash((field, names))}", {"options": names, "placeholder": "all"}
    widgets.bound(st.multiselect, "Only these groups", key, picked, setup.choose_groups, **listing)
    return picked


def units(setup: Setup, fields: Iterable[str]) -> str | None:
    """Return the units that a note's button or a saved study asked for, with a way back."""
    if setup.shuffle not in (SEQUENCE, *fields):
        return None
    named = "single sequences" if setup.shuffle == SEQUENCE else f"by {setup.shuffle}"
    st.caption(widgets.text(f"Shuffling {named}."))
    st.button("Use the sampling unit", on_click=widgets.guarded(partial(setup.shuffle_by, "")))
    return setup.shuffle


def show_groups(study: Study, field: str, only: list[str], shuffle: str | None) -> None:
    corpus, settings = study.corpus, study.settings
    if len(only) == 1:
        st.info("Pick a second group, or none for all of them.")
        return

    chosen = corpus.where(field, *only) if only else corpus

    def work(tick: Tick) -> GroupComparison:
        return compared(by_field(chosen, field), settings, shuffle, SHUFFLES, tick)

    key = corpus.coded.key(corpus.coded.serial, field, sorted(only), shuffle, settings)
    if comparison := tasks.obtain("compare", key, work, "Shuffling…"):
        finding = comparison.finding()
        reversing = about_stretches(corpus.steps, field) if comparison.p_value else []
        widgets.warnings(reversing)
        finding_view.answer(finding, {study.name: replace(study.current, corpus=chosen)})
        if comparison.p_value is None:  # What would give a test stands by the answer.
            remedies.warnings(reversing := about_units(comparison), Reach.of(study))
        widgets.tabs("groups_tab", group_views.tabs(comparison, finding))
        remedies.notes([n for n in finding.notes if n not in reversing], Reach.of(study))
