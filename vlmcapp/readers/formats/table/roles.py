"""Each column of a table has a role, and options can give it another."""

from collections.abc import Iterable
from typing import Any

from vlmcapp.readers.choices import Choices

ROLES = ("symbols", "sequence", "order", "words", "field", "ignored")
_OPTIONS = {"sequence": "group", "order": "sort_by", "words": "words", "ignored": "ignore"}


def record(choices: Choices, **columns: Iterable[str]) -> None:
    """Give roles to columns, as in ``symbols=["act"]``."""
    choices.roles |= {name: role for role, names in columns.items() for name in names}


def possible_roles(choices: Choices) -> list[str]:
    """Return the roles that a column can have in this table's layout."""
    undecided = choices.undecided == "tier"
    return [r for r in ROLES if r not in _OPTIONS or _OPTIONS[r] in choices.made or undecided]


def options_for(choices: Choices, column: str, role: str) -> dict[str, Any]:
    """Return the options to change so that the column has this role.

    None leaves one to detection.
    """
    before = choices.roles
    if before[column] == role:
        return {}
    after = before | {column: role}
    changes: dict[str, Any] = {}
    for touched in before[column], role:
        holders = [name for name, own in after.items() if own == touched]
        if touched in ("sequence", "ignored"):
            changes[_OPTIONS[touched]] = tuple(holders)
        elif touched in ("order", "words"):
            changes[_OPTIONS[touched]] = column if touched == role else ""
        elif touched == "symbols" and "columns" in choices.made:
            changes["columns"] = f"{holders[0]}:{holders[-1]}" if holders else None
        elif touched == "symbols":
            changes["tier"] = column if touched == role else None
    return changes
