"""Look for order beyond a tree's reach, and hold the result."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from vlmcapp.analyses.long_range.curves import Curves, curves_of
from vlmcapp.analyses.long_range.findings import about_information, about_runs
from vlmcapp.analyses.long_range.runs import Runs, run_lengths
from vlmcapp.base.checks import WHOLE, require
from vlmcapp.base.errors import InputError, one_of
from vlmcapp.base.threads import Tick, reporting
from vlmcapp.corpus.coded import Coded
from vlmcapp.corpus.corpus import CORPUS, Corpus
from vlmcapp.figures.style import Chart, Plot
from vlmcapp.findings.finding import Finding
from vlmcapp.findings.json_forms import Json
from vlmcapp.findings.result import Result, standing_alone
from vlmcapp.inference.settings import Settings

if TYPE_CHECKING:
    import pandas as pd

_PARTS = {"distances": "information", "runs": "run_lengths"}


@dataclass(frozen=True, eq=False, repr=False)
class LongRange(Result):
    """The result says how much symbols tell about each other at each distance, and how long their
    runs are.

    Attributes
    ----------
    bits
        Item i is the mutual information at distance i + 1. It is biased upwards, so read it
        against the next two.
    shuffled, simulated
        The same, as a mean over copies of the corpus: shuffled within each sequence, and simulated
        from the fitted tree.
    missed
        The distances at which the corpus is clearly above both.
    runs
        For each symbol that repeats: its ``observed`` runs of each length from 1, those
        ``expected`` of a first-order chain, ``p_adjusted`` for the difference, and whether a
        clear difference ``holds_within`` speakers or texts.
    """

    bits: list[float]
    shuffled: list[float]
    simulated: list[float]
    missed: list[int]
    runs: dict[str, Runs]
    workings: tuple[Curves, Coded]

    def to_frame(self, of: str = "distances") -> pd.DataFrame:
        """Return the figures as a table.

        Parameters
        ----------
        of
            "distances" for a row a distance, or "runs" for a row a symbol and length of run.

        Returns
        -------
        pandas.DataFrame

        Examples
        --------
        >>> import vlmcapp
        >>> order = vlmcapp.long_range(vlmcapp.Corpus(["aabab"] * 50))
        >>> order.to_frame()["pairs"].tolist()
        [200, 150, 100]
        """
        return self.finding(of).tables[_PARTS[of]].frame()

    def figure(self, of: str = "distances") -> Plot:
        """Draw the corpus beside its baselines.

        Parameters
        ----------
        of
            "distances" for the mutual information, or "runs" for the lengths of runs.

        Returns
        -------
        plotly.graph_objects.Figure

        Examples
        --------
        >>> import vlmcapp
        >>> figure = vlmcapp.long_range(vlmcapp.Corpus(["aabab"] * 50)).figure("runs")
        >>> figure.show()  # doctest: +SKIP
        """
        if not (figures := self.finding(of).figures):
            raise InputError("No symbol repeats often enough, so there are no runs to draw.")
        chart = figures[_PARTS[of]].picture()
        assert isinstance(chart, Chart)
        return standing_alone(chart.plot())

    def as_json(self) -> Json:
        finding, settings = self.finding(), self.workings[0].settings
        return {
            "depth": settings.depth,
            "seed": settings.seed,
            "distances": list(finding.tables["information"].rows()),
            "verdict": finding.headline,
            "warnings": finding.notes,
        }

    def finding(self, of: str = "distances") -> Finding:
        one_of("of", of, tuple(_PARTS))
        curves, coded = self.workings
        return about_runs(self.runs, coded) if of == "runs" else about_information(curves)


def long_range(
    corpus: Corpus,
    *,
    depth: int = Settings.depth,
    seed: int = Settings.seed,
    progress: Tick | None = None,
) -> LongRange:
    """Look for order that a context tree misses, up to 100 symbols apart.

    Parameters
    ----------
    corpus
        The sequences. Prohibitions play no part.
    depth
        The longest context of the tree that is fitted, under the graded prior.
    seed
        The same seed gives the same shuffled and simulated copies.
    progress
        A function that is called now and then with the share of the work that is done.

    Returns
    -------
    LongRange
        It has the mutual information in ``bits`` beside its baselines, the distances that the tree
        has ``missed``, and the lengths of ``runs``.

    Examples
    --------
    >>> import vlmcapp
    >>> order = vlmcapp.long_range(vlmcapp.Corpus(["a....a", "b....b"] * 50), depth=2)
    >>> order.missed
    [3, 4, 5]
    """
    require(CORPUS, corpus=corpus)
    require(WHOLE, depth=depth, seed=seed)
    with reporting(progress) as tick:
        curves = curves_of(corpus, depth, seed, tick)
    return LongRange(
        bits=curves.own.tolist(),
        shuffled=curves.shuffled.mean(axis=0).tolist(),
        simulated=curves.simulated.mean(axis=0).tolist(),
        missed=(np.flatnonzero(curves.above_both) + 1).tolist(),
        runs=run_lengths(corpus.coded),
        workings=(curves, corpus.coded),
    )


class RunLengths(NamedTuple):
    """This result holds the runs alone, which need neither a tree nor its copies."""

    coded: Coded
    runs: dict[str, Runs]

    def finding(self) -> Finding:
        return about_runs(self.runs, self.coded)

    def as_json(self) -> Json:
        runs = [{"symbol": symbol, **vars(each)} for symbol, each in self.runs.items()]
        return {"runs": runs, "verdict": self.finding().headline, "warnings": self.finding().notes}


def lengths_of_runs(corpus: Corpus, progress: Tick | None = None) -> RunLengths:
    with reporting(progress):
        return RunLengths(corpus.coded, run_lengths(corpus.coded))
