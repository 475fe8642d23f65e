"""Fit a context tree with the classic estimators, which use no prior."""

from vlmcapp.analyses.classic.agreement import COMPARED, compare_methods
from vlmcapp.analyses.classic.champion_trees import Champions, champions, sizes_of
from vlmcapp.analyses.classic.context import context_algorithm, default_cutoff
from vlmcapp.analyses.classic.fitted import FittedTree, tree_to_draw
from vlmcapp.analyses.classic.selection import Selection
from vlmcapp.analyses.classic.smc import doubts_on_cut, smallest_maximizer

__all__ = [
    "COMPARED",
    "Champions",
    "FittedTree",
    "Selection",
    "champions",
    "compare_methods",
    "context_algorithm",
    "default_cutoff",
    "doubts_on_cut",
    "sizes_of",
    "smallest_maximizer",
    "tree_to_draw",
]
