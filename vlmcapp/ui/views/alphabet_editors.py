"""The editors of the Alphabet page."""

from collections.abc import Callable, Sequence
from functools import partial

import pandas as pd
import streamlit as st

from vlmcapp.base.words import counted
from vlmcapp.corpus import rhythm_code
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.corpus.transitions import Violation, never_seen, violations
from vlmcapp.study.study import Study
from vlmcapp.ui import widgets

_MOST_FOR_NEVER_SEEN = 200
_VIOLATIONS_SHOWN = 5


def labels(study: Study) -> None:
    def table() -> pd.DataFrame:
        known = study.corpus.labels
        rows = [
            (symbol, n, known.get(symbol, "")) for symbol, n in study.corpus.frequencies.items()
        ]
        return pd.DataFrame(rows, columns=["symbol", "count", "label"])

    def store(edited: pd.DataFrame) -> None:
        typed = dict(zip(edited["symbol"], edited["label"].fillna(""), strict=True))
        study.edit("change a label", lambda corpus: corpus.label(typed))

    widgets.editor(
        "labels",
        lambda: study.corpus,
        table,
        store,
        disabled=["symbol", "count"],
        width=640,
        column_config={
            "count": st.column_config.NumberColumn(format="localized"),
            "label": st.column_config.TextColumn(
                "label (double-click, type, press Enter)", width="medium"
            ),
        },
    )


def _editing(study: Study, action: str, edit: Callable[[Corpus], Corpus]) -> Callable[..., None]:
    return widgets.guarded(partial(study.edit, action, edit))


def prohibition_presets(study: Study) -> None:
    corpus = study.corpus
    if rhythm_code.fits(corpus):
        st.button(
            "Portuguese rhythm table",
            help="The paper's table for the rhythm code, with its labels.",
            type="secondary" if corpus.forbidden else "primary",
            on_click=_editing(study, "use the rhythm table", rhythm_code.apply),
        )
    st.button(
        "Prohibit everything never seen",
        help="Take care in a small corpus: what was never seen may only be rare. "
        f"For alphabets of up to {_MOST_FOR_NEVER_SEEN} symbols.",
        disabled=len(corpus.symbols) > _MOST_FOR_NEVER_SEEN,
        on_click=_editing(study, "prohibit the unseen", lambda c: c.forbid(*never_seen(c))),
    )
    allow = _editing(study, "allow everything", lambda c: c.allow(*c.forbidden))
    st.button("Allow everything", disabled=not corpus.forbidden, on_click=allow)


def conflicts(study: Study) -> None:
    """Show each prohibited transition that occurs: how often, where, and a way to settle it."""
    broken = violations(study.corpus)
    if not broken:
        return
    commonest = broken[0]
    among = f" (the commonest of {len(broken):,} such pairs)" if len(broken) > 1 else ""
    widgets.error(
        f"{' → '.join(commonest.transition)} is prohibited, but occurs "
        f"{counted(commonest.count, 'time')}{among}. The test is blocked until you allow what "
        "occurs or correct the data."
    )
    occurring = [violation.transition for violation in broken]
    with st.container(horizontal=True):
        allow = _editing(study, "allow what occurs", lambda c: c.allow(*occurring))
        st.button("Allow what occurs", type="primary", on_click=allow)
        with st.popover("Where"):
            _places(broken)


def _places(broken: Sequence[Violation]) -> None:
    for violation in broken[:_VIOLATIONS_SHOWN]:
        heading = f"{' → '.join(violation.transition)}, {counted(violation.count, 'time')}"
        first = ", first in" if violation.count > len(violation.places) else ""
        places = (f"{p.sequence}, symbol {p.position:,}: {p.excerpt}" for p in violation.places)
        st.markdown("\n- ".join(map(widgets.text, [f"{heading}{first}:", *places])))
    if len(broken) > _VIOLATIONS_SHOWN:
        st.markdown(f"And {counted(len(broken) - _VIOLATIONS_SHOWN, 'more transition')}.")
