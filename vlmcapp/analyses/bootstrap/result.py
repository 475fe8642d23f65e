"""Hold and present the result of a bootstrap over blocks."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING

from vlmcapp.analyses import questions
from vlmcapp.analyses.bootstrap import between
from vlmcapp.analyses.bootstrap.blocks import Blocks, cut_at
from vlmcapp.analyses.posterior.estimates import TransitionEstimate, as_rows
from vlmcapp.base.arrays import Ints
from vlmcapp.base.words import counted, percent, plural
from vlmcapp.corpus.alphabet import context_text, short_context_text
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.corpus.sampling import levels, these
from vlmcapp.figures.dots import Dot, Dots, dots_chart
from vlmcapp.figures.style import Chart, Plot
from vlmcapp.findings import trees
from vlmcapp.findings.finding import Command, Figure, Finding
from vlmcapp.findings.json_forms import Json, tree_json
from vlmcapp.findings.options import PRIOR, setting_options
from vlmcapp.findings.result import Result
from vlmcapp.findings.table import BAR, Column, Row, Table, as_frame
from vlmcapp.inference.settings import Settings
from vlmcapp.inference.wording.methods import about_model
from vlmcapp.model.context_tree import Context, ContextTree

if TYPE_CHECKING:
    import pandas as pd


_DRAWN = 16  # Transitions.


@dataclass(frozen=True)
class Share(TransitionEstimate):
    """``low`` and ``high`` are from the blocks, and the other two from the sampling units."""

    low_between: float | None
    high_between: float | None


def widest(share: Share) -> tuple[float, float]:
    """Return the wider of a share's two intervals."""
    if share.low_between is None or share.high_between is None:
        return share.low, share.high
    both = (share.low, share.high), (share.low_between, share.high_between)
    return max(both, key=lambda ends: ends[1] - ends[0])


@dataclass(frozen=True, eq=False, repr=False)
class Bootstrap(Result):
    """A bootstrap shows how much the most probable tree and its shares vary between replicates.

    Attributes
    ----------
    tree
        The most probable tree of the corpus itself.
    transitions
        Each seen one's share of its context, as ``probability``, with a percentile interval from
        ``low`` to ``high``. The one from ``low_between`` to ``high_between`` is from the spread
        between sampling units, and None with too few. Quote the wider.
    stability
        How often a replicate's own tree splits a context.
    warnings
        What to know before quoting the result.
    settings, replicates, level
        As they were used.
    """

    tree: ContextTree
    transitions: list[Share]
    stability: dict[Context, float]
    warnings: tuple[str, ...]
    workings: Blocks
    settings: Settings
    replicates: int
    level: float

    def to_frame(self) -> pd.DataFrame:
        """Return the transitions as a table, with a row for each context and next symbol.

        Returns
        -------
        pandas.DataFrame

        Examples
        --------
        >>> import vlmcapp
        >>> corpus = vlmcapp.simulate("model1", 5, 2000)
        >>> result = vlmcapp.bootstrap(corpus, "0", replicates=50)
        >>> list(result.to_frame().columns)[:7]
        ['context', 'context_count', 'next', 'count', 'probability', 'low', 'high']
        """
        return as_frame(self._rows(), trees.TRANSITION)

    def figure(self) -> Plot:
        """Draw the commonest transitions, each with its share of its context and that share's
        interval.

        Returns
        -------
        plotly.graph_objects.Figure

        Examples
        --------
        >>> import vlmcapp
        >>> corpus = vlmcapp.simulate("model1", 5, 2000)
        >>> figure = vlmcapp.bootstrap(corpus, "0", replicates=50).figure()
        >>> figure.show()  # doctest: +SKIP
        """
        return self._figure("intervals")

    def finding(self) -> Finding:
        corpus, state, drawn = self.workings.corpus, self.workings.state, self._commonest()
        margin = max(abs(end - each.probability) for each in drawn for end in widest(each))
        own, units = levels(corpus.coded)[0], between.units_for(corpus.coded)
        drifts = units is own and between.resemble_their_neighbours(corpus.coded, own)
        reach = "The" if units is own and not drifts else f"In {these(own)}, the"
        source = f"{self.replicates:,} new corpora, each drawn from the blocks of this one"
        detail = f"That is from {source}. There are too few {plural(own.noun)} to speak of others."
        method = ""
        if units:
            detail = (
                f"Each share has the wider of two intervals: one from {source}, and one from the "
                f"spread between its {units.counted}."
            )
            if drifts:
                detail += " Those resemble their neighbours, so they cannot stand for others."
            method = (
                " The second intervals are Wilson's, for the number of independent cases that a "
                f"jackknife over the {plural(units.noun)} implies, with Student's quantile."
            )
        return Finding(
            "Bootstrap",
            f"{reach} shares of the {counted(len(drawn), 'commonest transition')} are known to "
            f"within {100 * margin:.1f} percentage points, with {self.level:.0%} confidence each.",
            [detail],
            [
                Figure("intervals", "The commonest transitions", self._chart),
                self._intervals(),
                self._stability(),
            ],
            self.warnings,
            f"{about_model(corpus, self.settings)} The sequences were cut after each "
            f"{corpus.coded.alphabet.name(state)}, and the pieces were drawn with replacement "
            f"{self.replicates:,} times. The intervals are percentiles, in the most probable tree."
            + method,
            [command_of(self.workings, self.settings, self.replicates)],
        )

    def as_json(self) -> Json:
        return {
            "warnings": self.warnings,
            "tree": tree_json(self.tree),
            "transitions": list(map(asdict, self.transitions)),
            "stability": [{"context": c, "share": share} for c, share in self.stability.items()],
        }

    def _rows(self) -> Iterator[Row]:
        for row, each in zip(as_rows(self.transitions), self.transitions, strict=True):
            yield {**row, "low_between": each.low_between, "high_between": each.high_between}

    def _commonest(self) -> list[Share]:
        return sorted(self.transitions, key=lambda each: -each.count)[:_DRAWN]

    def _chart(self) -> Chart:
        drawn = sorted(self._commonest(), key=lambda each: -each.probability)
        spans = [
            f"{percent(e.probability)} ({' to '.join(map(percent, widest(e)))})" for e in drawn
        ]
        dots = [Dot(y, e.probability, spans[y], interval=widest(e)) for y, e in enumerate(drawn)]
        laid_out = Dots(
            f"share of the next symbol, with its {self.level:.0%} interval",
            [f"{short_context_text(each.context)} → {each.symbol}" for each in drawn],
            spans,
            "",
            [("share", dots)],
            are_shares=True,
            row_height=1.3,
        )
        caption = f"The {len(drawn)} commonest of {counted(len(self.transitions), 'transition')}."
        caption = caption if len(drawn) < len(self.transitions) else "All the tree's transitions."
        return dots_chart(
            laid_out, f"{caption} A share is of the cases where a symbol follows the context."
        )

    def _intervals(self) -> Table:
        low, high = trees.INTERVAL
        return Table(
            "intervals",
            "What follows each context",
            [
                *trees.TRANSITION,
                Column("probability", BAR, "share"),
                low._replace(key="low_between", heading="by units"),
                high._replace(key="high_between", heading="up to"),
                low._replace(heading="by blocks"),
                high,
            ],
            lambda: sorted(self._rows(), key=lambda row: -row["count"]),
            f"A share is of the cases where a symbol follows. Quote the wider {self.level:.0%} "
            "interval. Both take the tree as given, and for a count under about ten that of the "
            "blocks is too narrow.",
            most=40,
            pattern=trees.context_of,
        )

    def _stability(self) -> Table:
        own = Column("split in this tree")
        share = Column("share of replicates that split it", BAR, "split in new corpora")

        def rows() -> Iterator[Row]:
            for context, value in self.stability.items():
                is_split = "yes" if context in self.tree.inner_nodes else "no"
                yield {"context": context_text(context), own.key: is_split, share.key: value}

        caption = "A branch is a context that is split. " + (
            "Each new tree is fitted to the blocks that were drawn, each once: about two thirds of "
            "the corpus. So a slight but real branch can be lost."
            if self.settings.prior == "graded"
            else "Drawing with repeats also adds some by chance."
        )
        return Table(
            "stability",
            "How stable is each branch?",
            [trees.CONTEXT, own, share],
            rows,
            caption,
            most=40,
            pattern=trees.context_of,
        )


def command_of(
    blocks: Blocks, settings: Settings, replicates: int = questions.Bootstrap.replicates.default
) -> Command:
    options = setting_options(settings, blocks.corpus, *PRIOR, "seed")
    return Command("bootstrap", [("state", blocks.state), ("replicates", replicates), *options])


def about_blocks(corpus: Corpus, state: str, settings: Settings) -> tuple[Finding, Ints] | None:
    """Describe the whole blocks between a state's occurrences, if any, with their lengths."""
    if not len((blocks := cut_at(corpus, state)).whole):
        return None
    return blocks.finding([command_of(blocks, settings)]), blocks.lengths
