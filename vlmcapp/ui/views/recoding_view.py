"""Recode many symbols in one step, after a preview."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from vlmcapp.analyses.questions import Editing
from vlmcapp.base.errors import InputError
from vlmcapp.base.words import counted
from vlmcapp.corpus.bulk_recoding import Recoding, names_from_pattern, names_from_table
from vlmcapp.corpus.corpus import Corpus, after
from vlmcapp.corpus.recoding import READY_PATTERNS, outcomes
from vlmcapp.study.study import Study
from vlmcapp.ui import widgets
from vlmcapp.ui.views import class_views

_CLASSES, _TABLE, _PATTERN = "Find which symbols are alike", "Paste a table", "Write a pattern"
_MEMBERS_SHOWN = 60
_ROWS_SHOWN = 200


def show(study: Study) -> None:
    asking, preview = st.columns([1, 2], gap="medium")
    ways = [_CLASSES, *READY_PATTERNS, _TABLE, _PATTERN]
    with asking:
        way = widgets.choice(
            Editing.recoding, st.radio, "How to rename", default=None, options=ways
        )
    if way == _CLASSES:
        class_views.of_symbols(study, asking, preview, _close)
        return
    try:
        with asking:
            recoding = _ask(study.corpus, way)
    except InputError as refusal:
        with preview:
            widgets.error(refusal.note)
        return
    with preview:
        if recoding:
            _preview(study, recoding)
        else:
            st.caption("What becomes what will show here, before anything changes.")


def _ask(corpus: Corpus, way: str | None) -> Recoding | None:
    """Return the recoding, or None until there is something to preview."""
    if way is None:
        return None
    if way in READY_PATTERNS:
        return names_from_pattern(READY_PATTERNS[way], "", corpus.symbols)
    return _ask_table(corpus) if way == _TABLE else _ask_pattern(corpus)


def _ask_table(corpus: Corpus) -> Recoding | None:
    table = widgets.choice(
        Editing.table,
        st.text_area,
        "Two columns from a spreadsheet (old, then new), or a class a line",
        height=170,
        placeholder="vowel: AA AE IH\nstop: P T K\n\nor\n\nPROPN -> NOUN",
    )
    st.button("Preview")  # Leaving a box is what sends its text.
    return names_from_table(table, corpus.symbols) if table.strip() else None


def _ask_pattern(corpus: Corpus) -> Recoding | None:
    pattern = widgets.choice(
        Editing.pattern,
        st.text_input,
        "In each symbol, find (a regular expression)",
        placeholder="^(NN|VB).*",
    )
    replacement = widgets.choice(
        Editing.replacement,
        st.text_input,
        "and replace it with (nothing, to remove it)",
        help="`\\1` stands for what the first pair of brackets matched.",
    )
    st.button("Preview")  # Leaving a box is what sends its text.
    return names_from_pattern(pattern, replacement, corpus.symbols) if pattern else None


def _preview(study: Study, recoding: Recoding) -> None:
    names, counts = recoding.names, study.corpus.frequencies
    if not names:
        st.info(widgets.text(" ".join(recoding.notes)))
        return
    parts = outcomes(study.corpus.symbols, names)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(
            f"**This renames {len(names):,} of the {counted(len(counts), 'symbol')}, and leaves "
            f"an alphabet of {len(parts):,}.**"
        )
        st.button(
            "Recode", type="primary", on_click=widgets.guarded(partial(_apply, study, recoding))
        )
    for note in recoding.notes:
        st.markdown(widgets.text(note))
    rows = [
        {
            "new symbol": widgets.text(new),
            "stands for": widgets.text(_spaced(olds)),
            "count": f"{sum(counts[old] for old in olds):,}",
        }
        for new, olds in parts.items()
        if olds != [new]
    ]
    with st.container(height=330, border=False):
        st.table(rows[:_ROWS_SHOWN], border="horizontal")
        if rest := rows[_ROWS_SHOWN:]:
            st.caption(f"And {counted(len(rest), 'more new symbol')}.")


def _spaced(symbols: Sequence[str]) -> str:
    """List symbols without commas, since a comma can be a symbol."""
    rest = symbols[_MEMBERS_SHOWN:]
    return " ".join(symbols[:_MEMBERS_SHOWN]) + (f" (and {len(rest):,} more)" if rest else "")


def _apply(study: Study, recoding: Recoding) -> None:
    renamed = counted(len(recoding.names), "symbol")
    study.edit(f"recode {renamed}", partial(after, step=recoding.step))
    _close()


def _close() -> None:
    widgets.choose(Editing.recoding, None)  # Or the preview would offer to do it again.
