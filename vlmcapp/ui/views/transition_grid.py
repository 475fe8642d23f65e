"""The grid that counts each transition, and prohibits it at a click.

The files of the same name draw it in the browser.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from threading import Lock
from typing import Any
from weakref import ref

import streamlit as st

from vlmcapp.analyses.questions import Editing
from vlmcapp.base.words import shortened
from vlmcapp.corpus.alphabet import Transition
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.corpus.transitions import about_unseen, transition_counts
from vlmcapp.study.study import Moment, Study
from vlmcapp.ui import session, widgets

MOST_SYMBOLS = 60
_KEY = "transition_grid"


def _source(suffix: str) -> str:
    return Path(__file__).with_suffix(suffix).read_text("utf-8")


_grid = st.components.v2.component(
    _KEY, html=_source(".html"), css=_source(".css"), js=_source(".js")
)


@dataclass
class Receipt:
    """Record the last click that was dealt with. The browser repeats each until it is
    acknowledged."""

    grid: str = ""
    number: int = 0
    moment: ref[Moment] | None = None  # Where the clicks left the study.
    lock: Lock = field(default_factory=Lock)  # A rerun can start before the last has ended.

    def apply(self, study: Study, message: Mapping[str, Any]) -> None:
        """Each new click can be undone on its own."""
        with self.lock:
            done = self.number if message["grid"] == self.grid else 0
            for click in message["clicks"]:
                if click["number"] > done:
                    _set(study, tuple(click["pair"]), click["prohibit"])
            self.moment = ref(study.history[-1])
            self.acknowledge(message)

    def acknowledge(self, message: Mapping[str, Any]) -> None:
        self.grid, self.number = message["grid"], message["clicks"][-1]["number"]


def _set(study: Study, pair: Transition, prohibit: bool) -> None:
    if (pair in study.corpus.forbidden) != prohibit:
        verb, change = ("prohibit", Corpus.forbid) if prohibit else ("allow", Corpus.allow)
        named = " → ".join(shortened(symbol, 12) for symbol in pair)  # Undo's button must not wrap.
        study.edit(f"{verb} {named}", lambda corpus: change(corpus, pair))


def _receive(study: Study, receipt: Receipt) -> None:
    if not (message := st.session_state[_KEY].get("message")):
        return
    if receipt.moment and receipt.moment() is study.history[-1]:
        session.catch_up()  # The next click may have cut short the run that made this step.
    widgets.guarded(receipt.apply)(study, message)
    receipt.acknowledge(message)  # Refused clicks too, or they would come again.


def pick_symbols(corpus: Corpus) -> Sequence[str]:
    """Return all the symbols or, where they would not fit, those that the user picks."""
    if len(corpus.symbols) <= MOST_SYMBOLS:
        return corpus.symbols
    chosen = widgets.choice(
        Editing.grid,
        st.multiselect,
        f"The grid has room for {MOST_SYMBOLS} of the {len(corpus.symbols):,} symbols. Shown:",
        options=corpus.symbols,
        max_selections=MOST_SYMBOLS,
        placeholder=f"the {MOST_SYMBOLS} commonest",
    )
    return chosen or corpus.coded.commonest(MOST_SYMBOLS)


def summary(corpus: Corpus, symbols: Sequence[str]) -> None:
    st.markdown(
        f"**{about_unseen(transition_counts(corpus, symbols))}** Click a pair only if your coding "
        "makes it impossible. The arrow keys and Space work too."
    )


def show(study: Study, symbols: Sequence[str]) -> None:
    corpus, labels = study.corpus, study.corpus.labels
    receipt = st.session_state.setdefault("grid_receipt", Receipt())
    data = {
        "symbols": list(symbols),
        "labels": [labels.get(symbol, "") for symbol in symbols],
        "counts": transition_counts(corpus, symbols).tolist(),
        "prohibited": [[(a, b) in corpus.forbidden for b in symbols] for a in symbols],
        "acknowledged": {"grid": receipt.grid, "number": receipt.number},
    }
    _grid(key=_KEY, data=data, on_message_change=partial(_receive, study, receipt))
