"""The exact test again under other priors and depths."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import Any

import numpy as np

from vlmcapp.arrays import Floats
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.errors import InputError
from vlmcapp.inference.exact import LN10, log_evidence
from vlmcapp.inference.result import GRADES, headline
from vlmcapp.inference.run import RenewalRun, usable_sequences
from vlmcapp.inference.settings import PRESETS, Settings, exact_only
from vlmcapp.inference.verdicts import judge
from vlmcapp.inference.weights import Weights
from vlmcapp.model.counts import Counts, count
from vlmcapp.threads import Tick, unwatched
from vlmcapp.words import aligned, figure, listed, paragraphs

ALPHAS = (0.001, 0.01, 0.1, 0.5, 1.0)
_MOST_ALLOWED_CONTEXTS = 200_000  # Past this, the paper-formula preset is too slow to try unasked.
MARKS = {True: "depends on the prior", False: "holds across priors", None: "not tested"}


@dataclass(frozen=True, eq=False)
class Robustness:
    """The arrays are by depth, penalty and α, and hold NaN where a figure does not exist.

    ``log10_factors`` has each state's headline figure. ``log10_evidence`` is the probability of the
    corpus; it compares priors but not depths, since each depth counts different symbols.
    """

    settings: Settings
    depths: tuple[int, ...]
    penalties: tuple[float, ...]
    alphas: tuple[float, ...]
    log10_factors: dict[str, Floats]
    log10_evidence: Floats
    log10_by_preset: dict[str, dict[str, float]]  # By state, at the settings' depth.
    _own: tuple[int, int, int]  # The place of ``settings`` in the arrays.

    def depends_on_prior(self, state: str) -> bool | None:
        """At the settings' depth, does another prior or preset give another answer: renewal, not
        renewal or undecided? None if the state cannot be tested."""
        if np.isnan(self.log10_factors[state][self._own]):
            return None
        return len(set(_answer(self._across_priors(state)))) > 1

    def _across_priors(self, state: str) -> Floats:
        presets = list(self.log10_by_preset[state].values())
        values = np.append(self.log10_factors[state][self._own[0]], presets)
        return values[~np.isnan(values)]

    def _range(self, state: str) -> str:
        values = self._across_priors(state)
        return f"{figure(values.min())} to {figure(values.max())}" if len(values) else "–"

    def _dissenter(self, state: str) -> str:
        """A preset, or else the prior, under which a state's answer is another."""
        own, presets = _answer(self.log10_factors[state][self._own]), self.log10_by_preset[state]
        if differing := [name for name, value in presets.items() if abs(_answer(value) - own) > 0]:
            return f"the {differing[0]} preset"
        penalty, alpha = np.argwhere(_answer(self.log10_factors[state][self._own[0]]) != own)[0]
        return f"α = {self.alphas[alpha]:g} and λ = {self.penalties[penalty]:.3g}"

    def _summary(self) -> str:
        marks = {state: self.depends_on_prior(state) for state in self.log10_factors}
        doubtful = [
            f"{s} (it changes with {self._dissenter(s)})" for s, mark in marks.items() if mark
        ]
        depth = f"at depth {self.settings.depth}"
        if doubtful:
            return f"The verdict {depth} depends on the prior for {listed(doubtful, 4)}."
        if False in marks.values():
            return f"No verdict depends on the prior, {depth}."
        return "No state could be tested."

    def _favoured(self) -> str:
        evidence = self.log10_evidence[self._own[0]]
        if np.isnan(evidence).all():
            return ""
        penalty, alpha = np.unravel_index(np.nanargmax(evidence), evidence.shape)
        return (
            f"Of the priors tried, the data favour smoothing α = {self.alphas[alpha]:g} with "
            f"branch penalty λ = {self.penalties[penalty]:.3g}."
        )

    def __str__(self) -> str:
        rows = [[s, MARKS[self.depends_on_prior(s)], self._range(s)] for s in self.log10_factors]
        table = aligned([["state", "verdict", "across priors"], *rows], left=(0, 1))
        return paragraphs(self._summary(), table, self._favoured())


def _answer(figures: Any) -> Any:
    """1 for renewal, −1 for none and 0 for undecided."""
    return np.sign(figures) * (np.abs(figures) >= GRADES["substantial"])


def robustness(
    corpus: Corpus, settings: Settings | None = None, *, states: Iterable[str] | None = None
) -> Robustness:
    """The headline figure for α from 0.001 to 1, three penalties, three depths and the presets."""
    settings = settings or Settings()
    return sweep(corpus, settings, states, nearby_depths(settings.depth))


def nearby_depths(depth: int) -> list[int]:
    return sorted({max(2, depth - 2), depth, min(depth + 2, 100)})


def sweep(
    corpus: Corpus,
    settings: Settings,
    states: Iterable[str] | None,
    depths: Sequence[int],
    tick: Tick = unwatched,
) -> Robustness:
    """The settings' own α and penalty are always among those tried."""
    settings, m = exact_only(settings), len(corpus.symbols)
    tested = corpus.symbols if states is None else corpus._alphabet.chosen(states)
    critical, penalty = Settings(branch_penalty="critical").penalty(m), settings.penalty(m)
    penalties = sorted({0.0, critical / 2, critical, penalty})
    alphas = sorted({*ALPHAS, settings.alpha})
    evidence = np.full((len(depths), len(penalties), len(alphas)), np.nan)
    factors = {state: evidence.copy() for state in tested}

    def watch(run: RenewalRun) -> None:
        tick((np.isfinite(evidence).sum() + run.progress) / evidence.size)

    def headlines(tried: Settings, counts: Counts | None = None) -> list[float]:
        figures = RenewalRun(corpus, tried, tested, counts=counts).run(watch)
        values = (headline(judge(corpus, tried, figures, i)) for i in range(len(tested)))
        return [np.nan if value is None else value for value in values]

    for d, depth in enumerate(depths):
        if (counts := _counted(corpus, settings, depth)) is None:
            continue
        for (a, alpha), (p, cost) in product(enumerate(alphas), enumerate(penalties)):
            tried = replace(settings, depth=depth, alpha=alpha, branch_penalty=cost)
            for state, value in zip(tested, headlines(tried, counts), strict=True):
                factors[state][d, p, a] = value
            evidence[d, p, a] = log_evidence(counts.tree, cost, Weights(counts, alpha).log_q) / LN10

    by_preset: dict[str, dict[str, float]] = {state: {} for state in tested}
    for name, preset in PRESETS.items():
        if preset["trees"] != "allowed" or m**settings.depth <= _MOST_ALLOWED_CONTEXTS:
            for state, value in zip(tested, headlines(replace(settings, **preset)), strict=True):
                by_preset[state][name] = value
    own = depths.index(settings.depth), penalties.index(penalty), alphas.index(settings.alpha)
    axes = tuple(depths), tuple(penalties), tuple(alphas)
    return Robustness(settings, *axes, factors, evidence, by_preset, own)


def _counted(corpus: Corpus, settings: Settings, depth: int) -> Counts | None:
    """None for a depth beyond the sequences, or a nearby one whose tree is past the size limit."""
    try:
        return count(corpus, depth, settings.trees) if usable_sequences(corpus, depth) else None
    except InputError:
        if depth == settings.depth:
            raise
        return None
