"""Word the warnings that go with a result: what may make it misleading, and what to do."""

from collections.abc import Iterator, Mapping

from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.words import counted, listed, log10_text, percent
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.corpus.repeats import about_repeats
from vlmcapp.inference.measurements import Measurements
from vlmcapp.inference.priors import positions_of
from vlmcapp.inference.result import (
    GRADES,
    RARE,
    STATISTICS,
    StateResult,
    favours_renewal,
    own_factor,
)
from vlmcapp.inference.settings import Settings
from vlmcapp.inference.wording.verdicts import reads_graded
from vlmcapp.model.positions import Positions

_IMPROBABLE = 0.001
_NOTICEABLE = 0.01  # A share of the symbols that earns a warning when it goes uncounted.

_GRADED = Remedy("choose the graded preset", preset="graded")
_MORE_DATA = Remedy("gather more data")
READ_FROM_GRADED = Note(
    "The verdicts are read from the graded prior's Bayes factor, since the flat prior's own "
    "figures favour renewal wherever data are scarce",
    Remedy("for the whole test under that prior, choose the graded preset", preset="graded"),
    code="read-from-graded",
)


def about_corpus(positions: Positions) -> Iterator[str]:
    """Say what limits any analysis of these symbols."""
    corpus, total = positions.corpus, len(positions.corpus.coded.codes)
    if len(corpus.symbols) == 1:
        yield Note(
            "The corpus has one symbol only, so there is nothing to predict",
            Remedy("check how it was read", symbols=None),
            code="one-symbol",
        )
    elif len(corpus.symbols) ** 2 > total:
        yield Note(
            f"A corpus of {counted(total, 'symbol')} is very small for an alphabet of "
            f"{len(corpus.symbols):,}, so a dependence may go unseen only for lack of data",
            Remedy("merge symbols into classes"),
            _MORE_DATA,
            code="small-corpus",
        )
    yield from about_repeats(corpus.coded)
    if corpus.lengths.max() == 1:
        yield Note(
            "Every sequence has one symbol only, so no symbol has a past",
            Remedy("check how the sequences were read", split=None),
            code="no-pasts",
        )
    elif positions.usable_sequences < len(corpus) or positions.total < total * (1 - _NOTICEABLE):
        longest = int(corpus.lengths.max())
        how_far = "" if positions.total else f" to {longest - 1} or less"
        remedies = [Remedy("choose the graded preset, which counts every symbol", preset="graded")]
        if longest > 2:
            remedies.append(Remedy(f"lower the depth{how_far}", depth=None))
        yield Note(about_uncounted(positions), *remedies, code="uncounted-symbols")


def about_uncounted(positions: Positions) -> str:
    """Say how much of the corpus a flat prior never predicts. The text ends with no full stop."""
    total, sequences = len(positions.corpus.coded.codes), len(positions.corpus)
    lost, short = total - positions.total, sequences - positions.usable_sequences
    whole = f", and {short:,} of {counted(sequences, 'sequence')} have no more" if short else ""
    return (
        f"{percent(lost / total)} of the symbols ({lost:,} of {total:,}) go uncounted: a flat "
        f"prior never predicts the first {counted(positions.depth, 'symbol')} of a sequence{whole}"
    )


def about_test(
    corpus: Corpus, settings: Settings, measured: Measurements, states: Mapping[str, StateResult]
) -> Iterator[str]:
    if measured.partial:
        yield Note(
            f"Partial result: {len(measured.subsets):,} of {measured.planned_subsets:,} "
            "training subsets, taken in random order, are finished",
            code="partial-result",
        )
    if reads_graded(settings, measured):
        yield READ_FROM_GRADED
    positions = positions_of(corpus, settings)
    yield from about_corpus(positions)
    usable = positions.usable_sequences
    if positions.any_has_a_past and usable <= settings.train_size:
        yield _about_few_sequences(positions, settings)
    tested = {symbol: state for symbol, state in states.items() if own_factor(state) is not None}
    decided = {symbol: state for symbol, state in states.items() if state.renewal is not None}
    by_flat_prior = settings.prior == "flat" and not reads_graded(settings, measured)
    doubtful = tested if by_flat_prior else decided  # The graded prior's "undecided" says it all.
    yield from _about_rare({symbol: state.occurrences for symbol, state in doubtful.items()})
    if settings.prior == "flat":
        yield from _about_opposed(tested)
    if gaps := [
        f"{symbol} ({STATISTICS[key]} {log10_text(getattr(state, key))}, "
        f"exact {log10_text(getattr(state.exact, key))})"
        for symbol, state in tested.items()
        if (key := _disagreement(state))
    ]:
        yield Note(
            f"The sampler's estimate is unreliable for {listed(gaps)}. The chains seldom visit "
            "the trees that fit the test data; trust the exact values",
            code="unreliable-sampler",
        )


def _about_few_sequences(positions: Positions, settings: Settings) -> Note:
    usable, remedies = positions.usable_sequences, [Remedy("add sequences")]
    if usable > 1:
        remedies.insert(0, Remedy("lower the training size", train_size=usable - 1))
    if (blocks := min(10, int(positions.corpus.lengths.max()) // (settings.depth + 1))) > 1:
        remedies.append(Remedy("cut long ones into blocks", blocks=blocks))
    return Note(
        f"With {counted(usable, 'usable sequence')}, none is left to test on after training on "
        f"{settings.train_size}, so only whole-corpus figures are given",
        *remedies,
        code="few-sequences",
    )


def _about_opposed(tested: Mapping[str, StateResult]) -> Iterator[str]:
    if opposed := [
        symbol for symbol, state in tested.items() if _factor_opposes_odds(state.exact or state)
    ]:
        yield Note(
            f"For {listed(opposed)}, the test's figure and the whole-corpus posterior odds point "
            "decisively in opposite directions, so the figure may come from the preset and not "
            "from the data",
            _GRADED,
            Remedy("lower the depth", depth=None),
            code="opposed-odds",
        )


def about_tree(
    settings: Settings, probability: float, renewing: Mapping[str, int]
) -> Iterator[str]:
    """Yield the warnings for one tree, given how often each symbol that it never looks past was
    seen."""
    if settings.depth == 1:
        yield Note(
            "At depth 1 no tree looks past any symbol, by construction",
            Remedy("raise it", depth=None),
            code="depth-one",
        )
    if probability < _IMPROBABLE:
        yield Note(
            "This tree is only one of very many that fit about as well, so do not read much "
            "into its rarer branches",
            code="improbable-tree",
        )
    yield from _about_rare({symbol: times for symbol, times in renewing.items() if times})


def _about_rare(occurrences: Mapping[str, int]) -> Iterator[str]:
    if rare := [f"{s} ({counted(n, 'time')})" for s, n in occurrences.items() if n < RARE]:
        yield Note(
            f"Counted too rarely to judge: {listed(rare)}. The answer for a rare symbol rests on a "
            "few cases and on the preset",
            Remedy("merge it with another"),
            _MORE_DATA,
            code="rare-states",
        )


def _factor_opposes_odds(state: StateResult) -> bool:
    factor, odds = own_factor(state), state.log10_posterior_odds
    if factor is None or odds is None:
        return False
    return factor * odds < 0 and min(abs(factor), abs(odds)) >= GRADES["decisive"]


def _disagreement(state: StateResult) -> str | None:
    """Return the first average on which a sampled result is off, the headline figure first.

    Off means by more than half a unit of log10, the narrowest grade, and by more than 5%; or,
    for the headline figure, enough to change the answer.
    """
    if state.exact is None:
        return None
    if favours_renewal(own_factor(state)) != favours_renewal(own_factor(state.exact)):
        return "log10_gibf_trimmed"
    for key in STATISTICS:
        sampled, exact = getattr(state, key), getattr(state.exact, key)
        if abs(sampled - exact) > max(GRADES["substantial"], 0.05 * abs(exact)):
            return key
    return None
