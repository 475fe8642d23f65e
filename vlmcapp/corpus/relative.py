"""Join a tier by whether it has changed: the same speaker, or another."""

from dataclasses import dataclass

import numpy as np

from vlmcapp.base.arrays import Texts
from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Remedy
from vlmcapp.base.options import Argument
from vlmcapp.base.words import listed
from vlmcapp.corpus import edits
from vlmcapp.corpus.coded import Coded
from vlmcapp.corpus.step import Step


@dataclass(frozen=True, repr=False)
class JoinRelative(Step):
    name: str  # Of another tier.
    kind = "join_relative"

    def apply(self, coded: Coded) -> Coded:
        if self.name in coded.fields and self.name not in coded.tiers:
            raise InputError(
                f"{self.name} has one value for each whole sequence, so it is never “other”",
                Remedy("join it by name", join=None),
                Remedy("read a whole conversation as one sequence", group=None),
            )
        return edits.join_values(coded, self._relations(coded))

    def _relations(self, coded: Coded) -> Texts:
        """Compare each value with the last one in its sequence. Symbols with none are passed
        over."""
        values = coded.beside_each_symbol(self.name)
        known = np.flatnonzero(values != "")
        relations = np.full(len(values), "", object)
        relations[known[1:]] = np.where(values[known[1:]] == values[known[:-1]], "same", "other")
        relations[known[np.diff(coded.sequence_at(known), prepend=-1) > 0]] = "first"
        return relations

    def sentence(self, before: Coded, after: Coded) -> str:
        relations = self._relations(before)
        names = {"same": "same", "other": "other", "first": "first", "": f"with no {self.name}"}
        counts = {name: int((relations == relation).sum()) for relation, name in names.items()}
        told = listed(f"{n:,} {name}" for name, n in counts.items() if n)
        return f"Joined to each symbol whether its {self.name} is the same as before: {told}."

    @property
    def options(self) -> list[Argument]:
        return [("join_relative", self.name)]
