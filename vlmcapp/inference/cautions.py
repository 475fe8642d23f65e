"""The warnings that go with a result: what may make it misleading, and what to do."""

from collections.abc import Iterator, Mapping

from vlmcapp.corpus.corpus import Corpus
from vlmcapp.inference.result import FIGURES, GRADES, RARE, StateResult, headline
from vlmcapp.inference.run import Figures, usable_sequences
from vlmcapp.inference.settings import Settings
from vlmcapp.words import counted, figure, listed, percent

_IMPROBABLE = 0.001


def about_corpus(corpus: Corpus, depth: int) -> Iterator[str]:
    """What limits any analysis of this corpus at this depth."""
    if len(corpus.symbols) == 1:
        yield (
            "The corpus has one symbol only, so there is nothing to predict; "
            "check how it was read (--symbols)."
        )
    elif len(corpus.symbols) ** 2 > len(corpus._codes):
        yield (
            f"A corpus of {counted(len(corpus._codes), 'symbol')} is very small for an alphabet of "
            f"{len(corpus.symbols):,}, so the past may seem not to matter only for lack of data; "
            "merge symbols into classes, or gather more data."
        )
    short = corpus.lengths[corpus.lengths <= depth]
    if len(short):
        longest = int(corpus.lengths.max())
        remedy = (
            f"lower the depth (--depth) to {longest - 1} or less"
            if longest > 1
            else "check how the sequences were read (--split)"
        )
        yield (
            f"{len(short):,} of {counted(len(corpus), 'sequence')} "
            f"({counted(int(short.sum()), 'symbol')}, {percent(short.sum() / len(corpus._codes))} "
            f"of the data) had to go unused: at depth {depth}, a sequence needs at least "
            f"{depth + 1} symbols; "
            f"{remedy if longest <= depth else 'a lower depth (--depth) uses more of the data'}."
        )


def about_test(
    corpus: Corpus, settings: Settings, figures: Figures, states: Mapping[str, StateResult]
) -> Iterator[str]:
    if figures.partial:
        yield (
            f"Partial result: {len(figures.subsets):,} of {figures.planned_subsets:,} training "
            "subsets, taken in random order, are finished."
        )
    yield from about_corpus(corpus, settings.depth)
    usable = usable_sequences(corpus, settings.depth)
    if 0 < usable <= settings.train_size:
        smaller = f"lower the training size (--train-size) to {usable - 1}, " if usable > 1 else ""
        yield (
            f"With {counted(usable, 'usable sequence')}, none is left to test on after training "
            f"on {settings.train_size}, so only whole-corpus figures are given; "
            f"{smaller}add sequences, or cut long ones into blocks (--blocks)."
        )

    tested = {symbol: state for symbol, state in states.items() if state.evidence}
    yield from _about_rare({symbol: state.occurrences for symbol, state in tested.items()})
    if opposed := [symbol for symbol, state in tested.items() if _opposed(state.exact or state)]:
        remedy = "lower the depth (--depth)"
        if settings.branch_penalty != "critical":
            remedy = f"choose the recommended preset (--preset) or {remedy}"
        yield (
            f"For {listed(opposed)}, the verdict and the whole-corpus posterior odds point "
            "decisively in opposite directions, so the verdict may come from the preset and not "
            f"from the data; {remedy}."
        )
    if gaps := [
        f"{symbol} ({FIGURES[key]} {figure(getattr(state, key))}, "
        f"exact {figure(getattr(state.exact, key))})"
        for symbol, state in tested.items()
        if (key := _disagreement(state))
    ]:
        yield (
            f"The sampler's estimate is unreliable for {listed(gaps)}. The chains seldom visit the "
            "trees that fit the test data; trust the exact values."
        )


def about_tree(
    settings: Settings, probability: float, renewing: Mapping[str, int]
) -> Iterator[str]:
    """For one tree, given how often each of its renewal states was seen."""
    if settings.depth == 1:
        yield "At depth 1 all symbols are renewal states by construction; raise it (--depth)."
    if probability < _IMPROBABLE:
        yield (
            "This tree is only one of very many that fit about as well, so do not read much into "
            "its rarer branches."
        )
    yield from _about_rare({symbol: times for symbol, times in renewing.items() if times})


def _about_rare(occurrences: Mapping[str, int]) -> Iterator[str]:
    if rare := [f"{s} ({counted(n, 'time')})" for s, n in occurrences.items() if n < RARE]:
        yield (
            f"Seen too rarely to judge: {listed(rare)}. The answer for a rare symbol reflects the "
            "preset more than the data; merge it with another, or gather more data."
        )


def _opposed(state: StateResult) -> bool:
    factor, odds = headline(state), state.log10_posterior_odds
    if factor is None or odds is None:
        return False
    return factor * odds < 0 and min(abs(factor), abs(odds)) >= GRADES["decisive"]


def _disagreement(state: StateResult) -> str | None:
    """The first average on which a sampled result is off, the headline figure first.

    Off means by more than half a unit of log10, the narrowest grade, and by more than 5%; or,
    for the headline figure, enough to change the answer.
    """
    if state.exact is None:
        return None
    if state.renewal != state.exact.renewal:
        return "log10_gibf_trimmed"
    for key in FIGURES:
        sampled, exact = getattr(state, key), getattr(state.exact, key)
        if abs(sampled - exact) > max(GRADES["substantial"], 0.05 * abs(exact)):
            return key
    return None
