"""Compare groups by the shuffle test, their differences, their memories and the assignment."""

from __future__ import annotations

from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING

import numpy as np

from vlmcapp.analyses import questions
from vlmcapp.analyses.groups import differences, likeness, memory, parts, wording
from vlmcapp.analyses.groups.assignment import held_out
from vlmcapp.analyses.groups.design import design_of
from vlmcapp.analyses.groups.leaves import pooled_leaves
from vlmcapp.analyses.groups.measures import Measures, Workings
from vlmcapp.analyses.groups.shuffling import run_permutation_tests
from vlmcapp.base.checks import TEXT, require
from vlmcapp.base.errors import InputError, one_of
from vlmcapp.base.threads import Tick, reporting, stage
from vlmcapp.corpus.corpus import CORPUS, Corpus
from vlmcapp.corpus.grouping import Grouping, about_sizes, by_field
from vlmcapp.figures.style import Plot
from vlmcapp.findings.finding import Command, Finding
from vlmcapp.findings.json_forms import Json, context_json
from vlmcapp.findings.options import setting_options
from vlmcapp.findings.result import Result
from vlmcapp.inference.result import MEMORY
from vlmcapp.inference.settings import Settings, exact_only, settings_of, with_preset
from vlmcapp.inference.wording.methods import about_model

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, eq=False, repr=False)
class GroupComparison(Measures, Result):
    """A comparison says whether groups differ, and where. Shares and counts are in the order of
    ``names``.

    A difference has ``context``, the ``symbol`` that differs most after it, and by group its
    ``shares`` and ``counts`` and the context's ``occurrences``. Its ``g2`` and ``p_adjusted`` are
    for all that follows the context.

    Attributes
    ----------
    settings
        The settings used, always with the graded prior.
    p_value
        Of the shuffle test; None with too few units for one.
    p_length
        Of the same shuffles, for the lengths of the sequences.
    differences
        By context, in what follows it.
    symbol_differences
        By symbol, in how common it is.
    """

    @property
    def verdict(self) -> str:
        """Return the answer, in a sentence."""
        return wording.verdict(self)

    @property
    def warnings(self) -> tuple[str, ...]:
        """Return what to know before quoting the result."""
        grouping = self.workings.grouping
        uneven = about_sizes(grouping) if self.workings.assignment else []
        return (
            *grouping.warnings,
            *wording.about_units(self),
            *wording.about_pooling(self),
            *uneven,
        )

    def to_frame(self, of: str = "contexts") -> pd.DataFrame:
        """Return the differences as a table, with a column of shares for each group.

        Parameters
        ----------
        of
            "contexts" for what follows each context, or "symbols" for how common each symbol is.

        Returns
        -------
        pandas.DataFrame

        Examples
        --------
        >>> import vlmcapp
        >>> corpus = vlmcapp.Corpus(["abababab"] * 6 + ["aabbaabb"] * 6)
        >>> result = vlmcapp.compare_groups(corpus.with_field("kind", "xxxxxxyyyyyy"), "kind")
        >>> list(result.to_frame().columns)
        ['after', 'symbol', 'in kind = x', 'in kind = y', 'times seen', 'adjusted p']
        """
        one_of("of", of, ("contexts", "symbols"))
        return self.finding().tables[of].frame()

    def figure(self, of: str = "contexts") -> Plot:
        """Draw the clearest differences, with a dot for each group. A * marks those beyond chance.

        Parameters
        ----------
        of
            "contexts" for what follows each context, or "symbols" for how common each symbol is.
            "distances" gives the dendrogram of three groups or more.

        Returns
        -------
        plotly.graph_objects.Figure

        Examples
        --------
        >>> import vlmcapp
        >>> corpus = vlmcapp.Corpus(["abababab"] * 6 + ["aabbaabb"] * 6)
        >>> result = vlmcapp.compare_groups(corpus.with_field("kind", "xxxxxxyyyyyy"), "kind")
        >>> figure = result.figure()
        >>> figure.show()  # doctest: +SKIP
        """
        one_of("of", of, ("contexts", "symbols", "distances"))
        if of not in self.finding().figures:
            if of == "distances":
                raise InputError("A dendrogram needs three groups with enough text; use distances.")
            raise InputError(f"The groups have no {of} to compare, so there is nothing to draw.")
        return self._figure(of)

    def as_json(self) -> Json:
        memory, units = self.memory, np.bincount(self.workings.design.group).tolist()
        sizes, bits, lengths = self.workings.grouping.sizes, self.bits_per_symbol, self.mean_length
        groups = [
            {
                "name": name,
                "units": units[g],
                "symbols": int(sizes[g]),
                "bits_per_symbol": bits[g],
                "mean_length": lengths[g],
                "states": {s: dict(zip(MEMORY, m, strict=True)) for s, m in memory[name].items()},
            }
            for g, name in enumerate(self.names)
        ]
        contexts, symbols = (
            [asdict(each) | context_json(each.context) for each in listed]
            for listed in (self.differences, self.symbol_differences)
        )
        plain = "warnings", "verdict", "p_value", "p_length", "distances", "unit", "within"
        assigned = "accuracy", "accuracy_by_frequency", "confusion"
        return {key: getattr(self, key) for key in (*plain, *assigned)} | {
            "groups": groups,
            "differences": contexts,
            "context_differences": contexts,
            "symbol_differences": symbols,
        }

    def finding(self) -> Finding:
        corpus, field = self.workings.grouping.corpus, self.workings.grouping.field
        model = setting_options(self.settings, corpus, "smallest_size", "seed")
        options = [("by", field), *self.workings.options, *model]
        test = (
            "The groups were compared over the contexts of the most probable tree of all of them "
            "together, by Pearson's X² less each unit's contribution with itself, over its "
            f"standard error. {wording.method(self)} Each adjusted p-value is from the largest "
            "term of each shuffle. The same shuffles and statistic tested the frequencies of the "
            "symbols and the lengths of the sequences."
        )
        return Finding(
            f"Comparison by {field}",
            self.verdict,
            wording.details(self),
            [
                *parts.of_differences(self, self.differences, "contexts"),
                *parts.of_differences(self, self.symbol_differences, "symbols"),
                *parts.of_memory(self),
                *likeness.parts(self),
                parts.of_assignment(self),
            ],
            self.warnings,
            f"{about_model(corpus, self.settings)} "
            f"{test if self.workings.shuffled else 'No test was possible.'} "
            "Distances are between the groups' predictors on held-out text, at equal sizes, and "
            "any dendrogram is by average linkage.",
            [Command("compare", options)],
            [parts.counts(self)],
        )


def compare_groups(
    corpus: Corpus,
    by: str,
    settings: Settings | None = None,
    *,
    shuffle: str | None = None,
    shuffles: int = questions.Compare.shuffles.default,
    progress: Tick | None = None,
) -> GroupComparison:
    """Test whether the groups of a corpus differ in what follows what.

    Parameters
    ----------
    corpus
        The sequences, with their fields.
    by
        The field whose values make the groups.
    settings
        The depth, the smallest size and the seed are used. The prior is always graded.
    shuffle
        The units that change sides: a field, or "sequence". By default they are the corpus's
        sampling units.
    shuffles
        How often they are dealt out again, from 99 to 1,000,000.
    progress
        A function that is called now and then with the share of the work that is done.

    Returns
    -------
    GroupComparison
        It has ``verdict``, ``p_value``, the ``differences`` by context, ``memory``,
        ``accuracy``, ``distances`` and ``p_length``.

    Examples
    --------
    >>> import vlmcapp
    >>> corpus = vlmcapp.Corpus(["abababab"] * 6 + ["aabbaabb"] * 6)
    >>> result = vlmcapp.compare_groups(corpus.with_field("kind", "xxxxxxyyyyyy"), "kind")
    >>> result.p_value < 0.01
    True
    """
    require(CORPUS, corpus=corpus)
    require(TEXT, by=by)
    question = questions.Compare(shuffle=shuffle, shuffles=shuffles)
    with reporting(progress) as tick:
        return compare_grouping(by_field(corpus, by), settings_of(settings), question, tick)


def compare_grouping(
    grouping: Grouping, settings: Settings, question: questions.Compare, tick: Tick
) -> GroupComparison:
    """Compare any groups: those of a field, two corpora, or the stretches between changes."""
    design = design_of(grouping, question.shuffle)
    if settings.prior != "graded":
        settings = with_preset(settings, "graded")
    leaves, depth, seed = pooled_leaves(grouping.corpus, settings), settings.depth, settings.seed
    table, test = leaves.by_group(grouping.group), None
    tick(0.1)
    if design.allows_a_test:
        test = run_permutation_tests(leaves, design, question.shuffles, seed, stage(tick, 0.1, 0.6))
    bits, assigned = held_out(grouping, design, depth, seed, stage(tick, 0.6, 0.9))
    memories = memory.by_group(grouping, depth, seed, stage(tick, 0.9, 1))
    return GroupComparison(
        exact_only(settings),
        test.overall.p_value() if test else None,
        test.lengths.p_value() if test else None,
        differences.of_contexts(leaves, table, test.leaves if test else None),
        differences.of_symbols(leaves, table, test.symbols if test else None),
        Workings(grouping, design, leaves, test, assigned, memories, [*question.arguments()], bits),
    )
