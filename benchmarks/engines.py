"""Time the two engines and the reader, inside one process. Times include counting, not
compiling."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np

import vlmcapp
from benchmarks import measure
from benchmarks.baselines import DenseRecursion, Dictionaries, read_text
from benchmarks.measure import FLAT_PRESETS, Row, against, median_time, seconds
from vlmcapp import Corpus, Settings
from vlmcapp.analyses.renewal.result import RenewalResult
from vlmcapp.lab import simulation_study
from vlmcapp.readers.choices import Choices
from vlmcapp.readers.files import parse
from vlmcapp.readers.options import Options


def dense_seconds(corpus: Corpus, result: RenewalResult) -> float:
    """Return the dense recursion's time for the same PBFs."""
    settings, m = result.settings, len(corpus.symbols)
    allowed = np.array(
        [[(a, b) not in corpus.forbidden for b in corpus.symbols] for a in corpus.symbols]
    )
    sequences = np.split(corpus.coded.codes, corpus.coded.starts[1:-1])
    prior = settings.depth, settings.alpha, settings.penalty(m), settings.trees
    time, pbfs = median_time(
        lambda: DenseRecursion(sequences, allowed, *prior).log10_pbfs(
            result.training_subsets, settings.score
        )
    )
    ours = np.transpose([state.log10_pbf for state in result.states.values()])
    np.testing.assert_allclose(ours, pbfs, rtol=1e-9, atol=1e-6)
    return time


def exact(scratch: Path) -> Iterator[Row]:
    corpus = measure.real_corpus(scratch)
    runs = (
        median_time(partial(vlmcapp.renewal_test, corpus, Settings.preset(preset)), 7)
        for preset in FLAT_PRESETS
    )
    ours, result = max(runs, key=lambda run: run[0])
    yield (
        "The paper's test of `folha.txt`, 5 states × 780 PBFs, slowest flat preset",
        seconds(ours),
        f"{seconds(dense_seconds(corpus, result))}, dense NumPy",
        against("0.15 s", ours <= 0.15),
    )


def sampler(scratch: Path) -> Iterator[Row]:
    corpus, steps = measure.real_corpus(scratch), 20_000
    texts, forbidden = list(map("".join, corpus)), set(map("".join, corpus.forbidden))
    plain = (
        median_time(partial(Dictionaries(texts[:2], forbidden, 5, 0.001).run_chain, steps))[0]
        / steps
    )
    settings = Settings.preset("paper-formula", engine="mh", max_subsets=200)
    steps = (settings.iterations + settings.burn_in) * 200 * 2 * len(corpus.symbols)
    (one, first), (two, second) = (
        median_time(partial(vlmcapp.renewal_test, corpus, settings, jobs=jobs), 3)
        for jobs in (1, 2)
    )
    assert np.array_equal(first["2"].log10_pbf, second["2"].log10_pbf)
    yield (
        "A step of the sampler on `folha.txt`",
        f"{one / steps * 1e9:.0f} ns; {one / two:.2f}× as fast on two cores",
        f"{plain * 1e9:,.0f} ns, plain Python",
        against("35 ns; 1.8×", one / steps <= 35e-9 and one / two >= 1.8),
    )


def random_test(symbols: int, sequences: int, m: int, depth: int) -> tuple[float, float, float]:
    """Test noise in a new process. Return the seconds, the peak MB, and the peak MB before the
    corpus."""
    measure.compile_kernels()
    idle, corpus = measure.peak_megabytes(), measure.random_corpus(symbols, sequences, m)
    settings = Settings.preset("graded", depth=depth)
    ours, _ = median_time(partial(vlmcapp.renewal_test, corpus, settings))
    return ours, measure.peak_megabytes(), idle


def graded(scratch: Path) -> Iterator[Row]:
    """Time the test under the graded prior, with each state's memory. The flat preset has none."""
    corpus = Corpus(measure.treebank("upos"))
    ours, flat = (
        median_time(partial(vlmcapp.renewal_test, corpus, Settings.preset(preset)), 7)[0]
        for preset in ("graded", "flat")
    )
    met = against("1.5 s", ours <= 1.5)
    yield "The test of the treebank, 250,000 tags", seconds(ours), f"{seconds(flat)}, `flat`", met
    (tenth, tenth_peak, idle), (ours, peak, _) = (
        measure.in_new_process(random_test, symbols, 1000, 20, 4) for symbols in (10**6, 10**7)
    )
    growth = ours / tenth, (peak - idle) / (tenth_peak - idle)
    yield (
        "The test of 10^7 symbols of noise, m = 20, L = 4",
        f"{seconds(ours)}, {peak:.0f} MB",
        f"{growth[0]:.1f}× the time and {growth[1]:.1f}× the memory of 10^6",
        against("25 s, 1.5 GB; 12×", ours <= 25 and peak <= 1500 and max(growth) <= 12),
    )


def lab(scratch: Path) -> Iterator[Row]:
    ours, _ = median_time(
        partial(simulation_study.run, vlmcapp.Settings.preset("paper-formula")), 3
    )
    sampled = vlmcapp.Settings.preset("paper-formula", engine="mh")
    sampler_time, _ = median_time(partial(simulation_study.run, sampled))
    yield (
        "The paper's simulation study, exact, simulating included",
        seconds(ours),
        f"{seconds(sampler_time)}, our sampler at 10^5 steps",
        against("10 s", ours <= 10),
    )


def reading(scratch: Path) -> Iterator[Row]:
    kinds = {
        "digits, 2,500 a line": (list("01234"), "", 2500),
        "digits, 20 a line": (list("01234"), "", 20),
        "tags, 20 a line": (["NOUN", "VERB", "DET", "ADP", "ADJ", "PRON", "X"], " ", 20),
        "IPA with diacritics": (["a", "t͡ʃ", "ɐ̃", "p", "e", "s", "ʃ", "i"], "", 2500),
    }
    runs = []
    for name, (symbols, gap, width) in kinds.items():
        line_bytes = width * np.mean([len((symbol + gap).encode()) for symbol in symbols]) + (
            not gap
        )
        rows = np.random.default_rng(0).choice(symbols, (round(10**7 / line_bytes), width))
        data = "\n".join(map(gap.join, rows.tolist())).encode()
        ours, found = median_time(
            lambda data=data: parse([("corpus.txt", data)], Choices(Options(), [])), 3
        )
        assert (len(found.corpus.coded.codes), set(found.corpus.symbols)) == (
            rows.size,
            set(symbols),
        )
        runs.append((ours, name, median_time(partial(read_text, data, bool(gap)))[0]))
    ours, name, plain = max(runs)
    yield (
        f"Reading 10 MB of text, the slowest of {len(kinds)} kinds ({name})",
        seconds(ours),
        f"{seconds(plain)}, plain Python",
        against("1 s", ours <= 1),
    )
