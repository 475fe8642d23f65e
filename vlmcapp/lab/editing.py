"""Edit a probabilistic tree, and find the renewal states of the source that it describes."""

import numpy as np

from vlmcapp.analyses.posterior import Posterior
from vlmcapp.base.errors import InputError, real_number
from vlmcapp.model.context_tree import Context
from vlmcapp.model.probabilistic_tree import ProbabilisticTree

MOST_CONTEXTS, MOST_SYMBOLS, DEEPEST = 400, 50, 10


def require_lab_size(model: ProbabilisticTree) -> ProbabilisticTree:
    tree = model.tree
    if (
        len(tree.contexts) > MOST_CONTEXTS
        or len(tree.symbols) > MOST_SYMBOLS
        or tree.depth > DEEPEST
    ):
        raise InputError(
            f"The Lab takes trees of up to {MOST_CONTEXTS} contexts, {MOST_SYMBOLS} symbols and "
            f"depth {DEEPEST}; prune the tree, or pool the rarest symbols."
        )
    return model


def fit_lab_tree(trees: Posterior) -> tuple[ProbabilisticTree, str]:
    """Return the most probable tree, with as many of its branches as the Lab takes, those first
    that carry most evidence. If any are left out, a sentence says so."""
    weighed = trees.workings
    tree, m = weighed.tree, len(weighed.tree.alphabet)
    ((split, _),) = weighed.best(1)
    inner = np.flatnonzero(split & tree.reached(split))
    kept, room = np.zeros(len(tree), np.bool_), (MOST_CONTEXTS - 1) // max(1, m - 1)
    for node in [0, *inner[np.argsort(-weighed.log10_evidence()[inner])]]:
        path = [node]
        while path[-1]:
            path.append(tree.parent[path[-1]])
        if not node or (len(path) <= DEEPEST and kept.sum() + (~kept[path]).sum() <= room):
            kept[path] = True
    cut = f"Of the tree's {len(inner) - 1:,} branches, the Lab takes the {kept.sum() - 1} clearest."
    return weighed.fit(tree.context_tree(kept)), cut if kept.sum() < len(inner) else ""


def grow(model: ProbabilisticTree, context: Context) -> ProbabilisticTree:
    """Split a context. Its children start with its probabilities, so the source is unchanged."""
    rows = dict(model.probabilities)
    row = rows.pop(context)
    rows |= {(symbol, *context): row for symbol in model.tree.symbols}
    return require_lab_size(ProbabilisticTree(model.tree.symbols, rows))


def prune(model: ProbabilisticTree, node: Context) -> ProbabilisticTree:
    """Make an inner node a context, with the mean of the probabilities under it."""
    rows = dict(model.probabilities)
    below = [rows.pop(context) for context in model.tree.contexts if _ends(context, node)]
    rows[node] = tuple(np.mean(below, axis=0).tolist())
    return ProbabilisticTree(model.tree.symbols, rows)


def set_probability(
    model: ProbabilisticTree, context: Context, symbol: str, value: float
) -> ProbabilisticTree:
    """Set one probability. The other symbols share the rest in their old proportions, or equally if
    they had none."""
    value = real_number("A probability", value, 0, 1)
    row, place = np.array(model.probabilities[context]), model.tree.symbols.index(symbol)
    others = np.arange(len(row)) != place
    weights = row * others if row[others].any() else others * 1.0
    row = weights * (1 - value) / max(weights.sum(), np.finfo(float).tiny)
    row[place] = value
    return ProbabilisticTree(model.tree.symbols, model.probabilities | {context: row.tolist()})


def true_splits(model: ProbabilisticTree) -> set[Context]:
    """Return the inner nodes under which contexts that can occur differ in probabilities."""
    rows = {context: np.array(row) for context, row in model.probabilities.items()}
    if not all(row.all() for row in rows.values()):
        rows = {context: row for context, row in rows.items() if _can_occur(model, context)}
    splits = set()
    for node in filter(None, model.tree.inner_nodes):
        below = [row for context, row in rows.items() if _ends(context, node)]
        if below and np.ptp(below, axis=0).max() > 1e-9:
            splits.add(node)
    return splits


def true_renewal_states(model: ProbabilisticTree) -> tuple[str, ...]:
    """Return the source's renewal states. Only a branch that makes a difference breaks renewal."""
    breaking = {node[0] for node in true_splits(model)}
    return tuple(symbol for symbol in model.tree.symbols if symbol not in breaking)


def _can_occur(model: ProbabilisticTree, context: Context) -> bool:
    """Has each of its symbols a chance after those before it, under some earlier past?"""
    return all(
        any(
            row[model.tree.symbols.index(context[i])] > 0
            for other, row in model.probabilities.items()
            if not i or _ends(other, context[:i]) or _ends(context[:i], other)
        )
        for i in range(len(context))
    )


def _ends(context: Context, suffix: Context) -> bool:
    return context[-len(suffix) :] == suffix
