"""Run the renewal test, and hold its result."""

from __future__ import annotations

import time
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import numpy as np

from vlmcapp.analyses.renewal import tables
from vlmcapp.analyses.renewal.evidence import by_engine
from vlmcapp.analyses.renewal.overview import lay_out
from vlmcapp.analyses.renewal.overview_plot import overview_chart
from vlmcapp.base.checks import FLAG, TEXT, WHOLE, Kind, require, strings
from vlmcapp.base.notes import Note
from vlmcapp.base.options import Argument
from vlmcapp.base.threads import Tick, reporting, stage, unwatched
from vlmcapp.corpus.corpus import CORPUS, Corpus
from vlmcapp.figures.style import Plot
from vlmcapp.findings.finding import Command, Download, Figure, Finding
from vlmcapp.findings.json_forms import Json
from vlmcapp.findings.options import ENGINE, PRIOR, TEST, setting_options
from vlmcapp.findings.result import Result
from vlmcapp.findings.table import as_csv, as_frame
from vlmcapp.inference.engines.any_prior import PriorFunction
from vlmcapp.inference.measurements import Measurements
from vlmcapp.inference.priors import positions_of
from vlmcapp.inference.priors.dirichlet import AlphaFunction
from vlmcapp.inference.restitching.checking import checked_states, to_restitch, unchecked_notes
from vlmcapp.inference.restitching.copies import (
    RestitchCheck,
    RestitchedFactors,
    check_of,
    weigh_copies,
)
from vlmcapp.inference.result import (
    RESTITCHED,
    STATISTICS,
    StateResult,
    Verdicts,
    companion_statistics,
    copies_made,
)
from vlmcapp.inference.running.run import RenewalRun
from vlmcapp.inference.settings import Settings, require_own_priors, settings_of
from vlmcapp.inference.wording import cautions
from vlmcapp.inference.wording.extremes import Extremes, extremes
from vlmcapp.inference.wording.methods import about_test
from vlmcapp.inference.wording.summary import leading_state, summary
from vlmcapp.inference.wording.verdicts import judge

if TYPE_CHECKING:
    import pandas as pd

_COPIES = Kind("True, or a number of copies", lambda n: FLAG.admits(n) or WHOLE.admits(n))


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class RenewalResult(Verdicts, Result):
    """The result holds the evidence on each state. Every ``log10_`` figure is above 0 where it
    favours renewal.

    ``result[state]`` has:

    - ``verdict``, a sentence; ``renewal``, which is True, False, or None if undecided; and
      ``evidence``: inconclusive, substantial, strong or decisive.
    - ``occurrences``: how often the state is followed by a counted symbol.
    - ``log10_pbf``: a partial Bayes factor for each training subset. Their averages are
      ``log10_gibf_trimmed`` (the test's own figure), ``log10_gibf``, ``log10_aibf_trimmed``,
      ``log10_aibf`` and ``log10_median``.
    - ``log10_bf`` and ``log10_posterior_odds``, of the whole corpus.
    - Under the graded prior, ``memory_bits``, a lower bound on what the earlier past is worth after
      the state, with a 95% interval from ``memory_low`` to ``memory_high``. Under a flat prior,
      ``graded_log10_bf``, the whole corpus's factor under the graded one.
    - ``rests_on``: the name of a sequence without which a refusal would be undecided.
    - With ``restitch``, for a refuted state: each copy's ``restitched_log10_bf``; ``p_restitched``;
      ``p_restitched_adjusted``, for the number of states; and by that, whether the refusal
      ``holds_within`` the units.
    - With the sampler, its ``acceptance_rates``, and the ``exact`` result beside it.

    A figure that does not exist is None.

    Attributes
    ----------
    states
        The evidence on each state that was tested.
    provisional
        True only on the dashboard, while its restitched copies are being made.
    corpus, settings
        What was tested, and how.
    training_subsets
        Row i has the sequences, from 0, that trained factor i.
    warnings
        What to know before quoting the result.
    partial
        Was the run stopped before its end?
    within
        The units that refusals were checked within; None without ``restitch``.
    seconds
        How long the test took.
    """

    warnings: tuple[str, ...]
    seconds: float

    def to_frame(self) -> pd.DataFrame:
        """Return the verdicts as a table, with a row for each state and engine.

        Returns
        -------
        pandas.DataFrame
            The figures' columns are named as the attributes of a state.

        Examples
        --------
        >>> import vlmcapp
        >>> corpus = vlmcapp.simulate("model1", 10, 5000)
        >>> result = vlmcapp.renewal_test(corpus, vlmcapp.Settings.preset("graded", depth=6))
        >>> result.to_frame()[["state", "answer"]]
          state       answer
        0     0      renewal
        1     1  not renewal
        """
        return as_frame(tables.state_rows(self), tables.all_figures(self))

    def figure(self) -> Plot:
        """Draw the evidence on each state, a row each. Of very many, the commonest are drawn.

        Returns
        -------
        plotly.graph_objects.Figure

        Examples
        --------
        >>> import vlmcapp
        >>> corpus = vlmcapp.simulate("model1", 10, 5000)
        >>> figure = vlmcapp.renewal_test(corpus).figure()
        >>> figure.show()  # doctest: +SKIP
        """
        return self._figure("verdicts")

    def finding(self, reasons: Mapping[str, str] | None = None) -> Finding:
        """Describe the verdicts. ``reasons`` has a counted example for some states, to follow their
        verdicts."""
        reasons = reasons or {}
        lead, rest = summary(self, reasons.get(leading_state(self), ""))
        title = "The evidence on each state"
        evidence = Figure("verdicts", title, lambda: overview_chart(lay_out(by_engine(self))))
        points = Download(
            "Every point of the boxplots",
            "partial_bayes_factors.csv",
            lambda: as_csv(as_frame(tables.every_point(self), ())),
        )
        command = command_of(self.corpus, self.settings, tuple(self.states))
        return Finding(
            "Renewal states",
            lead,
            [rest],
            [evidence, *tables.verdict_tables(self), tables.in_words(self, reasons)],
            self._notes(),
            about_test(self),
            [command],
            [points] if len(self.training_subsets) else [],
        ).with_options("test", [*check_options(self), *([("why", True)] if reasons else [])])

    def as_json(self) -> Json:
        keys = [*STATISTICS, *companion_statistics(self.settings), "rests_on", "log10_pbf"]
        keys += RESTITCHED if self.within else ()
        return {
            "seconds": self.seconds,
            "warnings": self.warnings,
            "training_subsets": self.training_subsets.tolist(),
            "states": {symbol: _state_json(state, keys) for symbol, state in self.states.items()},
            **(extremes(self) or Extremes([], []))._asdict(),
            **({"within": self.within} if self.within else {}),
        }

    def _notes(self) -> tuple[str, ...]:
        """Return the finding's notes. A flat prior's uncounted share is always among them, however
        small."""
        positions = positions_of(self.corpus, self.settings)
        share = cautions.about_uncounted(positions)
        if positions.skipped and not any(warning.startswith(share) for warning in self.warnings):
            return (*self.warnings, Note(share, code="renewal-uncounted-share"))
        return self.warnings


def _state_json(state: StateResult, keys: list[str]) -> Json:
    plain = "verdict", "renewal", "evidence", "occurrences", "acceptance_rates"
    return {
        **{key: getattr(state, key) for key in plain},
        **{key: np.asarray(getattr(state, key)).tolist() for key in keys},
        "exact": state.exact and _state_json(state.exact, keys),
    }


def command_of(
    corpus: Corpus, settings: Settings, states: tuple[str, ...], *extras: str
) -> Command:
    options = setting_options(settings, corpus, *PRIOR, *TEST, *ENGINE, "seed")
    if states != corpus.symbols:
        options += [("state", state) for state in states]
    return Command("test", [*options, *((extra, True) for extra in extras)])


def check_options(test: Verdicts) -> list[Argument]:
    copies = copies_made(test)
    return [("restitch", copies), ("within", test.within)] if copies and test.within else []


def renewal_test(
    corpus: Corpus,
    settings: Settings | None = None,
    *,
    states: Iterable[str] | None = None,
    jobs: int | None = None,
    alpha: AlphaFunction | None = None,
    prior: PriorFunction | None = None,
    restitch: bool | int = False,
    within: str | None = None,
    progress: Tick | None = None,
) -> RenewalResult:
    """Weigh the evidence that, after a state, the earlier past no longer matters.

    Parameters
    ----------
    corpus
        The sequences, with their labels and prohibitions.
    settings
        By default the ``flat`` preset. For real language, pass ``Settings.preset("graded")``.
    states
        The symbols to test: by default, all. A bare string is one symbol.
    jobs
        The number of threads: by default, one a core. It never changes the result.
    alpha
        ``alpha(context, symbol)`` gives the Dirichlet parameter of each allowed transition, in
        place of ``settings.alpha``. It needs a flat prior.
    prior
        ``prior(tree)`` gives a ``ContextTree`` any prior weight of 0 or more. It needs
        ``engine="mh"`` and runs in plain Python, so use few steps.
    restitch
        Check each refusal against restitched copies, since differences between speakers can pass
        for memory: True for 19 copies, or a larger number.
    within
        The units of that check, which it implies: a field, "sequence" or "corpus". By default, the
        finest of sequence, document, speaker and file that averages 50 symbols or more.
    progress
        A function that is called now and then with the share of the work that is done.

    Returns
    -------
    RenewalResult
        ``result[state]`` has the ``verdict`` and the figures, which ``help(result)`` lists.

    Examples
    --------
    >>> import vlmcapp
    >>> corpus = vlmcapp.simulate("model1", 10, 5000)
    >>> result = vlmcapp.renewal_test(corpus, vlmcapp.Settings.preset("graded", depth=6))
    >>> result["0"].renewal, result["1"].renewal
    (True, False)
    """
    require(CORPUS, corpus=corpus)
    require(WHOLE.or_none(), jobs=jobs)
    require(_COPIES, restitch=restitch)
    require(TEXT.or_none(), within=within)
    require_own_priors(alpha, prior)
    settings, named = settings_of(settings), None if states is None else strings("states", states)
    check = check_of(corpus, restitch, within)
    with reporting(progress) as tick:
        share, run = 0.1 if check else 1, RenewalRun(corpus, settings, named, jobs, alpha, prior)
        test = interpret(corpus, settings, run.run(lambda run: tick(share * run.progress)))
        return check_refusals(test, check, jobs, stage(tick, share, 1))


def check_refusals(
    test: RenewalResult,
    check: RestitchCheck | None,
    jobs: int | None = None,
    tick: Tick = unwatched,
) -> RenewalResult:
    """Return the test with its refusals checked or, without a check, with any note that is due."""
    if check is None:
        return replace(test, warnings=test.warnings + unchecked_notes(test))
    began = time.perf_counter()
    restitched = weigh_copies(test.corpus, test.settings, to_restitch(test), check, jobs, tick)
    seconds = test.seconds + time.perf_counter() - began
    return replace(with_copies(test, restitched), seconds=seconds)


def with_copies(test: RenewalResult, restitched: RestitchedFactors) -> RenewalResult:
    return replace(test, states=checked_states(test, restitched), within=restitched.within)


def interpret(corpus: Corpus, settings: Settings, measured: Measurements) -> RenewalResult:
    """Put the figures of a run, finished or not, into words, using the corpus's labels."""
    states = {
        state: judge(corpus, settings, measured, i) for i, state in enumerate(measured.states)
    }
    return RenewalResult(
        corpus=corpus,
        settings=settings,
        states=states,
        training_subsets=measured.subsets,
        partial=measured.partial,
        warnings=tuple(cautions.about_test(corpus, settings, measured, states)),
        seconds=measured.seconds,
    )
