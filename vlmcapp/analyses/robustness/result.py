"""Hold and present the result of testing again under other priors and depths."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from itertools import product
from typing import TYPE_CHECKING, Any

import numpy as np

from vlmcapp.analyses.renewal.result import command_of
from vlmcapp.analyses.robustness.grid import draw_grid, lay_out, robustness_grid
from vlmcapp.analyses.robustness.variations import Sweep
from vlmcapp.base.arrays import Floats
from vlmcapp.base.checks import TEXT, require
from vlmcapp.base.words import listed
from vlmcapp.figures.style import Chart, Plot
from vlmcapp.findings.finding import Download, Figure, Finding
from vlmcapp.findings.json_forms import Json
from vlmcapp.findings.result import Result
from vlmcapp.findings.table import LOG10, Column, Row, Table, as_csv, as_frame
from vlmcapp.inference.result import MOST_STATES
from vlmcapp.inference.settings import Settings, shown_name

if TYPE_CHECKING:
    import pandas as pd


_SETTING_OF = {"smallest_sizes": "smallest_size", "penalties": "branch_penalty", "alphas": "alpha"}


@dataclass(frozen=True, eq=False, repr=False)
class Robustness(Result):
    """The result holds each state's figure under other priors and depths.

    The arrays run over ``depths`` and ``smallest_sizes`` or, under a flat prior, over ``depths``,
    ``penalties`` and ``alphas``. They hold NaN where a figure does not exist.

    Attributes
    ----------
    settings
        The settings that were varied.
    depths
        The depths tried.
    log10_factors
        By state: an array of the test's own figure.
    log10_by_preset
        By state and preset, at the same depth.
    log10_evidence
        The probability of the corpus; None under the graded prior. It compares priors but not
        depths, since each depth counts different symbols.
    """

    settings: Settings
    depths: tuple[int, ...]
    log10_factors: dict[str, Floats]
    log10_by_preset: dict[str, dict[str, float]]
    log10_evidence: Floats | None
    workings: Sweep

    @property
    def smallest_sizes(self) -> tuple[float, ...] | None:
        """Return the smallest sizes tried; None under a flat prior."""
        return self.workings.axes.get("smallest_sizes")

    @property
    def penalties(self) -> tuple[float, ...] | None:
        """Return the branch penalties tried; None under the graded prior."""
        return self.workings.axes.get("penalties")

    @property
    def alphas(self) -> tuple[float, ...] | None:
        """Return the values of α tried; None under the graded prior."""
        return self.workings.axes.get("alphas")

    def depends_on_prior(self, state: str) -> bool | None:
        """Does a variant give another answer: renewal, not renewal or undecided?

        Under the graded prior the variants are the depths and smallest sizes. Under a flat one they
        are the other flat priors and presets, at the same depth.

        Parameters
        ----------
        state
            One of the states that were tested.

        Returns
        -------
        bool or None
            None if the state cannot be tested.

        Examples
        --------
        >>> import vlmcapp
        >>> corpus = vlmcapp.simulate("model1", 5, 2000)
        >>> varied = vlmcapp.robustness(corpus, vlmcapp.Settings.preset("graded"))
        >>> varied.depends_on_prior("1")
        False
        """
        require(TEXT, state=state)
        return self.workings.is_doubtful(state)

    def to_frame(self) -> pd.DataFrame:
        """Return the figures as a table, with a row for each state, depth and prior.

        Returns
        -------
        pandas.DataFrame

        Examples
        --------
        >>> import vlmcapp
        >>> corpus = vlmcapp.simulate("model1", 5, 2000)
        >>> varied = vlmcapp.robustness(corpus, vlmcapp.Settings.preset("graded"))
        >>> list(varied.to_frame().columns)
        ['depth', 'smallest_size', 'state', 'log10_factor']
        """
        names, rows = ["depth", *map(_SETTING_OF.__getitem__, self.workings.axes)], []
        for state, factors in self.log10_factors.items():
            for i, tried in enumerate(product(self.depths, *self.workings.axes.values())):
                rows.append(
                    dict(zip(names, tried, strict=True), state=state, log10_factor=factors.flat[i])
                )
                if self.log10_evidence is not None:
                    rows[-1]["log10_evidence"] = self.log10_evidence.flat[i]
        return as_frame(rows, ())

    def figure(self) -> Plot:
        """Draw the figures as a grid, the commonest states first. Of very many, some are left out.

        Returns
        -------
        plotly.graph_objects.Figure

        Examples
        --------
        >>> import vlmcapp
        >>> corpus = vlmcapp.simulate("model1", 5, 2000)
        >>> varied = vlmcapp.robustness(corpus, vlmcapp.Settings.preset("graded"))
        >>> figure = varied.figure()
        >>> figure.show()  # doctest: +SKIP
        """
        return self._figure("robustness")

    def as_json(self) -> Json:
        def plain(values: Any) -> Any:
            return np.where(np.isnan(values), np.array(None), values).tolist()

        evidence = self.log10_evidence
        return {
            "depths": self.depths,
            **self.workings.axes,
            **({} if evidence is None else {"log10_evidence": plain(evidence)}),
            "states": {
                state: {
                    "depends_on_prior": self.depends_on_prior(state),
                    "log10_factors": plain(values),
                    "log10_by_preset": {
                        k: plain(v) for k, v in self.log10_by_preset[state].items()
                    },
                }
                for state, values in self.log10_factors.items()
            },
        }

    def finding(self) -> Finding:
        tried = "; ".join(
            f"{name.replace('_', ' ')} {listed(f'{value:.3g}' for value in values)}"
            for name, values in {"depths": self.depths, **self.workings.axes}.items()
        )
        return Finding(
            "Other priors and depths",
            self.workings.summary(),
            [self.workings.remark()],
            [
                Figure("robustness", "The evidence under each prior and depth", self._grid),
                self._marks(),
            ],
            methods=f"The exact renewal test was repeated with every combination of: {tried}.",
            commands=[
                command_of(
                    self.workings.corpus,
                    self.settings,
                    tuple(self.log10_factors),
                    "robustness",
                    "json",
                )
            ],
            downloads=[Download("Every cell", "robustness.csv", lambda: as_csv(self.to_frame()))],
        )

    def _states(self) -> list[str]:
        """Return the states, the commonest first."""
        return sorted(
            self.log10_factors, key=lambda state: -self.workings.corpus.coded.counts[state]
        )

    def _grid(self) -> Chart:
        grid = lay_out(
            self.workings, self.workings.corpus.coded.alphabet, self._states()[:MOST_STATES]
        )
        caption = f"A prior is what is assumed before seeing the data. {grid.guide}"
        return Chart(caption, partial(robustness_grid, grid), partial(draw_grid, grid))

    def _marks(self) -> Table:
        def rows() -> Iterator[Row]:
            for state in self._states():
                name = self.workings.corpus.coded.alphabet.name(state)
                presets = {shown_name(k): value for k, value in self.log10_by_preset[state].items()}
                yield {
                    "state": name,
                    "answer": self.workings.mark(state),
                    "figures": self.workings.span(state),
                    **presets,
                }

        presets = next(iter(self.log10_by_preset.values()))
        return Table(
            "marks",
            "The range of each state's figure",
            [
                *map(Column, ("state", "answer", "figures")),
                *(Column(shown_name(name), LOG10) for name in presets),
            ],
            rows,
            "The answers are renewal (from +0.5), not renewal (from −0.5) and undecided.",
            most=MOST_STATES,
        )


def result_of(swept: Sweep) -> Robustness:
    figures = swept.log10_factors, swept.log10_by_preset, swept.log10_evidence
    return Robustness(swept.settings, swept.depths, *figures, swept)
