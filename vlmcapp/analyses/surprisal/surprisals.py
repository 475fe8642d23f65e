"""Hold each symbol's surprisal, and its sums by sequence."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from vlmcapp.analyses.patterns.concordance import text_of
from vlmcapp.analyses.surprisal.ratings import Ratings
from vlmcapp.analyses.surprisal.training import Training
from vlmcapp.analyses.surprisal.word_ends import end_mark, unmarked_lengths
from vlmcapp.base.arrays import Floats, Ints
from vlmcapp.base.frozen import read_only_copy
from vlmcapp.base.words import shortened
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.findings.table import COUNT, Column, Row, Table, decimals

if TYPE_CHECKING:
    import pandas as pd

_QUOTED = 60  # Symbols, and characters, of a sequence.


@dataclass(frozen=True, eq=False)
class ScoredSequence:
    """``bits`` is the sum of ``surprisal``, which has a number for each symbol. ``group`` is the
    one with the fewest ``bits_by_group``."""

    name: str
    bits: float
    bits_per_symbol: float
    surprisal: Floats
    bits_by_group: dict[str, float | None] | None
    group: str | None


@dataclass(frozen=True, eq=False)
class Surprisals:
    training: Training
    new: Corpus | None  # Without it, the training corpus was scored, held out.
    surprisal: Floats  # By position.
    by: str = ""  # The field that made the groups.
    groups: tuple[str, ...] = ()
    bits_by_group: Floats | None = None  # By sequence and group.
    ratings: Ratings | None = None
    group_labels: tuple[str, ...] = ()  # For sentences.

    @property
    def corpus(self) -> Corpus:
        """Return the text that was scored."""
        return self.new or self.training.corpus

    @property
    def is_held_out(self) -> bool:
        return self.new is None

    @cached_property
    def entropy(self) -> Floats:
        """Return the entropy at each position. It takes every symbol's chance at each, so it waits
        to be asked for."""
        return self.training.entropy(self.new)

    def excerpt(self, i: int) -> str:
        start, stop = self.corpus.coded.starts[i : i + 2]
        return shortened(text_of(self.corpus, start, min(stop, start + _QUOTED)), _QUOTED)

    @cached_property
    def bits(self) -> Floats:
        return np.add.reduceat(self.surprisal, self.corpus.coded.starts[:-1])

    def item(self, i: int) -> str:
        """Return the sequence's excerpt, with no end mark."""
        mark = end_mark(self.corpus)
        return self.excerpt(i).removesuffix(f" {mark}") if mark else self.excerpt(i)

    def rank_by_surprisal(self, shortest: int = 1) -> Ints:
        """Return the sequences of at least this length, those with most bits a symbol first."""
        order = np.argsort(-self.bits / self.corpus.lengths, kind="stable")
        return order[unmarked_lengths(self.corpus)[order] >= shortest]

    def sequence(self, i: int) -> ScoredSequence:
        surprisal = self.surprisal[self.corpus.coded.starts[i] : self.corpus.coded.starts[i + 1]]
        bits, by_group, group = float(self.bits[i]), None, None
        if self.bits_by_group is not None:
            row = self.bits_by_group[i]
            by_group = {
                g: float(b) if b < np.inf else None for g, b in zip(self.groups, row, strict=True)
            }
            group = self.groups[row.argmin()]
        name = self.corpus.names[i]
        return ScoredSequence(
            name,
            bits,
            bits / len(surprisal),
            read_only_copy(surprisal),
            read_only_copy(by_group),
            group,
        )

    def frame(self, of: str) -> pd.DataFrame:
        import pandas as pd  # It is slow to load.

        from vlmcapp.corpus import frames

        coded, lengths, by_group = self.corpus.coded, self.corpus.lengths, {}
        if self.bits_by_group is not None:
            bits = np.where(np.isinf(self.bits_by_group), np.nan, self.bits_by_group)
            by_group["most_like"] = np.array(self.groups, object)[self.bits_by_group.argmin(axis=1)]
            if of == "sequences":
                by_group |= {f"bits_in_{name}": bits[:, i] for i, name in enumerate(self.groups)}
        if of == "symbols":
            repeated = {
                key: np.repeat(values, lengths)
                for key, values in {"length": lengths, **by_group}.items()
            }
            own = {"surprisal": self.surprisal.copy(), **repeated, "entropy": self.entropy.copy()}
            return frames.by_symbol(coded, own)
        table = {"sequence": np.arange(len(lengths)) + 1, "name": coded.names, "length": lengths}
        table |= {"bits": self.bits, "bits_per_symbol": self.bits / lengths, **by_group}
        return pd.DataFrame(frames.with_fields(table, coded.fields))

    def table(self, ranked: Ints) -> Table:
        def rows() -> Iterator[Row]:
            for i in ranked.tolist():
                each = self.sequence(i)
                yield {
                    "sequence": each.name,
                    "symbols": len(each.surprisal),
                    "bits a symbol": each.bits_per_symbol,
                    **({"most like": each.group} if self.groups else {}),
                    "text": self.excerpt(i),
                }

        groups = [Column("most like")] if self.groups else []
        columns = [
            Column("sequence"),
            Column("symbols", COUNT),
            Column("bits a symbol", decimals(2)),
            *groups,
            Column("text"),
        ]
        return Table("most_surprising", "The most surprising", columns, rows)
