"""Hold the figures of a test under other priors and depths, and what they say of each verdict."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from vlmcapp.base.arrays import Floats
from vlmcapp.base.words import counted, listed, log10_text
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.inference.result import favours_renewal
from vlmcapp.inference.settings import Settings, shown_name
from vlmcapp.inference.wording.cautions import about_uncounted
from vlmcapp.model.positions import Positions

_ANSWERS = {True: "renewal", False: "not renewal", None: "undecided"}


@dataclass(frozen=True, eq=False, repr=False)
class Sweep:
    """``log10_factors`` has each state's own figure, by depth and then along the ``axes``; NaN
    where it does not exist.

    Under the graded prior, the depths and sizes enter a state's mark, and the presets do not. Under
    a flat one, the priors and presets at the settings' own depth do.
    """

    corpus: Corpus
    settings: Settings
    depths: tuple[int, ...]
    axes: dict[str, tuple[float, ...]]  # The smallest sizes, or the penalties and the alphas.
    log10_factors: dict[str, Floats]
    log10_by_preset: dict[str, dict[str, float]]  # By state, at the settings' depth.
    own: tuple[int, ...]  # The place of ``settings`` in the arrays.
    log10_evidence: Floats | None = None

    def _variants(self, state: str) -> Iterator[tuple[str, float]]:
        """Give the figures that enter the mark, each with what was changed to get it."""
        is_graded = self.settings.prior == "graded"
        return self._graded_variants(state) if is_graded else self._flat_variants(state)

    def _graded_variants(self, state: str) -> Iterator[tuple[str, float]]:
        factors = self.log10_factors[state]
        for d, s in sorted(
            np.ndindex(factors.shape), key=lambda at: np.not_equal(at, self.own).sum()
        ):
            changes = [f"depth {self.depths[d]}"] if d != self.own[0] else []
            if s != self.own[1]:
                changes.append(f"smallest size {self.axes['smallest_sizes'][s]:g}")
            yield " and ".join(changes), float(factors[d, s])

    def _flat_variants(self, state: str) -> Iterator[tuple[str, float]]:
        penalties, alphas = self.axes.values()
        for name, value in self.log10_by_preset[state].items():
            yield f"the {shown_name(name)} preset", value
        for (p, a), value in np.ndenumerate(self.log10_factors[state][self.own[0]]):
            yield f"α = {alphas[a]:g} and λ = {penalties[p]:.3g}", value

    def _defined_variants(self, state: str) -> list[tuple[str, float]]:
        return [(change, value) for change, value in self._variants(state) if not np.isnan(value)]

    def _other_answers(self, state: str) -> list[str]:
        """Return each other answer, with the change that gives it."""
        own = favours_renewal(self.log10_factors[state][self.own])
        return [
            f"to {_ANSWERS[favours_renewal(value)]} with {change}"
            for change, value in self._defined_variants(state)
            if favours_renewal(value) != own
        ]

    def is_doubtful(self, state: str) -> bool | None:
        """Does a variant give another answer: renewal, not renewal or undecided? None if the state
        cannot be tested."""
        if np.isnan(self.log10_factors[state][self.own]):
            return None
        return bool(self._other_answers(state))

    def mark(self, state: str) -> str:
        marks = {True: "changes", False: "stays the same", None: "not tested"}
        return marks[self.is_doubtful(state)]

    def span(self, state: str) -> str:
        values = [value for _, value in self._defined_variants(state)]
        return f"{log10_text(min(values))} to {log10_text(max(values))}" if values else "–"

    def _about_variants(self) -> str:
        if self.settings.prior == "flat":
            return f"Among the flat priors tried at depth {self.settings.depth}"
        sizes = self.axes["smallest_sizes"]
        return (
            f"At depths {listed(map(str, self.depths))}, and with the smallest dependence that "
            f"counts set from {sizes[0]:g} to {sizes[-1]:g} bits"
        )

    def _agreement(self) -> str:
        """Say which answers the variants agree with. Only the factors were worked out again. A
        page's answer can rest on more than its factor: on restitched copies for a refusal, and on
        the graded prior under a flat one."""
        values = np.array([value for s in self.log10_factors for _, value in self._variants(s)])
        if self.settings.prior == "flat":
            return "each symbol's own Bayes factor points the same way"
        if any(favours_renewal(value) is False for value in values.tolist()):
            return (
                "each symbol's Bayes factor points the same way. Restitched copies were not made "
                "there, so an answer of “not renewal” might not be confirmed"
            )
        untested = [np.isnan(factors) for factors in self.log10_factors.values()]
        if any(each.any() and not each.all() for each in untested):
            return "no answer changes where the symbol can be tested"
        return "every answer stays the same"

    def summary(self) -> str:
        marks = {state: self.is_doubtful(state) for state in self.log10_factors}
        name = self.corpus.coded.alphabet.name
        by_change: dict[str, list[str]] = {}
        for state in filter(marks.__getitem__, marks):
            by_change.setdefault(self._other_answers(state)[0], []).append(name(state))
        if changes := [f"for {listed(some, 4)} {how}" for how, some in by_change.items()]:
            if len(changes) > 4:
                changes[3:] = [f"and for {sum(map(len, list(by_change.values())[3:])):,} more"]
            return (
                f"{self._about_variants()}, the Bayes factor's answer changes {'; '.join(changes)}."
            )
        if False in marks.values():
            return f"{self._about_variants()}, {self._agreement()}."
        return "No state could be tested."

    def _about_papers_priors(self) -> Iterator[str]:
        """Say where the paper's priors give another answer than the graded prior, and why."""
        own = {s: favours_renewal(factors[self.own]) for s, factors in self.log10_factors.items()}
        presets, m = next(iter(self.log10_by_preset.values())), len(self.corpus.symbols)

        def count_answers(answer: bool) -> str:
            """Say how many states each preset gives this answer, where the graded prior does
            not."""
            others = [state for state in own if own[state] is not answer]
            counts = {
                name: sum(favours_renewal(self.log10_by_preset[s][name]) is answer for s in others)
                for name in presets
            }
            return listed(f"{counted(n, 'symbol')} under {name}" for name, n in counts.items() if n)

        if renewing := count_answers(True):
            yield (
                f"The paper's priors find renewal where the graded prior does not, for {renewing}. "
                f"They expect a past that matters to give all {m:,} next symbols quite new "
                "chances. A slight shift, or a past that is seen too seldom to "
                "show so much, then counts for renewal."
            )
        if refuting := count_answers(False):
            yield (
                "The paper's priors refute renewal where the graded prior does not, for "
                f"{refuting}. They expect the next symbol to be nearly certain, and so reward rare "
                "pasts after which it happens to be."
            )
        positions = Positions(self.corpus, self.settings.depth, from_start=False)
        if (renewing or refuting) and positions.total < 0.9 * len(self.corpus.coded.codes):
            yield f"Besides, {about_uncounted(positions)}."
        if "paper-formula" not in presets:
            yield "With so many symbols, the paper-formula preset is too large to try."

    def remark(self) -> str:
        """Say what else is worth a sentence."""
        if self.log10_evidence is None:
            return " ".join(self._about_papers_priors())
        evidence, (penalties, alphas) = self.log10_evidence[self.own[0]], self.axes.values()
        if np.isnan(evidence).all():
            return ""
        penalty, alpha = np.unravel_index(np.nanargmax(evidence), evidence.shape)
        return (
            f"Of the priors tried, the data favour smoothing α = {alphas[alpha]:g} with "
            f"branch penalty λ = {penalties[penalty]:.3g}. These are the flat priors' own "
            "figures, which can all agree and still be wrong where data are scarce."
        )
