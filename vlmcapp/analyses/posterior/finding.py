"""Present one of the most probable trees, as a finding."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import groupby
from operator import itemgetter

from vlmcapp.analyses.posterior.distribution import TreeDistribution
from vlmcapp.analyses.posterior.estimates import node_of
from vlmcapp.analyses.posterior.ranked import RankedTree, chance, is_one_of_many, trees_table
from vlmcapp.base.words import percent
from vlmcapp.corpus.alphabet import AT_END, START, context_text
from vlmcapp.findings import trees
from vlmcapp.findings.finding import Command, Finding
from vlmcapp.findings.options import ENGINE, PRIOR, setting_options
from vlmcapp.findings.table import BAR, Column, Row, Table, decimals
from vlmcapp.inference.result import Verdicts
from vlmcapp.inference.wording.methods import about_model
from vlmcapp.inference.wording.summary import about_stars, starred_symbols
from vlmcapp.model.context_tree import Context, ContextTree

_SMALL_ALPHABET = 10  # In a larger one, the table lists only the next symbols that were seen.
_LEAST_SPLIT = 0.001


def about_tree(
    distribution: TreeDistribution,
    top: Sequence[RankedTree],
    place: int,
    test: Verdicts | None,
    bic: ContextTree | None,
) -> Finding:
    corpus, settings, ranked = (
        distribution.counts.positions.corpus,
        distribution.settings,
        top[place],
    )
    tree, sampled = ranked.tree, distribution.acceptance_rate is not None
    openings = [
        c for node in sorted(tree.inner_nodes) if distribution.tree.find(c := (START, *node))
    ]
    if sampled:
        best, weight = "visited", f"{chance(ranked.probability)} of the visits"
        ranking = "shares of a Metropolis–Hastings chain's steps"
    else:
        best, weight = "probable", f"probability {chance(ranked.probability)}"
        ranking = "exact posterior probabilities (Kontoyiannis and others 2022)"
    which = f"Tree {place + 1}" if place else f"The most {best} tree"
    if not is_one_of_many(ranked):
        which += f" ({weight})"
    options = setting_options(settings, corpus, *PRIOR, *ENGINE, "seed")
    doubts = distribution.about_branches(ranked)
    return Finding(
        "The context tree",
        f"{which} has {trees.size(len(tree.contexts), len(openings))}.",
        [about_stars(tree, test) if test else "", *doubts, _about_chain(distribution, ranked)],
        [
            trees.drawing(
                *distribution.nodes_of(tree), starred_symbols(tree, test) if test else ()
            ),
            _contexts_table(distribution, [*tree.contexts, *openings]),
            _splits_table(distribution),
            trees_table(top, bic, sampled),
        ],
        [note for note in distribution.cautions(ranked) if note not in doubts],
        f"{about_model(corpus, settings)} Trees were ranked by their {ranking}.",
        [Command("tree", [*options, ("top", len(top)), *([] if place else [trees.DRAW])])],
        trees.to_simulate_from(partial(distribution.fit, tree), distribution.obstacle(tree)),
    )


def _about_chain(distribution: TreeDistribution, ranked: RankedTree) -> str:
    if distribution.acceptance_rate is None:
        return ""
    accepted = f"The chain accepted {percent(distribution.acceptance_rate)} of its proposals."
    if not distribution.is_exact:
        return accepted
    return f"The tree's exact probability is {chance(ranked.exact_probability)}. {accepted}"


def _contexts_table(distribution: TreeDistribution, contexts: Sequence[Context]) -> Table:
    """Tabulate the contexts with the endings, so that the shares are those of the drawing and of a
    search."""

    def rows() -> Iterator[Row]:
        counts, seen_only = distribution.counts, len(distribution.tree.alphabet) > _SMALL_ALPHABET
        ends = {context_text(c): int(counts.endings[node_of(counts, c)]) for c in contexts}
        for context, group in groupby(
            distribution.rows(contexts, seen_only), itemgetter("context")
        ):
            own = list(group)
            seen = own[0]["context_count"] + ends[context]
            if ends[context]:
                ending = {"context": context, "next": AT_END, "count": ends[context]}
                own.append(dict.fromkeys(own[0]) | ending)
            for row in own:
                yield {**row, "context_count": seen, "share": row["count"] / (seen or 1)}

    context, times, *following = trees.TRANSITION
    figures = Column("share", BAR), Column("probability", decimals(3), "smoothed, without endings")
    return Table(
        "contexts",
        "Contexts of this tree",
        [context, times._replace(heading="times seen"), *following, *figures, *trees.INTERVAL],
        rows,
        "The share is the plain count's, as in the drawing. The smoothed estimate and its interval "
        "are for the cases where a symbol follows, and keep something back for unseen symbols.",
        most=0,
        pattern=trees.context_of,
    )


def _splits_table(distribution: TreeDistribution) -> Table:
    def rows() -> Iterator[Row]:
        splits = distribution.splits(_LEAST_SPLIT)
        for context in sorted(splits, key=splits.__getitem__, reverse=True):
            yield {"context": context_text(context), "probability": splits[context]}

    return Table(
        "branches",
        "How sure is each branch?",
        [trees.CONTEXT, Column("probability", BAR, "probability of being split")],
        rows,
        "Over all trees: the probability that a context is split, that is, that the symbols "
        f"before it still matter. Contexts below {percent(_LEAST_SPLIT)} are left out.",
        most=0,
        pattern=trees.context_of,
    )
