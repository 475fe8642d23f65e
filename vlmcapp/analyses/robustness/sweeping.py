"""Run the exact test again under other priors and depths."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from vlmcapp.analyses.robustness.result import Robustness, result_of
from vlmcapp.analyses.robustness.variations import Sweep
from vlmcapp.base.arrays import Floats
from vlmcapp.base.checks import require, strings
from vlmcapp.base.errors import InputError
from vlmcapp.base.threads import Tick, reporting, unwatched
from vlmcapp.corpus.corpus import CORPUS, Corpus
from vlmcapp.inference.engines.exact import LN10, log_evidence
from vlmcapp.inference.priors import kind_of, positions_of
from vlmcapp.inference.result import own_factor
from vlmcapp.inference.running.run import RenewalRun
from vlmcapp.inference.settings import (
    SMALLEST_SIZES,
    Settings,
    exact_only,
    name_in_scripts,
    settings_of,
    with_preset,
)
from vlmcapp.inference.wording.verdicts import judge
from vlmcapp.model.counts import Counts

ALPHAS = (0.001, 0.01, 0.1, 0.5, 1.0)
_PAPERS_PRESETS = ("paper-prior", "paper-formula")
# Past so many contexts, paper-formula is too slow to try unasked. Under a flat prior it enters the
# mark, which every page of verdicts works out.
_MOST_ALLOWED_CONTEXTS = {"flat": 200_000, "graded": 2_000_000}


def robustness(
    corpus: Corpus,
    settings: Settings | None = None,
    *,
    states: Iterable[str] | None = None,
    progress: Tick | None = None,
) -> Robustness:
    """Test each state again at nearby depths, under other priors of its kind, and the presets.

    Parameters
    ----------
    corpus
        The sequences, with their labels and prohibitions.
    settings
        By default the ``flat`` preset. For real language, pass ``Settings.preset("graded")``. The
        engine is always the exact one.
    states
        The symbols to test: by default, all. A bare string is one symbol.
    progress
        A function that is called now and then with the share of the work that is done.

    Returns
    -------
    Robustness
        It has ``depends_on_prior(state)``, and all the figures in ``log10_factors``.

    Examples
    --------
    >>> import vlmcapp
    >>> corpus = vlmcapp.simulate("model1", 5, 2000)
    >>> varied = vlmcapp.robustness(corpus, vlmcapp.Settings.preset("graded"))
    >>> varied.depths
    (3, 5, 7)
    """
    require(CORPUS, corpus=corpus)
    named = None if states is None else strings("states", states)
    with reporting(progress) as tick:
        return sweep(corpus, settings_of(settings), named, tick)


def about_robustness(
    corpus: Corpus, settings: Settings, states: Iterable[str], progress: Tick
) -> str:
    """Say in a sentence which answers change, and try only what could change one."""
    return sweep(corpus, settings, states, progress, marks_only=True).workings.summary()


def sweep(
    corpus: Corpus,
    settings: Settings,
    states: Iterable[str] | None,
    tick: Tick = unwatched,
    *,
    marks_only: bool = False,
) -> Robustness:
    """Test under each prior and depth. The settings' own values are always among those tried. With
    ``marks_only``, what cannot change a state's mark is left out."""
    tested = corpus.symbols if states is None else corpus.coded.alphabet.chosen(states)
    variants, depth = _VariantTests(corpus, exact_only(settings), tested, tick), settings.depth
    depths = tuple(sorted({max(2, depth - 2), depth, min(depth + 2, 100)}))
    if settings.prior == "graded":
        return result_of(_sweep_graded(variants, depths, () if marks_only else _PAPERS_PRESETS))
    return result_of(_sweep_flat(variants, (depth,) if marks_only else depths))


class _VariantTests:
    def __init__(
        self,
        corpus: Corpus,
        settings: Settings,
        states: tuple[str, ...],
        tick: Tick,
    ):
        self.corpus, self.settings, self.states = corpus, settings, states
        self._tick, self._done, self.planned = tick, 0, 1

    def counts(self, depth: int) -> Counts | None:
        """Return the counts, or None for a depth beyond the sequences or a nearby one past the size
        limit."""
        settings = replace(self.settings, depth=depth)
        positions = positions_of(self.corpus, settings)
        try:
            return (
                kind_of(settings).count(positions, settings) if positions.any_has_a_past else None
            )
        except InputError:
            if depth == self.settings.depth:
                raise
            return None

    def log10_factors(self, tried: Settings, counts: Counts | None = None) -> Floats:
        """Return the test's own figure for each state, or NaN."""
        run = RenewalRun(self.corpus, tried, self.states, bare=True, counts=counts)
        measured = run.run(lambda run: self._tick((self._done + run.progress) / self.planned))
        self._done += 1
        judged = (judge(self.corpus, tried, measured, i) for i in range(len(self.states)))
        return np.array(list(map(own_factor, judged)), float)

    def by_preset(self, names: Sequence[str]) -> dict[str, dict[str, float]]:
        figures: dict[str, dict[str, float]] = {state: {} for state in self.states}
        contexts = len(self.corpus.symbols) ** self.settings.depth
        too_large = contexts > _MOST_ALLOWED_CONTEXTS[self.settings.prior]
        for name in names:
            tried = with_preset(self.settings, name)
            if tried.trees != "allowed" or not too_large:
                for state, value in zip(
                    self.states, self.log10_factors(tried).tolist(), strict=True
                ):
                    figures[state][name_in_scripts(name)] = value
        return figures


def _sweep_graded(
    variants: _VariantTests, depths: tuple[int, ...], presets: Sequence[str]
) -> Sweep:
    settings = variants.settings
    factors = np.full((len(variants.states), len(depths), len(SMALLEST_SIZES)), np.nan)
    variants.planned = factors[0].size + len(presets)
    for d, depth in enumerate(depths):
        if (counts := variants.counts(depth)) is not None:
            for s, size in enumerate(SMALLEST_SIZES):
                tried = replace(settings, depth=depth, smallest_size=size)
                factors[:, d, s] = variants.log10_factors(tried, counts)
    by_state = dict(zip(variants.states, factors, strict=True))
    own = depths.index(settings.depth), SMALLEST_SIZES.index(settings.smallest_size)
    by_preset = variants.by_preset(presets)
    axes = {"smallest_sizes": tuple(SMALLEST_SIZES)}
    return Sweep(variants.corpus, settings, depths, axes, by_state, by_preset, own)


def _sweep_flat(variants: _VariantTests, depths: tuple[int, ...]) -> Sweep:
    settings, m = variants.settings, len(variants.corpus.symbols)
    critical, penalty = Settings(branch_penalty="critical").penalty(m), settings.penalty(m)
    penalties = tuple(sorted({0.0, critical / 2, critical, penalty}))
    alphas = tuple(sorted({*ALPHAS, settings.alpha}))
    evidence = np.full((len(depths), len(penalties), len(alphas)), np.nan)
    factors = np.full((len(variants.states), *evidence.shape), np.nan)
    presets = "flat", *_PAPERS_PRESETS
    variants.planned = evidence.size + len(presets)
    for d, depth in enumerate(depths):
        if (counts := variants.counts(depth)) is None:
            continue
        for (a, alpha), (p, cost) in product(enumerate(alphas), enumerate(penalties)):
            tried = replace(settings, depth=depth, alpha=alpha, branch_penalty=cost)
            factors[:, d, p, a] = variants.log10_factors(tried, counts)
            prior = kind_of(tried)(counts, tried)
            evidence[d, p, a] = log_evidence(counts.tree, prior.log_h, prior.whole) / LN10
    by_state = dict(zip(variants.states, factors, strict=True))
    own = depths.index(settings.depth), penalties.index(penalty), alphas.index(settings.alpha)
    by_preset = variants.by_preset(presets)
    axes = {"penalties": penalties, "alphas": alphas}
    return Sweep(variants.corpus, settings, depths, axes, by_state, by_preset, own, evidence)
