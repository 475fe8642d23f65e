"""Cut a corpus after each occurrence of a state."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from vlmcapp.base.arrays import Ints
from vlmcapp.base.words import counted, rough_percent
from vlmcapp.corpus.alphabet import context_text
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.findings.finding import Command, Download, Finding
from vlmcapp.findings.table import COUNT, SHARE, Column, Row, Table, as_csv, as_frame

FEW_BLOCKS = 100


@dataclass(frozen=True, eq=False)
class Blocks:
    """The pieces run from ``starts[i]`` to ``starts[i + 1]``, and cover the corpus.

    A *whole* block follows the state and ends with it. The others are the ends of sequences.
    """

    corpus: Corpus
    state: str
    starts: Ints
    whole: Ints

    @property
    def lengths(self) -> Ints:
        return np.diff(self.starts)[self.whole]

    def _symbols(self) -> Iterator[tuple[str, ...]]:
        starts, stops = self.starts[self.whole].tolist(), self.starts[self.whole + 1].tolist()
        return map(self.corpus.coded.stretch, starts, stops)

    def finding(self, commands: Sequence[Command] = ()) -> Finding:
        """Describe the blocks. There must be a whole block."""
        coded, lengths = self.corpus.coded, self.lengths
        held = int(lengths.sum())

        def commonest() -> Iterator[Row]:
            for block, count in Counter(self._symbols()).most_common():
                yield {"block": context_text(block), "count": count, "share": count / len(lengths)}

        def as_text() -> str:
            return "".join(f"{coded.alphabet.spell(block)}\n" for block in self._symbols())

        return Finding(
            "Blocks",
            f"{coded.alphabet.name(self.state)} cuts the corpus into "
            f"{counted(len(lengths), 'block')}, "
            f"with a median length of {np.median(lengths):g} and a mean of {lengths.mean():.1f}.",
            [
                "A block runs from just after the state to its next occurrence, and the blocks "
                f"hold {rough_percent(held / len(coded.codes))} of the symbols. The openings and "
                f"endings of sequences ({counted(len(coded.codes) - held, 'symbol')}) count only "
                "in the bootstrap."
            ],
            [
                Table(
                    "commonest_blocks",
                    "The commonest blocks",
                    [Column("block"), Column("count", COUNT), Column("share", SHARE)],
                    commonest,
                    most=10,
                )
            ],
            methods=f"Each sequence was cut after every {coded.alphabet.name(self.state)}.",
            commands=commands,
            downloads=[
                Download("Every block", "blocks.csv", lambda: as_csv(as_frame(self._rows(), ()))),
                Download("A block a line", "blocks.txt", as_text),
            ],
            quotes=True,
        )

    def _rows(self) -> Iterator[Row]:
        coded, starts = self.corpus.coded, self.starts[self.whole]
        for start, owner, block in zip(
            starts, coded.sequence_at(starts), self._symbols(), strict=True
        ):
            row = {"sequence": coded.names[owner], "position": start - coded.starts[owner] + 1}
            row |= {"length": len(block), "block": coded.alphabet.spell(block)}
            if coded.words is not None:
                row["words"] = "".join(coded.words[start : start + len(block)]).strip()
            yield row


def cut_at(corpus: Corpus, state: str) -> Blocks:
    is_state = corpus.coded.codes == corpus.coded.alphabet.code(state)
    starts = np.union1d(corpus.coded.starts, np.flatnonzero(is_state) + 1)
    whole = is_state[starts[1:] - 1] & ~np.isin(starts[:-1], corpus.coded.starts)
    return Blocks(corpus, state, starts, np.flatnonzero(whole))
