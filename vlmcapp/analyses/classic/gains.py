"""Define what the Smallest Maximizer Criterion measures between one champion and the next."""

from typing import NamedTuple

LEVEL = 0.01


class Gain(NamedTuple):
    """A gain is measured from one champion to the next. It is in log-likelihood, over the
    length to the power 0.9; its mean and standard deviation are over the resamples."""

    gain_at_30: float
    gain_at_90: float
    sd_at_30: float
    sd_at_90: float
    p_value: float
    rare: bool  # Most of its gain in the corpus comes from rare contexts, so it is passed over.

    @property
    def grows(self) -> str:
        return "too rare to tell" if self.rare else "yes" if self.p_value < LEVEL else "no"


def p_text(p_value: float) -> str:
    return "<0.001" if p_value < 0.001 else ">0.999" if p_value > 0.999 else f"{p_value:.3f}"
