"""How the files were read, as controls that overrule it."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import streamlit as st

from vlmcapp.base.words import shortened
from vlmcapp.readers.choices import Choice
from vlmcapp.readers.options import READING_OPTIONS
from vlmcapp.readers.preview.cuts import Cut
from vlmcapp.study import column_roles
from vlmcapp.study.parts import Source
from vlmcapp.study.study import Study
from vlmcapp.ui import widgets

_IN_SIGHT = (
    *("sheet", "layout", "tier", "group", "speakers", "language", "symbols"),
    *("split", "unit", "sentences", "end_symbol"),
)
_ON_THE_PROSE_TABS = ("function_words", "corrections")
_SET_BY_ROLES = ("tier", "group", "sort_by", "words", "ignore")
_WIDTHS = {
    "tier": 310,
    "group": 270,
    "sentences": 170,
    "end_symbol": 230,
    "language": 150,
    "layout": 200,
}
_CUT_WIDTH = 22  # Characters of the symbols that a cut gives.
_ENCODINGS = {
    "": "detect it",
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "cp1252": "Western (Windows)",
    "mac-roman": "Western (old Mac)",
    "cp1250": "Central European (Windows)",
    "cp1251": "Cyrillic (Windows)",
}


def show(study: Study, source: Source) -> None:
    """Show what is often changed, and any open question, in a row; the rest behind one button."""
    made = {k: v for k, v in source.choices.made.items() if k not in _set_elsewhere(source)}
    asked = source.choices.undecided
    in_sight = [option for option in made if option == asked or _is_often_changed(option, made)]
    if source.problem and not asked:  # Any option may be the remedy.
        in_sight = list(made)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        if source.cuts:
            _cuts(study, source.cuts)
        for option in in_sight:
            _control(study, option, made[option], _WIDTHS.get(option, 230))
        if tucked := [option for option in made if option not in in_sight]:
            kind = made["format"].values[made["format"].used].partition(",")[0]
            with st.popover(f"Read as {kind}", icon=":material/tune:"), st.container(width=340):
                for option in tucked:
                    _control(study, option, made[option])


def _set_elsewhere(source: Source) -> set[str]:
    options = set(_ON_THE_PROSE_TABS)
    roles = column_roles.offered(source)
    if roles and source.excerpt and len(source.excerpt.columns) == len(roles):
        options.update(_SET_BY_ROLES)
    if source.cuts:
        options.add("symbols")
    return options


def _is_often_changed(option: str, made: dict[str, Choice]) -> bool:
    choice = made[option]
    if option == "unit" and "layout" in made:  # The table's layout has said what a sequence is.
        return choice.used != "sentence"
    has_others = choice.kind == "free" or len(choice.values) > (choice.kind == "one")
    return option in _IN_SIGHT and has_others


def _cuts(study: Study, cuts: Sequence[Cut]) -> None:
    """Show a button for each way to cut the text into symbols, with the first that it gives."""
    with st.container(gap="xxsmall", width="content"):
        st.markdown(":small[Cut into symbols by]")
        with st.container(horizontal=True, gap="xsmall", width="content"):
            for cut in cuts:
                given = widgets.text(shortened(" · ".join(cut.symbols), _CUT_WIDTH))
                cutting = partial(study.reread, f"cut by {cut.name.lower()}", **cut.options)
                st.button(
                    f"**{cut.name}:** {given}",
                    f"cut_{cut.name}",
                    on_click=None if cut.is_used else widgets.guarded(cutting, "top"),
                    type="primary" if cut.is_used else "secondary",
                    icon=":material/check:" if cut.is_used else None,
                )


def _control(study: Study, option: str, choice: Choice, width: int | str = "stretch") -> None:
    def store(value: Any) -> None:
        study.reread(**{option: (value or None) if option == "encoding" else value})

    values = _ENCODINGS if option == "encoding" else choice.values
    key = f"reading_{option}_{hash((choice.label, *values.items()))}"
    show = partial(
        widgets.bound,
        label=choice.label,
        name=key,
        store=store,
        help=READING_OPTIONS[option].tooltip or None,
        width=width,
    )
    listing: dict[str, Any] = {"options": list(values), "format_func": values.__getitem__}
    if choice.kind == "span":
        _span(study, choice, key)
    elif choice.kind == "many":
        nothing = "everyone" if option == "speakers" else "none"
        show(st.multiselect, value=list(choice.used), placeholder=nothing, **listing)
    elif option == "encoding":
        show(st.selectbox, value=choice.used if choice.used in values else "", **listing)
    elif choice.kind == "one":
        show(st.selectbox, value=choice.used, **listing)
    elif option == "sentences":
        show(st.number_input, value=choice.used, min_value=1, step=10)
    else:
        show(st.text_input, value=choice.used)


def _span(study: Study, choice: Choice, key: str) -> None:
    names = list(choice.values)
    ends = choice.used or (names[0], names[-1])

    def store(side: int, name: str) -> None:
        both = sorted([name, ends[1 - side]], key=names.index)
        study.reread(columns=":".join(both))

    for side, column in enumerate(st.columns(2)):
        with column:
            label, place = ("From column", "To column")[side], f"{key}_{side}"
            widgets.bound(
                st.selectbox, label, place, ends[side], partial(store, side), options=names
            )
