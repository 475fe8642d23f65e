"""A renewal test's result on the page: the answer, the ranked symbols, and the chosen one."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import streamlit as st

from vlmcapp.analyses.questions import Verdict
from vlmcapp.analyses.renewal.evidence import Side, by_engine
from vlmcapp.analyses.renewal.overview import lay_out
from vlmcapp.analyses.renewal.overview_plot import overview_plot
from vlmcapp.analyses.renewal.result import RenewalResult
from vlmcapp.analyses.why.finding import reasons
from vlmcapp.base.threads import unwatched
from vlmcapp.findings.finding import Finding
from vlmcapp.inference.result import commonest_states
from vlmcapp.inference.wording.cautions import READ_FROM_GRADED
from vlmcapp.inference.wording.summary import leading_state
from vlmcapp.study.study import Study
from vlmcapp.ui import export_menu, finding_view, links, remedies, session, tasks, widgets
from vlmcapp.ui.remedies import Reach
from vlmcapp.ui.sharing import Finished, shared
from vlmcapp.ui.views import copies_view, robustness_views, why_views

_ALT = "The memory and the evidence of each state, a row each. A table has the same figures."
_WIDTH = 700  # Pixels, of the ranked symbols on a small laptop.


def overview(sides: Sequence[Side], name: str) -> None:
    """Show the figure of all states, with its key, for a page on which none is chosen."""
    laid_out = lay_out(sides)
    widgets.chart(overview_plot(laid_out), name, _ALT, wide=True)
    st.caption(widgets.text(laid_out.key))


@shared
def _finding(result: RenewalResult) -> Finding:
    return result.finding()


@shared
def _for_export(result: RenewalResult) -> Finding:
    """The counted example stands beside the figure, so only the export's headline has it. The
    verdicts in words would only repeat their table."""
    leading = leading_state(result)
    breaches = tasks.compute(unwatched, why_views.find_breaches, result, leading)
    example = reasons(result, {leading: breaches}, with_words=True)
    finding = result.finding(example)
    parts = [part for part in finding.parts if part.name != "in_words"]
    return replace(finding, parts=parts, quotes=bool(example))


@shared
def _ranked(result: RenewalResult, chosen: str) -> tuple[Finished, str]:
    """Return the figure of all states, and its key."""
    laid_out = lay_out(by_engine(result))
    return Finished(overview_plot(laid_out, chosen, _WIDTH)), laid_out.key


def first_screen(result: RenewalResult) -> None:
    finding = _finding(result)
    source = f" {READ_FROM_GRADED.text}." if READ_FROM_GRADED in finding.notes else ""
    with (top := st.container(horizontal=True)):
        widgets.answer(finding.headline, finding.rest + source)
    _board(result)
    with top:
        export_menu.show(_for_export(result) if export_menu.is_open(finding) else finding)


def so_far(result: RenewalResult) -> None:
    _board(copies_view.so_far(session.desk().study, result))


def _chosen(result: RenewalResult) -> str:
    picked = widgets.holder(Verdict.state).get(Verdict.state)
    return picked if picked and picked in result.states else leading_state(result)


def _board(result: RenewalResult) -> None:
    symbol = _chosen(result)
    ranked, chosen = st.container(key="board").columns([4, 3], gap="medium")
    with ranked.container(key="overview", gap="xsmall"):
        figure, legend = _ranked(result, symbol)
        pick = partial(widgets.choose, Verdict.state)
        widgets.chart(figure, "verdicts", _ALT, wide=True, camera=False, on_click=pick)
        st.caption(widgets.text(f"Click a row to choose it. {legend}"))
    with chosen.container(key="chosen", gap="xsmall"):
        with st.container(horizontal=True, vertical_alignment="center"):
            widgets.choice(
                Verdict.state,
                st.selectbox,
                "Which symbol",
                default=symbol,
                options=list(dict.fromkeys([*commonest_states(result), *result.states])),
                format_func=result.corpus.coded.alphabet.name,
                label_visibility="collapsed",
                width=190,
            )
            why_views.badge(result, symbol)
            links.to_tree(symbol)
        why_views.close_up(result, symbol)


def further_down(study: Study, result: RenewalResult, is_settled: bool) -> None:
    """Other priors are tried once the result ``is_settled``, so that two checks do not compete."""
    finding, symbol = _finding(result), _chosen(result)

    def tables() -> None:
        finding_view.table(finding.tables["verdicts"])
        finding_view.table(finding.tables["other_figures"])

    with st.container():
        if is_settled and not result.partial:
            robustness_views.summary(study.request)
    with st.container():
        remedies.notes([n for n in finding.notes if n != READ_FROM_GRADED], Reach.of(study))
    more = partial(why_views.more, result, symbol)
    widgets.folded(Verdict.opened, "More on the chosen symbol: contexts and examples", more)
    widgets.folded(Verdict.opened, "All the figures, as tables", tables)
    others = partial(robustness_views.show, study.request)
    widgets.folded(Verdict.opened, "Other priors and depths", others)
