"""The report: the findings that were added or, with none, those of the renewal test."""

from functools import partial

import streamlit as st

from vlmcapp.analyses.renewal.result import interpret, with_copies
from vlmcapp.base.threads import unwatched
from vlmcapp.base.words import listed
from vlmcapp.corpus.transitions import violations
from vlmcapp.report.command_line import STUDY_FILE
from vlmcapp.report.document import about_quoting, document, needs_study
from vlmcapp.report.section import section
from vlmcapp.report.usual import usual_findings
from vlmcapp.study import reporting
from vlmcapp.study.study import Study
from vlmcapp.ui import corpus_list, session, widgets
from vlmcapp.ui.views import copies_view, field_views, renewal_progress

_SAVE_TOO = "Its commands read the saved study, so save that too."
_MOVES = (("Up", "arrow_upward", -1), ("Down", "arrow_downward", 1))
_download = partial(widgets.download, "Report (HTML)", "report.html", type="primary")


def show(study: Study) -> None:
    st.subheader("A report to read or send", anchor=False)
    if study.added:
        _added(study)
    else:
        _usual(study)


def _added(study: Study) -> None:
    sections = [each.section for each in study.added]
    st.markdown(
        "One page that opens offline in any browser. It has each finding as it was when you added "
        "it, with its steps, its methods and the commands that repeat it."
    )
    names = dict.fromkeys(corpus.name for each in sections for corpus in each.corpora)
    save_too = _SAVE_TOO if any(map(needs_study, sections)) else ""
    with st.container(horizontal=True, vertical_alignment="center"):
        _download(partial(document, f"Findings on {listed(names, 4)}", sections))
        st.caption(f"{about_quoting(sections)} {save_too}", width="stretch")
    for place in range(len(sections)):
        _row(study, place)


def _row(study: Study, place: int) -> None:
    added, finding = study.added, study.added[place].section
    others = [*added[:place], *added[place + 1 :]]
    about = "; ".join(f"{corpus.name}: {corpus.size}" for corpus in finding.corpora)
    title, headline, about = map(widgets.text, (finding.title, finding.headline, about))
    with st.container(horizontal=True, vertical_alignment="center", border=True, wrap=False):
        st.markdown(f"**{place + 1}\\. {title}.** {headline}  \n:small[{about}]", width="stretch")
        for label, icon, shift in _MOVES:
            moved = [*others[: place + shift], added[place], *others[place + shift :]]
            move = partial(study.arrange_report, "move a finding", moved)
            is_stuck = place + shift not in range(len(added))
            widgets.quiet_button(label, icon, f"finding_{label}_{place}", move, disabled=is_stuck)
        remove = partial(study.arrange_report, "remove a finding", others)
        widgets.quiet_button("Remove", "close", f"finding_{place}", remove)


def _usual(study: Study) -> None:
    corpus_list.switcher(study)
    if not study.held or violations(study.corpus):
        st.markdown("A report needs a corpus that the Renewal test page can test.")
        return
    field_views.filters_in_force(study.corpus)
    name, held, request = study.name, study.current, study.request
    st.markdown(
        f"One page on **{widgets.text(name)}** that opens offline in any browser: the verdicts, "
        "how robust they are and the tree, with the steps, the methods and the commands that "
        "repeat them. It holds none of your sequences."
    )
    st.markdown("To choose what it holds, open *Export* beside any result and *Add to report*.")
    measured = session.desk().jobs.status(request).measured
    if not measured or measured.partial:
        request = request.exact
        measured = renewal_progress.exact_figures(request)
    if measured is None:
        return
    arguments = reporting.arguments_for(name, held)
    test, within = interpret(held.corpus, request.settings, measured), held.within

    def content() -> bytes:
        copies = copies_view.wait_for_copies(test, within, unwatched)
        findings = usual_findings(with_copies(test, copies))
        sections = [section(each, [reporting.subject(name, held)], arguments) for each in findings]
        return document(f"Renewal states of {name}", sections)

    _download(content)
    st.caption(f"It takes a few seconds to make. {_SAVE_TOO if STUDY_FILE in arguments else ''}")
