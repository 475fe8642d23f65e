"""Measure order beyond a tree's reach: mutual information by distance, and the lengths of runs."""

from vlmcapp.analyses.long_range.result import lengths_of_runs, long_range

__all__ = ["lengths_of_runs", "long_range"]
