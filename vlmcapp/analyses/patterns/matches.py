"""Find a pattern, and hold the result."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from vlmcapp.analyses.patterns.concordance import Line
from vlmcapp.analyses.patterns.finding import LINE, about_pattern, bars
from vlmcapp.analyses.patterns.parsing import parse
from vlmcapp.analyses.patterns.places import Places, by_symbol, places_of
from vlmcapp.analyses.patterns.split import Group, split
from vlmcapp.base.checks import TEXT, WHOLE, require, strings
from vlmcapp.base.errors import InputError, one_of
from vlmcapp.base.html import MOST_ROWS
from vlmcapp.base.threads import Tick, reporting
from vlmcapp.corpus.corpus import CORPUS, Corpus
from vlmcapp.corpus.repeats import about_repeats
from vlmcapp.figures.style import Plot
from vlmcapp.findings.finding import Finding
from vlmcapp.findings.json_forms import Json
from vlmcapp.findings.markup import for_notebook
from vlmcapp.findings.result import Result, standing_alone
from vlmcapp.findings.table import as_frame

if TYPE_CHECKING:
    import pandas as pd


@dataclass(frozen=True, eq=False, repr=False)
class Matches(Result):
    """These are the occurrences of a pattern. They may overlap, and none crosses a sequence's end.

    Attributes
    ----------
    pattern
        As it was understood.
    count
        The number of occurrences.
    next, previous
        How often each symbol follows, and how often each comes before, the commonest first.
    starts, ends
        How many occurrences begin their sequence, and how many end it.
    last
        How often each symbol is the last of an occurrence, the commonest first.
    by, groups
        The field that the occurrences were split by, and for each of its values their ``count``,
        ``next``, ``ends`` and ``last``, and its number of ``symbols``. None if there was no split.
    """

    pattern: str
    count: int
    next: dict[str, int]
    previous: dict[str, int]
    starts: int
    ends: int
    last: dict[str, int]
    by: str | None
    groups: dict[str, Group] | None
    workings: Places

    def lines(self, most: int | None = None) -> list[Line]:
        """Return a concordance.

        Parameters
        ----------
        most
            Give only so many, spread evenly over the corpus. By default, all.

        Returns
        -------
        list of Line
            Each has the text ``before``, in the ``match`` and ``after`` it, in words if the corpus
            has them; the ``next`` symbol or None; and its ``sequence`` and ``position``, from 1.

        Examples
        --------
        >>> import vlmcapp
        >>> matches = vlmcapp.find(vlmcapp.Corpus(["abac", "ba"]), "a")
        >>> matches.lines()[0].after
        'b a c'
        """
        require(WHOLE.or_none(), most=most)
        return self.workings.lines(most)

    def to_frame(self, most: int | None = None) -> pd.DataFrame:
        """Return the concordance as a table, with a row for each of the ``lines``.

        Parameters
        ----------
        most
            Give only so many, spread evenly over the corpus. By default, all.

        Returns
        -------
        pandas.DataFrame

        Examples
        --------
        >>> import vlmcapp
        >>> matches = vlmcapp.find(vlmcapp.Corpus(["abac", "ba"]), "a")
        >>> matches.to_frame()["position"].tolist()
        [1, 3, 2]
        """
        return as_frame(map(Line._asdict, self.lines(most)), LINE)

    def figure(self, of: str = "next") -> Plot:
        """Draw the commonest neighbours of the pattern, a bar each.

        Parameters
        ----------
        of
            "next" for what follows it, or "previous" for what comes before.

        Returns
        -------
        plotly.graph_objects.Figure

        Examples
        --------
        >>> import vlmcapp
        >>> matches = vlmcapp.find(vlmcapp.Corpus(["abac", "ba"]), "a")
        >>> figure = matches.figure()
        >>> figure.show()  # doctest: +SKIP
        """
        one_of("of", of, ("next", "previous"))
        if not self.count:
            raise InputError(f"{self.pattern} does not occur, so there is nothing to draw.")
        return standing_alone(bars(self.workings, of).plot())

    def finding(self, lines: int = 20) -> Finding:
        return about_pattern(self.workings, lines, self.by, self.groups)

    def as_json(self, lines: int | None = None) -> Json:
        keys = "pattern", "count", "next", "ends", "previous", "starts", "last"
        answer = {key: getattr(self, key) for key in keys}
        if self.groups is not None:
            answer["groups"] = {value: vars(group) for value, group in self.groups.items()}
        return answer | {
            "lines": [line._asdict() for line in self.lines(lines)],
            "warnings": about_repeats(self.workings.corpus.coded),
        }

    def _repr_html_(self) -> str:
        return for_notebook(self.finding(MOST_ROWS))


def find(
    corpus: Corpus,
    pattern: str | Sequence[str],
    *,
    by: str | None = None,
    progress: Tick | None = None,
) -> Matches:
    """Find a pattern of symbols.

    Parameters
    ----------
    corpus
        The sequences to search.
    pattern
        Symbols with spaces between, or a list of them. ``*`` stands for any symbol, ``A|B`` for
        either, and ``^`` and ``$`` for the start and end of a sequence. ``!A`` is any symbol but A,
        and ``A+`` a run of A. ``A ... B`` is A and the nearest B, with at most 10 symbols between,
        or with ``...3`` at most 3. ``A:*`` and ``*:B`` stand for the joined symbols with that part.
        Where a sign is a symbol of the corpus, write ``(any)``, ``(start)``, ``(end)``, ``(not)``,
        ``(repeat)``, ``(gap)`` or ``(gap3)``.
    by
        A field or a second tier. The count, and what follows, are also given for each value.
    progress
        A function that is called now and then with the share of the work that is done.

    Returns
    -------
    Matches
        It has the ``count``, the counts of the ``next`` and ``previous`` symbols, and concordance
        ``lines()``.

    Examples
    --------
    >>> import vlmcapp
    >>> matches = vlmcapp.find(vlmcapp.Corpus(["abac", "ba"]), "a")
    >>> matches.count, matches.next
    (3, {'b': 1, 'c': 1})
    """
    require(CORPUS, corpus=corpus)
    require(TEXT.or_none(), by=by)
    words = pattern if isinstance(pattern, str) else strings("pattern", pattern)
    with reporting(progress):
        places = places_of(corpus, parse(words, corpus.coded.alphabet))
    after, before = places.next_counts, places.previous_counts
    return Matches(
        pattern=str(places.pattern),
        count=places.count,
        next=by_symbol(after[:-1], corpus.symbols),
        previous=by_symbol(before[:-1], corpus.symbols),
        starts=int(before[-1]),
        ends=int(after[-1]),
        last=by_symbol(places.last_counts[:-1], corpus.symbols),
        by=by,
        groups=None if by is None else split(places, by),
        workings=places,
    )


def places_in(matches: Matches) -> Places:
    """Return where the matches are, for a concordance or for longer patterns."""
    return matches.workings
