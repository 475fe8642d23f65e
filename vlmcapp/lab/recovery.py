"""Measure how often each method finds a source's own tree, as the corpus grows."""

from collections import Counter
from dataclasses import dataclass
from itertools import product

import numpy as np

from vlmcapp.analyses.classic import COMPARED, smc
from vlmcapp.analyses.classic.agreement import splits_of
from vlmcapp.analyses.classic.champion_trees import champions
from vlmcapp.analyses.classic.context import context_algorithm
from vlmcapp.analyses.posterior.result import posterior
from vlmcapp.analyses.questions import Tree
from vlmcapp.base.threads import Tick, unwatched
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.inference.settings import Settings
from vlmcapp.lab.editing import true_renewal_states, true_splits
from vlmcapp.model.context_tree import Context
from vlmcapp.model.probabilistic_tree import ProbabilisticTree
from vlmcapp.model.simulation import simulate

SIZES = (300, 1000, 3000, 10_000, 30_000, 100_000)  # In symbols.
SEQUENCES, RUNS = 20, 20
OUTCOMES = ("right", "too small", "too large", "both")


@dataclass(frozen=True)
class Recovery:
    """This is the experiment's outcome. ``tally`` counts the runs by method, size and outcome."""

    tally: Counter[tuple[str, int, str]]
    sizes: tuple[int, ...]
    runs: int
    depth: int

    def right(self, method: str) -> list[int]:
        """Count the runs in which the method was right, by size."""
        return [self.tally[method, size, "right"] for size in self.sizes]

    def size_needed(self, method: str) -> int | None:
        """Return the size from which on the method is right nine times in ten."""
        needed = None
        for size, right in zip(self.sizes[::-1], self.right(method)[::-1], strict=True):
            if right < 0.9 * self.runs:
                break
            needed = size
        return needed


def outcome(found: set[Context], true: set[Context]) -> str:
    """Judge a found tree from the contexts that each tree splits."""
    if found == true:
        return "right"
    return "too small" if found < true else "too large" if found > true else "both"


def _splits(corpus: Corpus, settings: Settings, renewing: tuple[str, ...]) -> list[set[Context]]:
    """Return each method's inner nodes, in the order of COMPARED. The criterion is told a true
    renewal state, if there is one."""
    found, frequencies = champions(corpus, settings), corpus.frequencies
    usable = [state for state in renewing if frequencies.get(state)]
    state = max(usable, key=frequencies.__getitem__, default=None)
    selection = smc.select(
        found, state, Tree.resamples.default, range(settings.seed, settings.seed + 1)
    )
    probable = set(posterior(corpus, settings).top(1)[0].tree.inner_nodes) - {()}
    others = context_algorithm(corpus, settings), found[found.bic], selection.tree
    return [probable, *map(splits_of, others)]


def run(
    model: ProbabilisticTree,
    seed: int,
    tick: Tick = unwatched,
    sizes: tuple[int, ...] = SIZES,
    runs: int = RUNS,
) -> Recovery:
    """Run the experiment. The methods see the same corpora, and may look one symbol further back
    than the source."""
    settings = Settings.preset("graded", depth=model.tree.depth + 1, seed=seed)
    true, renewing = true_splits(model), true_renewal_states(model)
    rng = np.random.default_rng(seed)
    tally: Counter[tuple[str, int, str]] = Counter()
    for done, (_, size) in enumerate(product(range(runs), sizes)):
        tick(done / (runs * len(sizes)))
        corpus = simulate(model, SEQUENCES, size // SEQUENCES, int(rng.integers(2**63 - 1)))
        for method, found in zip(COMPARED, _splits(corpus, settings, renewing), strict=True):
            tally[method, size, outcome(found, true)] += 1
    return Recovery(tally, sizes, runs, settings.depth)
