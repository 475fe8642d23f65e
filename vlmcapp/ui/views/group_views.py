"""What the shuffle test found, for the groups of one corpus or for two corpora."""

from collections.abc import Callable, Sequence
from functools import partial

import streamlit as st

from vlmcapp.analyses.groups import charts, wording
from vlmcapp.analyses.groups.comparison import GroupComparison
from vlmcapp.analyses.groups.differences import GroupDifference, examples
from vlmcapp.corpus.alphabet import written
from vlmcapp.findings.finding import Finding
from vlmcapp.ui import finding_view, links, widgets
from vlmcapp.ui.running_text import concordance_lines

_EXAMPLES = 5  # From each group.


def tabs(groups: GroupComparison, finding: Finding) -> dict[str, Callable[[], None]]:
    return {
        "Contexts": partial(_differences, groups, finding, "contexts"),
        "Symbols": partial(_differences, groups, finding, "symbols"),
        "Memory": partial(_memory, finding),
        "Alike or apart": partial(_likeness, finding),
    }


def _differences(groups: GroupComparison, finding: Finding, noun: str) -> None:
    if not (rows := charts.charted(groups, noun)):
        st.info("No context with a choice of next symbol occurs in two of the groups.")
        return
    finding_view.figure(finding.figures[noun], wide=True)
    _examples(groups, rows)
    finding_view.table(finding.tables[noun])


def _examples(groups: GroupComparison, rows: Sequence[GroupDifference]) -> None:
    named = {written([*row.context, row.symbol]): row for row in rows}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        row = named[st.selectbox("Examples of", list(named), width=320)]
        links.to_explore((*row.context, row.symbol))
    st.markdown(widgets.text(wording.quoted(row, groups)))
    for group, matches in examples(groups.workings.grouping, row).items():
        counts = f"{row.counts[group]:,} of {row.occurrences[group]:,}"
        st.caption(widgets.text(f"{groups.workings.grouping.labels[group]}: {counts}"))
        st.html(concordance_lines(matches.lines(_EXAMPLES)))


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
