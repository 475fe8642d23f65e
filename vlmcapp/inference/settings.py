"""Every setting of an analysis, its default and its range. Imports nothing heavy."""

from __future__ import annotations

import math
from dataclasses import asdict, dataclass, replace
from typing import TYPE_CHECKING, Any

from vlmcapp.errors import InputError, one_of, real_number, whole_number

if TYPE_CHECKING:
    from vlmcapp.corpus.alphabet import Alphabet

TREES = ("distinct", "allowed")
SCORES = ("updated", "fresh")
ENGINES = ("exact", "mh")
REPLICATES = 500  # Of the block bootstrap.

PRESETS: dict[str, dict[str, Any]] = {
    name: dict(zip(("alpha", "branch_penalty", "trees", "score"), values, strict=True))
    for name, values in {
        "recommended": (0.5, "critical", "distinct", "updated"),
        "paper-prior": (0.001, 0.0, "distinct", "updated"),
        "paper-formula": (0.001, 0.0, "allowed", "fresh"),
    }.items()
}

# name: (how a message calls it, lowest, highest)
WHOLE_RANGES = {
    "depth": ("The depth (--depth)", 1, 100),
    "train_size": ("The training size (--train-size)", 1, 10**6),
    "max_subsets": ("The number of training subsets (--max-subsets)", 1, 10**6),
    "iterations": ("The number of steps (--iterations)", 1, 10**9),
    "burn_in": ("The burn-in (--burn-in)", 0, 10**9),
    "seed": ("The seed (--seed)", 0, 2**63 - 1),
}
REAL_RANGES = {
    "alpha": ("Alpha (--alpha)", 1e-9, 1e6),
    "trim": ("The trimmed share (--trim)", 0.0, 0.499),
    "branch_penalty": ("The branch penalty (--branch-penalty), if not 'critical',", 0.0, 1e6),
}


@dataclass(frozen=True, kw_only=True)
class Settings:
    """The defaults are the ``recommended`` preset. docs/method.md defines each setting."""

    depth: int = 5
    alpha: float = PRESETS["recommended"]["alpha"]
    branch_penalty: float | str = PRESETS["recommended"]["branch_penalty"]
    trees: str = PRESETS["recommended"]["trees"]
    score: str = PRESETS["recommended"]["score"]
    train_size: int = 2
    trim: float = 0.1
    max_subsets: int = 1000
    engine: str = "exact"
    iterations: int = 100_000
    burn_in: int = 10_000
    seed: int = 0

    def __post_init__(self) -> None:
        for name, (what, low, high) in WHOLE_RANGES.items():
            object.__setattr__(self, name, whole_number(what, getattr(self, name), low, high))
        for name, (what, least, most) in REAL_RANGES.items():
            if (name, getattr(self, name)) != ("branch_penalty", "critical"):
                object.__setattr__(self, name, real_number(what, getattr(self, name), least, most))
        one_of("The tree space (--trees)", self.trees, TREES)
        one_of("The score (--score)", self.score, SCORES)
        one_of("The engine (--engine)", self.engine, ENGINES)

    @classmethod
    def preset(cls, name: str, **overrides: Any) -> Settings:
        """A preset, with any setting given beside it taking precedence."""
        one_of("The preset (--preset)", name, PRESETS)
        return cls(**PRESETS[name] | overrides)

    def penalty(self, alphabet_size: int) -> float:
        """The branch penalty as a number. ``critical`` is m·ln m − (m−1)·ln(m−1)."""
        if not isinstance(self.branch_penalty, str):
            return self.branch_penalty
        m = alphabet_size
        return m * math.log(m) - (m - 1) * math.log(m - 1) if m > 1 else 0.0


def preset_of(settings: Settings) -> str | None:
    """The preset whose prior, tree space and score these settings have, if any."""
    return next(
        (n for n, preset in PRESETS.items() if replace(settings, **preset) == settings), None
    )


def exact_only(settings: Settings) -> Settings:
    """The same analysis by the exact engine, which the sampler's settings do not affect."""
    return replace(
        settings, engine="exact", iterations=Settings.iterations, burn_in=Settings.burn_in
    )


def described(settings: Settings, alphabet: Alphabet) -> dict[str, Any]:
    """The settings as plain values, with the penalty as the number that was used."""
    return {
        "preset": preset_of(settings),
        **asdict(settings),
        "branch_penalty": settings.penalty(len(alphabet)),
        "forbid": [f"{first}:{then}" for first, then in sorted(alphabet.forbidden)],
    }


def as_sentence(settings: Settings, alphabet_size: int) -> str:
    """The prior and the tree space in one line."""
    return (
        f"{preset_of(settings) or 'custom'} preset: depth {settings.depth}, "
        f"alpha {settings.alpha:g}, branch penalty {settings.penalty(alphabet_size):.4g}, "
        f"{settings.trees} trees"
    )


def require_sampler(settings: Settings) -> None:
    """Refuse a prior function where the engine cannot use one."""
    if settings.engine != "mh":
        raise InputError(
            "The exact engine needs a prior that is a product over nodes; "
            "use Settings(engine='mh') with a prior function."
        )
