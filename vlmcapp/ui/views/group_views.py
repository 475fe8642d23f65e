"""What the shuffle test found, for the groups of one corpus or for two corpora."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from vlmcapp.analyses.groups import (
    GroupComparison,
    describe_difference,
    differences_to_chart,
    examples,
)
from vlmcapp.analyses.questions import Compare
from vlmcapp.corpus.alphabet import context_text
from vlmcapp.findings.finding import Finding
from vlmcapp.study.parts import Setup
from vlmcapp.ui import finding_view, links, widgets
from vlmcapp.ui.running_text import concordance_lines

_EXAMPLES = 5  # From each group.


def tabs(
    groups: GroupComparison, finding: Finding, by: str | None = None, setup: Setup | None = None
) -> dict[str, Callable[[], None]]:
    """Return the tabs' views. Links to Explore are split ``by`` this field, if there is one."""
    return {
        "Contexts": partial(_differences, groups, finding, "contexts", by, setup),
        "Symbols": partial(_differences, groups, finding, "symbols", by, setup),
        "Memory": partial(_memory, finding),
        "Alike or apart": partial(_likeness, finding),
    }


def _differences(
    groups: GroupComparison, finding: Finding, noun: str, by: str | None, setup: Setup | None
) -> None:
    if not (rows := differences_to_chart(groups, noun)):
        st.info("No context with a choice of next symbol occurs in two of the groups.")
        return
    finding_view.figure(finding.figures[noun], wide=True)
    named = {context_text([*row.context, row.symbol]): row for row in rows}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        chosen = widgets.choice(
            Compare.example, st.selectbox, "Examples of", setup, options=named, width=320
        )
        row = named[chosen]
        links.to_explore((*row.context, row.symbol), by)
    st.markdown(widgets.text(describe_difference(row, groups)))
    for caption, matches in examples(groups, row).items():
        st.caption(widgets.text(caption))
        st.html(concordance_lines(matches.lines(_EXAMPLES)))
    finding_view.table(finding.tables[noun])


def _likeness(finding: Finding) -> None:
    if "distances" in finding.figures:
        finding_view.figure(finding.figures["distances"], wide=True)
    else:
        finding_view.table(finding.tables["distances"], titled=True)
    finding_view.table(finding.tables["groups"])
    finding_view.table(finding.tables["confusion"])


def _memory(finding: Finding) -> None:
    if "memory" in finding.figures:
        finding_view.figure(finding.figures["memory"], wide=True)
    else:
        st.info("No state occurs often enough in two of the groups for its memory to be measured.")
