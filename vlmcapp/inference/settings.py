"""Every setting of an analysis, its default and its range. Imports nothing heavy."""

from __future__ import annotations

import math
from dataclasses import asdict, dataclass, fields, replace
from typing import TYPE_CHECKING, Any

from vlmcapp.base.checks import NUMBER, TEXT, WHOLE, Kind, instance_of, require
from vlmcapp.base.errors import ArgumentError, InputError, one_of, real_number, whole_number
from vlmcapp.base.notes import Remedy

if TYPE_CHECKING:
    from vlmcapp.corpus.alphabet import Alphabet

PRIORS = ("graded", "flat")
TREES = ("distinct", "allowed")
SCORES = ("updated", "fresh")
ENGINES = ("exact", "mh")
SIZES = (0.003, 0.01, 0.03, 0.1, 0.3, 1.0)  # Of a dependence, in bits.
SMALLEST_SIZES = SIZES[:3]
MOST_BRANCHES = 200  # In a drawing of a tree.
COPIES = 19  # Restitched ones. With fewer, p could not reach 0.05.

_PRESET_FIELDS = ("prior", "smallest_size", "alpha", "branch_penalty", "trees", "score")
PRESETS: dict[str, dict[str, Any]] = {
    name: dict(zip(_PRESET_FIELDS, values, strict=True))
    for name, values in {
        "graded": ("graded", 0.01, 0.5, "critical", "distinct", "fresh"),
        "flat": ("flat", 0.01, 0.5, "critical", "distinct", "updated"),
        "paper-prior": ("flat", 0.01, 0.001, 0.0, "distinct", "updated"),
        "paper-formula": ("flat", 0.01, 0.001, 0.0, "allowed", "fresh"),
    }.items()
}
# Scripts know the flat preset as "recommended". They may give either name, and JSON has this one.
_FLAT_IN_SCRIPTS = "recommended"
PRESET_NAMES = (*PRESETS, _FLAT_IN_SCRIPTS)

# The settings that mean nothing to a prior, with how a message calls them.
UNUSED = {
    "graded": {
        "alpha": "alpha",
        "branch_penalty": "branch penalty",
        "trees": "choice of trees",
    },
    "flat": {"smallest_size": "smallest size"},
}

# name: (how a message calls it, lowest, highest)
WHOLE_RANGES = {
    "depth": ("The depth", 1, 100),
    "train_size": ("The training size", 1, 10**6),
    "max_subsets": ("The number of training subsets", 1, 10**6),
    "iterations": ("The number of steps", 1, 10**9),
    "burn_in": ("The burn-in", 0, 10**9),
    "seed": ("The seed", 0, 2**63 - 1),
}
REAL_RANGES = {
    "alpha": ("Alpha", 1e-9, 1e6),
    "trim": ("The trimmed share", 0.0, 0.499),
    "branch_penalty": ("The branch penalty, if not 'critical',", 0.0, 1e6),
}
_PENALTY = Kind("a number or 'critical'", lambda value: NUMBER.admits(value) or TEXT.admits(value))
_ALPHA = Kind("a function (give a single number as Settings(alpha=...))", callable)
_PRIOR = Kind("a function of a tree (name a prior as Settings(prior=...))", callable)
_KINDS = {"int": WHOLE, "float": NUMBER, "str": TEXT, "float | str": _PENALTY}  # By annotation.


@dataclass(frozen=True, kw_only=True)
class Settings:
    """Every setting of an analysis, given by keyword. Never changed.

    The defaults are the ``flat`` preset; for real language, use ``Settings.preset("graded")``. A
    setting that the prior lacks is refused.

    Parameters
    ----------
    depth
        The longest past that is looked at, in symbols: 1 to 100.
    prior
        "graded" expects a context to predict much as its parent does, and weighs dependences of
        several sizes. "flat" gives each context a Dirichlet prior of its own, as in the paper.
    smallest_size
        Graded prior: the smallest dependence that counts, in bits: 0.003, 0.01 or 0.03.
    alpha
        Flat prior: the Dirichlet parameter of each allowed transition.
    branch_penalty
        Flat prior: what each split takes off the natural log of a tree's prior weight. With 0 all
        trees weigh the same; "critical" grows with the alphabet (see ``penalty``).
    trees
        Flat prior: "distinct" counts trees that differ only in unseen contexts as one, and
        "allowed" counts every tree that the prohibitions allow.
    score
        How the sequences outside a training subset are scored: "updated" carries the training
        counts into the next-symbol probabilities, and "fresh" starts those from the prior again.
    train_size
        The number of sequences in each training subset.
    trim
        The share of the partial Bayes factors that a trimmed average drops at each end.
    max_subsets
        The most training subsets to use. Where there are more, so many are drawn at random.
    engine
        "exact" sums over all trees, and "mh" samples them by Metropolis–Hastings.
    iterations
        With "mh": the steps of each chain.
    burn_in
        With "mh": the steps that are discarded first.
    seed
        Of every random draw: subsets, chains, shuffles and resamples.

    Examples
    --------
    >>> import vlmcapp
    >>> settings = vlmcapp.Settings(depth=3)
    >>> settings.depth, settings.prior
    (3, 'flat')
    """

    depth: int = 5
    prior: str = PRESETS["flat"]["prior"]
    smallest_size: float = PRESETS["flat"]["smallest_size"]
    alpha: float = PRESETS["flat"]["alpha"]
    branch_penalty: float | str = PRESETS["flat"]["branch_penalty"]
    trees: str = PRESETS["flat"]["trees"]
    score: str = PRESETS["flat"]["score"]
    train_size: int = 2
    trim: float = 0.1
    max_subsets: int = 1000
    engine: str = "exact"
    iterations: int = 100_000
    burn_in: int = 10_000
    seed: int = 0

    def __post_init__(self) -> None:
        for field in fields(self):
            require(_KINDS[str(field.type)], **{field.name: getattr(self, field.name)})
        for name, (what, low, high) in WHOLE_RANGES.items():
            object.__setattr__(self, name, whole_number(what, getattr(self, name), low, high, name))
        for name, (what, least, most) in REAL_RANGES.items():
            if (name, getattr(self, name)) != ("branch_penalty", "critical"):
                object.__setattr__(
                    self, name, real_number(what, getattr(self, name), least, most, name)
                )
        one_of("The tree space", self.trees, TREES, "trees")
        one_of("The score", self.score, SCORES, "score")
        one_of("The engine", self.engine, ENGINES, "engine")
        one_of("The prior", self.prior, PRIORS, "prior")
        if self.smallest_size not in SMALLEST_SIZES:
            raise InputError(
                "The smallest size must be one of "
                f"{', '.join(map(str, SMALLEST_SIZES))}, not {self.smallest_size!r}",
                Remedy(smallest_size=None),
            )
        for name, called in UNUSED[self.prior].items():
            if getattr(self, name) != PRESETS[self.prior][name]:
                other = PRIORS[1 - PRIORS.index(self.prior)]
                raise InputError(
                    f"The {self.prior} prior has no {called}",
                    Remedy("leave that out", **{name: None}),
                    Remedy(f"choose the {other} preset", preset=other),
                )

    @classmethod
    def preset(cls, name: str, **overrides: Any) -> Settings:
        """Settings by name.

        Parameters
        ----------
        name
            "graded" is the graded prior, and the one for real language. "flat" (or "recommended")
            is a flat prior with alpha 0.5 and the critical branch penalty. "paper-prior" has the
            prior of Freguglia and Garcia: alpha 0.001 and no penalty. "paper-formula" follows their
            formulas too, with ``trees="allowed"`` and ``score="fresh"``.
        **overrides
            Any field of ``Settings``. It takes precedence.

        Returns
        -------
        Settings

        Examples
        --------
        >>> import vlmcapp
        >>> settings = vlmcapp.Settings.preset("paper-prior", depth=6)
        >>> settings.alpha, settings.depth
        (0.001, 6)
        """
        require(TEXT, name=name)
        known = [field.name for field in fields(cls)]
        if unknown := [key for key in overrides if key not in known]:
            raise ArgumentError(f"There is no setting {unknown[0]}; use {', '.join(known)}.")
        return cls(**preset_values(name) | overrides)

    def penalty(self, alphabet_size: int) -> float:
        """The branch penalty as a number.

        Parameters
        ----------
        alphabet_size
            The number of symbols, m.

        Returns
        -------
        float
            For "critical", m·ln m − (m−1)·ln(m−1).

        Examples
        --------
        >>> import vlmcapp
        >>> round(vlmcapp.Settings().penalty(2), 3)
        1.386
        """
        require(NUMBER, alphabet_size=alphabet_size)
        if not isinstance(self.branch_penalty, str):
            return self.branch_penalty
        m = alphabet_size
        return m * math.log(m) - (m - 1) * math.log(m - 1) if m > 1 else 0.0


def settings_of(settings: Settings | None) -> Settings:
    """Those that a user passed, or the default."""
    wanted = instance_of(Settings, "a Settings, such as Settings.preset('graded')")
    require(wanted.or_none(), settings=settings)
    return settings or Settings()


def require_own_priors(alpha: object, prior: object) -> None:
    require(_ALPHA.or_none(), alpha=alpha)
    require(_PRIOR.or_none(), prior=prior)


def preset_values(name: str) -> dict[str, Any]:
    one_of("The preset", name, PRESET_NAMES, "preset")
    return PRESETS[shown_name(name)]


def shown_name(preset: str) -> str:
    return "flat" if preset == _FLAT_IN_SCRIPTS else preset


def name_in_scripts(preset: str) -> str:
    return _FLAT_IN_SCRIPTS if preset == "flat" else preset


def with_preset(settings: Settings, name: str) -> Settings:
    return replace(settings, **preset_values(name))


def graded_like(settings: Settings) -> Settings:
    """These settings if they are graded, and otherwise the graded preset at their depth."""
    return settings if settings.prior == "graded" else with_preset(settings, "graded")


def preset_of(settings: Settings) -> str | None:
    """The preset whose prior, tree space and score these settings have, if any."""
    return next((name for name in PRESETS if with_preset(settings, name) == settings), None)


def exact_only(settings: Settings) -> Settings:
    """The same analysis by the exact engine, which the sampler's settings do not affect."""
    return replace(
        settings, engine="exact", iterations=Settings.iterations, burn_in=Settings.burn_in
    )


def described(settings: Settings, alphabet: Alphabet) -> dict[str, Any]:
    """The settings as plain values: the penalty as the number used, and None for unused ones."""
    preset = preset_of(settings)
    return {
        "preset": preset and name_in_scripts(preset),
        **asdict(settings),
        "branch_penalty": settings.penalty(len(alphabet)),
        **dict.fromkeys(UNUSED[settings.prior]),
        "forbid": [f"{first}:{then}" for first, then in sorted(alphabet.forbidden)],
    }


def as_sentence(settings: Settings, alphabet_size: int) -> str:
    """The prior and the tree space in one line."""
    opening = f"{preset_of(settings) or 'custom'} preset: depth {settings.depth}"
    if settings.prior == "graded":
        return f"{opening}, dependences from {settings.smallest_size:g} bits"
    return (
        f"{opening}, alpha {settings.alpha:g}, "
        f"branch penalty {settings.penalty(alphabet_size):.4g}, {settings.trees} trees"
    )


def require_sampler(settings: Settings) -> None:
    """Refuse a prior function where the engine cannot use one."""
    if settings.engine != "mh":
        raise InputError(
            "The exact engine needs a prior that is a product over nodes; "
            "use Settings(engine='mh') with a prior function."
        )
