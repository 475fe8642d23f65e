"""Explain why a state is no renewal state: the contexts after which the earlier past still
matters."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from vlmcapp.analyses.patterns.pattern import Pattern
from vlmcapp.analyses.patterns.places import Places, places_of, usual_words
from vlmcapp.base.arrays import Bools, Floats, Ints, group_sums
from vlmcapp.base.words import counted, rough_percent
from vlmcapp.corpus.alphabet import START, context_text
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.inference.result import (
    GRADES,
    RARE,
    StateResult,
    Verdicts,
    answer,
    deciding_factor,
    doubt,
    own_factor,
)
from vlmcapp.inference.settings import Settings, exact_only, graded_like
from vlmcapp.inference.weighing import TreePosterior
from vlmcapp.model.context_tree import Context
from vlmcapp.model.counts import Counts
from vlmcapp.model.maximal_tree import MaximalTree

FEWEST = 5  # Occurrences of a past, below which its shares are not worth showing.
_MOST_PASTS, _MOST_TELLING = 8, 5
_NEGLIGIBLE = 0.001  # Less probable splits are left out, unless there is no other.


@dataclass(frozen=True, eq=False)
class Breach:
    """A breach is a context that holds the state, and the pasts that reach one symbol further
    back."""

    corpus: Corpus
    state: str
    context: Context
    log10_evidence: float  # That the symbol before the context changes what follows it.
    probability: float  # Of being split.
    pasts: list[Context]
    other_pasts: int

    @cached_property
    def places(self) -> list[Places]:
        return [places_of(self.corpus, Pattern.of(past)) for past in self.pasts]

    @cached_property
    def counts(self) -> Ints:
        """Return plain counts, as a search gives them: by past, and by next symbol or, lastly, the
        end."""
        return np.array([each.next_counts for each in self.places])

    @cached_property
    def occurrences(self) -> int:
        return places_of(self.corpus, Pattern.of(self.context)).count


def is_refuted(state: StateResult) -> bool:
    """Say whether the state is refuted, by its own verdict or by the graded prior against that
    verdict."""
    return answer(state) == "not renewal" or doubt(state) == "contradicted"


def explaining_settings(result: Verdicts, state: StateResult) -> Settings:
    """Return the settings of the prior that found the dependence, or else those of the test."""
    by_graded = deciding_factor(state) != own_factor(state)
    if by_graded or (state.renewal and doubt(state) == "contradicted"):
        return exact_only(graded_like(result.settings))
    return exact_only(result.settings)


def breaches(weighing: TreePosterior, state: str, most: int = 10) -> list[Breach]:
    """Find the contexts that speak against the state's renewal, those with most evidence first. A
    tree that splits any of these breaks the state's renewal.

    Each has at least two pasts that were seen ``FEWEST`` times or more.
    """
    tree, counts = weighing.tree, weighing.counts
    common_pasts = group_sums(tree.parent[1:], counts.node_count[1:] >= FEWEST, len(tree))
    nodes = np.flatnonzero(_contains_symbol(tree, tree.alphabet.code(state)) & (common_pasts > 1))
    if not len(nodes):
        return []
    probabilities = weighing.exact_split_probabilities()
    nodes = nodes[probabilities[nodes] >= min(_NEGLIGIBLE, probabilities[nodes].max())]
    evidence = weighing.log10_evidence()

    ranked = []
    for node in nodes[np.argsort(-evidence[nodes], kind="stable")][:most].tolist():
        shown = _worth_showing(counts, node)
        ranked.append(
            Breach(
                counts.positions.corpus,
                state,
                tree.context(node),
                float(evidence[node]),
                float(probabilities[node]),
                list(map(tree.context, shown)),
                len(tree.children(node)) - len(shown),
            )
        )
    return ranked


def _contains_symbol(tree: MaximalTree, code: int) -> Bools:
    """Mark the contexts in which a symbol occurs."""
    holds = tree.oldest == code
    for level in tree.levels:
        holds[level] |= holds[tree.parent[level]]
    return holds


def _worth_showing(counts: Counts, node: int) -> list[int]:
    """Return the pasts whose next symbols stray most from the context's, with the commonest for
    contrast. They come commonest first."""
    overall = counts.after(node) / counts.node_count[node]

    def divergence(past: int) -> float:
        cells = slice(counts.first_cell[past], counts.first_cell[past + 1])
        seen, expected = counts.cell_count[cells], overall[counts.cell_symbol[cells]]
        return float(seen @ np.log(seen / counts.node_count[past] / expected))

    pasts = [past for past in counts.tree.children(node) if counts.node_count[past] >= FEWEST]
    commonest = sorted(pasts, key=lambda past: -counts.node_count[past])
    telling = sorted(pasts, key=divergence, reverse=True)[:_MOST_TELLING]
    chosen = list(dict.fromkeys(telling + commonest))[:_MOST_PASTS]
    return [past for past in commonest if past in chosen]


def _apart(counts: Ints) -> Floats:
    """Return, by two pasts and a column, how many standard errors higher its share is in the
    first."""
    totals = counts.sum(axis=1, keepdims=True)
    angles = np.arcsin(np.sqrt(counts / totals))  # Their variance is 1 / (4 n).
    return 2 * (angles[:, None] - angles) / np.sqrt(1 / totals[:, None] + 1 / totals)


def contrast(breach: Breach) -> tuple[int, int, int]:
    """Return the two pasts and the next symbol whose shares lie furthest apart: both with the
    endings, as they are shown, and without, as the test weighs them."""
    z = np.minimum(_apart(breach.counts)[:, :, :-1], _apart(breach.counts[:, :-1]))
    z += 1e-9 * np.arange(z.shape[2])  # Two next symbols always tie, and rounding varies by CPU.
    high, low, symbol = np.unravel_index(z.argmax(), z.shape)
    return int(high), int(low), int(symbol)


def _example(corpus: Corpus, symbols: Context) -> str:
    """Return the usual words for some symbols or, in a word list, the shortest word that has
    them."""
    places = places_of(corpus, Pattern.of(symbols))
    if corpus.coded.words is not None:
        return usual_words(places)
    name = corpus.names[places.owners[corpus.lengths[places.owners].argmin()]]
    return name if name.isalpha() else ""


def describe_breach(breach: Breach, state: StateResult, *, with_words: bool = False) -> str:
    """Word the clearest difference, counted. Unless the state is refuted, it is only the most
    striking of many."""
    (high, low, code), alphabet = contrast(breach), breach.corpus.coded.alphabet
    context, following = breach.context, alphabet.symbols[code]
    after = alphabet.name(context[0]) if len(context) == 1 else f"“{context_text(context)}”"
    if high == low:
        return f"The same symbols follow {after}, whichever common symbol came before it."

    def side(row: int) -> str:
        earlier, places = breach.pasts[row][0], breach.places[row]
        when = (
            "it opens the sequence" if earlier == START else f"{alphabet.name(earlier)} came before"
        )
        words = (
            _example(breach.corpus, (*breach.pasts[row], following))
            if with_words and row == high
            else ""
        )
        count, example = breach.counts[row, code], f", as in “{words}”" if words else ""
        share = f"{rough_percent(count / places.count)} of cases ({count:,} of {places.count:,})"
        return f"{share} when {when}{example}"

    name = alphabet.name(following)
    sentence = f"After {after}, the next symbol is {name} in {side(high)}, but in {side(low)}."
    if state.holds_within is False:
        return f"{sentence} That need not be memory."
    if not is_refuted(state):
        return f"{sentence} That may be chance: among many contexts, one will stand out."
    if breach.log10_evidence < GRADES["strong"]:
        return f"{sentence} That may be chance: this context alone is no strong evidence."
    if len(context) > 1:
        return f"{sentence} So {alphabet.name(breach.state)} did not wipe out what came before it."
    return sentence


def weight_of_absence(corpus: Corpus, symbol: str, state: StateResult) -> str:
    """Say what it is worth that no dependence was found, given how often one could have shown."""
    occurrences = state.occurrences
    seen = (
        f"The test saw {corpus.coded.alphabet.name(symbol)} {counted(occurrences, 'time')} with a "
        "symbol after it."
    )
    if occurrences < RARE:
        return f"{seen} That is too rare to show a dependence, so finding none says nothing."
    if state.renewal is None:
        return f"{seen} Those cases neither show a dependence nor rule one out."
    return (
        f"{seen} It found no dependence, though a slight one, or one on a rare past, can have gone "
        "unnoticed."
    )
