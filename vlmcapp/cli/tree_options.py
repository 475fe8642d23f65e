"""Say which method of ``vlmcapp tree`` takes which option."""

from argparse import Namespace

from vlmcapp.analyses.questions import METHODS
from vlmcapp.base.errors import InputError
from vlmcapp.base.notes import flag
from vlmcapp.base.words import listed

# The options and settings that only some methods use. The criterion runs the exact test too.
_USED_BY = {
    **dict.fromkeys(["top", "bic", "alike", "engine", "iterations", "burn_in"], ("posterior",)),
    "prior": ("posterior", "champions", "smc"),
    **dict.fromkeys(["alpha", "branch_penalty", "trees", "smallest_size"], ("posterior", "smc")),
    **dict.fromkeys(["seed", "score", "train_size", "trim", "max_subsets"], ("posterior", "smc")),
    "cutoff": ("context",),
    **dict.fromkeys(["state", "resamples"], ("smc",)),
}


def is_used(name: str, method: str) -> bool:
    return method in _USED_BY.get(name, METHODS)


def refuse_unused(options: Namespace, method: str) -> None:
    for name, methods in _USED_BY.items():
        if getattr(options, name, None) is not None and not is_used(name, method):
            raise InputError(
                f"{flag(name)} means nothing to --method {method}, only to "
                f"{listed(methods)}; leave it out, or change the method."
            )
