"""Compute the posterior over context trees."""

from vlmcapp.analyses.posterior.result import Posterior, posterior, tree_to_draw

__all__ = ["Posterior", "posterior", "tree_to_draw"]
