"""Measure how well the sequences' log probabilities agree with a number that each has, such as a
rating."""

import math
from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from vlmcapp.analyses.surprisal.numeric import number_notes, numbers_of
from vlmcapp.base.arrays import Floats, Ints
from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import Note
from vlmcapp.base.words import counted, listed
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.corpus.history import WHOLE_TEXT

_NORMAL_95 = 1.959963984540054
_FEWEST = 3


class Correlation(NamedTuple):
    value: float | None = None
    interval: tuple[float, float] | None = None


@dataclass(frozen=True, eq=False)
class Ratings:
    """The arrays are over the ``items``: the sequences that have a value."""

    field: str
    items: Ints
    values: Floats
    log2_probabilities: Floats
    pearson: Correlation
    spearman: Correlation
    notes: list[str]


def fisher_interval(r: float, n: int, variance: float) -> tuple[float, float]:
    """Return tanh(atanh r ± 1.96 · √(variance / (n − 3)))."""
    margin = math.tanh(_NORMAL_95 * math.sqrt(variance / (n - 3)))
    return (r - margin) / (1 - r * margin), (r + margin) / (1 + r * margin)


def independent_rows(x: Floats, copies: Ints) -> int:
    """Return how many independent rows these are worth, where each item has so many ``copies``.

    A much repeated item counts for more, and for more again if it lies far from the mean.
    """
    return round(len(x) / max(copies.mean(), np.average(copies, weights=(x - x.mean()) ** 2)))


def pearson(x: Floats, y: Floats, n: int) -> Correlation:
    r = float(np.corrcoef(x, y)[0, 1])
    return Correlation(r, fisher_interval(r, n, 1) if n > 3 else None)


def spearman(x: Floats, y: Floats, n: int) -> Correlation:
    """Return Pearson's correlation of the ranks, whose Fisher transform varies more."""
    rho = float(np.corrcoef(_ranks(x), _ranks(y))[0, 1])
    return Correlation(rho, fisher_interval(rho, n, 1 + rho**2 / 2) if n > 3 else None)


def _ranks(values: Floats) -> Floats:
    """Ties share their mean rank."""
    _, places, ties = np.unique(values, return_inverse=True, return_counts=True)
    return (np.cumsum(ties) - (ties - 1) / 2)[places]


def correlate_ratings(text: Corpus, field: str, log2_probabilities: Floats) -> Ratings:
    if field not in text.coded.fields:
        remedy = "give it as a table, with that column"
        if text.coded.fields:
            remedy = f"choose among {listed(text.coded.fields, 12)}"
        raise InputError(f"The scored text has no field {field!r}; {remedy}.")
    values = numbers_of(text, field)
    items, notes = np.flatnonzero(~np.isnan(values)), number_notes(text, field)
    if unrated := [text.names[i] for i in np.flatnonzero(np.isnan(values))]:
        notes.append(
            Note(
                f"The correlations leave out {counted(len(unrated), 'item')} with no {field}: "
                f"{listed(unrated, 3)}",
                code="ratings-missing",
            )
        )
    wholes = text.coded.fields.get(WHOLE_TEXT)
    keys = [(text[i], wholes is None or wholes[i]) for i in items.tolist()]
    distinct = Counter(keys)
    if len(distinct) < len(items):
        notes.append(
            Note(
                f"The {len(items):,} rows hold only {counted(len(distinct), 'different item')}. "
                "The intervals allow for that. For the correlation that is usually quoted, give "
                f"each item one row, with its mean {field}",
                code="ratings-repeated-items",
            )
        )
    x, y = log2_probabilities[items], values[items]
    if len(items) >= _FEWEST and np.ptp(x) > 1e-9 and np.ptp(y) > 0:
        n = independent_rows(x, np.array([distinct[key] for key in keys]))
        return Ratings(field, items, y, x, pearson(x, y, n), spearman(x, y, n), notes)
    notes.append(
        Note(
            f"A correlation needs {_FEWEST} items or more, which differ in {field} and in "
            "probability",
            code="ratings-too-few",
        )
    )
    return Ratings(field, items, y, x, Correlation(), Correlation(), notes)
