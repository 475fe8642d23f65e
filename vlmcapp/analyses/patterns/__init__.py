"""Find patterns of symbols: where one occurs, its concordance, and which ones stand out."""

from vlmcapp.analyses.patterns.matches import Matches, find, places_in
from vlmcapp.analyses.patterns.standing_out import common_patterns

__all__ = ["Matches", "common_patterns", "find", "places_in"]
