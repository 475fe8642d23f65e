"""Find the renewal states of symbol sequences.

The names in ``__all__`` are the public API; the modules behind them are internal. Each name is
imported on first use, so that ``vlmcapp --help`` does not wait for NumPy and Numba.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

__version__ = "0.3.0"

__all__ = [
    "ContextTree",
    "Corpus",
    "InputError",
    "ProbabilisticTree",
    "Settings",
    "bootstrap",
    "champions",
    "changes",
    "classes",
    "compare",
    "compare_groups",
    "context_algorithm",
    "find",
    "long_range",
    "open_study",
    "posterior",
    "read",
    "renewal_test",
    "robustness",
    "score",
    "segment",
    "simulate",
    "smallest_maximizer",
]

if TYPE_CHECKING:
    from vlmcapp.analyses.bootstrap.resampling import bootstrap
    from vlmcapp.analyses.changes.result import changes
    from vlmcapp.analyses.classes.symbols import classes
    from vlmcapp.analyses.classic.champions import champions
    from vlmcapp.analyses.classic.context import context_algorithm
    from vlmcapp.analyses.classic.smc import smallest_maximizer
    from vlmcapp.analyses.groups.comparison import compare_groups
    from vlmcapp.analyses.long_range.result import long_range
    from vlmcapp.analyses.patterns.matches import find
    from vlmcapp.analyses.posterior.result import posterior
    from vlmcapp.analyses.renewal.result import renewal_test
    from vlmcapp.analyses.robustness.sweeping import robustness
    from vlmcapp.analyses.segments.result import segment
    from vlmcapp.analyses.surprisal.scoring import score
    from vlmcapp.analyses.two_corpora.comparing import compare
    from vlmcapp.base.errors import InputError
    from vlmcapp.corpus.corpus import Corpus
    from vlmcapp.inference.settings import Settings
    from vlmcapp.model.context_tree import ContextTree
    from vlmcapp.model.probabilistic_tree import ProbabilisticTree
    from vlmcapp.model.simulation import simulate
    from vlmcapp.readers.reading import read
    from vlmcapp.study.saved import open_study

_HOMES = {
    "ContextTree": "model.context_tree",
    "Corpus": "corpus.corpus",
    "InputError": "base.errors",
    "ProbabilisticTree": "model.probabilistic_tree",
    "Settings": "inference.settings",
    "bootstrap": "analyses.bootstrap.resampling",
    "champions": "analyses.classic.champions",
    "changes": "analyses.changes.result",
    "classes": "analyses.classes.symbols",
    "compare": "analyses.two_corpora.comparing",
    "compare_groups": "analyses.groups.comparison",
    "context_algorithm": "analyses.classic.context",
    "find": "analyses.patterns.matches",
    "long_range": "analyses.long_range.result",
    "open_study": "study.saved",
    "posterior": "analyses.posterior.result",
    "read": "readers.reading",
    "renewal_test": "analyses.renewal.result",
    "robustness": "analyses.robustness.sweeping",
    "score": "analyses.surprisal.scoring",
    "segment": "analyses.segments.result",
    "simulate": "model.simulation",
    "smallest_maximizer": "analyses.classic.smc",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'vlmcapp' has no attribute {name!r}")
    return getattr(import_module(f"vlmcapp.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
