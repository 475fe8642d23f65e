"""The warnings that go with a result: what may make it misleading, and what to do."""

from collections.abc import Iterator, Mapping

from vlmcapp.corpus.corpus import Corpus
from vlmcapp.inference.result import FIGURES, GRADES, StateResult, headline
from vlmcapp.inference.run import Figures, usable_sequences
from vlmcapp.inference.settings import Settings
from vlmcapp.words import counted, figure, listed, percent

_RARE = 20  # Occurrences below which a state's figure is mostly the prior's doing.


def about_corpus(corpus: Corpus, depth: int) -> Iterator[str]:
    """What limits any analysis of this corpus at this depth."""
    if len(corpus.symbols) == 1:
        yield (
            "The corpus has one symbol only, so there is nothing to predict; "
            "check how it was read (--symbols)."
        )
    elif len(corpus.symbols) ** 2 > len(corpus._codes):
        yield (
            f"With {len(corpus.symbols):,} distinct symbols in {len(corpus._codes):,}, most pairs "
            "of symbols cannot occur even once, so the past may seem not to matter for lack of "
            "data; merge symbols into classes, or gather more data."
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
            f"of the data) {'is' if len(short) == 1 else 'are'} no longer than the depth, {depth}, "
            f"and so {'gives' if len(short) == 1 else 'give'} no counts; "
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
        smaller = (
            f"lower the training size (--train-size) to {usable - 1}, or " if usable > 1 else ""
        )
        yield (
            f"With {counted(usable, 'usable sequence')}, none is left to test on after training "
            f"on {settings.train_size}, so only whole-corpus figures are given; "
            f"{smaller}cut the sequences into blocks (--blocks)."
        )

    tested = {symbol: state for symbol, state in states.items() if state.evidence}
    if rare := [symbol for symbol, state in tested.items() if state.occurrences < _RARE]:
        times = (f"{symbol} ({counted(tested[symbol].occurrences, 'time')})" for symbol in rare)
        yield (
            f"Rarely followed by a counted symbol: {listed(times)}. A verdict on a rare symbol "
            "reflects the prior more than the data; merge it with another, or gather more data."
        )
    if opposed := [symbol for symbol, state in tested.items() if _opposed(state.exact or state)]:
        remedy = "lower the depth (--depth)"
        if settings.branch_penalty != "critical":
            remedy = f"use the critical branch penalty (--branch-penalty) or {remedy}"
        yield (
            f"For {listed(opposed)}, the verdict and the whole-corpus posterior odds point "
            f"decisively in opposite directions, so the prior is driving one of them; {remedy}."
        )
    if gaps := [
        f"{symbol} ({FIGURES[key]} {figure(getattr(state, key))}, "
        f"exact {figure(getattr(state.exact, key))})"
        for symbol, state in tested.items()
        if (key := _disagreement(state))
    ]:
        yield (
            f"Sampling is off for {listed(gaps)}. The chains seldom visit the trees that fit the "
            "test data; trust the exact values."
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
