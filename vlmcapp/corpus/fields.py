"""Fields say what is known of each sequence, such as its speaker. "" stands for no value."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from vlmcapp.base.arrays import Bools
from vlmcapp.base.errors import InputError
from vlmcapp.base.options import Argument
from vlmcapp.base.words import counted, listed, shortened
from vlmcapp.corpus import edits
from vlmcapp.corpus.coded import Coded
from vlmcapp.corpus.step import ListingStep


def tally(values: Iterable[str]) -> dict[str, int]:
    """Return the number of sequences with each value, the commonest first."""
    return dict(Counter(values).most_common())


def value_text(value: str, width: int = 40) -> str:
    return shortened(value, width) or "(no value)"


@dataclass(frozen=True, repr=False)
class Filter(ListingStep):
    """This step keeps the sequences whose field has any of the values, and only their symbols."""

    field: str
    values: tuple[str, ...]
    kind, changes_text = "filter", False
    most_listed = 5

    def apply(self, coded: Coded) -> Coded:
        kept = edits.select_sequences(coded, self.matches(coded))
        return edits.drop_symbols(kept, kept.absent, split=False) if kept.absent else kept

    def describe(self, before: Coded, after: Coded, most: int) -> str:
        kept = f"{len(after.names):,} of {counted(len(before.names), 'sequence')}"
        return f"Kept the sequences whose {self._condition(most)}: {kept}."

    @property
    def options(self) -> list[Argument]:
        return [("where", f"{self.field}={value}") for value in self.values]

    @property
    def condition(self) -> str:
        return self._condition(self.most_listed)

    def _condition(self, most: int) -> str:
        values = [value_text(value) for value in self.values[:most]]
        rest = len(self.values) - len(values)
        return f"{self.field} is " + " or ".join([*values, f"{rest:,} more"] if rest else values)

    def matches(self, coded: Coded) -> Bools:
        column = coded.values_of(self.field)
        counts, wanted = tally(column), set(self.values)
        if absent := [value for value in self.values if value not in counts]:
            problem = f"No sequence has {self.field} {absent[0]!r}"
        elif not wanted:
            problem = f"Name the values of {self.field} to keep"
        else:
            return np.fromiter(map(wanted.__contains__, column), np.bool_, len(column))
        raise InputError(f"{problem}; choose among {listed(map(repr, counts), 12)}.")
