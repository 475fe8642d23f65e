"""Find where a text changes its habits, along its length or along a field."""

from vlmcapp.analyses.changes.result import Changes, changes
from vlmcapp.analyses.changes.stretches import what_changed

__all__ = ["Changes", "changes", "what_changed"]
