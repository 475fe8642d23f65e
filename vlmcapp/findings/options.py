"""Write settings as options of the command line, for a finding's commands."""

from vlmcapp.base.options import Argument
from vlmcapp.corpus.corpus import Corpus
from vlmcapp.inference.settings import PRESETS, UNUSED, Settings, preset_of

PRIOR = ("smallest_size", "alpha", "branch_penalty", "trees")
TEST = ("score", "train_size", "trim", "max_subsets")
ENGINE = ("engine", "iterations", "burn_in")


def setting_options(settings: Settings, corpus: Corpus, *names: str) -> list[Argument]:
    """Return options for the preset, the depth, these settings and the prohibitions. Each is named
    unless the preset has it, so that a command rests on no default and on no saved setting."""
    preset = preset_of(settings)
    unneeded = set(PRESETS[preset] if preset else UNUSED[settings.prior])
    if settings.engine == "exact":
        unneeded.update(ENGINE[1:])
    return [
        ("preset", preset or settings.prior),
        *((name, getattr(settings, name)) for name in ("depth", *names) if name not in unneeded),
        *(("forbid", ":".join(pair)) for pair in sorted(corpus.forbidden)),
    ]
