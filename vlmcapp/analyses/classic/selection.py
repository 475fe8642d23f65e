"""Hold and present the Smallest Maximizer Criterion's choice."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from vlmcapp.analyses.classic.champion_trees import Champion, Champions
from vlmcapp.analyses.classic.charts import step_gains
from vlmcapp.analyses.classic.fitted import command_of
from vlmcapp.analyses.classic.gains import Gain, p_text
from vlmcapp.base.errors import InputError
from vlmcapp.base.words import counted, listed
from vlmcapp.figures.style import Chart, Plot
from vlmcapp.findings import trees
from vlmcapp.findings.finding import Figure, Finding
from vlmcapp.findings.json_forms import Json
from vlmcapp.findings.result import Result
from vlmcapp.findings.table import COUNT, Column, Row, Style, Table, decimals
from vlmcapp.inference.result import Verdicts

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, eq=False, repr=False)
class Selection(Result):
    """This is the Smallest Maximizer Criterion's choice among the champions.

    Attributes
    ----------
    champions
        The trees that it chose among.
    chosen
        The index of the chosen champion.
    chosen_with_rare
        The choice if no step is passed over.
    chosen_by_seed
        The choice with each seed.
    steps
        Step i leads from champion i to champion i + 1. It has ``gain_at_30`` and ``gain_at_90``,
        its mean gain in the small and the large sample; ``sd_at_30`` and ``sd_at_90``; a
        ``p_value`` for its growth; and ``rare``, if it is passed over.
    state
        Where the corpus was cut; None if whole sequences were drawn.
    resamples
        How many were drawn with each seed.
    warnings
        What to know before quoting the result.
    """

    champions: Champions
    chosen: int
    chosen_with_rare: int
    chosen_by_seed: dict[int, int]
    steps: tuple[Gain, ...]
    state: str | None
    resamples: int
    warnings: tuple[str, ...]
    _pieces: int

    @property
    def tree(self) -> Champion:
        """Return the chosen champion."""
        return self.champions[self.chosen]

    @property
    def _about_resamples(self) -> str:
        what = f"the {counted(self._pieces, 'sequence')}"
        if self.state is not None:
            name = self.champions.workings.counts.tree.alphabet.name(self.state)
            what = f"the {counted(self._pieces, 'block')} that end at {name} or at a sequence's end"
        return f"{counted(self.resamples, 'resample')} are drawn from {what}."

    @property
    def _answer(self) -> str:
        """Word the choice. It can be quoted alone, so it says how many seeds agree."""
        choices = list(self.chosen_by_seed.values())
        agreeing = choices.count(self.chosen)
        share = f"all {agreeing}" if agreeing == len(choices) else f"{agreeing} of {len(choices)}"
        return f"The criterion chooses {self.tree.workings.size} ({share} seeds)."

    @property
    def _dissent(self) -> str:
        others = Counter(i for i in self.chosen_by_seed.values() if i != self.chosen)
        choices = (
            f"{counted(int(self.champions.workings.sizes[i]), 'context')} ({counted(n, 'seed')})"
            for i, n in others.most_common()
        )
        return f"The other seeds choose {listed(choices)}." if others else ""

    def to_frame(self) -> pd.DataFrame:
        """Return a row for the step up to each champion, with its gains and p-value.

        Returns
        -------
        pandas.DataFrame

        Examples
        --------
        >>> import vlmcapp
        >>> corpus = vlmcapp.simulate("model1", 5, 2000)
        >>> result = vlmcapp.smallest_maximizer(corpus, state="0", resamples=20)
        >>> len(result.to_frame()) == len(result.steps)
        True
        """
        return self._steps().frame()

    def figure(self) -> Plot:
        """Draw the steps around the choice, each with its gain in the small and the large sample.

        For the chosen tree, use ``tree.graph()``.

        Returns
        -------
        plotly.graph_objects.Figure

        Examples
        --------
        >>> import vlmcapp
        >>> corpus = vlmcapp.simulate("model1", 5, 2000)
        >>> result = vlmcapp.smallest_maximizer(corpus, state="0", resamples=20)
        >>> figure = result.figure()
        >>> figure.show()  # doctest: +SKIP
        """
        if not self.steps:
            raise InputError("There is only one champion, so there is no step to draw.")
        return self._figure("step_gains")

    def as_json(self) -> Json:
        of_champions = self.champions.as_json(self.chosen)
        keys = "chosen", "chosen_with_rare", "chosen_by_seed", "state", "resamples"
        return (
            of_champions
            | {key: getattr(self, key) for key in keys}
            | {
                "warnings": list(dict.fromkeys([*self.warnings, *of_champions["warnings"]])),
                "steps": [step._asdict() for step in self.steps],
            }
        )

    def finding(self, test: Verdicts | None = None) -> Finding:
        own = self.tree.finding(test)
        gains = Figure("step_gains", "The gains around the choice", self._gains)
        options = [
            ("resamples", self.resamples),
            ("seed", next(iter(self.chosen_by_seed))),
            trees.DRAW,
        ]
        if self.state is not None:
            options.insert(0, ("state", self.state))
        return replace(
            own,
            title="The Smallest Maximizer Criterion",
            headline=self._answer,
            details=[*own.details, self._dissent],
            parts=[self._steps(), *([gains] if self.steps else []), *own.parts, self._seeds()],
            notes=self.warnings,
            methods=f"{self.champions.workings.methods} One was chosen by the Smallest Maximizer "
            "Criterion, passing over the steps that rest on rare contexts. "
            f"{self._about_resamples}",
            commands=[command_of(self.champions.workings.counts, "smc", *options)],
        )

    def _gains(self) -> Chart:
        caption = f"{self._about_resamples} A gain is scaled to the sample's size."
        if any(step.rare for step in self.steps):
            caption += " A step marked rare rests on contexts seen a few times, and is passed over."
        return step_gains(self.steps, self.champions.workings.sizes, self.chosen, caption)

    def _steps(self) -> Table:
        gains = "gain at 30%", "SD at 30%", "gain at 90%", "SD at 90%"

        def rows() -> Iterator[Row]:
            for champion, step in enumerate(self.steps, 1):
                figures = step.gain_at_30, step.sd_at_30, step.gain_at_90, step.sd_at_90
                yield {
                    "champion": champion,
                    "contexts": int(self.champions.workings.sizes[champion]),
                    **dict(zip(gains, figures, strict=True)),
                    "p": step.p_value,
                    "grows?": step.grows,
                }

        return Table(
            "steps",
            "Every step",
            [
                Column("champion", COUNT),
                Column("contexts", COUNT),
                *(Column(key, decimals(5)) for key in gains),
                Column("p", Style(p_text, "%.3f")),
                Column("grows?"),
            ],
            rows,
            "A row is the step up to that champion. Its gain in log-likelihood is divided by the "
            "sample's length to the power 0.9, and averaged over the resamples. It grows if a "
            "one-sided t-test gives p < 0.01. The last step that grows gives the choice.",
            most=max(20, self.chosen + 3),
        )

    def _seeds(self) -> Table:
        rows = [
            {"seed": seed, "champion": i, "contexts": int(self.champions.workings.sizes[i])}
            for seed, i in self.chosen_by_seed.items()
        ]
        columns = [Column(key, COUNT) for key in rows[0]]
        return Table(
            "seeds", "Other seeds", columns, lambda: rows, "The tree is the first seed's.", most=0
        )


def in_short(choice: Selection) -> str:
    """Return the choice and how it was made, where no tree is shown with it."""
    return " ".join(filter(None, [choice._answer, choice._dissent, choice._about_resamples]))
