"""Checking a test's refusals against restitched copies, in the background."""

from dataclasses import replace

from vlmcapp.analyses.renewal.result import RenewalResult, with_copies
from vlmcapp.base.threads import Tick
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.inference.restitching.checking import refuted_states, to_restitch
from vlmcapp.inference.restitching.copies import RestitchCheck, RestitchedFactors, weigh_copies
from vlmcapp.inference.restitching.units import units_of
from vlmcapp.inference.settings import Settings, exact_only
from vlmcapp.study.study import Study
from vlmcapp.ui import tasks
from vlmcapp.ui.sharing import shared

_with_copies = shared(with_copies)


@shared
def provisional(result: RenewalResult) -> RenewalResult:
    return replace(result, provisional=bool(refuted_states(result)))


def _copies(
    corpus: Corpus, settings: Settings, states: tuple[str, ...], within: str | None, progress: Tick
) -> RestitchedFactors:
    return weigh_copies(
        corpus, settings, states, RestitchCheck(units_of(corpus.coded, within)), tick=progress
    )


def _arguments(result: RenewalResult, within: str | None) -> tuple[object, ...]:
    return result.corpus, exact_only(result.settings), tuple(to_restitch(result)), within


def so_far(study: Study, result: RenewalResult) -> RenewalResult:
    """Return the test with its copies, if they were made before; else marked as provisional."""
    copies = tasks.known(_copies, *_arguments(result, study.current.within))
    return _with_copies(result, copies) if copies else provisional(result)


def checked(study: Study, result: RenewalResult) -> RenewalResult | None:
    """Return the study's test with its copies; None after showing how far they have come."""
    if result.partial or not refuted_states(result):
        return so_far(study, result)
    arguments = _arguments(result, study.current.within)
    copies = tasks.obtain("Checking against copies…", _copies, *arguments, background=True)
    return _with_copies(result, copies) if copies else None


def wait_for_copies(result: RenewalResult, within: str | None, tick: Tick) -> RestitchedFactors:
    """Return the copies, in any thread. They are made only once."""
    return tasks.compute(tick, _copies, *_arguments(result, within))
