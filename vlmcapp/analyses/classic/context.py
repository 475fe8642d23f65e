"""The Context algorithm (Rissanen 1983; Bühlmann and Wyner 1999).

From the leaves up, a leaf is removed unless its gain over its parent exceeds the cutoff. So a node
stays just when some gain at or under it does, and one pass serves every cutoff.
"""

from dataclasses import dataclass, replace

import numpy as np
from scipy.special import chdtri

from vlmcapp.analyses.classic.fitted import FittedTree, command_of, counts_with_warnings
from vlmcapp.analyses.classic.likelihood import gains_over_parent
from vlmcapp.analyses.classic.nodes import KeptNodes
from vlmcapp.base.arrays import Bools, Floats, nbytes_of
from vlmcapp.base.checks import NUMBER, require
from vlmcapp.base.errors import real_number
from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.words import counted
from vlmcapp.corpus.corpus import CORPUS, Corpus
from vlmcapp.findings.finding import Finding
from vlmcapp.findings.trees import DRAW
from vlmcapp.inference.result import Verdicts
from vlmcapp.inference.settings import Settings, settings_of

_LEAST_COUNT = 2
_LEVEL = 0.05
_HIGHEST_CUTOFF = 1e12
_BY_CHANCE = Note(
    "This cutoff keeps branches by chance: it lets through one useless context in twenty, or more",
    Remedy("raise it", cutoff=None),
    Remedy("use the most probable tree"),
)


def default_cutoff(alphabet_size: int) -> float:
    """Half the 95% quantile of χ² with m − 1 degrees of freedom."""
    return float(chdtri(max(1, alphabet_size - 1), _LEVEL)) / 2


class _PrunedNodes(KeptNodes):
    @property
    def predicting(self) -> Bools:
        return self.listed

    @property
    def size(self) -> str:
        return counted(int(np.count_nonzero(self.listed)), "node")

    @property
    def counted_text(self) -> str:
        return (
            f"All {self.counts.positions.total:,} symbols are counted, each with as much of its "
            "past as its sequence holds. A context must occur twice. A node is a context that is "
            "kept, split or not."
        )


@dataclass(frozen=True, eq=False, repr=False)
class PrunedTree(FittedTree):
    """The Context algorithm's tree. A node may keep only some of its children, and then predicts in
    place of the others. So ``nodes`` describes it, and ``contexts`` only a part of it.

    Attributes
    ----------
    cutoff
        The cutoff used.
    warnings
        What to know before quoting the result.
    """

    cutoff: float
    warnings: tuple[str, ...]

    def finding(self, test: Verdicts | None = None) -> Finding:
        nodes = self.workings
        doubt = ", perhaps some by chance" if _BY_CHANCE in self.warnings else ""
        return replace(
            super().finding(test),
            title="The Context algorithm's tree",
            headline=f"A cutoff of {round(self.cutoff, 2):,g} keeps {nodes.size}{doubt}.",
            notes=self.warnings,
            methods="The tree was estimated with the Context algorithm (Rissanen 1983; Bühlmann "
            f"and Wyner 1999), at depth at most {nodes.counts.positions.depth} and with a cutoff "
            f"of {self.cutoff:.4g}. {nodes.counted_text}",
            commands=[command_of(nodes.counts, "context", ("cutoff", self.cutoff), DRAW)],
        )


class Pruning:
    """A corpus's tree at any cutoff."""

    def __init__(self, corpus: Corpus, depth: int):
        self.counts, self._warnings = counts_with_warnings(corpus, depth, True, "seen")
        tree = self.counts.tree
        is_context = tree.oldest != tree.alphabet.start_code
        eligible = is_context & (self.counts.node_count >= _LEAST_COUNT)
        # By node: the largest gain at or under it.
        self.strength: Floats = np.where(eligible, gains_over_parent(self.counts), -np.inf)
        for level in reversed(tree.levels):
            np.maximum.at(self.strength, tree.parent[level], self.strength[level].copy())
        self.strength[0] = np.inf

    @property
    def nbytes(self) -> int:
        return nbytes_of(self, self.counts, self.counts.tree)

    def at(self, cutoff: float | None) -> PrunedTree:
        if cutoff is None:
            cutoff = default_cutoff(len(self.counts.tree.alphabet))
        cutoff = real_number("The cutoff", cutoff, 0, _HIGHEST_CUTOFF, "cutoff")
        kept, depth = self.strength > cutoff, self.counts.positions.depth
        warnings = self._warnings
        if round(cutoff, 2) <= round(default_cutoff(len(self.counts.tree.alphabet)), 2):
            warnings += (_BY_CHANCE,)
        if deepest := int(np.count_nonzero(kept & (self.counts.tree.lengths == depth))):
            warnings += (
                Note(
                    f"The tree reaches the depth, {depth}, in {counted(deepest, 'context')}, so a "
                    "greater depth may give a larger one",
                    Remedy(depth=None),
                ),
            )
        return PrunedTree(_PrunedNodes(self.counts, kept), cutoff, warnings)


def context_algorithm(
    corpus: Corpus, settings: Settings | None = None, *, cutoff: float | None = None
) -> PrunedTree:
    """Keep the contexts that predict differently enough from their parents.

    Parameters
    ----------
    corpus
        Each context is counted wherever it fits inside a sequence, and must occur twice.
    settings
        Only ``depth`` is used.
    cutoff
        What Σ n_k ln(p_k / the parent's p_k) must exceed in a leaf. The default is half the 95%
        quantile of χ² with m − 1 degrees of freedom, for m symbols.

    Returns
    -------
    PrunedTree
        It has ``nodes`` (every context kept), ``contexts`` (its leaves), ``renewal_states``,
        ``depth``, ``cutoff``, ``warnings`` and ``fit()``.

    Examples
    --------
    >>> import vlmcapp
    >>> tree = vlmcapp.context_algorithm(vlmcapp.Corpus(["aab" * 20]))
    >>> tree.nodes
    (('a',), ('b',), ('a', 'a'), ('b', 'a'))
    """
    require(CORPUS, corpus=corpus)
    require(NUMBER.or_none(), cutoff=cutoff)
    return Pruning(corpus, settings_of(settings).depth).at(cutoff)
