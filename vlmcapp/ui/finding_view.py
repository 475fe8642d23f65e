"""A finding on the page: its answer, figures and tables. A view may put controls between them."""

from collections.abc import Callable
from itertools import islice
from typing import Any

import streamlit as st

from vlmcapp.figures.style import Chart
from vlmcapp.figures.trees.graph import tree_graph
from vlmcapp.figures.trees.tree_layout import Layout
from vlmcapp.findings.finding import Figure, Finding
from vlmcapp.findings.table import Column, Table, as_frame
from vlmcapp.ui import export_menu, links, widgets
from vlmcapp.ui.export_menu import Corpora

_MOST_ROWS = 2000
_CUT_SHORT = f"These are the first {_MOST_ROWS:,} rows; the CSV has all. "


def answer(finding: Finding, corpora: Corpora | None = None) -> None:
    """Show the headline and what follows it, with the Export menu beside them."""
    with st.container(horizontal=True):
        widgets.answer(finding.headline, finding.rest)
        export_menu.show(finding, corpora)


def figure(part: Figure, picture: Chart | Layout | None = None, **options: Any) -> None:
    """``picture`` stands in for the figure's own. The options are those of ``widgets.chart``."""
    picture = picture or part.picture()
    _lead(part.lead)
    if isinstance(picture, Chart):
        # The camera copies the screen's theme. It is only for what Export cannot draw on white.
        options = {"camera": picture.draw is None} | options
        widgets.chart(picture.plot(), part.name, f"{part.title}.", **options)
    else:
        drawing(picture, f"{part.title}.", linked=options.get("linked", False))
    _caption(picture.caption)


def drawing(
    layout: Layout, alt: str, pixels: int = 930, linked: bool = False, **options: Any
) -> None:
    """``pixels`` is the width of its place on a small laptop. In less, it shrinks. The cards of a
    ``linked`` one lead to their symbols' verdicts."""
    graph = tree_graph(layout, pixels, links.verdict_address if linked else None, "transparent")
    st.graphviz_chart(graph, alt=alt, **options)


def table(
    part: Table, titled: bool = False, explore: Callable[[str], None] | None = None, **options: Any
) -> None:
    """A row with a pattern links to Explore, or on that page calls ``explore`` with it."""
    rows = list(islice(part.rows(), _MOST_ROWS + 1))
    cut_short = _CUT_SHORT if len(rows) > _MOST_ROWS else ""
    del rows[_MOST_ROWS:]
    _lead(part.title if titled and rows else part.lead)
    if not rows:
        return
    frame = as_frame(rows, part.columns)[[column.key for column in part.columns]]
    config = {column.key: _configured(column) for column in part.columns}
    patterns = list(map(part.pattern, rows)) if part.pattern else []
    if patterns and explore:
        key = f"row_{part.name}"
        frame = frame.assign(explore="explore")
        config["explore"] = st.column_config.ButtonColumn(
            "",
            type="tertiary",
            key=key,
            on_click=lambda: explore(patterns[st.session_state[key].row]),
        )
    elif patterns:
        frame = frame.assign(explore=list(map(links.pattern_address, patterns)))
        config["explore"] = st.column_config.LinkColumn("", display_text="explore", width=70)
    # Streamlit's own format for shares would cut their decimals off, where sentences round them.
    percents = {c.key: 100 * frame[c.key] for c in part.columns if c.style.on_page == "share"}
    options = {"height": min(388, 35 * len(rows) + 38)} | options
    widgets.table(frame.assign(**percents), config, **options)
    _caption(cut_short + part.caption)


def _configured(column: Column) -> Any:
    kind = column.style.on_page
    named: dict[str, Any] = {"label": column.title, "help": column.help or None}
    if kind == "bar":
        return st.column_config.ProgressColumn(format="%.3f", min_value=0, max_value=1, **named)
    if kind:
        return st.column_config.NumberColumn(format="%.1f%%" if kind == "share" else kind, **named)
    return st.column_config.TextColumn(**named)


def _lead(sentence: str) -> None:
    if sentence:
        st.markdown(f"**{widgets.text(sentence)}**")


def _caption(sentence: str) -> None:
    if sentence:
        st.caption(widgets.text(sentence))
