"""Show where the trees of several methods agree, with each other and with the test."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from vlmcapp.analyses.classic.champion_trees import champions
from vlmcapp.analyses.classic.charts import MOST_SYMBOLS, stops_grid
from vlmcapp.analyses.classic.context import context_algorithm
from vlmcapp.analyses.classic.fitted import FittedTree
from vlmcapp.analyses.classic.nodes import KeptNodes
from vlmcapp.analyses.classic.selection import in_short
from vlmcapp.analyses.classic.smc import smallest_maximizer
from vlmcapp.analyses.posterior import posterior
from vlmcapp.analyses.questions import METHODS
from vlmcapp.analyses.renewal import renewal_test
from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import in_words
from vlmcapp.base.threads import Tick, stage
from vlmcapp.base.words import counted, listed
from vlmcapp.corpus.alphabet import context_text
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.findings import trees
from vlmcapp.findings.finding import Command, Figure, Finding
from vlmcapp.findings.table import COUNT, Column, Row, Table
from vlmcapp.inference.settings import Settings
from vlmcapp.inference.wording.summary import by_support
from vlmcapp.model.context_tree import Context
from vlmcapp.model.counts import Counts

# Where each gives one tree, the champions give the BIC tree.
COMPARED = (METHODS["posterior"], METHODS["context"], "BIC tree", "Smallest Maximizer")


def compare_methods(
    corpus: Corpus, settings: Settings, cutoff: float | None, progress: Tick
) -> tuple[Finding, str]:
    """Fit a tree by each method. Return where they agree, and a remark on the criterion."""
    bayesian = posterior(corpus, settings, progress=stage(progress, 0, 0.1))
    top, pruned = bayesian.top(1), context_algorithm(corpus, settings, cutoff=cutoff)
    champion_trees = champions(corpus, settings)
    trees = [FittedTree(KeptNodes(*bayesian.workings.nodes_of(top[0].tree))), pruned]
    trees.append(champion_trees[champion_trees.bic])
    each = [bayesian.finding(top), pruned.finding(), champion_trees.finding()]
    supported = by_support(renewal_test(corpus, settings, progress=stage(progress, 0.1, 0.2)))
    try:
        chosen = smallest_maximizer(corpus, settings, progress=stage(progress, 0.2, 1))
    except InputError as refusal:
        remark = f"The Smallest Maximizer Criterion is left out. {in_words(refusal.note)}"
    else:
        trees, each, remark = [*trees, chosen.tree], [*each, chosen.finding()], in_short(chosen)
    by_method = dict(zip(COMPARED, trees, strict=False))
    return agreement(by_method, each, pruned.workings.counts, supported), remark


def splits_of(tree: FittedTree) -> set[Context]:
    """Return the contexts that a tree splits, without the root."""
    return set(tree.workings.counts.tree.contexts(tree.workings.split)) - {()}


def agreement(
    by_method: Mapping[str, FittedTree],
    each: Sequence[Finding],
    every: Counts,
    supported: Sequence[str],
) -> Finding:
    """Describe where the methods' trees agree. ``each`` has the methods' own findings, and
    ``every`` counts each context of their trees wherever it fits. What most methods share comes
    first, and then the commonest."""
    corpus = every.positions.corpus
    splits = {name: splits_of(tree) for name, tree in by_method.items()}
    stops = {name: set(tree.renewal_states) for name, tree in by_method.items()}
    splitters = Counter(context for split in splits.values() for context in split)
    stoppers = Counter(symbol for stop in stops.values() for symbol in stop)
    seen = {c: int(every.node_count[every.tree.find(c) or 0]) for c in splitters}
    contexts = {c: seen[c] for c in sorted(seen, key=lambda c: (-splitters[c], -seen[c], c))}
    frequencies = corpus.frequencies
    symbols = sorted(corpus.symbols, key=lambda s: (-stoppers[s], -frequencies[s]))

    shared = sum(n == len(by_method) for n in splitters.values())
    disputed = len(splitters) - shared
    everyone = f"{len(by_method)} methods"
    if not disputed:
        lead = f"All {everyone} split the same {counted(shared, 'context')}."
    elif shared:
        lead = (
            f"All {everyone} split {counted(shared, 'context')}, and they disagree on "
            f"{disputed:,} more."
        )
    else:
        lead = (
            f"The {everyone} disagree on {counted(disputed, 'context')}, and none is split by all."
        )
    if unpassed := [
        corpus.coded.alphabet.name(s) for s in symbols if stoppers[s] == len(by_method)
    ]:
        rest = f"Symbols that none looks past: {listed(unpassed, 5)}."
    else:
        rest = "Every symbol is looked past by at least one."

    def by_context() -> Iterator[Row]:
        for context, times in contexts.items():
            marks = {name: "split" if context in split else "" for name, split in splits.items()}
            yield {"context": context_text(context), "seen": times, **marks}

    def by_symbol() -> Iterator[Row]:
        for symbol in symbols:
            marks = {
                name: "never looks past" if symbol in stop else "" for name, stop in stops.items()
            }
            yield {"symbol": symbol, **marks}

    test = (
        "★ marks where the test supports renewal"
        if supported
        else "The test supports no renewal state"
    )
    left_out = (
        f" The table has the other {len(symbols) - MOST_SYMBOLS:,} symbols."
        if len(symbols) > MOST_SYMBOLS
        else ""
    )
    caption = f"A tree stops at renewal states, but also for mere lack of data. {test}.{left_out}"
    grid = stops_grid(stops, symbols[:MOST_SYMBOLS], supported, caption)
    counting = "“Seen” counts a context wherever a symbol follows it."
    methods = list(map(Column, by_method))
    return Finding(
        "Where the methods agree",
        lead,
        [rest],
        [
            Figure("stops", "Which symbols each method looks past", lambda: grid),
            Table(
                "agreement",
                "Contexts that are split",
                [trees.CONTEXT, Column("seen", COUNT), *methods],
                by_context,
                counting,
                most=40,
                pattern=trees.context_of,
            ),
            Table(
                "agreement_on_symbols",
                "Symbols",
                [Column("symbol"), *methods],
                by_symbol,
                most=MOST_SYMBOLS,
            ),
        ],
        methods=" ".join(own.methods for own in each),
        commands=[
            Command(name, [*(o for o in options if o != trees.DRAW), ("json", True)])
            for own in each
            for name, options in own.commands
        ],
    )
