"""Find where a text changes, and hold the result."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from vlmcapp.analyses import questions
from vlmcapp.analyses.changes.finding import cautions, finding_of
from vlmcapp.analyses.changes.ordering import order_units
from vlmcapp.analyses.changes.search import Cut, Search
from vlmcapp.base import limits
from vlmcapp.base.checks import TEXT, require
from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Remedy
from vlmcapp.base.threads import Tick, reporting, stage
from vlmcapp.corpus.corpus import CORPUS, Corpus, after
from vlmcapp.corpus.discovered import Stretches, mark_of
from vlmcapp.corpus.sampling import DOCUMENT
from vlmcapp.figures.style import Plot
from vlmcapp.findings.finding import Finding
from vlmcapp.findings.json_forms import Json
from vlmcapp.findings.result import Result
from vlmcapp.inference.settings import Settings, exact_only, settings_of, with_preset

if TYPE_CHECKING:
    import pandas as pd

STRETCH = "stretch"


class Change(NamedTuple):
    position: int
    sequence: str
    p_value: float
    low: int
    high: int


class Workings(NamedTuple):
    search: Search
    cuts: list[Cut]


@dataclass(frozen=True, eq=False, repr=False)
class Changes(Result):
    """The result says where a text changes in what follows what.

    Attributes
    ----------
    changes
        In order. Each has its ``position``, the number of symbols before it in that order; the
        name of the ``sequence`` that goes on from there; its ``p_value``; and ``low`` and ``high``,
        the range of positions that are nearly as good, which is no confidence interval.
    unit
        What was shuffled: "document", "sequence", "block", or a field such as "file".
    settings
        The settings used, always with the graded prior.
    warnings
        What to know before quoting the result.
    """

    changes: tuple[Change, ...]
    unit: str
    settings: Settings
    warnings: tuple[str, ...]
    workings: Workings

    def to_corpus(self, name: str = STRETCH) -> Corpus:
        """Return the corpus with its stretches numbered in a field, and a step that says so.

        ``compare_groups`` by that field says what changed. Its p-value is then no test, since the
        cuts were chosen from the data.

        Parameters
        ----------
        name
            The field's name. It replaces any field of that name.

        Returns
        -------
        Corpus
            A sequence with a change inside it is cut there.

        Examples
        --------
        >>> import vlmcapp
        >>> corpus = vlmcapp.Corpus(["abab"] * 10 + ["aabb"] * 10)
        >>> "".join(vlmcapp.changes(corpus).to_corpus().fields["stretch"])
        '11111111112222222222'
        """
        require(TEXT, name=name)
        if not name.strip() or "=" in name:
            raise InputError("Give the new field a name, without =.")
        units, cuts = self.workings.search.units, tuple(c.position for c in self.changes)
        step = Stretches(mark_of(units.corpus.coded), name, cuts, units.order, units.field)
        return after(units.corpus, step)

    def to_frame(self) -> pd.DataFrame:
        """Return the changes as a table, with each place in words.

        Returns
        -------
        pandas.DataFrame

        Examples
        --------
        >>> import vlmcapp
        >>> list(vlmcapp.changes(vlmcapp.Corpus(["abab"] * 10 + ["aabb"] * 10)).to_frame().columns)
        ['at', 'earliest', 'latest', 'position', 'log10_evidence', 'p_value']
        """
        table = self.finding().tables["changes"]
        return table.frame()[[column.key for column in table.columns]]

    def figure(self) -> Plot:
        """Draw the evidence for a cut along the text, with the changes and their ranges.

        Returns
        -------
        plotly.graph_objects.Figure

        Examples
        --------
        >>> import vlmcapp
        >>> figure = vlmcapp.changes(vlmcapp.Corpus(["abab"] * 10 + ["aabb"] * 10)).figure()
        >>> figure.show()  # doctest: +SKIP
        """
        return self._figure("evidence_for_a_cut")

    def as_json(self) -> Json:
        changes = [change._asdict() for change in self.changes]
        return {"warnings": self.warnings, "unit": self.unit, "changes": changes}

    def finding(self) -> Finding:
        return finding_of(*self.workings, self.settings)


def changes(
    corpus: Corpus,
    settings: Settings | None = None,
    *,
    order: str | None = None,
    progress: Tick | None = None,
) -> Changes:
    """Find where a text changes its habits, along its length or along a field.

    Parameters
    ----------
    corpus
        It is cut between its sampling units where there are many; else between finer ones; and
        anywhere, if it has only a few sequences.
    settings
        The depth, the smallest size and the seed are used. The prior is always graded.
    order
        A field to sort the sequences by, such as an age or a date. By default, the files' order.
    progress
        A function that is called now and then with the share of the work that is done.

    Returns
    -------
    Changes
        It has the ``changes``, each with its ``position`` and ``p_value``.

    Examples
    --------
    >>> import vlmcapp
    >>> corpus = vlmcapp.Corpus(["abababab"] * 10 + ["aabbaabb"] * 10)
    >>> [(change.position, change.sequence) for change in vlmcapp.changes(corpus).changes]
    [(80, 'sequence 11')]
    """
    require(CORPUS, corpus=corpus)
    order, settings = questions.Changes(order=order).order, settings_of(settings)
    symbols = len(corpus.coded.codes)
    limits.SEARCHED.check(
        symbols,
        f"The text has {symbols:,} symbols, and at most {{limit}} can be searched for changes",
        Remedy("keep some of its sequences", where=None),
    )
    units = order_units(corpus, order)
    if len(units.edges) < 3:
        raise InputError("The text is too short to be cut in two; give a longer one.")
    if settings.prior != "graded":
        settings = with_preset(settings, "graded")
    with reporting(progress) as tick:
        search = Search.of(units, settings := exact_only(settings))
        cuts = search.cuts(stage(tick, 0.1, 1))
    located = (
        Change(c.position, corpus.names[units.locate(c.position)[0]], c.p_value, c.low, c.high)
        for c in cuts
    )
    warnings = tuple(cautions(units, cuts))
    unit = DOCUMENT if units.noun == DOCUMENT else units.unit
    return Changes(tuple(located), unit, settings, warnings, Workings(search, cuts))
