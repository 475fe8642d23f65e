"""The start of the file beside its sequences, and the other ways in which it could be read.

The files of the same name show it in the browser.
"""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

import streamlit as st

from vlmcapp.base.words import shortened
from vlmcapp.readers.preview.excerpt import Excerpt
from vlmcapp.readers.rivals import Rival
from vlmcapp.study import column_roles
from vlmcapp.study.parts import Source
from vlmcapp.study.study import Study
from vlmcapp.ui import reading_html, widgets

_KEY = "reading_picture"
_RIVAL_SEQUENCES = 2

_picture = st.components.v2.component(
    _KEY,
    html='<div class="reading-root"></div>',
    css=Path(__file__).with_suffix(".css").read_text("utf-8"),
    js=Path(__file__).with_suffix(".js").read_text("utf-8"),
    isolate_styles=False,  # The other readings share them.
)


def show(study: Study, source: Source) -> None:
    excerpt, coded = source.excerpt, source.reading.corpus.coded if source.reading else None
    if not (excerpt or coded):
        return
    has_steps = coded and study.corpus.steps
    result = f"The sequences that it gives{', before your steps' if has_steps else ''}"
    markup = reading_html.picture(excerpt, coded, column_roles.offered(source), result)
    _picture(
        key=_KEY,
        data={"markup": markup, "file": source.title},
        on_role_change=widgets.guarded(partial(_give_role, study, excerpt), "top"),
    )


def _give_role(study: Study, excerpt: Excerpt | None) -> None:
    if excerpt and (message := st.session_state[_KEY].get("role")):
        column_roles.give(study, excerpt.columns[message["column"]], message["role"])


def rivals(study: Study, others: Sequence[Rival]) -> None:
    """Show each rival with its first sequences, and a button that picks it."""
    if not others:
        return
    for place, column in enumerate(st.columns(max(len(others), 2))[: len(others)]):
        rival, coded = others[place], others[place].reading.corpus.coded
        label = rival.label[0].lower() + rival.label[1:]
        reading = partial(study.reread, shortened(f"read: {label}", 50), **rival.options)
        with column.container(border=True, gap="xsmall", key=f"rival_card_{place}"):
            st.button(
                widgets.text(rival.label if study.failed else f"Or: {label}"),
                f"rival_{place}",
                on_click=widgets.guarded(reading, "top"),
                icon=":material/swap_horiz:",
            )
            rows = reading_html.sequences(coded, range(min(len(coded.names), _RIVAL_SEQUENCES)))
            size = f"{coded.summary}{', in the first part alone' if rival.is_partial else ''}"
            st.html(f'<div class="reading brief">{rows}<small>{size}</small></div>')
