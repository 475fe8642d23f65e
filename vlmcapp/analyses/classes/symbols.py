"""Find classes of symbols that have the same neighbours."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from vlmcapp.analyses import questions
from vlmcapp.analyses.classes import neighbours
from vlmcapp.analyses.classes.chance import SHUFFLES, p_against_shuffled
from vlmcapp.base.checks import require
from vlmcapp.base.errors import InputError, whole_number
from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.permutation import LEVEL
from vlmcapp.base.threads import Tick, reporting, unwatched
from vlmcapp.base.words import listed, p_text, rough_percent
from vlmcapp.corpus.alphabet import legible
from vlmcapp.corpus.corpus import CORPUS, Corpus
from vlmcapp.corpus.repeats import about_repeats
from vlmcapp.figures.dendrogram import Dendrogram, Join, among, branches, dendrogram_chart
from vlmcapp.figures.style import Chart, Plot
from vlmcapp.findings.finding import Command, Figure, Finding
from vlmcapp.findings.json_forms import Json
from vlmcapp.findings.result import Result
from vlmcapp.findings.table import COUNT, SHARE, Column, Row, Table

if TYPE_CHECKING:
    import pandas as pd

MOST_SYMBOLS = 500
_MOST_DRAWN = 60
_FEW = 20  # Occurrences of a symbol.


class Hierarchy(NamedTuple):
    """A hierarchy holds the classes of every number. The leaves are the ``symbols``, the commonest
    first."""

    corpus: Corpus
    symbols: list[str]
    joins: list[Join]  # A height is the share of the information that has been lost.
    p_value: float

    def cut(self, count: int) -> SymbolClasses:
        symbols, code = self.symbols, self.corpus.coded.alphabet.code
        count = whole_number("The number of classes", count, 1, len(symbols), "count")
        made, leaves = self.joins[: len(symbols) - count], range(len(symbols))
        drawn = branches(leaves, self.joins)[0]
        parts = sorted(branches(leaves, made), key=lambda part: drawn.index(part[0]))
        return SymbolClasses(
            [sorted((symbols[leaf] for leaf in part), key=code) for part in parts],
            max(0.0, 1 - made[-1].height) if made else 1.0,
            self,
        )


def join_symbols(corpus: Corpus, tick: Tick = unwatched) -> Hierarchy:
    if len(corpus.symbols) > MOST_SYMBOLS:
        raise InputError(
            f"There are {len(corpus.symbols):,} distinct symbols, and at most {MOST_SYMBOLS} can "
            "be sorted into classes",
            Remedy("keep the commonest and pool the rest", keep=MOST_SYMBOLS - 1),
        )
    if len(corpus.symbols) < 2:
        raise InputError(
            "There is only one distinct symbol, so there are no classes to find",
            Remedy("check how the file was read", split=None),
        )
    if corpus.lengths.max() == 1:
        raise InputError(
            "Every sequence has one symbol only, so no symbol has a neighbour",
            Remedy("check how the file was read", split=None),
        )
    codes = np.argsort(-corpus.coded.frequencies, kind="stable")
    table = neighbours.pair_counts(
        np.argsort(codes)[corpus.coded.codes], corpus.coded.starts, len(codes)
    )
    whole = max(neighbours.information(table), 1e-6)
    joins = [Join(a, b, lost / whole) for a, b, lost in neighbours.joins(table, tick)]
    return Hierarchy(
        corpus, [corpus.symbols[code] for code in codes], joins, p_against_shuffled(corpus.coded)
    )


@dataclass(frozen=True, eq=False, repr=False)
class SymbolClasses(Result):
    """The symbols are sorted by their neighbours into classes.

    Attributes
    ----------
    classes
        Lists of symbols, in the order of the figure.
    information_kept
        The share of the mutual information between neighbours that the classes keep.
    """

    classes: list[list[str]]
    information_kept: float
    workings: Hierarchy

    @property
    def p_value(self) -> float:
        """Return the p-value for neighbours telling more about each other than they do in shuffled
        text."""
        return self.workings.p_value

    def to_frame(self) -> pd.DataFrame:
        """Return the classes as a table, with a row for each.

        Returns
        -------
        pandas.DataFrame

        Examples
        --------
        >>> import vlmcapp
        >>> vlmcapp.classes(vlmcapp.Corpus(["patipa", "tapiti"])).to_frame()["symbols"].tolist()
        ['a i', 'p t']
        """
        return self.finding().tables["classes"].frame()

    def figure(self) -> Plot:
        """Draw the order in which the symbols join, with a band for each class.

        Returns
        -------
        plotly.graph_objects.Figure

        Examples
        --------
        >>> import vlmcapp
        >>> figure = vlmcapp.classes(vlmcapp.Corpus(["patipa", "tapiti"])).figure()
        >>> figure.show()  # doctest: +SKIP
        """
        return self._figure("classes")

    def finding(self) -> Finding:
        title, count, corpus = "Classes of symbols", len(self.classes), self.workings.corpus
        columns = [
            Column("class", COUNT),
            Column("occurrences", COUNT),
            Column("share", SHARE, "share of the text"),
            Column("symbols"),
        ]
        return Finding(
            title,
            self._headline(),
            parts=[
                Figure("classes", title, self._chart),
                Table("classes", title, columns, self._rows, most=count),
            ],
            notes=[*_about_rare(corpus), *about_repeats(corpus.coded)],
            methods="Starting from a class for each symbol, the two classes were merged, again "
            "and again, whose merging lost least mutual information between neighbours (Brown and "
            "others 1992). The edge of a sequence was a neighbour, in a class of its own. The "
            "number of classes was chosen, not estimated. The mutual information was ranked among "
            f"that of {SHUFFLES} copies with each sequence shuffled (p = {p_text(self.p_value)}).",
            commands=[Command("classes", [("count", count)])],
        )

    def as_json(self) -> Json:
        plain = {key: getattr(self, key) for key in ("classes", "information_kept", "p_value")}
        return {"warnings": self.finding().notes, **plain}

    def _headline(self) -> str:
        if self.p_value >= LEVEL:
            return (
                "The symbols' neighbours show nothing beyond chance, so these classes may be "
                f"noise (p = {p_text(self.p_value)}, against shuffled text)."
            )
        count = len(self.classes)
        made = "one class, which keeps" if count == 1 else f"{count} classes, which keep"
        return (
            f"By their neighbours, the {len(self.workings.symbols)} symbols fall into {made} "
            f"{rough_percent(self.information_kept)} of what a symbol tells about the next."
        )

    def _rows(self) -> Iterator[Row]:
        coded = self.workings.corpus.coded
        for number, members in enumerate(self.classes, 1):
            times = sum(coded.counts[symbol] for symbol in members)
            yield {
                "class": number,
                "occurrences": times,
                "share": times / len(coded.codes),
                "symbols": " ".join(members),
            }

    def _chart(self) -> Chart:
        corpus, symbols, joins, _ = self.workings
        number = {s: str(i) for i, members in enumerate(self.classes, 1) for s in members}
        shown = symbols[:_MOST_DRAWN]
        laid_out = Dendrogram(
            "information lost",
            list(map(corpus.coded.alphabet.name, shown)),
            among(range(len(shown)), joins),
            [number[symbol] for symbol in shown],
            are_shares=True,
        )
        caption = (
            "The sooner two branches join, the less is lost by treating their symbols as one, so "
            "rare symbols join early. Each numbered band is a class."
        )
        if len(shown) < len(symbols):
            caption += f" Only the {len(shown)} commonest symbols are drawn."
        return dendrogram_chart(laid_out, caption)


def _about_rare(corpus: Corpus) -> Sequence[str]:
    rare = [legible(symbol) for symbol, times in corpus.frequencies.items() if times < _FEW]
    if not rare:
        return []
    return [
        Note(
            f"Seen under {_FEW} times, and so placed on little evidence: {listed(rare)}",
            code="classes-rare-symbols",
        )
    ]


def classes(
    corpus: Corpus, count: int = questions.Classes.count.default, *, progress: Tick | None = None
) -> SymbolClasses:
    """Sort the symbols into classes whose members have the same neighbours.

    Parameters
    ----------
    corpus
        The sequences, with up to 500 distinct symbols.
    count
        How many classes.
    progress
        A function that is called now and then with the share of the work that is done.

    Returns
    -------
    SymbolClasses
        It has ``classes``, as lists of symbols, and a ``p_value`` against shuffled text.
        ``Corpus.recode`` can apply the classes.

    Examples
    --------
    >>> import vlmcapp
    >>> vlmcapp.classes(vlmcapp.Corpus(["patipa", "tapiti"]), 2).classes
    [['a', 'i'], ['p', 't']]
    """
    require(CORPUS, corpus=corpus)
    count = questions.Classes(count=count).count
    with reporting(progress) as tick:
        return join_symbols(corpus, tick).cut(count)


def with_count(result: SymbolClasses, count: int) -> SymbolClasses:
    """Return another number of classes, from the same joins."""
    return result.workings.cut(count)
