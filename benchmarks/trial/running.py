"""Measure how often a claim is made, over seeded corpora."""

import zlib

import numpy as np

from benchmarks.trial.claims import ANALYSES
from benchmarks.trial.worlds import NUISANCES, World, with_groups
from vlmcapp.base.arrays import Floats


def rates(name: str, nuisance: str, is_true: bool, corpora: int) -> Floats | None:
    """Return the share of corpora in which each of an analysis's claims is made, if that has a
    sense. Each cell of the table has seeds of its own."""
    analysis = ANALYSES[name]
    truth = analysis.true if is_true else analysis.false
    if truth is None or nuisance in analysis.moot:
        return None
    gathered = with_groups(NUISANCES[nuisance], analysis.groups)
    first = zlib.crc32(f"{name} {nuisance} {is_true}".encode())
    worlds = (World(gathered, truth, first + seed) for seed in range(corpora))
    return np.mean([analysis.says(world) for world in worlds], axis=0)
