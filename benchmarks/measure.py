"""Measure time and memory, and make the corpora that the cases run on."""

import statistics
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

import vlmcapp
from vlmcapp.corpus import rhythm_code
from vlmcapp.corpus.alphabet import Alphabet
from vlmcapp.corpus.coded import Coded
from vlmcapp.corpus.corpus import corpus_of
from vlmcapp.examples import download

T = TypeVar("T")
Row = tuple[str, str, str, str]  # Work, ours, baseline, target.

ROOT = Path(__file__).resolve().parent.parent
DATA = ROOT.parent / "shared" / "data"
FLAT_PRESETS = ("flat", "paper-prior", "paper-formula")


def median_time(work: Callable[[], T], repeats: int = 1) -> tuple[float, T]:
    """Return the median time in seconds, and the last result."""
    times = []
    for _ in range(repeats):
        began = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - began)
    return statistics.median(times), result


def seconds(value: float) -> str:
    return (
        f"{value:,.0f} s" if value >= 100 else f"{value:.2g} s" if value < 10 else f"{value:.0f} s"
    )


def against(target: str, met: bool) -> str:
    return target if met else f"{target}: **missed**"


def in_new_process(function: Callable[..., T], *arguments: Any) -> T:
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        return pool.submit(function, *arguments).result()


def peak_megabytes() -> float:
    """Return the most memory that this process has had resident."""
    if sys.platform == "linux":  # There, getrusage would include the parent's peak.
        status = Path("/proc/self/status").read_text()
        return int(status.split("VmHWM:")[1].split()[0]) * 1024 / 1e6
    import resource  # Windows lacks it, and the tests import this module there too.

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e6


def compile_kernels() -> None:
    for preset in "graded", "flat":
        settings = vlmcapp.Settings.preset(preset, depth=2, engine="mh", iterations=1, burn_in=0)
        vlmcapp.renewal_test(vlmcapp.Corpus(["aababbaab"] * 3), settings)


def real_path(scratch: Path, name: str = "folha.txt") -> Path:
    """Return a file of the Portuguese corpus: from ../shared if it is there, or else downloaded."""
    path = DATA / "portuguese" / name
    if not path.exists():
        path = scratch / name
        path.write_bytes(download.fetch(name))
    return path


def real_corpus(scratch: Path, name: str = "folha.txt") -> vlmcapp.Corpus:
    return rhythm_code.apply(vlmcapp.read(real_path(scratch, name)))


def treebank(column: str) -> list[list[str]]:
    """Return the English Web Treebank's sentences, as lists of ``upos`` or ``xpos`` tags."""
    text = (DATA / "treebank" / "en_ewt_tags.tsv").read_text("utf-8")
    head, *body = (line.split("\t") for line in text.splitlines())
    return [row[head.index(column)].split() for row in body]


def random_corpus(symbols: int, sequences: int, m: int) -> vlmcapp.Corpus:
    """Return uniform noise, which fills the most contexts and so is the slowest case."""
    codes = np.random.default_rng(0).integers(m, size=symbols, dtype=np.int32)
    starts = np.linspace(0, symbols, sequences + 1).astype(np.int64)
    alphabet = Alphabet(tuple(map(str, range(m))))
    return corpus_of(Coded(alphabet, codes, starts, tuple(map(str, range(sequences)))))
