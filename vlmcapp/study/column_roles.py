"""Offer roles for the columns of a table, and read it again when the user gives one."""

from vlmcapp.base.errors import InputError
from vlmcapp.base.words import shortened
from vlmcapp.readers.formats.table import roles
from vlmcapp.study.parts import Source
from vlmcapp.study.study import Study


def offered(source: Source) -> dict[str, tuple[str, list[str]]]:
    """Return each column's role and those that it can take. A timed table has tiers, and no
    roles."""
    choices = source.choices
    layout = choices.made["layout"].used if "layout" in choices.made else None
    if layout in (None, "timed"):
        return {}
    possible = roles.possible_roles(choices)
    if choices.undecided == "tier":  # The other roles are settled after this one.
        possible = ["symbols", "field", "ignored"]
    holders = [name for name, role in choices.roles.items() if role == "symbols"]
    inner = set(holders[1:-1])  # A run of columns can only be shortened from its ends.
    return {
        name: (role, ["ignored"] if name in inner else possible)
        for name, role in choices.roles.items()
    }


def give(study: Study, column: str, role: str) -> None:
    assert study.source is not None
    choices = study.source.choices
    changes = roles.options_for(choices, column, role)
    if changes == {"tier": None}:  # Detection would only choose this column again.
        raise InputError(
            f"{shortened(column, 20)} holds the symbols; give another column that role first."
        )
    if "tier" in changes and choices.options.group is not None:  # The user's choice still holds.
        changes.setdefault("group", tuple(each for each in choices.options.group if each != column))
    if changes:
        study.reread(f"change the role of {shortened(column, 20)}", **changes)
