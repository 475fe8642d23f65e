"""Fit a tree by the Context algorithm (Rissanen 1983; Bühlmann and Wyner 1999).

From the leaves up, a leaf is removed unless its gain over its parent exceeds the cutoff. So a node
stays just when some gain at or under it does, and one pass serves every cutoff.
"""

from dataclasses import dataclass, replace

import numpy as np
from scipy.special import chdtri

from vlmcapp.analyses import questions
from vlmcapp.analyses.classic.fitted import FittedTree, command_of, counts_with_warnings
from vlmcapp.analyses.classic.likelihood import gains_over_parent
from vlmcapp.analyses.classic.nodes import KeptNodes
from vlmcapp.base.arrays import Bools
from vlmcapp.base.checks import require
from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.threads import Tick, reporting
from vlmcapp.base.words import counted
from vlmcapp.corpus.corpus import CORPUS, Corpus
from vlmcapp.findings.finding import Finding
from vlmcapp.findings.json_forms import Json
from vlmcapp.findings.trees import DRAW
from vlmcapp.inference.result import Verdicts
from vlmcapp.inference.settings import Settings, settings_of

_LEAST_COUNT = 2
_LEVEL = 0.05
_BY_CHANCE = Note(
    "This cutoff keeps branches by chance: it lets through one useless context in twenty, or more",
    Remedy("raise it", cutoff=None),
    Remedy("use the most probable tree"),
    code="context-chance-branches",
)


def default_cutoff(alphabet_size: int) -> float:
    """Return half the 95% quantile of χ² with m − 1 degrees of freedom."""
    return float(chdtri(max(1, alphabet_size - 1), _LEVEL)) / 2


class _PrunedNodes(KeptNodes):
    @property
    def is_predicting(self) -> Bools:
        return self.is_listed

    @property
    def size(self) -> str:
        return counted(int(np.count_nonzero(self.is_listed)), "node")

    @property
    def counted_text(self) -> str:
        return (
            f"All {self.counts.positions.total:,} symbols are counted, each with as much of its "
            "past as its sequence holds. A context must occur twice. A node is a context that is "
            "kept, split or not."
        )


@dataclass(frozen=True, eq=False, repr=False)
class PrunedTree(FittedTree):
    """This is the Context algorithm's tree. A node may keep only some of its children, and then
    predicts in place of the others. So ``nodes`` describes it, and ``contexts`` only a part of it.

    Attributes
    ----------
    cutoff
        The cutoff used.
    warnings
        What to know before quoting the result.
    """

    cutoff: float
    warnings: tuple[str, ...]

    def as_json(self) -> Json:
        keys = "warnings", "cutoff", "nodes", "renewal_states"
        return super().as_json() | {key: getattr(self, key) for key in keys}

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


def _prune(corpus: Corpus, depth: int, cutoff: float | None) -> PrunedTree:
    counts, warnings = counts_with_warnings(corpus, depth, True, "seen")
    tree, usual = counts.tree, default_cutoff(len(corpus.symbols))
    eligible = (tree.oldest != tree.alphabet.start_code) & (counts.node_count >= _LEAST_COUNT)
    # By node: the largest gain at or under it.
    strength = np.where(eligible, gains_over_parent(counts), -np.inf)
    for level in reversed(tree.levels):
        np.maximum.at(strength, tree.parent[level], strength[level].copy())
    strength[0] = np.inf
    cutoff = usual if cutoff is None else cutoff
    kept = strength > cutoff
    if round(cutoff, 2) <= round(usual, 2):
        warnings += (_BY_CHANCE,)
    if deepest := int(np.count_nonzero(kept & (tree.lengths == depth))):
        warnings += (
            Note(
                f"The tree reaches the depth, {depth}, in {counted(deepest, 'context')}, so a "
                "greater depth may give a larger one",
                Remedy(depth=None),
                code="context-reaches-depth",
            ),
        )
    return PrunedTree(_PrunedNodes(counts, kept), cutoff, warnings)


def context_algorithm(
    corpus: Corpus,
    settings: Settings | None = None,
    *,
    cutoff: float | None = None,
    progress: Tick | None = None,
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
    progress
        A function that is called now and then with the share of the work that is done.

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
    cutoff = questions.Tree(cutoff=cutoff).cutoff
    with reporting(progress):
        return _prune(corpus, settings_of(settings).depth, cutoff)
