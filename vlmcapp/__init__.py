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
    from vlmcapp.analyses.bootstrap import bootstrap
    from vlmcapp.analyses.changes import changes
    from vlmcapp.analyses.classes import classes
    from vlmcapp.analyses.classic import champions, context_algorithm, smallest_maximizer
    from vlmcapp.analyses.groups import compare_groups
    from vlmcapp.analyses.long_range import long_range
    from vlmcapp.analyses.patterns import find
    from vlmcapp.analyses.posterior import posterior
    from vlmcapp.analyses.renewal import renewal_test
    from vlmcapp.analyses.robustness import robustness
    from vlmcapp.analyses.segments import segment
    from vlmcapp.analyses.surprisal import score
    from vlmcapp.analyses.two_corpora import compare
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
    "bootstrap": "analyses.bootstrap",
    "champions": "analyses.classic",
    "changes": "analyses.changes",
    "classes": "analyses.classes",
    "compare": "analyses.two_corpora",
    "compare_groups": "analyses.groups",
    "context_algorithm": "analyses.classic",
    "find": "analyses.patterns",
    "long_range": "analyses.long_range",
    "open_study": "study.saved",
    "posterior": "analyses.posterior",
    "read": "readers.reading",
    "renewal_test": "analyses.renewal",
    "robustness": "analyses.robustness",
    "score": "analyses.surprisal",
    "segment": "analyses.segments",
    "simulate": "model.simulation",
    "smallest_maximizer": "analyses.classic",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'vlmcapp' has no attribute {name!r}")
    return getattr(import_module(f"vlmcapp.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
