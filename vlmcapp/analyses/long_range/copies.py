"""Make the baselines: the corpus shuffled, and text simulated from its tree."""

import numpy as np

from vlmcapp.base.arrays import Bools, Floats, Ints
from vlmcapp.base.compiled import kernel
from vlmcapp.corpus import edits
from vlmcapp.corpus.corpus import Corpus, corpus_of
from vlmcapp.inference.settings import Settings
from vlmcapp.inference.weighing import TreePosterior

_END = "\ufdd1"  # Like the start marker, it is kept out of all text.
_SURPLUS = 4  # Times the corpus's size, so that a copy has enough pairs at long distances too.


def shuffle_sequences(corpus: Corpus, rng: np.random.Generator) -> Ints:
    """Shuffle the symbols within each sequence."""
    codes = corpus.coded.codes
    return _shuffle(codes.copy(), corpus.coded.starts, rng.random(len(codes)))


class TreeSource:
    """This source is the most probable tree under the graded prior, with the shares observed after
    each context.

    It predicts where sequences begin and end. Held to the corpus's lengths instead, it would go on
    saying goodbye for the rest of a conversation. A past that the corpus lacks takes the shares of
    its longest ending that is in the tree.
    """

    def __init__(self, corpus: Corpus, settings: Settings):
        ended = corpus_of(edits.with_ends(corpus.allow(*corpus.forbidden).coded, _END))
        weighing = TreePosterior(ended, settings)
        self._counts, self._split = weighing.counts, weighing.best(1)[0][0]
        self._running = np.concatenate([[0], np.cumsum(self._counts.cell_count)])
        self.depth = int(weighing.tree.lengths[weighing.tree.reached(self._split)].max())

    def simulate(self, rng: np.random.Generator) -> tuple[Ints, Ints]:
        """Simulate a text. Return its codes, of which there is one more than the corpus's, and the
        sequences' starts."""
        counts, tree = self._counts, self._counts.tree
        end = tree.alphabet.code(_END)
        codes = _draw(
            tree.alphabet.start_code,
            end,
            *(self._split, tree.first_child, tree.oldest),
            *(counts.first_cell, counts.cell_symbol, self._running),
            rng.random(_SURPLUS * len(counts.position_cell)),
        )
        ends = np.flatnonzero(codes == end)
        kept = np.delete(codes, ends)
        return kept, np.concatenate([[0], ends - np.arange(len(ends)), [len(kept)]])


@kernel
def _shuffle(codes: Ints, starts: Ints, uniforms: Floats) -> Ints:
    for sequence in range(len(starts) - 1):
        start = starts[sequence]
        for i in range(start, starts[sequence + 1]):
            j = start + int(uniforms[i] * (i - start + 1))
            codes[i], codes[j] = codes[j], codes[i]
    return codes


@kernel
def _draw(
    start_code: int,
    end_code: int,
    split: Bools,
    first_child: Ints,
    oldest: Ints,
    first_cell: Ints,
    cell_symbol: Ints,
    running: Ints,
    uniforms: Floats,
) -> Ints:
    """``running`` has the total count of the cells before each."""
    drawn, start = np.empty(len(uniforms), np.int32), 0
    for position in range(len(drawn)):
        node, earlier = 0, position - 1
        while split[node]:
            symbol = drawn[earlier] if earlier >= start else start_code
            low, high = first_child[node], first_child[node + 1]
            child = low + np.searchsorted(oldest[low:high], symbol)
            if child == high or oldest[child] != symbol:
                break
            node, earlier = child, earlier - 1
        low, high = first_cell[node], first_cell[node + 1]
        count = running[low] + int(uniforms[position] * (running[high] - running[low]))
        cell = low + np.searchsorted(running[low + 1 : high + 1], count, side="right")
        drawn[position] = cell_symbol[cell]
        if drawn[position] == end_code:
            start = position + 1
    return drawn
