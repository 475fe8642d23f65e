"""Define what the engines ask of a prior.

A tree weighs h(τ) · Π leaf weights over its leaves · Π split weights over its inner nodes. h holds
what is believed before the data, and the weights what some part of the corpus adds to that.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import ClassVar, NamedTuple

import numpy as np

from vlmcapp.base.arrays import Floats, Ints
from vlmcapp.inference.priors.dirichlet import AlphaFunction
from vlmcapp.inference.settings import Settings
from vlmcapp.model.counts import Counts
from vlmcapp.model.positions import Positions
from vlmcapp.model.tally import Tally


class Weights(NamedTuple):
    """These are the logarithms of each node's weight as a leaf, and as an inner node."""

    leaf: Floats
    split: Floats

    @classmethod
    def of_no_data(cls, nodes: int) -> Weights:
        return cls(np.zeros(nodes), np.zeros(nodes))

    def at(self, nodes: Ints) -> Weights:
        return Weights(self.leaf[nodes], self.split[nodes])

    def but(self, nodes: Ints, others: Weights) -> Weights:
        """Return a copy, with other weights at some nodes."""
        changed = Weights(self.leaf.copy(), self.split.copy())
        changed.leaf[nodes], changed.split[nodes] = others
        return changed

    def times(self, other: Weights) -> Weights:
        return Weights(self.leaf + other.leaf, self.split + other.split)

    def over(self, other: Weights) -> Weights:
        return Weights(self.leaf - other.leaf, self.split - other.split)


# Given the tally of some sequences: their weights and, if asked for, those of all the others, at
# the tally's nodes. Everywhere else, the first are 1 and the second are the whole corpus's.
Weigher = Callable[[Tally], tuple[Weights, Weights | None]]


class Prior(ABC):
    """A prior is laid over the counts of one corpus. Threads may share it."""

    counts_from_start: ClassVar[bool]
    effort: ClassVar[int]  # Of weighing a subset, roughly, against a flat prior's.

    counts: Counts
    log_h: Floats  # By node: the logarithm of what splitting it multiplies h by.
    whole: Weights  # Of the whole corpus.

    @abstractmethod
    def __init__(self, counts: Counts, settings: Settings, alpha: AlphaFunction | None = None): ...

    @staticmethod
    @abstractmethod
    def count(positions: Positions, settings: Settings, *, seen_only: bool = False) -> Counts:
        """Return the counts on this prior's maximal tree. With ``seen_only``, contexts that never
        occur are not built, and what they weigh goes into h."""

    @abstractmethod
    def weigher(self, with_others: bool) -> Weigher:
        """Return a function that gives the weights for one training subset after another. Each
        thread needs its own."""

    @abstractmethod
    def weights_of(self, part: Counts) -> Weights:
        """Return the weights of other counts on the same tree, such as a bootstrap replicate's."""
