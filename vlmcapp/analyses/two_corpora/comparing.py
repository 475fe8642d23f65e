"""Compare two corpora on their joint alphabet: whether they differ, and each one's verdicts and
tree."""

from collections.abc import Iterable, Sequence

import numpy as np

from vlmcapp.analyses import questions
from vlmcapp.analyses.groups.comparison import compare_grouping
from vlmcapp.analyses.posterior.result import posterior
from vlmcapp.analyses.renewal.result import RenewalResult, interpret
from vlmcapp.analyses.robustness.sweeping import ALPHAS
from vlmcapp.analyses.two_corpora import sources
from vlmcapp.analyses.two_corpora.result import Comparison
from vlmcapp.base.checks import items, refusal, require
from vlmcapp.base.errors import InputError, errors_prefixed_with
from vlmcapp.base.notes import Note, Remedy, prefix_note
from vlmcapp.base.threads import Tick, reporting, stage
from vlmcapp.base.words import counted, listed
from vlmcapp.corpus.alphabet import Alphabet, Transition, in_natural_order
from vlmcapp.corpus.corpus import CORPUS, Corpus
from vlmcapp.corpus.grouping import Grouping
from vlmcapp.corpus.joining import concatenate_corpora, on_alphabet
from vlmcapp.corpus.transitions import require_no_violation, violations
from vlmcapp.inference.priors import kind_of, positions_of
from vlmcapp.inference.running.run import RenewalRun
from vlmcapp.inference.settings import Settings, exact_only, settings_of
from vlmcapp.model.context_tree import ContextTree


def compare(
    first: Corpus,
    second: Corpus,
    settings: Settings | None = None,
    *,
    names: tuple[str, str] = ("first", "second"),
    shuffle: str | None = None,
    shuffles: int = questions.Compare.shuffles.default,
    forbid: Iterable[Transition] = (),
    progress: Tick | None = None,
) -> Comparison:
    """Test whether two corpora differ, and set their renewal tests and trees side by side.

    Parameters
    ----------
    first, second
        The corpora. Both are put on their joint alphabet.
    settings
        By default the ``flat`` preset. For real language, pass ``Settings.preset("graded")``. The
        engine is always the exact one.
    names
        What to call the two.
    shuffle
        The units that change sides: a field, or "sequence". By default they are the corpora's
        sampling units.
    shuffles
        How often they are dealt out again, from 99 to 1,000,000.
    forbid
        More transitions to prohibit, on the joint alphabet. Neither corpus may have one.
    progress
        A function that is called now and then with the share of the work that is done.

    Returns
    -------
    Comparison
        It has ``verdict``, ``p_value``, ``differences``, and the pairs ``results`` and ``trees``.
        Its ``groups`` is what ``compare_groups`` gives.

    Examples
    --------
    >>> import vlmcapp
    >>> first, second = vlmcapp.Corpus(["abababab"] * 6), vlmcapp.Corpus(["aabbaabb"] * 6)
    >>> result = vlmcapp.compare(first, second)
    >>> result.p_value < 0.01
    True
    """
    require(CORPUS, first=first, second=second)
    question = questions.Compare(shuffle=shuffle, shuffles=shuffles)
    if len(given := items("names", names, "a pair of names")) != 2:
        raise refusal("names", "a pair of names", names)
    pooled, warnings = _pool_corpora(first, second)
    pooled = pooled.forbid(*items("forbid", forbid, "pairs of symbols"))
    named = (str(given[0]), first), (str(given[1]), second)
    with reporting(progress) as tick:
        return _on_joint_alphabet(named, pooled, warnings, settings_of(settings), question, tick)


def _on_joint_alphabet(
    named: Sequence[tuple[str, Corpus]],
    pooled: Corpus,
    warnings: list[str],
    settings: Settings,
    question: questions.Compare,
    tick: Tick,
) -> Comparison:
    names, corpora = zip(*named, strict=True)
    settings = exact_only(settings)
    first, second = (on_alphabet(corpus, pooled.coded.alphabet) for corpus in corpora)
    for name, corpus, recoded in zip(names, corpora, (first, second), strict=True):
        with errors_prefixed_with(name):
            require_no_violation(corpus)
            require_no_violation(recoded)
        if corpus.lengths.max() == 1:
            raise InputError(
                f"Every sequence of {name} has one symbol only",
                Remedy("check how it was read", split=None),
            )
        if not positions_of(corpus, settings).any_has_a_past:
            raise InputError(
                f"No sequence of {name} is longer than the depth, {settings.depth}",
                Remedy("lower it", depth=None),
                Remedy("use the graded preset", preset="graded"),
            )
    counts = kind_of(settings).count(positions_of(pooled, settings), settings)
    in_first = np.arange(len(counts.position_cell)) < counts.sequence_starts[len(first)]
    sides = counts.reweighted(in_first), counts.reweighted(~in_first)
    of_symbols = counts.tree.oldest != pooled.coded.alphabet.start_code
    if not (sides[0].seen & sides[1].seen & of_symbols)[1:].any():
        raise InputError(
            f"{names[0]} and {names[1]} have no context in common, so there is nothing to compare; "
            "merge or rename symbols until both are coded alike."
        )
    penalty = settings.penalty(len(pooled.symbols))
    by_alpha = {
        alpha: sources.log10_bf(counts, sides, alpha, penalty)
        for alpha in sorted({*ALPHAS, settings.alpha})
    }
    grouping = Grouping(pooled, names, np.repeat([0, 1], [len(first), len(second)]))
    groups = compare_grouping(grouping, settings, question, stage(tick, 0, 0.5))

    def test_side(side: int, corpus: Corpus) -> RenewalResult:
        figures = RenewalRun(corpus, settings).run(lambda run: tick((2 + side + run.progress) / 4))
        return interpret(corpus, settings, figures)

    def best_tree(corpus: Corpus) -> ContextTree:
        return posterior(corpus, settings).top(1)[0].tree

    results = test_side(0, first), test_side(1, second)
    warnings += groups.warnings
    of_both = [warning for warning in results[0].warnings if warning in results[1].warnings]
    warnings += of_both + [
        prefix_note(f"{name}: ", warning)
        for name, result in zip(names, results, strict=True)
        for warning in result.warnings
        if warning not in of_both
    ]
    return Comparison(
        names=names,
        settings=settings,
        groups=groups,
        log10_bf_one_source=by_alpha[settings.alpha],
        log10_bf_by_alpha=by_alpha,
        results=results,
        trees=(best_tree(first), best_tree(second)),
        differences=sources.differences(counts, sides, settings.alpha, penalty, groups),
        warnings=tuple(warnings),
    )


def _pool_corpora(first: Corpus, second: Corpus) -> tuple[Corpus, list[str]]:
    """Put both in one corpus. A prohibition of either holds unless the other corpus breaks it."""
    symbols = in_natural_order({*first.symbols, *second.symbols})
    alphabet = Alphabet(symbols, second.labels | first.labels, first.forbidden | second.forbidden)
    pooled = concatenate_corpora([first, second], alphabet)
    warnings: list[str] = []
    if lifted := [violation.transition for violation in violations(pooled)]:
        warnings.append(
            Note(
                f"{listed(map(' → '.join, lifted))} is prohibited in one corpus and occurs in the "
                "other, so it was allowed in both",
                code="compare-lifted-prohibition",
            )
        )
    if lone := [s for s in symbols if (s in first.symbols) != (s in second.symbols)]:
        warnings.append(
            Note(
                f"Only one of the corpora has the {counted(len(lone), 'symbol')} {listed(lone)}; "
                "if they are coded differently, merge symbols until they agree",
                code="compare-unshared-symbols",
            )
        )
    pooled = pooled.allow(*lifted)
    if lone or not pooled.forbidden == first.forbidden == second.forbidden:
        warnings.append(
            Note(
                "Both corpora are tested here with the symbols and prohibitions of the two "
                "together, so a verdict can differ from that of the corpus on its own",
                code="compare-joint-alphabet",
            )
        )
    return pooled, warnings
