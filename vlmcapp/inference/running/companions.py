"""Compute what stands beside the test's own figures: the memory under the graded prior, the graded
Bayes factor under a flat one, and any one sequence that a refusal rests on."""

import numpy as np

from vlmcapp.base.arrays import Floats, Ints
from vlmcapp.base.errors import InputError
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.inference.engines.factors import PartialFactors, WholeCorpus, prior_over
from vlmcapp.inference.priors import positions_of
from vlmcapp.inference.result import GRADES
from vlmcapp.inference.settings import Settings, graded_like
from vlmcapp.prediction.memory import memories

_MOST_PER_OCCURRENCE = 3  # Of log10 evidence. A sequence that would need more is not tried.


def companions(
    corpus: Corpus, settings: Settings, codes: Ints, whole: WholeCorpus | None = None
) -> dict[str, Floats]:
    """Return the figures of the states with these codes, by the name of the field of
    ``Measurements``. ``whole`` is the test's own, if it is at hand.

    Counting every symbol can take the graded tree past its size limit. That must not stop a flat
    test that is within it, so the graded factor is then missing.
    """
    factors, sole = np.full(len(codes), np.inf), np.full(len(codes), np.nan)
    if positions_of(corpus, graded := graded_like(settings)).any_has_a_past:
        try:
            if whole is None or settings.prior == "flat":
                whole = WholeCorpus(prior_over(corpus, graded), codes)
            factors = np.nan_to_num(whole.log10_bf, nan=np.inf)
            sole = _sole_sequences(corpus, whole, codes)
        except InputError:
            factors[:] = np.nan
    if settings.prior == "flat":
        return {"graded_log10_bf": factors, "sole_sequence": sole}
    return {"memory": memories(corpus, settings.depth)[codes], "sole_sequence": sole}


def _sole_sequences(corpus: Corpus, whole: WholeCorpus, codes: Ints) -> Floats:
    """Return for each state the sequence that holds most of the evidence against it, and without
    which that evidence is inconclusive; or NaN."""
    coded, factors, bar = corpus.coded, whole.log10_bf, -GRADES["substantial"]
    sole, weakest = np.full(len(codes), np.nan), np.maximum(bar, factors / 2)
    suspects = np.zeros(len(corpus), np.bool_)
    for code, factor in zip(codes, factors, strict=True):
        if factor <= bar and len(corpus) > 1:
            holders = coded.sequence_at(np.flatnonzero(coded.codes == code))
            suspects |= _MOST_PER_OCCURRENCE * np.bincount(holders, None, len(corpus)) > -factor
    others = PartialFactors(whole, "fresh")
    for sequence in np.flatnonzero(suspects).astype(np.int32):
        without = others.log10_bf_without(np.array([sequence]))
        rests = (factors <= bar) & (without > weakest)
        sole[rests], weakest[rests] = sequence, without[rests]
    return sole
