"""Compute each symbol's surprisal: of a corpus itself, held out, or of new text."""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from vlmcapp.analyses import questions
from vlmcapp.analyses.surprisal.ratings import correlate_ratings
from vlmcapp.analyses.surprisal.result import Scores
from vlmcapp.analyses.surprisal.surprisals import Surprisals
from vlmcapp.analyses.surprisal.training import Training, about_weights, with_new
from vlmcapp.analyses.surprisal.word_ends import about_ends, end_mark
from vlmcapp.base.arrays import Floats, Ints, group_starts
from vlmcapp.base.checks import WHOLE, require
from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.threads import Tick, reporting, stage
from vlmcapp.base.words import counted, listed
from vlmcapp.corpus.alphabet import legible
from vlmcapp.corpus.corpus import CORPUS, Corpus
from vlmcapp.corpus.grouping import Grouping, about_sizes, by_field
from vlmcapp.corpus.history import about_differing
from vlmcapp.corpus.joining import reorder_sequences
from vlmcapp.corpus.repeats import about_repeats
from vlmcapp.corpus.sampling import number_pairs
from vlmcapp.prediction.by_group import costs
from vlmcapp.prediction.predictor import between, held_out_units, seen_counts
from vlmcapp.prediction.sightings import Stretches


def score(
    corpus: Corpus,
    on: Corpus | None = None,
    *,
    depth: int = 5,
    by: str | None = None,
    weight: str | None = None,
    against: str | None = None,
    log_weights: bool = False,
    progress: Tick | None = None,
) -> Scores:
    """Give each symbol's surprisal: −log2 of its probability, given the symbols before it.

    Parameters
    ----------
    corpus
        What the predictor is trained on.
    on
        The text to score. By default, each sampling unit of the corpus is scored by a predictor
        trained on all the others. It is taken as it is, with a warning if its ``steps`` are not the
        corpus's; ``corpus.replay(on)`` makes them so.
    depth
        The longest past that the predictor uses. At 0 it goes by how common each symbol is.
    by
        A field. Each sequence is then also scored under each of its groups.
    weight
        A field of the corpus, such as a word's frequency. Each sequence trains that many times.
    against
        A field of the scored text, such as a rating, to correlate with the log probabilities.
    log_weights
        Weigh by ln(1 + ``weight``), scaled to a mean of 1. Raw frequencies make the predictor
        overconfident.
    progress
        A function that is called now and then with the share of the work that is done.

    Returns
    -------
    Scores
        It has ``bits_per_symbol``, ``bits_by_depth``, and the scores of the ``sequences``.

    Examples
    --------
    >>> import vlmcapp
    >>> scores = vlmcapp.score(vlmcapp.Corpus(["abab"] * 9), vlmcapp.Corpus(["abab", "abba"]))
    >>> usual, odd = scores.sequences
    >>> usual.bits < 1 < odd.bits
    True
    """
    require(CORPUS, corpus=corpus)
    require(CORPUS.or_none(), on=on)
    require(WHOLE, depth=depth)
    asked = questions.Score(
        by=by, depth=depth, weight=weight, log_weights=log_weights, against=against
    )
    if asked.log_weights and weight is None:
        raise InputError("Logarithmic weights need a field", Remedy("name one", weight=None))
    with reporting(progress) as tick:
        return _score(
            Training(corpus, int(depth), weight, asked.log_weights), on, by, against, tick
        )


def _score(
    training: Training, on: Corpus | None, by: str | None, against: str | None, tick: Tick
) -> Scores:
    corpus, depth = training.corpus, training.depth
    grouping = None if by is None else by_field(corpus, by)
    text, share = on or corpus, 0.3 if grouping else 1
    if on is None:
        warnings = [_ALONE] if len(corpus) == 1 else about_repeats(corpus.coded)
    else:
        warnings = about_differing(corpus.steps, on.steps, on.warnings) + _about_unknown(corpus, on)
    warnings += [*about_ends(corpus), *about_weights(training)]
    surprisal, by_depth = _collect_surprisals(
        training.batches(on), len(text.coded.codes), stage(tick, 0, share)
    )
    by_depth += by_depth[-1:] * (depth + 1 - len(by_depth))  # No sequence reaches further back.
    workings = Surprisals(training, on, training.in_own_order(surprisal, on))
    if grouping:
        by_group = _bits_by_group(training, grouping, on, stage(tick, share, 1))
        if np.isinf(by_group).any():
            warnings.append(
                Note(
                    "A group's only sequence cannot be held out, and has no bits under it",
                    code="score-lone-in-group",
                )
            )
        warnings += [*grouping.warnings, *about_sizes(grouping)]
        workings = replace(
            workings,
            by=grouping.field,
            groups=grouping.names,
            group_labels=grouping.labels,
            bits_by_group=by_group,
        )
    if against is not None:
        ratings = correlate_ratings(text, against, -workings.bits)
        workings, warnings = replace(workings, ratings=ratings), [*warnings, *ratings.notes]
    return Scores(by_depth, tuple(warnings), workings)


_ALONE = Note(
    "The corpus is one sequence, so it was cut into blocks, and each was scored by a predictor "
    "trained on the others",
    code="score-one-sequence",
)


def _collect_surprisals(
    batches: Iterable[tuple[Stretches, Floats]], symbols: int, tick: Tick
) -> tuple[Floats, list[float]]:
    """Return each symbol's surprisal given its whole past, and the mean for each length of the
    past."""
    surprisal, sums, done = np.empty(symbols), [], 0
    for _, log2_chances in batches:
        surprisal[done : done + log2_chances.shape[1]] = -log2_chances[-1]
        sums.append(log2_chances.sum(axis=1))
        done += log2_chances.shape[1]
        tick(done / symbols)
    return surprisal, (-np.sum(sums, axis=0) / symbols).tolist()


def _about_unknown(corpus: Corpus, new: Corpus) -> list[str]:
    known = set(corpus.symbols)
    if not (unknown := [symbol for symbol in new.symbols if symbol not in known]):
        return []
    named = list(map(legible, unknown))
    if known.intersection(new.symbols) <= {end_mark(corpus)}:
        raise InputError(
            f"The new text has {listed(named, 4)}, and the corpus has "
            f"{listed(map(legible, corpus.symbols), 4)}; write the new text in the corpus's "
            "symbols."
        )
    times = counted(sum(map(new.frequencies.__getitem__, unknown)), "time")
    return [
        Note(
            f"The corpus never has {listed(named)} ({times} in the new text). Each was given the "
            "small chance that is kept for any unknown symbol",
            code="score-unknown-symbols",
        )
    ]


def _bits_by_group(training: Training, grouping: Grouping, on: Corpus | None, tick: Tick) -> Floats:
    """Return each sequence's bits under each group, infinite where it is its group's only one.
    Those in no group count as new text."""
    corpus, depth = training.corpus, training.depth
    group = np.full(len(corpus), len(grouping.names))
    group[grouping.kept] = grouping.group
    unit = _units_in_groups(corpus, group, len(grouping.names), is_held_out=on is None)
    order = np.argsort(unit, kind="stable")
    trained = reorder_sequences(corpus, order)
    text = trained if on is None else with_new(trained, on)
    first_sequence = np.append(
        group_starts(unit, int(unit.max()) + 1)[:-1], np.arange(len(corpus), len(text) + 1)
    )
    first_unit = first_sequence.searchsorted(group_starts(grouping.group, len(grouping.names)))
    units, weights = between(text.coded.starts[first_sequence]), training.weights_in(text, order)
    counts, m = seen_counts(text, depth), len(trained.symbols)
    both = costs(counts, units, first_unit, m, tick, weights, text.coded.starts)
    bits = both.with_past if depth else both.by_frequency
    lone = np.flatnonzero(np.diff(first_unit) == 1)
    bits[first_sequence[first_unit[lone]], lone] = np.inf
    return bits[np.argsort(order)] if on is None else bits[len(trained) :]


def _units_in_groups(corpus: Corpus, group: Ints, groups: int, is_held_out: bool) -> Ints:
    """Number what is held out, group by group: sampling units if each group has several."""
    if is_held_out and (units := held_out_units(corpus)):
        unit = number_pairs(group, units.of_sequence)
        if np.bincount(group[np.unique(unit, return_index=True)[1]])[:groups].min() > 1:
            return unit
    return number_pairs(group, np.arange(len(corpus)))
