"""One pattern: putting it together, what stands beside it, and its concordance."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
import streamlit as st

from vlmcapp.analyses.patterns import Matches, find, places_in
from vlmcapp.analyses.patterns.frequent import runs
from vlmcapp.analyses.patterns.parsing import drop_last_word, extend_pattern
from vlmcapp.analyses.patterns.pattern import ANY, GAP, NOT, REPEAT
from vlmcapp.analyses.patterns.places import Places, backward_extensions, usual_words
from vlmcapp.analyses.questions import Exploring, Find
from vlmcapp.corpus.alphabet import AT_END, AT_START
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.corpus.grouping import is_measure
from vlmcapp.figures.share_charts import divided_bars
from vlmcapp.findings.finding import Figure, Finding
from vlmcapp.ui import address, finding_view, tasks, widgets
from vlmcapp.ui.running_text import concordance_lines
from vlmcapp.ui.sharing import shared

_SIGNS = (AT_START, ANY, GAP, NOT, REPEAT, AT_END)
_BUTTONS = 60
_LINES = 100


def open_pattern(pattern: str) -> None:
    widgets.choose(Find.pattern, pattern)
    widgets.choose(Exploring.tab, None)


@shared
def _commonest_pair(corpus: Corpus) -> str:
    return str((runs(corpus, 2, 1).commonest or runs(corpus, 1, 1).commonest)[0].pattern)


def show(corpus: Corpus) -> None:
    # Two rows, so that on a phone the box and the answer come first, and the buttons last.
    box, answer = st.columns([1, 3], gap="medium")
    keys, results = widgets.workbench()
    with box:
        typed = _box(corpus)
    address.show(Find.pattern, typed)
    with keys:
        by = _buttons(corpus, typed)
    with answer:
        if not typed.strip():
            st.info("Type a pattern, or click some symbols.")
            return
        if not (matches := tasks.obtain("Searching…", find, corpus, typed, by=by)):
            return
        finding = matches.finding()
        finding_view.answer(finding)
    with results:
        if matches.count:
            if by:
                finding_view.figure(finding.figures["by_group"], wide=True)
                finding_view.table(finding.tables["groups"])
            else:
                _neighbours(matches, finding)
            concordance(places_in(matches))
        _growing(places_in(matches))


def _box(corpus: Corpus) -> str:
    return widgets.choice(
        Find.pattern,
        st.text_input,
        "Pattern, oldest symbol first",
        default=_commonest_pair(corpus),
        help="Symbols with spaces between. `*` is any symbol, `A|B` either, `!A` any but A, and "
        "`A+` a run of A. `A ... B` is A and the nearest B, skipping at most 10 symbols; "
        "`A ...3 B` skips at most 3. `^` is the start of a sequence and `$` its end. After a join, "
        "`A:*` is A with any value. If a sign is one of your symbols, use the buttons.",
    )


def _buttons(corpus: Corpus, typed: str) -> str | None:
    """Show the buttons that edit the pattern, and return the field to split it by."""
    state = st.session_state

    def add() -> None:
        pattern = widgets.holder(Find.pattern).get(Find.pattern)
        open_pattern(extend_pattern(typed if pattern is None else pattern, state["pattern_key"]))
        state["pattern_key"] = None

    with st.container(horizontal=True, gap="small"):
        shorter = drop_last_word(typed, corpus.coded.alphabet)
        widgets.quiet_button("Remove last", "backspace", "shorten", partial(open_pattern, shorter))
        widgets.quiet_button("Clear", "close", "clear_pattern", partial(open_pattern, ""))
    by = _split_by(corpus)
    st.pills(
        "Add to it",
        list(dict.fromkeys([*_SIGNS, *corpus.coded.commonest(_BUTTONS)])),
        format_func=widgets.text,
        key="pattern_key",
        on_change=add,
        wrap=True,
    )
    return by


def _split_by(corpus: Corpus) -> str | None:
    columns = {**corpus.coded.tiers, **corpus.coded.fields}
    measures = {name for name, values in corpus.coded.fields.items() if is_measure(name, values)}
    varied = [name for name, values in columns.items() if (values != values[0]).any()]
    if not (names := [name for name in varied if name not in measures]):
        return None
    by = widgets.choice(
        Find.by,
        st.selectbox,
        "Split by",
        options=["", *names],
        format_func=lambda name: f"split by {name or 'no field'}",
        label_visibility="collapsed",
    )
    return by or None


def _clickable(figure: Figure, then: Callable[[str], str], **options: Any) -> None:
    """``then`` turns the custom data of a bar that is clicked into the next pattern."""

    def go_on(word: str) -> None:
        if word:
            open_pattern(then(word))

    finding_view.figure(figure, on_click=go_on, **options)


def _neighbours(matches: Matches, finding: Finding) -> None:
    longer: dict[str, Callable[[str], str]] = {
        "previous": lambda word: f"{word} {matches.pattern}",
        "next": partial(extend_pattern, matches.pattern),
    }
    columns = st.columns(max(2, len(finding.figures)))
    for column, figure in zip(columns, finding.figures.values(), strict=False):
        with column:
            if figure.name in longer:
                _clickable(figure, longer[figure.name])
            else:
                finding_view.figure(figure)


def concordance(matches: Places) -> None:
    of_words = matches.corpus.coded.words is not None
    st.html(concordance_lines(matches.lines(_LINES), with_next=of_words))
    sampled = f"These are {_LINES}, spread over the corpus. " if matches.count > _LINES else ""
    right = "are the next symbol and the sequence" if of_words else "is the sequence"
    st.caption(f"{sampled}On the right {right}.")


def _growing(matches: Places) -> None:
    rows = [row for row in backward_extensions(matches) if row.count]
    if not rows or matches.pattern.at_end:
        return
    st.markdown("**What follows, as the pattern grows backwards**")
    chart = divided_bars(
        [str(row.pattern) for row in rows],
        list(map(usual_words, rows)),
        np.array([row.next_counts for row in rows]),
        matches.corpus.coded.alphabet,
        "Where bars are divided alike, the older symbols add nothing. Click a bar, here or above, "
        "to go on from it.",
    )
    _clickable(Figure("growing", "What follows each longer past", lambda: chart), str, wide=True)
