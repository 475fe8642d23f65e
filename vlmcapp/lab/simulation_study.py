"""Repeat the paper's simulation study: both models, three numbers and lengths of sequences, v = 1,
2."""

from dataclasses import dataclass, replace
from itertools import product
from math import comb

from vlmcapp.analyses.renewal.result import interpret
from vlmcapp.base.threads import Tick, unwatched
from vlmcapp.inference.result import StateResult
from vlmcapp.inference.running.run import RenewalRun
from vlmcapp.inference.settings import Settings
from vlmcapp.model.simulation import MODELS, simulate

SEQUENCES, LENGTHS, TRAIN_SIZES = (3, 10, 25), (1000, 2500, 5000), (1, 2)
DEPTH = 6  # That of the models.


@dataclass(frozen=True)
class Cell:
    model: str
    state: str
    sequences: int
    length: int
    train_size: int
    result: StateResult

    @property
    def renews(self) -> bool:
        return self.state in MODELS[self.model].tree.renewal_states

    def is_right(self, figure: str) -> bool:
        """As in the paper, a figure is right if its sign is."""
        return (getattr(self.result, figure) > 0) == self.renews


def run(settings: Settings, tick: Tick = unwatched) -> list[Cell]:
    """Compute the 72 cells. Each of the 18 corpora has its own seed, made from that of the
    settings."""
    designs = list(product(MODELS, SEQUENCES, LENGTHS))
    total = sum(comb(sequences, v) for _, sequences, _ in designs for v in TRAIN_SIZES)
    cells: list[Cell] = []
    done = subsets = 0

    def watch(running: RenewalRun) -> None:
        tick((done + running.progress * subsets) / total)

    for number, (model, sequences, length) in enumerate(designs):
        corpus = simulate(model, sequences, length, (settings.seed * len(designs) + number) % 2**63)
        for size in TRAIN_SIZES:
            tried, subsets = replace(settings, depth=DEPTH, train_size=size), comb(sequences, size)
            result = interpret(corpus, tried, RenewalRun(corpus, tried, bare=True).run(watch))
            cells += [Cell(model, s, sequences, length, size, r) for s, r in result.states.items()]
            done += subsets
    return cells
