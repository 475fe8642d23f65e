"""Compile users' regular expressions. Unlike ``re``, the ``regex`` package can give up on a
match."""

import regex

from vlmcapp.base.errors import InputError
from vlmcapp.base.words import shortened

_LONGEST, _LONGEST_WRITTEN_OUT = 10_000, 200_000
_FOLDED_FORMS = 100  # With full case folding, a set of letters has a branch for ß, ﬁ and so on.
_REPEAT = regex.compile(r"\+|(?<!\\[pPN])\{0*(?P<least>[0-9]{1,20})")


def compile_pattern(pattern: str) -> regex.Pattern:
    if not pattern:
        raise InputError("The pattern is empty; write what is to be replaced.")
    if len(pattern) > _LONGEST:
        raise InputError(f"The pattern has more than {_LONGEST:,} characters; shorten it.")
    if len(pattern) * _copies(pattern) > _LONGEST_WRITTEN_OUT:
        raise InputError(
            "The pattern repeats too much; use smaller numbers in its braces, and fewer repeated "
            "brackets."
        )
    try:
        return regex.compile(pattern, cache_pattern=False)
    except (regex.error, ValueError, KeyError, OverflowError, RecursionError) as error:
        raise InputError(
            f"The pattern “{shortened(pattern, 40)}” is not a regular expression ({error}); to "
            "mean a sign such as ( or * itself, put \\ before it."
        ) from None


def _copies(pattern: str) -> int:
    """Return the most times that compiling can write out any one part.

    Compiling has no timeout, and turns ``(ab)+`` into ``(ab)(ab)*``. Every repeat is taken to be
    inside every other, so that no way of writing brackets can hide one.
    """
    bare = regex.sub(r"\s", "", pattern)
    has_comments = "#" in bare  # One can stand between a bracket and its repeat, or in a number.
    if has_comments and regex.search(r"\{[0-9,]*#", bare):
        return _LONGEST_WRITTEN_OUT
    copies = _FOLDED_FORMS if regex.search(r"\(\?[\w-]*(f|V1)", bare) else 1
    for repeat in _REPEAT.finditer(bare):
        least = int(repeat["least"] or 1)
        is_of_group = has_comments or bare.endswith(")", 0, repeat.start())
        copies *= least + 1 if is_of_group else max(least, 1)
    return copies
