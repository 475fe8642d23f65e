"""Present the most probable trees, in words and as a table."""

from collections.abc import Sequence
from dataclasses import dataclass

from vlmcapp.base.words import percent
from vlmcapp.corpus.alphabet import context_text
from vlmcapp.findings.table import COUNT, SHARE, Column, Row, Style, Table
from vlmcapp.model.context_tree import Context, ContextTree

_MOST_PRINTED = 60
HOW_TO_READ = (
    "Contexts read oldest symbol first; unseen ones are left out. A tree also stops for lack of "
    "data, so only the renewal test says which symbols are renewal states."
)


@dataclass(frozen=True)
class RankedTree:
    """This is a tree with its seen contexts. With the sampler, ``probability`` is its share of
    visits."""

    tree: ContextTree
    probability: float
    exact_probability: float | None  # None under a prior function.

    def __str__(self) -> str:
        return f"{percent(self.probability)}: {self.tree}"


def chance(probability: float | None) -> str:
    """Word a tree's probability. No tree is impossible: a probability of 0 is one too small for a
    float."""
    return percent(probability) if probability else "<0.1%"


def is_one_of_many(ranked: RankedTree) -> bool:
    """Say whether the tree is only one of very many. So small a probability says only that trees
    are many. A note says that in words."""
    return ranked.probability < 0.001


def briefly(contexts: Sequence[Context]) -> str:
    """List the first few contexts, as people read them."""
    left_out = len(contexts) - _MOST_PRINTED
    rest = f" and {left_out:,} more" if left_out > 0 else ""
    return (", ".join(map(context_text, contexts[:_MOST_PRINTED])) or "none") + rest


def _against_first(tree: ContextTree, first: ContextTree) -> str:
    """Say how a tree differs from the first. Large trees begin alike, so a list that is cut short
    would not tell them apart."""
    own, theirs = set(tree.inner_nodes), set(first.inner_nodes)
    if len(tree.contexts) <= _MOST_PRINTED or own == theirs:
        return briefly(tree.contexts)
    changes = {"also splits": own - theirs, "does not split": theirs - own}
    return "as tree 1, but " + "; and ".join(
        f"{change} {briefly(sorted(nodes))}" for change, nodes in changes.items() if nodes
    )


def trees_table(top: Sequence[RankedTree], bic: ContextTree | None, sampled: bool) -> Table:
    def row(name: str, tree: ContextTree, visits: float | None, exact: float | None) -> Row:
        stops = " ".join(tree.renewal_states) or "none"
        figures = {"share of visits": visits} if sampled else {}
        figures |= {"probability": exact, "size": len(tree.contexts)}
        return {
            "tree": name,
            **figures,
            "never looks past": stops,
            "contexts": _against_first(tree, top[0].tree),
        }

    rows = [
        row(str(i), each.tree, each.probability, each.exact_probability)
        for i, each in enumerate(top, 1)
    ]
    if bic:
        rows.append(row("BIC", bic, None, None))
    columns = [
        Column("tree"),
        *([Column("share of visits", SHARE)] if sampled else []),
        Column("probability", Style(lambda p: f"{p:.4g}" if p else "<1e-300", "%.4g")),
        Column("size", COUNT),
        Column("never looks past"),
        Column("contexts"),
    ]
    return Table(
        "trees",
        "The most visited trees" if sampled else "The most probable trees",
        columns,
        lambda: rows,
        HOW_TO_READ,
        most=len(rows),
    )
