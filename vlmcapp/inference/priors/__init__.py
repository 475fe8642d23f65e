"""Each prior is one object, which the engines ask for weights."""

from vlmcapp.corpus.corpus import Corpus
from vlmcapp.inference.priors.base import Prior
from vlmcapp.inference.priors.flat import FlatPrior
from vlmcapp.inference.priors.graded import GradedPrior
from vlmcapp.inference.settings import Settings
from vlmcapp.model.positions import Positions

_KINDS: dict[str, type[Prior]] = {"flat": FlatPrior, "graded": GradedPrior}


def kind_of(settings: Settings) -> type[Prior]:
    return _KINDS[settings.prior]


def positions_of(corpus: Corpus, settings: Settings) -> Positions:
    """Return the symbols that an analysis with these settings counts."""
    return Positions(corpus, settings.depth, kind_of(settings).counts_from_start)
