"""Compare two corpora on their joint alphabet: whether they differ, and each one's verdicts and
tree."""

from vlmcapp.analyses.two_corpora.comparing import compare
from vlmcapp.analyses.two_corpora.result import overlaid

__all__ = ["compare", "overlaid"]
