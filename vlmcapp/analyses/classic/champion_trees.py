"""Find the champion trees (Galves and others 2012), which are the BIC trees of all penalties.

At a price λ for each free probability, the best tree has the most log-likelihood less λ times its
size. As λ falls that tree only grows, so each node has one price below which it is split. The
champions are read off those prices, and none of them is searched for apart.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import TYPE_CHECKING, overload

import numpy as np

from vlmcapp.analyses.classic.charts import champion_curve
from vlmcapp.analyses.classic.fitted import FittedTree, command_of, counts_with_warnings
from vlmcapp.analyses.classic.likelihood import gains_over_parent, root_log_likelihood
from vlmcapp.analyses.classic.nodes import KeptNodes, what_was_counted
from vlmcapp.base.arrays import Floats, Ints, group_sums, nbytes_of
from vlmcapp.base.checks import INDEX, Kind, require
from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.threads import Tick, reporting
from vlmcapp.corpus.corpus import CORPUS, Corpus
from vlmcapp.figures.style import Chart, Plot
from vlmcapp.findings import trees
from vlmcapp.findings.finding import Figure, Finding
from vlmcapp.findings.json_forms import Json
from vlmcapp.findings.result import Result, standing_alone
from vlmcapp.findings.table import COUNT, Column, Table, decimals
from vlmcapp.inference.priors import kind_of
from vlmcapp.inference.result import Verdicts
from vlmcapp.inference.settings import Settings, settings_of
from vlmcapp.model.counts import Counts
from vlmcapp.model.maximal_tree import MaximalTree

if TYPE_CHECKING:
    import pandas as pd


BIC_PENALTY = 0.5  # Times ln n, for each free probability.
MOST_CONTEXTS = 1_000_000  # That JSON lists.
_TIED = 1e-10  # Prices this close, relatively, differ by rounding alone.
_PLACE = Kind("a whole number or a slice", lambda v: INDEX.admits(v) or isinstance(v, slice))


def split_prices(tree: MaximalTree, gain: Floats, cost: Floats) -> Floats:
    """Return, by node, the price below which the best tree splits it, given what each split alone
    adds to the log-likelihood and to the size.

    Within its own subtree, that is the best ratio of gain to cost among the ways to split it. The
    best way takes just those splits below whose own price is no lower, so starting from all of
    them and dropping the ones under the ratio so far ends at it, in a few rounds.
    """
    price = np.zeros(len(tree))
    below = owner = np.zeros(0, np.intp)  # Splits under this level, and their ancestors in it.
    for level in reversed(tree.levels):
        width, members, places = level.stop - level.start, below, owner - level.start
        while True:
            gains = gain[level] + group_sums(places, gain[members], width)
            costs = cost[level] + group_sums(places, cost[members], width)
            ratio = np.divide(gains, costs, out=np.zeros(width), where=costs > 0)
            pays = price[members] >= ratio[places] * (1 - _TIED)
            if pays.all():
                break
            members, places = members[pays], places[pays]
        price[level] = ratio
        price[below] = np.minimum(price[below], price[owner])
        own = level.start + np.flatnonzero(ratio > 0)
        below, owner = np.concatenate([below, own]), tree.parent[np.concatenate([owner, own])]
    price[0] = np.inf
    return price


@dataclass(frozen=True, eq=False, repr=False)
class Champion(FittedTree):
    """No other tree with as few ``free_probabilities`` has a higher ``log_likelihood``.

    Attributes
    ----------
    log_likelihood
        At the observed shares, as a natural logarithm.
    free_probabilities
        For each context, one fewer than the symbols allowed next.
    penalties
        The range of c for which it is the best tree, if each free probability costs c · ln n.
    """

    log_likelihood: float
    free_probabilities: int
    penalties: tuple[float, float]

    def __eq__(self, other: object) -> bool:
        """Indexing makes a new object each time, and ``index`` must still find it."""
        return (
            isinstance(other, Champion)
            and other.workings.counts is self.workings.counts
            and other.penalties == self.penalties
        )

    def __hash__(self) -> int:
        return hash(self.penalties)


@dataclass(frozen=True, eq=False)
class ChampionArrays:
    """These arrays describe all the champions at once."""

    counts: Counts
    entry: Ints  # By node: the first champion that splits it, or one past the last.
    # These are by champion.
    log_likelihoods: Floats
    free: Ints
    sizes: Ints
    penalties: Floats  # The highest, and so the lowest of the one before. A 0 ends them.

    @property
    def nbytes(self) -> int:
        return nbytes_of(self, self.counts, self.counts.tree)

    @property
    def methods(self) -> str:
        positions = self.counts.positions
        return (
            "The champion trees (Galves and others 2012) are those that the Bayesian information "
            f"criterion picks as its penalty varies, here at depth at most {positions.depth}. "
            f"{what_was_counted(positions)}"
        )


@dataclass(frozen=True, eq=False, repr=False)
class Champions(Result, Sequence[Champion]):
    """The champions are a sequence of trees, smallest first. Each holds the one before.

    Attributes
    ----------
    bic
        The index of the usual BIC tree.
    warnings
        What to know before quoting the result.
    """

    bic: int
    warnings: tuple[str, ...]
    workings: ChampionArrays

    def __len__(self) -> int:
        return len(self.workings.free)

    @overload
    def __getitem__(self, index: int) -> Champion: ...
    @overload
    def __getitem__(self, index: slice) -> list[Champion]: ...
    def __getitem__(self, index: int | slice) -> Champion | list[Champion]:
        require(_PLACE, index=index)
        if isinstance(index, slice):
            return [self[i] for i in range(len(self))[index]]
        i, arrays = range(len(self))[index], self.workings
        return Champion(
            KeptNodes(arrays.counts, arrays.entry.take(arrays.counts.tree.parent) <= i),
            float(arrays.log_likelihoods[i]),
            int(arrays.free[i]),
            (float(arrays.penalties[i + 1]), float(arrays.penalties[i])),
        )

    def to_frame(self) -> pd.DataFrame:
        """Return a row for each champion, with its size, log-likelihood and lowest penalty.

        Returns
        -------
        pandas.DataFrame

        Examples
        --------
        >>> import vlmcapp
        >>> result = vlmcapp.champions(vlmcapp.Corpus(["aab" * 20]))
        >>> result.to_frame()["contexts"].tolist()
        [2, 3]
        """
        return self._table().frame()

    def figure(self) -> Plot:
        """Draw each champion's fit against its size.

        Returns
        -------
        plotly.graph_objects.Figure

        Examples
        --------
        >>> import vlmcapp
        >>> result = vlmcapp.champions(vlmcapp.Corpus(["aab" * 20]))
        >>> figure = result.figure()
        >>> figure.show()  # doctest: +SKIP
        """
        return standing_alone(self._curve(self.bic).plot())

    def as_json(self, chosen: int | None = None) -> Json:
        """Each champion holds the one before, so only the smaller ones list their contexts."""
        arrays, warnings = self.workings, self.warnings
        listed = int(np.cumsum(arrays.sizes).searchsorted(MOST_CONTEXTS, "right"))
        if listed < len(self):
            warnings += (
                Note(
                    f"The champions have more than {MOST_CONTEXTS:,} contexts in all, so from "
                    f"number {listed:,} on they are null, but in the chosen and BIC trees",
                    Remedy("to list them all, lower the depth", depth=None),
                    code="champions-unlisted",
                ),
            )

        def champion(i: int) -> Json:
            tree = self[i] if i < listed or i in (self.bic, chosen) else None
            return {
                "contexts": tree and tree.contexts,
                "renewal_states": tree and tree.renewal_states,
                "size": int(arrays.sizes[i]),
                "log_likelihood": float(arrays.log_likelihoods[i]),
                "free_probabilities": int(arrays.free[i]),
                "lowest_penalty": float(arrays.penalties[i + 1]),
            }

        return {
            "warnings": warnings,
            "counted": arrays.counts.positions.total,
            "champions": list(map(champion, range(len(self)))),
            "bic": self.bic,
        }

    def finding(self, chosen: int | None = None, test: Verdicts | None = None) -> Finding:
        """Describe one champion, by default the BIC tree."""
        place = self.bic if chosen is None else chosen
        tree, is_bic = self[place], place == self.bic
        own, which = tree.finding(test), f"Champion {place}{', the BIC tree,' if is_bic else ''}"
        curve = Figure("champion_curve", "Fit against size", partial(self._curve, place))
        output = trees.DRAW if is_bic else ("json", True)
        return replace(
            own,
            title="Champion trees",
            headline=f"{which} has {tree.workings.size}.",
            parts=[self._table(), curve, *own.parts],
            notes=self.warnings,
            methods=self.workings.methods,
            commands=[command_of(self.workings.counts, "champions", output)],
        )

    def _curve(self, chosen: int) -> Chart:
        arrays = self.workings
        return champion_curve(arrays.sizes, arrays.free, arrays.log_likelihoods, self.bic, chosen)

    def _table(self) -> Table:
        columns = [
            *(Column(key, COUNT) for key in ("champion", "contexts", "free probabilities")),
            Column("log-likelihood", decimals(2)),
            Column("lowest penalty", decimals(4)),
        ]
        arrays = self.workings
        values = (
            range(len(self)),
            arrays.sizes,
            arrays.free,
            arrays.log_likelihoods,
            arrays.penalties[1:],
        )
        keys = [column.key for column in columns]
        return Table(
            "champions",
            "Every champion",
            columns,
            lambda: (dict(zip(keys, row, strict=True)) for row in zip(*values, strict=True)),
            "A champion is the best tree when each free probability costs its lowest penalty, "
            "times the logarithm of the number of symbols, or a little more. BIC's penalty is 0.5.",
        )


def champions(
    corpus: Corpus, settings: Settings | None = None, *, progress: Tick | None = None
) -> Champions:
    """Find the trees that the Bayesian information criterion picks, over every penalty.

    Parameters
    ----------
    corpus
        A context has one free probability fewer than the symbols allowed after it.
    settings
        ``depth`` is used, and ``prior`` for which symbols count: all of them under ``graded``, and
        under ``flat`` all but the first ``depth`` of each sequence.
    progress
        A function that is called now and then with the share of the work that is done.

    Returns
    -------
    Champions
        A sequence of trees, smallest first, with ``bic`` (the index of the usual BIC tree) and
        ``warnings``. Each tree has ``contexts``, ``log_likelihood``, ``free_probabilities``,
        ``penalties``, ``nodes``, ``renewal_states``, ``depth`` and ``fit()``.

    Examples
    --------
    >>> import vlmcapp
    >>> result = vlmcapp.champions(vlmcapp.Corpus(["aab" * 20]))
    >>> result[result.bic].contexts
    (('b',), ('a', 'a'), ('b', 'a'))
    """
    require(CORPUS, corpus=corpus)
    settings = settings_of(settings)
    from_start = kind_of(settings).counts_from_start
    space = "graded" if from_start else "distinct"
    with reporting(progress):
        return _of_counts(*counts_with_warnings(corpus, settings.depth, from_start, space))


def _of_counts(counts: Counts, warnings: tuple[str, ...]) -> Champions:
    tree, parents = counts.tree, counts.tree.parent[1:]
    free = np.maximum(tree.alphabet.successor_counts() - 1, 0)[tree.newest]
    free[0] = 0
    is_listed = tree.oldest != tree.alphabet.start_code
    is_listed[0] = False

    def gain_of_split(by_leaf: Ints) -> Floats:
        return group_sums(parents, by_leaf[1:], len(tree)) - np.where(tree.may_split, by_leaf, 0)

    gain = group_sums(parents, gains_over_parent(counts)[1:], len(tree))
    price = split_prices(tree, gain, gain_of_split(free))
    nodes = np.flatnonzero(price > 0)
    nodes = nodes[np.argsort(-price[nodes], kind="stable")]
    begins = np.concatenate([[True], price[nodes[1:]] < price[nodes[:-1]] * (1 - _TIED)])
    steps, total = np.cumsum(begins) - 1, int(begins.sum())

    def total_by_champion(by_split: Floats) -> Floats:
        return np.cumsum(group_sums(steps, by_split[nodes], total))

    entry = np.full(len(tree), total, np.int32)
    entry[nodes] = steps
    penalties = np.append(price[nodes[begins]] / np.log(max(2, counts.positions.total)), 0.0)
    arrays = ChampionArrays(
        counts=counts,
        entry=entry,
        log_likelihoods=root_log_likelihood(counts) + total_by_champion(gain),
        free=total_by_champion(gain_of_split(free)).astype(np.int64),
        sizes=total_by_champion(gain_of_split(is_listed.astype(np.int32))).astype(np.int64),
        penalties=penalties,
    )
    return Champions(int(np.count_nonzero(penalties > BIC_PENALTY)) - 1, warnings, arrays)


def sizes_of(candidates: Champions) -> list[int]:
    """Return each champion's number of contexts, without listing them."""
    return candidates.workings.sizes.tolist()
