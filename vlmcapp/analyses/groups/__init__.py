"""Test whether groups of sequences differ, and where. Whole units are shuffled between them to
tell."""

from vlmcapp.analyses.groups.charts import differences_to_chart
from vlmcapp.analyses.groups.comparison import GroupComparison, compare_groups
from vlmcapp.analyses.groups.differences import GroupDifference
from vlmcapp.analyses.groups.wording import about_units, describe_difference, examples

__all__ = [
    "GroupComparison",
    "GroupDifference",
    "about_units",
    "compare_groups",
    "describe_difference",
    "differences_to_chart",
    "examples",
]
