"""Measure each symbol's surprisal, and how far back the past helps."""

from vlmcapp.analyses.surprisal.result import Scores, about_depths, advised_depth
from vlmcapp.analyses.surprisal.scoring import score

__all__ = ["Scores", "about_depths", "advised_depth", "score"]
