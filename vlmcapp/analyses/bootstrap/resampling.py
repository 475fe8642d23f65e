"""Draw a corpus's blocks with replacement."""

from collections.abc import Iterator

import numpy as np

from vlmcapp.analyses import questions
from vlmcapp.analyses.bootstrap import between
from vlmcapp.analyses.bootstrap.blocks import FEW_BLOCKS, Blocks, cut_at
from vlmcapp.analyses.bootstrap.result import Bootstrap, Share
from vlmcapp.analyses.groups.leaves import leaf_counts
from vlmcapp.base.arrays import Bools, Floats, Ints
from vlmcapp.base.checks import NUMBER, TEXT, require
from vlmcapp.base.errors import InputError, real_number
from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.threads import Tick, reporting
from vlmcapp.base.words import counted
from vlmcapp.corpus.corpus import CORPUS, Corpus
from vlmcapp.corpus.repeats import about_repeats
from vlmcapp.inference.engines.ranking import best_trees
from vlmcapp.inference.result import GRADES
from vlmcapp.inference.running.companions import companions
from vlmcapp.inference.settings import Settings, exact_only, settings_of
from vlmcapp.inference.weighing import TreePosterior
from vlmcapp.model.context_tree import ContextTree
from vlmcapp.model.counts import Counts

_MOST_ESTIMATES = 20_000_000  # Replicates times transitions.
_LEAST_STABILITY = 0.01


def bootstrap(
    corpus: Corpus,
    state: str,
    settings: Settings | None = None,
    *,
    replicates: int = questions.Bootstrap.replicates.default,
    level: float = 0.95,
    progress: Tick | None = None,
) -> Bootstrap:
    """Draw the blocks between occurrences of a renewal state, with replacement.

    Parameters
    ----------
    corpus
        It is cut after each ``state``, and between sequences.
    state
        A renewal state. One that the data do not support gets a warning.
    settings
        By default the ``flat`` preset. For real language, pass ``Settings.preset("graded")``. The
        engine is always the exact one, and ``seed`` decides the draws.
    replicates
        How many corpora to draw, from 20 to 100,000.
    level
        Of the intervals.
    progress
        A function that is called now and then with the share of the work that is done.

    Returns
    -------
    Bootstrap
        It has the ``tree``, its ``transitions`` with intervals, and each split's ``stability``.

    Examples
    --------
    >>> import vlmcapp
    >>> corpus = vlmcapp.simulate("model1", 5, 2000)
    >>> result = vlmcapp.bootstrap(corpus, "0", replicates=50)
    >>> result.stability[("1",)]
    1.0
    """
    require(CORPUS, corpus=corpus)
    require(TEXT, state=state)
    require(NUMBER, level=level)
    replicates = questions.Bootstrap(replicates=replicates).replicates
    level = real_number("The confidence level", level, 0.01, 0.9999)
    with reporting(progress) as tick:
        return _resample(
            cut_at(corpus, state), exact_only(settings_of(settings)), replicates, level, tick
        )


def _resample(
    blocks: Blocks, settings: Settings, replicates: int, level: float, tick: Tick
) -> Bootstrap:
    """Draw the replicates. A replicate counts each position as often as its block was drawn.

    That gives the counts of the blocks laid end to end in every context that does not look past
    the state, and needs no new maximal tree.
    """
    corpus, state, tail = blocks.corpus, blocks.state, (1 - level) / 2
    weighing = TreePosterior(corpus, settings)
    tree, counts, prior = weighing.tree, weighing.counts, weighing.prior
    positions = np.flatnonzero(counts.positions.counted)
    drawable, piece = np.unique(blocks.starts.searchsorted(positions, "right"), return_inverse=True)
    if len(blocks.whole) < 2:
        raise InputError(
            f"{corpus.coded.alphabet.name(state)} cuts the corpus into "
            f"{counted(len(blocks.whole), 'whole block')}; choose a commoner state."
        )

    own = next(best_trees(tree, prior.log_h, prior.whole, 1))
    leaves = tree.reached(own) & ~own & (tree.oldest != corpus.coded.alphabet.start_code)
    cells = np.flatnonzero(leaves[counts.cell_node])
    nodes = counts.cell_node[cells]
    if replicates * len(cells) > _MOST_ESTIMATES:
        raise InputError(
            f"The tree has {len(cells):,} transitions",
            Remedy(f"lower the replicates to {_MOST_ESTIMATES // len(cells):,}", replicates=None),
            Remedy("lower the depth", depth=None),
        )
    rng = np.random.default_rng(settings.seed)
    shares, splits = np.full((replicates, len(cells)), np.nan), np.zeros(len(tree))
    for done, row in enumerate(shares):
        tick(done / replicates)
        drawn = np.bincount(rng.integers(len(drawable), size=len(drawable)), None, len(drawable))
        again = counts.reweighted(drawn[piece])
        totals = again.node_count[nodes]
        np.divide(again.cell_count[cells], totals, out=row, where=totals > 0)
        if settings.prior == "graded":  # It would take a block's repeats for a dependence.
            again = counts.reweighted(drawn[piece] > 0)
        splits += next(best_trees(tree, prior.log_h, prior.weights_of(again), 1))

    low, high = _percentiles(shares, tail)
    estimates = counts.cell_count[cells] / counts.node_count[nodes]
    columns = [counts.cell_symbol[cells], counts.cell_count[cells], estimates, low, high]
    ends = _between_units(counts, own, cells, tail)
    columns += list(np.where(np.isnan(ends), np.array(None), ends))
    transitions = [
        Share(tree.context(node), corpus.symbols[symbol], *values)
        for node, symbol, *values in zip(
            nodes.tolist(), *(c.tolist() for c in columns), strict=True
        )
    ]
    listed = np.flatnonzero(own | (splits >= _LEAST_STABILITY * replicates))[1:].tolist()
    stability = {tree.context(node): float(splits[node] / replicates) for node in listed}
    fitted = tree.context_tree(own)
    warnings = tuple(_cautions(blocks, fitted, settings.depth))
    return Bootstrap(fitted, transitions, stability, warnings, blocks, settings, replicates, level)


def _between_units(counts: Counts, split: Bools, cells: Ints, tail: float) -> Floats:
    """Return the two ends for each of these cells, which belong to leaves of the split tree."""
    if not (units := between.units_for(counts.positions.corpus.coded)):
        return np.full((2, len(cells)), np.nan)
    leaves, m = leaf_counts(counts, split), len(counts.tree.alphabet)
    unit = leaves.at_positions(units.of_sequence)
    ends = between.intervals(unit, leaves.position_cell, leaves.cell_leaf, tail)
    keys = leaves.nodes[leaves.cell_leaf] * m + leaves.cell_symbol
    return ends[
        :, keys.searchsorted(counts.cell_node[cells] * np.int64(m) + counts.cell_symbol[cells])
    ]


def _percentiles(shares: Floats, tail: float) -> Floats:
    """Return percentiles over the replicates that hold the context. With none, nothing is known."""
    never = np.isnan(shares).all(axis=0)
    shares[:, never] = np.arange(len(shares))[:, None] % 2
    return np.nanquantile(shares, [tail, 1 - tail], axis=0)


def _is_supported(corpus: Corpus, state: str, depth: int) -> bool:
    code = np.array([corpus.coded.alphabet.code(state)])
    (factor,) = companions(corpus, Settings(depth=depth), code)["graded_log10_bf"]
    return bool(GRADES["substantial"] <= factor < np.inf)


def _cautions(blocks: Blocks, tree: ContextTree, depth: int) -> Iterator[str]:
    name = blocks.corpus.coded.alphabet.name(blocks.state)
    if blocks.state not in tree.renewal_states:
        yield Note(
            f"{name} is not a renewal state of the most probable tree, so its blocks may not be "
            "independent",
            Remedy("cut at a state that the test supports", state=None),
            code="bootstrap-not-renewal",
        )
    elif not _is_supported(blocks.corpus, blocks.state, depth):
        yield (
            Note(
                f"Under the graded prior, the data do not support {name} as a renewal state, so "
                "its blocks may not be independent",
                code="bootstrap-unsupported-state",
            )
        )
    yield from about_repeats(blocks.corpus.coded)
    if len(blocks.whole) < FEW_BLOCKS:
        yield (
            Note(
                f"With only {counted(len(blocks.whole), 'block')}, the intervals are likely too "
                "narrow",
                code="bootstrap-few-blocks",
            )
        )
