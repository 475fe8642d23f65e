"""Why a state is no renewal state: the contexts after which the earlier past still matters."""

from dataclasses import dataclass

import numpy as np

from vlmcapp.arrays import Ints
from vlmcapp.corpus.alphabet import Alphabet
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.inference.exact import breaking_nodes
from vlmcapp.inference.posterior import Posterior
from vlmcapp.inference.ranking import best_choices
from vlmcapp.inference.result import RARE
from vlmcapp.model.context_tree import Context
from vlmcapp.model.counts import Counts
from vlmcapp.words import counted, percent, rough_percent

_MOST_PASTS, _MOST_TELLING = 10, 3
_NEGLIGIBLE = 0.001  # Less probable splits are left out, unless there is no other.


@dataclass(frozen=True, eq=False)
class Breach:
    """A context that begins with the state, and the longer pasts that it is best split into.

    ``counts`` has a row for each of ``pasts``, and a column for each next symbol.
    """

    context: Context
    probability: float  # Of being split.
    occurrences: int
    pasts: list[Context]
    counts: Ints
    other_pasts: int


def breaches(posterior: Posterior, state: str, most: int = 10) -> list[Breach]:
    """A tree breaks the state's renewal exactly when it splits one of these. Likeliest first."""
    tree, counts = posterior._tree, posterior._counts
    nodes = np.flatnonzero(breaking_nodes(tree, np.array([tree.alphabet.code(state)])))
    probabilities = posterior._exact_split_probabilities()
    best_split, _ = best_choices(tree, posterior._weights.log_q, posterior._penalty)
    # Several splits can be certain to double precision. The commoner context then comes first.
    order = np.lexsort((-counts.node_count[nodes], -probabilities[nodes]))

    found: list[Breach] = []
    for node in nodes[order].tolist():
        if len(found) == most or (found and probabilities[node] < _NEGLIGIBLE):
            break
        leaves: list[int] = []
        waiting = list(tree.children(node))
        while waiting:
            child = waiting.pop()
            alone = not leaves and not waiting  # One past alone shows no difference.
            if tree.may_split[child] and (best_split[child] or alone):
                waiting += tree.children(child)
            else:
                leaves.append(child)
        if len(leaves) < 2:
            continue
        shown = _worth_showing(counts, node, leaves)
        found.append(
            Breach(
                tree.context(node),
                float(probabilities[node]),
                int(counts.node_count[node]),
                list(map(tree.context, shown)),
                np.array(list(map(counts.after, shown))),
                len(leaves) - len(shown),
            )
        )
    return found


def _worth_showing(counts: Counts, node: int, leaves: list[int]) -> list[int]:
    """The pasts whose next symbols stray most from the context's, and then the commonest."""
    overall = counts.after(node) / counts.node_count[node]

    def straying(leaf: int) -> float:
        cells = slice(counts.first_cell[leaf], counts.first_cell[leaf + 1])
        seen, expected = counts.cell_count[cells], overall[counts.cell_symbol[cells]]
        return float(seen @ np.log(seen / counts.node_count[leaf] / expected))

    telling = sorted(leaves, key=straying, reverse=True)[:_MOST_TELLING]
    commonest = sorted(leaves, key=lambda leaf: -counts.node_count[leaf])
    return sorted(list(dict.fromkeys(telling + commonest))[:_MOST_PASTS])


def contrast(breach: Breach) -> tuple[int, int, int]:
    """The two pasts and the next symbol whose shares lie most standard errors apart."""
    counts = breach.counts[:, None, :], breach.counts[None, :, :]
    totals = [side.sum(axis=2, keepdims=True) for side in counts]
    pooled = (counts[0] + counts[1]) / (totals[0] + totals[1])
    variance = pooled * (1 - pooled) * (1 / totals[0] + 1 / totals[1])
    gap = counts[0] / totals[0] - counts[1] / totals[1]
    z = gap / np.sqrt(np.where(variance > 0, variance, 1))
    high, low, symbol = np.unravel_index(z.argmax(), z.shape)
    return int(high), int(low), int(symbol)


def described(breach: Breach, alphabet: Alphabet) -> str:
    """The clearest difference, in one sentence."""
    high, low, symbol = contrast(breach)
    if high == low:
        return f"The same symbols follow {alphabet.spell(breach.context)}, whatever came before it."

    def side(row: int) -> str:
        earlier = breach.pasts[row][: -len(breach.context)]
        before = alphabet.name(earlier[0]) if len(earlier) == 1 else alphabet.spell(earlier)
        count, total = breach.counts[row, symbol], breach.counts[row].sum()
        share = rough_percent(count / total)
        return f"{share} of cases ({count:,} of {total:,}) when {before} came before"

    context = breach.context
    after = alphabet.name(context[0]) if len(context) == 1 else alphabet.spell(context)
    following = alphabet.name(alphabet.symbols[symbol])
    doubt = (
        " That may be chance: on the whole corpus, the probability that the earlier past matters "
        f"here is {percent(breach.probability)}."
    )
    sentence = f"After {after}, the next symbol is {following} in {side(high)}, but in {side(low)}."
    return sentence + doubt * (breach.probability < 0.5)


def weight_of_absence(corpus: Corpus, state: str, occurrences: int) -> str:
    """What it is worth that no dependence was found, given how often one could have shown."""
    seen = (
        f"The test saw {corpus._alphabet.name(state)} {counted(occurrences, 'time')}, which is "
        f"{percent(occurrences / len(corpus._codes))} of the corpus."
    )
    if occurrences < RARE:
        return f"{seen} That is too rare to show a dependence, so finding none says nothing."
    return (
        f"{seen} The more often a symbol is seen, the more it means that no dependence was found. "
        "A slight one, or one on a rare past, can still have gone unnoticed."
    )
