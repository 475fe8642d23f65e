"""Getting a test's result onto the page: at once if it is quick, live if it is not."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from vlmcapp.analyses.renewal.result import RenewalResult, interpret
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.inference.measurements import Measurements
from vlmcapp.inference.running.run import RenewalRun
from vlmcapp.inference.settings import Settings
from vlmcapp.study.parts import Request
from vlmcapp.study.study import Study
from vlmcapp.ui import remedies, session, tasks, warm_up, widgets
from vlmcapp.ui.jobs import Status
from vlmcapp.ui.remedies import Reach
from vlmcapp.ui.sharing import shared

Show = Callable[[RenewalResult], None]
_interpreted = shared(interpret)


def obtain(study: Study, so_far: Show) -> RenewalResult | None:
    """Return the result for the study as it stands; None while work goes on, or after a refusal.

    The exact test starts by itself. The sampler starts on request, and until it has something to
    show, the exact result stands in.
    """
    jobs, request = session.desk().jobs, study.request
    sampling = study.settings.engine == "mh"
    sampled = jobs.status(request) if sampling else Status()
    if jobs.working("mh") and not sampled.run:
        _other_run()
    if sampled.run:
        _live(request, so_far)
        return None
    if sampled.measured and len(sampled.measured.subsets):
        return _finished(request, sampled)

    exact = jobs.ensure(request.exact, tasks.PATIENCE)
    if exact.run:
        _live(request.exact, so_far)
        return None
    if sampling and exact.measured and exact.measured.planned_subsets:
        with st.container(horizontal=True, vertical_alignment="center"):
            _start_button("Run the sampler", request)
            st.markdown("The figures below are exact. The sampler's will stand beside them.")
    return _finished(request.exact, exact)


def exact_figures(request: Request) -> Measurements | None:
    """Return the figures, for a page that needs the whole test, but does not show it."""
    status = session.desk().jobs.ensure(request, tasks.PATIENCE)
    if status.run:
        _live(request)
    elif status.measured and not status.measured.partial:
        return status.measured
    else:
        _finished(request, status)
    return None


def exact_result(corpus: Corpus, settings: Settings) -> RenewalResult | None:
    """Return the exact test of all states, for a page that marks what it supports."""
    request = Request(corpus, settings, corpus.symbols).exact
    measured = exact_figures(request)
    return _interpreted(corpus, request.settings, measured) if measured else None


def _finished(request: Request, status: Status) -> RenewalResult | None:
    if status.measured is None:
        widgets.error(status.error or "")
        remedies.buttons(status.error or "", Reach(setup=session.desk().study.current.setup))
        return None
    if status.measured.partial:
        _start_button("Go on to the end", request)
    return _interpreted(request.corpus, request.settings, status.measured)


def _start_button(label: str, request: Request) -> None:
    start = widgets.guarded(partial(session.desk().jobs.start, request))
    st.button(label, type="primary", icon=":material/play_arrow:", on_click=start)


@st.fragment(run_every=tasks.REFRESH)
def _live(request: Request, so_far: Show | None = None) -> None:
    status = session.desk().jobs.status(request)
    if status.run is None:
        st.rerun()
    measured, done = status.measured, ""
    if measured and len(measured.subsets):
        done = f". So far: {len(measured.subsets):,} of {measured.planned_subsets:,} subsets"
    _progress(status.run, request.settings.engine, done)
    if measured and done and so_far:
        so_far(interpret(request.corpus, request.settings, measured))


@st.fragment(run_every=tasks.REFRESH)
def _other_run() -> None:
    run = session.desk().jobs.working("mh")
    if run is None:
        st.rerun()
    st.caption(
        "The sampler is at work on other data or settings. Go back to them to see its result."
    )
    _progress(run, "mh")


def _progress(run: RenewalRun, engine: str, done: str = "") -> None:
    compiling = "Compiling for this computer. It takes a few seconds, the first time only…"
    text = run.describe_progress() or (
        "Starting…" if warm_up.exact_engine_ready.is_set() else compiling
    )
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.progress(run.progress, text + done)
        stop = partial(session.desk().jobs.stop, engine)
        st.button("Stop", icon=":material/stop:", key=f"stop_{engine}", on_click=stop)
