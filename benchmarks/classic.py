"""The estimators of a tree, beside the Rust package ``vlmc`` where it is installed.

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
from benchmarks.measure import Row, against, seconds, timed
from vlmcapp import Corpus, Settings
from vlmcapp.analyses.classic.options import COMPARED
from vlmcapp.inference.settings import PRESETS
from vlmcapp.lab import recovery
from vlmcapp.model.simulation import MODELS

_NO_PEER = "`vlmc` is not installed"


def in_turns(works: dict[str, Callable[[], object]], rounds: int = 9) -> dict[str, float]:
    """Median seconds. The works take turns, so that a busy spell slows them all alike."""
    times = [{name: timed(work)[0] for name, work in works.items()} for _ in range(rounds + 1)]
    return {name: median(round[name] for round in times[1:]) for name in works}


def peer(corpus: Corpus, depth: int, method: str) -> dict[str, Callable[[], object]]:
    """The peer's fit and its list of contexts, from codes already in the lists that it takes."""
    if not util.find_spec("vlmc"):
        return {}
    rows = [[corpus.coded.alphabet.code(symbol) for symbol in sequence] for sequence in corpus]

    def contexts() -> object:
        model = import_module("vlmc").VLMC(len(corpus.symbols), max_depth=depth, method=method)
        model.fit(rows)
        return model.get_contexts()

    return {"peer": contexts}


def _peer_time(times: dict[str, float], what: str = "") -> str:
    if "peer" not in times:
        return _NO_PEER
    return f"{seconds(times['peer'])}, `vlmc` {metadata.version('vlmc')} in Rust{what}"


def _best_contexts(corpus: Corpus, preset: str) -> object:
    return vlmcapp.posterior(corpus, Settings.preset(preset, depth=10)).top(1)[0].tree.contexts


def beside_rust(scratch: Path) -> Iterator[Row]:
    """``flat`` is the peer's model, with Dirichlet(½) leaves, under another prior on trees."""
    single = measure.real_corpus(scratch)
    for copies, name in (1, "`folha.txt`"), (10, "ten copies of it"):
        corpus = Corpus(list(single) * copies).forbid(*single.forbidden)
        ours = {preset: partial(_best_contexts, corpus, preset) for preset in PRESETS}
        times = in_turns(ours | peer(corpus, 10, "bct"))
        for preset in PRESETS:
            ratio = times.get("peer", 0) / times[preset]
            yield (
                f"Most probable tree, L = 10, {name}, `{preset}`",
                seconds(times[preset]) + (f"; {ratio:.2f}× as fast" if ratio else ""),
                _peer_time(times),
                against("3×", ratio >= 3) if ratio else "3×: not measured",
            )


def estimators(scratch: Path) -> Iterator[Row]:
    corpus, deep, shallow = measure.real_corpus(scratch), Settings(depth=12), Settings(depth=4)
    times = in_turns(
        {
            "context": lambda: vlmcapp.context_algorithm(corpus, deep).nodes,
            "champions": lambda: [tree.contexts for tree in vlmcapp.champions(corpus, shallow)],
            "smc": lambda: vlmcapp.smallest_maximizer(corpus, shallow).tree.contexts,
        }
        | peer(corpus, 4, "bic")
    )
    for name, work, beside, target in (
        ("context", "Context algorithm on `folha.txt`, depth 12", "–", 0.05),
        ("champions", "All its champions, L = 4", _peer_time(times, ", for one BIC tree"), 0.05),
        ("smc", "The criterion on it: the test, and 200 resamples for each of 10 seeds", "–", 2),
    ):
        yield work, seconds(times[name]), beside, against(f"{target} s", times[name] <= target)


def _beside_the_paper(corpus: Corpus) -> None:
    """The paper's tree is the most probable one under its prior."""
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
