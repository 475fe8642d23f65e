"""Define what a text is scored by: a corpus, a depth and weights, and the predictors that these
make."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from vlmcapp.analyses.surprisal.numeric import number_notes, numbers_of
from vlmcapp.analyses.surprisal.word_ends import end_mark
from vlmcapp.base.arrays import Floats, Ints
from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Note, Remedy
from vlmcapp.base.words import counted
from vlmcapp.corpus import edits
from vlmcapp.corpus.alphabet import Alphabet
from vlmcapp.corpus.corpus import Corpus, corpus_of
from vlmcapp.corpus.joining import concatenate_corpora
from vlmcapp.prediction.predictor import (
    Predictor,
    between,
    group_by_held_out_unit,
    held_out_units,
    seen_counts,
)
from vlmcapp.prediction.sightings import PARTS, Stretches

_UNKNOWN = "\ufdd1"  # Like the start marker, a code point that no text holds.
_FEW_SEQUENCES, _MOST_RETRAINED = 30, 5_000_000  # The second is in symbols, over all predictors.
_LIGHTEST, _HEAVIEST = 0.001, 2**53 / PARTS  # The second is of all symbols together.
_LIKELIEST = 5
_UNEVEN = 3  # The weight of a typical token, above which raw weights earn a note.


@dataclass(frozen=True, eq=False)
class Training:
    corpus: Corpus
    depth: int
    weight: str | None = None  # A field.
    log_weights: bool = False

    @cached_property
    def weights(self) -> Floats | None:
        if self.weight is None:
            return None
        raw = _weights(self.corpus, self.weight)
        return logarithmic(raw) if self.log_weights else raw

    @cached_property
    def _laid_out(self) -> tuple[Corpus, Ints, Stretches]:
        """Return the corpus with each held-out unit in one piece, its sequences' order, and the
        units."""
        if len(self.corpus) == 1 or held_out_units(self.corpus):
            return group_by_held_out_unit(self.corpus)
        return self.corpus, np.arange(len(self.corpus)), between(self.corpus.coded.starts)

    def in_own_order(self, by_symbol: Floats, new: Corpus | None) -> Floats:
        """Put what came from ``batches`` back in the order of the scored text."""
        text, order, _ = self._laid_out
        if new is not None or text is self.corpus:
            return by_symbol
        return by_symbol[np.argsort(np.repeat(order, text.lengths), kind="stable")]

    def weights_in(self, text: Corpus, order: Ints | None = None) -> Floats | None:
        """Return the weights for a text that begins with the corpus's sequences, perhaps in another
        order."""
        if self.weights is None:
            return None
        own = self.weights if order is None else self.weights[order]
        return np.pad(own, (0, len(text) - len(own)))

    def batches(self, new: Corpus | None) -> Iterator[tuple[Stretches, Floats]]:
        """Yield the log2 probabilities of new text or of the corpus, with shape (lengths of the
        past, positions)."""
        for predictor, units, trained in self._predictors(new):
            for batch, log2_chances in (
                predictor.held_out() if trained else predictor.of_others(units)
            ):
                yield batch, log2_chances[: self.depth + 1]

    def entropy(self, new: Corpus | None) -> Floats:
        entropies = [
            predictor.foresight(self.depth).entropies(units, take_out=trained)
            for predictor, units, trained in self._predictors(new)
        ]
        return self.in_own_order(np.concatenate(entropies), new)

    def likeliest_next(self, new: Corpus) -> list[dict[str, float]]:
        """Return the likeliest symbols after each sequence, or in the place of its end mark."""
        mark, symbols = end_mark(self.corpus), self.corpus.symbols
        if mark is None or any(sequence[-1] != mark for sequence in new):
            new = corpus_of(edits.with_ends(new.coded, _UNKNOWN))
        ((predictor, units, _),) = self._predictors(new)
        foresight, likeliest = predictor.foresight(self.depth), []
        for stop in units[:, 1].tolist():
            chances = foresight.chances(stop - 1)[:-1]
            codes = np.argsort(-chances, kind="stable")[:_LIKELIEST]
            likeliest.append({symbols[code]: float(chances[code]) for code in codes})
        return likeliest

    def _predictors(self, new: Corpus | None) -> Iterator[tuple[Predictor, Stretches, bool]]:
        """Yield each predictor with the units that it scores, and whether it trained on them.

        One of a few units would sway the predictor's constants. So each of those gets a
        predictor of its own, where that is quick.
        """
        m = len(self.corpus.symbols)
        if new is not None:
            text = with_new(self.corpus, new)
            own, others = np.split(between(text.coded.starts), [len(self.corpus)])
            counts = seen_counts(text, self.depth)
            yield Predictor(counts, own, m, self.weights_in(text)), others, False
            return
        text, order, units = self._laid_out
        counts, weights = seen_counts(text, self.depth), self.weights_in(text, order)
        is_quick = len(units) <= _FEW_SEQUENCES and len(units) * units[-1, 1] <= _MOST_RETRAINED
        if len(text) > 1 and is_quick:
            for i in range(len(units)):
                others = np.delete(units, i, axis=0)
                yield Predictor(counts, others, m, weights), units[i : i + 1], False
        else:
            yield Predictor(counts, units, m, weights), units, True


def with_new(corpus: Corpus, new: Corpus) -> Corpus:
    """Join the new text to the corpus. All unknown symbols become one, so that no sequence's score
    depends on the other new ones."""
    known = set(corpus.symbols)
    unknown = {symbol: _UNKNOWN for symbol in new.symbols if symbol not in known}
    new = corpus_of(edits.rename_symbols(new.coded, unknown))
    return concatenate_corpora([corpus, new], Alphabet((*corpus.symbols, _UNKNOWN)))


def logarithmic(weights: Floats) -> Floats:
    """Return ln(1 + w), scaled to a mean of 1: the corpus then weighs as much as its types."""
    logs = np.log1p(weights)
    return np.where(weights > 0, np.maximum(logs / logs.mean(), _LIGHTEST), 0)


def _weights(corpus: Corpus, field: str) -> Floats:
    weights = numbers_of(corpus, field)
    if len(unfit := np.flatnonzero(~((weights == 0) | (weights >= _LIGHTEST)))):
        value = repr(text) if (text := corpus.coded.fields[field][unfit[0]]) else "missing"
        raise InputError(
            f"The {field} of {corpus.names[unfit[0]]} is {value}; a weight is a number of times, "
            f"so give each sequence 0, or {_LIGHTEST} or more."
        )
    if not weights.any():
        raise InputError(
            f"Every sequence's {field} is 0, so none would train; choose another field."
        )
    if weights @ corpus.lengths > _HEAVIEST:
        raise InputError(f"The values of {field} are too large to count; divide them by 1,000.")
    return weights


def about_weights(training: Training) -> Iterator[str]:
    if (weights := training.weights) is None:
        return
    yield from number_notes(training.corpus, training.weight or "")
    if idle := int((weights == 0).sum()):
        yield (
            Note(
                f"The predictor did not learn from {counted(idle, 'sequence')} whose "
                f"{training.weight} is 0",
                code="score-zero-weights",
            )
        )
    if not training.log_weights and weights @ weights > _UNEVEN * weights.sum():
        yield Note(
            "Raw weights make the predictor overconfident: it takes one common word for many "
            "independent ones, so its entropies are too low and its surprisals too high",
            Remedy("use logarithmic weights", log_weights=True),
            code="score-raw-weights",
        )
