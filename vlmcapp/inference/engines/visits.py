"""Work out from a chain's moves where it spent its steps, without storing any tree."""

import numpy as np

from vlmcapp.base.arrays import Bools, Floats, Ints, group_sums


class Visits:
    """This records a chain's moves. ``start`` marks the first tree's branches. Step ``moments[i]``
    flipped ``flips[i]``."""

    def __init__(self, start: Bools, moments: Ints, flips: Ints, steps: int):
        self._start, self._moments, self._flips, self._steps = start, moments, flips, steps
        # A tree is known by the XOR of a random 64-bit key for each branch flipped to reach it.
        keys = np.random.default_rng(0).integers(2**64, size=len(start), dtype=np.uint64)
        hashes = np.bitwise_xor.accumulate(np.concatenate([np.zeros(1, np.uint64), keys[flips]]))
        _, self._flips_to_reach, trees = np.unique(hashes, return_index=True, return_inverse=True)
        stays = np.diff(moments, prepend=0, append=steps)
        self._shares = group_sums(trees, stays, len(self._flips_to_reach)) / steps

    def most_common(self, k: int) -> list[tuple[Bools, float]]:
        """Return the k most visited trees, as marks on their branches, with their shares of the
        steps."""
        found = []
        for tree in np.argsort(-self._shares, kind="stable")[:k]:
            flipped = np.bincount(self._flips[: self._flips_to_reach[tree]], None, len(self._start))
            if self._shares[tree]:
                found.append((self._start ^ (flipped % 2 == 1), float(self._shares[tree])))
        return found

    def branch_shares(self) -> Floats:
        """Return for each branch, the share of the steps at which it was grown."""
        order = np.argsort(self._flips, kind="stable")
        flips, remaining = self._flips[order], self._steps - self._moments[order]
        earlier = np.arange(len(flips)) - np.searchsorted(flips, flips)  # Of the same branch.
        grows = self._start[flips] == (earlier % 2 == 1)
        gained = group_sums(flips, np.where(grows, remaining, -remaining), len(self._start))
        return self._start + gained / self._steps
