"""Pick one champion by the Smallest Maximizer Criterion (Galves and others 2012).

A step from one champion to the next gains log-likelihood. If the dependence is real, the gain grows
in step with the sample; if not, it levels off. Divided by the length to the power 0.9, it then
rises in the first case and falls in the second.

Contexts seen a few times break that rule: a small sample mostly lacks them, so their gain rises
whether it is real or not. A step that rests on them is passed over.
"""

import numpy as np
from scipy.special import stdtr

from vlmcapp.analyses import questions
from vlmcapp.analyses.bootstrap.blocks import FEW_BLOCKS, cut_at
from vlmcapp.analyses.classic.champion_trees import Champions, champions
from vlmcapp.analyses.classic.gains import LEVEL, Gain
from vlmcapp.analyses.classic.likelihood import gains_over_parent
from vlmcapp.analyses.classic.resampling import Resampler
from vlmcapp.analyses.classic.selection import Selection
from vlmcapp.analyses.renewal.result import renewal_test
from vlmcapp.base.arrays import Bools, Floats, group_sums
from vlmcapp.base.checks import require
from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.threads import Tick, reporting, stage, unwatched
from vlmcapp.base.words import counted, listed
from vlmcapp.corpus.corpus import CORPUS, Corpus
from vlmcapp.inference.result import RARE, Verdicts, doubt
from vlmcapp.inference.settings import Settings, exact_only, settings_of
from vlmcapp.inference.wording.summary import by_support

SHARES = (0.3, 0.9)  # Of the corpus's length, in the two samples.
POWER = 0.9
SEEDS = 10
_FEWEST_PIECES = 20


def welch_p_values(means: Floats, variances: Floats, n: int) -> Floats:
    """Test, one-sidedly, whether the second row's mean is the larger. Each row sums up n values."""
    rise, spread = means[1] - means[0], variances.sum(axis=0)
    with np.errstate(divide="ignore", invalid="ignore"):
        freedom = (n - 1) * spread**2 / (variances**2).sum(axis=0)
        p_values = stdtr(freedom, -rise / np.sqrt(spread / n))
    return np.where(spread > 0, p_values, np.where(rise > 0, 0.0, 1.0))


def largest_passing(passes: Bools) -> int:
    """Return the larger tree of the last step that passes, or the smallest tree if none does."""
    return int(np.flatnonzero(passes).max(initial=-1)) + 1


def rare_steps(candidates: Champions) -> Bools:
    """Mark the steps that owe half their gain, or more, to contexts seen under RARE times."""
    counts = candidates.workings.counts
    gains, added_in = gains_over_parent(counts), candidates.workings.entry[counts.tree.parent]
    signed = np.where(counts.node_count < RARE, gains, -gains)
    return group_sums(added_in, signed, len(candidates) + 1)[1:-1] >= 0


def _scaled_gains(
    resampler: Resampler, lengths: list[int], resamples: int, seed: int, tick: Tick
) -> tuple[Floats, Floats]:
    """Return the means and the variances, by length and step. Welford's method keeps no
    resample."""
    rng = np.random.default_rng(seed)
    means, squares = np.zeros((2, len(lengths), resampler.steps))
    for done in range(resamples):
        tick(done / resamples)
        drawn = resampler.draw(rng, max(lengths))
        gains = np.array([resampler.gains(drawn, n) / n**POWER for n in lengths])
        gaps = gains - means
        means += gaps / (done + 1)
        squares += gaps * (gains - means)
    return means, squares / (resamples - 1)


def select(
    candidates: Champions,
    state: str | None,
    resamples: int,
    seeds: range,
    warnings: tuple[str, ...] = (),
    tick: Tick = unwatched,
) -> Selection:
    """Cut at this state, or only between sequences. The first seed gives the choice."""
    counts = candidates.workings.counts
    corpus, total = counts.positions.corpus, counts.positions.total
    cuts = corpus.coded.starts if state is None else cut_at(corpus, state).starts
    resampler = Resampler(counts, candidates.workings.entry, len(candidates), cuts)
    _require_pieces(corpus, state, resampler.pieces)
    lengths, rare = [int(share * total) for share in SHARES], rare_steps(candidates)

    def test_steps(place: int) -> tuple[Floats, Floats, Floats]:
        means, variances = _scaled_gains(
            resampler, lengths, resamples, seeds[place], lambda s: tick((place + s) / len(seeds))
        )
        return means, np.sqrt(variances), welch_p_values(means, variances, resamples)

    runs = list(map(test_steps, range(len(seeds))))
    choices = [largest_passing((p_values < LEVEL) & ~rare) for _, _, p_values in runs]
    means, deviations, p_values = runs[0]
    columns = (column.tolist() for column in (*means, *deviations, p_values, rare))
    with_rare = largest_passing(p_values < LEVEL)
    if with_rare != choices[0]:
        warnings += (
            Note(
                f"Steps that rest on contexts seen under {RARE} times are passed over, since their "
                "gain grows with the sample by chance. With them, the criterion would choose "
                f"{counted(int(candidates.workings.sizes[with_rare]), 'context')}",
                code="smc-rare-steps",
            ),
        )
    if resampler.pieces < FEW_BLOCKS:
        warnings += (
            Note(
                f"With only {counted(resampler.pieces, 'sequence' if state is None else 'block')} "
                "to draw from, the resamples are much alike, and the choice is less sure than it "
                "looks",
                code="smc-few-pieces",
            ),
        )
    return Selection(
        candidates,
        choices[0],
        with_rare,
        dict(zip(seeds, choices, strict=True)),
        tuple(map(Gain._make, zip(*columns, strict=True))),
        state,
        resamples,
        (*warnings, *candidates.warnings),
        resampler.pieces,
    )


def _require_pieces(corpus: Corpus, state: str | None, pieces: int) -> None:
    if pieces >= _FEWEST_PIECES:
        return
    if state is not None:
        name = corpus.coded.alphabet.name(state)
        raise InputError(
            f"{name} cuts the corpus into {counted(pieces, 'block')}, and resampling needs "
            f"{_FEWEST_PIECES}",
            Remedy("choose a commoner state", state=None),
        )
    raise InputError(
        "The test supports no renewal state to cut at, and drawing whole sequences needs "
        f"{_FEWEST_PIECES}, not {pieces}",
        Remedy("add sequences"),
        Remedy("name a state all the same", state=None),
    )


def doubts_on_cut(corpus: Corpus, test: Verdicts, state: str | None) -> tuple[str, ...]:
    """Return what must be said about cutting at this state, or at none."""
    name, supported = corpus.coded.alphabet.name, by_support(test)
    if state is None:
        return (
            Note(
                "The test supports no renewal state, so whole sequences are drawn in place of "
                "blocks",
                code="smc-no-renewal-state",
            ),
        )
    if state not in supported:
        others = listed(map(name, supported), 5) or "none"
        return (
            Note(
                f"The test does not support {name(state)} as a renewal state, so its blocks may "
                f"not be independent and the choice cannot be trusted. It supports {others}",
                code="smc-unsupported-state",
            ),
        )
    if doubt(test[state]):
        return (
            Note(
                f"The graded prior does not confirm {name(state)} as a renewal state, so its "
                "blocks may not be independent",
                code="smc-unconfirmed-state",
            ),
        )
    return ()


def smallest_maximizer(
    corpus: Corpus,
    settings: Settings | None = None,
    *,
    state: str | None = None,
    resamples: int = questions.Tree.resamples.default,
    progress: Tick | None = None,
) -> Selection:
    """Choose the champion past which more contexts gain nothing that grows with the sample.

    Parameters
    ----------
    corpus
        It is cut after each ``state``, and between sequences, into blocks that are resampled.
    settings
        Those of ``champions`` and of ``renewal_test``. The choice is that of ``seed``, and the next
        nine seeds are tried too.
    state
        By default, the renewal state that the test supports best; if it supports none, whole
        sequences are drawn. A state that it does not support gets a warning.
    resamples
        How many are drawn with each seed.
    progress
        A function that is called now and then with the share of the work that is done.

    Returns
    -------
    Selection
        It has ``tree``, which is ``champions[chosen]``; ``steps``, with the gains and p-values;
        ``chosen_by_seed``, ``chosen_with_rare``, ``state``, ``resamples`` and ``warnings``.

    Examples
    --------
    >>> import vlmcapp
    >>> corpus = vlmcapp.simulate("model1", 10, 5000)
    >>> result = vlmcapp.smallest_maximizer(corpus, vlmcapp.Settings(depth=7))
    >>> result.state, len(result.tree.contexts)
    ('0', 7)
    """
    require(CORPUS, corpus=corpus)
    question, settings = questions.Tree(state=state, resamples=resamples), settings_of(settings)
    if state is not None:
        corpus.coded.alphabet.code(state)
    with reporting(progress) as tick:
        candidates = champions(corpus, settings)
        test = renewal_test(corpus, exact_only(settings), progress=stage(tick, 0, 0.1))
        state = state or next(iter(by_support(test)), None)
        seeds, doubts = (
            range(settings.seed, settings.seed + SEEDS),
            doubts_on_cut(corpus, test, state),
        )
        return select(candidates, state, question.resamples, seeds, doubts, stage(tick, 0.1, 1))
