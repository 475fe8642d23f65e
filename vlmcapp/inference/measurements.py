"""Hold the numbers that a renewal test yields, before any of them is put into words."""

from dataclasses import dataclass, replace

from vlmcapp.base.arrays import Bools, Floats, Ints, nbytes_of


@dataclass(frozen=True, eq=False)
class Measurements:
    """This holds what a run has computed. Columns are states; rows are training subsets."""

    states: tuple[str, ...]
    occurrences: Ints  # How often each state is followed by a counted symbol.
    log10_prior_odds: Floats  # Not finite where the state cannot be tested.
    log10_posterior_odds: Floats
    subsets: Ints  # The finished ones.
    exact_log10_pbf: Floats | None  # None under a prior function.
    sampled_log10_pbf: Floats | None  # None for the exact engine.
    acceptance: Floats | None  # A third axis: under renewal, and under its alternative.
    planned_subsets: int
    seconds: float = 0.0
    memory: Floats | None = None  # Under the graded prior. A row a state: bits, from and to.
    graded_log10_bf: Floats | None = None  # Under a flat one. ∞: untestable. NaN: past a limit.
    sole_sequence: Floats | None = None  # The one that a refusal rests on, or NaN.
    has_own_prior: bool = False  # A function of the user's stood in for part of the settings.

    @property
    def partial(self) -> bool:
        return len(self.subsets) < self.planned_subsets

    @property
    def nbytes(self) -> int:
        return nbytes_of(self)

    def take_over(self, earlier: "Measurements") -> list[int]:
        """Copy in the rows of the subsets that both have, and say which they are."""
        row_of = {tuple(subset): row for row, subset in enumerate(earlier.subsets.tolist())}
        keys = enumerate(map(tuple, self.subsets.tolist()))
        rows = {row: row_of[key] for row, key in keys if key in row_of}
        for name in "exact_log10_pbf", "sampled_log10_pbf", "acceptance":
            getattr(self, name)[list(rows)] = getattr(earlier, name)[list(rows.values())]
        return list(rows)

    def rows(self, kept: Bools) -> "Measurements":
        exact, sampled, acceptance = (
            None if array is None else array[kept]
            for array in (self.exact_log10_pbf, self.sampled_log10_pbf, self.acceptance)
        )
        return replace(
            self,
            subsets=self.subsets[kept],
            exact_log10_pbf=exact,
            sampled_log10_pbf=sampled,
            acceptance=acceptance,
        )
