"""Time the estimators of a tree, beside the Rust package ``vlmc`` where it is installed.

``python -m benchmarks.classic`` prints their figures in docs/reference/evidence.md.
"""

import tempfile
from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from importlib import import_module, metadata, util
from pathlib import Path
from statistics import median

import vlmcapp
from benchmarks import measure
from benchmarks.measure import Row, against, median_time, seconds
from vlmcapp import Corpus, Settings
from vlmcapp.analyses.classic import COMPARED
from vlmcapp.inference.settings import PRESETS
from vlmcapp.lab import recovery
from vlmcapp.model.simulation import MODELS

_NO_PEER = "`vlmc` is not installed"


def in_turns(works: dict[str, Callable[[], object]], rounds: int = 9) -> dict[str, float]:
    """Return the median seconds of each work. The works take turns, so that a busy spell slows them
    all alike."""
    times = [
        {name: median_time(work)[0] for name, work in works.items()} for _ in range(rounds + 1)
    ]
    return {name: median(round[name] for round in times[1:]) for name in works}


def peer(corpus: Corpus, depth: int) -> dict[str, Callable[[], object]]:
    """Run the peer's fit and its list of contexts, from codes already in the lists that it
    takes."""
    if not util.find_spec("vlmc"):
        return {}
    rows = [[corpus.coded.alphabet.code(symbol) for symbol in sequence] for sequence in corpus]

    def contexts() -> object:
        model = import_module("vlmc").VLMC(len(corpus.symbols), max_depth=depth, method="bct")
        model.fit(rows)
        return model.get_contexts()

    return {"peer": contexts}


def _peer_time(times: dict[str, float]) -> str:
    if "peer" not in times:
        return _NO_PEER
    return f"{seconds(times['peer'])}, `vlmc` {metadata.version('vlmc')} in Rust"


def _best_contexts(corpus: Corpus, preset: str) -> object:
    return vlmcapp.posterior(corpus, Settings.preset(preset, depth=10)).top(1)[0].tree.contexts


def beside_rust(scratch: Path) -> Iterator[Row]:
    """Time the estimators beside the Rust package. ``flat`` is the peer's model, with Dirichlet(½)
    leaves, under another prior on trees."""
    corpus = measure.real_corpus(scratch)
    ours = {preset: partial(_best_contexts, corpus, preset) for preset in PRESETS}
    times = in_turns(ours | peer(corpus, 10), rounds=25)
    graded, flat = times["graded"], max(times[preset] for preset in measure.FLAT_PRESETS)
    for prior, time in ("`graded`", graded), ("slowest flat preset", flat):
        ratio = times.get("peer", 0) / time
        yield (
            f"The most probable tree of `folha.txt`, L = 10, {prior}",
            seconds(time) + (f"; {ratio:.1f}× as fast" if ratio else ""),
            _peer_time(times),
            against("3×", ratio >= 3) if ratio else "3×: not measured",
        )


def criterion(scratch: Path) -> Iterator[Row]:
    """Time the slowest of the classic estimators, since it needs the champions too."""
    corpus = measure.real_corpus(scratch)
    time = median_time(
        lambda: vlmcapp.smallest_maximizer(corpus, Settings(depth=4)).tree.contexts, 5
    )[0]
    work = "The Smallest Maximizer Criterion on `folha.txt`, L = 4"
    yield work, seconds(time), "–", against("2 s", time <= 2)


def _beside_the_paper(corpus: Corpus) -> None:
    """Compare with the paper's tree. The paper's tree is the most probable one under its prior."""
    papers = vlmcapp.posterior(corpus, Settings.preset("paper-prior")).top(1)[0].tree
    found = vlmcapp.champions(corpus, Settings(depth=4))
    print(f"  the paper's, with {len(papers.contexts)} contexts: {papers}")
    print("  it is a champion:", any(tree.contexts == papers.contexts for tree in found))
    for i, tree in enumerate(found[3:9], 3):
        print(f"  champion {i}{' (BIC)' if i == found.bic else ''}: {tree}")
    runs = [
        vlmcapp.smallest_maximizer(corpus, Settings(depth=4, seed=s)) for s in range(0, 100, 10)
    ]
    chosen = (i for run in runs for i in run.chosen_by_seed.values())
    print("  contexts chosen by 100 seeds:", Counter(len(found[i].contexts) for i in chosen))
    for depth in 4, 5, 7:
        run = vlmcapp.smallest_maximizer(corpus, Settings(depth=depth))
        sizes = [len(run.champions[i].contexts) for i in (run.chosen, run.chosen_with_rare)]
        print(f"  L = {depth}: {sizes[0]} contexts, or {sizes[1]} with the rare steps")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        for file in "folha.txt", "publico.txt":
            print(file)
            _beside_the_paper(measure.real_corpus(Path(folder), file))
    for source, model in MODELS.items():
        tried = recovery.run(model, 0)
        print(f"{source}: right in {tried.runs} runs, at {tried.sizes} symbols")
        for method in COMPARED:
            print(f"  {method}: {tried.right(method)}")
