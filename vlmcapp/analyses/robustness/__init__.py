"""Run the renewal test again, under other priors and depths."""

from vlmcapp.analyses.robustness.sweeping import about_robustness, robustness

__all__ = ["about_robustness", "robustness"]
