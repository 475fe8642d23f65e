"""Checking a test's refusals against restitched copies, in the background."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from vlmcapp.analyses.renewal.result import RenewalResult, with_copies
from vlmcapp.base.threads import Tick
from vlmcapp.inference.restitching.checking import refuted, to_restitch
from vlmcapp.inference.restitching.copies import Check, Restitched, weigh_copies
from vlmcapp.inference.restitching.units import units_of
from vlmcapp.study.study import Study
from vlmcapp.ui import tasks
from vlmcapp.ui.cache import Cache
from vlmcapp.ui.sharing import shared

_SLOT = "copies"
_CHECKS: Cache[Restitched] = Cache(max_bytes=8 << 20)  # For all sessions, as in ``jobs``.
_with_copies = shared(with_copies)


@shared
def provisional(result: RenewalResult) -> RenewalResult:
    return replace(result, provisional=bool(refuted(result)))


def _key(study: Study) -> str:
    coded, request = study.corpus.coded, study.request.exact
    return coded.key(request.settings, request.states, study.current.within)


def stop_outdated(study: Study) -> None:
    """So that the check of the last settings does not slow the test of these."""
    tasks.has(_SLOT, _key(study))


def so_far(study: Study, result: RenewalResult) -> RenewalResult:
    """With its copies, if they were made before; else marked as provisional."""
    restitched = _CHECKS.get(_key(study))
    return _with_copies(result, restitched) if restitched else provisional(result)


def checked(study: Study, result: RenewalResult) -> RenewalResult | None:
    """The study's test with its copies; None after showing how far they have come."""
    if result.partial or not refuted(result) or _CHECKS.get(_key(study)):
        return so_far(study, result)
    restitch = restitcher(study, result)

    def work(tick: Tick) -> Restitched:
        tasks.wait_for_quiet()
        return restitch(tick)

    label = "Checking against restitched copies…"
    restitched = tasks.obtain(_SLOT, _key(study), work, label, background=True)
    return _with_copies(result, restitched) if restitched else None


def restitcher(study: Study, result: RenewalResult) -> Callable[[Tick], Restitched]:
    """For the study as it stands. Any thread may call it, and the copies are made once."""
    key, within = _key(study), study.current.within

    def make(tick: Tick) -> Restitched:
        tick(0)  # It may have been stopped while it waited.
        check = Check(units_of(result.corpus.coded, within))
        return weigh_copies(result.corpus, result.settings, to_restitch(result), check, tick=tick)

    return lambda tick: _CHECKS.obtain(key, partial(make, tick), _size)


def _size(restitched: Restitched) -> int:
    return sum(each.nbytes for each in restitched.copies.values())
