"""Print the tables of ``docs/reference/evidence.md``."""

import argparse
from concurrent.futures import Executor, ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context

from benchmarks.trial import real
from benchmarks.trial.claims import ANALYSES
from benchmarks.trial.running import rates
from benchmarks.trial.worlds import NUISANCES

REAL = "real"


def _print_simulated_rows(pool: Executor, name: str, corpora: int, true_corpora: int) -> None:
    false, true = (
        [pool.submit(rates, name, nuisance, is_true, count) for nuisance in NUISANCES]
        for is_true, count in ((False, corpora // ANALYSES[name].fewer), (True, true_corpora))
    )
    for place, claim in enumerate(ANALYSES[name].claims):
        cells = []
        for pair in zip(false, true, strict=True):
            shares = [share for future in pair if (share := future.result()) is not None]
            cells.append(" / ".join(f"{100 * share[place]:.0f}" for share in shares) or "–")
        print(f"| {claim} | {' | '.join(cells)} |", flush=True)


def _real(pool: Executor, corpora: int) -> None:
    print("\n| design | said to differ, % |\n|---|--:|")
    for design in real.DESIGNS:
        said = sum(pool.map(partial(real.said_to_differ, design), range(corpora), chunksize=10))
        print(f"| {design} | {100 * said / corpora:.0f} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser("python -m benchmarks.trial")
    parser.add_argument("only", nargs="*", help=f"some of: {', '.join([*ANALYSES, REAL])}")
    parser.add_argument("--corpora", type=int, default=100, help="in each cell, for a false claim")
    parser.add_argument("--true-corpora", type=int, default=20, help="and for a true one")
    options = parser.parse_args()
    if unknown := set(options.only) - {*ANALYSES, REAL}:
        parser.error(f"there is no part called {min(unknown)}")
    print(f"| false % / power % | {' | '.join(NUISANCES)} |\n|---|{'--:|' * len(NUISANCES)}")
    with ProcessPoolExecutor(mp_context=get_context("spawn")) as pool:
        for name in options.only or [*ANALYSES, REAL]:
            if name == REAL:
                _real(pool, options.corpora)
            else:
                _print_simulated_rows(pool, name, options.corpora, options.true_corpora)


if __name__ == "__main__":
    main()
